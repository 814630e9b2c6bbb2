"""Ground that outdoor hoses should keep off: before the doors, and under the plant."""

import math
from collections.abc import Iterator

from .doors import drawn_doors
from .footprint import JOIN_GAP_M, Footprint, Point
from .grounds import Patch
from .stand_off import CASING_M

DOOR_FRONT_M = 1.5
"""How far out from a door people step before they can see the ground. Assumed."""


def door_fronts(footprint: Footprint) -> Iterator[Patch]:
    """Each reaches through its wall, or a hose would slip along the threshold."""
    for one, other in drawn_doors(footprint):
        (x, y), width = ((one[0] + other[0]) / 2, (one[1] + other[1]) / 2), math.dist(one, other)
        cos, sin = (other[0] - one[0]) / width, (other[1] - one[1]) / width
        out = math.copysign(DOOR_FRONT_M / 2, (y - footprint.y) * cos - (x - footprint.x) * sin)
        yield Patch(x - out * sin, y + out * cos, cos, sin, width / 2, abs(out) + JOIN_GAP_M)


def under_plant(point: Point) -> Patch:
    return Patch(*point, 1.0, 0.0, CASING_M, CASING_M)
