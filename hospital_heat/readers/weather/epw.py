"""The lines of an EnergyPlus weather file, as the file or a spreadsheet's copy of it has them."""

import csv
import io
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...language import Message
from ...problems import InputError
from ...units import typed_number
from ..tables.cells import number_in
from .calendar import AIR_RANGE_C, WIND_RANGE_M_S, day_number

_HEADER_LINES = 50
_LONGEST_LINE = 100_000
_MOST_LINES = 3_000_000  # more than the size limit can hold of weather
_MONTH, _DAY, _HOUR, _AIR, _DEW, _PRESSURE, _WIND = 1, 2, 3, 6, 7, 9, 21
_NO_NAME = ("", "-", "unknown", "n/a")
_LOCATION = re.compile(r"\W*location[\"' ]*([,;\t|])", re.IGNORECASE)
_SECOND_HEADING = re.compile(r"^\W{0,9}(?:design conditions|data periods)", re.I | re.M)
_PRESSURE_RANGE_PA = (31_000.0, 120_000.0)
_ALTITUDE_RANGE_M = (-450.0, 6000.0)


@dataclass(frozen=True)
class Header:
    place: str
    latitude_deg: float
    longitude_deg: float
    altitude_m: float | None
    design_c: float | None
    """The 99.6 % heating temperature."""
    last_day: int | None
    """The day on which the data is said to end."""


class Record(NamedTuple):
    line: int
    day: int
    hour: int
    air_c: float
    """NaN where it is missing, as are the others."""
    wind_m_s: float
    dew_c: float
    pressure_pa: float


def is_epw(text: str) -> bool:
    """A table may have a column or a note called "location" too."""
    head = text[:_LONGEST_LINE].replace("\r", "\n")
    lines = head.split("\n", 3 * _HEADER_LINES)[:-1] or [head]
    located = next((line for line in lines if _LOCATION.match(line)), None)
    return located is not None and bool(
        _SECOND_HEADING.search(head) or len(re.findall(r"[,;\t|] *-?\d", located)) >= 4
    )


def _within(text: str, limits: tuple[float, float]) -> float | None:
    value = typed_number(text)
    return value if value is not None and limits[0] <= value <= limits[1] else None


def _design_temperature(cells: list[str]) -> float | None:
    # Editions differ in what stands before and after, but not in "Heating, month, 99.6 %".
    words = [cell.casefold() for cell in cells]
    if "heating" not in words[:-2]:
        return None
    return _within(cells[words.index("heating") + 2], AIR_RANGE_C)


def _last_day(cells: list[str]) -> int | None:
    dates = [re.fullmatch(r"(\d\d?) */ *(\d\d?)( */ *\d+)?", cell) for cell in cells if cell]
    try:
        return day_number(int(dates[-1][1]), int(dates[-1][2])) if dates and dates[-1] else None
    except ValueError:
        return None


def _without_split_name(location: list[str]) -> list[str]:
    """A comma in the place's name moves every later field to the right."""

    def zone_error_h(shift: int) -> float:
        latitude, longitude, zone = (typed_number(cell) for cell in location[6 + shift : 9 + shift])
        if latitude is None or longitude is None or zone is None:
            return math.inf
        if abs(latitude) > 90 or abs(zone) > 14 or typed_number(location[9 + shift]) is None:
            return math.inf
        return abs((zone - longitude / 15 + 12) % 24 - 12)

    spare = len(location) - next(i for i, cell in enumerate(reversed(location)) if cell) - 10
    if spare > 0 and zone_error_h(spare) < max(4, zone_error_h(0)):
        return [location[0], ", ".join(location[1 : 2 + spare]), *location[2 + spare :]]
    return location


