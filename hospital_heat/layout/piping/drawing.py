"""Hoses as lines on the plan and on a wall's elevation, side by side where they share a way."""

import math
from itertools import groupby, pairwise
from typing import NamedTuple

from ..placing import Layout
from ..site import Point
from ..walls import END_WALLS, Surfaces
from .model import HoseRun, Piping, Point3, RunStep

LANE_M = 0.035
LANES = 8
"""More hoses than this in a bundle are drawn over one another."""
_NUMBER_M = 0.4
_ON_SKIN_M = 1e-4
Line = tuple[Point, ...]


class Tracing(NamedTuple):
    """All of a module's piping that shows on one surface."""

    lines: list[tuple[str, Line]]
    """Each is a supply, a return or a link."""
    marks: list[tuple[str, Point]]
    """Each is a vent, a drain, a tee, or the feed where the outdoor hoses come in."""
    strings: list[tuple[int, Point]]
    """Where each string's number goes: by its first heater's inlet."""


def traced(layout: Layout, piping: Piping, surface: str) -> Tracing:
    """The plan leaves out the links between heaters on the walls, which hide them."""
    surfaces, found = layout.surfaces, Tracing([], [], [])
    if surfaces is None:
        return found
    places = {position.number: position for group in layout.positions for position in group}
    wall_links = {
        step.run
        for string in piping.strings
        if any(h.number in places and places[h.number].surface != "floor" for h in string.heaters)
        for step in string.path
        if isinstance(step, RunStep) and piping.runs[step.run].role == "link"
    }
    for at, run in enumerate(piping.runs):
        if surface != "floor":
            lines = on_wall(surfaces, run, surface)
        else:
            lines = () if at in wall_links else (on_plan(surfaces, run),)
        found.lines.extend((run.role.partition("-")[0], line) for line in lines if line)
    mains = (run for run in piping.runs[: piping.tees] if run.points)
    tees = [run.points[-1 if run.role == "supply-main" else 0] for run in mains]
    marks = {
        "feed": [piping.manifold],
        "tee": tees,
        "vent": piping.vents,
        "drain": piping.drains[1:],
    }
    for kind, points in marks.items():
        projected = (
            p[:2] if surface == "floor" else _project_on_wall(surfaces, surface, p) for p in points
        )
        found.marks.extend((kind, point) for point in dict.fromkeys(projected) if point)
    for string in piping.strings:
        first = next(iter(string.heaters), None)
        if string.unrouted or not first or not (place := places.get(first.number)):
            continue
        along = 0.85 if first.inlet_end == "far" else 0.15
        (left, right, _, _), (x, y) = place.box, place.box.middle
        if place.turned:
            y += (along - 0.5) * (place.box.top - place.box.bottom)
        else:
            x = left + along * (right - left)
        if place.surface == surface:
            found.strings.append((string.number, (x, y)))
        elif surface == "floor":  # strings that start above one another stand in a row
            inset = _NUMBER_M
            while any(
                math.dist(surfaces.on_plan(place.surface, x, inset), other) < _NUMBER_M
                for _, other in found.strings
            ):
                inset += _NUMBER_M
            found.strings.append((string.number, surfaces.on_plan(place.surface, x, inset)))
    return found


def on_plan(surfaces: Surfaces, run: HoseRun) -> Line:
    """In the floor's x and y. It is empty if the run has no route, or only goes up."""
    line = _distinct([(x, y) for x, y, _ in run.points])
    if len(line) < 2:
        return ()
    x, y = (size / 2 for size in surfaces.module.footprint)
    swept = sum((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y) for a, b in pairwise(line))
    parallel = _offset_line(line, math.copysign(LANE_M * (1 + run.lane % LANES), swept))
    return tuple(_distinct([line[0], *parallel, line[-1]]))


def on_wall(surfaces: Surfaces, run: HoseRun, wall: str) -> tuple[Line, ...]:
    """The parts of the run that are on this wall, in its x and y."""
    projected = [_project_on_wall(surfaces, wall, point) for point in run.points]
    lines = []
    for _, part in groupby(projected, key=lambda point: point is None):
        line = _distinct([point for point in part if point])
        if len(line) > 1:
            offset = math.copysign(LANE_M * (run.lane % LANES), line[-1][0] - line[0][0])
            first = [line[0]] if line[0] == projected[0] else []
            last = [line[-1]] if line[-1] == projected[-1] else []
            length = surfaces.length(wall)
            parallel = [
                (min(max(x, 0.0), length), max(y, 0.0)) for x, y in _offset_line(line, offset)
            ]
            lines.append(tuple(_distinct([*first, *parallel, *last])))
    return tuple(lines)


def _project_on_wall(surfaces: Surfaces, wall: str, point: Point3) -> Point | None:
    x, y, height = point
    up = height if wall in END_WALLS else surfaces.section.distance_at(height)
    along = y if wall in END_WALLS else x
    on_skin = surfaces.on_plan(wall, along, surfaces.skin_at(wall, up).inset)
    return (along, up) if math.dist(on_skin, (x, y)) < _ON_SKIN_M else None


def _distinct(points: list[Point]) -> list[Point]:
    return points[:1] + [b for a, b in pairwise(points) if math.dist(a, b) > _ON_SKIN_M]


def _offset_line(line: list[Point], offset: float) -> list[Point]:
    """The parallel line to its left."""
    normals = [
        ((a[1] - b[1]) / math.dist(a, b), (b[0] - a[0]) / math.dist(a, b))
        for a, b in pairwise(line)
    ]
    moved = []
    for (x, y), (a, b) in zip(line, pairwise([normals[0], *normals, normals[-1]]), strict=True):
        mitre = offset / max(0.5, 1 + a[0] * b[0] + a[1] * b[1])
        moved.append((x + mitre * (a[0] + b[0]), y + mitre * (a[1] + b[1])))
    return moved
