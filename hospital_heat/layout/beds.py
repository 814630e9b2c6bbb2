"""Where beds stand: in rows beside an aisle, or as tables in the middle. Every size is assumed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from ..language import Message
from ..project.catalogue import ROOM_USES
from ..project.fittings import BED_HEIGHT_M, BED_LENGTH_M, BED_WIDTH_M
from ..project.module import Module
from .rows import Gap, capacity_of, distribute, gaps_in
from .walls import DOORWAY_M, EDGE_M, NEAR_WALL_M, TOUCH_M, Box, Surfaces, box_of

AISLE_M = 1.2
"""The straight way for a stretcher from end to end."""
WORKING_M = 0.7
"""Beside a bed, on one long side at least. It may be part of the aisle."""
ROUND_TABLE_M = 1.5
"""What heaters leave free all round an operating table, for the team and its trolleys."""
END_TO_END_M = 0.2
PATIENT_HEIGHT_M = 0.75
"""Of the small sphere that stands for someone in a bed."""
OVER_BED_M = 1.0
OVER_AISLE_M = 1.5
"""The lowest roof over the edge of a bed, and of the aisle."""
BAY_M = 2 * (BED_LENGTH_M + EDGE_M) + AISLE_M
"""Two rows and their aisle. A hall may hold several side by side."""
FLOOR_PER_BED_M2 = 5.0
FLOOR_PER_TABLE_M2 = 12.0
"""In a custom shape, which has no geometry to place beds in."""


class Bed(NamedTuple):
    number: int
    box: Box
    zone: int | None = None
    """Its place among the keep-clear zones, if the user put it there."""
    name: str = ""

    @property
    def title(self) -> Message | str:
        return self.name or Message("Bed {number}", number=self.number)


@dataclass(frozen=True)
class BedLayout:
    beds: tuple[Bed, ...] = ()
    """Those that the user placed come first."""
    left_over: int = 0
    aisles: tuple[Box, ...] = ()
    """Empty where beds leave none."""
    working: tuple[Box, ...] = ()


class _BedPose(NamedTuple):
    across: bool
    """The head is to the wall."""
    off_wall: float

    @property
    def size(self) -> tuple[float, float]:
        return (BED_WIDTH_M, BED_LENGTH_M) if self.across else (BED_LENGTH_M, BED_WIDTH_M)


# Best first. Off the wall, a bed leaves it free for an unbroken row of heaters.
_POSES = tuple(_BedPose(across, off) for off in (NEAR_WALL_M, EDGE_M) for across in (True, False))


class _Row(NamedTuple):
    size: tuple[float, float]
    between: float
    gaps: list[Gap]


def is_surgery(module: Module) -> bool:
    return ROOM_USES[module.use].surgery


def floor_per_bed(module: Module) -> float:
    return FLOOR_PER_TABLE_M2 if is_surgery(module) else FLOOR_PER_BED_M2


def beds_by_area(module: Module) -> int:
    return int(math.prod(module.footprint) / floor_per_bed(module) + TOUCH_M)


def place_beds(surfaces: Surfaces) -> BedLayout:
    module = surfaces.module
    zones = [(index, zone) for index, zone in enumerate(module.keep_clear) if zone.kind == "bed"]
    beds = [Bed(n, box_of(zone), index, zone.name) for n, (index, zone) in enumerate(zones, 1)]
    if not module.bed_count:
        return BedLayout(aisles=(_aisle_at(module, (module.footprint[1] - AISLE_M) / 2),))
    aisles, boxes = _best_arrangement(surfaces, [bed.box for bed in beds], module.beds)
    beds += [Bed(number, box) for number, box in enumerate(boxes, len(beds) + 1)]
    all_boxes = [bed.box for bed in beds]
    working = tuple(side for box in all_boxes for side in working_space(module, box, all_boxes))
    return BedLayout(tuple(beds), module.beds - len(boxes), aisles, working)


def most_beds(module: Module) -> int:
    """How many fit if all are placed automatically."""
    if module.section is None:
        return beds_by_area(module)
    others = tuple(zone for zone in module.keep_clear if zone.kind != "bed")
    surfaces = Surfaces(module.model_copy(update={"keep_clear": others}), module.section)
    return max((_capacity(rows) for _, rows in _arrangements(surfaces, [])), default=0)


def working_space(module: Module, bed: Box, beds: Sequence[Box]) -> list[Box]:
    """The long sides of a bed that walls and other beds leave free; all round a table."""
    if is_surgery(module):
        return [bed.grown(ROUND_TABLE_M)]
    floor = Box(0.0, module.length_m, 0.0, module.footprint[1])
    return [s for s in _sides(bed) if floor.contains(s) and not any(map(s.overlaps, beds))]


def with_approach(side: Box, aisles: Sequence[Box]) -> Box:
    """The working space, and the floor between it and the nearest aisle."""
    if not aisles:
        return side
    aisle = min(aisles, key=lambda aisle: abs(aisle.middle[1] - side.middle[1]))
    return side._replace(bottom=min(side.bottom, aisle.top), top=max(side.top, aisle.bottom))


def _sides(bed: Box) -> tuple[Box, Box]:
    left, right, bottom, top = bed
    if right - left < top - bottom:
        return Box(left - WORKING_M, left, bottom, top), Box(right, right + WORKING_M, bottom, top)
    return Box(left, right, bottom - WORKING_M, bottom), Box(left, right, top, top + WORKING_M)


def _aisle_at(module: Module, bottom: float) -> Box:
    return Box(0.0, module.length_m, bottom, bottom + AISLE_M)


def _capacity(rows: Sequence[_Row]) -> int:
    return sum(capacity_of(row.gaps) for row in rows)


def _best_arrangement(
    surfaces: Surfaces, by_hand: Sequence[Box], count: int
) -> tuple[tuple[Box, ...], list[Box]]:
    """The first arrangement that holds them all, or else the one that holds most."""
    best: tuple[tuple[Box, ...], list[_Row]] | None = None
    for aisles, rows in _arrangements(surfaces, by_hand):
        if best is None or _capacity(rows) > _capacity(best[1]):
            best = aisles, rows
        if _capacity(rows) >= count:
            break
    aisles, rows = best or ((), [])
    gaps = [(row, gap) for row in rows for gap in row.gaps]
    numbers = distribute([gap for _, gap in gaps], count)
    return aisles, [
        Box.around(round(x, 3), round(gap.y, 6), *row.size)
        for (row, gap), number in zip(gaps, numbers, strict=True)
        for x in _middles(row, gap, number)
    ]


def _middles(row: _Row, gap: Gap, number: int) -> list[float]:
    along = row.size[0]
    if number == 1 and row.between == WORKING_M and gap.right - gap.left < along + 2 * WORKING_M:
        return [gap.left + along / 2]  # in the middle, neither side would be wide enough
    return gap.middles(number, row.between)


def _arrangements(
    surfaces: Surfaces, by_hand: Sequence[Box]
) -> Iterator[tuple[tuple[Box, ...], list[_Row]]]:
    module = surfaces.module
    if is_surgery(module):
        yield from _tables(surfaces)
        return
    for bottom, start in product(_aisle_places(surfaces, by_hand), range(len(_POSES))):
        one = (_aisle_at(module, bottom),)
        yield one, _rows_beside(surfaces, one, by_hand, _POSES[start:])
    inset = _off_wall(surfaces, EDGE_M) - EDGE_M
    bays = int((module.footprint[1] - 2 * inset) / BAY_M)
    if bays > 1:
        bay = (module.footprint[1] - 2 * inset) / bays
        aisles = tuple(
            _aisle_at(module, inset + (index + 0.5) * bay - AISLE_M / 2) for index in range(bays)
        )
        crossing = Box(0.0, AISLE_M, aisles[0].bottom, aisles[-1].top)
        obstacles = (*by_hand, *surfaces.lower_than(OVER_AISLE_M))
        if not any(aisle.overlaps(box) for aisle in (*aisles, crossing) for box in obstacles):
            yield (*aisles, crossing), _rows_beside(surfaces, aisles, by_hand, _POSES[2:], crossing)


def _bulge(surfaces: Surfaces) -> float:
    """How far a tube's wall lies outside the floor's edge, at the height of a bed."""
    section = surfaces.section
    return max(0.0, -section.skin_at(section.distance_at(BED_HEIGHT_M)).inset)


def _off_wall(surfaces: Surfaces, gap: float) -> float:
    """How far from the floor's edge a bed starts, up to the next centimetre."""
    lean = surfaces.inset_at(BED_HEIGHT_M) - _bulge(surfaces)
    return math.ceil(100 * max(gap + lean, surfaces.inset_at(OVER_BED_M)) - TOUCH_M) / 100


