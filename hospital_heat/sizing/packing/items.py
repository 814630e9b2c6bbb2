"""One line of the packing list."""

import math
import re
from dataclasses import KW_ONLY, dataclass, replace
from typing import NamedTuple

from ... import units as u
from ...language import N_, Message
from ...project.kinds import choice_key

PIECES = u.Unit(N_("pcs"))
# As packed, with the air between, in kg/m³. All assumed.
BULKY, FOLDED, BOXED, CANNED = 100.0, 250.0, 400.0, 750.0
LARGEST_VEHICLE_HEATER_W, GLOW_PLUG_W = 10_000.0, 200.0


class DangerousGoods(NamedTuple):
    un_number: int
    hazard_class: str

    @property
    def mark(self) -> Message:
        return Message("UN {number}, class {kind}", number=self.un_number, kind=self.hazard_class)


DIESEL = DangerousGoods(1202, "3")
FIRE_EXTINGUISHER = DangerousGoods(1044, "2.2")
FUELLED_ENGINE = DangerousGoods(3528, "3")


@dataclass(frozen=True)
class Item:
    name: Message | str
    """A string is the user's own name of a heater type."""
    detail: Message | str
    quantity: float
    unit: u.Unit
    mass_kg: float
    """Of the whole quantity."""
    packed_kg_m3: float = BOXED
    dangerous: DangerousGoods | None = None
    _: KW_ONLY
    task: str = ""
    """The key in [resources.minutes] of the work that each piece, m, m² or L takes."""
    size: object = ""
    """What distinguishes lines of one name, such as a bore."""
    heater_type: str = ""
    """The type whose stock covers this line."""
    have: float = 0.0
    price: float | None = None
    """Of one piece, m, m² or L. `packing_list` fills in both from the project."""

    @property
    def packed_m3(self) -> float:
        return self.mass_kg / self.packed_kg_m3

    @property
    def family(self) -> str:
        """The code of every size. Project files hold it, so keep a released item's name."""
        if self.heater_type or isinstance(self.name, str):
            return choice_key(self.heater_type or str(self.name))
        return re.sub(r"[^a-z0-9]+", "-", self.name.template.lower()).strip("-")

    @property
    def code(self) -> str:
        return f"{self.family}-{self.size}" if self.size else self.family

    @property
    def to_obtain(self) -> float:
        return max(0.0, self.quantity - self.have)

    @property
    def cost(self) -> float | None:
        """Of what is to be obtained."""
        return None if self.price is None else self.price * self.to_obtain


def pieces(
    name: Message | str,
    detail: Message | str,
    count: int,
    each_kg: float,
    packed_kg_m3: float = BOXED,
    dangerous: DangerousGoods | None = None,
    *,
    task: str = "",
    size: object = "",
    heater_type: str = "",
) -> Item:
    whole = Item(name, detail, count, PIECES, count * each_kg, packed_kg_m3, dangerous)
    return replace(whole, task=task, size=size, heater_type=heater_type)


def power_supplies(name: Message | str, count: int, rating_w: float, electric_w: float) -> Item:
    """Small burners are vehicle heaters, which run on 12 or 24 V DC."""
    watts = 50 * math.ceil(max(GLOW_PLUG_W, 1.5 * electric_w) / 50)
    detail = Message(
        "For {name}: {power} at the heater's 12 or 24 V DC, enough for its glow plug",
        name=name,
        power=u.ELECTRIC_WATT(watts),
    )
    needed = count if rating_w <= LARGEST_VEHICLE_HEATER_W else 0
    return pieces(Message("DC power supply"), detail, needed, 0.5 + watts / 200, size=watts)


def titled(name: str) -> str:
    """A heater type's name as the name of an item. Capitals of its own are left alone.

    >>> titled("air heater"), titled("eHeat 2")
    ('Air heater', 'eHeat 2')
    """
    return name.capitalize() if name.islower() else name
