"""One module, sized in full on a loop of its own. It stands for all that are like it."""

import copy
import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...checks.beds import WARM_K
from ...checks.findings import findings_of
from ...project.editing import Data
from ...project.model import parse
from ...project.module import PLACE_KEYS
from ...sizing.comfort import bed_temperatures
from ...sizing.design import Design
from ...sizing.finding import Finding
from ...sizing.results import ModuleDesign
from ...sizing.solve import size_unchecked
from ..chance import measured_spreads, risk
from ..nights import Floats, Nights, for_chance
from .scores import TOO_CLOSE, Figures, Rank, faults_in, weighed, with_source
from .screen import Counts, Screen
from .space import Fit, Setup, Space
from .tables import module_table, project_tables

MOST_SIZINGS = 4
NEARLY = 0.97
"""What the screen finds this near to enough is sized in full."""
AMPLE_SOURCE = 1.1
"""Over what the installed heaters take. With less, the source runs out on some bad nights."""
_SOURCE_SHORT = 0.995  # a hold that asks for one more heater
# The least and the most that a top-up for the whole need takes off the warmest bed, to screen by.
_COOLING_K = (4.0, 10.0)
_MENDED_BY_AIR = {"bed-too-warm", "no-aisle", "heaters-do-not-fit"}
_OF_A_NEIGHBOUR = ("shape", "length_m", "width_m", "eave_m", "ridge_m", "openings", *PLACE_KEYS)


@dataclass(frozen=True)
class Sized:
    design: Design
    hold: float
    """What is installed, over what the margin and the wanted chance call for."""
    source: Data
    may_change_source: bool

    @property
    def module(self) -> ModuleDesign:
        return self.design.modules[0]

    @cached_property
    def _judged(self) -> tuple[tuple[Finding, ...], Figures]:
        design, others = self.design, {module.title for module in self.design.modules[1:]}
        found = [f for f in findings_of(design) if not f.subjects or set(f.subjects) - others]
        if self.may_change_source:  # the finish adds standby plant, and moves plant clear
            if any(finding.code == "no-backup" for finding in found):
                design = with_source(design, self.source | {"spare": True})
            found = [f for f in found if f.code not in ("no-backup", *TOO_CLOSE)]
        return faults_in(found), Figures.of(design)

    @property
    def faults(self) -> tuple[Finding, ...]:
        return self._judged[0]

    @property
    def figures(self) -> Figures:
        return self._judged[1]

    @cached_property
    def warmest_bed_k(self) -> float:
        """Over the air."""
        felt = (bed.operative_c for bed in bed_temperatures(self.module))
        return max(felt, default=-math.inf) - self.module.module.indoor_c


@dataclass(frozen=True)
class Trial:
    fit: Fit
    setup: Setup
    counts: Counts
    sized: Sized
    not_in_stock: bool

    @property
    def codes(self) -> set[str]:
        return {finding.code for finding in self.sized.faults}

    @property
    def wants_air(self) -> bool:
        return self.sized.hold < 1 or bool(self.codes & _MENDED_BY_AIR)

    def rank(self, goal: str) -> Rank:
        return Rank(
            max(0.0, 1 - self.sized.hold),
            weighed(self.sized.faults, "error"),
            weighed(self.sized.faults, "warning"),
            self.not_in_stock,
            self.fit.top_up.watts,
            self.setup.fluid == "ethylene-glycol",
            self.sized.figures.cost(goal),
        )


