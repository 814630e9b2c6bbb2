"""Placing a module's heaters: where the user put them, or evenly and in rows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, zip_longest
from typing import NamedTuple

from ..language import Message
from ..physics.convection import mean_cosine
from ..project.fittings import MOST_HEATERS, WALLS, Group, Position
from ..project.heater import Heater
from ..project.module import Module
from .beds import AISLE_M as AISLE_M
from .beds import BedLayout, beds_by_area, floor_per_bed, is_surgery, place_beds
from .exposure import FAR, exposure
from .numbering import heater_numbers
from .rows import Gap, gaps_in, room_in, shared_out
from .site import SharedWall
from .walls import CLEARANCE_M, EDGE_M, TOUCH_M, Box, Surfaces

FREE_DEPTH_M = 0.1
BETWEEN_ROWS_M = 0.8
STAND_OFF_M = 0.3
FEW_FOR_ONE_ROW = 2
"""So few last heaters share one row, though it leaves that side a little warmer."""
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


class Clash(NamedTuple):
    group: int
    number: int
    other: int | Message | str | None
    """Another heater's number, an obstacle's name, or None for the surface's edge."""


@dataclass(frozen=True)
class Layout:
    surfaces: Surfaces | None
    positions: tuple[tuple[HeaterPosition, ...], ...]
    """Of each group."""
    left_over: tuple[int, ...]
    """The heaters of each group that found no place."""
    clashes: tuple[Clash, ...] = ()
    beds: BedLayout = field(default_factory=BedLayout)

    def aisle_m(self, width: float) -> float:
        """The widest straight way from end to end that heaters on the floor leave beside beds."""
        standing = [
            position.box
            for positions in self.positions
            for position in positions
            if position.surface == "floor"
        ]
        if standing and self.surfaces and self.beds.aisles and not is_surgery(self.surfaces.module):
            standing += [bed.box for bed in self.beds.beds]
        widest = reached = 0.0
        for bottom, top in (*sorted((box.bottom, box.top) for box in standing), (width, width)):
            widest, reached = max(widest, bottom - reached), max(reached, top)
        return widest


def lay_out(
    module: Module,
    heaters: Sequence[Heater],
    counts: Sequence[int],
    shared_walls: Sequence[SharedWall],
    like: Layout | None = None,
) -> Layout:
    """The beds first, and then the heaters round them. `like` is the same with other counts."""
    counts = [0 if _stands_outside(h) else n for h, n in zip(heaters, counts, strict=True)]
    if module.section is None:
        return _by_area(module, heaters, counts)
    if like and like.surfaces:
        surfaces, beds = like.surfaces, like.beds
    else:
        surfaces = Surfaces(module, module.section, shared_walls)
        beds = place_beds(surfaces)
        if placed := tuple(bed.box for bed in beds.beds if bed.zone is None):
            surfaces = replace(surfaces, beds=placed)
    groups = module.heaters
    numbers = heater_numbers(module, heaters, counts)
    positions: list[tuple[HeaterPosition, ...]] = [()] * len(groups)
    # Heaters that the user placed come first, so that the others go around them.
    for index in sorted(range(len(groups)), key=lambda index: not groups[index].positions):
        group, heater = groups[index], heaters[index]
        so_far = Layout(surfaces, tuple(positions), (), beds=beds)
        places = [_place_of(position) for position in group.positions if counts[index]]
        places = places or _arrange(so_far, group, heater, counts[index])
        positions[index] = tuple(
            _spot(surfaces, group, heater, place, number)
            for number, place in zip(numbers[index], places, strict=False)
        )
    left_over = tuple(count - len(placed) for count, placed in zip(counts, positions, strict=True))
    return Layout(surfaces, tuple(positions), left_over, tuple(_clashes(surfaces, positions)), beds)


def most_that_fit(
    module: Module,
    heaters: Sequence[Heater],
    counts: Sequence[int],
    shared_walls: Sequence[SharedWall],
    index: int,
) -> int:
    """The largest count of group `index` that is placed without crowding out another group.

    The arguments are those of `lay_out`. A group that is placed by hand keeps its count.
    """
    group, heater = module.heaters[index], heaters[index]
    if group.positions or _stands_outside(heater):
        return len(group.positions) or MOST_HEATERS

    def laid_out(count: int) -> Layout:
        return lay_out(
            module, heaters, [*counts[:index], count, *counts[index + 1 :]], shared_walls
        )

    without = laid_out(0)
    if without.surfaces is None:
        most = MOST_HEATERS - laid_out(MOST_HEATERS).left_over[index]
    elif _hangs_on_walls(group):
        rooms = (room_in(row) for pair in _pairs_of_rows(without, heater) for row in pair)
        most = min(MOST_HEATERS, sum(rooms))
    else:
        most = len(_arrange(without, group, heater, MOST_HEATERS))
    later = zip(module.heaters[index + 1 :], counts[index + 1 :], strict=True)
    if any(n and _hangs_on_walls(other) == _hangs_on_walls(group) for other, n in later):
        while most and laid_out(most).left_over != without.left_over:
            most -= 1
    return most


