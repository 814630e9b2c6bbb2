"""View factors between flat rectangles that radiate diffusely, and may shade one another.

Rectangles are an array (count, 4, 3), with their corners in order.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss

from .solid_angle import Floats, cross

_IN_PLANE_M = 1e-6
_FINE_FACES, _MOST_FACES = 32, 128
_RAYS = 2304
_TESTS_AT_ONCE = 200_000
_GOLDEN = (5**0.5 - 1) / 2


def _gauss_rule(along: int, up: int) -> tuple[Floats, Floats]:
    """Points (n, 2) on the unit square, and their weights."""
    (xs, x_weights), (ys, y_weights) = leggauss(along), leggauss(up)
    points = np.array([(x, y) for x in xs for y in ys])
    return (points + 1) / 2, np.outer(x_weights, y_weights).ravel() / 4


_FINE = _gauss_rule(3, 2)
_COARSE = _gauss_rule(2, 2)[0][[0, 3]], np.full(2, 0.5)  # one diagonal of the four points


def mean_view_factor(faces: Floats, targets: Floats, shading: bool = True) -> float:
    """From `faces`, all of one size, to the `targets` together.

    A face radiates to the side from which its corners run anticlockwise. A target is seen from
    both sides, and not at all from its own plane. The factor from a point to a rectangle is
    exact, and is averaged over Gauss points. With `shading`, fixed rays find how much of that sum
    counts one direction twice.

    Two unit squares that face each other at a unit distance:

    >>> square = np.array([[[0.0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]])
    >>> round(mean_view_factor(square, square + [0, 0, 1]), 2)
    0.2
    """
    shares, weights = _FINE if len(faces) <= _FINE_FACES else _COARSE
    if len(faces) > _MOST_FACES:  # golden-ratio steps do not align with the rows
        faces = faces[(np.arange(_MOST_FACES) * _GOLDEN % 1 * len(faces)).astype(int)]
    sides = faces[:, [1, 3]] - faces[:, :1]
    size = np.linalg.norm(sides, axis=2)
    axes = sides / size[..., None]
    axes = np.concatenate([axes, cross(axes[:, :1], axes[:, 1:])], axis=1)
    # From here on, each face has its own frame: x along it, y up it, and z its normal.
    offsets = targets.reshape(1, -1, 3) - faces[:, :1]
    corners = (offsets @ axes.transpose(0, 2, 1)).reshape(len(faces), -1, 4, 3)
    points = shares * size[:, None]
    unshaded = float(np.mean(_point_factors(points, corners) @ weights))
    return min(1.0, unshaded * _unshaded_share(points, corners) if shading else unshaded)


def _clipped_edges(corners: Floats) -> tuple[Floats, Floats]:
    """Starts and ends of the edges of what lies above z = 0, from corners (3, 4, rectangles).

    An edge that is cut away has no length, and a fifth closes the cut.
    """
    start, end = corners, corners[:, [1, 2, 3, 0]]
    start_above, end_above = start[2] > _IN_PLANE_M, end[2] > _IN_PLANE_M
    if start_above.all():
        return start, end
    drop = np.where(start_above == end_above, np.inf, start[2] - end[2])
    cut = start + (end - start) * np.clip(start[2] / drop, 0.0, 1.0)
    leaves = (cut * (start_above & ~end_above)).sum(axis=-2, keepdims=True)
    enters = (cut * (end_above & ~start_above)).sum(axis=-2, keepdims=True)
    return (
        np.concatenate([np.where(start_above, start, cut), leaves], axis=-2),
        np.concatenate([np.where(end_above, end, cut), enters], axis=-2),
    )


def _point_factors(points: Floats, corners: Floats) -> Floats:
    """From each point (faces, points, 2) to all targets, by Lambert's contour sum:

    F = |Σ γ · n·(a × b)/|a × b||/2π over a target's edges from a to b, which subtend γ.
    """
    face, target = np.nonzero((corners[..., 2] > _IN_PLANE_M).any(axis=-1))
    x, y = np.ascontiguousarray(points[face].T)[:, :, None]
    (ax, ay, az), (bx, by, bz) = _clipped_edges(np.ascontiguousarray(corners[face, target].T))
    ax, ay, bx, by = ax - x, ay - y, bx - x, by - y
    normal = ax * by - ay * bx
    across = np.sqrt((ay * bz - az * by) ** 2 + (az * bx - ax * bz) ** 2 + normal**2)
    angle = np.arctan2(across, ax * bx + ay * by + az * bz)
    each = np.abs((angle * normal / np.maximum(across, 1e-30)).sum(axis=1)) / (2 * np.pi)
    return np.array([np.bincount(face, row, len(points)) for row in each]).T


def _unshaded_share(points: Floats, corners: Floats) -> float:
    """Rays that hit any target, divided by all hits. They are cosine-weighted."""
    faces, per_face = points.shape[:2]
    per_point = _RAYS // (faces * per_face)
    # Interleaved, so that each point's rays cover its whole hemisphere.
    number = np.arange(faces * per_face * per_point).reshape(per_point, -1).T.reshape(faces, -1)
    radius, turn = np.sqrt((number + 0.5) / number.size), 2 * np.pi * _GOLDEN * number
    rays = np.stack([radius * np.cos(turn), radius * np.sin(turn), np.sqrt(1 - radius**2)], axis=2)
    origins = np.concatenate([points, np.zeros((faces, per_face, 1))], axis=2)
    origins = origins.repeat(per_point, axis=1)
    step = max(1, _TESTS_AT_ONCE // (per_face * per_point * corners.shape[1]))
    met = np.concatenate(
        [
            _hit_counts(origins[at : at + step], rays[at : at + step], corners[at : at + step])
            for at in range(0, faces, step)
        ]
    )
    return float(np.count_nonzero(met) / met.sum()) if met.any() else 1.0


def _hit_counts(origins: Floats, rays: Floats, corners: Floats) -> Floats:
    """How many targets each ray (faces, rays, 3) passes through.

    A ray d from o meets c + u·e₁ + v·e₂ at o + t·d. With s = o − c, Cramer's rule gives
    u = d·(s × e₂)/D, v = d·(e₁ × s)/D and t = −s·n/D, where n = e₁ × e₂ and D = d·n.
    """
    first = corners[:, :, 0]
    along, up = corners[:, :, 1] - first, corners[:, :, 3] - first
    normal = cross(along, up)
    # With the moment m = o × d, each of the four products is linear in (d, m) or in o.
    lines = np.concatenate([rays, cross(origins, rays)], axis=2).transpose(0, 2, 1)
    u = np.concatenate([cross(up, first), -up], axis=2) @ lines
    v = np.concatenate([cross(first, along), along], axis=2) @ lines
    whole = normal @ lines[:, :3]
    height = (first * normal).sum(axis=2, keepdims=True) - normal @ origins.transpose(0, 2, 1)
    ahead = height * whole > _IN_PLANE_M**2
    return np.asarray((ahead & (u * (whole - u) > 0) & (v * (whole - v) > 0)).sum(axis=1))
