"""How far burners, generators and fuel stand from modules and doors, and clear places for them."""

import heapq
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..language import Message
from ..problems import KeyPath
from ..project.limits import Limits
from .footprint import Footprint, Point, distance_to_segment, nearest_on_segment

CASING_M = 0.5
"""Added to a stand-off where the program chooses the place, for the thing's own size."""
BETWEEN_M = 2.0
"""To walk between two pieces of plant."""
_SEARCHED_MODULES = 12
_COMPASS = ((0, -1), (-1, 0), (1, 0), (0, 1))


class StandOff(NamedTuple):
    module_m: float
    door_m: float = 0.0

    @classmethod
    def of_burner(cls, limits: Limits) -> "StandOff":
        return cls(limits.burner_clear_m, limits.door_clear_m)


class Plant(NamedTuple):
    """Something that stands outdoors. Stand-offs are measured from its point."""

    kind: str
    """burner, which an engine is too; fuel; or electric, which needs no stand-off."""
    name: Message
    path: KeyPath
    """The table that holds its `x_m` and `y_m`."""
    point: Point
    placed: bool
    """If not, the program chose the place."""
    stand_off: StandOff


class Nearest(NamedTuple):
    distance_m: float
    module: int


def nearest_module(point: Point, footprints: Sequence[Footprint]) -> Nearest:
    """The distance is 0 inside a module."""
    return min(Nearest(f.distance_to(point), index) for index, f in enumerate(footprints))


def nearest_door(point: Point, footprints: Sequence[Footprint]) -> Nearest | None:
    found = (
        Nearest(distance_to_segment(point, *door), index)
        for index, footprint in enumerate(footprints)
        for door in footprint.doors
    )
    return min(found, default=None)


def clear_place(
    near: Point,
    kind: str,
    stand_off: StandOff,
    footprints: Sequence[Footprint],
    others: Sequence[Plant] = (),
) -> Point:
    """A place close to `near` that is clear of every module, door and other piece of plant."""

    def apart(other: Plant) -> float:
        if {kind, other.kind} == {"burner", "fuel"}:
            return CASING_M + (stand_off if kind == "fuel" else other.stand_off).module_m
        return BETWEEN_M

    room = CASING_M if stand_off.module_m else 0.0
    walls, doors = stand_off.module_m + room, stand_off.door_m + room
    reach = max(walls, doors)

    def is_clear(point: Point) -> bool:
        (x, y), slack = point, 0.01  # places are given to the centimetre
        if any(math.dist(point, other.point) < apart(other) - slack for other in others):
            return False
        for footprint in footprints:
            west, east, south, north = footprint.bounds
            if west - reach < x < east + reach and south - reach < y < north + reach:
                from_doors = (distance_to_segment(point, *door) for door in footprint.doors)
                if footprint.distance_to(point) < walls - slack:
                    return False
                if stand_off.door_m and min(from_doors, default=doors) < doors - slack:
                    return False
        return True

    candidates = [near]
    for footprint in heapq.nsmallest(
        _SEARCHED_MODULES, footprints, key=lambda f: math.dist(near, (f.x, f.y))
    ):
        candidates += _round_about(footprint, near, {walls, reach})
    for other in others:
        (x, y), gap = other.point, apart(other)
        candidates += [(x + gap * dx, y + gap * dy) for dx, dy in _COMPASS]
    # Beyond everything there is always room.
    points = [*(corner for f in footprints for corner in f.corners), *(o.point for o in others)]
    (xs, ys), gap = zip(*points, strict=True), max([reach, *map(apart, others)])
    candidates += [(near[0], min(ys) - gap), (min(xs) - gap, near[1])]
    candidates += [(max(xs) + gap, near[1]), (near[0], max(ys) + gap)]
    rounded = [(round(x, 2), round(y, 2)) for x, y in candidates]
    return next(filter(is_clear, sorted(rounded, key=lambda p: round(math.dist(p, near), 1))))


def place_beside(
    footprint: Footprint,
    stand_off: StandOff,
    footprints: Sequence[Footprint],
    others: Sequence[Plant] = (),
) -> Point:
    """A clear place for a module's own burner, as near to its middle as may be."""
    return clear_place((footprint.x, footprint.y), "burner", stand_off, footprints, others)


def _round_about(footprint: Footprint, near: Point, gaps: set[float]) -> Iterator[Point]:
    """Points off each wall: opposite `near`, its ends and its middle."""
    corners = footprint.corners
    for start, end in zip(corners, (*corners[1:], corners[0]), strict=True):
        length = math.dist(start, end)
        out_x, out_y = (end[1] - start[1]) / length, (start[0] - end[0]) / length
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        for x, y in (nearest_on_segment(near, start, end), start, middle, end):
            yield from ((x + gap * out_x, y + gap * out_y) for gap in sorted(gaps))
