"""The [resources] table: what the team can carry, supply and rig, and what it owns already."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from .. import units as u
from ..language import N_, Message
from ..problems import Problem
from .fields import ASSUMED, REQUIRED, Table, field
from .kinds import Count, Number, Text, choice_key

LIMIT_KEYS = ("payload_kg", "volume_m3", "fuel_l_day", "electric_kw", "rig_h")


def _task(minutes: float, label: str, help: str = "") -> Any:
    return field(minutes, label, Number(u.MINUTE, 0, 2000), help, origin=ASSUMED)


class TaskMinutes(Table):
    """For one person: a task that takes two people 10 minutes counts as 20."""

    unload: float = _task(4.0, N_("Unload and carry 100 kg"))
    liner: float = _task(1.0, N_("Hang 1 m² of liner"))
    floor: float = _task(2.0, N_("Lay 1 m² of floor"))
    heater: float = _task(8.0, N_("Mount a panel or radiator"))
    fitting: float = _task(4.0, N_("Fit a guard, foil or frame"))
    air_heater: float = _task(45.0, N_("Set up an air heater or stove"), N_("With its ducts."))
    fan: float = _task(15.0, N_("Fit a ventilation fan"))
    hose: float = _task(0.5, N_("Lay 1 m of hose, sleeve or cable"))
    joint: float = _task(2.0, N_("Make and check a hose joint"))
    valve: float = _task(10.0, N_("Fit and set a control valve"))
    source: float = _task(120.0, N_("Set up a boiler"), N_("Or any other unit of the source."))
    pump: float = _task(90.0, N_("Set up the pump and tank"))
    generator: float = _task(30.0, N_("Set up a generator or distribution board"))
    fill: float = _task(0.3, N_("Mix, fill and vent 1 L of liquid"))


class ItemEntry(Table):
    """What the user knows of a line of the packing list."""

    code: str = field(
        REQUIRED,
        N_("Item code"),
        Text(200, 1),
        N_("As in the packing list. A code without its size covers every size."),
    )
    have: float | None = field(
        None,
        N_("Have"),
        Number(u.PLAIN, 0, 1e6),
        N_(
            "In pieces, m, m² or L, as in the packing list. Enter heaters as the stock of their "
            "type."
        ),
    )
    price: float | None = field(
        None, N_("Price"), Number(u.PLAIN, 0, 1e9), N_("Of one piece, m, m² or L.")
    )


def _limit(label: str, unit: u.Unit, low: float, high: float, help: str) -> Any:
    return field(None, label, Number(unit, low, high), help, empty=N_("no limit"))


class Resources(Table):
    payload_kg: float | None = _limit(
        N_("Payload"),
        u.KILOGRAM,
        1,
        1e7,
        N_("For the whole packing list: heating kit, the shelters' fabric and the fuel in store."),
    )
    volume_m3: float | None = _limit(
        N_("Load space"), u.CUBIC_METRE, 0.01, 1e5, N_("For the whole packing list.")
    )
    fuel_l_day: float | None = _limit(
        N_("Diesel a day"), u.LITRE_PER_DAY, 0, 1e6, N_("For heating, on the design day.")
    )
    electric_kw: float | None = _limit(
        N_("Electric power"),
        u.GENERATOR_KILOWATT,
        0,
        1e5,
        N_("For heating and ventilation, with everything on. A 10 kVA generator gives 8 kW."),
    )
    crew: int = field(
        4, N_("Crew"), Count(1, 500), N_("The people who install the heating."), origin=ASSUMED
    )
    rig_h: float | None = _limit(
        N_("Time to rig"), u.HOUR, 0.1, 2000, N_("Working hours, with the shelters already up.")
    )
    stay_days: float = field(
        30.0,
        N_("Days of the stay"),
        Number(u.PLAIN, 1, 3650),
        N_("Proposals compare the equipment and the fuel for this many design days."),
        origin=ASSUMED,
    )
    pallet_kg: float = field(
        750.0, N_("Mass on one pallet"), Number(u.KILOGRAM, 10, 5000), origin=ASSUMED, more=True
    )
    pallet_m3: float = field(
        1.5,
        N_("Volume on one pallet"),
        Number(u.CUBIC_METRE, 0.1, 20),
        N_("A EUR pallet of 1.2 × 0.8 m, stacked about 1.6 m high."),
        origin=ASSUMED,
        more=True,
    )
    currency: str = field("", N_("Currency"), Text(12), N_("Printed after costs."), more=True)
    minutes: TaskMinutes = field(TaskMinutes, N_("Minutes of work for one person"))
    items: tuple[ItemEntry, ...] = field((), N_("Items owned, and prices"))

    def conflicts(self) -> Iterator[Problem]:
        seen = Counter[str]()
        for at, entry in enumerate(self.items):
            seen[code := choice_key(entry.code)] += 1
            if seen[code] == 2:
                message = Message("The code {code} is entered twice.", code=entry.code)
                yield Problem(message, ("items", at, "code"))
