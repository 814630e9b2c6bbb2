"""Where a stove stands on the floor, and how far it is from anything that can burn."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .beds import AISLE_M, BedLayout
from .walls import Box

GRID_M, MOST_STEPS = 0.05, 200
MOST_STOVES = 20
"""In one module. Assumed: no watch could tend more."""
SHIELDED_SHARE = 0.5
"""Assumed: heat shields allow this share of the clearance."""


def clearance(
    x: NDArray[np.float64] | float,
    y: NDArray[np.float64] | float,
    side: float,
    floor: tuple[float, float],
    others: Sequence[Box],
) -> NDArray[np.float64]:
    """From a square stove at (x, y) to the nearest wall or box; negative where they overlap.

    >>> float(clearance(2.0, 2.0, 0.5, (7, 5), [Box(3, 4, 0, 5)]))
    0.75
    """
    half, (length, width) = side / 2, floor
    least = np.minimum(np.minimum(x, length - x), np.minimum(y, width - y)) - half
    for box in others:
        along = np.maximum(box.left - x, x - box.right) - half
        across = np.maximum(box.bottom - y, y - box.top) - half
        apart = np.hypot(np.maximum(along, 0.0), np.maximum(across, 0.0))
        least = np.minimum(least, apart + np.minimum(0.0, np.maximum(along, across)))
    return np.asarray(least)


def _widest_way(
    y: NDArray[np.float64], side: float, width: float, standing: Sequence[Box]
) -> NDArray[np.float64]:
    """From end to end, past these boxes and a stove at y."""
    widest, reached = np.zeros_like(y), 0.0
    for bottom, top in (*sorted((box.bottom, box.top) for box in standing), (width, width)):
        below = np.minimum(bottom, y - side / 2) - reached
        above = bottom - np.maximum(reached, y + side / 2)
        widest, reached = np.maximum(widest, np.maximum(below, above)), max(reached, top)
    return widest


def stove_places(
    count: int,
    side: float,
    wanted_m: float,
    floor: tuple[float, float],
    blocked: Sequence[Box],
    beds: BedLayout,
) -> list[tuple[float, float]]:
    """Up to `count` places, each as clear as can be. To block the aisle is the last resort."""
    xs, ys = (np.linspace(0, size, 1 + min(MOST_STEPS, round(size / GRID_M))) for size in floor)
    x, y = (each.ravel().round(3) for each in np.meshgrid(xs, ys))
    free = clearance(x, y, side, floor, blocked)
    off_centre = np.hypot(x - floor[0] / 2, y - floor[1] / 2)
    in_the_way = clearance(x, y, side, floor, beds.working) < 0
    bed_boxes = [bed.box for bed in beds.beds]
    stoves: list[Box] = []
    while len(stoves) < min(count, MOST_STOVES) and free.max() >= 0:
        passable = _widest_way(y, side, floor[1], [*bed_boxes, *stoves]) > AISLE_M
        will_do = passable & (free >= SHIELDED_SHARE * wanted_m)
        lacking = wanted_m - np.minimum(free, wanted_m).round(6)
        best = np.lexsort((off_centre, in_the_way, lacking, ~will_do))[0]
        stoves.append(Box.around(float(x[best]), float(y[best]), side, side))
        free = np.minimum(free, clearance(x, y, side, floor, stoves[-1:]))
    return [(round(box.middle[0], 3), round(box.middle[1], 3)) for box in stoves]
