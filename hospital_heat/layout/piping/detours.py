"""The shortest way on a flat sheet, in square turns, round boxes."""

import heapq
from collections.abc import Callable, Sequence

from ..site import Point
from ..walls import TOUCH_M, Box

BESIDE_M = 0.04
"""How far from a door, window or bed a hose passes. Heaters leave a little more."""
_HEIGHT_COST = 1e-4
"""Only enough to settle a tie."""


def way_round(
    start: Point, end: Point, boxes: Sequence[Box], allowed: Callable[[Point], bool]
) -> list[Point] | None:
    """Of ways that are equally long, a low one. It turns round a box only where `allowed`."""
    knees = _knees(start, end)
    for knee in knees if start[1] <= end[1] else knees[::-1]:
        if not (boxes and _in_the_way(start, knee, end, boxes)):
            return [start, knee, end]
    return _search(start, end, boxes, allowed)


def _search(
    start: Point, end: Point, boxes: Sequence[Box], allowed: Callable[[Point], bool]
) -> list[Point] | None:
    """A* over the corners of those boxes that have been in the way so far."""
    ways, corners, met = {start: (0.0, [start])}, [end], set[Box]()
    queue: list[tuple[float, float, Point, Point, Point]] = []

    def offer(origin: Point, corner: Point) -> None:
        if corner not in ways:
            length, onward = ways[origin][0] + _apart(origin, corner), _apart(corner, end)
            for knee in _knees(origin, corner):
                cost = length + _HEIGHT_COST * knee[1] * abs(corner[0] - origin[0])
                heapq.heappush(queue, (cost + onward, cost, origin, knee, corner))

    offer(start, end)
    while queue:
        _, cost, origin, knee, corner = heapq.heappop(queue)
        if corner in ways:
            continue
        if not (box := _in_the_way(origin, knee, corner, boxes)):
            ways[corner] = cost, [*ways[origin][1], knee, corner]
            if corner == end:
                return ways[end][1]
            for other in corners:
                offer(corner, other)
        elif box not in met:
            met.add(box)
            for new in filter(allowed, _corners(box)):
                corners.append(new)
                for reached in ways:
                    offer(reached, new)
    return None


def _knees(one: Point, other: Point) -> tuple[Point, Point]:
    return (other[0], one[1]), (one[0], other[1])


def _apart(one: Point, other: Point) -> float:
    return abs(one[0] - other[0]) + abs(one[1] - other[1])


def _corners(box: Box) -> list[Point]:
    xs, ys = (
        (box.left - BESIDE_M, box.right + BESIDE_M),
        (box.bottom - BESIDE_M, box.top + BESIDE_M),
    )
    return [(x, y) for x in xs for y in ys]


def _in_the_way(start: Point, knee: Point, end: Point, boxes: Sequence[Box]) -> Box | None:
    (x, y), (left, low), (right, high) = knee, start, end
    if left > right:
        left, right = right, left
    if low > high:
        low, high = high, low
    for box in boxes:
        west, east, south, north = box
        if (west + TOUCH_M < right and left < east - TOUCH_M) and (
            south + TOUCH_M < y < north - TOUCH_M
            or (west + TOUCH_M < x < east - TOUCH_M and south < high and low < north)
        ):
            return box
    return None
