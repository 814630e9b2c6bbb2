"""The pairs of hoses from the source to the modules, each on its own or as a tree of mains."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from .footprint import Footprint, Point
from .grounds import Grounds, Patch, crossed
from .streets import Lane

JOINT_WORTH_M = 2.0
"""The hose that a crew would sooner lay than clamp one more joint. Assumed."""
TEES_WORTH_M = 2 * JOINT_WORTH_M
"""Of a pair of hoses. A tee in each adds two joints to each."""
LONGEST_DETOUR = 1.5
"""A module's way by a shared main, against its own shortest. Assumed."""
RAMP_WORTH_M = 6.0
"""The pair of hoses that a crew would sooner lay than have a ramp before a door. Assumed."""
_DETOUR_ROUNDS = 3
_AT_A_BEND_M = 0.5
_BENDS_TRIED = 3


class Segment(NamedTuple):
    """A supply and a return hose side by side, with no tee between their ends."""

    points: tuple[Point, ...]
    """Away from the source."""
    length_m: float
    """Of each of the two, without slack."""
    modules: frozenset[int]
    bore_mm: int | None = None
    """Where it has been built."""


@dataclass(frozen=True)
class OutdoorPiping:
    segments: tuple[Segment, ...]
    paths: Mapping[int, tuple[int, ...]]
    """For each module that is reached, the indices of its segments, from the source."""
    unreached: tuple[int, ...] = ()

    @property
    def length_m(self) -> float:
        """Of the pairs. There is twice as much hose."""
        return sum(segment.length_m for segment in self.segments)


@dataclass(eq=False)
class _Bend:
    point: Point
    before: "_Bend | None" = None
    from_source_m: float = 0.0
    modules: set[int] = field(default_factory=set)

    def extended_to(self, point: Point) -> "_Bend":
        return _Bend(point, self, self.from_source_m + math.dist(self.point, point))


class _DirectRoutes(NamedTuple):
    grounds: Grounds
    routes: list[tuple[float, int, tuple[Point, ...], tuple[Point, ...]]]
    """Each module's own, shortest first: length, module, the way to its wall, and the lead in."""


def route_outdoors(
    footprints: Sequence[Footprint],
    source_xy: Point,
    inlets: Mapping[int, Point],
    share: bool,
    avoid: Sequence[Patch] = (),
) -> OutdoorPiping:
    """`inlets` has the site point of each manifold, by the index of its module's footprint.

    Modules that are only parked stand in nobody's way, unless they are among the `inlets`.
    Routes go round the patches to `avoid`, where that takes little more hose.
    """
    standing = [at for at, footprint in enumerate(footprints) if footprint.placed or at in inlets]
    modules = tuple((index, footprints[index]) for index in standing)
    under_source = crossed(avoid, [(source_xy, source_xy)])
    patches = [patch for patch in avoid if patch not in under_source]
    keep_out: list[Patch] = []
    tried = []
    for _ in range(_DETOUR_ROUNDS):
        direct = _direct_routes(modules, tuple(keep_out), source_xy, tuple(inlets.items()))
        piping = _route(direct, source_xy, inlets, share)
        met = crossed(patches, (segment.points for segment in piping.segments))
        # To keep out of a street's lane is worth as much hose as the lane is long.
        ramps_m = sum(RAMP_WORTH_M + 2 * each.half_x * isinstance(each, Lane) for each in met)
        tried.append((len(piping.unreached), piping.length_m + ramps_m, piping))
        if set(met) <= set(keep_out):
            break
        keep_out += (patch for patch in met if patch not in keep_out)
    return min(tried, key=lambda trial: trial[:2])[2]


