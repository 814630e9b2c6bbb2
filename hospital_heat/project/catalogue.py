"""Built-in fabrics, room presets, shelters and heat sources.

Saved projects refer to the fabrics and presets by name, so their figures must never change.
All are generic and assumed, unless an origin is given.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ..language import N_
from .fields import ASSUMED

NESENCHUK = N_("Nesenchuk and Kachar")
ASHRAE_170 = N_("ASHRAE 170, at second hand")


@dataclass(frozen=True)
class Fabric:
    label: str
    resistance_m2k_w: float
    capacity_kj_m2k: float


ENVELOPES = {
    "single-skin": Fabric(N_("Single skin"), 0.005, 0.8),
    "liner": Fabric(N_("Skin and liner"), 0.18, 1.2),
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


ROOM_USES = {
    "general": RoomUse(N_("General"), 18.0, 1.0, ASSUMED),
    "ward": RoomUse(N_("Ward"), 21.0, 2.0, ASHRAE_170),
    "intensive-care": RoomUse(N_("Intensive care"), 22.0, 2.0, ASSUMED),
    "operating-room": RoomUse(N_("Operating room"), 22.0, 4.0, ASSUMED),
    "nursery": RoomUse(N_("Nursery"), 22.0, 2.0, ASHRAE_170),
    "triage": RoomUse(N_("Triage"), 21.0, 3.0, ASSUMED),
    "staff": RoomUse(N_("Staff room"), 18.0, 1.0, ASSUMED),
}


@dataclass(frozen=True)
class Preset:
    """Values that are copied into a table, so that the project carries them."""

    label: str
    values: Mapping[str, object]


def _tent(length: float, width: float, eave: float, ridge: float) -> dict[str, object]:
    return {"shape": "gable", "length_m": length, "width_m": width, "eave_m": eave,
            "ridge_m": ridge, "envelope": "insulated-liner", "floor": "boards"}  # fmt: skip


def _inflatable(length: float, width: float, ridge: float) -> dict[str, object]:
    return {"shape": "arch", "length_m": length, "width_m": width, "ridge_m": ridge,
            "envelope": "insulated-liner", "floor": "boards"}  # fmt: skip


def _container(width: float) -> dict[str, object]:
    return {"shape": "box", "length_m": 5.9, "width_m": width, "eave_m": 2.4,
            "envelope": "sandwich-panel", "floor": "sandwich-panel"}  # fmt: skip


SHELTERS = (
    Preset(N_("Frame tent, small"), _tent(5, 4, 1.9, 2.7)),
    Preset(N_("Frame tent, medium"), _tent(7, 5, 1.9, 2.9)),
    Preset(N_("Frame tent, large"), _tent(10, 6, 2.0, 3.2)),
    Preset(N_("Inflatable tent, small"), _inflatable(5.5, 5, 2.6)),
    Preset(N_("Inflatable tent, medium"), _inflatable(7.5, 5.5, 2.8)),
    Preset(N_("Inflatable tent, large"), _inflatable(10, 6, 3.0)),
    Preset(N_("Container, 20 ft"), _container(2.3)),
    Preset(N_("Container, expandable on one side"), _container(4.3)),
    Preset(N_("Container, expandable on both sides"), _container(6.3)),
)

SOURCES = (
    Preset(N_("Vortex generator VTG-2.2"), {"kind": "vortex"}),
    Preset(N_("Electric boiler, 9 kW"), {"kind": "electric"}),
    Preset(N_("Electric boiler, 24 kW"), {"kind": "electric", "unit_input_kw": 24}),
    Preset(N_("Diesel boiler, 15 kW"), {"kind": "diesel", "unit_input_kw": 15}),
    Preset(N_("Diesel boiler, 35 kW"), {"kind": "diesel"}),
)

HOSE_BORES_MM = (10, 13, 16, 19, 25, 32, 38, 50, 63, 75, 100)
