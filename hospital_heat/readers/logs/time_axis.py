"""A log's time axis: which columns hold it, and the seconds that they mean."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ..ambiguity import Ambiguity
from ..tables.cells import numbers_in
from ..tables.headings import FIXED_ZONE
from ..tables.stamps import DAY_FIRST, MONTH_FIRST, YEAR_FIRST, read_clock, read_date
from ..tables.table import Block, Column, Table
from .time_columns import TimeColumns, time_unit

DAY_S = 86_400
SECONDS_IN = {"ms": 1e-3, "s": 1, "min": 60, "h": 3600, "d": DAY_S}
TIME_UNIT_LABELS = {
    "ms": Message("milliseconds"),
    "s": Message("seconds"),
    "min": Message("minutes"),
    "h": Message("hours"),
    "d": Message("days"),
}
DATE_ORDER_LABELS = {
    DAY_FIRST: Message("day, month, year"),
    MONTH_FIRST: Message("month, day, year"),
    YEAR_FIRST: Message("year, month, day"),
}
_UNIX_YEARS_2001_TO_2096 = (1e9, 4e9)
_LONGEST_S = 1e13


@dataclass(frozen=True, eq=False)
class Times:
    seconds: Floats
    reading: Message
    """How the column was understood."""
    epoch: datetime | None = None
    """The moment of second 0, where the file tells it."""
    wall_clock: bool = False
    """Whether they follow a local clock, which may have been changed."""
    notes: tuple[Message, ...] = ()


class ElapsedColumn:
    """Plain numbers in some unit of time."""

    def __init__(self, column: Column, thousands: str, unit: str | None) -> None:
        self.column, self.thousands, self.unit = column, thousands, unit or time_unit(column)

    def read(self, block: Block) -> Floats:
        values = numbers_in(block.columns[self.column.place], self.thousands)
        return np.where(np.abs(values) < _LONGEST_S, values, np.nan)[:, None]

    def times(self, fields: Floats) -> Times:
        values = fields[:, 0]
        low, high = _UNIX_YEARS_2001_TO_2096
        for unit in (self.unit,) if self.unit else ("s", "ms"):
            seconds = values * SECONDS_IN[unit]
            if low < seconds.min() and seconds.max() < high:
                return Times(seconds, Message("Unix time, UTC"), datetime(1970, 1, 1))
        if self.unit is None:
            question = Message('In what unit is the time in "{name}"?', name=self.column.name)
            raise Ambiguity(question, "time_unit", TIME_UNIT_LABELS)
        return Times(values * SECONDS_IN[self.unit], TIME_UNIT_LABELS[self.unit])


class StampColumns:
    """Clock times, dates, or both. Dates are kept as text until all of them can be compared."""

    def __init__(self, timed: TimeColumns, unit: str | None, order: str | None) -> None:
        self.timed, self.order = timed, order
        self.unit = unit or time_unit(timed.time[0])
        self.dated = timed.columns[0].kind != "clock"
        self.dates: dict[str, int] = {}

    def _fields(self, day: str, clock_text: str) -> tuple[float, float, float, float]:
        """The date's number in `dates`, then the fields of a `Clock`."""
        clock = read_clock(clock_text or ("0:00:00" if self.dated else ""))
        if clock is None or not (read_date(day) if self.dated else not day):
            return math.nan, 0, 0, 0
        return self.dates.setdefault(day, len(self.dates)), *clock

    def read(self, block: Block) -> Floats:
        return np.array([self._fields(*texts) for texts in self.timed.texts(block)], dtype=float)

    def times(self, fields: Floats) -> Times:
        days, clocks, zones, two_fields = fields.T
        wall_clock = bool(np.isnan(zones).all()) and not FIXED_ZONE.search(self.timed.name)
        zones = np.nan_to_num(zones)
        shifted = clocks - (zones - zones[0])
        if self.dated:
            times = self._dated(days.astype(int), shifted)
        else:
            times = self._undated(shifted, bool(two_fields.all()))
            if clocks[0] == 0 or clocks.max() > DAY_S or (two_fields.all() and self.unit == "min"):
                return times  # a stopwatch
        return _over_noon_and_midnight(replace(times, wall_clock=wall_clock), clocks)

    def _undated(self, clocks: Floats, two_fields: bool) -> Times:
        unit = self.unit if self.unit in ("min", "h") else None
        if two_fields and unit is None and (clocks[0] < 3600 or clocks.max() > DAY_S):
            labels = {"min": Message("minutes:seconds"), "h": Message("hours:minutes")}
            question = Message('In what unit is the time in "{name}"?', name=self.timed.name)
            raise Ambiguity(question, "time_unit", labels)
        if two_fields and unit == "min":
            return Times(clocks / 60, Message("minutes:seconds"))
        if clocks.max() <= DAY_S:
            clocks = np.unwrap(clocks, period=DAY_S)  # past midnight
        reading = Message("hours:minutes") if two_fields else Message("hours:minutes:seconds")
        return Times(clocks, reading)

    def _dated(self, days: NDArray[np.int_], clocks: Floats) -> Times:
        texts = list(self.dates)
        used, days = np.unique(days, return_inverse=True)
        dates = [read_date(texts[index]) for index in used]
        orders = {
            order: np.array([date[order].toordinal() - 1 for date in dates])[days] * DAY_S + clocks
            for order in ([self.order] if self.order else DATE_ORDER_LABELS)
            if all(order in date for date in dates)
        }
        if not orders:
            order = self.order or next(iter(dates[0]))
            raise InputError(
                Message(
                    'The date "{date}" cannot be read as {order}.',
                    date=next(texts[i] for i in used if order not in read_date(texts[i])),
                    order=DATE_ORDER_LABELS[order],
                )
            )
        orders = _likely(orders)
        if len(orders) > 1 and "-" not in texts[used[0]]:
            orders.pop(YEAR_FIRST, None)  # a short year stands first only between dashes
        (order, seconds), *others = orders.items()
        if not others:
            return Times(seconds, DATE_ORDER_LABELS[order], datetime.min)
        if all(np.array_equal(seconds, other) for _, other in others):
            return Times(seconds, Message("date and time"), datetime.min)
        if all(np.ptp(seconds - other) < 1e-3 for _, other in others):
            return Times(
                seconds,
                Message("dates whose order is unclear, which does not affect the intervals"),
            )
        question = Message('In what order is the date "{date}" written?', date=texts[used[0]])
        raise Ambiguity(question, "date_order", {name: DATE_ORDER_LABELS[name] for name in orders})


