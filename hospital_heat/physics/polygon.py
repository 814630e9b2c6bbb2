"""A closed outline, given as rows of x and y; the last point joins the first."""

import math

import numpy as np

from .straight_line import Floats


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def area(points: Floats) -> float:
    """
    >>> area(np.array([[0.0, 0], [4, 0], [0, 3]]))
    6.0
    """
    near = points - points[0]  # far from the origin, the products would cancel
    return abs(float(_cross(near, np.roll(near, -1, axis=0)).sum())) / 2


def perimeter(points: Floats) -> float:
    """
    >>> perimeter(np.array([[0.0, 0], [4, 0], [0, 3]]))
    12.0
    """
    return float(np.hypot(*(np.roll(points, -1, axis=0) - points).T).sum())


def first_crossing(points: Floats) -> int | None:
    """The first point whose side crosses a later one, which makes `area` meaningless."""
    ends = np.roll(points, -1, axis=0)
    sides = ends - points
    rounding = (1e-6 * float(np.ptp(points, axis=0).max())) ** 4
    for index, (start, end, side) in enumerate(zip(points, ends, sides, strict=True)):
        later = slice(index + 2, None)
        across = _cross(side, points[later] - start) * _cross(side, ends[later] - start)
        along = _cross(sides[later], start - points[later]) * _cross(
            sides[later], end - points[later]
        )
        if ((across < -rounding) & (along < -rounding)).any():
            return index
    return None


def levelled(points: Floats) -> Floats:
    """The outline turned and moved so that its longest chord lies on x, centred on the origin."""
    reach = [np.hypot(*(points - point).T).max() for point in points]
    left = points[int(np.argmax(reach))]
    right = points[int(np.hypot(*(points - left).T).argmax())]
    angle = math.atan((right - left)[1] / (right - left)[0]) if right[0] != left[0] else math.pi / 2
    cos, sin = math.cos(angle), math.sin(angle)
    turned: Floats = (points - (left + right) / 2) @ np.array([[cos, -sin], [sin, cos]])
    return turned
