"""Finds the table in a file: its separator, its headings and the row where its values start."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import dropwhile, islice, zip_longest

import numpy as np

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ..ambiguity import choose
from ..decoding import checked_encoding
from .cells import number_in, numbers_in, thousands_mark, unit_in
from .headings import COUNTER
from .rows import SEPARATORS, Row, open_workbook, sheet_rows, text_rows
from .stamps import stamp_kind

HEAD_ROWS = 600
MOST_COLUMNS = 256
_BLOCK_ROWS = 1000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_UNIT_CELL = re.compile(
    r"[(\[].*[)\]]|[°º].{0,2}|deg ?[cf]|[cfks%с-]|ts|rn|ms|sec|min|h|mm|cm|in|мин|хв|мм|[hms:]{4,}"
    r"|k?w|к?вт",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Column:
    place: int
    heading: str
    """Empty where the file gives none."""
    kind: str
    """What most of its first cells hold: "number", "stamp", "date", "clock", "text" or nothing."""
    sample: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.heading or f"#{self.place + 1}"

    @property
    def description(self) -> str:
        """The heading, and the unit that stands in the cells."""
        return f"{self.heading} {next(filter(None, map(unit_in, self.sample)), '')}".strip()

    @property
    def _steps(self) -> Floats:
        values = numbers_in(self.sample)
        return np.diff(values[np.isfinite(values)], prepend=0)

    @property
    def rises(self) -> bool:
        """Whether its numbers rise, but for a rare slip."""
        steps = self._steps[1:]
        return bool((steps > 0).sum() > 10 * (steps < 0).sum())

    @property
    def is_counter(self) -> bool:
        """Whether it only numbers the rows."""
        if COUNTER.search(self.heading):
            return self.rises
        steps = self._steps
        return len(steps) > 2 and steps[0] in (0, 1) and bool((steps[1:] == 1).all())


@dataclass(frozen=True)
class Block:
    lines: tuple[int, ...]
    columns: list[tuple[str, ...]]


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    preamble: str
    first_line: int
    thousands: str
    source: str
    """The encoding, or the name of the sheet."""
    rows: Callable[[], Iterator[Row]]

    def blocks(self) -> Iterator[Block]:
        """The rows from the first value on, less empty ones, a thousand at a time."""
        rows = _filled(dropwhile(lambda row: row[0] < self.first_line, self.rows()))
        while batch := list(islice(rows, _BLOCK_ROWS)):
            lines, cells = zip(*batch, strict=True)
            columns = list(islice(zip_longest(*cells, fillvalue=""), len(self.columns)))
            yield Block(lines, columns + [("",) * len(lines)] * (len(self.columns) - len(columns)))


def _filled(rows: Iterator[Row]) -> Iterator[Row]:
    return (row for row in rows if "".join(row[1]).strip())


@lru_cache(maxsize=4096)
def _kind(cell: str) -> str:
    if not cell:
        return ""
    return (len(cell) < 60 and stamp_kind(cell)) or (
        "text" if math.isnan(number_in(cell)) else "number"
    )


def _values(cells: Sequence[str]) -> tuple[tuple[int, str], ...]:
    """The place and kind of each cell that holds a number or a time."""
    return tuple((i, kind) for i, kind in enumerate(map(_kind, cells)) if kind not in ("", "text"))


def _head(rows: Iterator[Row]) -> list[Row]:
    return [
        (line, [cell.strip() for cell in cells[: MOST_COLUMNS + 1]])
        for line, cells in islice(_filled(rows), HEAD_ROWS)
    ]


def _digits_in_values(head: list[Row]) -> int:
    """How much of the file a separator turns into rows of values."""
    return sum(
        sum(character.isdigit() for place, _ in values for character in cells[place])
        for _, cells in head
        if len(values := _values(cells)) > 1
    )


def _text_source(content: bytes, encoding: str) -> Callable[[], Iterator[Row]]:
    scores, fault = {}, None
    for separator in SEPARATORS:
        try:
            scores[separator] = _digits_in_values(_head(text_rows(content, encoding, separator)))
        except InputError as error:
            fault = error
    best = max(scores.values(), default=0)
    # Spaces also split notes and dates, so they must explain clearly more to win.
    chosen = [mark for mark, score in scores.items() if score > 0.9 * best]
    if fault and chosen in ([], [" "]):
        raise fault
    return partial(text_rows, content, encoding, (chosen or SEPARATORS)[0])


def _key(pattern: dict[int, str]) -> int:
    """The column that every row fills: its time, or else its first number."""
    return next((place for place, kind in pattern.items() if kind != "number"), min(pattern))


def _first_value_row(head: list[Row], pattern: dict[int, str]) -> int:
    key = _key(pattern)
    found = [dict(_values(cells)).items() & pattern.items() for _, cells in head]
    keyed = [(key, pattern[key]) in values for values in found]

    def is_heading(index: int) -> bool:
        cells = head[index][1] if index < len(head) else []
        return all(place < len(cells) and _kind(cells[place]) == "text" for place in pattern)

    starts = [i for i, values in enumerate(found) if keyed[i] and len(values) > 1]
    first = next((i for i in starts if not is_heading(i + 1)), starts[0])
    while first and keyed[first - 1]:  # rows whose reading failed, or events
        first -= 1
    # Under a heading, a row with any value in it is no second heading, though its key is spoilt.
    spoilt = first
    while spoilt and found[spoilt - 1]:
        spoilt -= 1
    return spoilt if spoilt and is_heading(spoilt - 1) else first


def _heading_rows(above: list[list[str]], pattern: dict[int, str]) -> list[list[str]]:
    """The row of names, with any rows of units or properties under it."""
    rows: list[list[str]] = []
    key = _key(pattern)
    for cells in reversed(above[-8:]):
        own = [cells[place] if place < len(cells) else "" for place in pattern]
        if not any(own[1:]) or all(set(cell) <= set("-=_") for cell in own):
            continue
        units = all(_UNIT_CELL.fullmatch(cell) for cell in own if cell)
        complete = bool(cells[key : key + 1] and cells[key])
        if not rows or units or complete:
            rows.insert(0, cells)
        if complete and not units:
            break
    return rows


def _heading(parts: Sequence[str]) -> str:
    words = [part for part in parts if _kind(part) == "text"] or parts
    return " ".join(" ".join(words).split())[:200]


def _find_table(rows: Callable[[], Iterator[Row]], source: str) -> Table:
    head = _head(rows())
    patterns = Counter(values for _, cells in head if len(values := _values(cells)) > 1)
    if not patterns:
        raise InputError(Message("No table with two or more columns of values was found."))
    usual = max(patterns, key=lambda values: (patterns[values], len(values)))
    pattern = dict(usual)
    if max(pattern) >= MOST_COLUMNS:
        raise InputError(Message("The table has more than {limit} columns.", limit=MOST_COLUMNS))
    first = _first_value_row(head, pattern)
    above, body = [cells for _, cells in head[:first]], [cells for _, cells in head[first:]]
    headings = _heading_rows(above, pattern)
    if [kind for kind in pattern.values() if kind != "number"] == ["date", "clock"]:
        clock = next(place for place, kind in pattern.items() if kind == "clock")
        # One heading over a date and a time that a space has split.
        headings = [
            [*cells[:clock], "", *cells[clock:]] if len(cells) == max(pattern) else cells
            for cells in headings
        ]
    if headings and max(pattern) >= max(map(len, headings)):
        raise InputError(
            Message(
                "Line {line} has more values than there are headings. "
                "With decimal commas, separate the columns with semicolons.",
                line=head[first][0],
            )
        )
    columns = []
    for place, cells in enumerate(zip_longest(*headings, *body, fillvalue="")):
        sample = cells[len(headings) :]
        kinds = Counter(filter(None, map(_kind, sample)))
        kind = pattern.get(place) or max(kinds, key=kinds.__getitem__, default="")
        columns.append(Column(place, _heading(cells[: len(headings)]), kind, sample))
    return Table(
        columns=tuple(columns),
        preamble="\n".join(" ".join(cells) for cells in above if cells not in headings),
        first_line=head[first][0],
        thousands=thousands_mark(c for col in columns if col.kind == "number" for c in col.sample),
        source=source,
        rows=rows,
    )


def read_table(content: bytes, encoding: str | None = None, sheet: str | None = None) -> Table:
    """The table in the bytes of a CSV, TSV, text or XLSX file, whatever its name ends in."""
    if content.startswith(_OLD_EXCEL):
        raise InputError(Message("Old or locked Excel files cannot be read. Save as XLSX or CSV."))
    if not content.startswith(b"PK\x03\x04"):
        encoding = checked_encoding(content, encoding)
        return _find_table(_text_source(content, encoding), encoding)
    workbook = open_workbook(content)
    sheets = {page.title: partial(sheet_rows, workbook, page.title) for page in workbook.worksheets}
    names = list(sheets)
    if sheet is None:
        names = [
            name
            for name in names
            if sum(len(_values(cells)) > 1 for _, cells in _head(sheets[name]())) > 2
        ] or names[:1]
    if not names:
        raise InputError(Message("No table with two or more columns of values was found."))
    name = names[choose(names, sheet, "sheet", Message("Which sheet holds the values?"))]
    return _find_table(sheets[name], name)
