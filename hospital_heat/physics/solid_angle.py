"""What a point in a convex room sees: the solid angles of flat quadrilaterals.

Points are an array (points, 3), and quadrilaterals (count, 4, 3) with their corners in order.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

SPHERE = 4 * np.pi
MOST_SCREENS = 24
"""Of the free-standing panels, a point sees those that look largest."""
_CELLS = (6, 2)
_MOST_AT_ONCE = 400_000
_NEXT = [1, 2, 3, 0]


class Enclosure(NamedTuple):
    """Each quadrilateral belongs to a face, by number."""

    quads: Floats
    """The shell, and then the patches that lie on it."""
    faces: Indices
    covered: Indices
    """The face that each lies on; −1 for the shell."""
    screens: Floats
    """Parallelograms that stand free in the room."""
    screen_faces: Indices
    face_count: int


def _dot(one: Floats, other: Floats) -> Floats:
    return one[..., 0] * other[..., 0] + one[..., 1] * other[..., 1] + one[..., 2] * other[..., 2]


def cross(one: Floats, other: Floats) -> Floats:
    """Along the last axis. On small arrays, `np.cross` takes several times as long."""
    (a, b, c), (x, y, z) = ((v[..., 0], v[..., 1], v[..., 2]) for v in (one, other))
    return np.stack([b * z - c * y, c * x - a * z, a * y - b * x], axis=-1)


def _subtended(corners: Floats) -> Floats:
    """Of quadrilaterals (..., 4, 3) from the origin, as two triangles each."""
    unit = corners / np.maximum(np.sqrt(_dot(corners, corners)), 1e-12)[..., None]
    a, c = unit[..., 0, :], unit[..., 2, :]
    diagonal, normal, total = 1 + _dot(a, c), cross(a, c), a + c
    one, other = (
        np.arctan2(np.abs(_dot(normal, b)), diagonal + _dot(total, b))
        for b in (unit[..., 1, :], unit[..., 3, :])
    )
    return np.asarray(2 * (one + other))


def solid_angles(points: Floats, quads: Floats) -> Floats:
    """Steradians, (points, quads). For a triangle whose corners lie along the unit vectors
    a, b and c, tan(Ω/2) = |a·(b × c)| / (1 + a·b + b·c + c·a).

    One face of a cube, from its centre:

    >>> face = np.array([[[1.0, -1, -1], [1, 1, -1], [1, 1, 1], [1, -1, 1]]])
    >>> round(float(SPHERE / solid_angles(np.zeros((1, 3)), face)[0, 0]), 9)
    6.0
    """
    return _subtended(quads[None] - points[:, None, None])


def seen_angles(points: Floats, room: Enclosure) -> Floats:
    """The solid angle in which each face is seen, (points, faces). Each row sums to 4π."""
    rays = min(len(room.screens), MOST_SCREENS) * _CELLS[0] * _CELLS[1]
    size = (rays + 1) * (len(room.quads) + MOST_SCREENS) + len(room.screens)
    step = max(1, _MOST_AT_ONCE // size)
    parts = [_seen(points[at : at + step], room) for at in range(0, len(points), step)]
    return np.concatenate(parts) if parts else np.zeros((0, room.face_count))


def _seen(points: Floats, room: Enclosure) -> Floats:
    faces = np.arange(room.face_count)
    gives = (room.faces[:, None] == faces).astype(float) - (room.covered[:, None] == faces)
    seen: Floats = solid_angles(points, room.quads) @ gives
    if len(room.screens):
        _screen(points, room, seen)
    return seen


def _within(rays: Floats, corners: Floats) -> NDArray[np.bool_]:
    """Whether rays (points, rays, 3) pass through quadrilaterals (points, quads, 4, 3)."""
    edges = cross(corners, corners[..., _NEXT, :])
    inward = np.sign(_dot(edges.sum(axis=-2), corners.sum(axis=-2)))
    edges *= inward[..., None, None]
    inside = np.repeat(inward[:, None, :] != 0, rays.shape[1], axis=1)
    for edge in range(4):
        inside &= rays @ edges[:, :, edge].transpose(0, 2, 1) >= -1e-9
    return inside


def _screen(points: Floats, room: Enclosure, seen: Floats) -> None:
    """Move each screen's angle to it from what it hides.

    A screen is cut into cells. Each cell's angle is exact, and the ray through its middle tells
    what lies behind it, and whether another screen stands before it.
    """
    chosen = np.argsort(-solid_angles(points, room.screens), axis=1)[:, :MOST_SCREENS]
    screens = room.screens[chosen] - points[:, None, None]
    origin = screens[:, :, 0]
    along, up = screens[:, :, 1] - origin, screens[:, :, 3] - origin
    starts = np.indices(_CELLS).reshape(2, -1).T
    shares = (starts[:, None] + np.array([[0, 0], [1, 0], [1, 1], [0, 1]])) / _CELLS
    spans = shares.reshape(-1, 2) @ np.stack([along, up], axis=2)
    cells = (origin[:, :, None] + spans).reshape(len(points), -1, 4, 3)
    rays, normals = cells.mean(axis=2), cross(along, up)

    owner = np.repeat(np.arange(chosen.shape[1]), len(starts))
    towards, distance = rays @ normals.transpose(0, 2, 1), _dot(normals, origin)[:, None]
    # Of two screens in one place, the first hides the second.
    slack = np.where(np.arange(chosen.shape[1]) < owner[:, None], 1 + 1e-9, 1 - 1e-9)
    nearer = np.abs(distance) < slack * np.abs(towards)
    angles = _subtended(cells) * ~(nearer & _within(rays, screens)).any(axis=2)

    hits = _within(rays, room.quads[None] - points[:, None, None])
    behind = room.faces[::-1][hits[:, :, ::-1].argmax(axis=2)]  # the last, since patches lie on top
    rows = np.arange(len(points))[:, None]
    np.add.at(seen, (rows, room.screen_faces[chosen[:, owner]]), angles)
    np.subtract.at(seen, (rows, behind), angles)
