"""An air heater's duct on the site plan."""

import math
from collections.abc import Sequence

from ..project.fittings import WALLS
from .footprint import Footprint, Point, nearest_on_segment
from .stand_off import Plant


def duct_of(plant: Plant, footprints: Sequence[Footprint]) -> tuple[Point, Point] | None:
    """Straight to the nearest wall of its module. None for plant that serves the whole site."""
    if plant.path[0] != "modules":
        return None
    footprint = footprints[int(plant.path[1])]
    ends = (nearest_on_segment(plant.point, *footprint.wall(wall)) for wall in WALLS)
    return plant.point, min(ends, key=lambda end: math.dist(end, plant.point))


def duct_lengths(
    heaters: Sequence[Plant], footprints: Sequence[Footprint]
) -> dict[tuple[int, int], list[float]]:
    """Of each air heater on the plan, by the indices of its module and its group."""
    lengths: dict[tuple[int, int], list[float]] = {}
    for plant in heaters:
        if ends := duct_of(plant, footprints):
            key = int(plant.path[1]), int(plant.path[3])
            lengths.setdefault(key, []).append(round(math.dist(*ends), 2))
    return lengths
