"""A design under other conditions, for charts: weather, tilt, supply and liquid."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..balance.heaters import FilmPanel, HeaterOutput, SupplyConditions, settle
from ..physics.convection import mean_cosine
from ..physics.duct_flow import liquid_alpha
from ..project.editing import Change, data_of, edit
from ..project.model import Project, parse
from ..project.module import Module
from ..project.site import METHODS, OUTDOOR, Coolant
from ..sizing.channels import fixed_welds
from ..sizing.design import Design
from ..sizing.loop import glycol_for
from ..sizing.results import HeaterDesign, ModuleDesign
from ..sizing.solve import size_unchecked
from .remedies import wanted_count

Curve = tuple[tuple[float, float], ...]


class Coldest(NamedTuple):
    outdoor_c: float
    limit: str
    """What gives out there: heaters, source, freezing, or range if nothing does."""


def _as_built(design: Design) -> Project:
    """Fix what was sized of the panels, so that other weather meets the same hardware."""
    changes: list[Change] = []
    for panel in design.panels:
        changes += fixed_welds(panel.name, panel.search.heater, panel.build)
    return parse(edit(data_of(design.project), changes))


def _as_installed(module: ModuleDesign) -> Module:
    # Copied, not parsed: with its margin, a sized count may be more than a file can hold.
    groups = tuple(g.group.model_copy(update={"count": g.count}) for g in module.heaters)
    return module.module.model_copy(update={"heaters": groups})


def _in_weather(project: Project, outdoor_c: float) -> Design:
    climate = project.climate.model_copy(update={"outdoor_c": outdoor_c})
    return size_unchecked(project.model_copy(update={"climate": climate}))


def count_against_outdoor(design: Design) -> Curve:
    """The heaters wanted, with the margin, at every 5 K around the design temperature."""
    project = _as_built(design)
    weathers = (project.climate.outdoor_c + step for step in range(-15, 21, 5))
    counts = (
        (outdoor, wanted_count(_in_weather(project, outdoor)))
        for outdoor in weathers
        if OUTDOOR.low <= outdoor <= OUTDOOR.high
    )
    return tuple((outdoor, count) for outdoor, count in counts if count is not None)


def coldest_held(design: Design) -> Coldest | None:
    """The coldest weather in which the installed heaters and source hold every set point.

    The ground stays at its design temperature. None if they hold it in no weather.
    """
    modules = tuple(_as_installed(module) for module in design.modules)
    project = _as_built(design).model_copy(update={"modules": modules})

    def limit_at(outdoor_c: float) -> str:
        other = _in_weather(project, outdoor_c)
        if any(module.is_short for module in other.modules):
            return "heaters"
        if other.loop.source_w > design.loop.source.capacity_w:
            return "source"
        return "freezing" if design.loop.flow_kg_s and outdoor_c < design.loop.freezing_c else ""

    # Half-degree steps out from the design temperature, doubling, then halving back.
    here = project.climate.outdoor_c
    lowest, highest = math.ceil(2 * (OUTDOOR.low - here)), math.floor(2 * (OUTDOOR.high - here))
    limit, cold, warm, stride = limit_at(here), 0, 0, 16
    if limit:
        while True:
            warm = min(highest, cold + stride)
            if not (found := limit_at(here + warm / 2)):
                break
            if warm == highest:
                return None
            limit, cold, stride = found, warm, 2 * stride
    while not limit:
        if cold == lowest:
            return Coldest(here + cold / 2, "range")
        warm, cold, stride = cold, max(lowest, cold - stride), 2 * stride
        limit = limit_at(here + cold / 2)
    while warm - cold > 1:
        middle = (warm + cold) // 2
        if found := limit_at(here + middle / 2):
            limit, cold = found, middle
        else:
            warm = middle
    return Coldest(here + warm / 2, limit)


def _in_room(module: ModuleDesign, film: FilmPanel) -> HeaterOutput:
    return settle(film, module.demand.balance.air, module.demand.balance.radiance)


def output_against_tilt(
    module: ModuleDesign, group: HeaterDesign
) -> list[tuple[float, HeaterOutput]]:
    """One panel in the room as it is at the design point."""
    film = group.film
    if film is None or film.group.mount == "floor":
        return []
    return [
        (tilt, _in_room(module, replace(film, cosine=mean_cosine(tilt))))
        for tilt in range(0, 91, 10)
    ]


def output_against_supply(
    module: ModuleDesign, group: HeaterDesign
) -> list[tuple[float, HeaterOutput]]:
    film = group.film
    if film is None:
        return []
    feed, top = film.feed, max(film.heater.film_limit_c, film.feed.supply_c)
    low = min(module.module.indoor_c + feed.drop_k + 5, feed.supply_c)
    supplies = (low + (min(top, 100.0) - low) * step / 8 for step in range(9))
    return [
        (s, _in_room(module, replace(film, feed=SupplyConditions(feed.coolant, s, feed.drop_k))))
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
