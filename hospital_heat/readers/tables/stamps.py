"""Dates and clock times as loggers spell them."""

import math
import re
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from .half_days import BEFORE_THE_TIME, MARK, is_afternoon

DAY_FIRST, MONTH_FIRST, YEAR_FIRST = "dmy", "mdy", "ymd"

_TIME = r"(?<![\d:])\d{1,5}:\d\d?(?::\d\d?)?(?:[.,]\d{1,9})?(?![\d:])"
_CLOCK = re.compile(
    rf"{_TIME}(?:\s*(?=[^\W\d]){MARK})?(?:\s?(?:Z\b|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?"
    r"(?: [A-Z]{3,4})?$|UTC$|GMT$))?",
    re.IGNORECASE,
)
_MARK_FIRST = re.compile(rf"(?<![a-z])({BEFORE_THE_TIME})\s?$", re.IGNORECASE)
_UNKNOWN_MARK = re.compile(r"[^\d,;|\t]{1,12}")
_CLOCK_PARTS = re.compile(
    rf"(\d+):(\d+)(?::(\d+))?([.,]\d+)?\s*({MARK})?\s?(Z|UTC|GMT)?"
    r"(?:([+-]\d\d):?(\d\d)?(?: [A-Z]{3,4})?)?",
    re.IGNORECASE,
)
_COMPACT = re.compile(r"(19[5-9]\d|20\d\d)([01]\d)([0-3]\d)[T_ :]?([0-2]\d)([0-5]\d)?([0-5]\d)?Z?")
_DOTTED_CLOCK = re.compile(r"(.{6,}[ T]\d\d?)[.h-](\d\d)(?:[.-](\d\d))?")
_NUMERIC_DATE = re.compile(r"\d{1,4}([./-]) ?\d\d?\1 ?\d{1,4}|\d{4}[年년] ?\d\d?[月월]")
_MONTHS = (
    "jan|янв|січ",
    "feb|f[eé]v|фев|лют",
    "m[aä]r|мар|бер",
    "apr|avr|апр|кві",
    "ma[yi]|ма[йя]|тра",
    "jun|juin|июн|чер",
    "jul|juil|июл|лип",
    "aug|ao[uû]|авг|сер",
    "sep|сен|вер",
    "o[ck]t|окт|жов",
    "nov|ноя|лис",
    "d[eé][cz]|дек|гру",
)
MONTH_NAME = rf"(?:{'|'.join(_MONTHS)})[^\W\d]{{0,7}}\.?"
_MONTH = re.compile("|".join(f"(?<![^\\W\\d])({names})" for names in _MONTHS), re.IGNORECASE)


class Clock(NamedTuple):
    seconds: float
    """Since midnight; two fields are taken as hours and minutes."""
    zone_s: float
    """NaN where it states no zone."""
    could_be_minutes: bool
    """Whether it has two fields only, and so might be minutes and seconds."""


def split_stamp(cell: str) -> tuple[str, str]:
    """The date and the clock time of a cell; either may be empty.

    >>> split_stamp("30/01/15 9:58:01 AM")
    ('30/01/15', '9:58:01 AM')
    """
    cell = cell.strip()
    if match := _CLOCK.search(cell):
        before, clock, after = cell[: match.start()], match[0], cell[match.end() :]
        if not before[-2:-1].isdigit() and (mark := _MARK_FIRST.search(before)):
            before, clock = before[: mark.start()], f"{clock} {mark[1]}"
        if not before and _UNKNOWN_MARK.fullmatch(after):
            return "", clock
        return (before + after).strip(" T,_"), clock
    if match := _COMPACT.fullmatch(cell):
        return "-".join(match.groups()[:3]), ":".join(match.groups("00")[3:])
    if match := _DOTTED_CLOCK.fullmatch(cell):
        return split_stamp(":".join(filter(None, match.groups())))
    return cell, ""


@lru_cache(maxsize=100_000)
def read_clock(text: str) -> Clock | None:
    """
    >>> read_clock("12:30:05 am").seconds
    1805.0
    """
    match = _CLOCK_PARTS.fullmatch(text)
    if not match:
        return None
    first, second, third, fraction, half, utc, zone_h, zone_min = match.groups("")
    hours, minutes, seconds = int(first), int(second), int(third or 0)
    if fraction and not third:
        hours, minutes, seconds = 0, hours, minutes
    elif minutes > 59:
        return None
    if seconds > 60:
        return None
    if half and hours <= 12:
        hours = hours % 12 + 12 * bool(is_afternoon(half))
    zone = int(zone_h or 0) * 3600 + int(zone_h[:1] + (zone_min or "0")) * 60
    total = hours * 3600 + minutes * 60 + seconds + float("0." + fraction[1:])
    return Clock(total, zone if utc or zone_h else math.nan, not (third or fraction or half))


@lru_cache(maxsize=10_000)
def read_date(text: str) -> dict[str, date]:
    """What the text means in each order of day, month and year that it allows.

    >>> sorted(read_date("04/08/2021")), sorted(read_date("13/08/2021"))
    (['dmy', 'mdy'], ['dmy'])
    """
    fields = re.findall(r"\d+", text) if len(text) <= 40 else []
    # Looking for a month's name is slow, and most cells are numbers.
    worded = len(fields) == 2 and any(map(str.isalpha, text))
    months = [match.lastindex for match in _MONTH.finditer(text)] if worded else []
    if months:
        first, last = fields if len(fields[0]) <= 2 else fields[::-1]
        spelled = dict.fromkeys((DAY_FIRST, MONTH_FIRST, YEAR_FIRST), (last, months[-1], first))
    elif len(fields) == 3 and _NUMERIC_DATE.search(text):
        a, b, c = fields
        spelled = {DAY_FIRST: (c, int(b), a), MONTH_FIRST: (c, int(a), b)}
        if len(a) == 4:
            spelled = dict.fromkeys((*spelled, YEAR_FIRST), (a, int(b), c))
        elif len(c) <= 2:
            spelled[YEAR_FIRST] = (a, int(b), c)
    else:
        return {}
    dates = {}
    for order, (year, month, day) in spelled.items():
        with suppress(ValueError, OverflowError):
            if len(year) == 2 or 1800 < int(year) < 3000:
                dates[order] = date(int(year) + 2000 * (len(year) == 2), month or 0, int(day))
    return dates


def stamp_kind(cell: str) -> str:
    """One of "stamp" (a date with a time), "date", "clock", or nothing."""
    day, clock = split_stamp(cell)
    if clock and read_clock(clock):
        return "clock" if not day else "stamp" if read_date(day) else ""
    return "date" if read_date(day) else ""
