"""Measured points of a heat-transfer correlation: Rayleigh and Nusselt numbers."""

from dataclasses import dataclass

import numpy as np

from ..files import FilePath, read_bytes
from ..language import Message
from ..physics.straight_line import Floats
from ..problems import InputError
from ..units import PLAIN
from .ambiguity import Ambiguity, naming
from .tables import headings
from .tables.extent import is_sum, totals_note
from .tables.number_pairs import find_column, number_columns, read_pairs
from .tables.table import Column, read_table

LIMIT_MB = 5
MOST_POINTS = 5000
RAYLEIGH_RANGE = (1e-3, 1e15)
NUSSELT_RANGE = (1e-3, 1e5)


@dataclass(frozen=True)
class PointOptions:
    """Answers to what a file leaves open. `Ambiguity.option` names one of these fields."""

    rayleigh_column: str | None = None
    nusselt_column: str | None = None
    sheet: str | None = None
    encoding: str | None = None


@dataclass(frozen=True, eq=False)
class MeasuredPoints:
    rayleigh: Floats
    nusselt: Floats
    rayleigh_name: str
    nusselt_name: str
    notes: tuple[Message, ...]
    """On rows that were left out."""


def read_points(path: FilePath, options: PointOptions | None = None) -> MeasuredPoints:
    """Columns headed lg Ra or ln Nu are read as logarithms."""
    with naming(path):
        return parse_points(read_bytes(path, LIMIT_MB), options)


def parse_points(content: bytes, options: PointOptions | None = None) -> MeasuredPoints:
    options = options or PointOptions()
    table = read_table(content, options.encoding, options.sheet)
    columns = number_columns(table)
    ra = find_column(columns, headings.RAYLEIGH, options.rayleigh_column, "rayleigh_column", "Ra")
    others = [column for column in columns if column is not ra]
    nu = find_column(others, headings.NUSSELT, options.nusselt_column, "nusselt_column", "Nu")
    if options.nusselt_column is None and nu.heading and not headings.NUSSELT.search(nu.heading):
        # The only column left may as well be a run's number, or α.
        question = Message("Which column holds {symbol}?", symbol="Nu")
        raise Ambiguity(question, "nusselt_column", {nu.name: nu.name})
    notes: list[Message] = []
    pairs, lines = read_pairs(table, (ra, nu), MOST_POINTS, notes)
    if len(pairs) > 3 and is_sum(pairs[-1].tolist(), pairs[:-1].tolist()):
        pairs = pairs[:-1]
        notes.append(totals_note(lines.pop()))
    return MeasuredPoints(
        _checked(ra, pairs[:, 0], lines, RAYLEIGH_RANGE),
        _checked(nu, pairs[:, 1], lines, NUSSELT_RANGE),
        ra.name,
        nu.name,
        tuple(notes),
    )


def _checked(
    column: Column, cells: Floats, lines: list[int], limits: tuple[float, float]
) -> Floats:
    base = headings.unit_named(column.heading, headings.LOGARITHMS)
    if not base and headings.SCALED.search(column.heading):
        # Tables use Ra·10⁻⁵ and Ra ×10⁵ for the same thing.
        raise InputError(
            Message(
                '"{name}" is scaled by a power of ten. Write the values in full.', name=column.name
            )
        )
    with np.errstate(over="ignore"):
        values = {"lg": 10.0**cells, "ln": np.exp(cells), None: cells}[base]
    for row in np.flatnonzero((values < limits[0]) | (values > limits[1])):
        raise InputError(
            Message(
                'Line {line} gives {value} for "{name}". Use a number from {low} to {high}.',
                line=lines[row],
                value=PLAIN(float(values[row])),
                name=column.name,
                low=PLAIN(limits[0]),
                high=PLAIN(limits[1]),
            )
        )
    return values
