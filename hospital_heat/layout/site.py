"""The site plan: where modules stand, which walls they share, and how long the hoses are."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..project.fittings import WALLS, Opening
from ..project.model import Project
from ..project.module import Module

Point = tuple[float, float]
JOIN_GAP_M = 0.1
"""Walls that are closer than this, and parallel, are joined."""
SHORTEST_JOIN_M = 0.3
PARKING_GAP_M = 3.0


@dataclass(frozen=True)
class Footprint:
    module: Module
    x: float
    y: float
    placed: bool
    """If not, the module is only parked here to be drawn."""

    def on_site(self, along: float, across: float) -> Point:
        """The site's coordinates of a point of the module's floor."""
        (length, width), turn = self.module.footprint, math.radians(self.module.turn_deg)
        dx, dy = along - length / 2, across - width / 2
        cos, sin = math.cos(turn), math.sin(turn)
        return self.x + dx * cos - dy * sin, self.y + dx * sin + dy * cos

    @cached_property
    def corners(self) -> tuple[Point, ...]:
        """Anticlockwise from the manifold's."""
        length, width = self.module.footprint
        return tuple(self.on_site(*p) for p in ((0, 0), (length, 0), (length, width), (0, width)))

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = zip(*self.corners, strict=True)
        return min(xs), max(xs), min(ys), max(ys)

    def wall(self, name: str) -> tuple[Point, Point]:
        """Its ends, in the direction in which x runs on it."""
        first, second = {"right": (0, 1), "back": (1, 2), "left": (3, 2), "front": (0, 3)}[name]
        return self.corners[first], self.corners[second]

    def wall_height(self, name: str, along: float) -> float:
        """Of the upright part, which alone can be shared."""
        module, section = self.module, self.module.section
        if section is None:
            return module.wall_area_m2 / (4 * module.footprint[0])
        return section.height_at(along) if name in ("front", "back") else section.eave


@dataclass(frozen=True)
class SharedWall:
    wall: str
    start: float
    end: float
    area: float
    other: Module
    other_index: int
    heights: tuple[float, ...]
    """Of equal strips from start to end."""

    def hides(self, opening: Opening, middle: float) -> float:
        """The area of a window or door that faces the other module, and so not the outdoors."""
        if opening.wall != self.wall:
            return 0.0
        left, right = middle - opening.width_m / 2, middle + opening.width_m / 2
        strip, hidden = (self.end - self.start) / len(self.heights), 0.0
        for step, height in enumerate(self.heights):
            edge = self.start + step * strip
            across = min(right, edge + strip) - max(left, edge)
            hidden += max(0.0, across) * max(0.0, min(opening.height_m, height - opening.sill_m))
        return hidden


class OutdoorRun(NamedTuple):
    """The hose pair to one module."""

    length_m: float
    basis: str
    """typed, plan or default."""
    route: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Site:
    footprints: tuple[Footprint, ...]
    source: Point
    source_placed: bool
    joins: tuple[tuple[SharedWall, ...], ...]
    runs: tuple[OutdoorRun, ...]
    overlaps: tuple[tuple[int, int], ...]


def site_of(project: Project) -> Site:
    footprints = _footprints(project)
    joins: list[list[SharedWall]] = [[] for _ in footprints]
    overlaps = []
    for first, second in _neighbours(footprints):
        if _depth_of_overlap(footprints[first], footprints[second]) > JOIN_GAP_M:
            overlaps.append((min(first, second), max(first, second)))
        else:
            joins[first] += _joins(footprints[first], footprints[second], second)
            joins[second] += _joins(footprints[second], footprints[first], first)
    x, y = project.source.x_m, project.source.y_m
    source = None if x is None or y is None else (x, y)
    runs = tuple(_run(project, footprint, source, footprints) for footprint in footprints)
    parked = (min(f.bounds[0] for f in footprints) - 2 * PARKING_GAP_M, footprints[0].corners[0][1])
    return Site(
        footprints, source or parked, source is not None,
        tuple(map(tuple, joins)), runs, tuple(sorted(overlaps)),
    )  # fmt: skip


