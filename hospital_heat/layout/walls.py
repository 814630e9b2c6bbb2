"""The walls and floor of a module as flat sheets, and what heaters must keep clear of.

On a wall, x runs from the front (on an end wall, from the right side) and y up along the skin.
On the floor, x runs from the front and y from the right side. The manifold stands at (0, 0).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..language import Message
from ..physics.section import Section, SkinPoint
from ..project.fittings import BED_HEIGHT_M, WALLS, Zone
from ..project.module import Module
from .doors import placed_openings as placed_openings
from .site import SharedWall

END_WALLS = ("front", "back")
MIRRORED_WALLS = ("right", "back")
"""Seen from inside, x runs to the left on these."""
EDGE_M = 0.1
CLEARANCE_M = 0.05
REACH_M = 2.0
STEEPEST_LEAN_DEG = 60.0
DOORWAY_M = 1.0
NEAR_WALL_M = 0.3
TOUCH_M = 1e-6


class Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def around(cls, x: float, y: float, width: float, height: float) -> "Box":
        return cls(x - width / 2, x + width / 2, y - height / 2, y + height / 2)

    @classmethod
    def between(cls, one: tuple[float, float], other: tuple[float, float]) -> "Box":
        (x0, y0), (x1, y1) = one, other
        return cls(min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1))

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def grown(self, along: float, across: float | None = None) -> "Box":
        across = along if across is None else across
        return Box(self.left - along, self.right + along, self.bottom - across, self.top + across)

    def contains(self, other: "Box") -> bool:
        left, right, bottom, top = self.grown(TOUCH_M)
        return (
            left <= other.left
            and other.right <= right
            and bottom <= other.bottom
            and other.top <= top
        )

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right - TOUCH_M
            and other.left < self.right - TOUCH_M
            and self.bottom < other.top - TOUCH_M
            and other.bottom < self.top - TOUCH_M
        )


def box_of(zone: Zone) -> Box:
    return Box.around(zone.x_m, zone.y_m, zone.length_m, zone.width_m)


class Obstacle(NamedTuple):
    kind: str
    """window, door, doorway, zone, shared or eave."""
    box: Box
    name: Message | str


@dataclass(frozen=True)
class Surfaces:
    """The drawable surfaces of a module that has a section."""

    module: Module
    section: Section
    shared_walls: Sequence[SharedWall] = ()
    beds: Sequence[Box] = ()
    """Those that were placed automatically. They are obstacles like any zone."""

    @cached_property
    def _footprint(self) -> tuple[float, float]:
        return self.module.footprint

    def length(self, surface: str) -> float:
        return self._footprint[surface in END_WALLS]

    @cached_property
    def _side_top(self) -> float:
        """How far up a side panels may hang: the wall, and within reach any steep skin above it."""
        section = self.section
        low, high = section.eave, section.distance_at(max(section.eave, REACH_M))
        if section.skin_at(high).tilt_deg <= STEEPEST_LEAN_DEG:
            return high
        if section.skin_at(low + TOUCH_M).tilt_deg > STEEPEST_LEAN_DEG:
            return low
        for _ in range(20):
            middle = (low + high) / 2
            steep = section.skin_at(middle).tilt_deg <= STEEPEST_LEAN_DEG
            low, high = (middle, high) if steep else (low, middle)
        return low

    def top(self, surface: str) -> float:
        if surface == "floor":
            return self._footprint[1]
        if surface in END_WALLS:
            return min(self.section.ridge, max(self.section.eave, REACH_M))
        return self._side_top

    def span(self, surface: str, bottom: float, top: float) -> tuple[float, float]:
        """The stretch of x that is there at every y from `bottom` to `top`."""
        inset = 0.0
        if surface in END_WALLS and top > self.section.eave:
            inset = max(self.inset_at(bottom), self.inset_at(top))
        return inset, self.length(surface) - inset

    def holds(self, surface: str, box: Box) -> bool:
        limit = self.section.ridge if surface in END_WALLS else self.top(surface)
        if box.bottom < -TOUCH_M or box.top > limit + TOUCH_M:
            return False
        left, right = self.span(surface, box.bottom, box.top)
        return box.left >= left - 1e-4 and box.right <= right + 1e-4

    def inset_at(self, height: float) -> float:
        """How far in from each side the roof is lower than `height`."""
        section = self.section
        if 0 < height <= section.eave:
            return 0.0
        return max(0.0, section.skin_at(section.distance_at(height - TOUCH_M)).inset)

    @property
    def doorways(self) -> list[Box]:
        return [obstacle.box for obstacle in self.obstacles["floor"] if obstacle.kind == "doorway"]

    def lower_than(self, height: float) -> list[Box]:
        """The floor over which the roof is lower than `height`."""
        (length, width), section = self.module.footprint, self.section
        if height > section.ridge + TOUCH_M:
            return [Box(0.0, length, 0.0, width)]
        if not (inset := self.inset_at(height)):
            return []
        return [Box(0.0, length, 0.0, inset), Box(0.0, length, width - inset, width)]

    def outline(self, surface: str) -> list[tuple[float, float]]:
        if surface in END_WALLS:
            return self.section.outline()
        tops = (
            obstacle.box.top for obstacle in self.obstacles[surface] if obstacle.kind != "shared"
        )
        top = self.top(surface) if surface == "floor" else max([self.top(surface), *tops])
        return [(0, 0), (0, top), (self.length(surface), top), (self.length(surface), 0)]

    def skin_at(self, wall: str, y: float) -> SkinPoint:
        if wall in END_WALLS or 0 < y <= self.section.eave:
            return SkinPoint(0.0, y, 0.0)
        return self.section.skin_at(min(max(y, 0.0), self.section.side_length))

    def height_at(self, wall: str, y: float) -> float:
        return y if 0 < y <= self.section.eave else self.skin_at(wall, y).height

    def on_plan(self, wall: str, x: float, inset: float) -> tuple[float, float]:
        """The point of the floor that lies `inset` in from `x` on this wall."""
        length, width = self._footprint
        if wall in END_WALLS:
            return inset if wall == "front" else length - inset, x
        return x, inset if wall == "right" else width - inset

    def strip(self, wall: str, left: float, right: float, near: float, far: float) -> Box:
        """The floor before this stretch of a wall, from `near` to `far` in from it."""
        length, width = self._footprint
        if wall == "right":
            return Box(left, right, near, far)
        if wall == "left":
            return Box(left, right, width - far, width - near)
        if wall == "front":
            return Box(near, far, left, right)
        return Box(length - far, length - near, left, right)

    @cached_property
    def obstacles(self) -> dict[str, list[Obstacle]]:
        found: dict[str, list[Obstacle]] = {surface: [] for surface in (*WALLS, "floor")}
        for opening, middle in placed_openings(self.module):
            name = Message("a door") if opening.kind == "door" else Message("a window")
            left, right = middle - opening.width_m / 2, middle + opening.width_m / 2
            box = Box(left, right, opening.sill_m, opening.sill_m + opening.height_m)
            found[opening.wall].append(Obstacle(opening.kind, box, name))
            if opening.kind == "door":
                box = self.strip(opening.wall, left, right, 0.0, DOORWAY_M)
                found["floor"].append(Obstacle("doorway", box, Message("a doorway")))
        for zone in self.module.keep_clear:
            unnamed = Message("a bed") if zone.kind == "bed" else Message("a keep-clear zone")
            for surface, box in self._projections(box_of(zone), zone.height_m):
                found[surface].append(Obstacle("zone", box, zone.name or unnamed))
        for bed in self.beds:
            for surface, box in self._projections(bed, BED_HEIGHT_M):
                found[surface].append(Obstacle("zone", box, Message("a bed")))
        for shared_wall in self.shared_walls:
            box = Box(shared_wall.start, shared_wall.end, 0.0, self.section.ridge)
            found[shared_wall.wall].append(Obstacle("shared", box, Message("a shared wall")))
        if 0 < self.section.eave < self._side_top - 0.01:
            box = Box(0.0, self.module.length_m, self.section.eave, self.section.eave)
            for wall in ("left", "right"):
                found[wall].append(Obstacle("eave", box, Message("the eave")))
        return found

    def _projections(self, box: Box, height: float) -> Iterator[tuple[str, Box]]:
        yield "floor", box
        length, width = self.module.footprint
        up = self.section.distance_at(height)
        lean = max(0.0, self.section.skin_at(up).inset)
        for wall, away in (("front", box.left), ("back", length - box.right)):
            if away < NEAR_WALL_M - TOUCH_M:
                yield wall, Box(box.bottom, box.top, 0.0, height)
        for wall, away in (("right", box.bottom), ("left", width - box.top)):
            if away < NEAR_WALL_M + lean - TOUCH_M:
                yield wall, Box(box.left, box.right, 0.0, up)
