"""Placing a module's heaters: where the user put them, or evenly and in rows."""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..language import Message
from ..physics.convection import mean_cosine
from ..project.fittings import WALLS, Group, Position
from ..project.heater import Heater
from ..project.module import Module
from .site import SharedWall
from .walls import CLEARANCE_M, EDGE_M, TOUCH_M, Box, Surfaces

FREE_DEPTH_M = 0.1
BETWEEN_ROWS_M = 0.8
AISLE_M = 1.2
"""The straight way for a stretcher from end to end, which is kept if the heaters allow."""
STAND_OFF_M = 0.3
USABLE_SHARE = 0.7
"""Of the walls or floor of a custom shape, which has no geometry to place heaters in."""


class HeaterPosition(NamedTuple):
    """One heater in its place. `box` is on its surface; `plan` is what it covers of the floor."""

    number: int
    surface: str
    x_m: float
    y_m: float
    turned: bool
    tilt_deg: float
    cosine: float
    box: Box
    plan: Box
    bottom_m: float
    top_m: float

    @property
    def from_manifold_m(self) -> float:
        """Along the walls, and up."""
        return (
            self.plan.left + self.plan.right + self.plan.bottom + self.plan.top
        ) / 2 + self.top_m


class Clash(NamedTuple):
    group: int
    number: int
    other: int | Message | str | None
    """Another heater's number, an obstacle's name, or None for the surface's edge."""


@dataclass(frozen=True)
class Layout:
    sheets: Surfaces | None
    spots: tuple[tuple[HeaterPosition, ...], ...]
    """Of each group."""
    left_over: tuple[int, ...]
    """The heaters of each group that found no place."""
    clashes: tuple[Clash, ...] = ()

    def aisle_m(self, width: float) -> float:
        """The widest straight way from end to end that the heaters on the floor leave."""
        standing = (spot.box for spots in self.spots for spot in spots if spot.surface == "floor")
        widest = reached = 0.0
        for bottom, top in (*sorted((box.bottom, box.top) for box in standing), (width, width)):
            widest, reached = max(widest, bottom - reached), max(reached, top)
        return widest


class _Gap(NamedTuple):
    """A free stretch of one row."""

    surface: str
    y: float
    left: float
    right: float
    room: int


def lay_out(
    module: Module, heaters: Sequence[Heater], counts: Sequence[int], joins: Sequence[SharedWall]
) -> Layout:
    if module.section is None:
        return _by_area(module, heaters, counts)
    sheets = Surfaces(module, module.section, joins)
    groups = module.heaters
    first = [1 + sum(counts[:index]) for index in range(len(groups))]
    spots: list[tuple[HeaterPosition, ...]] = [()] * len(groups)
    # Heaters that the user placed come first, so that the others go around them.
    for index in sorted(range(len(groups)), key=lambda index: not groups[index].positions):
        group, heater = groups[index], heaters[index]
        taken = [spot for placed in spots for spot in placed]
        places = [_place_of(position) for position in group.positions]
        places = places or _arrange(sheets, group, heater, counts[index], taken)
        spots[index] = tuple(
            _spot(sheets, group, heater, place, number)
            for number, place in enumerate(places, first[index])
        )
    left_over = tuple(count - len(placed) for count, placed in zip(counts, spots, strict=True))
    return Layout(sheets, tuple(spots), left_over, tuple(_clashes(sheets, spots)))


def free_position(layout: Layout, group: Group, heater: Heater) -> Position | None:
    """Where one more heater of the group could go."""
    taken = [spot for placed in layout.spots for spot in placed]
    places = _arrange(layout.sheets, group, heater, 1, taken) if layout.sheets else []
    if not places:
        return None
    surface, x, y, turned, _ = places[0]
    return Position(surface=surface, x_m=x, y_m=y, **({"turned": True} if turned else {}))


