"""Numbers as spreadsheets and loggers spell them."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from ...physics.straight_line import Floats
from .quantities import DEGREE_SIGN
from .stamps import stamp_kind

_AMOUNT = re.compile(
    r"([+-]?(?:\d[\d.,]{0,40}|[.,]\d{1,40})(?:e[+-]?\d{1,3})?)\s*"
    rf"([°º]|(?:{DEGREE_SIGN}|[o*?])?[\s.]{{0,2}}[CFKСК℃℉]|celsius|fahrenheit|kelvin|%(?:\s?RH)?"
    r"|ms|s|sec|min|h|мин|хв|ч|год|[mc]?m|in|k?W|к?Вт|lu?x|[hk]?Pa|m?V|ppm"
    r"|m/s|km/h|mph|kts?|м/с)?",
    re.IGNORECASE,
)
_GROUP_SPACE = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_PLAIN_MARKS = str.maketrans("−–—‐‑‒－．，", "-------.,")
# As accounts and some loggers write a negative: (5.2), 5.2- or - 5.2.
_NEGATIVE = re.compile(r"\(\s*([\d.,][^()]*)\)([^()]*)|([\d.,]+) ?-(\D*)|-\s+(.+)")
# As in T1=63.0 and TEMP63.0.
_LABELLED = re.compile(r"([^\W\d][\w .]{0,30}?) ?[=:] ?(.+)|(temp[a-z]*) ?([+-]?\d+[.,]\d.*)", re.I)
_LONGEST_VALUE = 60


def _split(cell: str) -> re.Match[str] | None:
    cell = cell.strip()
    if len(cell) > _LONGEST_VALUE:
        return None
    text = _GROUP_SPACE.sub("", cell.translate(_PLAIN_MARKS))
    if match := _AMOUNT.fullmatch(text):
        return match
    negative = _NEGATIVE.fullmatch(text)
    return negative and _AMOUNT.fullmatch("-" + "".join(negative.groups("")).strip())


def split_label(cell: str) -> tuple[str, str]:
    """
    >>> split_label("T1=63.0"), split_label("TEMP-3.5"), split_label("T1")
    (('T1', '63.0'), ('TEMP', '-3.5'), ('', 'T1'))
    """
    match = _LABELLED.fullmatch(cell.strip())
    return (match[1] or match[3], match[2] or match[4]) if match else ("", cell)


@lru_cache(maxsize=4096)
def kind_of(cell: str) -> str:
    """A `stamp_kind`, "number", "labelled" (a name with a number), "text", or nothing."""
    if not cell or len(cell) > _LONGEST_VALUE:
        return cell and "text"
    if kind := stamp_kind(cell):
        return kind
    if not math.isnan(number_in(cell)):
        return "number"
    label, value = split_label(cell)
    return "labelled" if label and not math.isnan(number_in(value)) else "text"


def number_in(cell: str, thousands: str = "") -> float:
    """The number in a cell, or NaN. `thousands` is the mark that settles 1,200 and 1.200.

    >>> number_in("−2,5 °C"), number_in("1.200,5"), number_in("1,200", ","), number_in("Err")
    (-2.5, 1200.5, 1200.0, nan)
    """
    match = _split(cell)
    if not match:
        return math.nan
    text = match[1]
    for mark, pattern in _GROUPED.items():
        if (mark == thousands or text.count(",") + text.count(".") > 1) and pattern.fullmatch(text):
            text = text.replace(mark, "")
            break
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def unit_in(cell: str) -> str:
    """
    >>> unit_in("65.8 °F"), unit_in("65.8")
    ('°F', '')
    """
    match = _split(cell)
    return (match[2] or "") if match else ""


def numbers_in(cells: Sequence[str], thousands: str = "") -> Floats:
    """`number_in` for a whole column, quickly where the column is plain."""
    text = "\n".join(cells)
    if "_" not in text and not (thousands and thousands in text):
        try:
            values = np.array([float(cell.replace(",", ".") or "nan") for cell in cells])
        except ValueError:
            pass
        else:
            return np.where(np.isfinite(values), values, np.nan)
    known = {cell: number_in(cell, thousands) for cell in set(cells)}
    return np.array([known[cell] for cell in cells], dtype=float)


def thousands_mark(cells: Iterable[str]) -> str:
    """The mark that groups thousands, where the other one is shown to be the decimal mark.

    >>> thousands_mark(["1,200", "65.5"]), thousands_mark(["1,200", "65"])
    (',', '')
    """
    marks = set()
    for match in filter(None, map(_split, cells)):
        text = match[1]
        for mark, other in (",.", ".,"):
            if _GROUPED[mark].fullmatch(text):
                if text.count(mark) > 1 or other in text:
                    marks.add(mark)
            elif text.count(mark) == 1 and other not in text:
                marks.add(other)
    return marks.pop() if len(marks) == 1 else ""
