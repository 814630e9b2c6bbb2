"""A table's readings as series over one time axis: one for each column and sensor."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ..tables import headings
from ..tables.cells import numbers_in, unit_in
from ..tables.quantities import (
    OTHER,
    TEMPERATURE,
    is_power_without_unit,
    is_unit,
    quantity,
    temperature_unit,
    unit_in_preamble,
)
from ..tables.table import Block, Column, Table
from .sensors import Labels, Sensors, find_sensors, label_columns
from .time_axis import ElapsedColumn, StampColumns, Times
from .time_columns import TimeColumns, date_parts, is_elapsed

WATTS_IN = {"W": 1.0, "kW": 1e3}
ROW_UNITS = ("", "C", "F", "K", "W", "kW", OTHER)
SMALL_FILE_CELLS = 2_000_000
"""A file may hold this many cells, and one more for each of its bytes."""


@dataclass(frozen=True, eq=False)
class Series:
    column: Column
    name: str
    values: Floats
    """The file's numbers, one for each row; NaN in the rows of other sensors."""
    filled: int
    """How many of its cells hold anything."""
    quantity: str
    unit: str
    """One of `ROW_UNITS`."""
    row_units: NDArray[np.int8]
    """Places in `ROW_UNITS`, for rows that state their own."""


@dataclass(frozen=True, eq=False)
class Readings:
    """In the order of the file."""

    lines: NDArray[np.int_]
    times: Times
    sensors: Sensors
    series: list[Series]
    skipped_rows: int
    notes: tuple[Message, ...]
    """On totals and other tables that were left out."""


@lru_cache(maxsize=1024)
def _unit_number(text: str) -> int:
    if text.strip("°º- ") in ("", "deg", "degrees"):
        return 0
    unit = temperature_unit(text) or headings.unit_named(text, headings.POWER_UNITS)
    return ROW_UNITS.index(unit or OTHER)


def _heading_unit(column: Column) -> str:
    stated = ROW_UNITS[_unit_number(column.unit)] or _text_unit(column.heading)
    return stated or _text_unit(column.legend)


def _text_unit(text: str) -> str:
    if quantity(text) == TEMPERATURE:
        return temperature_unit(text) or ""
    return headings.unit_named(text, headings.POWER_UNITS) or ""


def _holds_units(column: Column) -> bool:
    """Lone letters are flags or names, unless they are headed as units or end every reading."""
    if column.kind not in ("text", ""):
        return False
    cells = [cell for cell in column.sample if cell]
    letters = {cell for cell in cells if len(cell) == 1 and cell.isalpha()}
    if headings.UNIT.search(column.heading):
        return not cells or any(
            is_unit(cell) and cell not in letters - {*"CFKWСК"} for cell in cells
        )
    if letters == set(cells):
        return not column.heading and len(letters) == 1 and letters < {*"CFKW"}
    return sum(map(is_unit, cells)) > 0.9 * len(cells)


def _unit_columns(units: Sequence[Column], values: Sequence[Column]) -> dict[Column, Column]:
    """Each column of values with its column of units, which all stand on one side."""
    if len(units) == len(values) == 1:
        return {values[0]: units[0]}
    at = {column.place: column for column in values}
    side = -1 if units and units[0].place - 1 in at else 1
    return {at[unit.place + side]: unit for unit in units if unit.place + side in at}


def _holds_values(column: Column) -> bool:
    if quantity(column.description) == TEMPERATURE:
        return not (is_elapsed(column) and column.rises and "temp" not in column.heading.lower())
    return column.kind == "number" and not (
        headings.SERIAL.search(column.heading) or is_elapsed(column) or column.is_counter
    )


def _is_read(column: Column) -> bool:
    """Whether it may hold a temperature or a power."""
    power = (
        _heading_unit(column) in WATTS_IN or ROW_UNITS[_unit_number(column.cell_unit)] in WATTS_IN
    )
    power = power or is_power_without_unit(column.heading)
    return power or (quantity(column.heading) != OTHER and _heading_unit(column) != OTHER)


def _row_units(block: Block, column: Column, beside: Column | None) -> NDArray[np.int8]:
    if not (beside or column.cell_unit):
        return np.zeros(len(block.lines), np.int8)
    cells = block.columns[(beside or column).place]
    units = {cell: cell.strip()[:40] if beside else unit_in(cell) for cell in set(cells)}
    # Under a heading with a unit, one letter after a number is a flag.
    shortest = 2 if _heading_unit(column) in ("C", "F", "K") else 1
    known = {
        cell: _unit_number(unit) if len(unit) >= shortest or not unit.isalpha() else 0
        for cell, unit in units.items()
    }
    return np.array([known[cell] for cell in cells], np.int8)


def _check_size(table: Table, cells: int) -> None:
    if cells > SMALL_FILE_CELLS + table.file_bytes:
        raise InputError(Message("The table is mostly empty cells. Keep only the columns needed."))


