"""The shortest way on a flat sheet, in square turns, round boxes."""

import heapq
from collections.abc import Callable, Sequence

from ..site import Point
from ..walls import TOUCH_M, Box

BESIDE_M = 0.04
"""How far from a door, window or bed a hose passes. Heaters leave a little more."""


def way_round(
    start: Point, end: Point, boxes: Sequence[Box], allowed: Callable[[Point], bool]
) -> list[Point] | None:
    """Of ways that are equally long, a low one. It turns round a box only where `allowed`."""
    if direct := _elbow(start, end, boxes, []):
        return direct
    # A* over the corners of those boxes that have been in the way so far.
    ways, corners, met = {start: (0.0, [start])}, [end], set[Box]()
    queue: list[tuple[float, float, Point, Point]] = []

    def offer(origin: Point, corner: Point) -> None:
        if corner not in ways:
            left = _apart(corner, end)
            total = ways[origin][0] + _apart(origin, corner) + left
            heapq.heappush(queue, (round(total, 6), left, origin, corner))

    offer(start, end)
    while queue:
        _, _, origin, corner = heapq.heappop(queue)
        if corner in ways:
            continue
        hit: list[Box] = []
        if elbow := _elbow(origin, corner, boxes, hit):
            length, way = ways[origin]
            ways[corner] = length + _apart(origin, corner), way + elbow[1:]
            if corner == end:
                return ways[end][1]
            for other in corners:
                offer(corner, other)
            continue
        for box in hit:
            if box not in met:
                met.add(box)
                for new in filter(allowed, _corners(box)):
                    corners.append(new)
                    for reached in ways:
                        offer(reached, new)
    return None


def _apart(one: Point, other: Point) -> float:
    return abs(one[0] - other[0]) + abs(one[1] - other[1])


def _corners(box: Box) -> list[Point]:
    xs, ys = (
        (box.left - BESIDE_M, box.right + BESIDE_M),
        (box.bottom - BESIDE_M, box.top + BESIDE_M),
    )
    return [(x, y) for x in xs for y in ys]


def _elbow(start: Point, end: Point, boxes: Sequence[Box], hit: list[Box]) -> list[Point] | None:
    """A free way with one turn. The boxes that bar one are added to `hit`."""
    low, high = (start, end) if start[1] <= end[1] else (end, start)
    left, right = (low[0], high[0]) if low[0] < high[0] else (high[0], low[0])
    for x, y in ((high[0], low[1]), (low[0], high[1])):
        for box in boxes:
            west, east, south, north = box
            if west + TOUCH_M >= right or east - TOUCH_M <= left:
                continue
            if south + TOUCH_M < y < north - TOUCH_M or (
                west + TOUCH_M < x < east - TOUCH_M and south < high[1] and low[1] < north
            ):
                hit.append(box)
                break
        else:
            return [start, (x, y), end]
    return None
