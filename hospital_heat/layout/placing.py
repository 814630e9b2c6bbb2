"""Placing a module's heaters: where the user put them, or evenly and in rows."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

from ..language import Message
from ..physics.convection import mean_cosine
from ..project.fittings import MOST_HEATERS, WALLS, Group, Position
from ..project.heater import Heater
from ..project.module import Module
from .beds import AISLE_M as AISLE_M
from .beds import BedLayout, beds_by_area, floor_per_bed, is_surgery, place_beds, with_approach
from .heater_rows import RowPair, floor_gaps, pairs_of_rows
from .numbering import heater_numbers
from .rows import Gap, capacity_of, distribute
from .site import SharedWall
from .stoves import stove_places
from .walls import CLEARANCE_M, EDGE_M, END_WALLS, Box, Surfaces

FREE_DEPTH_M = 0.1
BETWEEN_ROWS_M = 0.8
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
    bare_rows: dict[tuple[float, float], list[RowPair]] = field(
        default_factory=dict, compare=False, repr=False
    )
    """The rows of the walls with no heater on them, by a heater's length and height."""

    def fitting(self, counts: Sequence[int]) -> tuple[int, ...]:
        """The heaters of each group that have a position."""
        pairs = zip(counts, self.left_over, strict=True)
        return tuple(max(0, count - left_over) for count, left_over in pairs)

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
        surfaces, beds, rows = like.surfaces, like.beds, like.bare_rows
    else:
        surfaces = Surfaces(module, module.section, shared_walls)
        beds, rows = place_beds(surfaces), {}
        if placed := tuple(bed.box for bed in beds.beds if bed.zone is None):
            surfaces = replace(surfaces, beds=placed)
    groups = module.heaters
    numbers = heater_numbers(module, heaters, counts)
    positions: list[tuple[HeaterPosition, ...]] = [()] * len(groups)
    # Heaters that the user placed come first, and then stoves, so that the others go around them.
    # Those on the walls come last, so that they can avoid hanging behind free ones.
    order = [
        (not group.positions, heater.kind != "stove", _hangs_on_walls(group, heater))
        for group, heater in zip(groups, heaters, strict=True)
    ]
    for index in sorted(range(len(groups)), key=order.__getitem__):
        group, heater = groups[index], heaters[index]
        so_far = Layout(surfaces, tuple(positions), (), (), beds, rows)
        places = [_place_of(position) for position in group.positions if counts[index]]
        places = places or _arrange(so_far, group, heater, counts[index])
        positions[index] = _heater_positions(surfaces, group, heater, places, numbers[index])
    left_over = tuple(count - len(placed) for count, placed in zip(counts, positions, strict=True))
    clashes = tuple(_clashes(surfaces, positions))
    return Layout(surfaces, tuple(positions), left_over, clashes, beds, rows)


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

    def laid_out(count: int, like: Layout | None = None) -> Layout:
        changed = [*counts[:index], count, *counts[index + 1 :]]
        return lay_out(module, heaters, changed, shared_walls, like)

    without = laid_out(0)
    if without.surfaces is None:
        most = MOST_HEATERS - laid_out(MOST_HEATERS).left_over[index]
    elif _hangs_on_walls(group, heater):
        most = min(MOST_HEATERS, _wall_capacity(without, heater))
    else:
        most = len(_arrange(without, group, heater, MOST_HEATERS))
    later = zip(module.heaters[index + 1 :], heaters[index + 1 :], counts[index + 1 :], strict=True)
    on_walls = _hangs_on_walls(group, heater)
    if any(n and _hangs_on_walls(other, its) == on_walls for other, its, n in later):
        while most and laid_out(most, without).left_over != without.left_over:
            most -= 1
    return most


def room_on_walls(layout: Layout, group: Group, heater: Heater) -> int | None:
    """For this group alone, round the layout's beds. None unless it hangs on drawn walls."""
    if layout.surfaces is None or not _hangs_on_walls(group, heater) or _stands_outside(heater):
        return None
    return _wall_capacity(replace(layout, positions=()), heater)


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
    place = to.surface, to.x_m, to.y_m, position.turned, position.tilt_deg
    return _heater_positions(surfaces, group, heater, [place], [position.number])[0]


def _stands_outside(heater: Heater) -> bool:
    return heater.kind == "air"


