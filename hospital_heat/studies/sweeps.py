"""A design under other conditions, for charts: weather, tilt, supply and liquid."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..balance.heaters import FilmPanel, HeaterOutput
from ..balance.room import Conditions, Room
from ..balance.steady import ROUGH_K, convective_load, output_in, under_thermostat
from ..physics.constants import ZERO_CELSIUS
from ..physics.convection import mean_cosine
from ..physics.duct_flow import liquid_alpha
from ..physics.values import Values, minimum
from ..project.fittings import MOST_HEATERS
from ..project.model import Project
from ..project.module import WHO_L_S
from ..project.site import METHODS, OUTDOOR, WIND, Coolant
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.loop import glycol_for
from ..sizing.results import HeaterDesign, ModuleDesign

Curve = tuple[tuple[float, float], ...]


class Coldest(NamedTuple):
    outdoor_c: float
    limit: str
    """The limiting part: heaters, source, freezing, or range if there is none."""


class StrongestWind(NamedTuple):
    wind_m_s: float
    limit: str
    """The limiting part: heaters, source, or range if there is none."""


class AirCost(NamedTuple):
    extra_w: float
    """Of the load."""
    heaters: int | None
    """The total needed, with the margin. None if no count is enough."""


def _wanted_in(module: ModuleDesign, room: Room) -> Values:
    """With the view share that so many panels would have."""
    model, start = module.model, module.demand.balance
    wanted = model.wanted_in(room, start)
    if not (module.heater_count and any(group.film for group in module.heaters)):
        return wanted
    ratio = minimum(wanted, MOST_HEATERS) / module.heater_count
    return model.with_count_times(ratio).wanted_in(room, start)


def count_against_outdoor(design: Design) -> Curve:
    """The heaters wanted, with the margin, at every 5 K around the design temperature."""
    outdoors = design.project.climate.outdoor_c + np.arange(-15.0, 21, 5)
    outdoors = outdoors[(outdoors >= OUTDOOR.low) & (outdoors <= OUTDOOR.high)]
    weather = Conditions.of(design.project.climate, outdoors)
    counts = sum(_wanted_in(module, module.model.room.under(weather)) for module in design.modules)
    pairs = zip(outdoors.tolist(), np.broadcast_to(counts, outdoors.shape).tolist(), strict=True)
    return tuple((outdoor, count) for outdoor, count in pairs if math.isfinite(count))


def _shortfalls(
    design: Design, weather: Conditions, shape: tuple[int, ...]
) -> dict[str, np.ndarray]:
    """In which cases of the weather the heaters fall short, and in which the source."""
    loop, short = design.loop, np.zeros(shape, bool)
    excess = np.full(shape, design.project.coolant.supply_c + ZERO_CELSIUS) - weather.outdoor
    heat = heat_capacity.hose_conductance(design, design.modules) * excess
    for alike in design.alike:
        room, heating = alike[0].model.room.under(weather), alike[0].model.heating
        counts, start = alike[0].fitting_counts, alike[0].demand.balance
        balance = under_thermostat(room, heating, counts, start, ROUGH_K)
        short |= (balance.air < room.indoor - 0.02) & (not alike[0].module.is_unheated)
        heat = heat + len(alike) * balance.from_loop.value
    return {"heaters": short, "source": (heat > loop.source.capacity_w) & (loop.flow_kg_s > 0)}


def coldest_held(design: Design) -> Coldest | None:
    """The coldest weather in which the installed heaters and source reach every set point.

    None if they reach it in no weather.
    """
    project, loop = design.project, design.loop
    here = project.climate.outdoor_c
    steps = np.arange(math.ceil(2 * (OUTDOOR.low - here)), 2 * (OUTDOOR.high - here))
    outdoors = here + steps / 2
    limits = _shortfalls(design, Conditions.of(project.climate, outdoors), outdoors.shape)
    limits["freezing"] = (outdoors < loop.freezing_c) & (loop.flow_kg_s > 0)
    held = np.flatnonzero(~np.any(list(limits.values()), axis=0))
    if not held.size:
        return None
    reasons = (name for name, passed in limits.items() if held[0] and passed[held[0] - 1])
    return Coldest(float(outdoors[held[0]]), next(reasons, "range"))


def strongest_wind_held(design: Design) -> StrongestWind | None:
    """The strongest wind, at the design temperature, in which every set point is reached.

    None if they are not reached in calm air. Outdoor hoses keep their loss at the design wind.
    """
    climate = design.project.climate
    winds = np.union1d(np.arange(WIND.low, WIND.high + 0.25, 0.5), [climate.wind_m_s])
    calm = Conditions.of(climate, np.full(winds.shape, climate.outdoor_c))
    limits = _shortfalls(design, calm._replace(wind=winds), winds.shape)
    short = np.flatnonzero(np.any(list(limits.values()), axis=0))
    if not short.size:
        return StrongestWind(float(winds[-1]), "range")
    reason = next(name for name, passed in limits.items() if passed[short[0]])
    return StrongestWind(float(winds[short[0] - 1]), reason) if short[0] else None


def with_who_air(module: ModuleDesign) -> AirCost | None:
    """With WHO's flow for each bed. None if there are no beds, or they have that air already."""
    room, flow = module.model.room, module.module.bed_count * WHO_L_S / 1e3
    if not (room.surfaces and module.heaters) or flow <= module.outdoor_air_m3_h / 3600 + 1e-9:
        return None
    aired = replace(room, outdoor_air=room.outdoor_air._replace(required=flow))
    extra_w = max(0.0, float(convective_load(aired)[0])) - module.load_w
    wanted = float(_wanted_in(module, aired))
    return AirCost(extra_w, int(wanted) if math.isfinite(wanted) else None)


