"""From positions to an answer. One that is likely to be a slip is not taken without a word."""

from collections.abc import Sequence

from ...language import Message
from ...units import KILOMETRE
from . import stations, towns
from .globe import Position
from .place import Answer, Place

_WARNED_KM = 50.0
_ASKED_KM = 200.0
_ORIGIN_DEG = 0.01


def _remoteness_km(position: Position) -> float:
    """To the nearest station, or to a town if that is nearer."""
    station_km = stations.nearest(*position, limit=1)[0].distance_km
    nearer = towns.around(position, station_km, 1)
    return position.distance_km(nearer[0].position) if nearer else station_km


def _slips(position: Position) -> list[Position]:
    """With the two numbers exchanged, or with a sign lost."""
    north, east = position
    others = [(east, north), (north, -east), (-north, east)]
    return [Position(*other) for other in dict.fromkeys(others) if abs(other[0]) <= 90]


def answer_for(positions: Sequence[Position], doubt: Message | None = None) -> Answer:
    """`doubt` says why the user must choose."""
    places = tuple(map(Place.of_position, positions))
    if doubt:
        return Answer(places, False, doubt)
    position = positions[0]
    if max(map(abs, position)) < _ORIGIN_DEG:
        remark = Message(
            "0° N 0° E is in the Atlantic. A GPS device shows this when it has no position."
        )
        return Answer(places, False, remark)
    if places[0].town or (distance_km := _remoteness_km(position)) <= _WARNED_KM:
        return Answer(places, True)
    remark = Message(
        "{position} is {distance} from the nearest town or weather station. Check the order of "
        "the numbers, and their signs.",
        position=position,
        distance=KILOMETRE(round(distance_km)),
    )
    if distance_km <= _ASKED_KM:
        return Answer(places, True, remark)
    inhabited = (place for place in map(Place.of_position, _slips(position)) if place.town)
    return Answer((*places, *inhabited), False, remark)