def _header(lines: dict[str, list[str]]) -> Header:
    location = _without_split_name(lines["location"]) + [""] * 10
    latitude, longitude = _within(location[6], (-90, 90)), _within(location[7], (-180, 360))
    if latitude is None or longitude is None:
        message = Message(
            'The LOCATION line has "{latitude}" and "{longitude}" in fields 7 and 8, '
            "where the latitude and longitude belong.",
            latitude=location[6][:40],
            longitude=location[7][:40],
        )
        raise InputError(message)
    if abs(typed_number(location[8]) or 0) > 14:
        message = Message(
            'The LOCATION line has "{zone}" in field 9, where the time zone belongs. '
            "A field is missing, or there is one too many.",
            zone=location[8][:40],
        )
        raise InputError(message)
    names = [name for name in (location[1], location[3]) if name.casefold() not in _NO_NAME]
    return Header(
        ", ".join(names),
        latitude,
        longitude,
        _within(location[9], _ALTITUDE_RANGE_M),
        _design_temperature(lines.get("design conditions", [])),
        _last_day(lines.get("data periods", [])),
    )


def _cells(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(separator)
    # Line by line, so that one stray quote in a comment cannot swallow the data.
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """The lines from LOCATION on that are not empty, each with its number."""
    separator = ""
    text = text.replace("\r\r\n", "\n")  # line ends that were converted to Windows's twice
    for number, raw in enumerate(io.StringIO(text, newline=None), 1):
        line = raw.strip(" \n\x00\x1a")
        if len(line) > _LONGEST_LINE or number > (_MOST_LINES if separator else _HEADER_LINES):
            break
        if not separator and (location := _LOCATION.match(line)):
            separator = location[1]
        if separator and line.strip(',;| \t"'):
            yield number, _cells(line, separator)
    else:
        if separator:
            return
    raise InputError(Message("This is not an EPW weather file, which begins with LOCATION."))


@lru_cache(maxsize=4096)
def _reading(text: str, limits: tuple[float, float]) -> float:
    value = number_in(text)
    return value if limits[0] <= value <= limits[1] else math.nan


@lru_cache(maxsize=100)
def _whole(text: str) -> int:
    return int(re.sub(r"[.,]0*\s*$", "", text))


def _record(line: int, cells: list[str]) -> Record:
    try:
        day = day_number(_whole(cells[_MONTH]), _whole(cells[_DAY]))
        hour = _whole(cells[_HOUR])
        if not 0 <= hour <= 24:
            raise ValueError(hour)
    except (ValueError, IndexError, OverflowError):
        message = Message(
            'Line {line} begins "{text}", not with a year, month, day and hour.',
            line=line,
            text=",".join(cells[:4])[:40],
        )
        raise InputError(message) from None
    cells += [""] * (_WIND + 1 - len(cells))
    return Record(
        line,
        day,
        hour,
        _reading(cells[_AIR], AIR_RANGE_C),
        _reading(cells[_WIND], WIND_RANGE_M_S),
        _reading(cells[_DEW], AIR_RANGE_C),
        _reading(cells[_PRESSURE], _PRESSURE_RANGE_PA),
    )


def parse(text: str) -> tuple[Header, list[Record]]:
    header_lines: dict[str, list[str]] = {}
    records: list[Record] = []
    fields_needed = _AIR + 1
    for line, cells in _rows(text):
        if not records and typed_number(cells[0]) is None:
            key = " ".join(re.findall(r"[a-z]+", cells[0].casefold()))
            header_lines.setdefault(key, [cell.strip() for cell in cells])
            if line > 2 * _HEADER_LINES:
                break
        elif len(cells) < fields_needed:
            raise InputError(
                Message("Line {line} is incomplete, or is not weather data.", line=line)
            )
        else:
            if not records:
                # A field beyond the last one read shows that the last one is whole.
                fields_needed = min(len(cells), _WIND + 2)
            records.append(_record(line, cells))
    if not records or "location" not in header_lines:
        raise InputError(Message("The file is incomplete: no weather data follows its header."))
    return _header(header_lines), records
