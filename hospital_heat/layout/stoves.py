"""Where a stove stands on the floor, and how far it is from anything that can burn."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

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


def stove_places(
    count: int,
    side: float,
    wanted_m: float,
    floor: tuple[float, float],
    blocked: Sequence[Box],
    aisles: Sequence[Box],
) -> list[tuple[float, float]]:
    """Up to `count` places, each as clear as can be. One in an aisle is the last resort."""
    xs, ys = (np.linspace(0, size, 1 + min(MOST_STEPS, round(size / GRID_M))) for size in floor)
    x, y = (each.ravel() for each in np.meshgrid(xs, ys))
    free = clearance(x, y, side, floor, blocked)
    off_aisle = clearance(x, y, side, floor, aisles) >= 0
    off_centre = np.hypot(x - floor[0] / 2, y - floor[1] / 2)
    places: list[tuple[float, float]] = []
    while len(places) < min(count, MOST_STOVES) and free.max() >= 0:
        will_do = off_aisle & (free >= SHIELDED_SHARE * wanted_m)
        best = np.lexsort((off_centre, -np.minimum(free, wanted_m).round(6), ~will_do))[0]
        places.append((round(float(x[best]), 3), round(float(y[best]), 3)))
        free = np.minimum(free, clearance(x, y, side, floor, [Box.around(*places[-1], side, side)]))
    return places
