"""From typed text to the places that it may mean, and whether there is any doubt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from os.path import commonprefix

from ...language import Message
from ...units import METRE
from . import stations, towns
from .coordinates import typed_positions
from .countries import countries_called
from .globe import Position
from .spelling import fold, loosen
from .stations import LONGEST_QUERY, Nearby, Station
from .towns import Region, Town, Within

MOST_FOUND = 30
# How many times a namesake's population a town needs, to be taken without asking.
OVER_NAMESAKE = 200
OVER_OTHER_SPELLING = 5
_LEAST_POPULATION = 1000
_SAME_PLACE_KM = 15.0
_SAME_GROUND_KM = 5.0
_OWN_STATION_KM = 50.0
_NEAR_KM = 50.0
_NOTABLE_K = 2.0
_LONGEST_LINK = 2000
_MOST_WORDS = 12
_BEFORE_NAME = fold("near près de біля поблизу около возле м місто г город с село смт пгт селище")
_REGION_WORDS = fold(
    "oblast obl region province governorate state krai область обл край округ штат провінція "
    "провинция محافظة ولاية"
).split()


@dataclass(frozen=True)
class Place:
    """A town, a typed position with the town nearest to it, or a station alone."""

    position: Position
    town: Town | None = None
    station: Station | None = None
    """Where the text names one."""
    is_typed: bool = False

    def __str__(self) -> str:
        if self.is_typed and self.town:
            return str(Message("{position}, near {town}", position=self.position, town=self.town))
        return str(self.position if self.is_typed else self.town or self.station)

    @property
    def is_station(self) -> bool:
        return not self.town and not self.is_typed

    def altitude(self) -> tuple[float | None, Message | None]:
        """The ground's altitude, and a remark if it is borrowed from a town close by."""
        if self.station and self.is_station:
            return self.station.altitude_m, None
        if self.town and not self.is_typed and self.town.altitude_m is not None:
            return self.town.altitude_m, None
        for town in towns.around(self.position, _SAME_GROUND_KM):
            if town.altitude_m is not None:
                return town.altitude_m, Message(
                    "The altitude is taken from {town}, at {altitude}. Enter the site's if it lies higher.",
                    town=town.name,
                    altitude=METRE(town.altitude_m),
                )
        return None, None

    def stations_around(self, altitude_m: float | None) -> tuple[Nearby, ...]:
        """The one that the text names, or else the best fit, comes first."""
        around = stations.nearest(*self.position, altitude_m=altitude_m)
        if not self.station:
            return around
        own = Nearby(self.station, self.position.distance_km(self.station.position))
        return (own, *(each for each in around if each.station != self.station))[: len(around)]


@dataclass(frozen=True)
class Answer:
    places: tuple[Place, ...] = ()
    is_sure: bool = False
    """The first place may be taken without asking."""
    remark: Message | None = None
    """Why it is not sure, or else what was passed over."""


def _of_town(town: Town) -> Place:
    return Place(town.position, town)


def _of_station(station: Station) -> Place:
    return Place(station.position, station=station)


def _of_position(position: Position) -> Place:
    return Place(position, next(iter(towns.around(position, _NEAR_KM, 1)), None), is_typed=True)


@cache
def _region_name(name: str) -> bytes:
    return loosen(" ".join(word for word in fold(name).split() if word not in _REGION_WORDS))


def _is_called(region: Region, text: str) -> bool:
    """Донецька is Donetsk, so a long name may end otherwise."""
    typed, own = _region_name(text), _region_name(region.name)
    shared = len(commonprefix([typed, own]))
    is_stem = shared >= max(3, len(own) - 2) and typed[shared:].endswith((b"ka", b"kaia", b"a"))
    return bool(typed) and (typed == own or is_stem or (text.isalpha() and text == region.code.lower()))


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


def _cold_c(place: Place) -> float:
    return place.stations_around(place.town and place.town.altitude_m)[0].station.cold_c


