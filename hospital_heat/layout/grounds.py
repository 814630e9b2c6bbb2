"""The ground between the modules, and the shortest ways over it from the source."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .bounds import Bounds, BoundsIndex
from .footprint import JOIN_GAP_M, Footprint, Point

CLEARANCE_M = 0.3
"""From a module's corner to a hose that turns round it."""
_MARGIN_M = 0.6 * JOIN_GAP_M
"""Modules are taken as this much larger, so that no hose passes between two that are joined."""
_STEP_M = 0.25
_NEIGHBOURS = 12
_CHUNK = 64
"""Points whose distances to all others are held in memory together."""


class Patch(NamedTuple):
    """A rectangle of ground, by its middle, its turn and half its sides."""

    x: float
    y: float
    cos: float
    sin: float
    half_x: float
    half_y: float

    @property
    def bounds(self) -> Bounds:
        x, y, cos, sin, half_x, half_y = self
        dx, dy = abs(cos) * half_x + abs(sin) * half_y, abs(sin) * half_x + abs(cos) * half_y
        return x - dx, x + dx, y - dy, y + dy

    def corners(self, out: float) -> list[Point]:
        x, y, cos, sin, half_x, half_y = self
        return [
            (x + u * cos - v * sin, y + u * sin + v * cos)
            for u in (-half_x - out, half_x + out)
            for v in (-half_y - out, half_y + out)
        ]


class _Patches:
    """Several, to be asked about many lines."""

    def __init__(self, patches: Sequence[Patch]) -> None:
        self._index = BoundsIndex(patches, [patch.bounds for patch in patches])

    def intersected(self, one: Point, other: Point, most: int = 0) -> list[Patch]:
        """Those that the straight line between them meets. It stops once it has `most`."""
        (left, low), (right, high), found = one, other, []
        if left > right:
            left, right = right, left
        if low > high:
            low, high = high, low
        for patch in self._index.overlapping(left, right, low, high):
            # By separating axes: the patch's two, and the line's normal.
            x, y, cos, sin, half_x, half_y = patch
            mid_x, mid_y = (left + right) / 2, (low + high) / 2
            dx, dy = other[0] - mid_x, other[1] - mid_y
            u, v = (mid_x - x) * cos + (mid_y - y) * sin, (mid_y - y) * cos - (mid_x - x) * sin
            du, dv = dx * cos + dy * sin, dy * cos - dx * sin
            if (
                abs(u * dv - v * du) <= half_x * abs(dv) + half_y * abs(du)
                and abs(u) < half_x + abs(du)
                and abs(v) < half_y + abs(dv)
            ):
                found.append(patch)
                if len(found) == most:
                    break
        return found


def crossed(patches: Iterable[Patch], routes: Iterable[Sequence[Point]]) -> list[Patch]:
    every = list(patches)
    ground, legs = _Patches(every), {leg for route in routes for leg in pairwise(route)}
    intersected = {patch for leg in legs for patch in ground.intersected(*leg)}
    return [patch for patch in every if patch in intersected]


