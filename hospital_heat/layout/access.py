"""Whether staff can work round the beds, and the crew can reach every heater. Sizes are assumed."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ..physics.solid_angle import Floats
from .beds import with_approach, working_space
from .heater_rows import PASSAGE_M
from .placing import HeaterPosition, Layout
from .walls import TOUCH_M, Box

ARM_REACH_M = 0.75
"""From the middle of the body to the middle of a heater, on the plan."""


def in_working_space(layout: Layout) -> list[HeaterPosition]:
    """Heaters on the floor near an operating table, or between the aisle and a bed's last side."""
    on_floor = [position for position in chain(*layout.positions) if position.surface == "floor"]
    if not on_floor or layout.surfaces is None:
        return []
    module, beds = layout.surfaces.module, [bed.box for bed in layout.beds.beds]

    def takes(heater: HeaterPosition, side: Box) -> bool:
        stands = heater.top_m > 0
        return heater.box.overlaps(with_approach(side, layout.beds.aisles) if stands else side)

    found: set[HeaterPosition] = set()
    for bed in beds:
        sides = working_space(module, bed, beds)
        taking = [[each for each in on_floor if takes(each, side)] for side in sides]
        if all(taking):
            found.update(chain(*taking))
    return sorted(found)


def out_of_reach(layout: Layout) -> list[HeaterPosition]:
    """Heaters that standing ones fence off from the door. Beds can be moved, and do not count."""
    positions = list(chain(*layout.positions))
    fences = [each.box for each in positions if each.surface == "floor" and each.top_m > 0]
    if not fences or layout.surfaces is None:
        return []
    cells = _walkable(layout.surfaces.module.footprint, fences, layout.surfaces.doorways)
    left, right, near, far = cells.T

    def is_reached(position: HeaterPosition) -> bool:
        x, y = position.plan.middle
        away = np.hypot(np.clip(x, left, right) - x, np.clip(y, near, far) - y)
        return bool((away <= ARM_REACH_M + TOUCH_M).any())

    return [position for position in positions if not is_reached(position)]


def _walkable(
    footprint: tuple[float, float], fences: Sequence[Box], doorways: Sequence[Box]
) -> Floats:
    """Boxes of floor to which the middle of a body can get from a door.

    With no door, they are those of the largest open piece.
    """
    from scipy.ndimage import label  # slow to import

    half, (length, width) = PASSAGE_M / 2 - 1e-3, footprint
    grown = np.array([fence.grown(half) for fence in fences]).round(6)
    xs, ys = (
        np.unique(np.clip([0.0, size, *edges.ravel()], half, size - half))
        for edges, size in ((grown[:, :2], length), (grown[:, 2:], width))
    )
    free = np.ones((len(xs) - 1, len(ys) - 1), dtype=bool)
    for box in grown:
        free[slice(*np.searchsorted(xs, box[:2])), slice(*np.searchsorted(ys, box[2:]))] = False
    i, j = np.nonzero(free)
    pieces, cells = label(free)[0][i, j], np.column_stack([xs[i], xs[i + 1], ys[j], ys[j + 1]])
    left, right, near, far = cells.T
    entered = [
        pieces[(left < door.right) & (door.left < right) & (near < door.top) & (door.bottom < far)]
        for door in doorways
    ] or [[np.bincount(pieces, (right - left) * (far - near), 1).argmax()]]
    return cells[np.isin(pieces, np.concatenate(entered))]