def _by_area(module: Module, heaters: Sequence[Heater], counts: Sequence[int]) -> Layout:
    walls = module.wall_area_m2 - sum(opening.area_m2 for opening in module.openings)
    free = {True: USABLE_SHARE * walls, False: USABLE_SHARE * module.floor_area_m2}
    left_over = []
    for group, heater, count in zip(module.heaters, heaters, counts, strict=True):
        on_wall = group.mount == "wall" and not group.partition
        depth = heater.height_m if on_wall or group.mount == "floor" else BETWEEN_ROWS_M
        area = heater.length_m * depth
        fitting = min(count, int(free[on_wall] / area))
        free[on_wall] -= fitting * area
        left_over.append(count - fitting)
    return Layout(None, ((),) * len(counts), tuple(left_over))


class _Place(NamedTuple):
    surface: str
    x: float
    y: float
    turned: bool = False
    tilt: float | None = None


def _place_of(position: Position) -> _Place:
    turned = position.turned and position.surface == "floor"
    return _Place(position.surface, position.x_m, position.y_m, turned, position.tilt_deg)


def _depth(group: Group, heater: Heater, surface: str) -> float:
    """A heater's extent across its row."""
    return FREE_DEPTH_M if surface == "floor" and group.mount != "floor" else heater.height_m


def _spot(
    sheets: Surfaces, group: Group, heater: Heater, place: _Place, number: int
) -> HeaterPosition:
    surface, x, y, turned, own_tilt = place
    size = (heater.length_m, _depth(group, heater, surface))
    box = plan = Box.around(x, y, *(size[::-1] if turned else size))
    lean, bottom, top = 0.0, EDGE_M, EDGE_M + heater.height_m
    if group.mount == "floor":
        own_tilt, bottom, top = 90.0, 0.0, 0.0
    elif surface != "floor":
        middle = sheets.skin_at(surface, y)
        lean = min(90.0, abs(middle.tilt_deg))
        bottom = sheets.skin_at(surface, box.bottom).height
        top = sheets.skin_at(surface, box.top).height
        inset = max(0.0, middle.inset) + CLEARANCE_M
        near = sheets.on_plan(surface, box.left, inset)
        plan = Box.between(near, sheets.on_plan(surface, box.right, inset + FREE_DEPTH_M))
    if own_tilt is None:
        cosine = min(math.cos(math.radians(lean)), mean_cosine(group.tilt_deg))
    else:
        cosine = mean_cosine(own_tilt)
    tilt = round(math.degrees(math.acos(cosine)), 6)
    return HeaterPosition(number, surface, x, y, turned, tilt, cosine, box, plan, bottom, top)


def _arrange(
    sheets: Surfaces, group: Group, heater: Heater, count: int, taken: Sequence[HeaterPosition]
) -> list[_Place]:
    def blocked(surface: str) -> list[Box]:
        boxes = [obstacle.box for obstacle in sheets.obstacles[surface]]
        return boxes + [spot.box for spot in taken if spot.surface == surface]

    if not count:
        return []
    if group.mount == "wall" and not group.partition:
        rows = [_wall_rows(sheets, wall, heater, blocked(wall)) for wall in WALLS]
        places: list[_Place] = []
        while len(places) < count and (level := [gap for wall in rows for gap in next(wall, [])]):
            places += _spread(level, count - len(places))
        return places

    length, width = sheets.module.footprint
    boxes = blocked("floor")
    if group.mount != "floor":
        boxes += sheets.lower_than(EDGE_M + heater.height_m)
    aisle = Box.around(length / 2, width / 2, length, AISLE_M)
    places = _on_floor(length, width, group, heater, count, [*boxes, aisle])
    return places if len(places) == count else _on_floor(length, width, group, heater, count, boxes)


def _on_floor(
    length: float, width: float, group: Group, heater: Heater, count: int, boxes: Sequence[Box]
) -> list[_Place]:
    along = _spread(_floor_gaps(length, width, group, heater, boxes), count)
    if len(along) == count:
        return along
    flipped = [Box(box.bottom, box.top, box.left, box.right) for box in boxes]
    across = _spread(_floor_gaps(width, length, group, heater, flipped), count)
    return [_Place("floor", p.y, p.x, True) for p in across] if len(across) > len(along) else along


