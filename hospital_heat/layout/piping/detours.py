"""The shortest rectilinear route on a plane, around rectangular obstacles."""

import heapq
from collections.abc import Callable, Sequence

from ..site import Point
from ..walls import TOUCH_M, Box

HOSE_CLEARANCE_M = 0.04
"""How far from a door, window or bed a hose passes. Heaters leave a little more."""
_HEIGHT_COST = 1e-4
"""A tie-breaker in favour of low routes."""


def shortest_route(
    start: Point, end: Point, boxes: Sequence[Box], allowed: Callable[[Point], bool]
) -> list[Point] | None:
    """Of routes of equal length, the lowest. It passes a box's corner only where `allowed`."""
    elbows = _elbows(start, end)
    for elbow in elbows if start[1] <= end[1] else elbows[::-1]:
        if not (boxes and _first_obstacle(start, elbow, end, boxes)):
            return [start, elbow, end]
    return _search(start, end, boxes, allowed)


def _search(
    start: Point, end: Point, boxes: Sequence[Box], allowed: Callable[[Point], bool]
) -> list[Point] | None:
    """A* over the corners of those boxes that have been in the way so far."""
    routes, corners, met = {start: (0.0, [start])}, [end], set[Box]()
    queue: list[tuple[float, float, Point, Point, Point]] = []

    def enqueue(origin: Point, corner: Point) -> None:
        if corner not in routes:
            length, remaining = (
                routes[origin][0] + _manhattan_distance(origin, corner),
                _manhattan_distance(corner, end),
            )
            for elbow in _elbows(origin, corner):
                cost = length + _HEIGHT_COST * elbow[1] * abs(corner[0] - origin[0])
                heapq.heappush(queue, (cost + remaining, cost, origin, elbow, corner))

    enqueue(start, end)
    while queue:
        _, cost, origin, elbow, corner = heapq.heappop(queue)
        if corner in routes:
            continue
        if not (box := _first_obstacle(origin, elbow, corner, boxes)):
            routes[corner] = cost, [*routes[origin][1], elbow, corner]
            if corner == end:
                return routes[end][1]
            for other in corners:
                enqueue(corner, other)
        elif box not in met:
            met.add(box)
            for new in filter(allowed, _corners(box)):
                corners.append(new)
                for reached in routes:
                    enqueue(reached, new)
    return None


def _elbows(one: Point, other: Point) -> tuple[Point, Point]:
    return (other[0], one[1]), (one[0], other[1])


def _manhattan_distance(one: Point, other: Point) -> float:
    return abs(one[0] - other[0]) + abs(one[1] - other[1])


def _corners(box: Box) -> list[Point]:
    xs, ys = (
        (box.left - HOSE_CLEARANCE_M, box.right + HOSE_CLEARANCE_M),
        (box.bottom - HOSE_CLEARANCE_M, box.top + HOSE_CLEARANCE_M),
    )
    return [(x, y) for x in xs for y in ys]


def _first_obstacle(start: Point, elbow: Point, end: Point, boxes: Sequence[Box]) -> Box | None:
    (x, y), (left, low), (right, high) = elbow, start, end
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
