"""Temperature logs, as loggers export them and as people type them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from ...files import FilePath, read_bytes
from ...language import Joined, Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ...units import MINUTE, SECOND
from ..ambiguity import Ambiguity, choose, naming
from ..tables import headings
from ..tables.quantities import quantity
from ..tables.table import read_table
from .channels import TEMPERATURE_UNIT_LABELS, Channel, Power, channels_of, powers_of
from .clock_changes import check_no_shuffled_hour, clock_jumps
from .series import Readings, no_temperatures, read_series
from .time_axis import DATE_ORDER_LABELS, TIME_UNIT_LABELS, moment, time_axis
from .time_columns import time_columns

_MOST_CLOCK_NOTES = 5
LIMIT_MB = 100


@dataclass(frozen=True)
class LogOptions:
    """Answers to what a file leaves open. `Ambiguity.option` names one of these fields."""

    time_column: str | None = None
    time_unit: str | None = None
    date_order: str | None = None
    temperature_unit: str | None = None
    sheet: str | None = None
    encoding: str | None = None


@dataclass(frozen=True, eq=False)
class Log:
    elapsed_s: Floats
    """From the first reading; never falling."""
    channels: tuple[Channel, ...]
    powers: tuple[Power, ...]
    start: datetime | None
    """By the logger's clock; None where the file has no dates, or their order is unclear."""
    time_name: str
    time_reading: Message
    source: str
    """The encoding, or the name of the sheet."""
    first_line: int
    skipped_rows: int
    """Events, notes and other rows without a time and a temperature."""
    other_columns: tuple[str, ...]
    """Columns of numbers that were not taken for temperatures, and probes that gave no reading."""
    notes: tuple[Message, ...] = ()
    """On changes of the clock, and on totals and other tables that were left out."""

    def channel(self, name: str | None = None) -> Channel:
        """By name, part of a name, or number from 1. Without one, the only one that is not air."""
        channels = self.channels
        if name is None:
            bodies = [each for each in channels if not headings.AMBIENT.search(each.name)]
            channels = tuple(bodies) if len(bodies) == 1 and not bodies[0].doubtful else channels
        question = Message("Which column holds the temperature?")
        channel = channels[choose([each.name for each in channels], name, "column", question)]
        if not channel.unit:
            raise channel.unit_question
        return channel

    def describe(self) -> Iterator[Message]:
        """What was understood, a sentence at a time, for a preview."""
        yield Message(
            "Values start at line {line} ({source}).", line=self.first_line, source=self.source
        )
        yield Message(
            'Time is "{name}", read as {how}.', name=self.time_name, how=self.time_reading
        )
        if self.start:
            yield Message("The log starts at {time}.", time=self.start.isoformat(" ", "seconds"))
        if len(self.elapsed_s) > 1:
            yield Message(
                "It lasts {duration}, with a usual step of {step}.",
                duration=MINUTE(float(self.elapsed_s[-1]) / 60),
                step=SECOND(float(np.median(np.diff(self.elapsed_s)))),
            )
        yield from self.notes
        for channel in self.channels:
            yield from channel.describe()
        yield from (power.describe() for power in self.powers)
        if self.other_columns:
            yield Message(
                "Not read as temperatures: {names}.", names=Joined(self.other_columns, "; ")
            )
        if self.skipped_rows:
            yield Message("Rows without a reading, skipped: {count}.", count=self.skipped_rows)


def read_log(path: FilePath, options: LogOptions | None = None) -> Log:
    """Raises `Ambiguity` where the user must choose, and `InputError` for any other fault."""
    with naming(path):
        return parse_log(read_bytes(path, LIMIT_MB), options)


