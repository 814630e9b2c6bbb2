"""Building materials, with their figures from the tables of the library ht."""

from functools import cache
from typing import NamedTuple


class Material(NamedTuple):
    conductivity: float
    density: float
    specific_heat: float

    @property
    def capacity(self) -> float:
        """In J/(m³·K)."""
        return self.density * self.specific_heat


@cache
def material(name: str) -> Material:
    """By its exact name in ht, whose tables are those of DIN EN 12524 and ASHRAE.

    >>> material("Brick, fired clay, 1760 kg/m^3")
    Material(conductivity=0.78, density=1760.0, specific_heat=800.0)
    """
    import ht  # slow to import, and tents do without it

    return Material(ht.k_material(name), ht.rho_material(name), ht.Cp_material(name))
