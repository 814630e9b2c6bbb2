"""The rows of a text file or a workbook, one at a time, so that a long file needs little memory."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from typing import TYPE_CHECKING

from ...files import MEGABYTE
from ...language import Message
from ...problems import InputError

if TYPE_CHECKING:
    from openpyxl import Workbook

Row = tuple[int, list[str]]
"""A line's number, from 1, and its cells."""

SEPARATORS = ("\t", ";", ",", "|", " ")
LONGEST_LINE = 20_000
UNPACKED_LIMIT_MB = 300
_SHEET_ROWS = 1_048_576
_LINES_IN_A_CELL = 5
# A unit in brackets, °C or AM belongs to the word before it.
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?: (?:[(\[][^)\]]{0,20}[)\]]|°\S*|[AaPp][Mm]\b))?)')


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


@contextmanager
def _workbook_faults() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        message = Message("The file is damaged or is not an XLSX workbook. Save it as XLSX or CSV.")
        raise InputError(message) from error


def open_workbook(content: bytes) -> "Workbook":
    import openpyxl

    with _workbook_faults():
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > UNPACKED_LIMIT_MB * MEGABYTE:
            raise InputError(
                Message(
                    "The workbook unpacks to more than {limit} MB. Save the sheet as CSV.",
                    limit=UNPACKED_LIMIT_MB,
                )
            )
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)


def _as_text(value: object) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return "" if value is None else str(value)


def sheet_rows(workbook: "Workbook", name: str) -> Iterator[Row]:
    with _workbook_faults():
        sheet = workbook[name]
        sheet.reset_dimensions()  # some loggers state a wrong size
        rows = sheet.iter_rows(values_only=True)
    for first in range(1, _SHEET_ROWS, 1024):
        # In batches, so that no warning filter stays in force while the caller runs.
        with _workbook_faults():
            batch = [
                (number, [_as_text(value) for value in row])
                for number, row in zip(range(first, first + 1024), rows, strict=False)
            ]
        if not batch:
            return
        yield from batch
