"""From typed text to the places that it may mean, and whether there is any doubt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from ...language import Message
from . import stations, towns
from .coordinates import typed_positions
from .countries import countries_called
from .map_links import read_link
from .namesakes import OWN_STATION_KM, among_namesakes, spelt_alike
from .place import Answer, Place
from .plus_codes import is_full, plus_code_position, split_plus_code
from .positions import answer_for
from .spelling import fold, loosen
from .stations import LONGEST_QUERY, Match
from .towns import Region, Within

MOST_FOUND = 30
_MOST_WORDS = 12
_BEFORE_NAME = fold("near près de біля поблизу около возле м місто г город с село смт пгт селище")
_REGION_WORDS = fold(
    "oblast obl region province governorate state krai область обл край округ штат провінція "
    "провинция محافظة ولاية"
).split()


@cache
def _region_name(name: str) -> bytes:
    return loosen(" ".join(word for word in fold(name).split() if word not in _REGION_WORDS))


def _is_called(region: Region, text: str) -> bool:
    """Донецька is Donetsk, so a long name may end otherwise."""
    typed, own = _region_name(text), _region_name(region.name)
    shared = next(count for count in range(len(own), -1, -1) if typed.startswith(own[:count]))
    is_stem = shared >= max(3, len(own) - 2) and typed[shared:].endswith((b"ka", b"kaia", b"a"))
    return bool(typed) and (
        typed == own or is_stem or (text.isalpha() and text == region.code.lower())
    )


def _area(words: Sequence[str]) -> set[Region]:
    """The regions that the words mean: a country, a region, or both in either order."""
    readings = [(words[:cut], words[cut:]) for cut in range(len(words) + 1)]
    area: set[Region] = set()
    for region_words, country_words in [*readings, *(each[::-1] for each in readings[1:-1])]:
        text, countries = " ".join(region_words), countries_called(" ".join(country_words))
        if countries or not country_words:
            area |= {
                region
                for region in towns.all_regions()
                if (not country_words or region.country_code in countries)
                and (not text or _is_called(region, text))
            }
    return area


def _readings(text: str) -> Iterator[tuple[str, Within | None]]:
    """Each name that the text may hold, with the area typed beside it. The longest first."""
    words = fold(text).split()[:_MOST_WORDS]
    before_comma = len(fold(text.replace("،", ",").split(",")[0]).split())
    starts = [0]
    while starts[-1] < len(words) - 1 and words[starts[-1]] in _BEFORE_NAME.split():
        starts.append(starts[-1] + 1)
    cuts = sorted(range(len(words), 0, -1), key=lambda cut: cut != before_comma)
    for cut in cuts:
        area = _area(words[cut:]) if words[cut:] else None
        if area is None or area:
            for start in starts:
                if start < cut:
                    yield " ".join(words[start:cut]), area.__contains__ if area else None
    for cut in range(1, len(words)):
        if countries_called(" ".join(words[:cut])) and len(words[0]) > 2:
            yield " ".join(words[cut:]), _area(words[:cut]).__contains__


def _by_name(text: str) -> Answer:
    readings = list(_readings(text))
    countries = countries_called(fold(text)) if len(text) > 2 else frozenset()
    name, found = next(
        ((name, found) for name, within in readings if (found := towns.named(name, within))),
        ("", []),
    )
    station, match = stations.only_match(text)
    if countries and not (found and found[0].region.country_code in countries):
        # A town abroad must not pass for the country of the same name.
        if station and station.country_code in countries:
            return Answer((Place.of_station(station),), True)
        inside = towns.largest(lambda region: region.country_code in countries, MOST_FOUND // 3)
        remark = Message('"{name}" is a country. These are its largest towns.', name=text)
        return Answer(tuple(map(Place.of_town, [*inside, *found])), False, remark)
    if found:
        answer = among_namesakes(text, name, found, station, match)
        if not answer.is_sure:
            return answer
        return replace(answer, places=_with_longer_names(answer.places, readings))
    begun = _with_longer_names((), readings)
    if station and (
        (match != Match.BEGINNINGS and len(text) > 2)
        or not begun
        or begun[0].position.distance_km(station.position) <= OWN_STATION_KM
    ):
        return Answer((Place.of_station(station), *begun), True)
    if begun := (*begun, *map(Place.of_station, stations.search(text, MOST_FOUND)))[:MOST_FOUND]:
        return Answer(begun, False, Message('These begin with "{name}".', name=text))
    return _guesses(text, readings)


def _with_longer_names(
    places: tuple[Place, ...], readings: Sequence[tuple[str, Within | None]]
) -> tuple[Place, ...]:
    """The name may be only half typed."""
    known = {place.town for place in places}
    for name, within in readings:
        if found := towns.beginning(name, within, MOST_FOUND):
            return (*places, *(Place.of_town(town) for town in found if town not in known))
    return places


def _guesses(text: str, readings: Sequence[tuple[str, Within | None]]) -> Answer:
    """Never outside a country that was typed."""
    name, within = next((each for each in readings if each[1]), readings[0])
    found = towns.alike(name, within, MOST_FOUND // 3)
    if not found and "," in text and (town := fold(text.split(",")[0])):
        # What stands between the town and its country may be a district, which is not known.
        country = _area(fold(text.split(",")[-1]).split())
        found = towns.named(town, country.__contains__ if country else None)
    if found:
        remark = spelt_alike(text)
    else:
        remark = Message(
            'No place matches "{name}". Try a larger town nearby, or coordinates.', name=text
        )
    return Answer(tuple(map(Place.of_town, found)), False, remark)


def _by_plus_code(code: str, address: str) -> Answer:
    """A short code lies within half a degree of its town, so each namesake gives another place."""
    town = re.sub(r"[ ,]+[0-9]{4,6}\b", "", address)  # the postcode
    if is_full(code) or not fold(town):
        return answer_for([plus_code_position(code)])
    named = _by_name(town)
    if not named.places:
        return named
    near = named.places[:1] if named.is_sure else named.places
    positions = list(dict.fromkeys(plus_code_position(code, place.position) for place in near))
    answer = answer_for(positions, None if named.is_sure else named.remark)
    return replace(answer, remark=answer.remark or named.remark)


def look_up(text: str) -> Answer:
    """What a town's or a station's name, coordinates, a code or a map's link may mean.

    >>> answer = look_up("Warsaw")
    >>> answer.is_sure, str(answer.places[0]), look_up("Warsaw, Poland").is_sure
    (False, 'Warsaw, Mazovia, Poland', True)
    """
    if link := read_link(text):
        return answer_for(*link)
    text = " ".join(text[: 10 * LONGEST_QUERY].split())[:LONGEST_QUERY]
    code, address = split_plus_code(text)
    if code:
        return _by_plus_code(code, address)
    if positions := typed_positions(text):
        doubt = Message("{text} may lie north or south of the equator.", text=text)
        return answer_for(positions, doubt if len(positions) > 1 else None)
    return _by_name(text) if fold(text) else Answer()
