"""Finds the table in a file: its separator, its headings and the row where its values start."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import dropwhile, islice, takewhile, zip_longest

import numpy as np

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ..ambiguity import choose
from ..archives import ZIP_MARK
from ..decoding import checked_encoding
from .cells import kind_of, numbers_in, split_label, thousands_mark, unit_in
from .extent import Extent
from .heading_rows import heading_of, heading_rows, units_row
from .headings import COUNTER
from .rows import MOST_COLUMNS, SEPARATORS, Row, text_rows
from .workbook import Workbook

HEAD_ROWS = 600
_HEAD_LINES = 20_000  # empty ones included
_HEAD_CELLS = 12_000
_LEAST_HEAD_ROWS = 40
_BLOCK_ROWS = 1000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True, eq=False)
class Column:
    place: int
    heading: str
    """Empty where the file gives none."""
    kind: str
    """What most of its first cells hold: "number", "stamp", "date", "clock", "text" or nothing."""
    sample: tuple[str, ...]
    unit: str = ""
    """From a row of units under the names."""
    labelled: bool = False
    """Whether its cells carry a name, as in T=63.0. The name is taken off them."""
    legend: str = ""
    """What a line above the table says of it, as in "T2M  Temperature at 2 Meters (C)"."""

    @property
    def name(self) -> str:
        return self.heading or f"#{self.place + 1}"

    @cached_property
    def cell_unit(self) -> str:
        return next(filter(None, map(unit_in, self.sample)), "")

    @property
    def description(self) -> str:
        """The heading, and the unit that stands in the cells."""
        return f"{self.heading} ({self.cell_unit})" if self.cell_unit else self.heading

    @cached_property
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
    file_bytes: int
    extent: Extent

    def blocks(self, notes: list[Message]) -> Iterator[Block]:
        """The rows of data, a thousand at a time. `notes` is told what is left out."""
        below = dropwhile(lambda row: row[0] < self.first_line, self.rows())
        rows = self.extent.data_rows(below, notes)
        while batch := list(islice(rows, _BLOCK_ROWS)):
            lines, cells = zip(*batch, strict=True)
            columns = list(islice(zip_longest(*cells, fillvalue=""), len(self.columns)))
            columns += [("",) * len(lines)] * (len(self.columns) - len(columns))
            for column in self.columns:
                if column.labelled:
                    columns[column.place] = _unlabelled(columns[column.place])
            yield Block(lines, columns)


def _unlabelled(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(split_label(cell)[1] for cell in cells)


def _filled(rows: Iterator[Row]) -> Iterator[Row]:
    return (row for row in rows if "".join(row[1]).strip())


def _values(cells: Sequence[str]) -> tuple[tuple[int, str], ...]:
    """The place and kind of each cell that holds a number or a time."""
    kinds = enumerate(map(kind_of, cells))
    return tuple((place, kind) for place, kind in kinds if kind not in ("", "text"))


def _head(rows: Iterator[Row]) -> list[Row]:
    head, count = [], 0
    for line, cells in islice(
        _filled(takewhile(lambda row: row[0] < _HEAD_LINES, rows)), HEAD_ROWS
    ):
        head.append((line, [cell.strip() for cell in cells[: MOST_COLUMNS + 1]]))
        count += len(head[-1][1])
        if count > _HEAD_CELLS and len(head) >= _LEAST_HEAD_ROWS:
            break
    return head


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
    times = (place for place, kind in pattern.items() if kind not in ("number", "labelled"))
    return next(times, min(pattern))


def _first_value_row(head: list[Row], pattern: dict[int, str]) -> int:
    key = _key(pattern)
    found = [dict(_values(cells)).items() & pattern.items() for _, cells in head]
    keyed = [(key, pattern[key]) in values for values in found]

    def is_heading(index: int) -> bool:
        cells = head[index][1] if index < len(head) else []
        return all(place < len(cells) and kind_of(cells[place]) == "text" for place in pattern)

    starts = [i for i, values in enumerate(found) if keyed[i] and len(values) > 1]
    first = next((i for i in starts if not is_heading(i + 1)), starts[0])
    while first and keyed[first - 1]:  # rows whose reading failed, or events
        first -= 1
    # Under a heading, a row with any value in it is no second heading, though its key is damaged.
    damaged = first
    while damaged and found[damaged - 1]:
        damaged -= 1
    return damaged if damaged and is_heading(damaged - 1) else first


def _column(place: int, heading: str, kind: str, sample: tuple[str, ...], unit: str) -> Column:
    if not kind:
        kinds = Counter(filter(None, map(kind_of, sample)))
        kind = max(kinds, key=kinds.__getitem__, default="")
    if kind != "labelled":
        return Column(place, heading, kind, sample, unit)
    labels = Counter(split_label(cell)[0] for cell in sample if kind_of(cell) == kind)
    if len(labels) != 1:
        return Column(place, heading, "text", sample)  # they are readings of different things
    return Column(
        place, " ".join((heading, *labels)).strip(), "number", _unlabelled(sample), unit, True
    )


def _with_legend(column: Column, preamble: str) -> Column:
    entry = rf"^[# ]*{re.escape(column.heading)}(?: *[:=] *| +)(\S.*)"
    found = re.search(entry, preamble, re.MULTILINE) if column.heading else None
    return replace(column, legend=found[1]) if found else column


def _usual_values(rows: list[Row]) -> dict[int, str]:
    """The kind of value in each column, as most rows have them."""
    patterns = Counter(values for _, cells in rows if len(values := _values(cells)) > 1)
    if not patterns:
        raise InputError(Message("No table with two or more columns of values was found."))
    usual = max(patterns, key=lambda values: (patterns[values], len(values)))
    if usual[-1][0] >= MOST_COLUMNS:
        raise InputError(Message("The table has more than {limit} columns.", limit=MOST_COLUMNS))
    return dict(usual)


def _find_table(rows: Callable[[], Iterator[Row]], source: str, file_bytes: int) -> Table:
    head = _head(rows())
    pattern = _usual_values(head)
    first = _first_value_row(head, pattern)
    above = [cells for _, cells in head[:first]]
    headings = heading_rows(above, list(pattern), _key(pattern))
    data = list(Extent(headings, list(pattern), _key(pattern)).data_rows(head[first:], []))
    pattern = _usual_values(data)  # a longer table below may have outvoted this one
    extent, body = Extent(headings, list(pattern), _key(pattern)), [cells for _, cells in data]
    preamble = "\n".join(" ".join(cells).strip()[:500] for cells in above if cells not in headings)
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
    units = units_row(headings, list(pattern))
    columns = [
        _column(
            place,
            heading_of(headings, place),
            pattern.get(place, ""),
            cells[len(headings) :],
            units.get(place, ""),
        )
        for place, cells in enumerate(zip_longest(*headings, *body, fillvalue=""))
    ]
    return Table(
        columns=tuple(_with_legend(column, preamble) for column in columns),
        preamble=preamble,
        first_line=head[first][0],
        thousands=thousands_mark(c for col in columns if col.kind == "number" for c in col.sample),
        source=source,
        rows=rows,
        file_bytes=file_bytes,
        extent=extent,
    )


def read_table(content: bytes, encoding: str | None = None, sheet: str | None = None) -> Table:
    """The table in the bytes of a CSV, TSV, text or XLSX file, whatever its name ends in."""
    if content.startswith(_OLD_EXCEL):
        raise InputError(Message("Old or locked Excel files cannot be read. Save as XLSX or CSV."))
    if not content.startswith(ZIP_MARK):
        encoding = checked_encoding(content, encoding)
        return _find_table(_text_source(content, encoding), encoding, len(content))
    workbook = Workbook(content)
    sheets = {name: partial(workbook.rows, name) for name in workbook.names}
    names = list(sheets)
    if sheet is None and len(names) > 1:
        names = [
            name
            for name in names
            if sum(len(_values(cells)) > 1 for _, cells in _head(sheets[name]())) > 2
        ] or names[:1]
    if not names:
        raise InputError(Message("No table with two or more columns of values was found."))
    name = names[choose(names, sheet, "sheet", Message("Which sheet holds the values?"))]
    return _find_table(sheets[name], name, len(content))
