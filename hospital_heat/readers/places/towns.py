"""The built-in towns, from GeoNames (CC BY 4.0). They stay in arrays until one is asked for."""

import lzma
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache
from importlib import resources
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .countries import country_name, long_codes
from .globe import Position
from .spelling import consonants, consonants_of_all, fold, loosen, loosen_all

Indices = NDArray[np.intp]
_LEAST_LIKENESS = 0.75
_MOST_COMPARED = 300


class Region(NamedTuple):
    country_code: str
    code: str
    name: str


Within = Callable[[Region], bool]


@dataclass(frozen=True)
class Town:
    name: str
    region: Region
    position: Position
    altitude_m: float | None
    population: int
    """To two figures. Zero where it is not known."""
    spellings: tuple[str, ...]
    """Folded, its own first."""

    def __str__(self) -> str:
        name, repeats = self.region.name, fold(self.region.name).startswith(f"{fold(self.name)} ")
        region = (
            [] if not name or repeats or loosen(fold(name)) == loosen(fold(self.name)) else [name]
        )
        return ", ".join([self.name, *region, country_name(self.region.country_code)])


class _Names:
    """A line a town, with each of its spellings between two bars."""

    def __init__(self, text: bytes) -> None:
        self.text = text
        self._letters = np.frombuffer(text, np.uint8)
        self._line_ends = np.flatnonzero(self._letters == ord("\n"))
        self._bars = np.flatnonzero(self._letters == ord("|"))

    def _narrowed(self, bars: Indices, letters: bytes, step: int) -> Indices:
        for offset, letter in enumerate(letters, 1):
            bars = bars[self._letters.take(bars + step * offset, mode="clip") == letter]
        return bars

    def beginning(self, letters: bytes) -> Indices:
        return np.searchsorted(self._line_ends, self._narrowed(self._bars, letters, 1))

    def ending(self, letters: bytes) -> Indices:
        return np.searchsorted(self._line_ends, self._narrowed(self._bars, letters[::-1], -1))

    def line(self, row: int) -> bytes:
        start = self._line_ends[row - 1] + 1 if row else 0
        return self.text[start : self._line_ends[row]]


def _column(name: str) -> bytes:
    file = resources.files("hospital_heat.resources") / "towns" / f"{name}.txt.xz"
    return lzma.decompress(file.read_bytes()) + b"\n"


@cache
def _figures(name: str) -> NDArray[np.float64]:
    return np.array(_column(name).split(), float)


@cache
def _regions() -> tuple[list[Region], Indices]:
    """Each region, and which of them each town lies in."""
    numbers: dict[bytes, int] = {}
    lines = _column("regions").splitlines()
    of_towns = np.array([numbers.setdefault(line, len(numbers)) for line in lines])
    rows = (line.decode().split("|") for line in numbers)
    return [Region(long_codes()[country], code, name) for country, code, name in rows], of_towns


@cache
def _folded() -> _Names:
    return _Names(_column("names"))


@cache
def _loose() -> _Names:
    return _Names(loosen_all(_folded().text))


@cache
def _consonants() -> _Names:
    return _Names(consonants_of_all(_loose().text))


def _town(row: int) -> Town:
    _empty, *spellings, shown = _folded().line(row).decode().split("|")
    regions, of_towns = _regions()
    altitude = float(_figures("altitudes")[row])
    return Town(
        shown.strip() or spellings[0].title(),
        regions[of_towns[row]],
        Position(*(float(_figures(name)[row]) / 100 for name in ("latitudes", "longitudes"))),
        None if math.isnan(altitude) else altitude,
        int(_figures("populations")[row]),
        tuple(spellings),
    )


def _ranked(rows: Iterable[int] | Indices, within: Within | None) -> Indices:
    """The most populous first."""
    found = np.unique(np.asarray(rows, np.intp))
    if within:
        regions, of_towns = _regions()
        kept = [number for number in np.unique(of_towns[found]) if within(regions[number])]
        found = found[np.isin(of_towns[found], kept)]
    return found[np.argsort(-_figures("populations")[found], kind="stable")]


def all_regions() -> list[Region]:
    return _regions()[0]


def named(folded: str, within: Within | None = None) -> list[Town]:
    """Towns with this name, in any of its spellings.

    >>> [str(town) for town in named(fold("Краматорськ"))]
    ['Kramatorsk, Donetsk, Ukraine']
    """
    return [_town(row) for row in _ranked(_loose().beginning(loosen(folded) + b"|"), within)]


def beginning(folded: str, within: Within | None, limit: int) -> list[Town]:
    rows = np.concatenate(
        [_loose().beginning(loosen(folded)), _folded().beginning(folded.encode())]
    )
    return [_town(row) for row in _ranked(rows, within)[:limit]]


def largest(within: Within, limit: int) -> list[Town]:
    return [_town(row) for row in _ranked(np.arange(len(_regions()[1])), within)[:limit]]


def alike(folded: str, within: Within | None, limit: int) -> list[Town]:
    """Towns with the same consonants, or a slip away. One slip leaves half of a name whole."""
    loose, skeleton = loosen(folded), consonants(folded)
    half = len(loose) // 2
    if half < 2:
        return []
    same = _ranked(_consonants().beginning(skeleton + b"|") if len(skeleton) > 2 else (), within)
    halves = np.concatenate([_loose().beginning(loose[:half]), _loose().ending(loose[half:])])
    rows = [*same[:_MOST_COMPARED], *_ranked(halves, within)[:_MOST_COMPARED]]
    matcher = SequenceMatcher(b=loose.decode())
    likeness = dict.fromkeys(same[:limit], _LEAST_LIKENESS)
    for row in dict.fromkeys(rows):
        for spelling in _loose().line(row).decode().split("|")[1:-1]:
            matcher.set_seq1(spelling)
            least = likeness.get(row, _LEAST_LIKENESS)
            if matcher.quick_ratio() >= least and (ratio := matcher.ratio()) >= least:
                likeness[row] = ratio

    def promise(town: Town) -> float:
        """A town ten times the size is as likely meant as a spelling 5 % closer."""
        closest = max(SequenceMatcher(None, each, folded).ratio() for each in town.spellings)
        return closest * (closest > 0.5) + 0.05 * math.log10(town.population + 1000)

    best = sorted(likeness, key=likeness.__getitem__, reverse=True)[: 5 * limit]
    return sorted(map(_town, dict.fromkeys([*best, *same[:limit]])), key=promise, reverse=True)[
        :limit
    ]


def around(position: Position, radius_km: float, limit: int = 20) -> list[Town]:
    """The nearest first."""
    latitudes, longitudes = _figures("latitudes"), _figures("longitudes")
    rows = np.flatnonzero(abs(latitudes - 100 * position.latitude_deg) < radius_km)  # 1.1 km each
    distances = position.distances_km(latitudes[rows] / 100, longitudes[rows] / 100)
    order = np.argsort(distances, kind="stable")[:limit]
    return [_town(rows[index]) for index in order if distances[index] <= radius_km]
