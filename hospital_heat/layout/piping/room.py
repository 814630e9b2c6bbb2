"""Hose routes in a module: along the walls, and in from a side wall.

The walls are unrolled into one strip. `around` runs along it from the floor's (0, 0), by the
right, back, left and front walls, and goes on past a whole turn.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..outdoor_routes import JOINT_WORTH_M
from ..placing import AISLE_M, HeaterPosition
from ..site import Point
from ..walls import TOUCH_M, Box, Surfaces
from .detours import HOSE_CLEARANCE_M, shortest_route
from .model import Point3

FOOT_M = 0.03
"""The height of a hose that lies on the floor."""
PORT_INSET_M = 0.05
MANIFOLD_M = 0.3
"""The floor that the manifold needs, each way from its place."""
_CHORD_M = 0.25
_IMPASSABLE_M = 1e4


@dataclass(slots=True)
class Port:
    """Where a hose ends."""

    around: float
    height: float
    floor: Point | None = None
    """Its place on the plan, if it stands off the walls. `around` is then on the nearer side."""
    off_wall: float = 0.0


class Room:
    def __init__(self, surfaces: Surfaces) -> None:
        self.surfaces, self.section = surfaces, surfaces.section
        self.length, self.width = length, width = surfaces.module.footprint
        self.perimeter = 2 * (length + width)
        self._corners = (0.0, length, length + width, 2 * length + width)
        self._every_corner = [n * self.perimeter + at for n in range(-4, 5) for at in self._corners]
        self._insets: dict[float, float] = {}
        found = [
            self._unrolled(wall, obstacle.box, obstacle.kind == "door")
            for wall in ("right", "back", "left", "front")
            for obstacle in surfaces.obstacles[wall]
            if obstacle.kind in ("door", "window")
        ]
        shifts = [laps * self.perimeter for laps in range(-2, 3)]
        self._openings = [
            Box(box.left + shift, box.right + shift, box.bottom, box.top)
            for shift in shifts
            for box in found
        ]
        self._doors = sorted(
            ((box.left + box.right) / 2, box, self._crossing_height(box))
            for box in self._openings
            if box.bottom < FOOT_M
        )
        self.manifold = self._manifold()
        behind = [middle for middle, _, _ in self._doors if middle < self.manifold.around]
        self.start = max(behind, default=self.manifold.around)
        """Ports lie within one turn from here, so that a stretch between doors is in one piece."""
        self._doors = [
            d for d in self._doors if -TOUCH_M <= d[0] - self.start < self.perimeter + TOUCH_M
        ]
        self._door_middles = [middle for middle, _, _ in self._doors]
        self._door_crossings = [
            (middle, over)
            for middle, _, over in self._doors
            if middle < self.start + self.perimeter - TOUCH_M
        ]

    def _around(self, wall: str, x: float) -> float:
        if wall in ("right", "back"):
            return x if wall == "right" else self.length + x
        return self.perimeter - x - (self.width if wall == "left" else 0.0)

    def _unrolled(self, wall: str, box: Box, door: bool) -> Box:
        left, right = sorted((self._around(wall, box.left), self._around(wall, box.right)))
        bottom, top = (self.surfaces.skin_at(wall, y).height for y in (box.bottom, box.top))
        # No hose passes under a door, however high its sill.
        return Box(left, right, -1.0 if door else bottom, top)

    def _crossing_height(self, door: Box) -> float:
        """The height at which a hose passes over it."""
        over = door.top + HOSE_CLEARANCE_M
        fits = all(
            self._on_skin((x, over))
            for x in (door.left - HOSE_CLEARANCE_M, door.right + HOSE_CLEARANCE_M)
        )
        return over if fits else _IMPASSABLE_M

    def _inset(self, height: float) -> float:
        if height <= self.section.eave:
            return 0.0
        if height not in self._insets:
            self._insets[height] = self.section.skin_at(self.section.distance_at(height)).inset
        return self._insets[height]

    def _on_skin(self, point: Point) -> bool:
        around, height = point
        if not FOOT_M <= height <= self.section.ridge:
            return False
        across = around % (self.perimeter / 2) - self.length
        return across <= 0 or self._inset(height) <= min(across, self.width - across)

    def _manifold(self) -> Port:
        """At the corner, or as near to it along the walls as doorways and zones allow."""
        taken = [obstacle.box for obstacle in self.surfaces.obstacles["floor"]]
        for step in range(int(self.perimeter / 2 / MANIFOLD_M)):
            for around in (step * MANIFOLD_M, -step * MANIFOLD_M):
                x, y, _ = self.in_space(around, FOOT_M)
                if not any(map(Box.around(x, y, 2 * MANIFOLD_M, 2 * MANIFOLD_M).overlaps, taken)):
                    return Port(around, FOOT_M)
        return self.foot(0.0)

    def in_space(self, around: float, height: float) -> Point3:
        around, inset = around % self.perimeter, self._inset(height)
        _, back, left, front = self._corners
        if around <= back:
            return around, inset, height
        if left <= around <= front:
            return front - around, self.width - inset, height
        x, y = (self.length, around - back) if around < left else (0.0, self.perimeter - around)
        return x, min(max(y, inset), self.width - inset) if inset else y, height

    def wall_section(self, around: float) -> int:
        """The index of the wall section between two doors."""
        return bisect_left(self._door_middles, around)

    def foot(self, around: float, onward: bool = False) -> Port:
        """The foot of the wall here, or beside the door that is here."""
        for middle, door, _ in self._doors:
            if door.left - HOSE_CLEARANCE_M < around < door.right + HOSE_CLEARANCE_M:
                after = onward or around > middle
                around, onward = (
                    door.right + HOSE_CLEARANCE_M if after else door.left - HOSE_CLEARANCE_M,
                    after,
                )
        return Port(around, FOOT_M)

    def ports(self, position: HeaterPosition) -> tuple[Port, Port, Port, Port]:
        """Where the inlet can be, at the near end and at the far end, and then the outlet."""
        box, wall, bottom, top = position.box, position.surface, position.bottom_m, position.top_m
        inset = PORT_INSET_M if top - bottom > 4 * PORT_INSET_M else (top - bottom) / 4
        low, high = bottom + inset, top - inset
        if low < FOOT_M:
            low, high = FOOT_M, max(FOOT_M, high)
        if wall == "floor":
            return self._floor_ports(position, low, high)
        middle = self._around(wall, position.x_m)
        shift = self._wrapped(middle) - middle
        near, far = self._around(wall, box.left) + shift, self._around(wall, box.right) + shift
        return Port(near, low), Port(far, low), Port(near, high), Port(far, high)

    def _floor_ports(
        self, position: HeaterPosition, low: float, high: float
    ) -> tuple[Port, Port, Port, Port]:
        box = position.box
        # A heater that lies flat has its ports side by side, and not one above the other.
        depth = box.right - box.left if position.turned else box.top - box.bottom
        offset = 0.0 if position.top_m else max(depth / 2 - PORT_INSET_M, depth / 4)
        offset *= 1 if position.y_m <= self.width / 2 else -1

        def ends(side: float, height: float) -> tuple[Port, Port]:
            x, y = position.x_m + side, position.y_m + side
            if position.turned:
                return self._floor_port(x, box.bottom, height), self._floor_port(x, box.top, height)
            return self._floor_port(box.left, y, height), self._floor_port(box.right, y, height)

        return *ends(-offset, low), *ends(offset, high)

    def _wrapped(self, around: float) -> float:
        return self.start + (around - self.start) % self.perimeter

    def _floor_port(self, x: float, y: float, height: float) -> Port:
        wall = "right" if y <= self.width / 2 else "left"
        around = self._wrapped(self._around(wall, min(max(x, 0.0), self.length)))
        return Port(around, height, (x, y), min(y, self.width - y))

    def same_side(self, one: Point, other: Point) -> bool:
        return (one[1] <= self.width / 2) == (other[1] <= self.width / 2)

    def is_direct(self, one: float, other: float) -> bool:
        """Whether no door is between them, and the other way round the room is longer."""
        doors = self._door_middles
        return abs(one - other) < self.perimeter / 2 - TOUCH_M and (
            not doors or bisect_left(doors, one) == bisect_left(doors, other)
        )

    def estimated_length_m(self, one: Port, other: Port) -> float:
        """A quick estimate that allows for doors, but not for windows and beds."""
        if not (one.floor or other.floor):
            within, beyond = self._lengths_both_ways(one, other)
            return within if within < beyond else beyond
        if one.floor and other.floor and self.same_side(one.floor, other.floor):
            (x0, y0), (x1, y1) = one.floor, other.floor
            if abs(x1 - x0) + abs(y1 - y0) < 2 * PORT_INSET_M + TOUCH_M:
                return abs(one.height - other.height)
            return abs(x1 - x0) + abs(y1 - y0) + one.height + other.height - 2 * FOOT_M
        drops = sum(p.off_wall + p.height - FOOT_M for p in (one, other) if p.floor)
        one, other = (Port(p.around, FOOT_M) if p.floor else p for p in (one, other))
        return drops + min(self._lengths_both_ways(one, other))

    def _lengths_both_ways(self, one: Port, other: Port) -> tuple[float, float]:
        """The length within the turn, and the other way round. A vent counts as a joint."""
        first, last = one.around, other.around
        if first > last:
            first, last = last, first
        top = one.height if one.height > other.height else other.height
        within = last - first + abs(one.height - other.height)
        beyond = within + self.perimeter - 2 * (last - first)
        for middle, over in self._door_crossings:
            if over > top:
                if first < middle < last:
                    within += 2 * (over - top) + JOINT_WORTH_M
                else:
                    beyond += 2 * (over - top) + JOINT_WORTH_M
        return within, beyond

    def route(self, one: Port, other: Port) -> tuple[Point3, ...] | None:
        """From port to port, or None if there is no way."""
        if not (one.floor or other.floor):
            if short := self._single_elbow_route(one, other):
                return short
            between = self._along_walls(one, other)
            return _simplified(between) if between else None
        if one.floor and other.floor and self.same_side(one.floor, other.floor):
            if not (route := self._over_floor(one.floor, other.floor)):
                return None
            close = math.dist(one.floor, other.floor) < 2 * PORT_INSET_M + TOUCH_M
            level = min(one.height, other.height) if close else FOOT_M
            lying = [(x, y, level) for x, y in route]
            return _simplified([(*one.floor, one.height), *lying, (*other.floor, other.height)])
        first, last = self._to_wall(one), self._to_wall(other)
        if first and last and (between := self._along_walls(first[0], last[0])):
            return _simplified([*first[1], *between, *reversed(last[1])])
        return None

    def _single_elbow_route(self, one: Port, other: Port) -> tuple[Point3, ...] | None:
        """Most links: on one upright wall with nothing between, along at the lower end's height."""
        first, last, corners = one.around, other.around, self._every_corner
        if first > last:
            first, last = last, first
        if (
            one.height > self.section.eave
            or other.height > self.section.eave
            or corners[bisect_right(corners, first)] < last
        ):
            return None
        for box in self._openings:
            if box.left < last and first < box.right:
                return None
        start, end = (
            self.in_space(one.around, one.height),
            self.in_space(other.around, other.height),
        )
        if last - first < TOUCH_M or abs(one.height - other.height) < TOUCH_M:
            return start, end
        if one.height < other.height:
            return start, (end[0], end[1], one.height), end
        return start, (start[0], start[1], other.height), end

    def _to_wall(self, port: Port) -> tuple[Port, list[Point3]] | None:
        if not port.floor:
            return port, []
        foot = self.foot(port.around)
        x, y, _ = self.in_space(foot.around, FOOT_M)
        if not (route := self._over_floor(port.floor, (x, y))):
            return None
        return foot, [(*port.floor, port.height), *((x, y, FOOT_M) for x, y in route)]

    def _over_floor(self, start: Point, end: Point) -> list[Point] | None:
        """On one side of the aisle and clear of doorways; clear of zones too, if it can be."""
        mirrored = start[1] > self.width / 2

        def mirror(point: Point) -> Point:
            return (point[0], self.width - point[1]) if mirrored else point

        start, end = mirror(start), mirror(end)
        reach = max((self.width - AISLE_M) / 2, start[1], end[1])
        boxes = [
            (kind, Box.between(mirror((box.left, box.bottom)), mirror((box.right, box.top))))
            for kind, box, _ in self.surfaces.obstacles["floor"]
        ]

        def allowed(point: Point) -> bool:
            return 0 <= point[0] <= self.length and 0 <= point[1] <= reach

        # A doorway reaches out through its wall, or a hose would slip along the threshold.
        doorways = [
            box._replace(bottom=-1.0) if box.bottom < TOUCH_M else box
            for kind, box in boxes
            if kind == "doorway"
        ]
        zones = [box for kind, box in boxes if kind != "doorway"]
        route = shortest_route(start, end, doorways + zones, allowed)
        route = route or shortest_route(start, end, doorways, allowed)
        return route and [mirror(point) for point in route]

    def _along_walls(self, one: Port, other: Port) -> list[Point3] | None:
        ends = (
            other.around,
            other.around + (self.perimeter if other.around < one.around else -self.perimeter),
        )
        if not self.is_direct(one.around, other.around):
            within, beyond = self._lengths_both_ways(one, other)
            ends = ends if within <= beyond else ends[::-1]
        start = one.around, one.height
        for end in ends:
            near = self._openings and self._openings_near(one.around, end)
            if route := shortest_route(start, (end, other.height), near, self._on_skin):
                return self._route_in_space(route)
        return None

    def _openings_near(self, one: float, other: float) -> list[Box]:
        low, high = min(one, other) - self.perimeter / 4, max(one, other) + self.perimeter / 4
        return [box for box in self._openings if low < box.right and box.left < high]

    def _route_in_space(self, route: Sequence[Point]) -> list[Point3]:
        """Level and upright legs, round the corners and up the skin."""
        points, corners, eave = [self.in_space(*route[0])], self._every_corner, self.section.eave
        for (first, low), (last, high) in pairwise(route):
            if first != last:
                for corner in _marks_between(corners, first, last):
                    points.append(self.in_space(corner, low))
            elif low == high:
                continue
            elif low > eave or high > eave:
                for height in _marks_between(self._chord_heights, low, high):
                    points.append(self.in_space(first, height))
            points.append(self.in_space(last, high))
        return points

    @cached_property
    def _chord_heights(self) -> list[float]:
        """Where a hose up a sloping skin is bent."""
        steps = range(math.ceil(self.section.ridge / _CHORD_M))
        return sorted({self.section.eave, *(step * _CHORD_M for step in steps)})


def _marks_between(marks: list[float], start: float, end: float) -> list[float]:
    """Those of the sorted marks that lie between, in the order in which they are met."""
    if start < end:
        return marks[bisect_right(marks, start) : bisect_left(marks, end)]
    return marks[bisect_right(marks, end) : bisect_left(marks, start)][::-1]


def _simplified(points: list[Point3]) -> tuple[Point3, ...]:
    """Without points that are repeated, or that lie in line with their neighbours."""
    kept = points[:1]
    for point in points[1:]:
        if len(kept) > 1:
            (x0, y0, z0), (x1, y1, z1), (x2, y2, z2) = kept[-2], kept[-1], point
            level = z0 == z1 == z2
            along_x = abs(y0 - y1) + abs(y1 - y2) < TOUCH_M
            along_y = abs(x0 - x1) + abs(x1 - x2) < TOUCH_M
            if (level and (along_x or along_y)) or (along_x and along_y):
                kept.pop()
        if math.dist(kept[-1], point) > TOUCH_M:
            kept.append(point)
    return tuple(kept) if len(kept) > 1 else (points[0], points[-1])
