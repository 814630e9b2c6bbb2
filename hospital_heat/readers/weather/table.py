"""Weather as a table of times and temperatures, as stations and web services export it."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from ...language import Joined, Message
from ...problems import InputError
from ...units import HOUR
from ..ambiguity import Ambiguity
from ..logs.channels import TEMPERATURE_UNIT_LABELS, converted, in_celsius
from ..logs.series import Series, no_temperatures, read_series
from ..logs.time_axis import Times, time_axis
from ..logs.time_columns import time_columns, time_unit
from ..tables.cells import numbers_in
from ..tables.headings import unit_named, words
from ..tables.quantities import OTHER, TEMPERATURE
from ..tables.table import Column, Table, read_table
from .calendar import AIR_RANGE_C, HOURS, MOST_YEARS, WIND_RANGE_M_S, Hourly, too_hot_for_celsius

LONGEST_STEP_H = 6
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_MISSING_CODES = (99.0, 99.9, 999.0, 999.9)
_NOT_THE_AIR = words(
    r"soil\w*|ground|road|surface|skin|sea|water|in(?:side|doors?|t)?|room|t?min\w*|t?max\w*"
    r"|t[nxg]|\w*daily\w*|\w*monthly\w*|flags?|source|uncert\w*|quality|q[cn]"
    r"|\w*boden\w*|почв\w+|ґрунт\w*"
)
_THE_AIR = words(r"\w*dry.?bulb\w*|air|out(?:side|doors?)?|ext\w*|t?2 ?m|luft\w*|возд\w+|повітр\w+")
_WIND = words(r"wind\w*|wspd|ws|ff|vent|ветер|ветра|вітер|вітру")
_NOT_THE_SPEED = words(r"\w*gust\w*|max\w*|dir\w*|rafales?|пор[иы]в\w*")
_WIND_UNITS = {
    "m/s": words(r"m ?[/_] ?s|mps|м/с"),
    "km/h": words(r"km ?[/_]? ?h|kph|км/(?:ч|год)"),
    "mph": words(r"mph|mp/h"),
    "kn": words(r"kn|kts?|knots?"),
}
_M_S_IN = {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704, "kn": 1852 / 3600}


@dataclass(frozen=True, eq=False)
class Observations:
    hours: NDArray[np.int64]
    """Of each reading, oldest first, counted from 1 January in years of 366 days."""
    air_c: Hourly
    wind_m_s: Hourly
    step_h: int
    notes: tuple[Message, ...]


def _air(series: list[Series]) -> Series:
    series = [each for each in series if each.quantity != OTHER and np.isfinite(each.values).any()]
    for narrower in (
        [each for each in series if each.quantity == TEMPERATURE],
        [each for each in series if not _NOT_THE_AIR.search(each.name)],
        [each for each in series if _THE_AIR.search(each.name)],
    ):
        series = [each for each in series if each in narrower] or series
    if not series:
        raise no_temperatures()
    if len(series) > 1:
        message = Message(
            'Several columns may hold the outdoor air: {names}. Head one of them "Dry bulb", '
            "or delete the others.",
            names=Joined(tuple(each.name for each in series[:8]), "; "),
        )
        raise InputError(message)
    return series[0]


def _celsius(air: Series) -> tuple[Hourly, list[Message]]:
    numbers = np.where(np.isin(air.values, _MISSING_CODES), np.nan, air.values)
    known = numbers[np.abs(numbers) < 900]
    unit = air.unit or "C"
    if not air.unit and too_hot_for_celsius(known):
        unit = "K" if np.percentile(known, 1) > 170 else "F"
    celsius = converted(air) if air.unit else in_celsius(numbers, unit)
    coded = np.isnan(numbers) & (unit != "F" or not air.unit)
    if too_hot_for_celsius(celsius[np.isfinite(celsius) & ~coded]) or np.isnan(celsius).all():
        message = Message(
            '"{name}" does not read as air temperatures in {unit}. Put the right unit in its '
            "heading: °C, °F or K.",
            name=air.name,
            unit=TEMPERATURE_UNIT_LABELS[unit],
        )
        raise InputError(message)
    celsius[celsius > AIR_RANGE_C[1]] = np.nan
    assumed = Message(
        '"{name}" states no unit. It is read as {unit}.',
        name=air.name,
        unit=TEMPERATURE_UNIT_LABELS[unit],
    )
    notes = [] if air.unit else [assumed]
    if _NOT_THE_AIR.search(air.name):
        notes.append(Message('"{name}" is taken for the outdoor air.', name=air.name))
    return celsius, notes


def _wind_column(table: Table) -> tuple[Column | None, float]:
    """The first that states its unit, and the metres a second in that unit."""
    for column in table.columns:
        named = _WIND.search(column.heading) and not _NOT_THE_SPEED.search(column.heading)
        if named and (unit := unit_named(column.heading, _WIND_UNITS)):
            return column, _M_S_IN[unit]
    return None, 0.0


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


def _observations(table: Table) -> Observations:
    timed = time_columns(table, None)
    wind_column, wind_factor = _wind_column(table)
    serial = timed.is_elapsed and _is_serial_date(timed.time[0])
    axis = time_axis(table, timed, "d" if serial else None)
    readings = read_series(table, timed, axis, [wind_column] if wind_column else [])
    times = readings.times
    if serial:
        times = Times(times.seconds.round(-1), times.reading, _SPREADSHEET_EPOCH)
    air, notes = _celsius(_air(readings.series))
    winds = [each.values for each in readings.series if each.column is wind_column]
    wind = np.fmax.reduce(winds) if winds else np.full(len(air), np.nan)
    wind = np.where(np.isin(wind, _MISSING_CODES), np.nan, wind * wind_factor)
    wind[(wind < WIND_RANGE_M_S[0]) | (wind > WIND_RANGE_M_S[1])] = np.nan
    hours = _calendar_hours(times)
    steps = np.diff(np.unique(hours[np.isfinite(air)]))
    step_h = int(np.median(steps)) if len(steps) else 1
    if step_h > LONGEST_STEP_H:
        message = Message(
            "The readings are {step} apart, which hides the cold of the night. "
            "Use a step of {longest} or less.",
            step=HOUR(step_h),
            longest=HOUR(LONGEST_STEP_H),
        )
        raise InputError(message)
    if step_h > 1:
        text = Message(
            "The readings are {step} apart, and may miss the coldest hours.", step=HOUR(step_h)
        )
        notes.append(text)
    order = np.argsort(hours, kind="stable")
    return Observations(hours[order], air[order], wind[order], step_h, tuple(notes))


def read_observations(content: bytes) -> Observations:
    try:
        return _observations(read_table(content))
    except Ambiguity as question:
        # A weather file is opened without options, so the file itself must answer.
        remedy = Message("Write the times as 2025-01-31 18:00, in one column.")
        if question.option == "sheet":
            remedy = Message("Save that sheet alone.")
        raise InputError(
            Message("{question} {remedy}", question=question.question, remedy=remedy)
        ) from None
