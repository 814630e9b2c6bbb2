"""Built-in fabrics, room presets, shelters and heat sources.

Saved projects refer to the fabrics and presets by name, so their figures must never change.
All are generic and assumed, unless an origin is given.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ..language import N_
from .fields import ASSUMED

NESENCHUK = N_("Nesenchuk and Kachar")
ASHRAE_170 = N_("ASHRAE 170, from a secondary source")


@dataclass(frozen=True)
class Fabric:
    label: str
    resistance_m2k_w: float
    capacity_kj_m2k: float


ENVELOPES = {
    "single-skin": Fabric(N_("Single skin"), 0.005, 0.8),
    "liner": Fabric(N_("Thin liner"), 0.18, 1.2),
    "insulated-liner": Fabric(N_("Insulated liner"), 0.7, 2.0),
    "thick-liner": Fabric(N_("Thick insulated liner"), 1.3, 2.8),
    "sandwich-panel": Fabric(N_("Sandwich panel"), 2.0, 7.0),
}
FLOORS = {
    "groundsheet": Fabric(N_("Groundsheet"), 0.01, 1.0),
    "boards": Fabric(N_("Boards or tiles"), 0.2, 12.0),
    "insulated": Fabric(N_("Insulated floor"), 0.7, 13.0),
    "sandwich-panel": Fabric(N_("Sandwich panel"), 2.0, 18.0),
}


@dataclass(frozen=True)
class RoomUse:
    label: str
    indoor_c: float
    air_changes_per_h: float
    origin: str
    air_origin: str = ASSUMED
    patients: bool = False
    surgery: bool = False
    """Its beds are tables, with room all round."""


ROOM_USES = {
    "general": RoomUse(N_("General"), 18.0, 1.0, ASSUMED),
    "ward": RoomUse(N_("Ward"), 21.0, 2.0, ASHRAE_170, ASHRAE_170, patients=True),
    "intensive-care": RoomUse(N_("Intensive care"), 22.0, 2.0, ASSUMED, patients=True),
    "operating-room": RoomUse(
        N_("Operating room"), 22.0, 4.0, ASSUMED, patients=True, surgery=True
    ),
    "trauma-theatre": RoomUse(
        N_("Trauma theatre"),
        29.4,
        4.0,
        N_("UW Health, one trauma centre's guideline"),
        patients=True,
        surgery=True,
    ),
    "nursery": RoomUse(N_("Nursery"), 22.0, 2.0, ASHRAE_170, ASHRAE_170, patients=True),
    "triage": RoomUse(N_("Triage"), 21.0, 3.0, ASSUMED, patients=True),
    "pharmacy": RoomUse(
        N_("Pharmacy"), 20.0, 1.0, N_("the middle of the MSF catalogue's 15–25 °C")
    ),
    "staff": RoomUse(N_("Staff room"), 18.0, 1.0, ASSUMED),
}


@dataclass(frozen=True)
class Preset:
    """Values that are copied into a table, so that the project carries them."""

    label: str
    values: Mapping[str, object]
    source: str = ""
    """Where the figures come from, and which are assumed. Empty for the user's own."""


GENERIC = N_("generic, assumed")
SECOND_HAND = N_("from a secondary source")
FABRICS_ASSUMED = N_("Walls, roof and floor are assumed for every shelter. Check them.")
_HEIGHTS_UNSEEN = N_("from a secondary source; heights assumed")
_LINED = {"envelope": "insulated-liner", "floor": "boards"}
# A named tent is entered as it is shipped, since a liner that is not there would undersize it.
_BARE = {"envelope": "single-skin", "floor": "groundsheet"}


def _tent(
    length: float, width: float, eave: float, ridge: float, fabric: Mapping[str, str] = _LINED
) -> dict[str, object]:
    return {"shape": "gable", "length_m": length, "width_m": width, "eave_m": eave,
            "ridge_m": ridge, **fabric}  # fmt: skip


def _inflatable(
    length: float, width: float, ridge: float, fabric: Mapping[str, str] = _LINED
) -> dict[str, object]:
    return {"shape": "arch", "length_m": length, "width_m": width, "ridge_m": ridge, **fabric}


def _container(length: float, width: float, height: float) -> dict[str, object]:
    return {"shape": "box", "length_m": length, "width_m": width, "eave_m": height,
            "envelope": "sandwich-panel", "floor": "sandwich-panel"}  # fmt: skip


