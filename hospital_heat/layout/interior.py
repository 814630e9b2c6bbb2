"""The inside of a module in three dimensions: x from the front, y from the right side, z up."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..physics.section import Arch, Section
from ..physics.solid_angle import Enclosure, Floats, seen_angles
from ..project.fittings import Group
from .beds import PATIENT_HEIGHT_M
from .placing import HeaterPosition
from .site import SharedWall
from .walls import END_WALLS, Box, Surfaces, placed_openings

Corner = tuple[float, float, float]
Quad = tuple[Corner, Corner, Corner, Corner]
_ARCH_FACETS = 7
"""To each side's wall, and as many to its roof."""
_SHARED_STRIPS = 8
_OFF_SKIN_M = 0.05


class Face(NamedTuple):
    """What has one temperature."""

    kind: str
    """A kind of surface, as in the heat balance, or "heater"."""
    which: float = 0
    """An opening's resistance, or a heater's group."""


class Views(NamedTuple):
    """What small spheres at the height of a patient see."""

    angles: Floats
    """Solid angles, with a row for each place and a column for each face."""
    faces: list[Face]


def patient_height(surfaces: Surfaces) -> float:
    return min(PATIENT_HEIGHT_M, 0.9 * surfaces.section.ridge)


def views_from(
    places: Floats, surfaces: Surfaces, positions: Sequence[Sequence[HeaterPosition]]
) -> Views:
    """From each place (x, y). A place outside takes the nearest one inside."""
    out = surfaces.module.out_of_service
    working = [[each for each in group if each.number not in out] for group in positions]
    room, faces = enclosure(surfaces, working)
    (length, width), height = surfaces.module.footprint, patient_height(surfaces)
    inset = min(width / 2, surfaces.inset_at(height) + _OFF_SKIN_M)
    inside = np.clip(places, (_OFF_SKIN_M, inset), (length - _OFF_SKIN_M, width - inset))
    return Views(seen_angles(np.column_stack([inside, np.full(len(inside), height)]), room), faces)


def enclosure(
    surfaces: Surfaces, positions: Sequence[Sequence[HeaterPosition]]
) -> tuple[Enclosure, list[Face]]:
    """The room with the heaters of each group, and its faces by number."""
    parts: list[tuple[Quad, Face, Face | None]] = [(*part, None) for part in _shell(surfaces)]
    for shared_wall in surfaces.shared_walls:
        wall = _skin(surfaces, shared_wall.wall, 0.0)
        parts += [(quad, Face("shared"), wall) for quad in _shared(surfaces, shared_wall)]

    def add_patch(wall: str, box: Box, face: Face) -> None:
        under = _under(surfaces, wall, box)
        if face.kind == "heater" or under.kind != "shared":
            parts.append((_on_wall(surfaces, wall, box), face, under))

    for opening, middle in placed_openings(surfaces.module):
        up = opening.sill_m + opening.height_m / 2
        box = Box.around(middle, up, opening.width_m, opening.height_m)
        add_patch(opening.wall, box, Face(opening.kind, opening.resistance_m2k_w))
    screens: list[tuple[Quad, Face]] = []
    for index, (group, placed) in enumerate(zip(surfaces.module.heaters, positions, strict=True)):
        face = Face("heater", index)
        for position in placed:
            if position.surface != "floor":
                add_patch(position.surface, position.box, face)
            elif group.mount == "floor":
                parts.append((heater_quad(surfaces, group, position), face, Face("floor")))
            else:
                screens.append((heater_quad(surfaces, group, position), face))

    named = [face for part in parts for face in part[1:] if face] + [f for _, f in screens]
    numbers = {face: number for number, face in enumerate(dict.fromkeys(named))}
    room = Enclosure(
        np.array([quad for quad, _, _ in parts], dtype=float),
        np.array([numbers[face] for _, face, _ in parts], dtype=np.intp),
        np.array([numbers[under] if under else -1 for _, _, under in parts], dtype=np.intp),
        np.array([quad for quad, _ in screens], dtype=float).reshape(-1, 4, 3),
        np.array([numbers[face] for _, face in screens], dtype=np.intp),
        len(numbers),
    )
    return room, list(numbers)


def heater_quad(surfaces: Surfaces, group: Group, position: HeaterPosition) -> Quad:
    if position.surface != "floor":
        return _on_wall(surfaces, position.surface, position.box)
    return _level(position.box, 0.0) if group.mount == "floor" else _standing(surfaces, position)