def time_axis(
    table: Table, timed: TimeColumns, unit: str | None = None, order: str | None = None
) -> ElapsedColumn | StampColumns:
    if timed.is_elapsed:
        return ElapsedColumn(timed.time[0], table.thousands, unit)
    return StampColumns(timed, unit, order)


def _over_noon_and_midnight(times: Times, clocks: Floats) -> Times:
    """Mends the leaps of a 12-hour clock whose marks are missing, or in an unknown language."""
    hours, steps, half_day = clocks // 3600, np.diff(times.seconds), DAY_S / 2
    if len(steps) < 3 or hours.min() < 1 or hours.max() > 12:
        return times
    leaps = half_day * np.round(steps / half_day)
    usual = np.quantile(np.abs(steps - leaps), 0.9)
    at_twelve = (hours[:-1] == 12) != (hours[1:] == 12)
    leaps *= at_twelve & (np.abs(steps - leaps) <= min(3 * usual, 3600)) & (np.abs(leaps) <= DAY_S)
    if not leaps.any():
        return times
    note = Message("The times are read as a 12-hour clock without AM and PM.")
    return Times(times.seconds - np.r_[0, leaps.cumsum()], times.reading, notes=(note,))


def _likely(orders: dict[str, Floats]) -> dict[str, Floats]:
    """The date orders in which time runs one way, and midnight brings no leap of a month."""
    steps = {order: np.diff(seconds) for order, seconds in orders.items()}
    steady = [order for order, s in steps.items() if (s >= 0).all() or (s <= 0).all()]
    longest = {order: np.abs(steps[order]).max(initial=0) for order in steady or orders}
    unbroken = [order for order, step in longest.items() if step < DAY_S]
    return {order: orders[order] for order in unbroken or longest}


def moment(times: Times, seconds: float) -> datetime | None:
    return times.epoch and times.epoch + timedelta(seconds=round(seconds, 3))
