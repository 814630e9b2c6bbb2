"""The points of a box, for drawing it."""

from collections.abc import Iterable

from ...layout.walls import Box
from .marks import Point, circle


def corners(box: Box) -> list[Point]:
    return [
        (box.left, box.bottom),
        (box.right, box.bottom),
        (box.right, box.top),
        (box.left, box.top),
    ]


def rounded(box: Box, radius: float) -> list[Point]:
    arc = circle((0, 0), radius, 12, 180)
    return [
        (x + across, y + up)
        for at, (x, y) in enumerate(corners(box.grown(-radius)))
        for across, up in (arc + arc)[3 * at : 3 * at + 4]
    ]


def bounds(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), max(xs), min(ys), max(ys))


def extent(box: Box) -> Point:
    return box.right - box.left, box.top - box.bottom


def shared_area(one: Box, other: Box) -> float:
    across = min(one.right, other.right) - max(one.left, other.left)
    return max(0.0, across) * max(0.0, min(one.top, other.top) - max(one.bottom, other.bottom))
