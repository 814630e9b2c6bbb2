"""What to load on the truck. A mass or a quantity that no input sets is assumed."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...project.resources import Resources
from ..design import Design
from .air import air_items
from .heaters import heater_items
from .hoses import hose_items
from .items import DangerousGoods, Item
from .owned import OwnedKit
from .plant import plant_items
from .recovery import recovery_items
from .safety import safety_items
from .shelters import shelter_items
from .sources import firewood_items, source_items
from .supplies import fuel_items, fuel_store_items, liquid_items

__all__ = ["DangerousGoods", "Item", "PackingList", "packing_list"]


@dataclass(frozen=True)
class PackingList:
    hardware: tuple[Item, ...]
    liquids: tuple[Item, ...]
    shelters: tuple[Item, ...]
    fuel: tuple[Item, ...]
    resources: Resources

    @property
    def supplies(self) -> tuple[Item, ...]:
        return self.shelters + self.fuel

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
    def shelters_kg(self) -> float:
        return sum(item.mass_kg for item in self.shelters)

    @property
    def packed_kg(self) -> float:
        """Of the whole list, as are the figures below."""
        return sum(item.mass_kg for item in self.items)

    @property
    def packed_m3(self) -> float:
        return sum(item.packed_m3 for item in self.items)

    @property
    def pallets(self) -> int:
        limits = self.resources
        return math.ceil(max(self.packed_kg / limits.pallet_kg, self.packed_m3 / limits.pallet_m3))

    @property
    def task_hours(self) -> dict[str, float]:
        """Person-hours, by their key in [resources.minutes]."""
        counts = defaultdict(float, unload=self.packed_kg / 100)
        for item in self.items:
            if item.task:
                counts[item.task] += item.quantity
        return {task: n * getattr(self.resources.minutes, task) / 60 for task, n in counts.items()}

    @property
    def rig_h(self) -> float:
        """With the work shared evenly among the crew, and no rest."""
        return sum(self.task_hours.values()) / self.resources.crew

    @property
    def cost(self) -> float | None:
        """Of the lines to obtain that have a price. None if no line has one."""
        costs = [item.cost for item in self.items if item.cost is not None]
        return sum(costs) if costs else None

    @property
    def unpriced(self) -> int:
        """How many lines to obtain the cost leaves out."""
        return sum(item.price is None and item.to_obtain > 0 for item in self.items)


def packing_list(design: Design) -> PackingList:
    owned = OwnedKit(design.project)

    def lines(*parts: Callable[[Design], Iterable[Item]]) -> tuple[Item, ...]:
        return tuple(owned.allot(item) for of in parts for item in of(design) if item.quantity)

    return PackingList(
        lines(
            heater_items,
            air_items,
            hose_items,
            plant_items,
            source_items,
            recovery_items,
            safety_items,
            fuel_store_items,
        ),
        lines(liquid_items),
        lines(shelter_items),
        lines(fuel_items, firewood_items),
        design.project.resources,
    )