def room_on_walls(layout: Layout, group: Group, heater: Heater) -> int | None:
    """For this group alone, round the layout's beds. None unless it hangs on drawn walls."""
    if layout.surfaces is None or not _hangs_on_walls(group) or _stands_outside(heater):
        return None
    bare = replace(layout, positions=())
    rows = (_wall_rows(layout.surfaces, wall, heater, _blocked(bare, wall)) for wall in WALLS)
    return sum(map(room_in, chain(*rows)))


def free_position(layout: Layout, group: Group, heater: Heater) -> Position | None:
    """Where one more heater of the group could go."""
    places = _arrange(layout, group, heater, 1)
    if not places:
        return None
    surface, x, y, turned, _ = places[0]
    return Position(surface=surface, x_m=x, y_m=y, **({"turned": True} if turned else {}))


def moved(
    surfaces: Surfaces, group: Group, heater: Heater, position: HeaterPosition, to: Position
) -> HeaterPosition:
    """The same heater in another place."""
    place = _Place(to.surface, to.x_m, to.y_m, position.turned, position.tilt_deg)
    return _spot(surfaces, group, heater, place, position.number)


def _stands_outside(heater: Heater) -> bool:
    return heater.kind == "air"


def _by_area(module: Module, heaters: Sequence[Heater], counts: Sequence[int]) -> Layout:
    walls = module.wall_area_m2 - sum(opening.area_m2 for opening in module.openings)
    beds = min(module.bed_count, beds_by_area(module))
    floor = max(0.0, module.floor_area_m2 - beds * floor_per_bed(module))
    free = {True: USABLE_SHARE * walls, False: USABLE_SHARE * floor}
    left_over = []
    for group, heater, count in zip(module.heaters, heaters, counts, strict=True):
        on_wall = _hangs_on_walls(group)
        depth = heater.height_m if on_wall or group.mount == "floor" else BETWEEN_ROWS_M
        area = heater.length_m * depth
        fitting = min(count, int(free[on_wall] / area))
        free[on_wall] -= fitting * area
        left_over.append(count - fitting)
    no_room = BedLayout(left_over=module.bed_count - beds)
    return Layout(None, ((),) * len(counts), tuple(left_over), beds=no_room)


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
    surfaces: Surfaces, group: Group, heater: Heater, place: _Place, number: int
) -> HeaterPosition:
    surface, x, y, turned, own_tilt = place
    size = (heater.length_m, _depth(group, heater, surface))
    box = plan = Box.around(x, y, *(size[::-1] if turned else size))
    lean, bottom, top = 0.0, EDGE_M, EDGE_M + heater.height_m
    if group.mount == "floor":
        own_tilt, bottom, top = 90.0, 0.0, 0.0
    elif surface != "floor":
        middle = surfaces.skin_at(surface, y)
        lean = min(90.0, abs(middle.tilt_deg))
        bottom = surfaces.skin_at(surface, box.bottom).height
        top = surfaces.skin_at(surface, box.top).height
        inset = max(0.0, middle.inset) + CLEARANCE_M
        near = surfaces.on_plan(surface, box.left, inset)
        plan = Box.between(near, surfaces.on_plan(surface, box.right, inset + FREE_DEPTH_M))
    if own_tilt is None:
        cosine = min(math.cos(math.radians(lean)), mean_cosine(group.tilt_deg))
    else:
        cosine = mean_cosine(own_tilt)
    tilt = round(math.degrees(math.acos(cosine)), 6)
    return HeaterPosition(number, surface, x, y, turned, tilt, cosine, box, plan, bottom, top)


def _hangs_on_walls(group: Group) -> bool:
    return group.mount == "wall" and not group.partition


def _blocked(layout: Layout, surface: str) -> list[Box]:
    assert layout.surfaces
    boxes = [obstacle.box for obstacle in layout.surfaces.obstacles[surface]]
    return boxes + [s.box for placed in layout.positions for s in placed if s.surface == surface]


def _arrange(layout: Layout, group: Group, heater: Heater, count: int) -> list[_Place]:
    """Places for up to `count` more heaters."""
    surfaces = layout.surfaces
    if not count or not surfaces:
        return []
    if _hangs_on_walls(group):
        places: list[_Place] = []
        for pair in _pairs_of_rows(layout, heater):
            left = count - len(places)
            if left <= 0:
                break
            one_row = max(pair, key=room_in)
            few = places and left <= min(FEW_FOR_ONE_ROW, room_in(one_row))
            places += _spread(one_row if few else [gap for row in pair for gap in row], left)
        return places

    length, width = surfaces.module.footprint
    boxes = _blocked(layout, "floor")
    if group.mount != "floor":
        boxes += surfaces.lower_than(EDGE_M + heater.height_m)
    kept = [*boxes, *layout.beds.aisles, *layout.beds.working]
    places = _on_floor(length, width, group, heater, count, kept)
    if len(places) == count or surfaces.module.holds_patients:
        return places
    return _on_floor(length, width, group, heater, count, boxes)