@lru_cache(maxsize=32)
def _direct_routes(
    modules: tuple[tuple[int, Footprint], ...],
    keep_out: tuple[Patch, ...],
    source_xy: Point,
    manifolds: tuple[tuple[int, Point], ...],
) -> _DirectRoutes:
    grounds, inlets = Grounds([each for _, each in modules], keep_out), dict(manifolds)
    entry_routes = {
        i: grounds.entry_routes(at, inlets[i]) for at, (i, _) in enumerate(modules) if i in inlets
    }
    shortest_routes = grounds.shortest_routes(
        source_xy, {lead[0] for own in entry_routes.values() for lead in own}
    )
    routes = []
    for index, own in entry_routes.items():
        whole = [(shortest_routes[lead[0]], lead[1:]) for lead in own if lead[0] in shortest_routes]
        if whole:
            routes.append(min((_length((*way, *lead)), index, way, lead) for way, lead in whole))
    return _DirectRoutes(grounds, sorted(routes))


def _route(
    direct: _DirectRoutes, source_xy: Point, inlets: Mapping[int, Point], share: bool
) -> OutdoorPiping:
    source, mains, ends = _Bend(source_xy), list[_Bend](), dict[int, _Bend]()
    for _, index, way, lead in direct.routes:
        bend, rest = (share and _best_tee(direct.grounds, mains, way)) or (source, way[1:])
        for point in rest:
            mains.append(bend := bend.extended_to(point))
        for point in lead:
            bend = bend.extended_to(point)
        ends[index] = bend
    return _segments(dict(sorted(ends.items())), tuple(sorted(set(inlets) - set(ends))))


def _length(points: Sequence[Point]) -> float:
    return sum(map(math.dist, points, points[1:]))


def _best_tee(
    grounds: Grounds, mains: list[_Bend], way: tuple[Point, ...]
) -> tuple[_Bend, tuple[Point, ...]] | None:
    """The tee that saves the most hose, if it saves enough, and the way on from it."""
    alone, candidates = _length(way), []
    for at in range(max(1, len(way) - _BENDS_TRIED), len(way)):
        onward = _length(way[at:])
        for order, (tee, from_source) in enumerate(_nearest_on(mains, way[at])):
            new = math.dist(tee, way[at]) + onward
            if new < alone - TEES_WORTH_M and from_source + new <= LONGEST_DETOUR * alone:
                candidates.append((new, order, at, tee))
    for _, order, at, tee in sorted(candidates):
        if (elbow := grounds.corner_needed(tee, way[at])) is not None:
            bend = mains[order]
            if tee != bend.point and bend.before:
                bend.before = bend.before.extended_to(tee)
                mains.append(bend := bend.before)
            return bend, (*elbow, *way[at:])
    return None


def _nearest_on(mains: Sequence[_Bend], point: Point) -> Iterator[tuple[Point, float]]:
    """On the leg that leads to each bend, with its distance from the source."""
    for bend in mains:
        before = bend.before or bend
        (x, y), leg = before.point, bend.from_source_m - before.from_source_m
        dx, dy = bend.point[0] - x, bend.point[1] - y
        along = ((point[0] - x) * dx + (point[1] - y) * dy) / leg if leg else 0.0
        if _AT_A_BEND_M < along < leg - _AT_A_BEND_M:
            yield (x + dx * along / leg, y + dy * along / leg), before.from_source_m + along
        else:
            yield bend.point, bend.from_source_m


def _segments(ends: Mapping[int, _Bend], unreached: tuple[int, ...]) -> OutdoorPiping:
    walks: dict[int, list[_Bend]] = {}
    for index, bend in ends.items():
        walks[index] = walk = [bend]
        while bend.before:
            bend.modules.add(index)
            walk.append(bend := bend.before)
    segments: list[Segment] = []
    numbers: dict[_Bend, int] = {}
    paths = {}
    for index, walk in walks.items():
        path, points = [], [walk.pop().point]
        while walk:
            points.append((bend := walk.pop()).point)
            if walk and len(walk[-1].modules) == len(bend.modules):
                continue
            if bend not in numbers:
                numbers[bend] = len(segments)
                segments.append(Segment(tuple(points), _length(points), frozenset(bend.modules)))
            path.append(numbers[bend])
            points = [bend.point]
        paths[index] = tuple(path)
    return OutdoorPiping(tuple(segments), paths, unreached)
