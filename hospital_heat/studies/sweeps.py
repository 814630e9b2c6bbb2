"""A design under other conditions, for charts: weather, tilt, supply and liquid."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..balance.heaters import FilmPanel, HeaterOutput
from ..balance.room import Conditions
from ..balance.steady import output_in, under_thermostat
from ..physics.convection import mean_cosine
from ..physics.duct_flow import liquid_alpha
from ..project.model import Project
from ..project.site import METHODS, OUTDOOR, Coolant
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.loop import glycol_for
from ..sizing.results import HeaterDesign, ModuleDesign

Curve = tuple[tuple[float, float], ...]


class Coldest(NamedTuple):
    outdoor_c: float
    limit: str
    """What gives out there: heaters, source, freezing, or range if nothing does."""


def count_against_outdoor(design: Design) -> Curve:
    """The heaters wanted, with the margin, at every 5 K around the design temperature."""
    outdoors = design.project.climate.outdoor_c + np.arange(-15.0, 21, 5)
    outdoors = outdoors[(outdoors >= OUTDOOR.low) & (outdoors <= OUTDOOR.high)]
    weather = Conditions.of(design.project.climate, outdoors)
    counts = sum(m.model.wanted_in(m.model.room.under(weather)) for m in design.modules)
    pairs = zip(outdoors.tolist(), np.broadcast_to(counts, outdoors.shape).tolist(), strict=True)
    return tuple((outdoor, count) for outdoor, count in pairs if math.isfinite(count))


def coldest_held(design: Design) -> Coldest | None:
    """The coldest weather in which the installed heaters and source hold every set point.

    None if they hold it in no weather.
    """
    project, loop = design.project, design.loop
    here = project.climate.outdoor_c
    steps = np.arange(math.ceil(2 * (OUTDOOR.low - here)), 2 * (OUTDOOR.high - here))
    outdoors = here + steps / 2
    short = np.zeros(outdoors.shape, bool)
    heat = heat_capacity.hose_conductance(design, design.modules) * (
        project.coolant.supply_c - outdoors
    )
    for alike in design.alike:
        room = alike[0].model.room.under(Conditions.of(project.climate, outdoors))
        balance = under_thermostat(room, alike[0].model.heating, alike[0].fitting_counts)
        short |= (balance.air < room.indoor - 0.02) & (not alike[0].module.is_unheated)
        heat = heat + len(alike) * balance.from_loop.value
    limits = {
        "heaters": short,
        "source": (heat > loop.source.capacity_w) & (loop.flow_kg_s > 0),
        "freezing": (outdoors < loop.freezing_c) & (loop.flow_kg_s > 0),
    }
    held = np.flatnonzero(~np.any(list(limits.values()), axis=0))
    if not held.size:
        return None
    reasons = (name for name, passed in limits.items() if held[0] and passed[held[0] - 1])
    return Coldest(float(outdoors[held[0]]), next(reasons, "range"))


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
        (tilt, _in_room(module, replace(film, cosine=mean_cosine(tilt)), group.emission.liquid))
        for tilt in range(0, 91, 10)
    ]


def output_against_supply(
    module: ModuleDesign, group: HeaterDesign
) -> list[tuple[float, HeaterOutput]]:
    film = group.film
    if film is None:
        return []
    feed, top = group.feed, max(film.heater.film_limit_c, group.feed.supply_c)
    low = min(module.module.indoor_c + feed.drop_k + 5, feed.supply_c)
    supplies = (low + (min(top, 100.0) - low) * step / 8 for step in range(9))
    return [
        (s, _in_room(module, film, group.emission.liquid + s - feed.supply_c)) for s in supplies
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