class Trials:
    def __init__(
        self,
        space: Space,
        present: Design,
        alike: Sequence[ModuleDesign],
        chance: float,
        tick: Callable[[int], None],
    ) -> None:
        """`chance` is wanted of this module alone. `tick` is told the heaters of each sizing."""
        self.space, self.present, self.chance, self.tick = space, present, chance, tick
        self.indices = [module.index for module in alike]
        self.index, self.module = alike[0].index, alike[0].module
        self.screen = Screen(space, present.site, self.index)
        self.done: dict[tuple[Fit, Setup], Trial] = {}
        self._sized: dict[str, Sized] = {}
        self._bad_nights: dict[Hashable, float] = {}
        self._spreads = measured_spreads(present)
        # The smallest unit, so that one more of it does not decide between panels.
        self._source = min(space.sources()[1:] or space.sources(), key=_unit_kw)

    def only(self, indices: Sequence[int]) -> "Trials":
        """The same trials, standing for some of its modules."""
        some = copy.copy(self)
        some.indices, some.index = list(indices), indices[0]
        return some

    def topped_up(
        self, fit: Fit, setup: Setup, goal: str, rival: Trial | None, must_gain: bool = False
    ) -> Trial | None:
        """With the least top-up that will do. None where it is plain that `rival` is better.

        Without `must_gain`, one that only costs more is returned: other modules may gain by it.
        """
        if fit.air_alone:
            return self.trial(fit, setup)
        fits = [fit._replace(top_up=top_up) for top_up in self.space.top_ups]
        at = max(lowest := self.least_top_up(fit, setup), fits.index(fit))
        # Cold walls would spare the beds a top-up too, but only by wasting heat.
        if fit[:2] != self.space.first_fit(self.module)[:2]:
            lowest = at
        if rival and not any(rival.rank(goal).faults):
            hopeless = self.screen.counts(fits[at], setup)[1] < NEARLY
            if hopeless or fits[at].top_up.watts > rival.fit.top_up.watts:
                return None
            if must_gain and self._only_costs_more(fits[lowest : at + 1], setup, goal, rival):
                return None
        tried = [self.trial(fits[at], setup)]
        for more in fits[at + 1 :]:
            if not tried[-1].wants_air or (rival and not _may_beat(tried[-1], more, rival, goal)):
                break
            if more == fits[-1] or _beds_may_be_cool(tried[-1], more):
                tried.append(self.trial(more, setup))
        for less in reversed(fits[lowest:at] if len(tried) == 1 else ()):
            if tried[-1].wants_air or not _beds_may_be_cool(tried[-1], less):
                break
            tried.append(self.trial(less, setup))
        return min(tried, key=lambda trial: trial.rank(goal))

    def _only_costs_more(self, fits: Sequence[Fit], setup: Setup, goal: str, rival: Trial) -> bool:
        """The last fit is sized, but its checks, which take as long again, are spared."""
        trial = self.trial(fits[-1], setup)
        if setup.fluid != rival.setup.fluid or (fits[1:] and _beds_may_be_cool(trial, fits[-2])):
            return False
        return Figures.of(trial.sized.design).cost(goal) >= rival.rank(goal).cost

    def least_top_up(self, fit: Fit, setup: Setup) -> int:
        """Its place among the top-ups, by the screen."""
        for at, top_up in enumerate(self.space.top_ups):
            if self.screen.counts(fit._replace(top_up=top_up), setup)[1] >= NEARLY:
                return at
        return len(self.space.top_ups) - 1

    def trial(self, fit: Fit, setup: Setup) -> Trial:
        """With the fewest heaters that are enough, or else with all that fit."""
        if fit.by_margin and (fit, setup) not in self.done:
            counted = fit._replace(by_margin=False)
            self.done[fit, setup] = self._by_margin(fit, setup) or self.trial(counted, setup)
        if (fit, setup) not in self.done:
            tried: dict[Counts, Sized] = {}
            while len(tried) < MOST_SIZINGS:
                if (counts := self.screen.counts(fit, setup)[0]) in tried:
                    break
                tried[counts] = self._size(fit, setup, counts)
                self.screen.learn(fit, setup, counts, tried[counts].hold)
            counts = max(tried, key=lambda each: (min(1.0, tried[each].hold), -sum(each)))
            self.done[fit, setup] = Trial(fit, setup, counts, tried[counts], self._to_order(fit))
        return self.done[fit, setup]

    def _by_margin(self, fit: Fit, setup: Setup) -> Trial | None:
        groups = [slot.table for slot in self.screen.slots(fit)]
        if fit.mounts or fit.top_up.units or all({"count", "positions"} & {*g} for g in groups):
            return None
        counts, share = self.screen.counts(fit, setup)
        if share < NEARLY or (sized := self._size(fit, setup, counts)).hold < 1:
            return None
        return Trial(fit, setup, sized.module.demand.counts, sized, self._to_order(fit))

    def _to_order(self, fit: Fit) -> bool:
        """Whether it passes over a type in stock."""
        space = self.space
        if fit.air_alone:
            stocked = [name for name in space.air_types if space.heater(name).stock]
            return bool(stocked) and fit.air_alone not in stocked
        return bool(fit.panel and space.in_stock) and fit.panel not in space.in_stock

    def _size(self, fit: Fit, setup: Setup, counts: Counts) -> Sized:
        modules = [module_table(self.space, self.index, fit, counts), *self._neighbours]
        data = project_tables(self.space, setup, modules, self._source)
        data.pop("tests", None)
        if (key := repr(data)) not in self._sized:
            self.tick(sum(counts))
            design = size_unchecked(parse(data))
            sized = Sized(design, 0.0, self._source, self.space.may.source)
            self._sized[key] = replace(sized, hold=self._hold(fit, design))
        return self._sized[key]

    def _hold(self, fit: Fit, design: Design) -> float:
        """A bad night's need over the design night's is kept for each fabric and kind of heat."""
        module = design.modules[0]
        if module.heaters_needed is None or not module.heater_count or not module.converged:
            return 0.0
        duty = module.heaters_needed / module.heater_count
        key = (fit.envelope, fit.floor, bool(fit.top_up.units), bool(fit.air_alone))
        if duty and key in self._bad_nights:
            bad_night = duty * self._bad_nights[key]
        else:
            nights = Nights(design.project, tested=self._spreads)
            bad_night = for_chance(nightly_duties(nights, module), self.chance)
            if duty and bad_night < 2 * duty:  # otherwise gains rule, and the ratio is no guide
                self._bad_nights[key] = bad_night / duty
        hold = 1 / max(bad_night, duty * (1 + self.module.margin), 1e-3)
        return _SOURCE_SHORT if hold >= 1 and self._source_runs_out(design) else hold

    def _source_runs_out(self, design: Design) -> bool:
        """Where this loop is the whole project's, and its source may not change."""
        if self.space.may.source or len(self.space.project.modules) > 1:
            return False
        tight = design.loop.source.capacity_w < AMPLE_SOURCE * design.loop.installed_w
        return tight and not risk(design).is_enough

    @cached_property
    def _neighbours(self) -> list[Data]:
        """Joined modules, as wards without heaters: the balance takes those at their set points."""
        space, tables = self.space, []
        for index in sorted({w.other_index for w in self.present.site.shared_walls[self.index]}):
            table, other = space.data["modules"][index], space.project.modules[index]
            if not other.is_unheated:
                table = {key: table[key] for key in table if key in _OF_A_NEIGHBOUR}
                table |= {"use": "ward", "indoor_c": other.indoor_c}
            tables.append(table | {"name": f"{self.module.name[:99]} / {index}", "heaters": []})
        return tables


