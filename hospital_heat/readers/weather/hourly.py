"""Hourly weather from an EPW file or a table, checked for being whole and for having a winter."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...files import FilePath, read_bytes
from ...language import Message
from ...problems import InputError, Problem
from ...units import CELSIUS, HOUR, PERCENT
from ..ambiguity import naming
from ..archives import ZIP_MARK, unpacked
from ..decoding import decode
from . import SUFFIXES, plausibility
from .calendar import (
    DAYS,
    HOURS,
    LEAP_DAY,
    MOST_YEARS,
    Hourly,
    day_number,
    day_text,
    too_hot_for_celsius,
    winter_hours,
)
from .epw import Header, Record, is_epw, parse
from .table import Observations, read_observations

__all__ = ["DAYS", "HOURS", "LEAP_DAY", "Hourly", "Weather", "day_text", "read_weather"]

LIMIT_MB = 50
_WINTER_NEEDED = 0.7
_COLDEST_SUMMER_C = 5.0
"""A season that is colder than this on average is taken for a winter."""
_LONGEST_NAME = 120


@dataclass(frozen=True, eq=False)
class Weather:
    place: str
    latitude_deg: float | None
    """None for a table, as are the longitude, the altitude and the header's value."""
    longitude_deg: float | None
    altitude_m: float | None
    header_c: float | None
    """The 99.6 % heating temperature that the header states."""
    percentile_c: float
    """The 0.4th percentile of all readings."""
    coldest_c: float
    air_c: Hourly
    """8784 hours from 1 January, 29 February included; NaN where the file has no reading."""
    wind_m_s: Hourly
    warnings: tuple[Message, ...]


def _hours(records: list[Record]) -> NDArray[np.int64]:
    """Each record's hour, counted from 1 January before the first record."""
    lines, days, clock = np.array([record[:3] for record in records]).T
    if clock.min() == 0 and clock.max() == 24:
        message = Message("The file has both hour 0 and hour 24. Hours must run from 1 to 24.")
        raise InputError(message)
    hours = days * 24 + clock - (clock.min() > 0)
    steps = np.diff(hours)
    # A step back is a new year only if it goes from December to January.
    new_year = (steps < 0) & (days[:-1] >= day_number(12, 1)) & (days[1:] < day_number(2, 1))
    wrong = (steps < 0) & ~new_year | (np.cumsum(new_year) >= MOST_YEARS)
    if wrong.any():
        line = int(lines[1:][wrong][0])
        raise InputError(Message("Line {line} is not in order of time.", line=line))
    return np.asarray(hours + HOURS * np.r_[0, np.cumsum(new_year)], dtype=np.int64)


