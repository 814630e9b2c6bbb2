"""The built-in weather stations, found by name or by position."""

import csv
import gzip
import heapq
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum
from functools import cache
from importlib import resources
from typing import NamedTuple

import numpy as np

from ...language import Joined, Message
from ...problems import InputError
from ...units import CELSIUS, METRE
from .countries import country_name, country_names
from .globe import Position, on_the_map
from .spelling import fold

KM_PER_METRE = 0.2
"""A station 100 m higher or lower tells as little of a site as one 20 km further away."""
LONGEST_QUERY = 200
_LISTED = 15
_REGION_IS_SHOWN = ("AUS", "CAN", "USA")


class Match(IntEnum):
    EXACT = 0
    COUNTRY = 1
    WHOLE_WORDS = 2
    BEGINNINGS = 3


@dataclass(frozen=True)
class Station:
    name: str
    region: str
    country_code: str
    wmo: str
    """Empty where the station has no number."""
    latitude_deg: float
    longitude_deg: float
    altitude_m: float
    cold_c: float
    """The air is warmer than this for 99 % of the year."""
    degree_days_k_d: float

    @property
    def country(self) -> str:
        return country_name(self.country_code)

    @property
    def position(self) -> Position:
        return Position(self.latitude_deg, self.longitude_deg)

    def __str__(self) -> str:
        region = [self.region] if self.country_code in _REGION_IS_SHOWN else []
        return ", ".join([self.name, *region, self.country])


class Nearby(NamedTuple):
    station: Station
    distance_km: float


class _Entry(NamedTuple):
    """Folded words, with a space at each end so that `in` finds whole words and beginnings."""

    name: str
    whereabouts: str
    both: str
    station: Station


@cache
def all_stations() -> tuple[Station, ...]:
    file = resources.files("hospital_heat.resources") / "stations" / "stations.csv.gz"
    lines = gzip.decompress(file.read_bytes()).decode().splitlines()
    return tuple(
        Station(name, region, country, wmo, *map(float, figures))
        for name, region, country, wmo, *figures in csv.reader(lines[1:])
    )


@cache
def _entries() -> tuple[_Entry, ...]:
    entries = []
    for station in all_stations():
        name = f" {fold(station.name)} "
        country = " ".join(country_names(station.country_code))
        whereabouts = f" {station.region.lower()} {station.wmo} {country} "
        entries.append(_Entry(name, whereabouts, name + whereabouts, station))
    return tuple(entries)


def _closeness(entry: _Entry, phrase: str, words: Sequence[str]) -> Match:
    if entry.name in phrase:
        rest = phrase.replace(entry.name, " ", 1).split()
        if all(f" {word} " in entry.whereabouts for word in rest):
            return Match.EXACT
    if phrase.strip() in country_names(entry.station.country_code):
        return Match.COUNTRY
    return (
        Match.WHOLE_WORDS if all(f" {word} " in entry.both for word in words) else Match.BEGINNINGS
    )


def _matches(query: str) -> list[tuple[tuple[Match, bool, bool, str], Station]]:
    """Every station that has a word beginning with each word of the query, with its rank."""
    words = fold(query[:LONGEST_QUERY]).split()
    entries: Sequence[_Entry] = _entries() if words else ()
    for word in words:
        beginning = " " + word
        entries = [entry for entry in entries if beginning in entry.both]
    phrase = f" {' '.join(words)} "
    first = phrase[: phrase.index(" ", 1)]
    matches = []
    for entry in entries:
        closeness = _closeness(entry, phrase, words)
        rank = closeness, not entry.name.startswith(first), first not in entry.name, entry.name
        matches.append((rank, entry.station))
    return matches


def search(query: str, limit: int = 50) -> tuple[Station, ...]:
    """Stations by place, country or WMO number, the best match first.

    >>> [station.name for station in search("kyiv")]
    ['Kyiv', 'Kyiv-Antonov AP']
    """

    def order(match: tuple[tuple[Match, bool, bool, str], Station]) -> tuple[object, ...]:
        closeness, *rest = match[0]
        # Two letters are more often the start of a name than a code.
        return (closeness != Match.EXACT, *rest) if len(query.strip()) < 3 else match[0]

    return tuple(station for _, station in heapq.nsmallest(limit, _matches(query), key=order))


