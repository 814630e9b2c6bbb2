"""Whole designs, each sized and checked as `size` would, and the order among them."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..project.criticality import most_critical_first
from ..project.editing import Data
from ..sizing.design import Design
from ..sizing.packing import PackingList, packing_list
from .allocation import HALF_OWNED, WHOLLY_OWNED, owned_weight
from .faults import Faults, quick_findings
from .goals import AIR_HEATERS, PANELS, Figures, Goal
from .space import Fit, Setup, Space


class Plan(NamedTuple):
    fits: tuple[Fit, ...]
    """Of each module."""
    setup: Setup
    source: int
    """Its place in `Plants.tables`."""
    standby: bool


class Rank(NamedTuple):
    """The lower the better, and an earlier field outweighs all later ones."""

    errors: float
    excess: float
    unbuildable: int
    warnings: int
    not_owned: int
    cost: float


@dataclass(frozen=True, eq=False)
class Candidate:
    space: Space
    plan: Plan | None
    """None for the user's own design."""
    data: Data
    design: Design

    @property
    def planned(self) -> Plan:
        assert self.plan, "only a design of the search can be varied"
        return self.plan

    @cached_property
    def packing(self) -> PackingList:
        return packing_list(self.design)

    @cached_property
    def figures(self) -> Figures:
        return Figures.of(self.design, self.packing)

    @cached_property
    def faults(self) -> Faults:
        return Faults.of(quick_findings(self.design), self.design.modules)

    @cached_property
    def all_faults(self) -> Faults:
        """With those of the runs over time, which only finalists are put through."""
        return Faults.of(self.design.findings, self.design.modules)

    @cached_property
    def counts(self) -> list[Counter[str]]:
        """The working heaters of each module, by type."""
        return [
            sum((Counter({group.type: group.count}) for group in module.heaters), Counter[str]())
            for module in self.design.modules
        ]

    @cached_property
    def has_few_types(self) -> bool:
        heaters = self.design.project.heaters
        used = Counter(heaters[name].on_loop for name in set[str]().union(*self.counts))
        return all(count <= self.space.most_types(on_loop) for on_loop, count in used.items())

    @cached_property
    def owned_merit(self) -> int:
        """The most critical rooms draw on the stock first, as the report has it."""
        modules, left = self.design.project.modules, Counter(self.space.stock)
        merit = sum(item.task == "source" and item.have > 0 for item in self.packing.hardware)
        for index in most_critical_first(modules):
            if counts := self.counts[index]:
                share = min(left[name] / count for name, count in counts.items())
                level = WHOLLY_OWNED if share >= 1 else HALF_OWNED * (share >= 0.5)
                merit += level * owned_weight(modules[index], len(modules))
                left -= counts
        return merit

    def serves(self, heating: str) -> bool:
        """Whether every heated room has this kind of heating."""
        groups = [
            [g.heater for g in module.heaters if g.count or module.is_short]
            for module in self.design.modules
        ]
        heated = list(filter(None, groups))
        if heating == PANELS:
            return bool(heated) and all(any(h.on_loop for h in room) for room in heated)
        if heating == AIR_HEATERS:
            return bool(heated) and all(h.kind == "air" for room in heated for h in room)
        return True

    def rank(self, goal: Goal, final: bool = False) -> Rank:
        errors, unbuildable, warnings = self.all_faults if final else self.faults
        return Rank(
            errors,
            goal.excess(self.figures),
            unbuildable + (not self.has_few_types),
            warnings,
            -self.owned_merit * goal.owned_first,
            goal.cost(self.figures),
        )
