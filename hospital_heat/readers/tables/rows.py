"""The rows of a text file, one at a time, so that a long file needs little memory."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import partial

from ...language import Message
from ...problems import InputError
from .half_days import MARK
from .stamps import MONTH_NAME

Row = tuple[int, list[str]]
"""A line's number, from 1, and its cells."""

SEPARATORS = ("\t", ";", ",", "|", " ")
LONGEST_LINE = 20_000
MOST_COLUMNS = 256
_LINES_IN_A_CELL = 5
# A date in words is one cell. A unit in brackets, °C or AM belongs to the word before it.
_SPACED_CELL = re.compile(
    rf'"([^"]*)"|(\d\d?\.? {MONTH_NAME},? \d{{4}}(?!\S)'
    rf"|{MONTH_NAME} +\d\d?,? (?:\d\d:\d\d:\d\d )?\d{{4}}(?!\S)|{MONTH_NAME} +\d\d?(?= \d\d:)"
    rf"|\S+(?: (?:[(\[](?![\d.,]+\))[^)\]]{{0,20}}[)\]]|°\S*)|(?<=:\d\d) {MARK}(?!\S))?)",
    re.IGNORECASE,
)


def cell_at(cells: Sequence[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""


def _lines(content: bytes, encoding: str) -> Iterator[str]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace")
    for number, line in enumerate(iter(partial(text.readline, LONGEST_LINE), ""), 1):
        if len(line) == LONGEST_LINE:
            raise InputError(
                Message(
                    "Line {line} is longer than the limit of {limit} characters.",
                    line=number,
                    limit=LONGEST_LINE,
                )
            )
        yield line.lstrip("\ufeff")


def text_rows(content: bytes, encoding: str, separator: str) -> Iterator[Row]:
    lines = _lines(content, encoding)
    if separator == " ":
        for number, line in enumerate(lines, 1):
            yield number, [a or b for a, b in _SPACED_CELL.findall(line.lstrip("#"))]
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num - number >= _LINES_IN_A_CELL:
                raise csv.Error  # it would swallow the readings below it
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        message = Message("A quotation mark in line {line} is never closed.", line=number)
        raise InputError(message) from error
