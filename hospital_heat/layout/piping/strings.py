"""Which heaters share a string, in what order, and which way round each one hangs."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from operator import attrgetter

from ..placing import HeaterPosition
from ..walls import TOUCH_M
from .estimate import split_evenly
from .model import HeaterStep, StringConstraints
from .room import Port, Room

_SAME_ROW_M = 0.2
_TIE_M = 1e-9
_NEAR: tuple[str, ...] = ("near",)
_FAR: tuple[str, ...] = ("far",)
_AROUND, _LEVEL = attrgetter("around"), attrgetter("level")


@dataclass(slots=True, eq=False)
class StringPlan:
    """A string before its hoses are laid."""

    group: int
    heaters: tuple[HeaterStep, ...]
    ports: Sequence[tuple[Port, Port]]
    """Each heater's inlet and outlet. There are none if one of the heaters has no place."""


@dataclass(slots=True, eq=False)
class _Heater:
    number: int
    around: float
    level: float
    """Up the wall, or in from it."""
    span: float
    ports: tuple[Port, ...]
    """The inlet and the outlet with the inlet at the near end, and then with it at the far end."""


_Links = tuple[float, float, float, float]
"""Between two heaters, by the ends of their inlets: near-near, far-near, near-far and far-far."""


def plan_strings(
    room: Room,
    group: int,
    positions: Sequence[HeaterPosition],
    unplaced: Sequence[int],
    constraints: StringConstraints,
    fewest: int,
    tail_m: Callable[[Port], float],
) -> Iterator[StringPlan]:
    clusters = _clusters(room, positions, constraints)
    clusters += [[_Heater(number, 0.0, 0.0, 0.0, ()) for number in unplaced]] * bool(unplaced)
    for piece in _split_into_strings(clusters, constraints, fewest):
        if not piece[-1].ports:
            yield StringPlan(group, tuple(HeaterStep(heater.number) for heater in piece), ())
            continue
        links_m = _direct_links if _on_one_wall_section(room, piece) else partial(_links, room)
        least = math.inf
        for trial in _orders(piece, constraints.follow):
            length, its_ends = _orient(trial, links_m, tail_m)
            if length < least - _TIE_M:
                least, order, ends = length, trial, its_ends
        steps, ports = [], []
        for heater, end in zip(order, ends, strict=True):
            at = 0 if end == "near" else 2
            steps.append(HeaterStep(heater.number, end))
            ports.append((heater.ports[at], heater.ports[at + 1]))
        yield StringPlan(group, tuple(steps), ports)


def _clusters(
    room: Room, positions: Sequence[HeaterPosition], constraints: StringConstraints
) -> list[list[_Heater]]:
    """Sets of heaters with no door or aisle between them, each ordered by adjacency."""
    found: dict[tuple[int, int], list[_Heater]] = {}
    for position in positions:
        near, far, near_out, far_out = room.ports(position)
        if constraints.opposite_ends:
            near_out, far_out = far_out, near_out
        ports = near, near_out, far, far_out
        around, span = (near.around + far.around) / 2, abs(near.around - far.around)
        if position.surface == "floor":
            key = 1 + (position.y_m > room.width / 2), 0
            level = min(position.y_m, room.width - position.y_m)
        else:
            key, level = (0, room.wall_section(around)), position.bottom_m
        found.setdefault(key, []).append(_Heater(position.number, around, level, span, ports))
    order = _by_rows if constraints.follow == "rows" else _by_columns
    return [next(order(found[key])) for key in sorted(found)]


def _split_into_strings(
    clusters: list[list[_Heater]], constraints: StringConstraints, fewest: int
) -> Iterator[Sequence[_Heater]]:
    """Each cluster has strings of its own, unless that makes them too many or too unequal."""
    shares = [
        math.ceil(len(cluster) / (constraints.series or constraints.longest))
        for cluster in clusters
    ]
    while sum(shares) < fewest:
        shares[max(range(len(shares)), key=lambda at: len(clusters[at]) / shares[at])] += 1
    pieces = [
        p
        for cluster, share in zip(clusters, shares, strict=True)
        for p in split_evenly(cluster, share)
    ]
    sizes = [len(piece) for piece in pieces]
    if constraints.series:
        separate = len(pieces) == fewest
    else:
        separate = 2 * min(sizes) >= max(sizes) or not clusters[-1][0].ports
    return (
        iter(pieces)
        if separate
        else split_evenly([one for cluster in clusters for one in cluster], fewest)
    )


