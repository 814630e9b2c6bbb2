"""One layer of a wall, a roof or a floor, and the materials that it may be made of."""

from collections.abc import Iterator
from typing import NamedTuple

from .. import units as u
from ..language import N_, Message
from ..physics.materials import Material, material
from ..problems import Problem
from .fields import Table, field
from .kinds import Choice, Number, Text


class Listed(NamedTuple):
    label: str
    name_in_ht: str


# Saved projects refer to these by key, so their figures must never change.
MATERIALS = {
    "brick": Listed(N_("Brick"), "Brick, fired clay, 1760 kg/m^3"),
    "concrete": Listed(N_("Reinforced concrete"), "Concrete, reinforced with 1% steel"),
    "aerated-concrete": Listed(N_("Aerated concrete"), "Concrete, Aerated concrete (oven-dried)"),
    "stone": Listed(N_("Limestone"), "Stone, limestone, hard"),
    "clay": Listed(N_("Clay or silt"), "Solids, clay or silt"),
    "sand": Listed(N_("Sand or gravel"), "Solids, sand and gravel"),
    "plaster": Listed(N_("Plaster"), "Plasters and renders, lime sand"),
    "plasterboard": Listed(N_("Plasterboard"), "Gypsum, plasterboard"),
    "timber": Listed(N_("Timber"), "Timber, 500 kg/m^3"),
    "steel": Listed(N_("Steel"), "Metals, steel"),
    "mineral-wool": Listed(N_("Mineral wool"), "Mineral wool, felted, 32 kg/m^3"),
    "polystyrene": Listed(N_("Expanded polystyrene"), "Expanded polystyrene, molded beads"),
}
RESISTANCE = Number(u.RESISTANCE, 0.001, 20)
HEAVY_J_M2K = 50e3
"""Assumed. Lighter fabric has settled within any useful warm-up time."""
_OTHER = "other"
# A layer this thick and this conductive is masonry, not fabric, board or insulation.
_MASONRY_MM, _MASONRY_W_MK = 60.0, 0.2


class Layer(Table):
    ALTERNATIVES = (
        ("resistance_m2k_w", "thickness_mm"),
        ("resistance_m2k_w", "conductivity_w_mk"),
        ("resistance_m2k_w", "capacity_kj_m3k"),
    )

    name: str = field("", N_("Name"), Text())
    material: str = field(
        _OTHER,
        N_("Material"),
        Choice({**{key: each.label for key, each in MATERIALS.items()}, _OTHER: N_("Other")}),
        N_("It gives the conductivity and the heat capacity."),
    )
    thickness_mm: float | None = field(None, N_("Thickness"), Number(u.MILLIMETRE, 0.01, 3000))
    conductivity_w_mk: float | None = field(
        None, N_("Conductivity"), Number(u.CONDUCTIVITY, 0.005, 400), empty=N_("of the material")
    )
    resistance_m2k_w: float | None = field(
        None,
        N_("Or its resistance"),
        RESISTANCE,
        N_("For an air gap or a rated product."),
        only=("material", _OTHER),
    )
    capacity_kj_m3k: float | None = field(
        None,
        N_("Heat capacity"),
        Number(u.VOLUMETRIC_CAPACITY, 0, 5000),
        N_("Density times specific heat."),
        empty=N_("of the material"),
        more=True,
    )

    @property
    def listed(self) -> Material | None:
        return None if self.material == _OTHER else material(MATERIALS[self.material].name_in_ht)

    @property
    def conductivity(self) -> float | None:
        return self.conductivity_w_mk or (self.listed.conductivity if self.listed else None)

    @property
    def resistance(self) -> float:
        if self.thickness_mm and self.conductivity:
            return self.thickness_mm / 1e3 / self.conductivity
        return self.resistance_m2k_w or 0.0

    @property
    def is_masonry_without_mass(self) -> bool:
        """It is then assumed to store heat like brick, and a check reports that."""
        if self.listed or self.capacity_kj_m3k is not None:
            return False
        return (self.thickness_mm or 0) >= _MASONRY_MM and (self.conductivity or 0) >= _MASONRY_W_MK

    @property
    def capacity(self) -> float | None:
        """In J/(m²·K); None if it is unknown."""
        thickness = (self.thickness_mm or 0.0) / 1e3
        if self.capacity_kj_m3k is not None:
            return 1e3 * self.capacity_kj_m3k * thickness
        if self.is_masonry_without_mass:
            return material(MATERIALS["brick"].name_in_ht).capacity * thickness
        return self.listed.capacity * thickness if self.listed else None

    def conflicts(self) -> Iterator[Problem]:
        if self.listed and not self.thickness_mm:
            yield Problem(Message("A layer of a material needs a thickness."), ("thickness_mm",))
        elif not self.resistance:
            message = Message("A layer needs a thickness and a conductivity, or a resistance.")
            yield Problem(message, ("conductivity_w_mk" if self.thickness_mm else "thickness_mm",))