def _in_room(module: ModuleDesign, film: FilmPanel, liquid: float) -> HeaterOutput:
    return output_in(module.model.room, module.demand.balance, film, liquid)


def output_against_tilt(
    module: ModuleDesign, group: HeaterDesign
) -> list[tuple[float, HeaterOutput]]:
    """One panel in the room as it is at the design point."""
    film = group.film
    if film is None or film.group.mount == "floor":
        return []
    return [
        (
            tilt,
            _in_room(module, replace(film, cosine=mean_cosine(tilt)), float(group.emission.liquid)),
        )
        for tilt in range(0, 91, 10)
    ]


def output_against_supply(
    module: ModuleDesign, group: HeaterDesign
) -> list[tuple[float, HeaterOutput]]:
    film = group.film
    if film is None:
        return []
    feed, top = group.feed, max(film.heater.film_limit_c, group.feed.supply_c)
    low = min(module.thermostat_c + feed.drop_k + 5, feed.supply_c)
    supplies = (low + (min(top, 100.0) - low) * step / 8 for step in range(9))
    return [
        (s, _in_room(module, film, float(group.emission.liquid + s - feed.supply_c)))
        for s in supplies
    ]


@dataclass(frozen=True)
class MethodCurves:
    fluid: str
    method: str
    at_equal_speed: Curve
    at_equal_reynolds: Curve


def methods_against_temperature(
    project: Project, film: FilmPanel, speed: float
) -> list[MethodCurves]:
    """α in the panel's channel, for the glycol and for water: at the design speed, and at the
    speed that gives water the glycol's Reynolds number."""
    given, channel = project.coolant, film.build.channel
    glycol = Coolant(fluid=glycol_for(project)) if given.fluid == "water" else given
    water = given if given.fluid == "water" else Coolant(fluid="water")

    def alpha(mixture: Coolant, method: str, celsius: float, match_reynolds: bool) -> float:
        liquid, diameter = mixture.liquid(celsius), channel.hydraulic_diameter
        ratio = (
            glycol.liquid(celsius).reynolds(1, 1) / liquid.reynolds(1, 1) if match_reynolds else 1
        )
        tension = mixture.surface_tension_mn_m / 1e3
        return liquid_alpha(method, liquid, speed * ratio, diameter, channel.aspect, tension)

    curves = []
    for mixture in (glycol, water):
        temperatures = range(math.ceil(mixture.freezing_c), 91, 2)
        for method in METHODS:
            pair = (
                tuple((t, alpha(mixture, method, t, match)) for t in temperatures)
                for match in (False, True)
            )
            curves.append(MethodCurves(mixture.fluid, method, *pair))
    return curves
