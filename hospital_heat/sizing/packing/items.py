"""One line of the packing list."""

from dataclasses import dataclass
from typing import NamedTuple

from ... import units as u
from ...language import N_, Message

PIECES = u.Unit(N_("pcs"))
# As packed, with the air between, in kg/m³. All assumed.
BULKY, FOLDED, BOXED, CANNED = 100.0, 250.0, 400.0, 750.0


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
    detail: Message | str
    quantity: float
    unit: u.Unit
    mass_kg: float
    """Of the whole quantity."""
    packed_kg_m3: float = BOXED
    dangerous: DangerousGoods | None = None

    @property
    def packed_m3(self) -> float:
        return self.mass_kg / self.packed_kg_m3


def pieces(
    name: Message | str,
    detail: Message | str,
    count: int,
    each_kg: float,
    packed_kg_m3: float = BOXED,
    dangerous: DangerousGoods | None = None,
) -> Item:
    return Item(name, detail, count, PIECES, count * each_kg, packed_kg_m3, dangerous)


def titled(name: str) -> str:
    """A heater type's name as the name of an item. Capitals of its own are left alone.

    >>> titled("air heater"), titled("eHeat 2")
    ('Air heater', 'eHeat 2')
    """
    return name.capitalize() if name.islower() else name
