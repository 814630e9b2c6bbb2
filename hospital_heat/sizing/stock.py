"""Allocating the heaters in stock, most critical room first."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..physics.constants import ZERO_CELSIUS
from ..project.criticality import most_critical_first
from .design import Design
from .off_loop import standby_air_heater
from .results import ModuleDesign


class StockLine(NamedTuple):
    type: str
    have: int | None
    """None where no stock is entered: that type is ordered in full."""
    need: int
    """To install, with the margins and the standby air heaters, but without spare panels."""

    @property
    def short(self) -> int:
        return 0 if self.have is None else max(0, self.need - self.have)


@dataclass(frozen=True)
class Share:
    """What one module gets. A type with no stock entered is taken as ordered in full."""

    module: ModuleDesign
    counts: tuple[int, ...]
    """Of each group."""

    def of(self, type_name: str) -> tuple[int, int]:
        """What it gets of this type, and what it needs."""
        groups = zip(self.counts, self.module.heaters, strict=True)
        own = [(count, group.count) for count, group in groups if group.type == type_name]
        return sum(given for given, _ in own), sum(need for _, need in own)

    @cached_property
    def air_c(self) -> float:
        """With all of them on, and its neighbours as warm as designed."""
        module = self.module
        fitting = tuple(map(min, self.counts, module.fitting_counts))
        if fitting == module.fitting_counts:
            return module.reached_air_c
        return float(module.model.reached(fitting, module.reached).air) - ZERO_CELSIUS


class Stock(NamedTuple):
    lines: tuple[StockLine, ...]
    """Of the types whose stock is entered."""
    shares: tuple[Share, ...]
    """Most critical first, of the modules that use such a type."""


def to_install(design: Design, type_name: str) -> int:
    standby = (standby_air_heater(design.project.source, module) for module in design.modules)
    working = sum(group.count for group in design.groups_of(type_name))
    return working + sum(group.type == type_name for group in standby if group)


def stock_line(design: Design, type_name: str) -> StockLine:
    have = design.project.heaters[type_name].stock
    return StockLine(type_name, have, to_install(design, type_name))


def stock_of(design: Design) -> Stock:
    """Every room gets enough to reach its set point before any gets its margin."""
    project = design.project
    left = {name: h.stock for name, h in project.heaters.items() if h.stock is not None}
    if not left:
        return Stock((), ())
    lines = tuple(stock_line(design, name) for name in left)
    modules = [design.modules[index] for index in most_critical_first(project.modules)]
    given = {
        module.index: [0 if group.type in left else group.count for group in module.heaters]
        for module in modules
        if any(group.type in left for group in module.heaters)
    }
    modules = [module for module in modules if module.index in given]
    for wanted in (_needed_for_set_point, lambda module: module.demand.counts):
        for module in modules:
            for at, (group, count) in enumerate(zip(module.heaters, wanted(module), strict=True)):
                if group.type in left:
                    more = min(left[group.type], count - given[module.index][at])
                    given[module.index][at] += more
                    left[group.type] -= more
    return Stock(lines, tuple(Share(module, tuple(given[module.index])) for module in modules))


def _needed_for_set_point(module: ModuleDesign) -> tuple[int, ...]:
    if module.is_short:
        return module.fitting_counts
    pairs = zip(module.demand.working, module.fitting_counts, strict=True)
    return tuple(min(fitting, math.ceil(working - 1e-6)) for working, fitting in pairs)
