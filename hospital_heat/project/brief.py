"""The brief: what is known before a hospital is laid out. It is not saved; its project is."""

from collections.abc import Iterator

from .. import units as u
from ..language import N_, Message
from ..problems import Problem
from .catalogue import (
    AIR_HEATERS,
    ENVELOPES,
    FLOORS,
    ROOM_USES,
    SHELTERS,
    STRUCTURES,
    USUAL_SHELTER,
)
from .fields import REQUIRED, Table, field, specs
from .heater import Heater
from .kinds import Choice, Count, Number, Text
from .site import Climate

BRIEF_SHELTERS = {shelter.label: shelter for shelter in (*SHELTERS, *STRUCTURES)}
BRIEF_AIR_HEATERS = {heater.label: heater for heater in AIR_HEATERS}
_SHELTER = Choice({label: label for label in BRIEF_SHELTERS})
_OF_A_PANEL = specs(Heater)
_STOCK = _OF_A_PANEL["stock"].kind


def counts_beds(use: str) -> bool:
    """Other kinds of room are asked for by the shelter, and a theatre gets one table."""
    return ROOM_USES[use].patients and not ROOM_USES[use].surgery


class Rooms(Table):
    """All the rooms of one use."""

    use: str = field(REQUIRED, N_("Use"), Choice({k: use.label for k, use in ROOM_USES.items()}))
    count: int = field(0, N_("Count"), Count(0, 300))
    shelter: str | None = field(None, N_("Shelter"), _SHELTER, empty=N_("The usual shelter"))


class Brief(Table):
    name: str = field("", N_("Project name"), Text())
    climate: Climate = field(Climate, N_("Climate"))
    stay_days: int | None = field(None, N_("Stay, in days from today"), Count(1, 365))
    shelter: str = field(USUAL_SHELTER.label, N_("Usual shelter"), _SHELTER)
    envelope: str = field(
        "insulated-liner",
        N_("Walls and roof of tents"),
        Choice({key: fabric.label for key, fabric in ENVELOPES.items()}),
    )
    floor: str = field(
        "boards", N_("Floor of tents"), Choice({key: each.label for key, each in FLOORS.items()})
    )
    rooms: tuple[Rooms, ...] = field((), N_("Rooms"))
    panels: int = field(0, N_("Panels owned"), _STOCK)
    panel_length_m: float | None = field(None, N_("Their length"), Number(u.METRE, 0.5, 6))
    panel_height_m: float | None = field(None, N_("Their height"), Number(u.METRE, 0.2, 1.5))
    panel_pitch_mm: float | None = field(
        None, N_("Channel pitch"), _OF_A_PANEL["channel_pitch_mm"].kind
    )
    panel_passes: int | None = field(None, N_("Passes"), _OF_A_PANEL["passes"].kind)
    air_heaters: int = field(0, N_("Air heaters owned"), _STOCK)
    air_heater: str = field(
        "Indirect air heater, 15 kW",
        N_("Their type"),
        Choice({label: label for label in BRIEF_AIR_HEATERS}),
    )

    def conflicts(self) -> Iterator[Problem]:
        if not self.climate.typed("outdoor_c"):
            message = Message("Find the place and choose it, or type the outdoor temperature.")
            yield Problem(message, ("climate", "outdoor_c"))
        if not any(rooms.count for rooms in self.rooms):
            yield Problem(Message("Give a number of beds or rooms."), ("rooms", 0, "count"))
