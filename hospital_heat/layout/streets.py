"""Streets: the ground between rows of doors that face each other. Plant and hoses keep off it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .footprint import Footprint, Point
from .grounds import Patch

# All assumed.
NARROWEST_M, WIDEST_M = 5.0, 20.0
SIDE_M = 3.0
"""How far a street runs on past a module's corner."""
LANE_M, VERGE_M = 3.5, 2.0
"""A vehicle takes the middle, and hoses lie in the verges beside it."""
_PARALLEL = 0.999


class _Frontage(NamedTuple):
    """A wall with a door in it."""

    middle: Point
    normal: Point
    half_m: float


class Lane(Patch):
    """The middle of a street."""


def streets(footprints: Sequence[Footprint]) -> list[Patch]:
    """A patch's x runs along its street."""
    fronts = [front for each in footprints if each.placed for front in _frontages(each)]
    spans: dict[tuple[float, ...], list[tuple[float, float]]] = {}
    for front in fronts:
        if (gap := _width_before(front, fronts)) is None:
            continue
        (x, y), (nx, ny) = front.middle, front.normal
        # Both sides must name the same axis, whichever way they face.
        cos, sin = max((round(ny, 4), round(-nx, 4)), (round(-ny, 4), round(nx, 4)))
        along, across = x * cos + y * sin, (y + ny * gap / 2) * cos - (x + nx * gap / 2) * sin
        reach = front.half_m + SIDE_M
        key = (cos, sin, round(across, 1), round(gap, 1))
        spans.setdefault(key, []).append((along - reach, along + reach))
    found = []
    for (cos, sin, across, gap), each in spans.items():
        for start, end in _merged(each):
            along = (start + end) / 2
            x, y = along * cos - across * sin, along * sin + across * cos
            found.append(Patch(x, y, cos, sin, (end - start) / 2, gap / 2))
    return found


def lane_of(street: Patch) -> Lane:
    """It ends level with the last modules, where the mains fan out from the plant."""
    x, y, cos, sin, half_x, half_y = street
    return Lane(x, y, cos, sin, half_x - SIDE_M, min(LANE_M / 2, half_y - VERGE_M))


def lies_in(point: Point, street: Patch) -> bool:
    dx, dy = point[0] - street.x, point[1] - street.y
    along, across = dx * street.cos + dy * street.sin, dy * street.cos - dx * street.sin
    return abs(along) < street.half_x - 0.01 and abs(across) < street.half_y


def ends_of(street: Patch) -> list[Point]:
    dx, dy = street.half_x * street.cos, street.half_x * street.sin
    return [(street.x - dx, street.y - dy), (street.x + dx, street.y + dy)]


def _frontages(footprint: Footprint) -> list[_Frontage]:
    found = []
    for wall in sorted({each.wall for each in footprint.module.openings if each.kind == "door"}):
        start, end = footprint.wall(wall)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        out = math.hypot(x - footprint.x, y - footprint.y)
        normal = (x - footprint.x) / out, (y - footprint.y) / out
        found.append(_Frontage((x, y), normal, math.dist(start, end) / 2))
    return found


def _width_before(front: _Frontage, others: Sequence[_Frontage]) -> float | None:
    """To the nearest frontage that faces this one, if that makes a street."""
    (x, y), (nx, ny), gaps = front.middle, front.normal, []
    for other in others:
        if nx * other.normal[0] + ny * other.normal[1] < -_PARALLEL:
            dx, dy = other.middle[0] - x, other.middle[1] - y
            opposite = abs(dx * ny - dy * nx) < front.half_m + other.half_m + 2 * SIDE_M
            if opposite and (gap := dx * nx + dy * ny) > -NARROWEST_M:
                gaps.append(gap)
    return min(gaps) if gaps and NARROWEST_M <= min(gaps) <= WIDEST_M else None


def _merged(spans: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged
