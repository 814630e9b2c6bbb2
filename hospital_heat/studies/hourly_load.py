"""A module's steady balance in each hour's weather, interpolated between a few exact ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..balance.heaters import FilmPanel
from ..balance.room import Room, room_of
from ..balance.solver import convective_load, holding
from ..readers.weather.hourly import Hourly
from ..sizing.design import Design
from ..sizing.module_model import ModuleModel
from ..sizing.results import ModuleDesign
from .season_weather import Hours

LOAD_DEGREE = 3
HEATER_DEGREE = 2
_EXPLAINED = 1e-6
_WARM_LOAD_WEIGHT_K = 3.0
_WARM_HEATER_WEIGHT_K = 0.5
_PROBE_K = 10.0
_LEAST_DUTY = 0.1
# Losses are nearly linear in 1 / (wind + this), in m/s.
_WIND_OFFSET = 3.0


class Grid:
    """A few of a season's own hours, and a polynomial that carries their values to all others."""

    def __init__(self, hours: Hours, degree: int, weights: Hourly) -> None:
        axes = (hours.air_c, 1 / (hours.wind_m_s + _WIND_OFFSET), hours.ground_c)
        air, wind, ground = (chebvander(_scaled(axis), degree) for axis in axes)
        powers = [each for each in product(range(degree + 1), repeat=3) if sum(each) <= degree]
        terms = np.array([air[:, i] * wind[:, j] * ground[:, k] for i, j, k in powers])
        chosen = _most_telling(terms * (weights / weights.max()))
        self._terms, self._to_factors = terms, np.linalg.pinv(terms[:, chosen].T)
        self.weathers = [
            {
                "outdoor_c": float(hours.air_c[hour]),
                "wind_m_s": float(hours.wind_m_s[hour]),
                "ground_c": float(hours.ground_c[hour]),
            }
            for hour in chosen
        ]

    def hourly(self, values: Sequence[float]) -> Hourly:
        # einsum, since waking the threads of BLAS costs more than these sums.
        return np.asarray(np.einsum("kh,k->h", self._terms, self._to_factors @ values))


def _scaled(axis: Hourly) -> Hourly:
    return np.asarray(2 * (axis - axis.min()) / max(1e-3, np.ptp(axis)) - 1)


def _most_telling(terms: Hourly) -> list[int]:
    """Hours picked in turn, each the one that those before it explain worst."""
    rest, chosen = terms.copy(), list[int]()
    while (sizes := np.einsum("kh,kh->h", rest, rest)).max() > _EXPLAINED:
        chosen.append(int(sizes.argmax()))
        pivot = rest[:, chosen[-1]] / np.sqrt(sizes.max())
        rest -= np.outer(pivot, np.einsum("kh,k->h", rest, pivot))
    return chosen


def grids(hours: Hours, warmest_indoor_c: float) -> tuple[Grid, Grid]:
    """One for the load and one for the heaters. Both favour the hours that need most heat."""
    chill = np.maximum(0.0, warmest_indoor_c - hours.air_c)
    load, heaters = chill + _WARM_LOAD_WEIGHT_K, np.maximum(chill, _WARM_HEATER_WEIGHT_K)
    return Grid(hours, LOAD_DEGREE, load), Grid(hours, HEATER_DEGREE, heaters)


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


def _heaters_in(case: ModuleModel, room: Room) -> ModuleModel:
    def mounted(film: FilmPanel) -> FilmPanel:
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