def parse_log(content: bytes, options: LogOptions | None = None) -> Log:
    options = options or LogOptions()
    _check(options)
    table = read_table(content, options.encoding, options.sheet)
    timed = time_columns(table, options.time_column)
    axis = time_axis(table, timed, options.time_unit, options.date_order)
    readings = read_series(table, timed, axis)
    found = channels_of(readings.series, options.temperature_unit)
    channels = _numbered(list(found.values()))
    if not channels:
        raise no_temperatures()
    if not any(channel.unit for channel in channels):
        raise channels[0].unit_question
    order, seconds, notes = _in_order(readings, channels)
    powers = powers_of(readings.series, order)
    read = {*timed.columns, *readings.sensors.columns, *(each.column for each in readings.series)}
    unused = [
        (s.column.place, s.name) for s in readings.series if s not in found and s not in powers
    ]
    unused += [
        (column.place, column.name)
        for column in table.columns
        if column not in read and column.kind == "number"
        if quantity(column.heading) or not column.is_counter
    ]
    return Log(
        elapsed_s=np.round(seconds - seconds[0], 4),
        channels=tuple(replace(each, celsius=each.celsius[order]) for each in channels),
        powers=tuple(powers.values()),
        start=moment(readings.times, float(seconds[0])),
        time_name=timed.name,
        time_reading=readings.times.reading,
        source=table.source,
        first_line=table.first_line,
        skipped_rows=readings.skipped_rows,
        other_columns=tuple(name for _, name in sorted(unused)),
        notes=(*readings.notes, *readings.times.notes, *notes[:_MOST_CLOCK_NOTES]),
    )


def _check(options: LogOptions) -> None:
    choices: dict[str, Mapping[str, object]] = {
        "time_unit": TIME_UNIT_LABELS,
        "date_order": DATE_ORDER_LABELS,
        "temperature_unit": TEMPERATURE_UNIT_LABELS,
    }
    for option, allowed in choices.items():
        if (value := getattr(options, option)) not in (None, *allowed):
            raise Ambiguity(Message('"{value}" is not allowed.', value=value), option, allowed)


def _numbered(channels: list[Channel]) -> list[Channel]:
    """Columns of one name, told apart by their number."""
    counts = Counter(channel.name for channel in channels)
    return [
        replace(channel, name=f"{channel.name} [{number}]") if counts[channel.name] > 1 else channel
        for number, channel in enumerate(channels, 1)
    ]


def _in_order(
    readings: Readings, channels: list[Channel]
) -> tuple[NDArray[np.int_], Floats, list[Message]]:
    """The rows from the first temperature to the last, their true times, and notes on the clock."""
    times, lines = readings.times, readings.lines
    seconds = times.seconds.copy()
    has_reading = np.any([np.isfinite(each.celsius) for each in channels], axis=0)
    notes: list[Message] = []
    changes: dict[float, int] = {}
    unchanged = []
    for number in range(len(readings.sensors.names)):
        rows = np.flatnonzero(readings.sensors.of_row == number)
        steps = np.diff(seconds[rows])
        rows = rows if (steps > 0).sum() >= (steps < 0).sum() else rows[::-1]
        own = [each.celsius[rows] for each in channels if each.unit] if times.wall_clock else []
        jumps = list(clock_jumps(times, seconds[rows], own)) if own else []
        if jumps and not changes:
            notes = [jump.note(int(lines[rows[jump.row]])) for jump in jumps if jump.seconds]
            notes += [jump.note(int(lines[rows[jump.row]])) for jump in jumps if not jump.seconds]
            changes = {seconds[rows[jump.row - 1]]: jump.seconds for jump in jumps if jump.seconds}
        for jump in jumps:
            seconds[rows[jump.row :]] -= jump.seconds
        if not any(jump.seconds for jump in jumps):
            unchanged.append(rows)
        if len(read := np.flatnonzero(has_reading[rows])):
            rows = rows[read[0] : read[-1] + 1]
            _check_forward(seconds[rows], lines[rows])
            if times.wall_clock:
                check_no_shuffled_hour(times, seconds[rows], lines[rows])
    # A sensor that is read seldom, or starts late, shows no jump of its own.
    for rows in unchanged:
        for last_before, change in changes.items():
            after = times.seconds[rows] > last_before + max(change, 0) / 2
            seconds[rows[after]] -= change
    order = np.arange(len(seconds))[:: 1 if seconds[-1] >= seconds[0] else -1]
    order = order[np.argsort(seconds[order], kind="stable")]
    first, last = np.flatnonzero(has_reading[order])[[0, -1]]
    order = order[first : last + 1]
    return order, seconds[order], notes


def _check_forward(seconds: Floats, lines: NDArray[np.int_]) -> None:
    for row in np.flatnonzero(np.diff(seconds) < 0)[:1]:
        raise InputError(
            Message(
                "Time runs backward at line {line}. Correct it, or keep one run in a file.",
                line=int(max(lines[row : row + 2])),
            )
        )
