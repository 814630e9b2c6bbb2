"""Hourly weather from an EPW file, checked for being whole and for having a winter."""

from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...files import FilePath, read_bytes
from ...language import Message
from ...problems import InputError
from ...units import CELSIUS, PERCENT
from ..decoding import decode
from .epw import LEAP_YEAR, Header, Record, day_number, parse

LIMIT_MB = 50
DAYS = 366
HOURS = DAYS * 24
LEAP_DAY = day_number(2, 29)
_WINTER_NEEDED = 0.7
_MOST_YEARS = 100
_LONGEST_NAME = 120
_OUTLIER_K = 10.0

Hourly = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Weather:
    place: str
    latitude_deg: float
    longitude_deg: float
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


def day_text(day: int) -> str:
    """
    >>> day_text(60)
    '03-01'
    """
    return f"{date(LEAP_YEAR, 1, 1) + timedelta(days=int(day)):%m-%d}"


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
    wrong = (steps < 0) & ~new_year | (np.cumsum(new_year) >= _MOST_YEARS)
    if wrong.any():
        line = int(lines[1:][wrong][0])
        raise InputError(Message("Line {line} is out of order in time.", line=line))
    return np.asarray(hours + HOURS * np.r_[0, np.cumsum(new_year)], dtype=np.int64)


def _check_whole(header: Header, hours: NDArray[np.int64]) -> None:
    last_day = DAYS - 1 if header.last_day is None else header.last_day
    end = int(hours[-1]) + 1
    if (end - hours[0]) % HOURS and end % HOURS != (last_day + 1) * 24 % HOURS:
        message = Message(
            "The file is cut short: it ends on {day} (month-day) at hour {hour}, "
            "but should run to the end of {last_day}.",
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


def _check_winter(air: Hourly, latitude_deg: float) -> None:
    days = air.reshape(DAYS, 24)
    if latitude_deg >= 0:
        winter = np.r_[days[:LEAP_DAY], days[day_number(12, 1) :]]
        months = Message("December to February")
    else:
        winter = days[day_number(6, 1) : day_number(9, 1)]
        months = Message("June to August")
    share = float(np.isfinite(winter).mean())
    if share < _WINTER_NEEDED:
        message = Message(
            "The file has too little winter: it gives a temperature for {share} of the hours "
            "from {months}, and {needed} are needed.",
            share=PERCENT(100 * share, 2),
            months=months,
            needed=PERCENT(100 * _WINTER_NEEDED),
        )
        raise InputError(message)


def _doubts(air: Hourly, readings: Hourly, years: int) -> list[Message]:
    doubts = []
    days = air.reshape(DAYS, 24)
    if missing := int(np.isnan(np.delete(days, LEAP_DAY, axis=0)).sum()):
        text = Message("Hours of the year with no temperature, left out: {count}.", count=missing)
        doubts.append(text)
    cold, cool = np.percentile(readings, [1, 5])
    limit = float(cold - max(_OUTLIER_K, 2 * (cool - cold)))
    if outliers := int((readings < limit).sum()):
        text = Message(
            "Outliers: the air falls to {coldest}, far below the rest of the file "
            "(readings under {limit}: {count}). They may be false, but were kept.",
            coldest=CELSIUS(float(readings.min())),
            limit=CELSIUS(limit),
            count=outliers,
        )
        doubts.append(text)
    if years > 1:
        doubts.append(Message("The file holds several years. A season uses the coldest."))
    return doubts


def _weather(text: str, file_name: str) -> Weather:
    header, records = parse(text)
    hours = _hours(records)
    _check_whole(header, hours)
    readings, winds = np.array([record[3:] for record in records]).T
    years = _by_year(hours, readings)
    year = _coldest_year(years)
    _check_winter(years[year], header.latitude_deg)
    readings = readings[~np.isnan(readings)]
    return Weather(
        place=(header.place or file_name)[:_LONGEST_NAME],
        latitude_deg=header.latitude_deg,
        longitude_deg=header.longitude_deg,
        altitude_m=header.altitude_m,
        header_c=header.design_c,
        percentile_c=round(float(np.percentile(readings, 0.4)), 1),
        coldest_c=float(readings.min()),
        air_c=years[year],
        wind_m_s=_by_year(hours, winds)[year],
        warnings=tuple(_doubts(years[year], readings, len(years))),
    )


def read_weather(path: FilePath) -> Weather:
    content = read_bytes(path, LIMIT_MB)
    try:
        return _weather(decode(content), Path(path).stem)
    except InputError as error:
        raise InputError(error.problems, path) from error