def _level(box: Box, z: float) -> Quad:
    left, right, low, high = box
    return (left, low, z), (right, low, z), (right, high, z), (left, high, z)


def _facet_edges(section: Section) -> list[float]:
    """Distances up a side at which the shell bends."""
    ends = [0.0, section.side.width / 2, section.side_length]
    facets = _ARCH_FACETS if isinstance(section, Arch) else 1
    steps = (a + (b - a) * n / facets for a, b in pairwise(ends) if b > a for n in range(facets))
    return [*steps, section.side_length]


def _skin(surfaces: Surfaces, wall: str, up: float) -> Face:
    if wall in END_WALLS:
        return Face("wall")
    if up >= surfaces.section.side.width / 2:
        return Face("roof")
    return Face("curved" if isinstance(surfaces.section, Arch) else "wall")


def _under(surfaces: Surfaces, wall: str, box: Box) -> Face:
    x, up = box.middle
    skin = _skin(surfaces, wall, up)
    shared = any(
        shared_wall.wall == wall and shared_wall.start <= x <= shared_wall.end
        for shared_wall in surfaces.shared_walls
    )
    return Face("shared") if shared and skin.kind == "wall" else skin


def _shell(surfaces: Surfaces) -> Iterator[tuple[Quad, Face]]:
    (length, width), section = surfaces.module.footprint, surfaces.section
    yield _level(Box(0.0, length, 0.0, width), 0.0), Face("floor")
    for low, high in pairwise(_facet_edges(section)):
        for wall in ("right", "left"):
            quad = _on_wall(surfaces, wall, Box(0.0, length, low, high))
            yield quad, _skin(surfaces, wall, (low + high) / 2)
        (y0, z0, _), (y1, z1, _) = section.skin_at(low), section.skin_at(high)
        for x in (0.0, length) if z1 > z0 else ():
            yield ((x, y0, z0), (x, width - y0, z0), (x, width - y1, z1), (x, y1, z1)), Face("wall")


def _on_wall(surfaces: Surfaces, wall: str, box: Box) -> Quad:
    low, high = surfaces.skin_at(wall, box.bottom), surfaces.skin_at(wall, box.top)
    return (
        (*surfaces.on_plan(wall, box.left, low.inset), low.height),
        (*surfaces.on_plan(wall, box.right, low.inset), low.height),
        (*surfaces.on_plan(wall, box.right, high.inset), high.height),
        (*surfaces.on_plan(wall, box.left, high.inset), high.height),
    )


def _shared(surfaces: Surfaces, shared_wall: SharedWall) -> Iterator[Quad]:
    """From the floor up, as high as gives the joint its area."""
    if shared_wall.wall not in END_WALLS:
        top = shared_wall.area / (shared_wall.end - shared_wall.start)
        yield _on_wall(
            surfaces, shared_wall.wall, Box(shared_wall.start, shared_wall.end, 0.0, top)
        )
        return
    step = (shared_wall.end - shared_wall.start) / _SHARED_STRIPS
    ys = [shared_wall.start + step * n for n in range(_SHARED_STRIPS + 1)]
    tops = [max(0.0, surfaces.section.height_at(y)) for y in ys]
    whole = step * sum(a + b for a, b in pairwise(tops)) / 2
    scale, x = (
        min(1.0, shared_wall.area / whole) if whole else 0.0,
        surfaces.on_plan(shared_wall.wall, 0, 0)[0],
    )
    for (y0, z0), (y1, z1) in pairwise(zip(ys, tops, strict=True)):
        yield (x, y0, 0.0), (x, y1, 0.0), (x, y1, scale * z1), (x, y0, scale * z0)


def _standing(surfaces: Surfaces, position: HeaterPosition) -> Quad:
    """A tilted panel is taken to lean back, toward the nearer wall."""
    (length, width), (x, y) = surfaces.module.footprint, position.box.middle
    half, z = (position.top_m - position.bottom_m) / 2, (position.top_m + position.bottom_m) / 2
    rise = half * position.cosine
    lean = math.copysign(
        math.sqrt(max(0.0, half**2 - rise**2)), x - length / 2 if position.turned else y - width / 2
    )
    left, right, near, far = position.box
    low, high = z - rise, z + rise
    if position.turned:
        return (
            (x - lean, near, low),
            (x - lean, far, low),
            (x + lean, far, high),
            (x + lean, near, high),
        )
    return (
        (left, y - lean, low),
        (right, y - lean, low),
        (right, y + lean, high),
        (left, y + lean, high),
    )
