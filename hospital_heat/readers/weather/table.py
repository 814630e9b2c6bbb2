"""Weather as a table of times and temperatures, as stations and web services export it."""

from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...language import Joined, Message
from ...problems import InputError
from ...units import HOUR
from ..ambiguity import Ambiguity
from ..logs.channels import TEMPERATURE_UNIT_LABELS, converted
from ..logs.series import Series, no_temperatures, read_series
from ..logs.time_axis import Times, time_axis
from ..logs.time_columns import time_columns, time_unit
from ..tables.cells import numbers_in
from ..tables.headings import FLAG, TENTHS, words
from ..tables.quantities import OTHER, TEMPERATURE
from ..tables.table import Column, Table, read_table
from . import isd
from .calendar import AIR_RANGE_C, HOURS, MISSING_CODES, MOST_YEARS, Hourly, too_hot_for_celsius
from .wind import wind_columns, wind_speeds

LONGEST_STEP_H = 6
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
# Past these, a unit that was only guessed is taken to be wrong. Both are assumed.
_COLDEST_GUESS_C = -65.0
_WIDEST_DAILY_RANGE_K = 35.0
_NOT_THE_AIR = words(
    r"soil\w*|ground|road|surface|skin|sea|water|in(?:side|doors?|t)?|room|t?min\w*|t?max\w*"
    r"|t[nxg]|\w*daily\w*|\w*monthly\w*|source|qn"
    r"|\w*boden\w*|почв\w+|ґрунт\w*"
)
_THE_AIR = words(
    r"\w*dry.?bulb\w*|air|tt_tu|out(?:side|doors?)?|ext\w*"
    r"|t?2 ?m|luft\w*|возд\w+|повітр\w+"
)


@dataclass(frozen=True, eq=False)
class Observations:
    hours: NDArray[np.int64]
    """Of each reading, oldest first, counted from 1 January in years of 366 days."""
    air_c: Hourly
    wind_m_s: Hourly
    step_h: int
    notes: tuple[Message, ...]


def _is_not_air(series: Series) -> bool:
    return bool(_NOT_THE_AIR.search(series.name) or FLAG.search(series.name))


def _is_copy(series: Series, other: Series) -> bool:
    """Whether it gives the same readings in another unit, each rounded to whole degrees."""
    return {series.unit, other.unit} == {"C", "F"} and bool(
        np.allclose(converted(series), converted(other), atol=0.8, equal_nan=True)
    )


def _air(series: list[Series], times: Times, notes: list[Message]) -> Series:
    series = [each for each in series if each.quantity != OTHER and np.isfinite(each.values).any()]
    for narrower in (
        [each for each in series if each.quantity == TEMPERATURE],
        [each for each in series if not _is_not_air(each)],
        [each for each in series if _THE_AIR.search(each.name)],
    ):
        series = [each for each in series if each in narrower] or series
    if not series:
        raise no_temperatures()
    series = [series[0], *(each for each in series[1:] if not _is_copy(each, series[0]))]
    names = Joined(tuple(each.name for each in series[:8]), "; ")
    if len({each.column for each in series}) > 1:
        message = Message(
            'Several columns may be the outdoor temperature: {names}. Name one of them "Dry '
            'bulb", or delete the others.',
            names=names,
        )
        raise InputError(message)
    if len(series) == 1:
        return series[0]
    # A station that was renamed has one name after the other; two stations run side by side.
    spans = sorted(
        (t.min(), t.max()) for t in (times.seconds[np.isfinite(s.values)] for s in series)
    )
    if any(end >= start for (_, end), (start, _) in pairwise(spans)):
        message = Message(
            "The table has several stations or sensors: {names}. Keep the rows of one.", names=names
        )
        raise InputError(message)
    notes.append(Message("These are read as one station: {names}.", names=names))
    return replace(
        series[0],
        name=series[0].column.name,
        values=np.fmax.reduce([each.values for each in series]),
        row_units=np.maximum.reduce([each.row_units for each in series]),
    )