@cache
def _by_spelling() -> Mapping[str, Sequence[Station]]:
    stations: dict[str, list[Station]] = {}
    for entry in _entries():
        for spelling in {entry.name.strip(), entry.name.split()[0]}:
            stations.setdefault(spelling, []).append(entry.station)
    return stations


def _consonants(name: str) -> str:
    return "".join(letter for letter in name if letter not in "aeiouy")


def similar(query: str, limit: int = 5) -> tuple[Station, ...]:
    """Stations with a name spelt nearly like the query, for when `search` finds none."""
    place = fold(query[:LONGEST_QUERY].split(",")[0])
    spellings = get_close_matches(place, _by_spelling(), limit, cutoff=0.75)
    # Transliterations differ mostly in their vowels, as Kharkov and Kharkiv do.
    spellings.sort(key=lambda spelling: _consonants(spelling) != _consonants(place))
    stations = (station for spelling in spellings for station in _by_spelling()[spelling])
    return tuple(dict.fromkeys(stations))[:limit]


def listed(stations: Sequence[Station]) -> Joined:
    lines = (
        Message(
            "{place} ({number}): {altitude}, 99 % value {cold}",
            place=station,
            number=station.wmo or station.region,
            altitude=METRE(station.altitude_m),
            cold=CELSIUS(station.cold_c),
        )
        for station in stations
    )
    return Joined(("", *lines), "\n  ")


def _best(query: str) -> tuple[list[Station], Match | None]:
    """The stations that match equally well, and how."""
    matches = sorted(_matches(query), key=lambda match: match[0])
    closest = matches[0][0][0] if matches else None
    best = [station for rank, station in matches if rank[0] == closest]
    if len(best) > 1 and (as_listed := [s for s in best if query == f"{s} ({s.wmo or s.region})"]):
        return as_listed, closest
    country = [station for rank, station in matches if rank[0] == Match.COUNTRY]
    if country and country[0].country_code != best[0].country_code:
        best += country  # a town abroad must not pass for the country of the same name
    return best, closest


def only_match(query: str) -> tuple[Station | None, Match | None]:
    """What `find` would give, if anything, and how well it matches."""
    best, match = _best(query)
    return (best[0], match) if len(best) == 1 else (None, None)


def find(query: str) -> Station:
    """The one station that the query means. An exact name wins over longer ones."""
    best, _match = _best(query)
    name = query[:LONGEST_QUERY]
    if not best and (near := similar(query)):
        message = Message(
            'No station matches "{name}". These have a similar spelling:{stations}',
            name=name,
            stations=listed(near),
        )
        raise InputError(message)
    if not best:
        message = Message(
            'No station matches "{name}". Try a nearby town, the country, or coordinates.',
            name=name,
        )
        raise InputError(message)
    if len(best) > 1:
        message = Message(
            '"{name}" matches {count} stations. Give the full name, the country or the number:'
            "{stations}",
            name=name,
            count=len(best),
            stations=Joined((listed(best[:_LISTED]), "\n  …" * (len(best) > _LISTED)), ""),
        )
        raise InputError(message)
    return best[0]


@cache
def _positions() -> np.ndarray:
    return np.array([(*each.position, each.altitude_m) for each in all_stations()]).T


def nearest(
    latitude_deg: float, longitude_deg: float, limit: int = 5, altitude_m: float | None = None
) -> tuple[Nearby, ...]:
    """Stations by distance, to which a difference in altitude adds. The best fit comes first."""
    latitudes, longitudes, altitudes = _positions()
    distances = on_the_map(latitude_deg, longitude_deg).distances_km(latitudes, longitudes)
    misfit = distances + (0 if altitude_m is None else KM_PER_METRE * abs(altitudes - altitude_m))
    order = np.argpartition(misfit, limit)[:limit]
    order = order[np.lexsort((order, misfit[order]))]
    return tuple(Nearby(all_stations()[index], float(distances[index])) for index in order)
