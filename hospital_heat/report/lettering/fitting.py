"""Fitting a text to a width."""

import re
from collections.abc import Callable, Iterator

from .bidi import END_ISOLATE, ISOLATES
from .shaping import is_combining, width_of

Measure = Callable[[int, int], float]
"""The width of a text from one index to another."""
_WORD = re.compile("[^ ]+")


def _longest_fit(text: str, start: int, end: int, max_width: float, measure: Measure) -> int:
    """The end of as much as fits, but of one letter at least, and with that letter's marks."""
    low, high = start + 1, start + 2
    while high < end and measure(start, high) <= max_width:
        low, high = high, 2 * high - start
    high = min(high, end + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if measure(start, middle) <= max_width else (low, middle)
    while start + 1 < low < end and is_combining(text[low]):
        low -= 1
    while low < end and is_combining(text[low]):
        low += 1
    return low


def line_spans(text: str, max_width: float, measure: Measure) -> Iterator[tuple[int, int]]:
    """Where each line starts and ends. Only a word that no line holds is broken."""
    start = end = 0
    used = 0.0
    for word in _WORD.finditer(text):
        first, last = word.span()
        width = measure(first, last)
        if end and (longer := used + measure(end, first) + width) <= max_width:
            end, used = last, longer
            continue
        if end:
            yield start, end
        while (
            width > max_width
            and (cut := _longest_fit(text, first, last, max_width, measure)) < last
        ):
            if (gap := text.rfind("\u00a0", first, cut + 1)) > first:  # a number and its unit
                cut = gap + 1
            yield first, cut - (gap > first)
            first, width = cut, measure(cut, last)
        start, end, used = first, last, width
    yield start, end


def close_isolates(text: str) -> str:
    """With every isolate ended, so that the direction of a cut name stays its own."""
    return text + END_ISOLATE * (sum(map(text.count, ISOLATES)) - text.count(END_ISOLATE))


def wrapped(text: str, font: str, max_width_em: float) -> list[str]:
    lines, reopened = [], ""
    for start, end in line_spans(text, max_width_em, lambda a, b: width_of(text[a:b], font)):
        lines.append(close_isolates(line := reopened + text[start:end]))
        if not (depth := len(lines[-1]) - len(line)):
            reopened = ""
        else:
            reopened = "".join(c for c in line if c in ISOLATES)[-depth:]
    return lines


def elided(text: str, font: str, max_width_em: float) -> str:
    """One line, which ends in an ellipsis if the text is too long."""
    if width_of(text, font) <= max_width_em:
        return text
    max_width_em -= width_of("…", font)
    end = _longest_fit(text, 0, len(text), max_width_em, lambda a, b: width_of(text[a:b], font))
    return close_isolates(text[:end].rstrip() + "…")