USUAL_SHELTER = Preset(N_("Frame tent, 35 m²"), _tent(7, 5, 1.9, 2.9), GENERIC)
CORRIDOR = Preset(N_("Corridor tent"), _tent(6, 2.4, 2.0, 2.5), GENERIC)
SHELTERS = (
    Preset(N_("Frame tent, 24 m²"), _tent(6, 4, 1.9, 2.7), GENERIC),
    USUAL_SHELTER,
    Preset(N_("Frame tent, 42 m²"), _tent(7, 6, 2.0, 3.2), GENERIC),
    Preset(N_("Frame tent, 48 m²"), _tent(8, 6, 2.0, 3.2), GENERIC),
    Preset(N_("Frame tent, 72 m²"), _tent(12, 6, 2.0, 3.2), GENERIC),
    CORRIDOR,
    Preset(N_("Inflatable tent, small"), _inflatable(5.5, 5, 2.6), GENERIC),
    Preset(N_("Inflatable tent, medium"), _inflatable(7.5, 5.5, 2.8), GENERIC),
    Preset(N_("Inflatable tent, large"), _inflatable(10, 6, 3.0), GENERIC),
    Preset(N_("Container, expandable on one side"), _container(5.9, 4.3, 2.4), GENERIC),
    Preset(N_("Container, expandable on both sides"), _container(5.9, 6.3, 2.4), GENERIC),
    Preset(
        N_("ISO container, 20 ft"),
        _container(5.898, 2.35, 2.392),
        N_("from a secondary source, before lining"),
    ),
    Preset(
        N_("ICRC/IFRC dispensary tent"),
        _tent(5.5, 5, 1.8, 2.5, _BARE),
        N_("Red Cross catalogue, HSHETENT02"),
    ),
    Preset(
        N_("ICRC/IFRC multipurpose tent"),
        _tent(7.5, 6, 2.0, 3.0, _BARE),
        N_("area: Red Cross catalogue, HSHETENT05; sizes assumed"),
    ),
    Preset(N_("MSF inflatable"), _inflatable(12, 8, 4, _BARE), "msf.fr"),
    Preset(N_("SG 20 tent"), _tent(5, 4.74, 1.74, 2.7, _BARE), _HEIGHTS_UNSEEN),
    Preset(N_("SG 30 tent"), _tent(6, 5.64, 1.74, 2.7, _BARE), N_("THW Dortmund, as SG 300")),
    Preset(N_("SG 40 tent"), _tent(8, 5.64, 1.74, 2.7, _BARE), _HEIGHTS_UNSEEN),
    Preset(N_("SG 50 tent"), _tent(10, 5.64, 1.74, 2.7, _BARE), _HEIGHTS_UNSEEN),
    Preset(
        N_("UST-56 tent"),
        _tent(4.65, 4.65, 1.75, 3.5, _BARE),  # the square of its 21.6 m² of floor
        N_("from a secondary source; its hipped roof is treated as a gable"),
    ),
)


def _boiler(label: str, kind: str, input_kw: int, fill_l: int) -> Preset:
    return Preset(label, {"kind": kind, "unit_input_kw": input_kw, "unit_fill_l": fill_l}, GENERIC)


def _layers(**thickness_mm: float) -> list[dict[str, object]]:
    names = (name.replace("_", "-") for name in thickness_mm)
    pairs = zip(names, thickness_mm.values(), strict=True)
    return [{"material": name, "thickness_mm": thickness} for name, thickness in pairs]


def _room(length: float, width: float, height: float, **more: object) -> dict[str, object]:
    return {"shape": "box", "existing": True, "length_m": length, "width_m": width,
            "eave_m": height, **more}  # fmt: skip


def _glazing(count: int, width: float, height: float, sill: float) -> dict[str, object]:
    """Double, in the left wall."""
    return {"kind": "window", "count": count, "width_m": width, "height_m": height,
            "sill_m": sill, "resistance_m2k_w": 0.18}  # fmt: skip


_DOOR = {"kind": "door"}
_BRICK = _layers(plaster=20, brick=510)
STRUCTURES = (
    Preset(
        N_("School gym"),
        _room(
            24, 12, 6, layers=_BRICK, roof_layers=_layers(concrete=120, mineral_wool=60),
            floor_layers=_layers(timber=40, concrete=100),
            openings=[_DOOR, _glazing(6, 2.4, 2.4, 2.8)],
        ),
        GENERIC,
    ),
    Preset(
        N_("Classroom"),
        _room(
            9, 6, 3, layers=_BRICK, roof_layers=_layers(concrete=160, mineral_wool=60),
            floor_layers=_layers(timber=30, concrete=160),
            openings=[_DOOR, _glazing(3, 1.8, 1.8, 0.9)],
        ),
        GENERIC,
    ),
    Preset(
        N_("Basement"),
        _room(
            10, 6, 2.4, setting="basement", depth_m=2.0, layers=_layers(concrete=400),
            roof_layers=_layers(concrete=160, timber=30), floor_layers=_layers(concrete=100),
        ),
        GENERIC,
    ),
    Preset(
        N_("Buried steel tube"),
        {"setting": "buried", "shape": "tube", "length_m": 7.6, "width_m": 2.5, "cover_m": 3.5,
         "layers": _layers(steel=3), "floor": "boards"},
        N_("size and depth from a secondary source; construction assumed"),
    ),
)  # fmt: skip
"""Existing buildings. Every wall is treated as an outer wall, which is conservative."""