def _among_namesakes(text: str, name: str, found: Sequence[Town]) -> Answer:
    """Sure only where the most populous dwarfs the others, and then it says who was passed over."""

    def closeness(town: Town) -> int:
        own = fold(town.name)
        return (own == name) + (loosen(own) == loosen(name))

    largest, *others = found
    first = _of_town(largest)
    rivals = [_of_town(town) for town in others]
    station, is_whole = stations.only_match(text)
    if station and first.position.distance_km(station.position) <= _OWN_STATION_KM:
        first = replace(first, station=station)
    elif station and is_whole:
        if all(town.position.distance_km(station.position) > _OWN_STATION_KM for town in others):
            rivals.append(_of_station(station))
    doubtful, passed_over = [], []
    for rival in rivals:
        if first.position.distance_km(rival.position) <= _SAME_PLACE_KM:
            continue
        likeness = closeness(rival.town) if rival.town else 2
        is_weaker = likeness < closeness(largest) or (first.station and is_whole)
        population = max(rival.town.population if rival.town else 0, _LEAST_POPULATION)
        if largest.population < population * (OVER_OTHER_SPELLING if is_weaker else OVER_NAMESAKE):
            doubtful.append(rival)
        elif likeness or largest.population < population * OVER_NAMESAKE:
            passed_over.append(rival)
    places = (first, *rivals)
    if doubtful:
        return Answer(places, False, Message('Several places are called "{name}".', name=text))
    cold_c = _cold_c(first)
    for rival in passed_over:
        if abs(_cold_c(rival) - cold_c) >= _NOTABLE_K:
            remark = Message(
                "There is also {place}, with another winter. If you mean that, add its country or region.",
                place=rival,
            )
            return Answer(places, True, remark)
    return Answer(places, True)


def _by_name(text: str) -> Answer:
    readings = list(_readings(text))
    countries = countries_called(fold(text)) if len(text) > 2 else frozenset()
    name, found = next(
        ((name, found) for name, within in readings if (found := towns.named(name, within))),
        ("", []),
    )
    station, is_whole = stations.only_match(text)
    if countries and not (found and found[0].region.country_code in countries):
        # A town abroad must not pass for the country of the same name.
        if not (station and station.country_code in countries):
            inside = towns.largest(lambda region: region.country_code in countries, MOST_FOUND // 3)
            remark = Message('"{name}" is a country. Type or choose a town in it.', name=text)
            return Answer(tuple(map(_of_town, [*inside, *found])), False, remark)
        found = []
    if found:
        answer = _among_namesakes(text, name, found)
        return replace(answer, places=_with_longer_names(answer.places, readings) if answer.is_sure else answer.places)
    if station:
        return Answer(_with_longer_names((_of_station(station),), readings), True)
    begun = _with_longer_names((), readings)
    if begun := (*begun, *map(_of_station, stations.search(text, MOST_FOUND)))[:MOST_FOUND]:
        return Answer(begun, False, Message('These begin with "{name}".', name=text))
    return _guesses(text, readings)


def _with_longer_names(
    places: tuple[Place, ...], readings: Sequence[tuple[str, Within | None]]
) -> tuple[Place, ...]:
    """The name may be only half typed."""
    known = {place.town for place in places}
    for name, within in readings:
        if found := towns.beginning(name, within, MOST_FOUND):
            return (*places, *(_of_town(town) for town in found if town not in known))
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
        remark = Message('No place matches "{name}". These are spelt like it.', name=text)
    else:
        remark = Message(
            'No place matches "{name}". Try a larger town nearby, or coordinates.', name=text
        )
    return Answer(tuple(map(_of_town, found)), False, remark)


def look_up(text: str) -> Answer:
    """What a town's or a station's name, coordinates or a grid reference may mean.

    >>> answer = look_up("Warsaw")
    >>> answer.is_sure, str(answer.places[0]), look_up("Warsaw, Poland").is_sure
    (False, 'Warsaw, Mazovia, Poland', True)
    """
    if positions := typed_positions(text[:_LONGEST_LINK]):
        places = tuple(map(_of_position, positions))
        if len(places) == 1:
            return Answer(places, True)
        remark = Message("{text} may lie north or south of the equator.", text=text.strip())
        return Answer(places, False, remark)
    text = " ".join(text[:LONGEST_QUERY].split())
    return _by_name(text) if fold(text) else Answer()
