"""Text in a figure: its room, its badge, and how it keeps clear of other text."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...layout.walls import Box
from ..fonts import BOLD, REGULAR
from ..lettering.shaping import width_of
from .boxes import extent, rounded, shared_area
from .marks import Lettering, Mark, Pen, Point, Shape, circle

SMALL, TINY = 0.833, 0.694
"""Of a sheet's size of type."""
LEADING = 1.2
_BASELINE = 0.95
_ACROSS = {"left": 0.0, "centre": 0.5, "right": 1.0}
_UP = {"bottom": 0.0, "centre": 0.5, "top": 1.0}
_ASIDE = [step for reach in (0.5, 1, 1.5, 2, 2.5) for step in circle((0, 0), reach, 8)]
"""The steps that a label tries, nearest first, in sizes of its type."""


class Badge(NamedTuple):
    fill: str
    pen: Pen | None = None
    padding: float = 0.12
    """In ems."""


class Label(NamedTuple):
    text: str
    size: float
    colour: str
    bold: bool = False
    across: str = "centre"
    up: str = "centre"
    """These two say which of its edges lies at its point."""
    upright: bool = False
    badge: Badge | None = None

    @property
    def font(self) -> str:
        return BOLD if self.bold else REGULAR

    @property
    def width(self) -> float:
        return self.size * max(width_of(line, self.font) for line in self.text.split("\n"))

    @property
    def height(self) -> float:
        return self.size * LEADING * (1 + self.text.count("\n"))

    @property
    def padding(self) -> float:
        return self.size * self.badge.padding if self.badge else 0.0

    def box(self, x: float, y: float) -> Box:
        width, height = (self.height, self.width) if self.upright else (self.width, self.height)
        left, bottom = x - _ACROSS[self.across] * width, y - _UP[self.up] * height
        return Box(left, left + width, bottom, bottom + height).grown(self.padding)

    def marks(self, box: Box) -> Iterator[Mark]:
        if self.badge:
            outline = rounded(box, min(2 * self.padding, 0.3 * self.size))
            yield Shape([outline], self.badge.pen, self.badge.fill)
        box, width = box.grown(-self.padding), self.width
        for number, line in enumerate(self.text.split("\n")):
            spare = width - self.size * width_of(line, self.font)
            down = self.size * (_BASELINE + LEADING * number)
            if self.upright:
                x, y = box.left + down, box.bottom + spare / 2
            else:
                x, y = box.left + _ACROSS[self.across] * spare, box.top - down
            if line:
                yield Lettering(x, y, line, self.font, self.size, self.colour, self.upright)

    def at(self, x: float, y: float) -> Iterator[Mark]:
        return self.marks(self.box(x, y))


def _moved(box: Box, by: Point) -> Box:
    return Box(box.left + by[0], box.right + by[0], box.bottom + by[1], box.top + by[1])


def kept_within(box: Box, frame: Box) -> Box:
    across = max(0.0, frame.left - box.left) + min(0.0, frame.right - box.right)
    up = max(0.0, frame.bottom - box.bottom) + min(0.0, frame.top - box.top)
    return _moved(box, (across, up))


def clear_of(box: Box, taken: Sequence[Box], size: float) -> Box:
    """The nearest place that covers nothing, or else the one that covers least."""
    reach = box.grown(3 * size + max(extent(box)))
    near = [other for other in taken if reach.overlaps(other)]
    best, least = box, float("inf")
    for across, up in ((0.0, 0.0), *_ASIDE):
        tried = _moved(box, (across * size, up * size))
        if (covered := sum(shared_area(tried, other) for other in near)) < least:
            best, least = tried, covered
        if not covered:
            break
    return best