SOURCES = (
    Preset(N_("Vortex generator VTG-2.2"), {"kind": "vortex"}, NESENCHUK),
    Preset(N_("Electric boiler, 9 kW"), {"kind": "electric"}, GENERIC),
    Preset(N_("Electric boiler, 24 kW"), {"kind": "electric", "unit_input_kw": 24}, GENERIC),
    _boiler(N_("Electric boiler, 72 kW"), "electric", 72, 20),
    _boiler(N_("Wood boiler, 15 kW"), "wood", 15, 40),
    Preset(N_("Wood boiler, 30 kW"), {"kind": "wood"}, GENERIC),
    _boiler(N_("Wood boiler, 100 kW"), "wood", 100, 230),
    Preset(N_("Diesel boiler, 15 kW"), {"kind": "diesel", "unit_input_kw": 15}, GENERIC),
    Preset(N_("Diesel boiler, 35 kW"), {"kind": "diesel"}, GENERIC),
    _boiler(N_("Diesel boiler, 70 kW"), "diesel", 70, 30),
    _boiler(N_("Diesel boiler, 150 kW"), "diesel", 150, 65),
    _boiler(N_("Diesel boiler, 300 kW"), "diesel", 300, 130),
    Preset(
        N_("Webasto Thermo Pro 90"),
        # 7.6 kW from 0.90 L/h, with 80 W of electricity; 4.9 kg
        {"kind": "diesel", "unit_input_kw": 9.0, "efficiency": 0.844, "burner_share": 0.0089,
         "mass_kg_kw": 0.544, "unit_fill_l": 0.5},
        N_("from a secondary source; fill assumed"),
    ),
)  # fmt: skip


def _air_heater(
    output_w: float, fuel_l_h: float, electric_w: float, mass_kg: float, **more: float
) -> dict[str, object]:
    return {"kind": "air", "output_w": output_w, "fuel_l_h": fuel_l_h, "electric_w": electric_w,
            "mass_kg": mass_kg, **more}  # fmt: skip


# The generic ones burn 0.12 L for each kWh given, as the named ones do.
AIR_HEATERS = (
    Preset(N_("Webasto Air Top 2000 STC"), _air_heater(2000, 0.24, 29, 2.6), SECOND_HAND),
    Preset(
        N_("Webasto Air Top Evo 40"),
        _air_heater(3500, 0.43, 40, 5.9, rated_altitude_m=2200),
        SECOND_HAND,
    ),
    Preset(
        N_("Webasto Air Top Evo 55"),
        _air_heater(5000, 0.61, 95, 5.9, rated_altitude_m=2200),
        SECOND_HAND,
    ),
    Preset(N_("Indirect air heater, 15 kW"), _air_heater(15_000, 1.8, 300, 40), GENERIC),
    Preset(N_("Indirect air heater, 25 kW"), _air_heater(25_000, 3.0, 500, 60), GENERIC),
    Preset(N_("Indirect air heater, 40 kW"), _air_heater(40_000, 4.8, 800, 90), GENERIC),
)

# Their burn rates of 1 and 5 kg/h, at 14.7 MJ/kg and an efficiency of 0.6.
_ARMY_STOVES = N_("burn rate: compancommand.com; the rest assumed")
STOVES = (
    Preset(N_("Folding tent stove"),
           {"kind": "stove", "output_w": 2450, "mass_kg": 8, "length_m": 0.4}, _ARMY_STOVES),
    Preset(N_("Army tent stove"), {"kind": "stove", "output_w": 12_250, "mass_kg": 35},
           _ARMY_STOVES),
)  # fmt: skip

HOSE_BORES_MM = (10, 13, 16, 19, 25, 32, 38, 50, 63, 75, 100)
SLEEVES_MM = (6.0, 9.0, 13.0, 19.0, 25.0, 32.0)
