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
from ...units import CELSIUS, MINUTE, SECOND, WATT
from ..ambiguity import Ambiguity, choose, naming
from ..tables import headings
from ..tables.cells import numbers_in
from ..tables.table import Column, Table, read_table
from . import sensors as log_sensors
from .sensors import TEMPERATURE_UNIT_LABELS
from .time_axis import (
    DATE_ORDER_LABELS,
    TIME_UNIT_LABELS,
    ElapsedColumn,
    StampColumns,
    moment,
    time_columns,
)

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
class Channel:
    name: str
    celsius: Floats
    """One value for each of the log's times; NaN where there is no reading."""
    unit: str
    """The unit in the file: C, F or K."""
    unit_assumed: bool
    error_values: int

    @property
    def samples(self) -> int:
        return int(np.isfinite(self.celsius).sum())

    def describe(self) -> Iterator[Message]:
        readings = self.celsius[np.isfinite(self.celsius)]
        yield Message(
            '"{name}", read as {unit}: from {first} to {last}. Readings: {count}.',
            name=self.name,
            unit=TEMPERATURE_UNIT_LABELS[self.unit],
            first=CELSIUS(float(readings[0])),
            last=CELSIUS(float(readings[-1])),
            count=len(readings),
        )
        if self.unit_assumed:
            yield Message('"{name}" states no unit; °C is assumed.', name=self.name)
        if self.error_values:
            yield Message(
                'Error values left out of "{name}": {count}.',
                name=self.name,
                count=self.error_values,
            )


@dataclass(frozen=True, eq=False)
class Power:
    name: str
    watts: Floats
    """One value for each of the log's times; NaN where there is no reading."""