def _check_whole(header: Header, hours: NDArray[np.int64]) -> None:
    last_day = DAYS - 1 if header.last_day is None else header.last_day
    end = int(hours[-1]) + 1
    if (end - hours[0]) % HOURS and end % HOURS != (last_day + 1) * 24 % HOURS:
        message = Message(
            "The file is incomplete: it ends on {day} (month-day) at hour {hour}, but should run "
            "to the end of {last_day}.",
            day=day_text((end - 1) % HOURS // 24),
            hour=(end - 1) % 24 + 1,
            last_day=day_text(last_day),
        )
        raise InputError(message)


def _by_year(hours: NDArray[np.int64], readings: Hourly) -> Hourly:
    """Hourly means, one row for each twelve months from the first record on."""
    since_start = hours - hours[0]
    size = (int(since_start[-1]) // HOURS + 1) * HOURS
    valid = ~np.isnan(readings)
    sums = np.bincount(since_start[valid], readings[valid], size)
    counts = np.bincount(since_start[valid], minlength=size)
    means = np.divide(sums, counts, out=np.full(size, np.nan), where=counts > 0)
    return np.roll(means.reshape(-1, HOURS), int(hours[0]), axis=1)


def _coldest_year(years: Hourly) -> int:
    counts = np.isfinite(years).sum(axis=1)
    means = np.nansum(years, axis=1) / np.maximum(counts, 1)
    return int(np.argmin(np.where(counts >= 0.95 * counts.max(), means, np.inf)))


def _bridged(year: Hourly, step_h: int) -> Hourly:
    """With the hours between two readings filled in, but not the file's gaps."""
    if step_h == 1 or np.isnan(year).all():
        return year
    leap_day = np.arange(HOURS) // 24 == LEAP_DAY
    in_year = ~leap_day | np.isfinite(year[leap_day]).any()
    values = year[in_year]
    hours, known = np.arange(len(values)), np.flatnonzero(np.isfinite(values))
    around = np.r_[known[-1] - len(values), known, known[0] + len(values)]
    after = np.searchsorted(around, hours)
    near = (around[after] - around[after - 1] <= step_h) | np.isfinite(values)
    bridged = np.full(HOURS, np.nan)
    bridged[in_year] = np.where(
        near, np.interp(hours, known, values[known], period=len(values)), np.nan
    )
    return bridged


def _check_winter(air: Hourly, latitude_deg: float | None) -> None:
    if latitude_deg is not None:
        _check_months(air, latitude_deg < 0)
        return
    winters = [winter_hours(air, southern) for southern in (False, True)]
    if not any(
        np.isfinite(hours).mean() >= _WINTER_NEEDED and np.nanmean(hours) < _COLDEST_SUMMER_C
        for hours in winters
    ):
        # Either season may be the winter.
        _check_months(air, southern=False)
        _check_months(air, southern=True)
    elif (southern := plausibility.has_southern_seasons(air)) is not None:
        _check_months(air, southern)


def _check_months(air: Hourly, southern: bool) -> None:
    share = float(np.isfinite(winter_hours(air, southern)).mean())
    if share < _WINTER_NEEDED:
        message = Message(
            "The file has too little winter data: it gives a temperature for {share} of the "
            "hours from {months}, and {needed} are needed.",
            share=PERCENT(100 * share, 2),
            months=Message("June to August") if southern else Message("December to February"),
            needed=PERCENT(100 * _WINTER_NEEDED),
        )
        raise InputError(message)


def _without_zero_fill(seen: Observations) -> tuple[Hourly, list[Message]]:
    """The readings, less days on end of exactly 0 in a file that otherwise varies."""
    air, hours = seen.air_c, seen.hours
    zero = air == 0
    edges = np.flatnonzero(np.diff(np.r_[False, zero, False])).reshape(-1, 2)
    lengths = hours[edges[:, 1] - 1] - hours[edges[:, 0]] + 1
    filled = (lengths >= plausibility.STUCK_H) & (
        np.diff(edges)[:, 0] * seen.step_h >= plausibility.STUCK_H
    )
    if not filled.any() or len(np.unique(air)) < plausibility.FEWEST_NATURAL_VALUES:
        return air, []
    air = air.copy()
    for start, end in edges[filled].tolist():
        air[start:end] = np.nan
    note = Message(
        "The air temperature is exactly {value} for several days, {hours} in all. These hours "
        "are treated as gaps.",
        value=CELSIUS(0),
        hours=HOUR(int(lengths[filled].sum())),
    )
    return air, [note]


def _weather(seen: Observations, header: Header | None, file_name: str) -> Weather:
    readings, notes = _without_zero_fill(seen)
    years = _by_year(seen.hours, readings)
    year = _coldest_year(years)
    air = _bridged(years[year], seen.step_h)
    try:
        _check_winter(air, header.latitude_deg if header else None)
    except InputError as error:
        raise InputError([*map(Problem, notes), *error.problems]) from None
    # In a table, frequent reports in bad weather must not outweigh the other hours.
    hourly = years[np.isfinite(years)]
    readings = readings[np.isfinite(readings)]
    notes += [*seen.notes, *plausibility.about_readings(air, readings)]
    if len(years) > 1:
        notes.insert(0, Message("The file holds several years. A season uses the coldest."))
    return Weather(
        place=((header and header.place) or file_name)[:_LONGEST_NAME],
        latitude_deg=header.latitude_deg if header else None,
        longitude_deg=header.longitude_deg if header else None,
        altitude_m=header.altitude_m if header else None,
        header_c=header.design_c if header else None,
        percentile_c=round(float(np.percentile(readings if header else hourly, 0.4)), 1),
        coldest_c=float(readings.min()),
        air_c=air,
        wind_m_s=_bridged(_by_year(seen.hours, seen.wind_m_s)[year], seen.step_h),
        warnings=tuple(notes),
    )


def _from_epw(text: str, file_name: str) -> Weather:
    header, records = parse(text)
    hours = _hours(records)
    _check_whole(header, hours)
    air, wind, dew, pressure = np.array([record[3:] for record in records]).T
    if too_hot_for_celsius(air[np.isfinite(air)]):
        raise InputError(Message("The air is too hot for °C, which an EPW file must use."))
    weather = _weather(Observations(hours, air, wind, 1, ()), header, file_name)
    contradictions = (
        *plausibility.about_latitude(weather.air_c, header.latitude_deg),
        *plausibility.about_dew_points(air, dew),
        *plausibility.about_altitude(header.altitude_m, pressure),
    )
    return replace(weather, warnings=(*weather.warnings, *contradictions))


def _from_table(content: bytes, file_name: str) -> Weather:
    try:
        seen = read_observations(content)
    except InputError as error:
        reason = error.problems[0].message
        message = Message("This is not an EPW weather file. As a table: {reason}", reason=reason)
        raise InputError(message) from error
    return _weather(seen, None, file_name)


def read_weather(path: FilePath) -> Weather:
    """From an EPW file or a table of times and temperatures; either may be zipped."""
    with naming(path):
        texts = [suffix for suffix in SUFFIXES if suffix not in (".zip", ".gz", ".xlsx")]
        content = unpacked(read_bytes(path, LIMIT_MB), texts, LIMIT_MB)
        if not content.startswith(ZIP_MARK) and is_epw(decode(content[:400_000])):
            return _from_epw(decode(content), Path(path).stem)
        return _from_table(content, Path(path).stem)
