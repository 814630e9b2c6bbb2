"""The search: one choice at a time is varied, and kept if the full sizing finds it better."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ...checks.beds import COOL_K
from ...sizing.comfort import bed_temperatures, set_point_rise
from .scores import AIR_ALONE, LEAST_FUEL, LIGHTEST, QUICKEST, Rank
from .space import MOST_PANEL_TYPES, Fit, Setup, Space
from .trials import Trial, Trials

MOST_AIR_HEATERS = 3
"""In a module, unless they are the largest."""
SECOND_TYPE_GAIN = 0.01
"""A second type must save this share to be worth its drawing and its spares."""
MOST_RISE_K, HIGHEST_SET_POINT_C = 8.0, 40.0
MOST_ROUNDS, SHORTLIST = 6, 3
# Of a filled panel, of its hoses, and of an air heater's ducts. They only order the shortlists.
_PANEL_KG_M2, _PANEL_KG, _FITTINGS_KG = 5.0, 1.2, 15.0

Plan = tuple[Trial, ...]
"""A trial for each kind of module, all with one setup."""


class _Promise(NamedTuple):
    to_order: bool
    shortfall: float
    w: float
    """Of top-up."""
    cost: float


class Search:
    def __init__(self, space: Space, kinds: Sequence[Trials], spent: Callable[[], bool]) -> None:
        """`spent` says when to stop looking for gains. Faults are still mended then."""
        self.space, self.kinds, self.spent = space, kinds, spent
        self._is_alone = len(kinds) == 1
        self._listed: set[tuple[str, str]] = set()

    def rank(self, plan: Plan, goal: str) -> Rank:
        pairs = zip(self.kinds, plan, strict=True)
        return Rank.total((len(kind.indices), trial.rank(goal)) for kind, trial in pairs)

    def first_plan(self) -> Plan:
        """The thickest fabric, the hottest liquid, and the panel that the screen likes best."""
        setup, fits = self.space.first_setup(), [self.space.first_fit(k.module) for k in self.kinds]
        panel = next(iter(self._shortlist(fits, setup, LIGHTEST)), "")
        return self._plan([fit._replace(panel=panel) for fit in fits], setup)

    def entered_plan(self) -> Plan | None:
        """None if it has too many types of panel."""
        fits = [self.space.entered_fit(kind.module) for kind in self.kinds]
        few = self.space.are_few({fit.panel for fit in fits})
        return self._plan(fits, self.space.entered_setup()) if few else None

    def _plan(self, fits: Sequence[Fit], setup: Setup) -> Plan:
        pairs = zip(self.kinds, fits, strict=True)
        trials = (kind.topped_up(fit, setup, LIGHTEST, None) for kind, fit in pairs)
        return self._mended(tuple(filter(None, trials)), LIGHTEST)

    def improved(self, plan: Plan, goal: str) -> Plan:
        steps = (self._thickest, self._each_module, self._panels, self._setups, self._mended)
        for _ in range(MOST_ROUNDS):
            before = [(trial.fit, trial.setup) for trial in plan], len(self._listed)
            for step in steps:
                plan = step(plan, goal)
            if before == ([(trial.fit, trial.setup) for trial in plan], len(self._listed)):
                break
        return plan

    def polished(self, plan: Plan, goal: str) -> Plan:
        """Flat channels come last: they lose more pressure, which would hamper every other step."""
        for setup in self.space.other_channels(plan[0].setup):
            plan = self._under(plan, setup, goal)
        return self._for_cold_beds(plan, goal)

    def air_alone(self) -> Plan:
        plan = []
        for kind in self.kinds:
            first, setup = self.space.first_fit(kind.module), self.space.entered_setup()
            fit = Fit(first.envelope, first.floor)
            best = self._best_air_heater(kind, fit, setup)
            if covered := self._covered(kind, best):
                best = self._best_air_heater(kind, covered[0], setup)
            for _ in range(MOST_ROUNDS):
                fits = self._thinner(kind, best.fit)
                others = [self._best_air_heater(kind, fit, setup) for fit in fits]
                if (found := min([best, *others], key=lambda t: t.rank(AIR_ALONE))) is best:
                    break
                best = found
            plan.append(best)
        return self._for_cold_beds(tuple(plan), AIR_ALONE)

    def _best_air_heater(self, kind: Trials, fit: Fit, setup: Setup) -> Trial:
        space = self.space

        def order(name: str) -> tuple[float, ...]:
            (count,), _ = kind.screen.counts(fit._replace(air_alone=name), setup)
            heater = space.heater(name)
            return (
                max(count, MOST_AIR_HEATERS),
                not heater.stock,
                count * (heater.mass_kg + _FITTINGS_KG),
            )

        ordered = sorted(space.air_types, key=order)
        few = [name for name in ordered[:2] if order(name)[0] == order(ordered[0])[0]]
        trials = (kind.trial(fit._replace(air_alone=name), setup) for name in few)
        return min(trials, key=lambda trial: trial.rank(AIR_ALONE))

    def _best_of(self, kind: Trials, best: Trial, goal: str, fits: Iterable[Fit]) -> Trial:
        for fit in fits:
            other = kind.topped_up(fit, best.setup, goal, best, True)
            if other and other.rank(goal) < best.rank(goal):
                best = other
        return best

    def _thickest(self, plan: Plan, goal: str) -> Plan:
        """With foil too. Less heat is less fuel and fewer panels."""

        def lined(kind: Trials, trial: Trial) -> Trial:
            first = self.space.first_fit(kind.module)
            fit = trial.fit._replace(envelope=first.envelope, floor=first.floor, foil=first.foil)
            return self._best_of(kind, trial, goal, [fit])

        return tuple(map(lined, self.kinds, plan))

    def _thinner(self, kind: Trials, fit: Fit) -> Iterator[Fit]:
        envelopes, floors = self.space.envelopes(kind.module), self.space.floors(kind.module)
        if at := envelopes.index(fit.envelope):
            yield fit._replace(envelope=envelopes[at - 1])
        if at := floors.index(fit.floor):
            yield fit._replace(floor=floors[at - 1])

    def _each_module(self, plan: Plan, goal: str) -> Plan:
        return tuple(
            self._module(k, trial, goal) for k, trial in zip(self.kinds, plan, strict=True)
        )

    def _module(self, kind: Trials, best: Trial, goal: str) -> Trial:
        space, before = self.space, None
        if not self.spent():
            fits = [best.fit._replace(mounts=mounts) for mounts in space.mountings(kind.module)]
            best = self._best_of(kind, best, goal, fits)
        while goal == LIGHTEST and best is not before and not self.spent():
            before, best = best, self._best_of(kind, best, goal, self._thinner(kind, best.fit))
            # Other faults have better remedies than wasting heat.
            if best.rank(goal).cost > before.rank(goal).cost and "bed-too-warm" not in before.codes:
                best = before
        if not self.spent():
            fits = [best.fit._replace(piping=piping) for piping in self._other_piping(best)]
            best = self._best_of(kind, best, goal, fits)
        return best

    def _other_piping(self, trial: Trial) -> list[str]:
        branch = trial.sized.module.branch
        if not self.space.may.piping or not branch:
            return []
        return ["ring" if branch.piping.kind == "manifold" else "manifold"]

    def _setups(self, plan: Plan, goal: str) -> Plan:
        space = self.space
        cooler = (space.cooler,) if goal == LEAST_FUEL else ()
        for others in (space.other_drops, *cooler):
            for setup in others(plan[0].setup):
                if not self.spent():
                    plan = self._under(plan, setup, goal)
        return plan

    def _under(self, plan: Plan, setup: Setup, goal: str) -> Plan:
        """The better of `plan` and the same under another setup."""
        other = []
        for kind, trial in zip(self.kinds, plan, strict=True):
            found = kind.topped_up(trial.fit, setup, goal, trial, self._is_alone)
            # One module that is clearly worse settles it, and saves sizing the others.
            if not found or found.rank(goal).faults > trial.rank(goal).faults:
                return plan
            other.append(found)
        return min(plan, tuple(other), key=lambda each: self.rank(each, goal))

    def _covered(self, kind: Trials, trial: Trial) -> list[Fit]:
        drips = self.space.may.liner and kind.module.openings and "condensation" in trial.codes
        return [trial.fit._replace(covered=True)] if drips else []

    def _mended(self, plan: Plan, goal: str) -> Plan:
        plan = tuple(
            self._best_of(kind, trial, goal, self._covered(kind, trial))
            for kind, trial in zip(self.kinds, plan, strict=True)
        )
        for _ in range(2):  # one remedy may bring the need of another
            codes = {code for trial in plan for code in trial.codes}
            for setup in self.space.other_setups(plan[0].setup, codes) if plan else ():
                plan = self._under(plan, setup, goal)
        return plan

    def _for_cold_beds(self, plan: Plan, goal: str) -> Plan:
        """Until the coldest bed feels no more than `COOL_K` under what was asked."""

        def warmed(kind: Trials, trial: Trial) -> Trial:
            best = trial
            for _ in range(2 * self.space.may.set_point):
                if "bed-too-cold" not in trial.codes:
                    break
                module = trial.sized.module
                coldest = min(bed.operative_c for bed in bed_temperatures(module))
                rise = set_point_rise(module, coldest, kind.module.wanted_bed_c - COOL_K)
                most = min(MOST_RISE_K, HIGHEST_SET_POINT_C - kind.module.indoor_c)
                fit = trial.fit._replace(
                    rise_k=min(most, trial.fit.rise_k + math.ceil(2 * rise) / 2)
                )
                trial = kind.topped_up(fit, trial.setup, goal, None) or trial
                best = min(best, trial, key=lambda each: each.rank(goal))
            return best

        return tuple(map(warmed, self.kinds, plan))

    def _shortlist(self, fits: Sequence[Fit], setup: Setup, goal: str) -> list[str]:
        """The panels that the screen finds best for the whole hospital."""
        space = self.space

        def promise(panel: str) -> _Promise:
            heater, short, watts, cost = space.heater(panel), 0.0, 0.0, 0.0
            each = _PANEL_KG + _PANEL_KG_M2 * heater.length_m * heater.height_m
            for kind, given in zip(self.kinds, fits, strict=True):
                fit = given._replace(panel=panel)
                top_up = space.top_ups[kind.least_top_up(fit, setup)]
                fit = fit._replace(top_up=max(top_up, fit.top_up, key=lambda t: t.watts))
                counts, share = kind.screen.counts(fit, setup)
                slots, times = kind.screen.slots(fit), len(kind.indices)
                count = sum(n for n, s in zip(counts, slots, strict=True) if s.grows)
                short += max(0.0, 1 - share)
                watts += times * top_up.watts
                cost += times * count * (1.0 if goal == QUICKEST else each)
            return _Promise(panel not in space.in_stock, short, watts, cost)

        promises = {panel: promise(panel) for panel in space.panels if space.are_few({panel})}
        # A warm bed may call for a top-up anyway, so less than the present one is no gain.
        now = sum(len(k.indices) * f.top_up.watts for k, f in zip(self.kinds, fits, strict=True))
        by_cost = sorted(promises, key=lambda p: promises[p]._replace(w=max(now, promises[p].w)))
        to_order = [panel for panel in by_cost if panel not in space.in_stock]
        least_top_up = sorted(promises, key=promises.__getitem__)[:1]
        return list(dict.fromkeys([*least_top_up, *by_cost[:1], *to_order[:1], *by_cost]))

    def _with_panel(self, kind: Trials, trial: Trial, panel: str, goal: str) -> Trial | None:
        """Where that brings a fault or more top-up, another mounting may not."""
        found: list[Trial] = []
        for mounts in dict.fromkeys([trial.fit.mounts, *self.space.mountings(kind.module)[:2]]):
            fit = trial.fit._replace(panel=panel, mounts=mounts)
            found += filter(None, [kind.topped_up(fit, trial.setup, goal, trial, self._is_alone)])
            if found and found[-1].rank(goal)[:-1] <= trial.rank(goal)[:-1]:
                break
        return min(found, key=lambda each: each.rank(goal), default=None)

    def _panels(self, plan: Plan, goal: str) -> Plan:
        if self.spent():
            return plan
        tried = [{trial.fit.panel: trial} for trial in plan]
        listed = self._shortlist([trial.fit for trial in plan], plan[0].setup, goal)
        for panel in [panel for panel in listed if (panel, goal) not in self._listed][:SHORTLIST]:
            if self.spent():
                break
            self._listed.add((panel, goal))
            for kind, trial, found in zip(self.kinds, plan, tried, strict=True):
                if panel not in found and (other := self._with_panel(kind, trial, panel, goal)):
                    found[panel] = other
        names = sorted({panel for found in tried for panel in found})
        plans = [plan]
        for size in range(1, MOST_PANEL_TYPES + 1):
            for chosen in filter(self.space.are_few, map(set, combinations(names, size))):
                options = [[t for name, t in found.items() if name in chosen] for found in tried]
                if all(options):
                    plans.append(tuple(min(o, key=lambda t: t.rank(goal)) for o in options))

        def with_types(each: Plan) -> Rank:
            rank, types = self.rank(each, goal), len({trial.fit.panel for trial in each})
            return rank._replace(cost=rank.cost * (1 + SECOND_TYPE_GAIN * types))

        return min(plans, key=with_types)