def _by_area(module: Module, heaters: Sequence[Heater], counts: Sequence[int]) -> Layout:
    walls = module.wall_area_m2 - sum(opening.area_m2 for opening in module.openings)
    beds = min(module.bed_count, beds_by_area(module))
    floor = max(0.0, module.floor_area_m2 - beds * floor_per_bed(module))
    free = {True: USABLE_SHARE * walls, False: USABLE_SHARE * floor}
    left_over = []
    for group, heater, count in zip(module.heaters, heaters, counts, strict=True):
        on_wall = _hangs_on_walls(group, heater)
        depth = heater.height_m if on_wall or group.mount == "floor" else BETWEEN_ROWS_M
        area = heater.length_m * depth
        if heater.kind == "stove":
            area = (heater.length_m + 2 * heater.clearance_m) ** 2
        fitting = min(count, int(free[on_wall] / area))
        free[on_wall] -= fitting * area
        left_over.append(count - fitting)
    no_room = BedLayout(left_over=module.bed_count - beds)
    return Layout(None, ((),) * len(counts), tuple(left_over), beds=no_room)


_Place = tuple[str, float, float, bool, float | None]
"""A heater's surface, x and y, whether it is turned, and any tilt of its own."""


def _place_of(position: Position) -> _Place:
    turned = position.turned and position.surface == "floor"
    return position.surface, position.x_m, position.y_m, turned, position.tilt_deg


def _depth(group: Group, heater: Heater, surface: str) -> float:
    """A heater's extent across its row."""
    if heater.kind == "stove":
        return heater.length_m
    return FREE_DEPTH_M if surface == "floor" and group.mount != "floor" else heater.height_m


def _heater_positions(
    surfaces: Surfaces,
    group: Group,
    heater: Heater,
    places: Sequence[_Place],
    numbers: Sequence[int],
) -> tuple[HeaterPosition, ...]:
    geometries: dict[tuple[bool, bool, float, float | None], _RowGeometry] = {}
    found, half, flat = [], heater.length_m / 2, group.mount == "floor"
    for number, (surface, x, y, turned, own_tilt) in zip(numbers, places, strict=False):
        row = surface == "floor", surface in END_WALLS, y, own_tilt
        if not (geometry := geometries.get(row)):
            geometry = geometries[row] = _row_geometry(
                surfaces, group, heater, surface, y, own_tilt
            )
        tilt, cosine, bottom, top, inset, depth = geometry
        along, across = (depth / 2, half) if turned else (half, depth / 2)
        box = plan = Box(x - along, x + along, y - across, y + across)
        if surface != "floor" and not flat:
            plan = surfaces.strip(surface, x - along, x + along, inset, inset + FREE_DEPTH_M)
        found.append(
            HeaterPosition(number, surface, x, y, turned, tilt, cosine, box, plan, bottom, top)
        )
    return tuple(found)


class _RowGeometry(NamedTuple):
    """What the heaters of one row have in common."""

    tilt_deg: float
    cosine: float
    bottom_m: float
    top_m: float
    inset_m: float
    depth_m: float


def _row_geometry(
    surfaces: Surfaces, group: Group, heater: Heater, surface: str, y: float, own_tilt: float | None
) -> _RowGeometry:
    depth = _depth(group, heater, surface)
    lean, bottom, top, inset = 0.0, EDGE_M, EDGE_M + heater.height_m, 0.0
    if group.mount == "floor":
        own_tilt, bottom, top = 90.0, 0.0, 0.0
    elif surface != "floor":
        middle = surfaces.skin_at(surface, y)
        lean, inset = min(90.0, abs(middle.tilt_deg)), max(0.0, middle.inset) + CLEARANCE_M
        bottom = surfaces.height_at(surface, y - depth / 2)
        top = surfaces.height_at(surface, y + depth / 2)
    if own_tilt is None:
        cosine = min(math.cos(math.radians(lean)), mean_cosine(group.tilt_deg))
    else:
        cosine = mean_cosine(own_tilt)
    return _RowGeometry(
        round(math.degrees(math.acos(cosine)), 6), cosine, bottom, top, inset, depth
    )


def _hangs_on_walls(group: Group, heater: Heater) -> bool:
    return group.mount == "wall" and not group.partition and heater.kind != "stove"


