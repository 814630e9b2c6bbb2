"""Rows of like things, beds or heaters: the free stretches, and how many go in each."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from .walls import CLEARANCE_M, TOUCH_M, Box


class Gap(NamedTuple):
    """A free stretch of one row."""

    surface: str
    y: float
    left: float
    right: float
    room: int

    def middles(self, number: int, between: float = CLEARANCE_M) -> list[float]:
        cell = (self.right - self.left + between) / max(1, number)
        return [self.left - between / 2 + (step + 0.5) * cell for step in range(number)]


def gaps_in(
    surface: str, row: Box, length: float, blocked: Sequence[Box], between: float = CLEARANCE_M
) -> list[Gap]:
    """The stretches of `row` that hold things of this length, `between` apart."""
    reach = row.grown(0.0, CLEARANCE_M)
    stops = sorted(
        (b.left - CLEARANCE_M, b.right + CLEARANCE_M) for b in blocked if b.overlaps(reach)
    )
    gaps, left = [], row.left
    for start, end in (*stops, (row.right, row.right)):
        right = min(start, row.right)
        room = int((right - left + between + TOUCH_M) / (length + between))
        if room > 0:
            gaps.append(Gap(surface, row.middle[1], left, right, room))
        left = max(left, end)
    return gaps


def room_in(gaps: Sequence[Gap]) -> int:
    return sum(gap.room for gap in gaps)


def shared_out(gaps: Sequence[Gap], count: int) -> list[int]:
    """Up to `count` things, each going to the gap that has the fewest for its length."""
    given = [0] * len(gaps)
    queue = [(0.5 / (gap.right - gap.left), index) for index, gap in enumerate(gaps)]
    heapq.heapify(queue)
    for _ in range(min(count, room_in(gaps))):
        index = heapq.heappop(queue)[1]
        gap = gaps[index]
        given[index] += 1
        if given[index] < gap.room:
            heapq.heappush(queue, ((given[index] + 0.5) / (gap.right - gap.left), index))
    return given