def _aisle_places(surfaces: Surfaces, by_hand: Sequence[Box]) -> list[float]:
    """Where the aisle's right edge may be: in the middle, or just clear of a row of beds."""
    module = surfaces.module
    places = [(module.footprint[1] - AISLE_M) / 2]
    places += [_off_wall(surfaces, pose.off_wall) + pose.size[1] for pose in _POSES]
    places += [edge for bed in by_hand for edge in (bed.top, bed.bottom - AISLE_M)]
    obstacles = (*by_hand, *surfaces.lower_than(OVER_AISLE_M))
    return [
        bottom
        for bottom in dict.fromkeys(places)
        if -TOUCH_M <= bottom <= module.footprint[1] - AISLE_M + TOUCH_M
        and not any(map(_aisle_at(module, bottom).overlaps, obstacles))
    ]


def _rows_beside(
    surfaces: Surfaces,
    aisles: Sequence[Box],
    by_hand: Sequence[Box],
    poses: Sequence[_BedPose],
    *crossings: Box,
) -> list[_Row]:
    """A row on each side of each aisle, in the first of `poses` that is not too deep."""
    length, width = surfaces.module.footprint
    ways = list(crossings)
    for door in surfaces.doorways:  # and on from each to the aisle
        _, middle = door.middle
        aisle = min(aisles, key=lambda aisle: abs(aisle.middle[1] - middle))
        ways.append(
            door._replace(bottom=min(door.bottom, aisle.top), top=max(door.top, aisle.bottom))
        )
    zones = [box_of(zone) for zone in surfaces.module.keep_clear]
    ways += [side for bed in by_hand for side in _sides(bed)]
    rows = []
    for (index, aisle), side in product(enumerate(aisles), (-1, 1)):
        edge = aisle.bottom if side < 0 else aisle.top
        for pose in poses:
            along, deep = pose.size
            if 0 <= index + side < len(aisles):  # head to head with the next bay's
                head = (aisle.middle[1] + aisles[index + side].middle[1]) / 2 - side * EDGE_M
            else:
                off = _off_wall(surfaces, pose.off_wall)
                head = off if side < 0 else width - off
            if side * (head - edge) < deep - TOUCH_M:
                continue
            band = Box.between((pose.off_wall, head), (length - pose.off_wall, head - side * deep))
            between = WORKING_M if pose.across else END_TO_END_M
            # What stands at the bedside takes the working space.
            reach = 0.0 if pose.across else WORKING_M
            blocked = [*ways, *(zone.grown(0.0, reach) for zone in zones)]
            gaps = gaps_in("floor", band, along, blocked, between)
            least = along + WORKING_M - TOUCH_M if pose.across else 0.0
            rows.append(_Row(pose.size, between, [g for g in gaps if g.right - g.left >= least]))
            break
    return rows


def _tables(surfaces: Surfaces) -> Iterator[tuple[tuple[Box, ...], list[_Row]]]:
    """One row down the middle. The aisle leads up to it, and is kept free of heaters alone."""
    module, (length, width) = surfaces.module, surfaces.module.footprint
    aisle = _aisle_at(module, (width - AISLE_M) / 2)
    blocked = [*surfaces.doorways, *(box_of(zone).grown(WORKING_M) for zone in module.keep_clear)]
    for pose in _POSES[1::-1]:
        along, deep = pose.size
        band = Box.around(length / 2, width / 2, length - 2 * DOORWAY_M, deep)
        beside = WORKING_M + surfaces.inset_at(OVER_AISLE_M) - _bulge(surfaces)
        fits = deep + 2 * beside <= width + TOUCH_M
        gaps = gaps_in("floor", band, along, blocked, AISLE_M) if fits else []
        yield (aisle,), [_Row(pose.size, AISLE_M, gaps)]