def _footprints(project: Project) -> tuple[Footprint, ...]:
    """Modules without a place are parked in rows, south of the others."""
    found = {
        index: Footprint(module, module.x_m, module.y_m, True)
        for index, module in enumerate(project.modules)
        if module.x_m is not None and module.y_m is not None
    }
    loose = [index for index in range(len(project.modules)) if index not in found]
    west = left = min((f.bounds[0] for f in found.values()), default=0.0)
    top = bottom = min((f.bounds[2] - PARKING_GAP_M for f in found.values()), default=0.0)
    for place, index in enumerate(loose):
        if place and place % max(3, math.isqrt(len(loose))) == 0:
            left, top = west, bottom - PARKING_GAP_M
        _, half_x, _, half_y = Footprint(project.modules[index], 0, 0, False).bounds
        found[index] = Footprint(project.modules[index], left + half_x, top - half_y, False)
        left, bottom = left + 2 * half_x + PARKING_GAP_M, min(bottom, top - 2 * half_y)
    return tuple(found[index] for index in range(len(project.modules)))


def _neighbours(footprints: tuple[Footprint, ...]) -> Iterator[tuple[int, int]]:
    """Pairs of placed modules whose bounds touch, by a sweep from west to east."""
    order = sorted((f.bounds, index) for index, f in enumerate(footprints) if f.placed)
    for at, ((_, east, south, north), first) in enumerate(order):
        for (other_west, _, other_south, other_north), second in order[at + 1 :]:
            if other_west > east + JOIN_GAP_M:
                break
            if other_south <= north + JOIN_GAP_M and south <= other_north + JOIN_GAP_M:
                yield first, second


def _frame(start: Point, end: Point, point: Point) -> Point:
    """`point` as its distances along and beside the line from `start` to `end`."""
    length = math.dist(start, end)
    ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    dx, dy = point[0] - start[0], point[1] - start[1]
    return dx * ux + dy * uy, dy * ux - dx * uy


def _depth_of_overlap(first: Footprint, second: Footprint) -> float:
    """By separating axes; negative where the two stand apart."""
    depths = []
    for own, other in ((first, second), (second, first)):
        seen = [_frame(*own.wall("right"), corner) for corner in other.corners]
        for axis, size in enumerate(own.module.footprint):
            values = [point[axis] for point in seen]
            depths.append(min(size - min(values), max(values)))
    return min(depths)


def _joins(own: Footprint, other: Footprint, other_index: int) -> Iterator[SharedWall]:
    for wall in WALLS:
        for facing in WALLS:
            (a, off_a), (b, off_b) = (_frame(*own.wall(wall), end) for end in other.wall(facing))
            start, end = max(0.0, min(a, b)), min(own.module.wall_length(wall), max(a, b))
            if max(abs(off_a), abs(off_b)) > JOIN_GAP_M + 1e-9 or end - start < SHORTEST_JOIN_M:
                continue
            strips = [start + (end - start) * (step + 0.5) / 40 for step in range(40)]
            heights = tuple(
                min(own.wall_height(wall, x), other.wall_height(facing, abs(x - a))) for x in strips
            )
            if (area := sum(heights) * (end - start) / len(strips)) > 0:
                yield SharedWall(wall, start, end, area, other.module, other_index, heights)


def _crossings(route: tuple[Point, ...], footprints: tuple[Footprint, ...]) -> int:
    count = 0
    for (x0, y0), (x1, y1) in pairwise(route):
        west, east = min(x0, x1) + JOIN_GAP_M, max(x0, x1) - JOIN_GAP_M
        south, north = min(y0, y1) + JOIN_GAP_M, max(y0, y1) - JOIN_GAP_M
        boxes = (footprint.bounds for footprint in footprints)
        count += sum(b[0] < east and west < b[1] and b[2] < north and south < b[3] for b in boxes)
    return count


def _route(source: Point, manifold: Point, footprints: tuple[Footprint, ...]) -> tuple[Point, ...]:
    """Of the two ways round a corner, which are equally long, the one through fewer modules."""
    first = (source, (manifold[0], source[1]), manifold)
    second = (source, (source[0], manifold[1]), manifold)
    crossed = _crossings(first, footprints)
    return second if crossed and _crossings(second, footprints) < crossed else first


def _run(
    project: Project, footprint: Footprint, source: Point | None, footprints: tuple[Footprint, ...]
) -> OutdoorRun:
    route = _route(source, footprint.corners[0], footprints) if source and footprint.placed else ()
    if footprint.module.hose_m is not None:
        return OutdoorRun(footprint.module.hose_m, "typed", route)
    if not route:
        return OutdoorRun(project.loop.hose_m, "default")
    straight = math.dist(route[0], route[1]) + math.dist(route[1], route[2])
    return OutdoorRun(math.ceil(straight * (1 + project.loop.hose_slack) - 1e-9), "plan", route)
