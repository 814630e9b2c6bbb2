"""A log's temperature columns: which they are, their unit, and the values that mean a fault."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...language import Message
from ...physics.straight_line import Floats
from ..ambiguity import Ambiguity
from ..tables import headings
from ..tables.cells import unit_in
from ..tables.table import Column, Table
from .time_axis import is_elapsed

TEMPERATURE_UNIT_LABELS = {"C": "°C", "F": "°F", "K": "K"}
POSSIBLE_C = (-90.0, 300.0)
ERROR_CODES = (-99.0, -99.9, -99.99, -127.0, -128.0)
HOTTEST_UNLABELLED = 105.0
"""Hotter than an open liquid gets, so the column may not be in °C."""
_POWER_ON_C = 85.0
_MOST_SENSORS = 16


def is_named_temperature(column: Column) -> bool:
    return bool(
        headings.TEMPERATURE.search(column.heading) or headings.temperature_unit(column.description)
    )


def sensor_column(table: Table) -> Column | None:
    """The column that says whose reading each row is, where sensors take turns."""
    for column in table.columns:
        named = headings.SENSOR.search(column.heading) and not is_named_temperature(column)
        whole = column.kind == "number" and all(cell.isdigit() for cell in column.sample if cell)
        if column.kind == "text" or (named and whole):
            labels = [cell for cell in column.sample if cell]
            count = len(set(labels))
            turns = sum(a != b for a, b in pairwise(labels))
            repeats = sum(a == b for a, b in zip(labels, labels[count:], strict=False))
            if 1 < count <= _MOST_SENSORS and min(turns, repeats) > 0.7 * len(column.sample):
                return column
    return None


def temperature_columns(table: Table, taken: Sequence[Column | None]) -> list[Column]:
    def holds_temperature(column: Column) -> bool:
        if column in taken or headings.DERIVED.search(column.heading):
            return False
        if is_named_temperature(column):
            return "%" not in column.description
        return column.kind == "number" and not (
            headings.OTHER_QUANTITY.search(column.description)
            or headings.SERIAL.search(column.heading)
            or is_elapsed(column)
            or column.is_counter
        )

    return [column for column in table.columns if holds_temperature(column)]


def power_columns(table: Table, taken: Sequence[Column | None]) -> dict[Column, float]:
    """The columns that state one unit of power, each with the watts in that unit."""
    return {
        column: {"W": 1.0, "kW": 1e3}[unit]
        for column in table.columns
        if column not in taken
        and column.kind == "number"
        and (unit := headings.unit_named(_with_cell_units(column), headings.POWER_UNITS))
    }


def _with_cell_units(column: Column) -> str:
    return " ".join((column.heading, *set(map(unit_in, column.sample))))


def stated_unit(table: Table, column: Column) -> str | None:
    """The unit in the heading or the cells, in a column of units, or above the table."""
    if unit := headings.temperature_unit(column.description):
        return unit
    for place in (column.place + 1, column.place - 1):
        if 0 <= place < len(table.columns) and table.columns[place].kind == "text":
            units = {headings.temperature_unit(c) for c in table.columns[place].sample if c} - {
                None
            }
            if len(units) == 1:
                return units.pop()
    return headings.unit_named(table.preamble, headings.SPELLED_TEMPERATURE_UNITS)


def check_could_be_celsius(name: str, values: Floats) -> None:
    readings = values[(values > POSSIBLE_C[0]) & (values < 600)]
    # Error codes and spikes are few, and must not raise the question.
    if len(readings) and np.quantile(readings, 0.9, method="lower") > HOTTEST_UNLABELLED:
        question = Message('In what unit is the temperature in "{name}"?', name=name)
        raise Ambiguity(question, "temperature_unit", TEMPERATURE_UNIT_LABELS)


def in_celsius(values: Floats, unit: str) -> Floats:
    """The readings in °C, with NaN for each value that means a fault."""
    celsius = (values - 32) / 1.8 if unit == "F" else values - (273.15 if unit == "K" else 0)
    possible = (celsius > POSSIBLE_C[0]) & (celsius < POSSIBLE_C[1])
    celsius = np.where(possible & ~np.isin(values, ERROR_CODES), celsius, np.nan)
    _drop_power_on_values(celsius)
    return celsius


def _drop_power_on_values(celsius: Floats) -> None:
    """A DS18B20 reports 85 °C after a reset. A true 85 °C lies in line with its neighbours."""
    suspect = np.abs(celsius - _POWER_ON_C) < 1e-6
    suspects, sound = np.flatnonzero(suspect), np.flatnonzero(np.isfinite(celsius) & ~suspect)
    if len(sound) < 2:
        return
    after = np.searchsorted(sound, suspects).clip(1, len(sound) - 1)
    left, right = celsius[sound[after - 1]], celsius[sound[after]]
    off_line = np.abs((left + right) / 2 - _POWER_ON_C) > 3 + 3 * np.abs(left - right)
    celsius[suspects[off_line]] = np.nan
