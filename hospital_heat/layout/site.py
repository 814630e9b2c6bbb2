"""The site plan: where modules stand, which walls they share, and how long the hoses are."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..project.as_built import points
from ..project.fittings import WALLS, Opening
from ..project.model import Project
from ..project.module import Module
from .crossings import door_fronts, under_plant
from .footprint import JOIN_GAP_M, WALL_CORNERS, in_frame
from .footprint import Footprint as Footprint
from .footprint import Point as Point
from .outdoor_routes import Segment, route_outdoors
from .plant import as_given, place_plant
from .stand_off import CASING_M, Plant
from .streets import lane_of, streets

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
    seen_from_other: "SharedWall | None" = None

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
    segments: tuple[int, ...] = ()
    """Indices of `Site.segments`, from the source."""
    routed: bool = True
    """If not, other modules leave no way, and the route is a straight line."""


@dataclass(frozen=True)
class Site:
    footprints: tuple[Footprint, ...]
    plant: tuple[Plant, ...]
    """Source, generator and fuel store, whether or not the design needs them."""
    shared_walls: tuple[tuple[SharedWall, ...], ...]
    runs: tuple[OutdoorRun, ...]
    segments: tuple[Segment, ...]
    """The outdoor pairs, with their lengths as cut."""
    overlaps: tuple[tuple[int, int], ...]

    @property
    def source(self) -> Point:
        return self.plant[0].point

    @property
    def source_placed(self) -> bool:
        return self.plant[0].placed


def site_of(project: Project) -> Site:
    footprints = _footprints(project)
    shared_walls: list[list[SharedWall]] = [[] for _ in footprints]
    overlaps = []
    halls: dict[int, int] = {}
    for first, second in _neighbours(footprints):
        pairs = ((first, second), (second, first))
        if held := {tent: hall for tent, hall in pairs if footprints[hall].holds(footprints[tent])}:
            halls |= held
            continue
        if _depth_of_overlap(footprints[first], footprints[second]) > JOIN_GAP_M:
            overlaps.append((min(first, second), max(first, second)))
        else:
            ours = _joins(footprints[first], footprints[second], second)
            theirs = _joins(footprints[second], footprints[first], first)
            for one, other in zip(ours, theirs, strict=False):
                shared_walls[first].append(replace(one, seen_from_other=other))
                shared_walls[second].append(replace(other, seen_from_other=one))
    plant = place_plant(project, footprints)
    runs, segments = _as_built(project, *_outdoor_runs(project, plant, footprints, halls))
    return Site(
        footprints, plant, tuple(map(tuple, shared_walls)), runs, segments, tuple(sorted(overlaps))
    )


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
        seen = [in_frame(*own.wall(wall), corner) for corner in other.corners]
        for facing in WALLS:
            first, second = WALL_CORNERS[facing]
            (a, off_a), (b, off_b) = seen[first], seen[second]
            if max(abs(off_a), abs(off_b)) > JOIN_GAP_M + 1e-9:
                continue
            start, end = max(0.0, min(a, b)), min(own.module.wall_length(wall), max(a, b))
            if end - start < SHORTEST_JOIN_M:
                continue
            strips = [start + (end - start) * (step + 0.5) / 40 for step in range(40)]
            theirs = other.wall_heights(facing, [abs(x - a) for x in strips])
            heights = tuple(map(min, own.wall_heights(wall, strips), theirs))
            if (area := sum(heights) * (end - start) / len(strips)) > 0:
                yield SharedWall(wall, start, end, area, other.module, other_index, heights)


def _outdoor_runs(
    project: Project,
    plant: tuple[Plant, ...],
    footprints: tuple[Footprint, ...],
    halls: Mapping[int, int],
) -> tuple[tuple[OutdoorRun, ...], tuple[Segment, ...]]:
    """Only modules on the loop whose hose comes from the plan can share a main.

    `halls` has the hall of each tent that stands in one. Its hose enters at the hall's manifold.
    """
    loop, inlets = project.loop, dict(enumerate(footprint.corners[0] for footprint in footprints))
    source, avoid = plant[0], [under_plant(each.point) for each in plant[1:]]
    avoid += (patch for footprint in footprints for patch in door_fronts(footprint))
    avoid += map(lane_of, streets(footprints))
    routed = partial(route_outdoors, footprints, source.point, avoid=avoid)
    alone = routed(inlets, share=False)
    runs, indoors = [], any(each.distance_to(source.point) == 0 for each in footprints)
    for index, footprint in enumerate(footprints):
        reached = index if index in alone.paths else halls.get(index, index)
        route = _joined([alone.segments[at] for at in alone.paths.get(reached, ())])
        route += (inlets[index],) if route and reached != index else ()
        run = _run(project, footprint, source, route or (source.point, inlets[index]))
        runs.append(run if indoors or reached in alone.paths else run._replace(routed=False))
    sharing = {
        index: inlets[index]
        for index, (run, module) in enumerate(zip(runs, project.modules, strict=True))
        if run.basis == "plan" and index in alone.paths
        if any(project.heaters[project.type_name(group)].on_loop for group in module.heaters)
    }
    segments: list[Segment] = []
    if loop.shared_mains and len(sharing) > 1:
        tree = routed(sharing, share=True)
        segments += [s._replace(length_m=_cut(project, s.length_m)) for s in tree.segments]
        for index, path in tree.paths.items():
            own, rise = segments[path[-1]], abs(project.modules[index].floor_level_m)
            drawn = math.hypot(sum(tree.segments[at].length_m for at in path), rise)
            lacking = math.ceil(drawn - sum(segments[at].length_m for at in path))
            segments[path[-1]] = own._replace(length_m=own.length_m + max(0, lacking))
            length, route = (
                sum(segments[at].length_m for at in path),
                _joined([segments[at] for at in path]),
            )
            runs[index] = OutdoorRun(length, "plan", route, drawn, path)
    for index, run in enumerate(runs):
        if not run.segments:
            runs[index] = run._replace(segments=(len(segments),))
            segments.append(Segment(run.route, run.length_m, frozenset((index,))))
    return tuple(runs), tuple(segments)


def _as_built(
    project: Project, runs: tuple[OutdoorRun, ...], segments: tuple[Segment, ...]
) -> tuple[tuple[OutdoorRun, ...], tuple[Segment, ...]]:
    """A locked module's hoses replace those that would be laid today."""
    if project.built is None:
        return runs, segments
    ways = [module.built.mains if module.built else () for module in project.modules]
    laid = [
        Segment(
            points(main.route, 2),
            main.length_m,
            frozenset(i for i, way in enumerate(ways) if at in way),
            main.bore_mm,
        )
        for at, main in enumerate(project.built.mains)
    ]
    kept = [s._replace(modules=frozenset(i for i in s.modules if not ways[i])) for s in segments]
    fixed = [
        run._replace(
            length_m=sum(laid[at].length_m for at in way),
            basis="typed",
            route=_joined([laid[at] for at in way]),
            segments=tuple(len(kept) + at for at in way),
        )
        if way
        else run
        for run, way in zip(runs, ways, strict=True)
    ]
    return tuple(fixed), (*kept, *laid)


def _joined(segments: list[Segment]) -> tuple[Point, ...]:
    return tuple(dict.fromkeys(point for segment in segments for point in segment.points))


def _cut(project: Project, drawn_m: float) -> float:
    return math.ceil(drawn_m * (1 + project.loop.hose_slack) - 1e-9)


def _run(
    project: Project, footprint: Footprint, source: Plant, route: tuple[Point, ...]
) -> OutdoorRun:
    module = footprint.module
    drawn = math.hypot(sum(math.dist(*leg) for leg in pairwise(route)), module.floor_level_m)
    if module.hose_m is not None:
        return OutdoorRun(module.hose_m, "typed", route, drawn)
    length = _cut(project, drawn)
    if not (source.placed and footprint.placed) and length <= project.loop.hose_m:
        return OutdoorRun(project.loop.hose_m, "default", route, drawn)
    return OutdoorRun(length, "plan", route, drawn)
