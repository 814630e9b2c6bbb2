"""Which of a table's columns hold its time."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...language import Message
from ...problems import InputError
from ..ambiguity import choose
from ..tables import headings
from ..tables.half_days import is_afternoon
from ..tables.quantities import temperature_unit
from ..tables.stamps import split_stamp
from ..tables.table import Block, Column, Table

_PARTS = [
    re.compile(rf"[#\s]*(?:{names})(?:\W+(?:utc|gmt|lst|local)\W*)?", re.IGNORECASE)
    for names in (
        "year|yyyy|yr|jahr|ann[ée]e|año|год|рік",
        "month|mon?|mm|monat|mois|mes|месяц|місяць",
        "day|dy|dd|tag|jour|día|день|число",
        "hour|hr|hh|stunde|heure|hora|час|година",
        "minute|min?|mm|mn|минута|хвилина",
        "second|sec|ss|sekunde|seconde|секунда",
    )
]
_PER_TIME = re.compile(r"(?<![^\W\d])(?:[kc]?m|l|k?g|m[3³]|к?м|л) ?/", re.IGNORECASE)  # as m/s is
_OTHER_CLOCK = headings.words(rf"{headings.TIME_ZONE.pattern}|sun.?(?:rise|set)|восход|схід")
_HOUR = re.compile(r"(?<![\d:])(\d\d?):")
_EIGHT_DIGIT_DATE = re.compile(r"((?:19|20)\d\d)([01]\d)([0-3]\d)")


@dataclass(frozen=True)
class TimeColumns:
    day: tuple[Column, ...]
    """None, a date, or a year, a month and a day."""
    time: tuple[Column, ...]
    """One column, which may hold the date too; or beside a day, its hour, minute and second."""
    mark: tuple[Column, ...] = ()
    """AM and PM, where they have a column."""

    @property
    def columns(self) -> tuple[Column, ...]:
        return (*self.day, *self.time, *self.mark)

    @property
    def name(self) -> str:
        return " + ".join(column.name for column in self.columns)

    @property
    def is_elapsed(self) -> bool:
        return not self.day and self.time[0].kind == "number"

    def texts(self, block: Block) -> Iterator[tuple[str, str]]:
        """Each row's date and clock time."""
        days, times, marks = (
            [block.columns[column.place] for column in columns]
            for columns in (self.day, self.time, self.mark)
        )
        clocks: Sequence[str] = times[0]
        if self.time[0].kind == "number":
            clocks = [
                ":".join([*map(_whole, parts), "0", "0"][:3]) for parts in zip(*times, strict=True)
            ]
        if marks:
            clocks = [f"{clock} {mark}" for clock, mark in zip(clocks, marks[0], strict=True)]
        if not days:
            return map(split_stamp, clocks)
        rows = list(zip(*days, strict=True))
        dates = {parts: _date_text(parts) for parts in set(rows)}
        return (
            (dates[parts] if clock else "", clock)
            for parts, (_, clock) in zip(rows, map(split_stamp, clocks), strict=True)
        )


def _whole(cell: str) -> str:
    return cell.strip().removesuffix(".0")


def _date_text(parts: tuple[str, ...]) -> str:
    if len(parts) > 1:
        return "-".join(map(_whole, parts))
    digits = _EIGHT_DIGIT_DATE.fullmatch(parts[0].strip())
    return "-".join(digits.groups()) if digits else split_stamp(parts[0])[0]


def time_unit(column: Column) -> str | None:
    return headings.unit_named(column.description, headings.TIME_UNITS)


def is_elapsed(column: Column) -> bool:
    # "Min" may head the lowest readings, so a bare unit must come first or rise.
    in_unit = time_unit(column) and (column.place == 0 or column.rises)
    in_unit = in_unit and not _PER_TIME.search(column.heading)
    return (
        column.kind == "number"
        and not temperature_unit(column.description)
        and not headings.TIME_ZONE.search(column.heading)
        and bool(headings.TIME.search(column.heading) or in_unit)
    )


def date_parts(table: Table) -> list[Column | None]:
    """The columns headed year, month, day, hour, minute and second."""
    found: list[Column | None] = []
    for pattern in _PARTS:
        named = (c for c in table.columns if c.kind == "number" and pattern.fullmatch(c.heading))
        found.append(next((column for column in named if column not in found), None))
    return found


def _is_date(column: Column) -> bool:
    cells = [cell for cell in column.sample if cell]
    if column.kind == "number":
        named = headings.TIME.search(column.heading) or "yymm" in column.heading.lower()
        return bool(named) and all(map(_EIGHT_DIGIT_DATE.fullmatch, cells))
    # A spreadsheet's date column shows midnight in every row.
    return column.kind == "date" or (
        column.kind == "stamp"
        and all(cell.endswith("00:00:00") for cell in cells if ":" in cell)
        and any(":" in cell for cell in cells)
    )


def _marks(table: Table, time: Column) -> tuple[Column, ...]:
    """The column of AM and PM. Beside a 24-hour clock, such letters mean something else."""
    hours = (_HOUR.search(f"{_whole(cell)}:") for cell in time.sample)
    if all(1 <= int(hour[1]) <= 12 for hour in hours if hour):
        for column in table.columns:
            cells = [cell for cell in column.sample if cell and column.kind == "text"]
            # A or P alone more likely names a sensor.
            marks = sum(cell not in "AaPp" and is_afternoon(cell) is not None for cell in cells)
            if marks > 0.9 * len(cells):
                return (column,)
    return ()


def time_columns(table: Table, wanted: str | None) -> TimeColumns:
    dates = [column for column in table.columns if _is_date(column)]
    of_kind = {
        kind: [column for column in table.columns if column.kind == kind]
        for kind in ("stamp", "date", "clock", "number")
    }
    # A zone's offset and the sunrise also read as clock times.
    of_kind["clock"].sort(key=lambda column: bool(_OTHER_CLOCK.search(column.heading)))
    # One that never changes is the start of the log, or a serial number.
    stamps = [c for c in of_kind["stamp"] if c not in dates and len(set(c.sample) - {""}) > 1]
    parts = date_parts(table)
    calendar, hours = tuple(filter(None, parts[:3])), tuple(filter(None, parts[3:]))
    day = calendar if len(calendar) == 3 else tuple(dates[:1])
    if wanted is None and day and parts[3] and not (stamps or of_kind["clock"]):
        return TimeColumns(day, hours, _marks(table, hours[0]))
    ordered = [column for column in of_kind["number"] if column.rises]
    elapsed = [column for column in of_kind["number"] if is_elapsed(column) and column not in day]
    if wanted is not None:
        found = [column for column in table.columns if column.kind in of_kind]
    else:
        found = (
            stamps[:1]
            or [column for column in elapsed if time_unit(column)][:1]
            or of_kind["clock"][:1]
            or elapsed
            or [column for column in dates if column.kind != "number"][:1]
            or [column for column in ordered if not column.is_counter][:1]
            or ordered[:1]
            or of_kind["stamp"][:1]
        )
    if not found:
        raise InputError(Message("No column of dates, clock times or elapsed time was found."))
    question = Message("Which column holds the time?")
    column = found[choose([column.name for column in found], wanted, "time_column", question)]
    marks = _marks(table, column) if column.kind in ("stamp", "clock") else ()
    return TimeColumns(day if column.kind == "clock" else (), (column,), marks)
