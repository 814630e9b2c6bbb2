"""The heat that passes a wall between two modules. Temperatures are in kelvin."""

from typing import NamedTuple

from ..layout.site import SharedWall
from ..layout.walls import placed_openings
from ..physics import air
from ..physics.envelope import WALL_FILM
from ..physics.outdoor_air import doorway_flow
from ..physics.values import Values, maximum
from ..project.module import Module


class Neighbour(NamedTuple):
    conductance: float
    temperature: float | None
    """None for an unheated one, which follows the outdoors; the conductance then allows for it."""
    credited: bool = False
    """Whether its heat is credited. Not for a heated module: the other may be switched off."""

    def excess(self, inside: Values, outdoor: Values) -> Values:
        excess = inside - (outdoor if self.temperature is None else self.temperature)
        return excess if self.credited else maximum(0.0, excess)


class _Openings(NamedTuple):
    area: float
    resistance: float
    doorways: float


def _openings_in(shared_wall: SharedWall, module: Module) -> _Openings:
    parts = [(shared_wall.hides(each, middle), each) for each, middle in placed_openings(module)]
    area = sum(part for part, _ in parts)
    passed = sum(part / (each.resistance_m2k_w + 2 * WALL_FILM) for part, each in parts)
    doorways = sum(part * each.height_m**0.5 * each.open_share for part, each in parts)
    return _Openings(area, area / passed - 2 * WALL_FILM if area else 0.0, doorways)


def conductance_of(
    shared_wall: SharedWall, module: Module, densities: tuple[float, float]
) -> float:
    """Of both walls, their windows and doors, and the traffic through those doors, in W/K.

    Openings of the two modules are assumed to face each other, and an unmatched one to pass
    through both walls.
    """
    theirs = _openings_in(shared_wall.seen_from_other or shared_wall, shared_wall.other)
    small, large = sorted((_openings_in(shared_wall, module), theirs))
    walls = module.envelope_resistance + shared_wall.other.envelope_resistance
    layers = (
        (small.area, small.resistance + large.resistance),
        (large.area - small.area, large.resistance),
        (max(0.0, shared_wall.area - large.area), walls),
    )
    fabric = sum(area / (resistance + 2 * WALL_FILM) for area, resistance in layers)
    if module.air_changes_per_h is not None:
        return fabric
    traffic = doorway_flow(max(small.doorways, large.doorways), 1.0, *densities)
    return fabric + float(traffic) * air.SPECIFIC_HEAT