def _gaps(surface: str, row: Box, length: float, blocked: Sequence[Box]) -> list[_Gap]:
    reach = Box(row.left, row.right, row.bottom - CLEARANCE_M, row.top + CLEARANCE_M)
    stops = sorted(
        (b.left - CLEARANCE_M, b.right + CLEARANCE_M) for b in blocked if b.overlaps(reach)
    )
    gaps, left = [], row.left
    for start, end in (*stops, (row.right, row.right)):
        room = int((min(start, row.right) - left + CLEARANCE_M + TOUCH_M) / (length + CLEARANCE_M))
        if room > 0:
            gaps.append(
                _Gap(surface, (row.bottom + row.top) / 2, left, min(start, row.right), room)
            )
        left = max(left, end)
    return gaps


def _wall_rows(
    sheets: Surfaces, wall: str, heater: Heater, blocked: Sequence[Box]
) -> Iterator[list[_Gap]]:
    """The wall's rows from the floor up. A row that is wholly blocked moves up until it is not."""
    bottom = EDGE_M
    while (top := bottom + heater.height_m) <= sheets.top(wall) + TOUCH_M:
        left, right = sheets.span(wall, bottom, top)
        row = Box(left + EDGE_M, right - EDGE_M, bottom, top)
        if gaps := _gaps(wall, row, heater.length_m, blocked):
            yield gaps
            bottom = top
        bottom += CLEARANCE_M


def _floor_gaps(
    length: float, width: float, group: Group, heater: Heater, blocked: Sequence[Box]
) -> list[_Gap]:
    """Rows along `length`, from both sides in turn, so that the cold walls are served first."""
    depth = _depth(group, heater, "floor")
    between = CLEARANCE_M if group.mount == "floor" else BETWEEN_ROWS_M
    low, high, gaps, from_low = STAND_OFF_M, width - STAND_OFF_M, [], True
    while high - low >= depth - TOUCH_M:
        bottom = low if from_low else high - depth
        row = Box(STAND_OFF_M, length - STAND_OFF_M, bottom, bottom + depth)
        found = _gaps("floor", row, heater.length_m, blocked)
        used = depth + between if found else CLEARANCE_M
        low, high = (low + used, high) if from_low else (low, high - used)
        gaps += found
        from_low ^= bool(found)
    return gaps


def _spread(gaps: Sequence[_Gap], count: int) -> list[_Place]:
    """Up to `count` heaters, each going to the gap that has the fewest for its length."""
    given = [0] * len(gaps)
    queue = [(0.5 / (gap.right - gap.left), index) for index, gap in enumerate(gaps)]
    heapq.heapify(queue)
    for _ in range(min(count, sum(gap.room for gap in gaps))):
        index = heapq.heappop(queue)[1]
        gap = gaps[index]
        given[index] += 1
        if given[index] < gap.room:
            heapq.heappush(queue, ((given[index] + 0.5) / (gap.right - gap.left), index))
    places = []
    for gap, number in zip(gaps, given, strict=True):
        cell = (gap.right - gap.left + CLEARANCE_M) / max(1, number)
        for step in range(number):
            x = gap.left - CLEARANCE_M / 2 + (step + 0.5) * cell
            places.append(_Place(gap.surface, round(x, 3), round(gap.y, 3)))
    return places


def _clashes(sheets: Surfaces, spots: Sequence[Sequence[HeaterPosition]]) -> Iterator[Clash]:
    groups = sheets.module.heaters
    by_hand = [
        (i, spot) for i, placed in enumerate(spots) if groups[i].positions for spot in placed
    ]
    for at, (index, spot) in enumerate(by_hand):
        if not sheets.holds(spot.surface, spot.box):
            yield Clash(index, spot.number, None)
        elif spot.surface == "floor" and any(map(spot.box.overlaps, sheets.lower_than(spot.top_m))):
            yield Clash(index, spot.number, Message("the roof"))
        for obstacle in sheets.obstacles[spot.surface]:
            if obstacle.kind != "shared" and obstacle.box.overlaps(spot.box):
                yield Clash(index, spot.number, obstacle.name)
                break
        for _, other in by_hand[:at]:
            if other.surface == spot.surface and other.box.overlaps(spot.box):
                yield Clash(index, spot.number, other.number)
                break
