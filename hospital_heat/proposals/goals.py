"""What a proposal minimises, and the figures that it is measured by."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..language import N_
from ..project.model import Project
from ..project.resources import LIMIT_KEYS
from ..sizing.design import Design
from ..sizing.packing import Item, PackingList
from ..sizing.packing.items import BOXED, CANNED
from ..sizing.packing.supplies import DIESEL_KG_L
from ..sizing.resources import uses_of

RECOMMENDED, LIGHTEST, LEAST_FUEL, QUICKEST = "recommended", "lightest", "least-fuel", "quickest"
FROM_STOCK, PANELS, AIR_HEATERS = "from-stock", "panels", "air-heaters"
GOALS = {
    RECOMMENDED: N_("Recommended"),
    LIGHTEST: N_("Lightest"),
    LEAST_FUEL: N_("Least fuel"),
    QUICKEST: N_("Quickest to rig"),
    FROM_STOCK: N_("Least to order"),
    PANELS: N_("Best on panels"),
    AIR_HEATERS: N_("Best on air heaters"),
}
Vector = NDArray[np.float64]
"""`Figures` as an array, to be added and scaled."""


class Figures(NamedTuple):
    """The last five are named as their limits in [resources]."""

    kit_kg: float = 0.0
    """All but the fuel, so with liners and floors."""
    to_obtain_kg: float = 0.0
    wood_kg_day: float = 0.0
    payload_kg: float = 0.0
    volume_m3: float = 0.0
    fuel_l_day: float = 0.0
    electric_kw: float = 0.0
    rig_h: float = 0.0

    @classmethod
    def of(cls, design: Design, packing: PackingList) -> "Figures":
        kit = packing.hardware + packing.liquids + packing.shelters
        uses = {use.key: use.need for use in uses_of(design, packing)}
        return cls(_mass(kit), _to_obtain_kg(kit), design.wood_kg_day, **uses)


def _mass(items: Sequence[Item]) -> float:
    return sum(item.mass_kg for item in items)


def _to_obtain_kg(items: Sequence[Item]) -> float:
    return sum(item.mass_kg * item.to_obtain / item.quantity for item in items)


def vector(**figures: float) -> Vector:
    return np.array(Figures(**figures))


def of_kit(kit: PackingList) -> Vector:
    """Of a list with no fuel in it."""
    mass, new = kit.packed_kg, _to_obtain_kg(kit.items)
    return vector(
        kit_kg=mass, to_obtain_kg=new, payload_kg=mass, volume_m3=kit.packed_m3, rig_h=kit.rig_h
    )


def of_plant(mass_kg: float) -> Vector:
    return vector(
        kit_kg=mass_kg, to_obtain_kg=mass_kg, payload_kg=mass_kg, volume_m3=mass_kg / BOXED
    )


def of_fuel(project: Project, fuel_l_day: float, wood_kg_day: float) -> Vector:
    """With the days in store, which travel with the kit."""
    diesel_kg, wood_kg = (
        project.source.fuel_days * x for x in (fuel_l_day * DIESEL_KG_L, wood_kg_day)
    )
    return vector(
        fuel_l_day=fuel_l_day,
        wood_kg_day=wood_kg_day,
        payload_kg=diesel_kg + wood_kg,
        volume_m3=diesel_kg / CANNED + wood_kg / BOXED,
    )


class Limit(NamedTuple):
    at: int
    """Its place among the figures."""
    most: float

    @property
    def scale(self) -> float:
        """Excesses over different limits are compared as shares of this."""
        return self.most or 1.0


def limits_of(project: Project) -> tuple[Limit, ...]:
    given = ((key, getattr(project.resources, key)) for key in LIMIT_KEYS)
    return tuple(Limit(Figures._fields.index(key), most) for key, most in given if most is not None)


@dataclass(frozen=True)
class Goal:
    weights: Figures
    limits: tuple[Limit, ...]
    owned_first: bool = False
    heating: str = ""
    """PANELS or AIR_HEATERS, where every room must have them."""

    def cost(self, figures: Figures | Vector) -> float:
        return float(np.dot(self.weights, figures))

    def excess(self, figures: Figures | Vector) -> float:
        return sum(max(0.0, float(figures[x.at]) - x.most) / x.scale for x in self.limits)


def delivery_weights(project: Project) -> Figures:
    """The mass to deliver: the kit, and the fuel for the stay at the design point."""
    days = project.resources.stay_days
    return Figures(kit_kg=1.0, fuel_l_day=days * DIESEL_KG_L, wood_kg_day=days)


def goals_of(project: Project) -> dict[str, Goal]:
    """In the order in which they are searched. The tiny weights only settle ties."""
    limits, delivery = limits_of(project), delivery_weights(project)
    goals = {
        AIR_HEATERS: Goal(delivery, limits, True, AIR_HEATERS),
        PANELS: Goal(delivery, limits, True, PANELS),
        RECOMMENDED: Goal(delivery, limits, True),
        LIGHTEST: Goal(Figures(kit_kg=1.0, fuel_l_day=1e-4), limits),
        LEAST_FUEL: Goal(Figures(fuel_l_day=1.0, wood_kg_day=1e-5, kit_kg=1e-6), limits),
        QUICKEST: Goal(Figures(rig_h=1.0, kit_kg=1e-7), limits),
    }
    if any(heater.stock for heater in project.heaters.values()):
        goals[FROM_STOCK] = Goal(Figures(to_obtain_kg=1.0, fuel_l_day=1e-4), limits)
    return goals
