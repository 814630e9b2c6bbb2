"""What to load on the truck. A mass or a quantity that no input sets is assumed."""

from dataclasses import dataclass

from ..design import Design
from .air import air_items
from .heaters import heater_items
from .hoses import hose_items
from .items import DangerousGoods, Item
from .plant import plant_items
from .safety import safety_items
from .supplies import fuel_items, fuel_store_items, liquid_items, shelter_items

__all__ = ["DangerousGoods", "Item", "PackingList", "packing_list"]


@dataclass(frozen=True)
class PackingList:
    hardware: tuple[Item, ...]
    liquids: tuple[Item, ...]
    supplies: tuple[Item, ...]
    """The shelters and the fuel, which the totals leave out."""

    @property
    def items(self) -> tuple[Item, ...]:
        return self.hardware + self.liquids + self.supplies

    @property
    def dry_kg(self) -> float:
        return sum(item.mass_kg for item in self.hardware)

    @property
    def filled_kg(self) -> float:
        """Everything but the shelters and the fuel."""
        return self.dry_kg + sum(item.mass_kg for item in self.liquids)

    @property
    def packed_m3(self) -> float:
        """Of what `filled_kg` weighs."""
        return sum(item.packed_m3 for item in self.hardware + self.liquids)


def packing_list(design: Design) -> PackingList:
    parts = (
        (heater_items, air_items, hose_items, plant_items, safety_items, fuel_store_items),
        (liquid_items,),
        (shelter_items, fuel_items),
    )
    return PackingList(
        *(tuple(item for of in part for item in of(design) if item.quantity) for part in parts)
    )
