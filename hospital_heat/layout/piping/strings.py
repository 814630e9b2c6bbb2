"""Which heaters share a string, in what order, and which way round each one hangs."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..placing import HeaterPosition
from .estimate import cut
from .model import HeaterStep, Wish
from .room import Port, Room

_SAME_ROW_M = 0.2
_ENDS = ("near", "far")


class Chain(NamedTuple):
    """A string before its hoses are laid."""

    group: int
    heaters: tuple[HeaterStep, ...]
    ports: tuple[tuple[Port, Port], ...]
    """Each heater's inlet and outlet. There are none if one of the heaters has no place."""


class _Heater(NamedTuple):
    number: int
    around: float
    level: float
    """Up the wall, or in from it."""
    span: float
    hangings: tuple[tuple[Port, Port], ...]
    """The inlet and the outlet, with the inlet at the near end and at the far end."""


def chains_of(
    room: Room,
    group: int,
    positions: Sequence[HeaterPosition],
    unplaced: Sequence[int],
    wish: Wish,
    fewest: int,
    tail_m: Callable[[Port], float],
) -> Iterator[Chain]:
    patches = _patches(room, positions, wish)
    patches += [[_Heater(number, 0.0, 0.0, 0.0, ()) for number in unplaced]] * bool(unplaced)
    for piece in _pieces(patches, wish, fewest):
        if not all(heater.hangings for heater in piece):
            yield Chain(group, tuple(HeaterStep(heater.number) for heater in piece), ())
            continue
        tried = [(*_hung(room, order, tail_m), order) for order in _orders(piece, wish.follow)]
        _, ends, order = min(tried, key=lambda trial: round(trial[0], 6))
        hung = list(zip(order, ends, strict=True))
        steps = tuple(HeaterStep(heater.number, _ENDS[end]) for heater, end in hung)
        yield Chain(group, steps, tuple(heater.hangings[end] for heater, end in hung))


def _patches(room: Room, positions: Sequence[HeaterPosition], wish: Wish) -> list[list[_Heater]]:
    """The heaters that no door or aisle parts, each lot in an order of neighbours."""
    found: dict[tuple[int, int], list[_Heater]] = {}
    for position in positions:
        inlets, outlets = room.ports(position)
        near, far = inlets
        hangings = tuple(zip(inlets, outlets[::-1] if wish.opposite_ends else outlets, strict=True))
        around, span = (near.around + far.around) / 2, abs(near.around - far.around)
        if position.surface == "floor":
            key = 1 + (position.y_m > room.width / 2), 0
            level = min(position.y_m, room.width - position.y_m)
        else:
            key, level = (0, room.stretch(around)), position.bottom_m
        found.setdefault(key, []).append(_Heater(position.number, around, level, span, hangings))
    order = _by_rows if wish.follow == "rows" else _by_columns
    return [order(found[key], 1) for key in sorted(found)]


def _pieces(patches: list[list[_Heater]], wish: Wish, fewest: int) -> Iterator[Sequence[_Heater]]:
    """Each patch has strings of its own, unless that makes them too many or too unequal."""
    shares = [math.ceil(len(patch) / (wish.series or wish.longest)) for patch in patches]
    while sum(shares) < fewest:
        shares[max(range(len(shares)), key=lambda at: len(patches[at]) / shares[at])] += 1
    pieces = [p for patch, share in zip(patches, shares, strict=True) for p in cut(patch, share)]
    sizes = [len(piece) for piece in pieces]
    if wish.series:
        apart = len(pieces) == fewest
    else:
        apart = 2 * min(sizes) >= max(sizes) or not patches[-1][0].hangings
    return iter(pieces) if apart else cut([one for patch in patches for one in patch], fewest)


def _by_rows(heaters: Sequence[_Heater], way: int) -> list[_Heater]:
    """Along the lowest row, and back along the next."""
    order: list[_Heater] = []
    for row in _lines(heaters, lambda heater: heater.level, _SAME_ROW_M):
        order += sorted(row, key=lambda heater: heater.around)[::way]
        way = -way
    return order


def _by_columns(heaters: Sequence[_Heater], way: int) -> list[_Heater]:
    """Up each column, so that the flow carries the air along."""
    width = max(_SAME_ROW_M, heaters[0].span / 2)
    columns = _lines(heaters, lambda heater: way * heater.around, width)
    return [one for column in columns for one in sorted(column, key=lambda heater: heater.level)]


def _lines(
    heaters: Sequence[_Heater], place: Callable[[_Heater], float], width: float
) -> list[list[_Heater]]:
    lines: list[list[_Heater]] = []
    for heater in sorted(heaters, key=place):
        if lines and place(heater) - place(lines[-1][0]) < width:
            lines[-1].append(heater)
        else:
            lines.append([heater])
    return lines


def _orders(piece: Sequence[_Heater], follow: str | None) -> list[Sequence[_Heater]]:
    if len(piece) == 1:
        return [piece]
    ways = {"rows": [_by_rows], "columns": [_by_columns], None: [_by_rows, _by_columns]}[follow]
    orders = [order(piece, way) for order in ways for way in (1, -1)]
    return list({tuple(heater.number for heater in order): order for order in orders}.values())


def _hung(
    room: Room, order: Sequence[_Heater], tail_m: Callable[[Port], float]
) -> tuple[float, tuple[int, ...]]:
    """The least hose for this order, and the end of each inlet that gives it."""
    best: list[tuple[float, tuple[int, ...], Port]] = [
        (tail_m(inlet), (end,), outlet) for end, (inlet, outlet) in enumerate(order[0].hangings)
    ]
    for heater in order[1:]:
        (one_m, one, one_port), (other_m, other, other_port) = best
        best = []
        for end, (inlet, outlet) in enumerate(heater.hangings):
            first = one_m + room.guess_m(one_port, inlet)
            second = other_m + room.guess_m(other_port, inlet)
            length, ends = (first, one) if first <= second + 1e-9 else (second, other)
            best.append((length, (*ends, end), outlet))
    return min((round(length + tail_m(outlet), 6), ends) for length, ends, outlet in best)
