"""A plan made into a whole project: sized together, with its source, and held to the chance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ...checks.findings import size
from ...problems import KeyPath
from ...project.editing import Data, put
from ...project.model import parse
from ...sizing.design import Design
from ..chance import Risk, measured_spreads, risk
from ..nights import Nights, for_chance
from .budget import Budget
from .scores import AIR_ALONE, QUICKEST, TOO_CLOSE, Figures, Rank, faults_in, weighed, with_source
from .screen import Counts
from .search import Plan
from .space import Fit, Setup, Space
from .tables import entered_table, module_table, project_tables
from .trials import AMPLE_SOURCE, Trials, nightly_duties

MOST_ROUNDS = 6
MOST_SOURCE_UNITS = 4
"""More than these side by side are no plant that a crew would build."""
_SOURCE_UNIT_JOINTS = 4
_STEPS = (1.005, 1.03, 1.1)


@dataclass(frozen=True)
class Finished:
    data: Data
    design: Design
    risk: Risk
    not_in_stock: int
    """The modules that pass over panels in stock."""

    @classmethod
    def of(cls, space: Space, data: Data, design: Design, found: Risk) -> "Finished":
        types = (
            {g.type for g in module.heaters if g.count and g.heater.kind != "air"}
            for module in design.modules
        )
        passing = sum(bool(space.in_stock and used - space.in_stock) for used in types)
        return cls(data, design, found, passing)

    @property
    def holds(self) -> bool:
        return self.design.holds and self.risk.is_enough

    def strict_rank(self, goal: str) -> tuple[float, ...]:
        *before, cost = self.rank(goal)
        return *before, Figures.of(self.design).of_goal(goal), cost

    def rank(self, goal: str) -> Rank:
        design, faults = self.design, faults_in(self.design.findings)
        groups = (group for module in design.modules for group in module.heaters)
        return Rank(
            max(0.0, self.risk.wanted_chance - self.risk.chance),
            weighed(faults, "error"),
            weighed(faults, "warning"),
            self.not_in_stock,
            sum(g.count * g.heater.output_w for g in groups if g.heater.kind == "air"),
            design.project.coolant.fluid == "ethylene-glycol",
            _cost(design, goal),
        )


def _cost(design: Design, goal: str) -> float:
    """The joints leave out the source's own, which count towards the time to rig."""
    units = design.loop.source.units * _SOURCE_UNIT_JOINTS * (goal == QUICKEST)
    return Figures.of(design).cost(goal) + units


@dataclass(frozen=True)
class _Draft:
    setup: Setup
    fits: tuple[Fit, ...]
    counts: tuple[Counts, ...]
    source: Data


