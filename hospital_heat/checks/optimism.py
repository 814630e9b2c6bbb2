"""Optimistic inputs: outside the usual range, or physically impossible."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from .. import units as u
from ..language import Message
from ..problems import KeyPath
from ..project.fields import Table, specs
from ..project.heater import Heater
from ..project.kinds import Number
from ..project.module import Module
from ..sizing.design import Design
from ..sizing.ducts import usual_bore_mm
from ..sizing.finding import Finding
from ..sizing.plant_loss import plant_conductance
from ..sizing.results import ModuleDesign


class PlausibleRange(NamedTuple):
    """The range that needs no evidence. It is bounded only on the optimistic side."""

    low: float = -math.inf
    high: float = math.inf


Ranges = dict[str, PlausibleRange]

# All are assumed, and lie well beyond the defaults and the catalogues.
RESISTANCE = PlausibleRange(high=4.0)
LAYER = {"conductivity_w_mk": PlausibleRange(0.018), "resistance_m2k_w": RESISTANCE}
OPENING = {"resistance_m2k_w": PlausibleRange(high=2.0)}
FILM = {
    "emissivity": PlausibleRange(high=0.97),
    "foil_emissivity": PlausibleRange(0.04),
    "film_mm": PlausibleRange(0.2),
    "weld_mm": PlausibleRange(2.0),
}
LOOP = {
    "hose_credit": PlausibleRange(high=0.75),
    "hose_slack": PlausibleRange(0.05),
    "hose_wall_mm": PlausibleRange(1.5),
    "insulation_w_mk": PlausibleRange(0.02),
    "shut_off_ratio": PlausibleRange(1.1),
    "tail_m": PlausibleRange(1.0),
    "tank_reserve": PlausibleRange(0.1),
}
SOURCE = {
    "fuel_days": PlausibleRange(1.0),
    "fuel_kwh_l": PlausibleRange(high=11.0),
    "generator_efficiency": PlausibleRange(high=0.45),
    "generator_reserve": PlausibleRange(0.1),
}
BURNER_EFFICIENCY = 0.95
RATED_ALTITUDE_M = 3000.0
LEAST_STATION_MARGIN_K = 3.0
MILD_TEN_YEAR_K = 2.0
"""Over the design temperature."""
WARM_GROUND_K = 10.0
"""Over the air, or over freezing point if the air is colder."""
LEAST_HEIGHT_M = 1.0
SHORTEST_BED_M = 0.6
SHARE_KEYS = ("stratification", "duct_leak",
              "humidity", "hose_credit", "hose_slack", "tank_reserve", "duct_loss", "efficiency",
              "generator_efficiency", "generator_reserve", "cold_start_share")  # fmt: skip
_HEMISPHERE = (18 * math.pi) ** (1 / 3)
"""Its area over its volume to the power 2/3. No shelter on the ground has less."""


def shown(table: Table, key: str, value: float) -> u.Amount:
    """In the unit of this field."""
    kind = specs(type(table))[key].kind
    if key in SHARE_KEYS:
        return u.PERCENT(100 * value)
    return (kind.unit if isinstance(kind, Number) else u.PLAIN)(value)


def _implausible(table: Table, path: KeyPath, ranges: Ranges) -> Iterator[Finding]:
    for key, usual in ranges.items():
        value = getattr(table, key) if table.typed(key) and table.applies(key) else None
        if value is not None and not usual.low <= value <= usual.high:
            text = Message(
                '"{field}" is {value}, and the design relies on this. The usual range is assumed '
                "to end at {usual}. Check the value against a measurement or the maker's data.",
                field=Message(specs(type(table))[key].label),
                value=shown(table, key, value),
                usual=shown(table, key, usual.low if value < usual.low else usual.high),
            )
            yield Finding("optimistic-input", "warning", text, (*path, key))


def project_optimism(design: Design) -> Iterator[Finding]:
    project, climate = design.project, design.project.climate
    weather = {"ground_c": PlausibleRange(high=max(0.0, climate.outdoor_c) + WARM_GROUND_K)}
    exposed = any(module.setting == "outdoors" for module in project.modules)
    if climate.sky == "clear" and exposed:  # only a roof keeps the wind off
        weather["wind_m_s"] = PlausibleRange(1.0)
    if climate.basis == "station":
        weather["margin_k"] = PlausibleRange(LEAST_STATION_MARGIN_K)
    weather["ten_year_c"] = PlausibleRange(high=climate.outdoor_c + MILD_TEN_YEAR_K)
    yield from _implausible(climate, ("climate",), weather)
    if design.has_loop:
        estimate = project.loop.model_copy(update={"plant_loss_w_k": None})
        least = PlausibleRange(plant_conductance(estimate, design.loop.installed_w) / 4)
        yield from _implausible(project.loop, ("loop",), LOOP | {"plant_loss_w_k": least})
    if design.panels:
        yield from _implausible(project.limits, ("limits",), {"turn_heads": PlausibleRange(1.0)})
    if design.burns_fuel:
        source = SOURCE | _altitude(design)
        if project.source.burns and design.has_loop:
            source["efficiency"] = PlausibleRange(high=BURNER_EFFICIENCY)
        yield from _implausible(project.source, ("source",), source)
    for name, heater in project.heaters.items():
        if any(group.count for group in design.groups_of(name)):
            own = _of_heater(design, heater, ("heaters", name))
            yield from (replace(finding, subjects=(name,)) for finding in own)


def _altitude(design: Design) -> Ranges:
    high_up = design.project.climate.altitude_m > RATED_ALTITUDE_M
    return {"rated_altitude_m": PlausibleRange(high=RATED_ALTITUDE_M)} if high_up else {}


def _of_heater(design: Design, heater: Heater, path: KeyPath) -> Iterator[Finding]:
    ranges = FILM | {"rated_excess_k": PlausibleRange(20.0), "casing_c": PlausibleRange(30.0)}
    if heater.kind == "air":
        heat_w_l_h = 1e3 * design.project.source.fuel_kwh_l
        ranges = _altitude(design) | {
            "duct_loss": PlausibleRange(0.02),
            "duct_leak": PlausibleRange(0.005),
            "duct_mm": PlausibleRange(usual_bore_mm(heater) / 2),
            "electric_w": PlausibleRange(0.004 * heater.output_w),
        }
        if (held_w := heater.full_fuel_l_h * heat_w_l_h) < heater.output_w:
            text = Message(
                "The heater is rated at {output}, but {fuel} of diesel gives only {held}. "
                "Correct its output or its fuel consumption.",
                output=u.KILOWATT(heater.output_w / 1e3),
                fuel=u.LITRE_PER_HOUR(heater.full_fuel_l_h),
                held=u.KILOWATT(held_w / 1e3),
            )
            yield Finding("impossible-input", "error", text, (*path, "fuel_l_h"))
        else:
            ranges["fuel_l_h"] = PlausibleRange(heater.output_w / heat_w_l_h / BURNER_EFFICIENCY)
    yield from _implausible(heater, path, ranges)


def module_optimism(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    given, here = module.module, ("modules", module.index)
    if given.is_unheated:
        return
    ranges = {
        "envelope_m2k_w": RESISTANCE,
        "roof_m2k_w": RESISTANCE,
        "floor_m2k_w": RESISTANCE,
        "humidity": PlausibleRange(0.15),
        "stratification": PlausibleRange(0.01),
        "volume_m3": PlausibleRange(LEAST_HEIGHT_M * given.floor_area_m2),
    }
    if given.people:
        ranges["person_w"] = PlausibleRange(high=120.0)
    if given.air_changes_per_h is None:
        default = specs(Module)["leakage_cm2_m2"].default_beside(vars(given))[0]
        ranges["leakage_cm2_m2"] = PlausibleRange(default / 2)
    yield from _implausible(given, here, ranges)
    lists = {"layers": LAYER, "roof_layers": LAYER, "floor_layers": LAYER, "openings": OPENING}
    for key, usual in lists.items():
        for index, table in enumerate(getattr(given, key)):
            yield from _implausible(table, (*here, key, index), usual)
    for index, zone in enumerate(given.keep_clear):
        if zone.kind == "bed":
            longer = "length_m" if zone.length_m > zone.width_m else "width_m"
            yield from _implausible(
                zone, (*here, "keep_clear", index), {longer: PlausibleRange(SHORTEST_BED_M)}
            )
    if design.failures_without_backup:
        stores = {"contents_kj_m2k": PlausibleRange(high=100.0)}
        stores |= dict.fromkeys(("envelope_kj_m2k", "floor_kj_m2k"), PlausibleRange(high=500.0))
        yield from _implausible(given.mass, (*here, "mass"), stores)
    yield from _envelope_too_small(given, here)


def _envelope_too_small(module: Module, here: KeyPath) -> Iterator[Finding]:
    skin, least = module.gross_wall_m2 + module.roof_m2, _HEMISPHERE * module.volume_m3 ** (2 / 3)
    if module.shape == "custom" and skin < 0.99 * least:
        text = Message(
            "Walls and roof of {area} cannot enclose {volume}: even a dome needs {least}. "
            "Correct the areas or the volume.",
            area=u.SQUARE_METRE(skin),
            volume=u.CUBIC_METRE(module.volume_m3),
            least=u.SQUARE_METRE(least),
        )
        yield Finding("impossible-input", "error", text, (*here, "wall_area_m2"))
