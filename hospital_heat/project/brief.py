"""The brief: what is known before a hospital is laid out. It is not saved; its project is."""

from collections.abc import Iterator

from .. import units as u
from ..language import N_, Message
from ..problems import Problem
from .catalogue import CORRIDOR, ENVELOPES, FLOORS, ROOM_USES, SHELTERS, STRUCTURES, USUAL_SHELTER
from .fields import REQUIRED, Table, field, specs
from .heater import Heater
from .kinds import Choice, Count, Number, Text
from .resources import Resources
from .shelter import Shelter
from .site import Climate

BRIEF_SHELTERS = {shelter.label: shelter for shelter in (*SHELTERS, *STRUCTURES)}
KIT_KINDS = {
    "film": N_("Panels"),
    "air": N_("Air heaters"),
    "stove": N_("Wood stoves"),
    "rated": N_("Electric heaters"),
}
CORRIDORS = {"use": "general", "shelter": CORRIDOR.label}
_SHELTER = Choice({label: label for label in BRIEF_SHELTERS})
_OF_A_PANEL = specs(Heater)
_OF_A_SHELTER = specs(Shelter)


def counts_beds(use: str) -> bool:
    """Other kinds of room are asked for by the shelter, and a theatre gets one table."""
    return ROOM_USES[use].patients and not ROOM_USES[use].surgery


def room_label(use: str, shelter: str) -> str:
    """A corridor has no use of its own to be named by."""
    return shelter if {"use": use, "shelter": shelter} == CORRIDORS else ROOM_USES[use].label


class Rooms(Table):
    """Rooms of one use, in one kind of shelter."""

    use: str = field(REQUIRED, N_("Use"), Choice({k: use.label for k, use in ROOM_USES.items()}))
    count: int = field(0, N_("Quantity"), Count(0, 300))
    shelter: str = field(USUAL_SHELTER.label, N_("Shelter"), _SHELTER)
    length_m: float | None = field(None, N_("Length"), _OF_A_SHELTER["length_m"].kind)
    width_m: float | None = field(None, N_("Width"), _OF_A_SHELTER["width_m"].kind)


class Kit(Table):
    """Heaters of one type that are in stock."""

    kind: str = field(REQUIRED, N_("Kind"), Choice(KIT_KINDS))
    count: int = field(0, N_("In stock"), _OF_A_PANEL["stock"].kind)
    output_kw: float | None = field(None, N_("Rated output"), Number(u.KILOWATT, 0.1, 200))
    length_m: float | None = field(None, N_("Length"), Number(u.METRE, 0.5, 6))
    height_m: float | None = field(None, N_("Height"), Number(u.METRE, 0.2, 1.5))
    channel_pitch_mm: float | None = field(
        None, N_("Channel pitch"), _OF_A_PANEL["channel_pitch_mm"].kind
    )
    passes: int | None = field(None, N_("Passes"), _OF_A_PANEL["passes"].kind)


class Brief(Table):
    name: str = field("", N_("Project name"), Text())
    climate: Climate = field(Climate, N_("Climate"))
    stay_days: int | None = field(None, N_("Length of the stay, in days from today"), Count(1, 365))
    envelope: str = field(
        "insulated-liner",
        N_("Walls and roof of tents"),
        Choice({key: fabric.label for key, fabric in ENVELOPES.items()}),
    )
    floor: str = field(
        "boards", N_("Floor of tents"), Choice({key: each.label for key, each in FLOORS.items()})
    )
    rooms: tuple[Rooms, ...] = field((), N_("Rooms"))
    kit: tuple[Kit, ...] = field((), N_("Equipment in stock"))
    resources: Resources = field(Resources, N_("Resources"))

    def conflicts(self) -> Iterator[Problem]:
        if not self.climate.typed("outdoor_c"):
            message = Message("Search for the place, or enter the outdoor temperature.")
            yield Problem(message, ("climate", "outdoor_c"))
        if not any(rooms.count for rooms in self.rooms):
            yield Problem(Message("Enter a number of beds or rooms."), ("rooms", 0, "count"))