@dataclass(frozen=True, eq=False)
class Log:
    elapsed_s: Floats
    """From the first reading; never falling."""
    channels: tuple[Channel, ...]
    powers: tuple[Power, ...]
    """Columns that state W or kW."""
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

    def channel(self, name: str | None = None) -> Channel:
        """By name, part of a name, or number from 1. Without one, the only one that is not air."""
        channels = self.channels
        if name is None:
            bodies = [each for each in channels if not headings.AMBIENT.search(each.name)]
            channels = tuple(bodies) if len(bodies) == 1 else channels
        question = Message("Which column holds the temperature?")
        return channels[choose([each.name for each in channels], name, "column", question)]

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
        for channel in self.channels:
            yield from channel.describe()
        for power in self.powers:
            yield Message(
                '"{name}", read as power: up to {most}.',
                name=power.name,
                most=WATT(float(np.nanmax(power.watts))),
            )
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
    sensor = log_sensors.sensor_column(table)
    columns = log_sensors.temperature_columns(table, [*timed, sensor])
    axis = (
        ElapsedColumn(timed[0], table.thousands, options.time_unit)
        if timed[0].kind == "number"
        else StampColumns(timed, options.time_unit, options.date_order)
    )
    metered = log_sensors.power_columns(table, [*timed, sensor, *columns])
    rows = _read_rows(table, axis, columns, list(metered), sensor)
    found = list(_channels(table, columns, rows, options.temperature_unit))
    channels = _numbered([channel for _, channel in found])
    if not channels:
        raise InputError(Message("No column of temperatures was found."))
    # A row of error values keeps its time, but the log starts and ends with a reading.
    read = np.flatnonzero(np.any([np.isfinite(each.celsius) for each in channels], axis=0))
    span = slice(read[0], read[-1] + 1)
    times = axis.times(rows.time_fields[span])
    forward = _direction(times.seconds, rows.lines[span])
    seconds = times.seconds[::forward]
    powers = {
        column: Power(column.name, factor * values[span][::forward])
        for (column, factor), values in zip(
            metered.items(), rows.values.T[len(columns) :], strict=True
        )
        if np.isfinite(values[span]).any()
    }
    used = (*timed, sensor, *powers, *(column for column, _ in found))
    return Log(
        elapsed_s=np.round(seconds - seconds[0], 4),
        channels=tuple(replace(each, celsius=each.celsius[span][::forward]) for each in channels),
        powers=tuple(powers.values()),
        start=moment(times, float(seconds[0])),
        time_name=" + ".join(column.name for column in timed),
        time_reading=times.reading,
        source=table.source,
        first_line=table.first_line,
        skipped_rows=rows.skipped,
        other_columns=tuple(
            column.name
            for column in table.columns
            if column not in used
            and (column in columns or (column.kind == "number" and not column.is_counter))
        ),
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


@dataclass(frozen=True, eq=False)
class _Rows:
    """The rows that have a time, and something in a column that is read."""

    lines: NDArray[np.int_]
    time_fields: Floats
    values: Floats
    filled: NDArray[np.bool_]
    sensors: NDArray[np.int_]
    sensor_names: list[str]
    skipped: int


def _read_rows(
    table: Table,
    axis: ElapsedColumn | StampColumns,
    temperatures: list[Column],
    powers: list[Column],
    sensor: Column | None,
) -> _Rows:
    columns, parts, skipped = [*temperatures, *powers], [], 0
    # A temperature has no thousands, so 21,125 is a decimal there whatever the other columns show.
    marks = [""] * len(temperatures) + [table.thousands] * len(powers)
    names = dict.fromkeys(filter(None, sensor.sample)) if sensor else {"": None}
    numbers = {name: number for number, name in enumerate(names)}
    for block in table.blocks():
        shape = (len(columns), len(block.lines))
        cells = [block.columns[column.place] for column in columns]
        values = np.array(list(map(numbers_in, cells, marks))).reshape(shape).T
        filled = np.isfinite(values)
        for row, place in np.argwhere(~filled).tolist():
            filled[row, place] = bool(cells[place][row].strip())
        sensors = np.zeros(len(block.lines), int)
        if sensor:
            sensors[:] = [numbers.get(cell.strip(), -1) for cell in block.columns[sensor.place]]
        fields = axis.read(block)
        kept = np.isfinite(fields[:, 0]) & filled.any(axis=1) & (sensors >= 0)
        skipped += int((~kept).sum())
        parts.append([a[kept] for a in (np.array(block.lines), fields, values, filled, sensors)])
    lines, fields, values, filled, sensors = map(np.concatenate, zip(*parts, strict=True))
    return _Rows(lines, fields, values, filled, sensors, list(names), skipped)


def _channels(
    table: Table, columns: list[Column], rows: _Rows, given_unit: str | None
) -> Iterator[tuple[Column, Channel]]:
    for place, column in enumerate(columns):
        unit = given_unit or log_sensors.stated_unit(table, column)
        if unit is None:
            log_sensors.check_could_be_celsius(column.name, rows.values[:, place])
        for number, sensor in enumerate(rows.sensor_names):
            own = rows.sensors == number
            celsius = np.full(len(own), np.nan)
            celsius[own] = log_sensors.in_celsius(rows.values[own, place], unit or "C")
            errors = int((rows.filled[:, place] & own & np.isnan(celsius)).sum())
            name = f"{sensor.rstrip(':')} {column.name * (len(columns) > 1 or not sensor)}".strip()
            if np.isfinite(celsius).any():
                yield column, Channel(name, celsius, unit or "C", unit is None, errors)


def _numbered(channels: list[Channel]) -> list[Channel]:
    """Columns of one name, told apart by their number."""
    counts = Counter(channel.name for channel in channels)
    return [
        replace(channel, name=f"{channel.name} [{number}]") if counts[channel.name] > 1 else channel
        for number, channel in enumerate(channels, 1)
    ]


def _direction(seconds: Floats, lines: NDArray[np.int_]) -> int:
    """1, or -1 where the newest reading stands first."""
    steps = np.diff(seconds)
    direction = 1 if (steps > 0).sum() >= (steps < 0).sum() else -1
    if (backward := np.flatnonzero(steps * direction < 0)).size:
        raise InputError(
            Message(
                "Time runs backward at line {line}. Correct it, or keep one run in a file.",
                line=int(lines[backward[0] + 1]),
            )
        )
    return direction
