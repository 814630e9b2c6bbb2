"""The heating curve: the supply temperature against outdoor temperature and wind."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...physics.constants import ZERO_CELSIUS
from ...physics.values import Values
from ...progress import Listener, Progress
from ...sizing.design import Design
from ...sizing.results import ModuleDesign
from ..cache import Studies
from ..season import SHORT_BY_K
from .running import Running, highest_supply_c, on_the_curve

MOST_OUTDOORS = 10
WARMEST_C, PAST_DESIGN_K = 15.0, 5.0
"""The curve runs from this mild a day to at least this far below the design's."""
STRONG_WIND_M_S = 10.0


class RoomState(NamedTuple):
    module: ModuleDesign
    air_c: float
    loop_duty: float | None
    """The share of the time for which its heaters on the loop are on; None if it has none."""
    heater_duty: float | None
    """Likewise of its air heaters and electric ones."""
    source_w: float
    """What its branch takes from the source."""

    @property
    def is_short(self) -> bool:
        module = self.module
        return not module.module.is_unheated and self.air_c < module.thermostat_c - SHORT_BY_K


@dataclass(frozen=True)
class OperatingPoint:
    outdoor_c: float
    wind_m_s: float
    supply_c: float | None
    """The setting. None if there is no loop or it can stay off, as are the next three."""
    least_supply_c: float | None
    """The supply that just keeps the coldest room at its set point, with no reserve."""
    reached_supply_c: float | None
    """Lower than the setting where the source cannot keep up."""
    return_c: float | None
    units_running: int
    source_w: float
    fuel_l_day: float
    wood_kg_day: float
    grid_kwh_day: float
    recovered_w: float
    rooms: tuple[RoomState, ...]
    converged: bool

    @property
    def short_rooms(self) -> tuple[RoomState, ...]:
        """The largest shortfall comes first."""
        short = (room for room in self.rooms if room.is_short)
        return tuple(sorted(short, key=lambda room: room.air_c - room.module.thermostat_c))

    @property
    def limited_by(self) -> str | None:
        """Why a room is short: source, supply, or heaters where no loop serves it."""
        if not self.short_rooms:
            return None
        if all(room.loop_duty is None for room in self.short_rooms):
            return "heaters"
        return "supply" if self.reached_supply_c == self.supply_c else "source"

    @property
    def heater_duty(self) -> float:
        """Of the air heaters or electric ones thrunning hardest."""
        return max(room.heater_duty or 0.0 for room in self.rooms)

    @property
    def needs_heat(self) -> bool:
        return self.supply_c is not None or self.heater_duty > 0 or bool(self.short_rooms)


@dataclass(frozen=True)
class HeatingCurve:
    highest_supply_c: float
    by_wind: dict[float, tuple[OperatingPoint, ...]]
    """From calm to strong, each from mild to cold."""
    design_wind_m_s: float

    @property
    def at_design_wind(self) -> tuple[OperatingPoint, ...]:
        return self.by_wind[self.design_wind_m_s]


def points_of(wanted: Running, reached: Running) -> list[OperatingPoint]:
    """One for each case."""
    weather = reached.sets[0].room.conditions

    def cases(values: Values) -> list[float]:
        found: list[float] = np.broadcast_to(values, np.size(weather.outdoor)).tolist()
        return found

    def duties(working: Sequence[Values], counts: Sequence[float]) -> Sequence[float | None]:
        if not any(counts):
            return [None] * np.size(weather.outdoor)
        return cases(sum(on for on, n in zip(working, counts, strict=True) if n) / sum(counts))

    def celsius(kelvins: Values) -> list[float | None]:
        return [round(k - ZERO_CELSIUS, 9) if k else None for k in cases(reached.pumping * kelvins)]

    rooms = {}
    for each, balance in zip(reached.sets, reached.balances, strict=True):
        airs = cases(balance.air - ZERO_CELSIUS)
        on_loop, off_loop = (duties(balance.counts, n) for n in (each.on_loop, each.off_loop))
        for member in each.members:
            rows = zip(
                airs, on_loop, off_loop, cases(reached.draws[member.index].heat_w), strict=True
            )
            rooms[member.index] = [RoomState(member, *row) for row in rows]
    used = reached.consumption
    columns = zip(
        cases(np.round(weather.outdoor - ZERO_CELSIUS, 9)),
        cases(weather.wind),
        celsius(wanted.supply),
        celsius(wanted.least_supply),
        celsius(reached.supply),
        celsius(reached.supply - reached.cooling),
        map(round, cases(wanted.units_running)),
        cases(reached.source_w),
        *map(cases, (used.fuel_l_day, used.wood_kg_day, used.grid_kwh_day, used.recovered_w)),
        zip(*(rooms[index] for index in sorted(rooms)), strict=True),
        [all(balance.converged for balance in reached.balances)] * np.size(weather.outdoor),
        strict=True,
    )
    return [OperatingPoint(*row) for row in columns]


def operating_points(
    design: Design,
    outdoors_c: Sequence[float],
    winds_m_s: Sequence[float],
    tick: Callable[[], object] = lambda: None,
) -> list[OperatingPoint]:
    """One for each pair of outdoor temperature and wind."""
    wanted = on_the_curve(design, np.array(outdoors_c, float), np.array(winds_m_s, float), tick)
    return points_of(wanted, wanted.within(design.loop.source.capacity_w))


def _round_outdoors(design: Design, fahrenheit: bool) -> list[float]:
    factor, offset, step = (1.8, 32.0, 10) if fahrenheit else (1.0, 0.0, 5)
    coldest_c = min(design.project.climate.outdoor_c, design.loop.site_cold_c, 0.0) - PAST_DESIGN_K
    while True:
        first = round((WARMEST_C * factor + offset) / step)
        last = math.floor((coldest_c * factor + offset) / step)
        if first - last < MOST_OUTDOORS:
            return [(step * at - offset) / factor for at in range(first, last - 1, -1)]
        step *= 2


def heating_curve(
    design: Design, fahrenheit: bool = False, tick: Callable[[], object] = lambda: None
) -> HeatingCurve:
    """At outdoor temperatures that are round on that scale; calm, the design's wind, and more."""
    own = float(design.project.climate.wind_m_s)
    outdoors, winds = (
        _round_outdoors(design, fahrenheit),
        sorted({0.0, own, max(STRONG_WIND_M_S, 2 * own)}),
    )
    size = len(outdoors)
    each_wind = [wind for wind in winds for _ in outdoors]
    points = operating_points(design, outdoors * len(winds), each_wind, tick)
    by_wind = {wind: tuple(points[at * size :][:size]) for at, wind in enumerate(winds)}
    return HeatingCurve(highest_supply_c(design), by_wind, own)


def curve_of(studies: Studies, fahrenheit: bool, listener: Listener | None = None) -> HeatingCurve:
    """Found once for the window and the card."""
    progress = Progress(listener)
    return studies.once(
        ("heating curve", fahrenheit),
        lambda: heating_curve(studies.design, fahrenheit, lambda: progress(0.0)),
        listener,
    )
