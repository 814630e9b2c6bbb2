"""How far burners, generators and fuel stand from modules and doors, and clear places for them."""

import heapq
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..language import Message
from ..problems import KeyPath
from ..project.limits import Limits
from .bounds import BoundsIndex
from .footprint import Footprint, Point, distance_to_segment, nearest_on_segment
from .grounds import Patch
from .streets import ends_of, lies_in

CASING_M = 0.5
"""Added to a stand-off where the program chooses the place, for the thing's own size."""
BETWEEN_M = 2.0
"""To walk between two pieces of plant."""
INTAKE_CLEAR_M = 10.0
"""From an exhaust to the air intake of a module under ground. Assumed."""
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


def nearest_intake(point: Point, footprints: Sequence[Footprint]) -> Nearest | None:
    found = (Nearest(math.dist(point, f.intake), at) for at, f in enumerate(footprints) if f.intake)
    return min(found, default=None)


def clear_place(
    near: Point,
    kind: str,
    stand_off: StandOff,
    footprints: Sequence[Footprint],
    others: Sequence[Plant] = (),
    streets: Sequence[Patch] = (),
) -> Point:
    """A place close to `near` that is clear of every module, door, street and piece of plant."""

    def apart(other: Plant) -> float:
        if {kind, other.kind} == {"burner", "fuel"}:
            return CASING_M + (stand_off if kind == "fuel" else other.stand_off).module_m
        return BETWEEN_M

    room = CASING_M if stand_off.module_m else 0.0
    walls, doors = stand_off.module_m + room, stand_off.door_m + room
    reach = max(walls, doors)

    kept_from = [(other.point, apart(other)) for other in others]
    intakes = [footprint.intake for footprint in footprints if kind == "burner"]
    kept_from += [(intake, INTAKE_CLEAR_M + CASING_M) for intake in intakes if intake]
    index = BoundsIndex(footprints, [footprint.bounds for footprint in footprints])

    def is_clear(point: Point) -> bool:
        (x, y), slack = point, 0.01  # places are given to the centimetre
        if any(lies_in(point, street) for street in streets):
            return False
        for other, gap in kept_from:
            if math.dist(point, other) < gap - slack:
                return False
        for footprint in index.overlapping(x - reach, x + reach, y - reach, y + reach):
            if footprint.distance_to(point) < walls - slack:
                return False
            for door in footprint.doors if stand_off.door_m else ():
                if distance_to_segment(point, *door) < doors - slack:
                    return False
        return True

    ends = [end for street in streets for end in ends_of(street)]
    candidates = [near, *ends]
    for footprint in heapq.nsmallest(
        _SEARCHED_MODULES, footprints, key=lambda f: math.dist(near, (f.x, f.y))
    ):
        candidates += _round_about(footprint, near, sorted({walls, reach}))
    for (x, y), gap in kept_from:
        candidates += [(x + gap * dx, y + gap * dy) for dx, dy in _COMPASS]
    # Beyond everything there is always room.
    points = [
        *(corner for f in footprints for corner in f.corners),
        *(o.point for o in others),
        *ends,
    ]
    (xs, ys), gap = zip(*points, strict=True), max([reach, *(gap for _, gap in kept_from)])
    candidates += [(near[0], min(ys) - gap), (min(xs) - gap, near[1])]
    candidates += [(max(xs) + gap, near[1]), (near[0], max(ys) + gap)]
    return next(filter(is_clear, _nearest_first(candidates, near)))


def _nearest_first(candidates: Sequence[Point], near: Point) -> Iterator[Point]:
    """To the centimetre. Within the same tenth of a metre, they keep their order."""
    # Most are never asked for, so each is rounded only when it may be the next.
    waiting: list[tuple[float, int, Point]] = []
    away = [math.dist(point, near) for point in candidates]
    for at in sorted(range(len(away)), key=away.__getitem__):
        while waiting and waiting[0][0] < away[at] - 0.1:
            yield heapq.heappop(waiting)[2]
        point = round(candidates[at][0], 2), round(candidates[at][1], 2)
        heapq.heappush(waiting, (round(math.dist(point, near), 1), at, point))
    yield from (point for _, _, point in sorted(waiting))


@lru_cache(maxsize=1024)
def place_beside(
    footprint: Footprint,
    stand_off: StandOff,
    footprints: tuple[Footprint, ...],
    others: tuple[Plant, ...] = (),
    streets: tuple[Patch, ...] = (),
) -> Point:
    """A clear place for a module's own burner, as near to its middle as may be."""
    return clear_place((footprint.x, footprint.y), "burner", stand_off, footprints, others, streets)


def _round_about(footprint: Footprint, near: Point, gaps: Sequence[float]) -> list[Point]:
    """Points off each wall: opposite `near`, its ends and its middle."""
    corners, points = footprint.corners, []
    for start, end in zip(corners, (*corners[1:], corners[0]), strict=True):
        length = math.dist(start, end)
        out_x, out_y = (end[1] - start[1]) / length, (start[0] - end[0]) / length
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        feet = nearest_on_segment(near, start, end), start, middle, end
        points += [(x + gap * out_x, y + gap * out_y) for x, y in feet for gap in gaps]
    return points
