"""The site plan: where modules stand, which walls they share, and how long the hoses are."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..project.fittings import WALLS, Opening
from ..project.model import Project
from ..project.module import Module
from .footprint import Footprint as Footprint
from .footprint import Point as Point
from .footprint import in_frame
from .plant import as_given, place_plant
from .stand_off import CASING_M, Plant

JOIN_GAP_M = 0.1
"""Walls that are closer than this, and parallel, are joined."""
SHORTEST_JOIN_M = 0.3
PARKING_GAP_M = 3.0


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
    drawn_m: float = 0.0
    """Along the route and up or down the slope, without slack."""


@dataclass(frozen=True)
class Site:
    footprints: tuple[Footprint, ...]
    plant: tuple[Plant, ...]
    """Source, generator and fuel store, whether or not the design needs them."""
    joins: tuple[tuple[SharedWall, ...], ...]
    runs: tuple[OutdoorRun, ...]
    overlaps: tuple[tuple[int, int], ...]

    @property
    def source(self) -> Point:
        return self.plant[0].point

    @property
    def source_placed(self) -> bool:
        return self.plant[0].placed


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
    plant = place_plant(project, footprints)
    runs = tuple(_run(project, footprint, plant[0], footprints) for footprint in footprints)
    return Site(footprints, plant, tuple(map(tuple, joins)), runs, tuple(sorted(overlaps)))


def _footprints(project: Project) -> tuple[Footprint, ...]:
    """Modules without a place are parked in rows, south of all that has one."""
    found = {
        index: Footprint(module, module.x_m, module.y_m, True)
        for index, module in enumerate(project.modules)
        if module.x_m is not None and module.y_m is not None
    }
    loose = [index for index in range(len(project.modules)) if index not in found]
    taken = [(f.bounds[0], f.bounds[2] - PARKING_GAP_M) for f in found.values()]
    for plant in as_given(project):
        if plant.placed:
            clear = max(PARKING_GAP_M, CASING_M + max(plant.stand_off))
            taken.append((plant.point[0], plant.point[1] - clear))
    west = left = min((x for x, _ in taken), default=0.0)
    top = bottom = min((y for _, y in taken), default=0.0)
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


def _depth_of_overlap(first: Footprint, second: Footprint) -> float:
    """By separating axes; negative where the two stand apart."""
    depths = []
    for own, other in ((first, second), (second, first)):
        seen = [in_frame(*own.wall("right"), corner) for corner in other.corners]
        for axis, size in enumerate(own.module.footprint):
            values = [point[axis] for point in seen]
            depths.append(min(size - min(values), max(values)))
    return min(depths)


def _joins(own: Footprint, other: Footprint, other_index: int) -> Iterator[SharedWall]:
    for wall in WALLS:
        for facing in WALLS:
            (a, off_a), (b, off_b) = (in_frame(*own.wall(wall), end) for end in other.wall(facing))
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
    project: Project, footprint: Footprint, source: Plant, footprints: tuple[Footprint, ...]
) -> OutdoorRun:
    route, module = _route(source.point, footprint.corners[0], footprints), footprint.module
    drawn = math.hypot(sum(math.dist(*leg) for leg in pairwise(route)), module.elevation_m)
    if module.hose_m is not None:
        return OutdoorRun(module.hose_m, "typed", route, drawn)
    length = math.ceil(drawn * (1 + project.loop.hose_slack) - 1e-9)
    if not (source.placed and footprint.placed) and length <= project.loop.hose_m:
        return OutdoorRun(project.loop.hose_m, "default", route, drawn)
    return OutdoorRun(length, "plan", route, drawn)
