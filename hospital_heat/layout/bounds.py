"""Which of many things on the site plan are near a point or a line, without trying each."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Generic, TypeVar

Bounds = tuple[float, float, float, float]
"""West, east, south and north."""
_Item = TypeVar("_Item")


class BoundsIndex(Generic[_Item]):
    """Each of the four edges is kept sorted, with the items below each value as a set of bits."""

    def __init__(self, items: Sequence[_Item], bounds: Iterable[Bounds]) -> None:
        self._items, edges = items, list(zip(*bounds, strict=True)) or [()] * 4
        self._west, self._east, self._south, self._north = map(sorted, edges)
        self._below = [_running_sets(values) for values in edges]

    def overlapping(self, west: float, east: float, south: float, north: float) -> list[_Item]:
        """Bounds that only touch do not count."""
        by_west, by_east, by_south, by_north = self._below
        begun = by_west[bisect_left(self._west, east)] & by_south[bisect_left(self._south, north)]
        ended = by_east[bisect_right(self._east, west)] | by_north[bisect_right(self._north, south)]
        bits, found = begun & ~ended, []
        while bits:
            at = bits.bit_length() - 1
            found.append(self._items[at])
            bits ^= 1 << at
        return found


def _running_sets(values: Sequence[float]) -> list[int]:
    order = sorted(range(len(values)), key=values.__getitem__)
    return list(accumulate([1 << at for at in order], initial=0))
