"""The traced outline of a channel's cast, from a table of points or a DXF drawing."""

import re
from dataclasses import dataclass

import numpy as np

from ...files import FilePath, read_bytes
from ...language import Message
from ...physics import polygon
from ...physics.straight_line import Floats
from ...problems import InputError
from ...units import MILLIMETRE
from ..ambiguity import Ambiguity, naming
from ..decoding import decode
from ..tables import headings
from ..tables.number_pairs import find_column, number_columns, read_pairs
from ..tables.table import read_table
from .dxf import BINARY_MARK, read_drawing

LIMIT_MB = 10
MOST_POINTS = 5000
WIDTH_RANGE_MM = (0.5, 1000.0)
MILLIMETRES_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
LENGTH_UNIT_LABELS = {
    "mm": Message("millimetres"),
    "cm": Message("centimetres"),
    "m": Message("metres"),
    "in": Message("inches"),
}
_DXF_SECTION = re.compile(r"^ *0[ \r]*\n *SECTION\b", re.MULTILINE)


@dataclass(frozen=True)
class OutlineOptions:
    """Answers to what a file leaves open. `Ambiguity.option` names one of these fields."""

    length_unit: str | None = None
    shape: str | None = None
    x_column: str | None = None
    y_column: str | None = None
    sheet: str | None = None
    encoding: str | None = None


@dataclass(frozen=True, eq=False)
class Outline:
    points_mm: Floats
    """Rows of x and y, in order round the outline; the first is not repeated."""
    unit: str
    """The unit in the file."""

    @property
    def area_mm2(self) -> float:
        return polygon.area(self.points_mm)

    @property
    def perimeter_mm(self) -> float:
        return polygon.perimeter(self.points_mm)


def read_outline(path: FilePath, options: OutlineOptions | None = None) -> Outline:
    with naming(path):
        return parse_outline(read_bytes(path, LIMIT_MB), options)


def parse_outline(content: bytes, options: OutlineOptions | None = None) -> Outline:
    options = options or OutlineOptions()
    if content.startswith(BINARY_MARK):
        points, stated = read_drawing(content, options.shape, MOST_POINTS)
    elif _DXF_SECTION.search(decode(content[:4000])):
        points, stated = read_drawing(decode(content).encode(), options.shape, MOST_POINTS)
    else:
        points, stated = _table_points(content, options)
    unit = options.length_unit or stated
    if unit is None or unit not in MILLIMETRES_IN:
        raise Ambiguity(Message("In what unit is the outline?"), "length_unit", LENGTH_UNIT_LABELS)
    points = points[(points != np.roll(points, -1, axis=0)).any(axis=1)]
    if len(points) < 3 or not (np.abs(points) < 1e12).all():
        raise InputError(Message("An outline needs three or more points, each a usable number."))
    outline = Outline(points * MILLIMETRES_IN[unit], unit)
    _check_shape(outline)
    return outline


def _table_points(content: bytes, options: OutlineOptions) -> tuple[Floats, str | None]:
    table = read_table(content, options.encoding, options.sheet)
    columns = number_columns(table)
    named = any(headings.X.search(column.heading) for column in columns)
    if len(columns) == 2 and not named and options.x_column is None:
        x = columns[0]  # swapped axes only mirror the outline
    else:
        x = find_column(columns, headings.X, options.x_column, "x_column", "x")
    others = [column for column in columns if column is not x]
    y = find_column(others, headings.Y, options.y_column, "y_column", "y")
    texts = f"{x.description} {y.description}"
    stated = any(pattern.search(texts) for pattern in headings.LENGTH_UNITS.values())
    unit = headings.unit_named(texts if stated else table.preamble, headings.LENGTH_UNITS)
    return read_pairs(table, (x, y), MOST_POINTS, [])[0], unit


def _check_shape(outline: Outline) -> None:
    width = float(np.ptp(outline.points_mm, axis=0).max())
    if not WIDTH_RANGE_MM[0] <= width <= WIDTH_RANGE_MM[1]:
        question = Message(
            "Read in {unit}, the outline is {width} wide; a channel is {low} to {high}. "
            "In what unit is it?",
            unit=LENGTH_UNIT_LABELS[outline.unit],
            width=MILLIMETRE(width),
            low=MILLIMETRE(WIDTH_RANGE_MM[0]),
            high=MILLIMETRE(WIDTH_RANGE_MM[1]),
        )
        raise Ambiguity(question, "length_unit", LENGTH_UNIT_LABELS)
    if (crossing := polygon.first_crossing(outline.points_mm)) is not None:
        raise InputError(
            Message(
                "The outline crosses itself after point {point}. Trace it once around, in order.",
                point=crossing + 1,
            )
        )
    if outline.area_mm2 < 1e-6 * width**2:
        raise InputError(Message("The outline encloses no area."))
