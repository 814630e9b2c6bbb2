"""The ground between the modules, and the shortest ways over it from the source."""

import heapq
import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .footprint import JOIN_GAP_M, Footprint, Point

CLEARANCE_M = 0.3
"""From a module's corner to a hose that turns round it."""
_SKIN_M = 0.6 * JOIN_GAP_M
"""Modules are taken as this much larger, so that no hose passes between two that are joined."""
_STEP_M = 0.25
_NEIGHBOURS = 12


class Patch(NamedTuple):
    """A rectangle of ground, by its middle, its turn and half its sides."""

    x: float
    y: float
    cos: float
    sin: float
    half_x: float
    half_y: float

    @property
    def bounded(self) -> "Block":
        x, y, cos, sin, half_x, half_y = self
        dx, dy = abs(cos) * half_x + abs(sin) * half_y, abs(sin) * half_x + abs(cos) * half_y
        return x - dx, x + dx, y - dy, y + dy, self

    def corners(self, out: float) -> list[Point]:
        x, y, cos, sin, half_x, half_y = self
        return [
            (x + u * cos - v * sin, y + u * sin + v * cos)
            for u in (-half_x - out, half_x + out)
            for v in (-half_y - out, half_y + out)
        ]


Block = tuple[float, float, float, float, Patch]
"""With its bounds first, which settle most questions."""


def is_clear(blocks: Iterable[Block], one: Point, other: Point) -> bool:
    """Whether the straight line between them misses every block."""
    left, right = sorted((one[0], other[0]))
    low, high = sorted((one[1], other[1]))
    mid_x, mid_y = (left + right) / 2, (low + high) / 2
    dx, dy = other[0] - mid_x, other[1] - mid_y
    for west, east, south, north, patch in blocks:
        if west < right and left < east and south < high and low < north:
            # By separating axes: the patch's two, and the line's normal.
            x, y, cos, sin, half_x, half_y = patch
            u, v = (mid_x - x) * cos + (mid_y - y) * sin, (mid_y - y) * cos - (mid_x - x) * sin
            du, dv = dx * cos + dy * sin, dy * cos - dx * sin
            if (
                abs(u) < half_x + abs(du)
                and abs(v) < half_y + abs(dv)
                and abs(u * dv - v * du) <= half_x * abs(dv) + half_y * abs(du)
            ):
                return False
    return True


def crossed(patches: Iterable[Patch], routes: Iterable[Sequence[Point]]) -> list[Patch]:
    legs = [leg for route in routes for leg in pairwise(route)]
    blocks = [patch.bounded for patch in patches]
    legs = [leg for leg in legs if not is_clear(blocks, *leg)]
    return [block[-1] for block in blocks if not all(is_clear([block], *leg) for leg in legs)]


