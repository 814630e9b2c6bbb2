"""Logs with a row for each sensor: which columns name the sensor, and whose each row is."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ..tables import headings
from ..tables.cells import kind_of
from ..tables.quantities import TEMPERATURE, quantity
from ..tables.table import Column, Table

Codes = NDArray[np.int_]
MOST_SENSORS = 64
_MOST_LABEL_COLUMNS = 6
_ZONE = re.compile(r"[A-Z]{1,2}[ESD]T|MES?Z")


def _is_named(column: Column) -> bool:
    heading = column.heading
    return bool(headings.SENSOR.search(heading)) and not headings.STATUS.search(heading)


def label_columns(table: Table, taken: Collection[Column]) -> list[Column]:
    """The columns that may say whose reading each row is."""

    def may_label(column: Column) -> bool:
        cells = [cell for cell in column.sample if cell]
        if len(cells) < 0.7 * len(column.sample) or all(map(_ZONE.fullmatch, cells)):
            return False
        # Words among numbers, such as VRB for a wind's direction, are readings too.
        mixed = {"number", "text"} <= set(map(kind_of, cells)) and not _is_named(column)
        if mixed or headings.FLAG.search(column.heading):
            return False
        # "Sensor 2" heads readings, and "Sensor" heads the sensors' numbers.
        numbered = _is_named(column) and not re.search(r"\d|\b\w$", column.heading)
        repeated = all(map(str.isdigit, cells)) and len(set(cells)) <= len(cells) / 2
        return column.kind == "text" or (
            numbered and repeated and quantity(column.description) != TEMPERATURE
        )

    columns = [column for column in table.columns if column not in taken and may_label(column)]
    chosen = sorted(columns, key=lambda column: not _is_named(column))[:_MOST_LABEL_COLUMNS]
    return [column for column in columns if column in chosen]


class Labels:
    """A column's texts as numbers, block by block. Case and spacing make no other name."""

    def __init__(self, column: Column) -> None:
        self.column = column
        self.numbers: dict[str, int] = {}
        self.names: list[str] = []

    def read(self, cells: Sequence[str]) -> Codes:
        known = {}
        for cell in dict.fromkeys(cells):
            text = " ".join(cell[:100].replace("\0", " ").split())
            key = re.sub(r"[ _]", "", text.casefold())
            if key not in self.numbers and len(self.names) < 100 * MOST_SENSORS:
                self.numbers[key] = len(self.names)
                self.names.append(text)
            known[cell] = self.numbers.get(key, -1)
        return np.array([known[cell] for cell in cells], dtype=np.int16)


@dataclass(frozen=True, eq=False)
class Sensors:
    of_row: Codes
    names: list[str]
    """One name where the rows are not split; it is empty if the file gives none."""
    columns: list[Column]


def _roughness(values: Floats) -> float:
    with np.errstate(over="ignore"):  # a damaged cell can hold 1e308
        return float(np.abs(np.diff(values[np.isfinite(values)])).sum())


def _tells_sensors_apart(codes: Codes, seconds: Floats, values: Floats) -> bool:
    """A note or a heater's state changes along one curve; a sensor's name parts several."""
    count, turns = len(np.unique(codes)), np.diff(codes) != 0
    if not 1 < count <= MOST_SENSORS:
        return False
    if min(turns.mean(), (codes[count:] == codes[:-count]).sum() / len(codes)) > 0.7:
        return True
    steps = np.diff(seconds)
    against = steps * (1 if (steps > 0).sum() >= (steps < 0).sum() else -1) <= 0
    if against.any() and (against & turns).sum() >= 0.9 * max(against.sum(), turns.sum() / 2):
        return True
    apart = sum(_roughness(values[codes == code]) for code in np.unique(codes))
    return bool(turns.sum() > 2 * count and apart < 0.3 * _roughness(values))


def find_sensors(
    labels: Sequence[tuple[Labels, Codes]], seconds: Floats, values: Floats
) -> Sensors:
    of_row = np.zeros(len(seconds), int)
    used: list[tuple[Labels, Codes]] = []
    for each, codes in sorted(labels, key=lambda pair: not _is_named(pair[0].column)):
        repeated = len(np.unique(codes)) <= len(codes) / 2
        # Whole numbers under "Probe" may as well be its readings.
        named = _is_named(each.column) and repeated and each.column.kind == "text"
        if named or _tells_sensors_apart(codes, seconds, values):
            _, finer = np.unique(of_row * 2**16 + codes, return_inverse=True)
            if finer.max() > of_row.max():
                of_row = finer
                used.append((each, codes))
    if of_row.max() >= MOST_SENSORS:
        raise InputError(Message("The log has more than {limit} sensors.", limit=MOST_SENSORS))
    firsts = np.unique(of_row, return_index=True)[1]
    naming = used or [pair for pair in labels if _is_named(pair[0].column)][:1]
    names = [
        " ".join(each.names[codes[row]].rstrip(":") for each, codes in naming).strip()
        for row in firsts
    ]
    return Sensors(of_row, names, [each.column for each, _ in used])
