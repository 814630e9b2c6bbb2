"""The whole plant in steady weather, for one case or an array. Temperatures are in kelvin."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...balance.newton import Balance
from ...physics.constants import ZERO_CELSIUS
from ...physics.values import Values, largest, maximum, minimum, where
from ...sizing.design import Design
from ...sizing.off_loop import OffLoop
from ...sizing.source import Consumption
from .installed import Draw, Installed, installed_in
from .reserve import with_reserve

_GRID, _PASSES = 13, 2


def highest_supply_c(design: Design) -> float:
    """Guards, sleeves and the tank were chosen for the design's supply, and for no hotter one."""
    return min(design.project.coolant.supply_c, design.loop.high_limit_c)


def _crossing(rising: Callable[[Values], Values], low: Values, high: Values) -> Values:
    """Where a rising function passes zero, or else the nearer end. A whole grid is one call."""
    low, high = np.broadcast_arrays(low, high)
    for _ in range(_PASSES):
        grid = np.linspace(low, high, _GRID)
        values = np.broadcast_to(rising(grid), grid.shape)
        first = np.clip((values < 0).sum(axis=0, keepdims=True), 1, _GRID - 1)
        low, high, below, above = (
            np.take_along_axis(each, at, 0)[0]
            for each in (grid, values)
            for at in (first - 1, first)
        )
    share = np.clip(-below / np.maximum(above - below, 1e-12), 0.0, 1.0)
    found = low + share * (high - low)
    return found if found.ndim else float(found)


def supply_needed(each: Installed, highest: float) -> Values:
    """To hold the set point with every heater on, at most `highest`; 0 where the loop may rest."""
    nothing = 0.0 * each.room.outdoor
    if not any(each.on_loop):
        return nothing
    lacks = each.with_counts(each.off_loop).at_set_point(highest).air_gain.value < 0
    lowest = nothing + min(each.room.indoor, highest)
    needed = _crossing(lambda supply: each.at_set_point(supply).air_gain.value, lowest, highest)
    return where(lacks, needed, 0.0)


def _reserve_k(each: Installed) -> float:
    """The room with the least reserve is likely to need the warmest supply."""
    return float(each.module.reached.air - each.room.indoor)


def _is_served(each: Installed, supply: Values, highest: float) -> bool:
    """Whether it needs no more than this supply, which is 0 where the loop is off."""
    if not largest(supply):
        return False
    pairs = zip(each.counts, each.off_loop, strict=True)
    working = [where(supply > 0, *pair) for pair in pairs]
    spare = each.at_set_point(where(supply > 0, supply, highest), counts=working).air_gain.value
    return bool(np.all((spare >= 0) | (supply >= highest)))


@dataclass(frozen=True)
class Running:
    """Every room under its thermostats, at one supply temperature."""

    design: Design
    sets: Sequence[Installed]
    supply: Values
    pumping: Values = 1.0
    """0 where the loop is off."""
    least_supply: Values = 0.0
    """On the curve: the supply with no reserve; 0 if the loop could stay off."""
    rooms_reserve_w: Values = 0.0
    """On the curve: the heat for the rooms that keeps the required probability."""

    @property
    def units_running(self) -> Values:
        """Of the source, to keep that probability."""
        source = self.design.loop.source
        pairs = zip(self.sets, self.balances, strict=True)
        rooms_w = sum(len(each.members) * balance.from_loop.value for each, balance in pairs)
        heat_w = self.source_w + maximum(0.0, self.rooms_reserve_w - rooms_w)
        units = maximum(1.0, np.ceil(heat_w / source.unit_heat_w - 1e-9))
        return self.pumping * minimum(units, source.units)

    @cached_property
    def balances(self) -> list[Balance]:
        return [each.controlled(self.supply) for each in self.sets]

    @cached_property
    def draws(self) -> dict[int, Draw]:
        """By the index of the module."""
        return {
            member.index: draw._replace(heat_w=self.pumping * draw.heat_w)
            for each, balance in zip(self.sets, self.balances, strict=True)
            for member, draw in zip(each.members, each.draws(self.supply, balance), strict=True)
        }

    @property
    def delivered_w(self) -> Values:
        return sum(draw.heat_w for draw in self.draws.values())

    @property
    def source_w(self) -> Values:
        if not any(draw.rate for draw in self.draws.values()):
            return self.delivered_w
        excess = maximum(0.0, self.supply - self.sets[0].room.open_air)
        return self.delivered_w + self.pumping * self.design.loop.plant_w_k * excess

    @property
    def cooling(self) -> Values:
        """Supply less return, at the source."""
        rate = sum(draw.rate for draw in self.draws.values())
        return self.delivered_w / rate if rate else 0.0

    @property
    def consumption(self) -> Consumption:
        loop = self.design.loop
        off_loop = OffLoop.of(
            (len(each.members) * working, group)
            for each, balance in zip(self.sets, self.balances, strict=True)
            for group, working in zip(each.module.heaters, balance.counts, strict=True)
        )
        load = off_loop.plant_load(self.source_w, self.pumping * loop.pump_w + loop.fans_w)
        return loop.source.consumption(load)

    def within(self, capacity_w: float) -> "Running":
        """A source that cannot keep up lets the supply sag until the loop takes what it gives."""
        over = self.source_w > capacity_w * (1 + 1e-6)
        if not largest(1.0 * over):
            return self

        def excess(supply: Values) -> Values:
            return Running(self.design, self.sets, supply).source_w - capacity_w

        coldest = np.minimum(self.sets[0].room.open_air, self.supply)
        sagged = where(over, _crossing(excess, coldest, self.supply), self.supply)
        return Running(self.design, self.sets, sagged, self.pumping)


def on_the_curve(
    design: Design, outdoor_c: Values, wind_m_s: Values, tick: Callable[[], object] = lambda: None
) -> Running:
    """At the lowest supply that keeps every room's probability, were the source large enough.

    It is also enough if the wind drops: under a clear sky, calm air leaves the fabric colder.
    """
    highest, needed = highest_supply_c(design) + ZERO_CELSIUS, 0.0
    sets = installed_in(design, outdoor_c, wind_m_s)
    winds = np.stack(np.broadcast_arrays(wind_m_s, 0.0 * outdoor_c))
    both = installed_in(design, outdoor_c + 0.0 * winds, winds)
    for each in sorted(both, key=_reserve_k):
        tick()
        if not _is_served(each, needed, highest):
            own = np.max(supply_needed(each, highest), axis=0)
            needed = maximum(needed, own if own.ndim else float(own))
    reserve = with_reserve(design, outdoor_c, wind_m_s, highest, tick)
    supply = maximum(needed, reserve.supply)
    setting = where(supply > 0, supply, highest)
    return Running(design, sets, setting, 1.0 * (supply > 0), needed, reserve.rooms_w)