class Finisher:
    def __init__(self, space: Space, kinds: Sequence[Trials], budget: Budget) -> None:
        self.space, self.kinds, self.budget = space, kinds, budget
        self._designs: dict[str, Design] = {}
        self._risks: dict[str, Risk] = {}
        self._mends: dict[KeyPath, object] = {}
        """Of the source's table, which the draft in hand has been found to need."""
        self._ample = False
        """Whether it needs more source than its heaters take at the design point."""

    def finish(self, plan: Plan, goal: str) -> Finished:
        setup = plan[0].setup if plan else self.space.entered_setup()
        fits, counts = tuple(t.fit for t in plan), tuple(t.counts for t in plan)
        best = self._settled(_Draft(setup, fits, counts, self.space.sources()[0]), goal)
        # Shared mains and shared channels can bring a fault that no module has alone.
        codes = {finding.code for finding in faults_in(best.design.findings)}
        codes -= {code for trial in plan for code in trial.codes}
        for other in self.space.other_setups(setup, codes) if goal != AIR_ALONE else ():
            shortfall, errors, warnings, _ = best.rank(goal).faults
            if other != setup and (shortfall or errors or (warnings and not self.budget.spent())):
                draft = _Draft(other, fits, counts, self.space.sources()[0])
                found = self._settled(draft, goal)
                best = min(best, found, key=lambda each: each.rank(goal))
        return best

    def _settled(self, draft: _Draft, goal: str) -> Finished:
        design, self._mends, self._ample = self._design(draft), {}, False
        draft = self._recounted(draft, design, None)
        found: list[Finished] = []
        for _ in range(MOST_ROUNDS):
            draft = self._with_best_source(draft, design, goal)
            data, design = self._data(draft), self._design(draft)
            if (key := repr(data)) not in self._risks:
                self._risks[key] = risk(design)
            found.append(Finished.of(self.space, data, design, self._risks[key]))
            changed = self._cooled(draft, design)
            if not found[-1].risk.is_enough or _has(design, "margin-short", "too-few-heaters"):
                # The longer steps are for a source that runs out on some nights.
                steps = (self._recounted(draft, design, step) for step in _STEPS)
                changed = next((each for each in steps if each != draft), draft)
                if changed == draft and found[-1].risk.source_short and self.space.may.source:
                    self._ample, was_ample = True, self._ample
                    if not was_ample:
                        continue
            if changed == draft:
                break
            draft = changed
        return min(found, key=lambda each: each.rank(goal))

    def _data(self, draft: _Draft) -> Data:
        space = self.space
        modules = [entered_table(space, index) for index in range(len(space.project.modules))]
        for kind, fit, counts in zip(self.kinds, draft.fits, draft.counts, strict=True):
            for index in kind.indices:
                modules[index] = module_table(space, index, fit, counts)
        return project_tables(space, draft.setup, modules, draft.source)

    def _design(self, draft: _Draft) -> Design:
        if (key := repr(data := self._data(draft))) not in self._designs:
            self.budget.tick(sum(map(sum, draft.counts)))
            self._designs[key] = size(parse(data))
        return self._designs[key]

    def _recounted(self, draft: _Draft, design: Design, step: float | None) -> _Draft:
        """Each module gets the same chance, and such that all hold together on enough nights.

        With a `step`, counts only rise, and to that much more.
        """
        nights = Nights(design.project, tested=measured_spreads(design))
        modules = [design.modules[kind.index] for kind in self.kinds]
        order = sorted(range(len(modules)), key=lambda at: min(self.kinds[at].indices))
        duties = {
            at: nightly_duties(nights, modules[at]) for at in order if modules[at].heater_count
        }
        if not duties:
            return draft
        worst = np.max([each.argsort().argsort() for each in duties.values()], axis=0)
        wanted = design.project.uncertainty.wanted_chance
        night = int(for_chance(worst, wanted))
        enough = for_chance(np.max([*duties.values()], axis=0), wanted) <= 1
        for at, each in duties.items():
            kind, module, fit = self.kinds[at], modules[at], draft.fits[at]
            need = (step or 1.0) * float(np.sort(each)[night])
            if fit.by_margin:
                if need <= 1 or (enough and not step):
                    continue
                counts = (*draft.counts[:at], module.demand.counts, *draft.counts[at + 1 :])
                draft = replace(draft, counts=counts)
            duty = (module.heaters_needed or 0.0) / module.heater_count
            need = max(need, duty * (1 + kind.module.margin))
            if 0 < need < np.inf and (need > 1 or not step):
                draft = self._covering(draft, at, need)
        return draft

    def _covering(self, draft: _Draft, at: int, need: float, more_air: int = 0) -> _Draft:
        """With `need` times the heat in this module, and a larger top-up if that does not fit."""
        screen, fit, counts = self.kinds[at].screen, draft.fits[at], draft.counts[at]
        cover, top_ups = need * screen.cover(fit, draft.setup, counts), self.space.top_ups
        first = top_ups.index(fit.top_up) + more_air
        for top_up in top_ups[first : 1 if fit.air_alone else None] if cover else ():
            fit = fit._replace(top_up=top_up, by_margin=False)
            counts, share = screen.counts(fit, draft.setup, cover)
            if share >= 1 - 1e-9:
                break
        return replace(
            draft,
            fits=(*draft.fits[:at], fit, *draft.fits[at + 1 :]),
            counts=(*draft.counts[:at], counts, *draft.counts[at + 1 :]),
        )

    def _cooled(self, draft: _Draft, design: Design) -> _Draft:
        """With a larger top-up wherever a bed is too warm."""
        warm = {s for f in design.findings if f.code == "bed-too-warm" for s in f.subjects}
        for at, kind in enumerate(self.kinds):
            if any(design.modules[index].title in warm for index in kind.indices):
                draft = self._covering(draft, at, 1.0, more_air=1)
        return draft

    def _with_best_source(self, draft: _Draft, design: Design, goal: str) -> _Draft:
        """`design` is of this draft, or of one with about its heaters."""
        if not self.space.may.source:
            return draft
        sources = self.space.sources()[: None if design.has_loop else 1]
        for _ in range(3):
            for finding in design.findings:
                if finding.code == "no-backup":
                    self._mends[("spare",)] = True
                elif finding.code in TOO_CLOSE and finding.path[0] == "source":
                    self._mends |= {(*finding.path[1:-1], key): None for key in ("x_m", "y_m")}
            mended = [reduce(lambda s, m: put(s, *m), self._mends.items(), s) for s in sources]
            if self._ample:
                mended = [each | {"units": _ample_units(design, each)} for each in mended]
            before, draft = draft, replace(draft, source=_best_source(design, mended, goal))
            design = self._design(draft)
            if draft == before and not _has(design, "no-backup", *TOO_CLOSE):
                break
        return draft


def _ample_units(design: Design, source: Data) -> int:
    loop = with_source(design, source).loop
    return max(1, loop.source.units_for(AMPLE_SOURCE * loop.installed_w))


def _best_source(design: Design, sources: Sequence[Data], goal: str) -> Data:
    def order(source: Data) -> tuple[int, float]:
        other = with_source(design, source)
        return max(other.loop.source.units, MOST_SOURCE_UNITS), _cost(other, goal)

    return min(sources, key=order)


def _has(design: Design, *codes: str) -> bool:
    return any(finding.code in codes for finding in design.findings)
