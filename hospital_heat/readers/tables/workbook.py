"""The rows of an XLSX workbook, read with no more work than the size of its file warrants."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from itertools import islice
from typing import Any

from ...files import MEGABYTE
from ...language import Message
from ...problems import InputError
from ..archives import PLAIN_METHODS
from .rows import MOST_COLUMNS, Row

UNPACKED_LIMIT_MB = 300
# Work is counted in plain cells' XML elements. The weights follow openpyxl's measured times.
SMALL_FILE_WORK = 250_000
_WORK_PER_BYTE, _WORK_PER_FURTHER_BYTE = 0.35, 3  # in the first megabyte, and beyond it
_TEXT_WORK, _FORMAT_WORK, _ROW_WORK, _UNBROKEN_PIECE_WORK = 2, 12, 1, 2000
_PIECE_BYTES = 16_384
_CELL_TAG = re.compile(rb"<(?:\w{1,9}:)?(?:c|v|f|row)[ />]")
_TEXT_TAG = re.compile(rb"<(?:\w{1,9}:)?(?:t|is|si)[ />]")
_SHEET_ROWS = 1_048_576
_BATCH_ROWS = 256
_LONGEST_CELL = 200


class _MeteredArchive(zipfile.ZipFile):
    """Charges for each piece before openpyxl parses it, so parts that it skips cost nothing."""

    def __init__(self, content: bytes) -> None:
        super().__init__(io.BytesIO(content))
        further_bytes = max(0, len(content) - MEGABYTE)
        self.work_left = SMALL_FILE_WORK + _WORK_PER_BYTE * min(len(content), MEGABYTE)
        self.work_left += _WORK_PER_FURTHER_BYTE * further_bytes
        self.cell_work = 0.25  # while loading, cells are only passed over in search of a size

    def spend(self, work: float) -> None:
        self.work_left -= work
        if self.work_left < 0:
            raise InputError(
                Message("The workbook has too many cells or formats. Save the sheet as CSV.")
            )

    def charge(self, piece: bytes) -> None:
        if b"<!ENTITY" in piece.replace(b"\0", b""):
            raise ValueError("no spreadsheet declares entities")
        tags = piece.count(b"<") - piece.count(b"</")
        cells, texts = len(_CELL_TAG.findall(piece)), len(_TEXT_TAG.findall(piece))
        self.spend(
            self.cell_work * cells
            + _TEXT_WORK * texts
            + _FORMAT_WORK * (tags - cells - texts)
            + (len(piece) / 500 if tags else _UNBROKEN_PIECE_WORK * len(piece) / _PIECE_BYTES)
        )

    def open(self, name: Any, *args: Any, **options: Any) -> Any:
        return _MeteredPart(super().open(name), self)


class _MeteredPart(io.RawIOBase):
    def __init__(self, part: Any, archive: _MeteredArchive) -> None:
        self.part, self.archive = part, archive

    def readinto(self, buffer: Any) -> int:
        piece = self.part.read(len(buffer))
        self.archive.charge(piece)
        buffer[: len(piece)] = piece
        return len(piece)


@contextmanager
def _faults() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        message = Message("The file is damaged or is not an XLSX workbook. Save it as XLSX or CSV.")
        raise InputError(message) from error


def _as_text(value: object) -> str:
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return "" if value is None else str(value)[:_LONGEST_CELL]


class Workbook:
    def __init__(self, content: bytes) -> None:
        from openpyxl.reader.excel import ExcelReader

        with _faults():
            self._archive = _MeteredArchive(content)
            members = self._archive.infolist()
            if sum(member.file_size for member in members) > UNPACKED_LIMIT_MB * MEGABYTE:
                raise InputError(
                    Message(
                        "The workbook unpacks to more than {limit} MB. Save the sheet as CSV.",
                        limit=UNPACKED_LIMIT_MB,
                    )
                )
            if any(member.compress_type not in PLAIN_METHODS for member in members):
                raise zipfile.BadZipFile
            reader = ExcelReader(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            reader.archive = self._archive
            reader.read()
            self._sheets: dict[str, Any] = {sheet.title: sheet for sheet in reader.wb.worksheets}
        self._archive.cell_work = 1
        self.names = list(self._sheets)

    def rows(self, name: str) -> Iterator[Row]:
        """The rows that hold a value. Cells beyond the limit of columns are not looked at."""
        sheet, width = self._sheets[name], 0
        sheet.reset_dimensions()  # some loggers state a wrong size
        rows = enumerate(sheet.iter_rows(max_col=MOST_COLUMNS + 1, values_only=True), 1)
        for _ in range(_SHEET_ROWS // _BATCH_ROWS):
            # In batches, so that no warning filter stays in force while the caller runs.
            with _faults():
                batch = list(islice(rows, _BATCH_ROWS))
            if not batch:
                return
            self._archive.spend(_ROW_WORK * len(batch))
            for number, row in batch:
                if row.count(None) == len(row):
                    continue
                while row[width:].count(None) < len(row) - width:
                    width += 1
                self._archive.spend(width / 30)
                yield number, [_as_text(value) for value in row[:width]]
