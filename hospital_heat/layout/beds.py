"""Where the next bed goes: in a row along each side wall."""

from collections.abc import Sequence

from .walls import EDGE_M, Box

BETWEEN_BEDS_M = 1.1
FROM_END_WALLS_M = 0.3
_STEP_M = 0.1


def next_bed(
    footprint: tuple[float, float],
    size: tuple[float, float],
    beds: Sequence[Box],
    doorways: Sequence[Box],
) -> tuple[float, float]:
    """The middle of the first free place; of the module, if there is none."""
    (length, width), (along, across) = footprint, size
    spaced = (
        b._replace(left=b.left - BETWEEN_BEDS_M, right=b.right + BETWEEN_BEDS_M) for b in beds
    )
    taken, near = [*spaced, *doorways], EDGE_M + across / 2
    steps = int((length - along - 2 * FROM_END_WALLS_M) / _STEP_M) + 1 if 2 * near <= width else 0
    places = (
        (FROM_END_WALLS_M + along / 2 + step * _STEP_M, y)
        for step in range(steps)
        for y in (near, width - near)
    )
    free = (place for place in places if not any(map(Box.around(*place, *size).overlaps, taken)))
    x, y = next(free, (length / 2, width / 2))
    return round(x, 2), round(y, 2)