def _blocked(layout: Layout, surface: str) -> list[Box]:
    assert layout.surfaces
    boxes = [obstacle.box for obstacle in layout.surfaces.obstacles[surface]]
    return boxes + [s.box for placed in layout.positions for s in placed if s.surface == surface]


def _arrange(layout: Layout, group: Group, heater: Heater, count: int) -> list[_Place]:
    """Places for up to `count` more heaters."""
    surfaces = layout.surfaces
    if not count or not surfaces:
        return []
    if _hangs_on_walls(group, heater):
        places: list[_Place] = []
        pairs = _pairs_of_rows(layout, heater)
        for pair in sorted(pairs, key=lambda pair: _is_screened(layout, pair, heater.height_m)):
            left = count - len(places)
            if left <= 0:
                break
            gaps = [gap for row in pair for gap in row]
            if places and left <= FEW_FOR_ONE_ROW:
                one_row = max(pair, key=capacity_of)
                gaps = one_row if left <= capacity_of(one_row) else gaps
            places += _spread(gaps, left)
        return places

    length, width = surfaces.module.footprint
    boxes = _blocked(layout, "floor")
    if group.mount != "floor":
        boxes += surfaces.lower_than(EDGE_M + heater.height_m)
    if heater.kind == "stove":
        wanted = heater.length_m, heater.clearance_m, (length, width)
        found = stove_places(count, *wanted, boxes, layout.beds)
        return [("floor", x, y, False, None) for x, y in found]
    keep_clear = [*boxes, *layout.beds.aisles, *layout.beds.working]
    if group.mount != "floor":  # or they would fence the beds off
        keep_clear += (with_approach(side, layout.beds.aisles) for side in layout.beds.working)
    places = _on_floor(length, width, group, heater, count, keep_clear)
    if len(places) == count or surfaces.module.holds_patients:
        return places
    return _on_floor(length, width, group, heater, count, boxes)


def _pairs_of_rows(layout: Layout, heater: Heater) -> list[RowPair]:
    """What the heaters so far leave free. Those of bare walls are worked out only once."""
    surfaces, beds, size = layout.surfaces, layout.beds.beds, (heater.length_m, heater.height_m)
    assert surfaces
    if any(each.surface != "floor" for placed in layout.positions for each in placed):
        return pairs_of_rows(surfaces, beds, size, {w: _blocked(layout, w) for w in WALLS})
    if size not in layout.bare_rows:
        blocked = {wall: _blocked(layout, wall) for wall in WALLS}
        layout.bare_rows[size] = pairs_of_rows(surfaces, beds, size, blocked)
    return layout.bare_rows[size]


def _is_screened(layout: Layout, pair: RowPair, height: float) -> bool:
    """Whether a free heater stands close before these rows, and takes their radiation."""
    surfaces = layout.surfaces
    assert surfaces
    standing = [p for own in layout.positions for p in own if p.surface == "floor" and p.top_m]
    return any(
        surfaces.height_at(gap.surface, gap.y - height / 2) < each.top_m
        and surfaces.strip(gap.surface, gap.left, gap.right, 0, BETWEEN_ROWS_M).overlaps(each.box)
        for each in standing
        for gap in chain(*pair)
    )


def _wall_capacity(layout: Layout, heater: Heater) -> int:
    return sum(
        gap.capacity for pair in _pairs_of_rows(layout, heater) for row in pair for gap in row
    )


def _on_floor(
    length: float, width: float, group: Group, heater: Heater, count: int, boxes: Sequence[Box]
) -> list[_Place]:
    size = heater.length_m, _depth(group, heater, "floor")
    between = CLEARANCE_M if group.mount == "floor" else BETWEEN_ROWS_M
    along = _spread(floor_gaps(length, width, size, between, boxes), count)
    if len(along) == count:
        return along
    flipped = [Box(box.bottom, box.top, box.left, box.right) for box in boxes]
    across = _spread(floor_gaps(width, length, size, between, flipped), count)
    if len(across) <= len(along):
        return along
    return [("floor", y, x, True, None) for _, x, y, _, _ in across]


def _spread(gaps: Sequence[Gap], count: int) -> list[_Place]:
    places: list[_Place] = []
    for gap, number in zip(gaps, distribute(gaps, count), strict=True):
        surface, y = gap.surface, round(gap.y, 3)
        places += [(surface, round(x, 3), y, False, None) for x in gap.middles(number)]
    return places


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