def read_series(
    table: Table,
    timed: TimeColumns,
    axis: ElapsedColumn | StampColumns,
    also: Sequence[Column] = (),
) -> Readings:
    """What may be temperatures and powers, and the columns in `also`."""
    units = [column for column in table.columns if _holds_units(column)]
    taken = {*timed.columns, *units, *(() if timed.is_elapsed else filter(None, date_parts(table)))}
    labels = [Labels(column) for column in label_columns(table, taken)]
    numbers = [c for c in table.columns if c in also or (c not in taken and _holds_values(c))]
    beside = {c: unit for c, unit in _unit_columns(units, numbers).items() if not _heading_unit(c)}
    columns = [c for c in numbers if _is_read(c) or c in also or c in beside]
    # A temperature has no thousands, so 21,125 is a decimal there whatever the other columns show.
    marks = [table.thousands * (quantity(c.description) == OTHER) for c in columns]
    parts, count = [], 0
    notes: list[Message] = []
    for block in table.blocks(notes) if columns else ():
        count += len(block.lines)
        _check_size(table, count * len(columns))
        cells = [block.columns[column.place] for column in columns]
        values = np.column_stack(list(map(numbers_in, cells, marks)))
        filled = np.isfinite(values)
        for place in np.flatnonzero(~filled.all(axis=0)).tolist():
            filled[:, place] = [bool(cell.strip()) for cell in cells[place]]
        fields = axis.read(block)
        kept = np.isfinite(fields[:, 0]) & filled.any(axis=1)
        row_units = np.column_stack([_row_units(block, c, beside.get(c)) for c in columns])
        codes = [each.read(block.columns[each.column.place]) for each in labels]
        arrays = (np.array(block.lines), fields, values, filled, row_units, *codes)
        parts.append([array[kept] for array in arrays])
    if not any(np.isfinite(part[2]).any() for part in parts):
        raise no_temperatures()
    lines, fields, values, filled, row_units, *codes = map(np.concatenate, zip(*parts, strict=True))
    del parts
    # A row of error values keeps its time, but the log starts and ends with a number.
    read = np.flatnonzero(np.isfinite(values).any(axis=1))
    span = slice(read[0], read[-1] + 1)
    times = axis.times(fields[span])
    labelled = [(each, code[span]) for each, code in zip(labels, codes, strict=True)]
    numbering = [each.column for each in labels]
    leading = min(
        range(len(columns)),
        key=lambda i: (columns[i] in numbering, quantity(columns[i].description) == OTHER),
    )
    sensors = find_sensors(labelled, times.seconds, values[span, leading])
    if len(sensors.names) > 1:
        _check_size(table, len(sensors.names) * values.size // 4)
    series, several = [], len({*columns} - {*sensors.columns}) > 1
    for place, column in enumerate(columns):
        if column in sensors.columns:
            continue
        whole = Series(
            column,
            column.name,
            values[span, place],
            int(filled[:, place].sum()),
            quantity(column.heading),
            _heading_unit(column),
            row_units[span, place],
        )
        split = _by_sensor(whole, filled[span, place], sensors, several)
        series += [_with_unit(each, table) for each in split]
    return Readings(lines[span], times, sensors, series, count - len(lines), tuple(notes))


def no_temperatures() -> InputError:
    return InputError(Message("No column of temperatures was found."))


def _by_sensor(
    whole: Series, filled: NDArray[np.bool_], sensors: Sensors, several_columns: bool
) -> Iterator[Series]:
    if len(sensors.names) == 1:
        named = not (several_columns or whole.quantity or whole.unit)
        label = sensors.names[0] * named
        yield replace(
            whole, quantity=whole.quantity or quantity(label), unit=whole.unit or _text_unit(label)
        )
        return
    for number, label in enumerate(sensors.names):
        own = sensors.of_row == number
        if (filled & own).any():
            yield replace(
                whole,
                name=f"{label} {whole.name * (several_columns or not label)}".strip(),
                values=np.where(own, whole.values, np.nan),
                filled=int((filled & own).sum()),
                quantity=whole.quantity or quantity(label),
                unit=whole.unit or _text_unit(label),
                row_units=whole.row_units * own,
            )


def _with_unit(series: Series, table: Table) -> Series:
    """With the unit that its rows state, or else its heading, or else the preamble."""
    counts = np.bincount(series.row_units[np.isfinite(series.values)], minlength=len(ROW_UNITS))
    stated = [ROW_UNITS[number] for number in np.argsort(-counts) if number and counts[number]]
    degrees = [unit for unit in stated if unit in "CFK"]
    if stated == [OTHER] and counts[0] > counts[-1]:
        stated = []  # a few readings carry a flag, such as the s of "suspect"
    unit = degrees[0] if degrees else OTHER if len(stated) > 1 else (stated or [series.unit])[0]
    if unit in ("C", "F", "K"):
        return replace(series, unit=unit, quantity=series.quantity or TEMPERATURE)
    if unit or series.quantity == OTHER:
        return replace(series, unit=unit, quantity=OTHER)
    return replace(series, unit=unit_in_preamble(table.preamble) or "")