def nightly_duties(nights: Nights, module: ModuleDesign) -> Floats:
    """The share of its heaters that each night takes."""
    counts = [float(count) for count in module.demand.counts]
    sampled = nights.of_module(module.model, module.demand.balance)
    return sampled.needed([0.0] * len(counts), counts)


def _unit_kw(source: Data) -> float:
    return float(source.get("unit_input_kw", math.inf))


def _may_beat(trial: Trial, more: Fit, rival: Trial, goal: str) -> bool:
    """Were `more` to mend all that air can."""
    left = [finding for finding in trial.sized.faults if finding.code not in _MENDED_BY_AIR]
    errors, warnings = weighed(left, "error") * (trial.sized.hold >= 1), weighed(left, "warning")
    return (0.0, errors, warnings, trial.not_in_stock, more.top_up.watts) <= rival.rank(goal)[:5]


def _beds_may_be_cool(trial: Trial, other: Fit) -> bool:
    """With the top-up of `other`."""
    module = trial.sized.module
    duty = (module.heaters_needed or 0.0) / max(1, module.heater_count)
    share = duty * (other.top_up.watts - trial.fit.top_up.watts) / max(1.0, module.load_w)
    if share > 0 and ("bed-too-warm" not in trial.codes or trial.sized.hold < 1):
        return True
    return trial.sized.warmest_bed_k - max(share * each for each in _COOLING_K) <= WARM_K