def _is_a_climate(celsius: Hourly, hours: NDArray[np.int64]) -> bool:
    """Whether some place on Earth has such cold, and such swings within a day."""
    order = np.argsort(hours)
    days = np.flatnonzero(np.diff(hours[order] // 24, prepend=-1))
    ranges = np.maximum.reduceat(celsius[order], days) - np.minimum.reduceat(celsius[order], days)
    coldest = np.percentile(celsius, 0.4)
    return bool(coldest > _COLDEST_GUESS_C and np.percentile(ranges, 90) < _WIDEST_DAILY_RANGE_K)


def _celsius(air: Series, hours: NDArray[np.int64], notes: list[Message]) -> tuple[Hourly, str]:
    """The readings, and the unit that they have in the file."""
    if TENTHS.search(f"{air.column.heading} {air.column.legend}"):
        air = replace(air, values=air.values / 10)
    coded = np.isin(air.values, MISSING_CODES)
    known = air.values[(np.abs(air.values) < 900) & ~coded]
    unit = air.unit or "C"
    if not air.unit and too_hot_for_celsius(known):
        unit = "K" if np.percentile(known, 1) > 170 else "F"
    # 99 °F is a real temperature, but it is trusted only where the file states °F.
    values = air.values if air.unit == "F" else np.where(coded, np.nan, air.values)
    celsius = converted(replace(air, values=values, unit=unit))
    read, label = np.isfinite(celsius), TEMPERATURE_UNIT_LABELS[unit]
    if (
        not read.any()
        or too_hot_for_celsius(celsius[read])
        or not (air.unit or _is_a_climate(celsius[read], hours[read]))
    ):
        message = Message(
            '"{name}" cannot be read as air temperatures in {unit}. Put the right unit in its '
            "heading: °C, °F or K.",
            name=air.name,
            unit=label,
        )
        raise InputError(message)
    celsius[celsius > AIR_RANGE_C[1]] = np.nan
    if not air.unit:
        notes.append(
            Message('"{name}" states no unit. It is read as {unit}.', name=air.name, unit=label)
        )
    if _is_not_air(air):
        notes.append(Message('"{name}" is used as the outdoor temperature.', name=air.name))
    return celsius, unit


def _is_serial_date(column: Column) -> bool:
    """Whether it counts days as a spreadsheet does, from 1950 to 2100."""
    days = numbers_in(column.sample)
    return not time_unit(column) and bool(((days > 18_000) & (days < 73_000)).mean() > 0.9)


def _calendar_hours(times: Times) -> NDArray[np.int64]:
    if times.epoch is None:
        raise InputError(Message("The times have no dates."))
    moments = np.datetime64(times.epoch, "h") + (times.seconds // 3600).astype("timedelta64[h]")
    years = moments.astype("datetime64[Y]")
    hours = (moments - years).astype(np.int64)
    common_year = (years + 1).astype("datetime64[h]") - years < np.timedelta64(HOURS, "h")
    hours += 24 * (common_year & (hours >= 59 * 24))
    # A typical year is made of months from different years.
    if len(np.unique(hours)) > 0.98 * len(np.unique(moments)):
        return np.asarray(hours)
    since_first = (years - years.min()).astype(np.int64)
    if since_first.max() >= MOST_YEARS:
        raise InputError(Message("The dates span more than {limit} years.", limit=MOST_YEARS))
    return np.asarray(hours + HOURS * since_first)


def _step_h(hours: NDArray[np.int64]) -> int:
    steps = np.diff(np.unique(hours))
    step_h = int(np.median(steps)) if len(steps) else 1
    if step_h > LONGEST_STEP_H:
        message = Message(
            "The readings are {step} apart, which hides the cold of the night. "
            "Use a step of {longest} or less.",
            step=HOUR(step_h),
            longest=HOUR(LONGEST_STEP_H),
        )
        raise InputError(message)
    return step_h


def _observations(table: Table) -> Observations:
    timed, winds = time_columns(table, None), wind_columns(table)
    serial = timed.is_elapsed and _is_serial_date(timed.time[0])
    readings = read_series(table, timed, time_axis(table, timed, "d" if serial else None), winds)
    times, notes = readings.times, list(readings.notes)
    if serial:
        times = Times(times.seconds.round(-1), times.reading, _SPREADSHEET_EPOCH)
    hours = _calendar_hours(times)
    _step_h(hours)  # daily values are refused as such, whatever their columns
    others = [each for each in readings.series if each.column not in winds]
    air, unit = _celsius(_air(others, times, notes), hours, notes)
    measured = [each for each in readings.series if each.column in winds]
    wind = wind_speeds(measured, table, unit, notes) if measured else None
    if wind is None:
        wind = np.full(len(air), np.nan)
    step_h = _step_h(hours[np.isfinite(air)])
    if step_h > 1:
        text = Message(
            "The readings are {step} apart, and may miss the coldest hours.", step=HOUR(step_h)
        )
        notes.append(text)
    order = np.argsort(hours, kind="stable")
    return Observations(hours[order], air[order], wind[order], step_h, tuple(notes))


def read_observations(content: bytes) -> Observations:
    try:
        return _observations(isd.decoded(read_table(content)))
    except Ambiguity as question:
        # A weather file is opened without options, so the file itself must answer.
        remedy = Message("Write the times as 2025-01-31 18:00, in one column.")
        if question.option == "sheet":
            remedy = Message("Save that sheet alone.")
        raise InputError(
            Message("{question} {remedy}", question=question.question, remedy=remedy)
        ) from None
