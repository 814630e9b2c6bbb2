"""The boxes that an equation is built from: letters, scripts, fractions, roots and brackets.

Marks that the eye does not need, such as a fraction's slash, are written invisibly, so that an
equation copied from the PDF reads as it would be typed.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, NamedTuple

from ..fonts import MATH, REGULAR, has_glyphs
from ..lettering.shaping import width_of
from .operators import TextWriter

# In ems.
_ASCENT, _DESCENT, _AXIS, _GAP = 0.72, 0.22, 0.26, 0.1
_RULE_PT = 0.45
_INVISIBLE: Final = 3


class Run(NamedTuple):
    x: float
    y: float
    text: str
    font: str
    size: float
    squeeze: float = 1.0
    """Its width over the font's own. Zero hides it."""


Line = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Box:
    """Measured in points from the left end of its baseline."""

    width: float = 0.0
    above: float = 0.0
    below: float = 0.0
    runs: tuple[Run, ...] = ()
    lines: tuple[Line, ...] = ()


def letters(text: str, size: float, font: str = MATH) -> Box:
    if not has_glyphs(font, text):
        font, size = REGULAR, 0.85 * size
    run = Run(0, 0, text, font, size)
    return Box(size * width_of(text, font), _ASCENT * size, _DESCENT * size, (run,))


def hidden_text(text: str) -> Box:
    return Box(runs=(Run(0, 0, text, MATH, 1, 0),))


def placed(boxes: Iterable[tuple[Box, float, float]], width: float) -> Box:
    runs: list[Run] = []
    lines: list[Line] = []
    above = below = 0.0
    for box, x, y in boxes:
        runs += [Run(run[0] + x, run[1] + y, *run[2:]) for run in box.runs]
        lines += [tuple((a + x, b + y) for a, b in line) for line in box.lines]
        above, below = max(above, box.above + y), max(below, box.below - y)
    return Box(width, above, below, tuple(runs), tuple(lines))


def in_a_row(boxes: Iterable[Box]) -> Box:
    places, x = [], 0.0
    for box in boxes:
        places.append((box, x, 0.0))
        x += box.width
    return placed(places, x)


def scripted(base: Box, lower: Box | None, upper: Box | None, size: float) -> Box:
    places, width = [(base, 0.0, 0.0)], base.width
    if lower:
        places.append((lower, base.width, -(0.26 if upper else 0.18) * size))
        width += lower.width
    if upper:
        marked = in_a_row([hidden_text("^("), upper, hidden_text(")")])
        places.append((marked, base.width + 0.06 * size, base.above - 0.32 * size))
        width = max(width, base.width + 0.06 * size + upper.width)
    return placed(places, width + 0.03 * size)


def fraction(top: Box, bottom: Box, size: float) -> Box:
    width, axis, gap = max(top.width, bottom.width) + 0.4 * size, _AXIS * size, _GAP * size
    bar = Box(lines=(((gap, 0), (width - gap, 0)),))
    places = (
        (top, (width - top.width) / 2, axis + gap + top.below),
        (hidden_text("/"), width / 2, 0.0),
        (bottom, (width - bottom.width) / 2, axis - 1.5 * gap - bottom.above),
        (bar, 0.0, axis),
    )
    return placed(places, width)


def root(inner: Box, size: float) -> Box:
    hook, top, foot = 0.6 * size, inner.above + _GAP * size, -inner.below
    tick, width = foot + 0.45 * size, hook + inner.width + _GAP * size
    stroke = ((0.0, tick - 0.7), (0.2 * hook, tick), (0.5 * hook, foot), (0.9 * hook, top))
    sign = Box(above=top + _RULE_PT, runs=hidden_text("√").runs, lines=((*stroke, (width, top)),))
    return placed(((sign, 0, 0), (inner, hook, 0)), width)


def bracket(sign: str, above: float, below: float, size: float) -> Box:
    """As tall as the fraction that it holds."""
    plain, stretch = letters(sign, size), (above + below) / ((_ASCENT + _DESCENT) * size)
    if stretch < 1.6:
        return plain
    run = plain.runs[0]
    tall = run._replace(
        x=0.08 * size,
        y=_DESCENT * size * stretch - below,
        size=run.size * stretch,
        squeeze=1.25 / stretch,
    )
    return Box(1.25 * plain.width + 0.16 * size, above, below, (tall,))


def painted(box: Box, writer: TextWriter, x: float, y: float) -> str:
    """All on one baseline, with text rise, so that a PDF reader finds one line of text."""
    found, at, rise, squeeze = [f"q BT 1 0 0 1 {x:.2f} {y:.2f} Tm"], 0.0, 0.0, 1.0
    for run in box.runs:
        found.append(f"{round(run.x, 2) - at:.2f} 0 Td")
        at = round(run.x, 2)
        if rise != (rise := run.y):
            found.append(f"{rise:.2f} Ts")
        if squeeze != (squeeze := run.squeeze):
            found.append(f"{0 if squeeze else _INVISIBLE} Tr {100 * (squeeze or 1):.1f} Tz")
        found.append(writer.text(run.text, run.font, run.size))
    found.append(f"ET {_RULE_PT} w")
    for line in box.lines:
        first, *others = (f"{x + a:.2f} {y + b:.2f}" for a, b in line)
        found.append(f"{first} m {' l '.join(others)} l S")
    return " ".join(found) + " Q"
