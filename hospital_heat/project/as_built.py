"""The [built] tables, which locking writes: every hose as it was cut, and the pump."""

from collections.abc import Iterator
from typing import Any

from .. import units as u
from ..language import N_, Message
from ..physics.coolant import HOTTEST_C
from ..problems import Problem
from .fields import REQUIRED, Table, field
from .kinds import Choice, Count, Number, Series, Text

ROLES = {
    "supply-main": N_("Supply main"),
    "return-main": N_("Return main"),
    "supply-tail": N_("Supply tail"),
    "return-tail": N_("Return tail"),
    "link": N_("Link"),
}
PIPING_KINDS = {"manifold": N_("Manifold"), "ring": N_("Ring")}
HEATER_NUMBERS = Series(Count(1, 100_000), 10_000)
_INDICES = Series(Count(0, 100_000), 10_000)
_POINTS = Series(Number(u.METRE, -10_000, 10_000), 30_000)
_LENGTH = Number(u.METRE, 0, 100_000)
_BORE = Number(u.BORE, 1, 500, whole=True)
_FLOW = Number(u.KILOGRAM_PER_SECOND, 1e-9, 1e6)


def by_lock() -> Any:
    """Declares the list of a table's keys that locking filled in, and unlocking removes."""
    return field((), N_("Filled in when the design is locked"), Series(Text(40), 20))


class BuiltHose(Table):
    role: str = field(REQUIRED, N_("Role"), Choice(ROLES))
    length_m: float = field(REQUIRED, N_("Length"), _LENGTH)
    bore_mm: int = field(REQUIRED, N_("Bore"), _BORE)
    sleeve_mm: float = field(0.0, N_("Sleeve"), Number(u.MILLIMETRE, 0, 100))
    route: tuple[float, ...] = field((), N_("Route"), _POINTS, N_("x, y and height of each bend."))
    lane: int = field(
        0,
        N_("Lane"),
        Count(0, 100_000),
        N_("Its position among hoses that are drawn side by side."),
    )


class BuiltString(Table):
    heaters: tuple[int, ...] = field(
        REQUIRED, N_("Heaters"), HEATER_NUMBERS, N_("Their numbers, in the order of flow.")
    )
    far_inlets: tuple[int, ...] = field(
        (), N_("Fed at the far end"), HEATER_NUMBERS, N_("The numbers of those heaters.")
    )
    hoses: tuple[int, ...] = field(
        REQUIRED, N_("Hoses"), _INDICES, N_("From manifold to manifold, counted from 0.")
    )
    flow_kg_s: float = field(REQUIRED, N_("Flow"), _FLOW, N_("The flow to which its valve is set."))


class BuiltEconomizer(Table):
    pitch_mm: float = field(REQUIRED, N_("Channel pitch"), Number(u.MILLIMETRE, 2, 300))
    length_m: float = field(REQUIRED, N_("Length"), Number(u.METRE, 0.1, 20))
    channels: int = field(REQUIRED, N_("Channels in a section"), Count(1, 100_000))
    sections: int = field(REQUIRED, N_("Sections"), Count(1, 100_000))


class BuiltBranch(Table):
    piping: str = field("manifold", N_("Piping"), Choice(PIPING_KINDS))
    mains: tuple[int, ...] = field(
        (), N_("Outdoor hoses"), _INDICES, N_("Its route from the source, counted from 0.")
    )
    flow_kg_s: float | None = field(None, N_("Flow"), _FLOW, N_("Including any bypass."))
    manifold: tuple[float, ...] = field((), N_("Manifold"), _POINTS)
    vents: tuple[float, ...] = field((), N_("Vents"), _POINTS)
    drains: tuple[float, ...] = field((), N_("Drains"), _POINTS)
    strings: tuple[BuiltString, ...] = field((), N_("Strings"))
    hoses: tuple[BuiltHose, ...] = field((), N_("Hoses"))
    economizer: BuiltEconomizer | None = field(None, N_("Film economizer"))

    def conflicts(self) -> Iterator[Problem]:
        used = {hose for string in self.strings for hose in string.hoses}
        if used != set(range(len(self.hoses))) or (self.strings and not self.mains):
            yield Problem(damaged(), ("hoses",))
            return
        numbers = [number for string in self.strings for number in string.heaters]
        for index, string in enumerate(self.strings):
            feeding = sum(self.hoses[at].role in ("supply-tail", "link") for at in string.hoses)
            if not 0 < feeding == len(string.heaters) or len(set(numbers)) < len(numbers):
                yield Problem(damaged(), ("strings", index, "heaters"))
                return


class BuiltMain(Table):
    """A supply and a return hose outdoors."""

    length_m: float = field(REQUIRED, N_("Length"), _LENGTH, N_("One way."))
    bore_mm: int = field(REQUIRED, N_("Bore"), _BORE)
    route: tuple[float, ...] = field((), N_("Route"), _POINTS, N_("East and north of each bend."))


class Built(Table):
    pump_head_kpa: float | None = field(
        None, N_("Pump head"), Number(u.KILOPASCAL, 0, 1e6), N_("At the flow of all strings.")
    )
    return_c: float | None = field(
        None,
        N_("Return temperature"),
        Number(u.CELSIUS, 0, HOTTEST_C),
        N_("The flows were set for it."),
    )
    generator_kva: float | None = field(
        None, N_("Generator"), Number(u.KILOVOLT_AMPERE, 0, 1e9), N_("0 if none was packed.")
    )
    exchanger_kw: float | None = field(
        None, N_("Generator heat exchanger"), Number(u.KILOWATT, 0, 1e6)
    )
    link_m: float | None = field(None, N_("Hose to the generator"), _LENGTH, N_("One way."))
    mains: tuple[BuiltMain, ...] = field((), N_("Outdoor hoses"))


def damaged() -> Message:
    return Message(
        "These hoses no longer connect as they did when the design was locked. To remove a "
        "heater, list it in out_of_service. To start a new design, remove every table named "
        "built."
    )


def points(flat: tuple[float, ...], size: int) -> tuple[Any, ...]:
    """
    >>> points((1, 2, 3, 4), 2)
    ((1, 2), (3, 4))
    """
    return tuple(zip(*[iter(flat)] * size, strict=False))
