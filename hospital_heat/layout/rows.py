"""Rows of beds or heaters of one size: the free stretches, and how many go in each."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass

from .walls import CLEARANCE_M, TOUCH_M, Box


@dataclass(slots=True)
class Gap:
    """A free stretch of one row."""

    surface: str
    y: float
    left: float
    right: float
    capacity: int

    def middles(self, number: int, between: float = CLEARANCE_M) -> list[float]:
        cell = (self.right - self.left + between) / max(1, number)
        return [self.left - between / 2 + (step + 0.5) * cell for step in range(number)]


def gaps_in(
    surface: str,
    row: tuple[float, float, float, float],
    length: float,
    blocked: Sequence[Box],
    between: float = CLEARANCE_M,
) -> list[Gap]:
    """The stretches of `row`, a box, that hold items of this length, `between` apart."""
    left, last, bottom, top = row
    low, high, stops = bottom - CLEARANCE_M, top + CLEARANCE_M - TOUCH_M, []
    for west, east, south, north in blocked:
        if (
            south < high
            and low < north - TOUCH_M
            and west < last - TOUCH_M
            and left < east - TOUCH_M
        ):
            stops.append((west - CLEARANCE_M, east + CLEARANCE_M))
    stops.sort()
    stops.append((last, last))
    gaps = []
    for start, end in stops:
        right = start if start < last else last
        capacity = (right - left + between + TOUCH_M) / (length + between)
        if capacity >= 1:
            gaps.append(Gap(surface, (bottom + top) / 2, left, right, int(capacity)))
        if end > left:
            left = end
    return gaps


def capacity_of(gaps: Sequence[Gap]) -> int:
    return sum([gap.capacity for gap in gaps])


def distribute(gaps: Sequence[Gap], count: int) -> list[int]:
    """Up to `count` items, each going to the gap that has the fewest for its length."""
    if count >= capacity_of(gaps):
        return [gap.capacity for gap in gaps]
    given = [0] * len(gaps)
    queue = [(0.5 / (gap.right - gap.left), index) for index, gap in enumerate(gaps)]
    heapq.heapify(queue)
    for _ in range(count):
        index = heapq.heappop(queue)[1]
        gap = gaps[index]
        given[index] += 1
        if given[index] < gap.capacity:
            heapq.heappush(queue, ((given[index] + 0.5) / (gap.right - gap.left), index))
    return given
