"""Whether a name leaves real doubt about the town that is meant."""

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from enum import IntEnum

from ...language import Message
from .place import Answer, Place
from .spelling import fold, is_respelt, loosen
from .stations import Match, Station
from .towns import Town

OWN_STATION_KM = 50.0
_SAME_PLACE_KM = 15.0
_LEAST_POPULATION = 1000
_NOTABLE_K = 2.0
_SIMILAR = 0.6
_SMALL_TOWN = 20_000
_VILLAGE = 5000
_KNOWN_IN_CYRILLIC = "UKR RUS BLR MDA BGR SRB MKD MNE BIH KAZ KGZ TJK UZB TKM MNG GEO ARM AZE"


class Claim(IntEnum):
    """How a town comes by the name that was typed."""

    OTHER_NAME = 0
    """A former name, or one in Arabic letters."""
    OTHER_SPELLING = 1
    OWN_NAME = 2


def _claim(town: Town | None, name: str) -> Claim:
    own = fold(town.name) if town else name
    if own.replace("saint ", "st ") == name.replace("saint ", "st "):
        return Claim.OWN_NAME
    is_similar = SequenceMatcher(None, loosen(own), loosen(name)).ratio() >= _SIMILAR
    return Claim.OTHER_SPELLING if is_similar else Claim.OTHER_NAME


def _may_be_chance(town: Town, text: str, name: str) -> bool:
    """Among so many towns, some small one sounds like any village that the table lacks."""
    is_foreign = re.search("[а-яА-Я]", text) and town.region.country_code not in _KNOWN_IN_CYRILLIC
    if is_foreign and town.population < _SMALL_TOWN:
        return True
    return not any(is_respelt(name, spelling) for spelling in town.spellings)


def _lead_needed(claim: Claim, rival: Claim) -> int:
    """How many times its rival's population a town needs, to be taken without asking."""
    if rival < claim:
        return 1 if rival == Claim.OTHER_NAME else 5
    return 200 if rival == Claim.OWN_NAME else 50


def _cold_c(place: Place) -> float:
    return place.stations_around(place.town.altitude_m if place.town else None)[0].station.cold_c


def _passed_over(first: Place, rivals: Sequence[Place]) -> Message | None:
    cold_c = _cold_c(first)
    for rival in rivals:
        if abs(_cold_c(rival) - cold_c) >= _NOTABLE_K:
            return Message(
                "There is also {place}, which has a different climate. If you mean that place, "
                "add its country or region.",
                place=rival,
            )
    return None


def spelt_alike(text: str) -> Message:
    return Message('No place matches "{name}". These have a similar spelling.', name=text)


def _contenders(text: str, name: str, found: Sequence[Town]) -> list[Town]:
    """The most populous first, without lesser towns that merely sound alike."""
    # A town that was once so called ranks as a tenth of its size.
    leader, *others = sorted(
        found, key=lambda town: -town.population * (10 if _claim(town, name) else 1)
    )

    def is_stray(town: Town) -> bool:
        if 10 * town.population < leader.population and _may_be_chance(town, text, name):
            return True
        # Only Cyrillic confuses g with h: Hama is not Gama.
        initials = {spelling[0] for spelling in town.spellings if loosen(spelling) == loosen(name)}
        is_other = text.isascii() and name[0] in "gh" and name[0] not in initials
        return is_other and name in leader.spellings and town.population < leader.population

    return [leader, *(town for town in others if not is_stray(town))]


def _by_station(places: Sequence[Place], station: Station) -> Answer:
    """A station's whole name with its country means that station, whatever towns share it."""
    first = min(places, key=lambda place: place.position.distance_km(station.position))
    rivals = [place for place in places if place != first]
    first = replace(first, station=station)
    return Answer((first, *rivals), True, _passed_over(first, rivals))


def among_namesakes(
    text: str, name: str, found: Sequence[Town], station: Station | None, match: Match | None
) -> Answer:
    """Sure only where one town dwarfs the others, and then it says what was passed over.

    `name` is the folded name within `text`, and `station` the only one that `text` matches.
    """
    leader, *others = towns = _contenders(text, name, found)
    first, rivals = Place.of_town(leader), [Place.of_town(town) for town in others]
    is_bare = name == fold(text)
    several = Message('Several places are called "{name}".', name=text)
    if station:
        apart = [town.position.distance_km(station.position) for town in towns]
        if min(apart) > OWN_STATION_KM and match != Match.BEGINNINGS:
            rivals.append(Place.of_station(station))
        if match == Match.EXACT and not is_bare and text.isascii():
            return _by_station((first, *rivals), station)
        if apart[0] <= OWN_STATION_KM:
            first = replace(first, station=station)
        elif match == Match.EXACT:
            return Answer((first, *rivals), False, several)
    places, passed_over = (first, *rivals), []
    for rival in rivals:
        if first.position.distance_km(rival.position) <= _SAME_PLACE_KM:
            continue
        claim = _claim(rival.town, name)
        needed = _lead_needed(_claim(leader, name), claim)
        if first.station and match == Match.EXACT:  # a station's name is a second witness
            needed = min(needed, 5)
        population = max(rival.town.population if rival.town else 0, _LEAST_POPULATION)
        if leader.population < needed * population:
            return Answer(places, False, several)
        if claim == Claim.OWN_NAME or leader.population < 200 * population:
            passed_over.append(rival)
    remark = _passed_over(first, passed_over)
    if is_bare and not first.station:  # no country, region or station bears it out
        if leader.population < _SMALL_TOWN and _may_be_chance(leader, text, name):
            return Answer(places, False, spelt_alike(text))
        if leader.population < _VILLAGE:
            remark = remark or Message(
                "Check the region: a village that is too small to be listed may have the same name."
            )
    return Answer(places, True, remark)