class Grounds:
    def __init__(self, footprints: Sequence[Footprint], kept_off: Sequence[Patch] = ()) -> None:
        self.footprints, self.kept_off = footprints, kept_off
        self._blocks = []
        for footprint in footprints:
            turn = math.radians(footprint.module.turn_deg)
            halves = (side / 2 + _SKIN_M for side in footprint.module.footprint)
            patch = Patch(footprint.x, footprint.y, math.cos(turn), math.sin(turn), *halves)
            self._blocks.append(patch.bounded)
        self._blocks += (patch.bounded for patch in kept_off)

    def clear(self, one: Point, other: Point) -> bool:
        return is_clear(self._blocks, one, other)

    def past(self, start: Point, end: Point) -> tuple[Point, ...] | None:
        """The turn that a way needs, if any: at a module's corner right beside its start."""
        if self.clear(start, end):
            return ()
        (x, y), reach = start, 2 * CLEARANCE_M
        for west, east, south, north, patch in self._blocks[: len(self.footprints)]:
            if west - reach < x < east + reach and south - reach < y < north + reach:
                for corner in patch.corners(CLEARANCE_M - _SKIN_M):
                    near = math.dist(corner, start) < reach
                    if near and self.clear(start, corner) and self.clear(corner, end):
                        return (corner,)
        return None

    def leads(self, index: int, inlet: Point) -> list[tuple[Point, ...]]:
        """The ways from open ground to a manifold, through its module's wall.

        Where that wall is against a neighbour, they follow it to where it comes free.
        """
        footprint = self.footprints[index]
        (length, width), (x, y, cos, sin, _, _) = footprint.module.footprint, self._blocks[index][4]
        dx, dy = inlet[0] - x, inlet[1] - y
        u, v = dx * cos + dy * sin + length / 2, dy * cos - dx * sin + width / 2
        starts, turn = (0.0, length, length + width, 2 * length + width), 2 * (length + width)
        nearest = (v, u), (length - u, length + v), (width - v, starts[3] - u), (u, turn - v)
        around, found = min(nearest)[1], list[tuple[Point, ...]]()

        def on_wall(at: float, out: float) -> Point:
            at %= turn
            if at < starts[2]:
                place = (at, -out) if at < length else (length + out, at - length)
            else:
                place = (starts[3] - at, width + out) if at < starts[3] else (-out, turn - at)
            return footprint.on_site(*place)

        for way in (1, -1):
            for step in range(int(turn / _STEP_M)):
                gone = step * _STEP_M + 1e-9
                outside = on_wall(around + way * gone, CLEARANCE_M)
                if self.clear(outside, outside):
                    corners = sorted(way * (start - around) % turn for start in starts)
                    passed = [at for at in (*corners, gone) if 1e-6 < at <= gone]
                    inside = [on_wall(around + way * at, 0.0) for at in reversed(passed)]
                    found.append((outside, *inside, inlet))
                    break
        return found

    def ways(self, source: Point, goals: Collection[Point]) -> dict[Point, tuple[Point, ...]]:
        """To each of the goals that can be reached, and to some corners."""
        ways = {goal: (source, goal) for goal in goals if self.clear(source, goal)}
        wanted = set(goals) - set(ways)
        if not wanted or not self.clear(source, source):
            return dict(ways)
        return self._search(source, wanted) | ways

    def _search(self, source: Point, wanted: set[Point]) -> dict[Point, tuple[Point, ...]]:
        """Dijkstra's, from corner to nearby corner, cutting across wherever the way is clear."""
        beside: dict[Point, list[Point]] = {}
        for patch in self.kept_off:
            own = patch.corners(CLEARANCE_M)
            beside |= {corner: own for corner in own if self.clear(corner, corner)}
        for footprint in self.footprints:
            (length, width), out = footprint.module.footprint, CLEARANCE_M
            own = [
                footprint.on_site(x, y) for x in (-out, length + out) for y in (-out, width + out)
            ]
            beside |= {corner: own for corner in own if self.clear(corner, corner)}
        points = sorted({*beside, *wanted})
        neighbours = {point: {p for p in beside.get(point, ()) if p in beside} for point in points}
        for point, near in zip(points, _nearest(points, points), strict=True):
            neighbours[point].update(near)
            for other in near:
                neighbours[other].add(point)
        ways: dict[Point, tuple[Point, ...]] = {source: (source,)}
        lengths, offered = {source: 0.0}, set[tuple[Point, Point]]()
        queue: list[tuple[float, Point, Point]] = []

        def offer(origin: Point, others: Iterable[Point]) -> None:
            for other in others:
                if other not in ways and (origin, other) not in offered:
                    offered.add((origin, other))
                    heapq.heappush(
                        queue, (lengths[origin] + math.dist(origin, other), origin, other)
                    )

        offer(source, points)
        wanted = wanted - {source}
        while queue and wanted:
            length, origin, point = heapq.heappop(queue)
            if point not in ways and self.clear(origin, point):
                ways[point], lengths[point] = (*ways[origin], point), length
                wanted.discard(point)
                offer(point, neighbours[point])
                offer(origin, neighbours[point])
            if not queue and wanted:  # A cluster of modules that stands apart from the others.
                rest = [point for point in points if point not in ways]
                for point, near in zip(rest, _nearest(rest, list(ways)), strict=True):
                    for origin in near:
                        offer(origin, [point])
        return ways


def _nearest(points: Sequence[Point], among: Sequence[Point]) -> Iterable[list[Point]]:
    xs, ys = np.array(among).T
    for x, y in points:
        order = np.argsort(np.hypot(xs - x, ys - y), kind="stable")
        yield [among[at] for at in order[: _NEIGHBOURS + 1].tolist()]
