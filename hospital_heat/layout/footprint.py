"""The ground that a module covers on the site plan."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..project.fittings import Opening
from ..project.module import Module

Point = tuple[float, float]
JOIN_GAP_M = 0.1
"""Walls that are closer than this, and parallel, are joined."""
WALL_CORNERS = {"right": (0, 1), "back": (1, 2), "left": (3, 2), "front": (0, 3)}


@dataclass(frozen=True, eq=False)
class Footprint:
    """Two are equal if their ground, doors and intake are, so that routes can be cached."""

    module: Module
    x: float
    y: float
    placed: bool
    """If not, the module is only parked here to be drawn."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Footprint) and self._outline == other._outline

    def __hash__(self) -> int:
        return hash((self.x, self.y))

    @cached_property
    def _outline(self) -> tuple[object, ...]:
        return self.x, self.y, self.placed, self.size, self.heading, self.doors, self.intake

    @cached_property
    def size(self) -> tuple[float, float]:
        return self.module.footprint

    @cached_property
    def heading(self) -> tuple[float, float]:
        """The cosine and sine of its turn."""
        turn = math.radians(self.module.turn_deg)
        return math.cos(turn), math.sin(turn)

    def on_site(self, along: float, across: float) -> Point:
        """The site's coordinates of a point of the module's floor."""
        (length, width), (cos, sin) = self.size, self.heading
        dx, dy = along - length / 2, across - width / 2
        return self.x + dx * cos - dy * sin, self.y + dx * sin + dy * cos

    @cached_property
    def corners(self) -> tuple[Point, ...]:
        """Anticlockwise from the manifold's."""
        (length, width), at = self.size, self.on_site
        return at(0, 0), at(length, 0), at(length, width), at(0, width)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = zip(*self.corners, strict=True)
        return min(xs), max(xs), min(ys), max(ys)

    def wall(self, name: str) -> tuple[Point, Point]:
        """Its ends, in the direction in which x runs on it."""
        first, second = WALL_CORNERS[name]
        return self.corners[first], self.corners[second]

    def wall_heights(self, name: str, places: Sequence[float]) -> list[float]:
        """Of the upright part, which alone can be shared."""
        module, section = self.module, self.module.section
        if section is None:
            return [module.wall_area_m2 / (4 * module.footprint[0])] * len(places)
        if name in ("front", "back"):
            return [section.height_at(along) for along in places]
        return [section.eave] * len(places)

    def ends_of(self, opening: Opening, middle: float) -> tuple[Point, Point]:
        (start, end), half = self.wall(opening.wall), opening.width_m / 2
        return _along(start, end, middle - half), _along(start, end, middle + half)

    @cached_property
    def doors(self) -> tuple[tuple[Point, Point], ...]:
        """What burners keep clear of. A door with no place may be anywhere on its wall."""
        return tuple(
            self.wall(door.wall) if door.along_m is None else self.ends_of(door, door.along_m)
            for door in self.module.openings
            if door.kind == "door"
        )

    @cached_property
    def intake(self) -> Point | None:
        """Of a module under ground: its fan is assumed to draw from above its front wall."""
        return self.on_site(0, self.size[1] / 2) if self.module.is_under_ground else None

    def holds(self, other: "Footprint") -> bool:
        """Whether this is the hall in which the other is pitched."""
        is_hall = self.module.existing and other.module.setting == "indoors"
        return is_hall and all(self.distance_to(corner) < 1e-6 for corner in other.corners)

    def distance_to(self, point: Point) -> float:
        """0 inside."""
        along, across = in_frame(self.corners[0], self.corners[1], point)
        length, width = self.size
        return math.hypot(max(0.0, -along, along - length), max(0.0, -across, across - width))


def in_frame(start: Point, end: Point, point: Point) -> Point:
    """`point` as its distances along and beside the line from `start` to `end`."""
    length = math.dist(start, end)
    ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    dx, dy = point[0] - start[0], point[1] - start[1]
    return dx * ux + dy * uy, dy * ux - dx * uy


def _along(start: Point, end: Point, distance: float) -> Point:
    share = distance / math.dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def nearest_on_segment(point: Point, start: Point, end: Point) -> Point:
    along = in_frame(start, end, point)[0]
    return _along(start, end, min(max(0.0, along), math.dist(start, end)))


def distance_to_segment(point: Point, start: Point, end: Point) -> float:
    return math.dist(point, nearest_on_segment(point, start, end))