def _pairs_of_rows(layout: Layout, heater: Heater) -> list[list[list[Gap]]]:
    """Rows that face each other, in the order in which they are filled.

    Facing rows warm both sides alike. Low ones come first, and of those the longer, so that
    few strings serve them; rows with room for one heater alone come last. Rows that are not far
    from every bed come after all those, the nearest last.
    """
    surfaces = layout.surfaces
    assert surfaces
    rows = {w: _wall_rows(surfaces, w, heater, _blocked(layout, w)) for w in WALLS}
    pairs = [
        (level, [row for row in pair if row])
        for walls in (("left", "right"), ("front", "back"))
        for level, pair in enumerate(zip_longest(*(rows[wall] for wall in walls)))
    ]

    def order(entry: tuple[int, list[list[Gap]]]) -> tuple[bool, int, int]:
        level, pair = entry
        return max(map(room_in, pair)) == 1, level, -sum(map(room_in, pair))

    ordered = [pair for _, pair in sorted(pairs, key=order)]
    if beds := layout.beds.beds:
        ordered.sort(key=lambda pair: max(FAR, exposure(surfaces, [*chain(*pair)], beds)))
    return ordered


def _on_floor(
    length: float, width: float, group: Group, heater: Heater, count: int, boxes: Sequence[Box]
) -> list[_Place]:
    along = _spread(_floor_gaps(length, width, group, heater, boxes), count)
    if len(along) == count:
        return along
    flipped = [Box(box.bottom, box.top, box.left, box.right) for box in boxes]
    across = _spread(_floor_gaps(width, length, group, heater, flipped), count)
    return [_Place("floor", p.y, p.x, True) for p in across] if len(across) > len(along) else along


def _wall_rows(
    surfaces: Surfaces, wall: str, heater: Heater, blocked: Sequence[Box]
) -> Iterator[list[Gap]]:
    """The wall's rows from the floor up. A row that is wholly blocked moves up until it is not."""
    bottom = EDGE_M
    while (top := bottom + heater.height_m) <= surfaces.top(wall) + TOUCH_M:
        left, right = surfaces.span(wall, bottom, top)
        row = Box(left + EDGE_M, right - EDGE_M, bottom, top)
        if gaps := gaps_in(wall, row, heater.length_m, blocked):
            yield gaps
            bottom = top
        bottom += CLEARANCE_M


def _floor_gaps(
    length: float, width: float, group: Group, heater: Heater, blocked: Sequence[Box]
) -> list[Gap]:
    """Rows along `length`, from both sides in turn, so that the cold walls are served first."""
    depth = _depth(group, heater, "floor")
    between = CLEARANCE_M if group.mount == "floor" else BETWEEN_ROWS_M
    low, high, gaps, from_low = STAND_OFF_M, width - STAND_OFF_M, [], True
    while high - low >= depth - TOUCH_M:
        bottom = low if from_low else high - depth
        row = Box(STAND_OFF_M, length - STAND_OFF_M, bottom, bottom + depth)
        found = gaps_in("floor", row, heater.length_m, blocked)
        used = depth + between if found else CLEARANCE_M
        low, high = (low + used, high) if from_low else (low, high - used)
        gaps += found
        from_low ^= bool(found)
    return gaps


def _spread(gaps: Sequence[Gap], count: int) -> list[_Place]:
    return [
        _Place(gap.surface, round(x, 3), round(gap.y, 3))
        for gap, number in zip(gaps, shared_out(gaps, count), strict=True)
        for x in gap.middles(number)
    ]


def _clashes(surfaces: Surfaces, positions: Sequence[Sequence[HeaterPosition]]) -> Iterator[Clash]:
    groups = surfaces.module.heaters
    by_hand = [
        (i, position)
        for i, placed in enumerate(positions)
        if groups[i].positions
        for position in placed
    ]
    for at, (index, position) in enumerate(by_hand):
        if not surfaces.holds(position.surface, position.box):
            yield Clash(index, position.number, None)
        elif position.surface == "floor" and any(
            map(position.box.overlaps, surfaces.lower_than(position.top_m))
        ):
            yield Clash(index, position.number, Message("the roof"))
        for obstacle in surfaces.obstacles[position.surface]:
            if obstacle.kind != "shared" and obstacle.box.overlaps(position.box):
                yield Clash(index, position.number, obstacle.name)
                break
        for _, other in by_hand[:at]:
            if other.surface == position.surface and other.box.overlaps(position.box):
                yield Clash(index, position.number, other.number)
                break
