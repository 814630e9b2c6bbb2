"""Which heaters share a string, in what order, and which way round each one hangs."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from operator import attrgetter

from ..placing import HeaterPosition
from ..walls import TOUCH_M
from .estimate import cut
from .model import HeaterStep, StringConstraints
from .room import Port, Room

_SAME_ROW_M = 0.2
_TIE_M = 1e-9
_NEAR: tuple[str, ...] = ("near",)
_FAR: tuple[str, ...] = ("far",)
_AROUND, _LEVEL = attrgetter("around"), attrgetter("level")


@dataclass(slots=True, eq=False)
class Chain:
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


def chains_of(
    room: Room,
    group: int,
    positions: Sequence[HeaterPosition],
    unplaced: Sequence[int],
    constraints: StringConstraints,
    fewest: int,
    tail_m: Callable[[Port], float],
) -> Iterator[Chain]:
    patches = _patches(room, positions, constraints)
    patches += [[_Heater(number, 0.0, 0.0, 0.0, ()) for number in unplaced]] * bool(unplaced)
    for piece in _pieces(patches, constraints, fewest):
        if not piece[-1].ports:
            yield Chain(group, tuple(HeaterStep(heater.number) for heater in piece), ())
            continue
        links_m = _links_on_one_stretch if _on_one_stretch(room, piece) else partial(_links, room)
        least = math.inf
        for trial in _orders(piece, constraints.follow):
            length, its_ends = _hung(trial, links_m, tail_m)
            if length < least - _TIE_M:
                least, order, ends = length, trial, its_ends
        steps, ports = [], []
        for heater, end in zip(order, ends, strict=True):
            at = 0 if end == "near" else 2
            steps.append(HeaterStep(heater.number, end))
            ports.append((heater.ports[at], heater.ports[at + 1]))
        yield Chain(group, tuple(steps), ports)


def _patches(
    room: Room, positions: Sequence[HeaterPosition], constraints: StringConstraints
) -> list[list[_Heater]]:
    """The heaters that no door or aisle parts, each lot in an order of neighbours."""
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
            key, level = (0, room.stretch(around)), position.bottom_m
        found.setdefault(key, []).append(_Heater(position.number, around, level, span, ports))
    order = _by_rows if constraints.follow == "rows" else _by_columns
    return [next(order(found[key])) for key in sorted(found)]


def _pieces(
    patches: list[list[_Heater]], constraints: StringConstraints, fewest: int
) -> Iterator[Sequence[_Heater]]:
    """Each patch has strings of its own, unless that makes them too many or too unequal."""
    shares = [
        math.ceil(len(patch) / (constraints.series or constraints.longest)) for patch in patches
    ]
    while sum(shares) < fewest:
        shares[max(range(len(shares)), key=lambda at: len(patches[at]) / shares[at])] += 1
    pieces = [p for patch, share in zip(patches, shares, strict=True) for p in cut(patch, share)]
    sizes = [len(piece) for piece in pieces]
    if constraints.series:
        apart = len(pieces) == fewest
    else:
        apart = 2 * min(sizes) >= max(sizes) or not patches[-1][0].ports
    return iter(pieces) if apart else cut([one for patch in patches for one in patch], fewest)


def _by_rows(heaters: Sequence[_Heater]) -> Iterator[list[_Heater]]:
    """Along the lowest row, and back along the next. From one end, and then from the other."""
    rows = _lines(sorted(heaters, key=_LEVEL), _LEVEL, _SAME_ROW_M)
    for row in rows:
        row.sort(key=_AROUND)
    for way in (1, -1):
        order: list[_Heater] = []
        for row in rows:
            order += row[::way]
            way = -way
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
    ways = {"rows": [_by_rows], "columns": [_by_columns], None: [_by_rows, _by_columns]}[follow]
    return dict.fromkeys([tuple(order) for way in ways for order in way(piece)])


def _links(room: Room, one: _Heater, other: _Heater) -> _Links:
    (_, near, _, far), (to_near, _, to_far, _), guess = one.ports, other.ports, room.guess_m
    return guess(near, to_near), guess(far, to_near), guess(near, to_far), guess(far, to_far)


def _on_one_stretch(room: Room, piece: Sequence[_Heater]) -> bool:
    """Whether all hang on walls, with the plain way between any two of them the shortest."""
    if any(heater.ports[0].floor for heater in piece):
        return False
    middles, reach = list(map(_AROUND, piece)), piece[0].span / 2 + TOUCH_M
    return room.is_direct(min(middles) - reach, max(middles) + reach)


def _links_on_one_stretch(one: _Heater, other: _Heater) -> _Links:
    (_, near, _, far), (to_near, _, to_far, _) = one.ports, other.ports
    rise = abs(near.height - to_near.height)
    return (
        abs(near.around - to_near.around) + rise,
        abs(far.around - to_near.around) + rise,
        abs(near.around - to_far.around) + rise,
        abs(far.around - to_far.around) + rise,
    )


def _hung(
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
