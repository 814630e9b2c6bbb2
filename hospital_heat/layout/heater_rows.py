"""The rows that heaters of one size can fill, on the walls and on the floor."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, zip_longest

from ..project.fittings import WALLS
from .beds import Bed
from .exposure import FAR, exposure
from .rows import Gap, capacity_of, gaps_in
from .walls import CLEARANCE_M, EDGE_M, TOUCH_M, Box, Surfaces

STAND_OFF_M = 0.3
PASSAGE_M = 0.6
"""The narrowest way for one person. Assumed."""
Size = tuple[float, float]
"""A heater's extent along its row, and across it."""
RowPair = list[list[Gap]]
"""Two rows that face each other, or one that faces none."""


def pairs_of_rows(
    surfaces: Surfaces, beds: Sequence[Bed], size: Size, blocked: Mapping[str, Sequence[Box]]
) -> list[RowPair]:
    """In the order in which they are filled. `blocked` has what is in the way on each wall.

    Facing rows warm both sides alike. Low ones come first, and of those the longer, so that
    few strings serve them; rows with room for one heater alone come last. Rows that are not far
    from every bed come after all those, the nearest last.
    """
    pairs: list[RowPair] = []
    ranks = []
    for walls in (("left", "right"), ("front", "back")):
        facing = [_wall_rows(surfaces, wall, size, blocked[wall]) for wall in walls]
        for level, rows in enumerate(zip_longest(*facing)):
            pair = [row for row in rows if row]
            capacities = [capacity_of(row) for row in pair]
            bed_exposure = max(FAR, exposure(surfaces, [*chain(*pair)], beds)) if beds else FAR
            ranks.append((bed_exposure, max(capacities) == 1, level, -sum(capacities), len(pairs)))
            pairs.append(pair)
    return [pairs[rank[-1]] for rank in sorted(ranks)]


def wall_capacity(surfaces: Surfaces, size: Size) -> int:
    """How many heaters of this size the bare walls hold, round their doors and windows."""
    blocked = {wall: [each.box for each in surfaces.obstacles[wall]] for wall in WALLS}
    rows = (row for wall in WALLS for row in _wall_rows(surfaces, wall, size, blocked[wall]))
    return sum(map(capacity_of, rows))


def _wall_rows(
    surfaces: Surfaces, wall: str, size: Size, blocked: Sequence[Box]
) -> Iterator[list[Gap]]:
    """The wall's rows from the floor up. A row that is wholly blocked moves up until it is not."""
    (length, height), bottom, highest = size, EDGE_M, surfaces.top(wall) + TOUCH_M
    while (top := bottom + height) <= highest:
        left, right = surfaces.span(wall, bottom, top)
        if gaps := gaps_in(wall, (left + EDGE_M, right - EDGE_M, bottom, top), length, blocked):
            yield gaps
            bottom = top
        bottom += CLEARANCE_M


def floor_gaps(
    length: float, width: float, size: Size, between: float, blocked: Sequence[Box]
) -> list[Gap]:
    """Rows along `length`, from both sides in turn, so that the cold walls are served first.

    Where people walk `between` the rows, all but those by the walls leave a way across at one end.
    """
    along, depth = size
    low, high, gaps, rows = STAND_OFF_M, width - STAND_OFF_M, [], 0
    while high - low >= depth - TOUCH_M:
        from_low = rows % 2 == 0
        bottom = low if from_low else high - depth
        inner = rows >= 2 or min(bottom, width - bottom - depth) > PASSAGE_M
        start = between if inner and between >= PASSAGE_M else STAND_OFF_M
        row = start, length - STAND_OFF_M, bottom, bottom + depth
        found = gaps_in("floor", row, along, blocked)
        used = depth + between if found else CLEARANCE_M
        low, high = (low + used, high) if from_low else (low, high - used)
        gaps += found
        rows += bool(found)
    return gaps
