"""A log's temperatures and powers: their unit, and the values that mean a fault."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...language import Message
from ...physics.straight_line import Floats
from ...units import CELSIUS, WATT
from ..ambiguity import Ambiguity
from ..tables.quantities import MAY_BE_FAHRENHEIT, OTHER, PLACE, TEMPERATURE, is_power_without_unit
from .series import ROW_UNITS, WATTS_IN, Series

TEMPERATURE_UNIT_LABELS = {"C": "°C", "F": "°F", "K": "K"}
POSSIBLE_C = (-90.0, 300.0)
ERROR_CODES = (-99.0, -99.9, -99.99, -127.0, -128.0)
HOTTEST_UNLABELLED = 105.0
"""Hotter than an open liquid gets, so the column may not be in °C."""
_POWER_ON_C = 85.0


@dataclass(frozen=True, eq=False)
class Channel:
    name: str
    celsius: Floats
    """One value for each of the log's times; NaN where there is no reading."""
    unit: str
    """The unit in the file: C, F or K. While it is empty, `celsius` holds the file's numbers."""
    unit_assumed: bool
    error_values: int
    doubtful: bool = False
    """Whether nothing marks it as a temperature, though other columns are so marked."""

    @property
    def samples(self) -> int:
        return int(np.isfinite(self.celsius).sum())

    @property
    def unit_question(self) -> Ambiguity:
        question = Message('In what unit is the temperature in "{name}"?', name=self.name)
        return Ambiguity(question, "temperature_unit", TEMPERATURE_UNIT_LABELS)

    def in_unit(self, unit: str) -> "Channel":
        """With the answer to `unit_question`."""
        celsius = in_celsius(self.celsius, unit)
        errors = self.error_values + self.samples - int(np.isfinite(celsius).sum())
        return replace(self, celsius=celsius, unit=unit, unit_assumed=False, error_values=errors)

    def describe(self) -> Iterator[Message]:
        if not self.unit:
            yield Message('"{name}" states no unit, and may not be in °C.', name=self.name)
            return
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
    unit: str
    """The unit in the file: W or kW. While it is empty, `watts` holds the file's numbers."""

    @property
    def unit_question(self) -> Ambiguity:
        question = Message('In what unit is the power in "{name}"?', name=self.name)
        return Ambiguity(question, "power_unit", {unit: unit for unit in WATTS_IN})

    def in_unit(self, unit: str) -> "Power":
        """With the answer to `unit_question`."""
        return replace(self, watts=WATTS_IN[unit] * self.watts, unit=unit)

    def describe(self) -> Message:
        if not self.unit:
            return Message('"{name}" may be a power, but states no unit.', name=self.name)
        most = WATT(float(np.nanmax(self.watts)))
        return Message('"{name}", read as power: up to {most}.', name=self.name, most=most)


def powers_of(series: Sequence[Series], rows: NDArray[np.int_]) -> dict[Series, Power]:
    """The series that hold a power in these rows; those that state their unit come first."""
    return {
        each: Power(each.name, WATTS_IN.get(each.unit, 1.0) * each.values[rows], each.unit)
        for each in sorted(series, key=lambda each: not each.unit)
        if each.unit in WATTS_IN or (not each.unit and is_power_without_unit(each.name))
        if np.isfinite(each.values[rows]).any()
    }


def channels_of(series: Sequence[Series], given_unit: str | None) -> dict[Series, Channel]:
    """The series that hold a possible temperature."""
    series = [each for each in series if each.quantity != OTHER]
    any_marked = any(each.quantity == TEMPERATURE for each in series)
    any_foreign = any(each.unit in ("F", "K") for each in series) or (
        # One logger has one unit, so a probe too hot for °C puts the cooler ones in doubt too.
        not any(each.unit for each in series)
        and any(_too_hot(_unlabelled(each)) for each in series)
    )
    channels = {}
    for each in series:
        unit = given_unit or each.unit
        if unit:
            celsius = converted(each, given_unit)
        else:
            celsius = _unlabelled(each)
            if not (any_foreign or MAY_BE_FAHRENHEIT.search(each.name) or _too_hot(celsius)):
                unit, celsius = "C", in_celsius(celsius, "C")
        # Brackets that hold no known unit may hold an unknown one.
        placed = PLACE.search(each.name) and not each.name.endswith((")", "]"))
        doubtful = any_marked and not each.quantity and not placed
        if samples := int(np.isfinite(celsius).sum()):
            assumed = not (given_unit or each.unit)
            channels[each] = Channel(
                each.name, celsius, unit, assumed, each.filled - samples, doubtful
            )
    return channels


def _unlabelled(series: Series) -> Floats:
    values = series.values
    return np.where((values > POSSIBLE_C[0]) & (values < 600), values, np.nan)


def _too_hot(values: Floats) -> bool:
    readings = values[np.isfinite(values)]
    # Error codes and spikes are few, and must not raise the question.
    return bool(len(readings) and np.quantile(readings, 0.9, method="lower") > HOTTEST_UNLABELLED)


def converted(series: Series, given_unit: str | None = None) -> Floats:
    """In °C, each row by its own unit where it states one."""
    celsius = in_celsius(series.values, given_unit or series.unit)
    for number in np.unique(series.row_units[series.row_units > 0]).tolist():
        unit, own = ROW_UNITS[number], series.row_units == number
        if unit in TEMPERATURE_UNIT_LABELS:
            celsius[own] = in_celsius(series.values[own], given_unit or unit)
        else:
            celsius[own] = np.nan
    return celsius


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