def _by_rows(heaters: Sequence[_Heater]) -> Iterator[list[_Heater]]:
    """Along the lowest row, and back along the next. From one end, and then from the other."""
    rows = _lines(sorted(heaters, key=_LEVEL), _LEVEL, _SAME_ROW_M)
    for row in rows:
        row.sort(key=_AROUND)
    for direction in (1, -1):
        order: list[_Heater] = []
        for row in rows:
            order += row[::direction]
            direction = -direction
        yield order


def _by_columns(heaters: Sequence[_Heater]) -> Iterator[list[_Heater]]:
    """Up each column, so that the flow carries the air along. From either end too."""
    width = max(_SAME_ROW_M, heaters[0].span / 2)
    for backward in (False, True):
        order: list[_Heater] = []
        for column in _lines(sorted(heaters, key=_AROUND, reverse=backward), _AROUND, width):
            column.sort(key=_LEVEL)
            order += column
        yield order


def _lines(
    in_order: Sequence[_Heater], place: Callable[[_Heater], float], width: float
) -> list[list[_Heater]]:
    lines: list[list[_Heater]] = []
    start = math.inf
    for heater in in_order:
        if abs((here := place(heater)) - start) < width:
            lines[-1].append(heater)
        else:
            start = here
            lines.append([heater])
    return lines


def _orders(piece: Sequence[_Heater], follow: str | None) -> Iterable[Sequence[_Heater]]:
    if len(piece) == 1:
        return [piece]
    orderings = {"rows": [_by_rows], "columns": [_by_columns], None: [_by_rows, _by_columns]}[
        follow
    ]
    return dict.fromkeys([tuple(order) for direction in orderings for order in direction(piece)])


def _links(room: Room, one: _Heater, other: _Heater) -> _Links:
    (_, near, _, far), (to_near, _, to_far, _), estimate = (
        one.ports,
        other.ports,
        room.estimated_length_m,
    )
    return (
        estimate(near, to_near),
        estimate(far, to_near),
        estimate(near, to_far),
        estimate(far, to_far),
    )


def _on_one_wall_section(room: Room, piece: Sequence[_Heater]) -> bool:
    """Whether all hang on walls, with the plain way between any two of them the shortest."""
    if any(heater.ports[0].floor for heater in piece):
        return False
    middles, reach = list(map(_AROUND, piece)), piece[0].span / 2 + TOUCH_M
    return room.is_direct(min(middles) - reach, max(middles) + reach)


def _direct_links(one: _Heater, other: _Heater) -> _Links:
    (_, near, _, far), (to_near, _, to_far, _) = one.ports, other.ports
    rise = abs(near.height - to_near.height)
    return (
        abs(near.around - to_near.around) + rise,
        abs(far.around - to_near.around) + rise,
        abs(near.around - to_far.around) + rise,
        abs(far.around - to_far.around) + rise,
    )


def _orient(
    order: Sequence[_Heater],
    links_m: Callable[[_Heater, _Heater], _Links],
    tail_m: Callable[[Port], float],
) -> tuple[float, tuple[str, ...]]:
    """The least hose for this order, and the end of each inlet that gives it.

    Two ways are carried along: the best with the last inlet at the near end, and at the far end.
    """
    (near_in, _, far_in, _), (_, near_out, _, far_out) = order[0].ports, order[-1].ports
    near_m, far_m = tail_m(near_in), tail_m(far_in)
    near, far = _NEAR, _FAR
    for one, other in pairwise(order):
        near_near, far_near, near_far, far_far = links_m(one, other)
        near_near, near_far = near_m + near_near, near_m + near_far
        far_near, far_far = far_m + far_near, far_m + far_far
        near_m, to_near = (near_near, near) if near_near <= far_near + _TIE_M else (far_near, far)
        far_m, to_far = (near_far, near) if near_far <= far_far + _TIE_M else (far_far, far)
        near, far = to_near + _NEAR, to_far + _FAR
    near_m, far_m = near_m + tail_m(near_out), far_m + tail_m(far_out)
    if abs(near_m - far_m) < _TIE_M:  # the one that has the near end first
        return near_m, max(near, far)
    return (near_m, near) if near_m < far_m else (far_m, far)