class Grounds:
    def __init__(self, footprints: Sequence[Footprint], keep_out: Sequence[Patch] = ()) -> None:
        self.footprints, self.keep_out = footprints, keep_out
        self._modules = []
        for footprint in footprints:
            (length, width), (cos, sin) = footprint.size, footprint.heading
            halves = length / 2 + _MARGIN_M, width / 2 + _MARGIN_M
            self._modules.append(Patch(footprint.x, footprint.y, cos, sin, *halves))
        self._blocked = _Patches([*self._modules, *keep_out])

    def clear(self, one: Point, other: Point) -> bool:
        return not self._blocked.intersected(one, other, 1)

    def corner_needed(self, start: Point, end: Point) -> tuple[Point, ...] | None:
        """No corner if the line is clear, one right beside its start, or None if neither does."""
        if self.clear(start, end):
            return ()
        (x, y), reach = start, 2 * CLEARANCE_M
        for patch in self._modules:
            west, east, south, north = patch.bounds
            if west - reach < x < east + reach and south - reach < y < north + reach:
                for corner in patch.corners(CLEARANCE_M - _MARGIN_M):
                    near = math.dist(corner, start) < reach
                    if near and self.clear(start, corner) and self.clear(corner, end):
                        return (corner,)
        return None

    def entry_routes(self, index: int, inlet: Point) -> list[tuple[Point, ...]]:
        """The ways from open ground to a manifold, through its module's wall.

        Where that wall is against a neighbour, they follow it to where it comes free.
        """
        footprint = self.footprints[index]
        (length, width), (x, y, cos, sin, _, _) = footprint.size, self._modules[index]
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
                distance = step * _STEP_M + 1e-9
                outside = on_wall(around + way * distance, CLEARANCE_M)
                if self.clear(outside, outside):
                    inside = []
                    if step:
                        corners = sorted(way * (start - around) % turn for start in starts)
                        passed = [at for at in (*corners, distance) if 1e-6 < at <= distance]
                        inside = [on_wall(around + way * at, 0.0) for at in reversed(passed)]
                    found.append((outside, *inside, inlet))
                    break
        return found

    def shortest_routes(
        self, source: Point, goals: Collection[Point]
    ) -> dict[Point, tuple[Point, ...]]:
        """To each of the goals that can be reached, and to some corners."""
        shortest_routes = {goal: (source, goal) for goal in goals if self.clear(source, goal)}
        wanted = set(goals) - set(shortest_routes)
        if not wanted or not self.clear(source, source):
            return dict(shortest_routes)
        return self._search(source, wanted) | shortest_routes

    def _search(self, source: Point, goals: set[Point]) -> dict[Point, tuple[Point, ...]]:
        """Dijkstra's, from corner to nearby corner, cutting across wherever the way is clear."""
        points, neighbours = self._graph(source, goals)
        start, unvisited = points.index(source), set(range(len(points)))
        wanted = {at for at in unvisited if points[at] in goals} - {start}
        shortest_routes: dict[int, tuple[Point, ...]] = {start: (source,)}
        lengths, queued = {start: 0.0}, defaultdict[int, set[int]](set)
        queue: list[tuple[float, int, int]] = []
        unvisited.remove(start)

        def enqueue(origin: int, others: set[int]) -> None:
            if new := others - queued[origin]:
                queued[origin] |= new
                length, point = lengths[origin], points[origin]
                for other in new:
                    heappush(queue, (length + math.dist(point, points[other]), origin, other))

        enqueue(start, unvisited)
        while queue and wanted:
            length, origin, at = heappop(queue)
            if at in unvisited and self.clear(points[origin], points[at]):
                shortest_routes[at], lengths[at] = (*shortest_routes[origin], points[at]), length
                unvisited.remove(at)
                wanted.discard(at)
                if onward := neighbours[at] & unvisited:
                    enqueue(at, onward)
                    enqueue(origin, onward)
            if not queue and wanted:  # A cluster of modules that stands apart from the others.
                rest, reached = sorted(unvisited), list(shortest_routes)
                nearest = _nearest([points[at] for at in rest], [points[at] for at in reached])
                for at, near in zip(rest, nearest, strict=True):
                    for origin in near:
                        enqueue(reached[origin], {at})
        return {points[at]: way for at, way in shortest_routes.items()}

    def _graph(self, source: Point, goals: set[Point]) -> tuple[list[Point], list[set[int]]]:
        """The points that a way may pass, and each one's neighbours by their places."""
        out, beside = CLEARANCE_M, dict[Point, list[Point]]()
        rings = [patch.corners(out) for patch in self.keep_out]
        for each in self.footprints:
            length, width = each.size
            rings += [
                [each.on_site(x, y) for x in (-out, length + out) for y in (-out, width + out)]
            ]
        for ring in rings:
            free = [corner for corner in ring if self.clear(corner, corner)]
            beside |= dict.fromkeys(free, free)
        turning = sorted({*beside, *goals})
        points = sorted({*turning, source})
        place = {point: at for at, point in enumerate(points)}
        places = [place[point] for point in turning]
        neighbours = [{place[corner] for corner in beside.get(point, ())} for point in points]
        for at, near in zip(places, _nearest(turning, turning), strict=True):
            for other in near:
                neighbours[at].add(places[other])
                neighbours[places[other]].add(at)
        return points, neighbours


def _nearest(points: Sequence[Point], among: Sequence[Point]) -> Iterator[list[int]]:
    """For each point, the places in `among` of its nearest. Of two as near, the earlier counts."""
    (xs, ys), count = np.array(among).T, min(_NEIGHBOURS + 1, len(among))
    for first in range(0, len(points), _CHUNK):
        x, y = np.array(points[first : first + _CHUNK]).T
        dx, dy = xs - x[:, None], ys - y[:, None]
        squares = dx * dx + dy * dy
        reach = np.partition(squares, count - 1)[:, count - 1, None]
        rows, near = np.nonzero(squares <= reach * (1 + 1e-9))
        order = np.lexsort((np.hypot(dx[rows, near], dy[rows, near]), rows))
        starts = np.searchsorted(rows, np.arange(len(x)))
        yield from near[order][starts[:, None] + np.arange(count)].tolist()
