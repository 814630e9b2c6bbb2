"""A module's steady balance in each hour's weather, interpolated between a few exact ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import permutations, product

import numpy as np
from numpy.polynomial.chebyshev import chebpts2

from ...readers.weather import Hourly
from ..balance import convective_load, holding
from ..case import Case
from ..design import Design
from ..panel import Film
from ..results import ModuleDesign
from ..room import Room, room_of
from .season_weather import Hours

# Of air temperature, wind and ground temperature.
LOAD_KNOTS = (6, 4, 3)
HEATER_KNOTS = (3, 3, 3)
_PROBE_K = 10.0
_LEAST_DUTY = 0.1
# Losses are nearly linear in 1 / (wind + this), in m/s.
_WIND_OFFSET = 3.0


def _knots(axis: Hourly, size: int) -> Hourly:
    """Chebyshev points, which keep a polynomial through them from swinging."""
    if np.ptp(axis) < 1e-6:
        return axis[:1]
    return np.asarray(axis.min() + np.ptp(axis) * (1 + chebpts2(size)) / 2)


def _weights(axis: Hourly, knots: Hourly) -> Hourly:
    """Lagrange's weight of each knot in each hour."""
    weights = np.ones((len(axis), len(knots)))
    for index, other in permutations(range(len(knots)), 2):
        weights[:, index] *= (axis - knots[other]) / (knots[index] - knots[other])
    return weights


class Grid:
    """Weathers that span a season, and the weights that interpolate each hour from them."""

    def __init__(self, hours: Hours, sizes: tuple[int, int, int]) -> None:
        axes = (hours.air_c, 1 / (hours.wind_m_s + _WIND_OFFSET), hours.ground_c)
        nodes = [_knots(axis, size) for axis, size in zip(axes, sizes, strict=True)]
        air, wind, ground = map(_weights, axes, nodes)
        self._air = air
        self._others = (wind[:, :, None] * ground[:, None, :]).reshape(len(air), -1)
        self.weathers = [
            {"outdoor_c": outdoor, "wind_m_s": max(0.0, 1 / calm - _WIND_OFFSET), "ground_c": soil}
            for outdoor, calm, soil in product(*(knots.tolist() for knots in nodes))
        ]

    def hourly(self, values: Sequence[float]) -> Hourly:
        table = np.reshape(values, (self._air.shape[1], -1))
        return np.asarray(np.einsum("hk,hk->h", self._air @ table, self._others))


def grids(hours: Hours, warmest_indoor_c: float) -> tuple[Grid, Grid]:
    """A fine one for the load, and a coarse one for the heaters, which rest in warm weather."""
    heated = replace(hours, air_c=np.minimum(hours.air_c, warmest_indoor_c))
    return Grid(hours, LOAD_KNOTS), Grid(heated, HEATER_KNOTS)


@dataclass(frozen=True, eq=False)
class HourlyLoad:
    """Heat is counted in the watts of a convective heater that would do as well."""

    load_w: Hourly
    """Negative where the room is too warm."""
    capacity_w: Hourly
    loop_per_watt: Hourly
    electric_per_watt: Hourly
    conductance_w_k: float
    """How the load falls with the air temperature."""
    capacity_gain_per_k: float
    """The share by which the heaters give more as the air falls."""
    converged: bool


def _heaters_in(case: Case, room: Room) -> Case:
    def mounted(film: Film) -> Film:
        backing = room.wall if film.host == "wall" else room.floor
        return replace(film, backing=backing) if film.backing else film

    return case.with_films(mounted)


def _ratios(module: ModuleDesign, room: Room) -> tuple[float, float, float]:
    """The heaters' capacity, and what they draw from loop and generator for each watt of load."""
    counts = module.demand.counts
    nominal = sum(group.count * group.output_w for group in module.heaters)
    if nominal <= 0:
        return 0.0, 0.0, 0.0
    # Gains are shifted to where the heaters work, for weather that needs none or too many.
    load = convective_load(room)[0]
    probe = min(max(load, _LEAST_DUTY * nominal), nominal)
    shifted = replace(room, gains=room.gains + load - probe)
    emitters = _heaters_in(module.case, room).emitters
    balance = holding(shifted, emitters, [0.0] * len(counts), counts)
    if balance is None:
        return 0.0, 0.0, 0.0
    drawn = [0.0, 0.0]
    for group, count, emission in zip(
        module.heaters, balance.counts, balance.emissions, strict=True
    ):
        drawn[not group.heater.on_loop] += count * emission.drawn / probe
    return probe * sum(counts) / sum(balance.counts), drawn[0], drawn[1]


def hourly_load(design: Design, module: ModuleDesign, fine: Grid, coarse: Grid) -> HourlyLoad:
    def rooms(grid: Grid) -> list[Room]:
        climates = (design.project.climate.model_copy(update=each) for each in grid.weathers)
        return [room_of(module.module, each, design.site.joins[module.index]) for each in climates]

    loads = [convective_load(room) for room in rooms(fine)]
    ratios = zip(*(_ratios(module, room) for room in rooms(coarse)), strict=True)
    capacity, loop, electric = (np.maximum(0.0, coarse.hourly(values)) for values in ratios)
    room = module.case.room
    cooler = replace(room, indoor=room.indoor - _PROBE_K)
    at_set_point, when_cooler = _ratios(module, room)[0], _ratios(module, cooler)[0]
    return HourlyLoad(
        fine.hourly([load for load, _ in loads]),
        capacity,
        loop,
        electric,
        (module.case.load - convective_load(cooler)[0]) / _PROBE_K,
        max(0.0, when_cooler / at_set_point - 1) / _PROBE_K if at_set_point else 0.0,
        all(balance.converged for _, balance in loads),
    )
