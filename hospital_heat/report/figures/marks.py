"""What a finished figure consists of, in points from its lower left corner."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...layout.walls import Box

Point = tuple[float, float]
Outline = Sequence[Point]
DASHED, DOTTED, DASH_DOTTED = (3.7, 1.6), (1.0, 1.65), (6.4, 1.6, 1.0, 1.6)


class Pen(NamedTuple):
    colour: str
    width: float = 1.5
    dashes: tuple[float, ...] = ()
    """Dashes and gaps in turn, in widths of the pen."""


class Shape(NamedTuple):
    outlines: Sequence[Outline]
    pen: Pen | None
    fill: str | None = None
    closed: bool = True
    opacity: float = 1.0
    """Of the fill."""
    clip: Box | None = None


class Lettering(NamedTuple):
    """One line, from the start of its baseline."""

    x: float
    y: float
    text: str
    font: str
    size: float
    colour: str
    upright: bool = False


Mark = Shape | Lettering


def circle(centre: Point, radius: float, corners: int = 20, first_deg: float = 0) -> list[Point]:
    turns = (math.radians(first_deg) + math.tau * at / corners for at in range(corners))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in turns]


_SYMBOLS: dict[str, Sequence[Outline]] = {
    "circle": [circle((0, 0), 0.5)],
    "square": [[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]],
    "diamond": [circle((0, 0), 0.68, 4)],
    "pentagon": [circle((0, 0), 0.55, 5, 90)],
    "up": [[(0, 0.5), (-0.5, -0.5), (0.5, -0.5)]],
    "down": [[(0, -0.5), (-0.5, 0.5), (0.5, 0.5)]],
    "left": [[(-0.5, 0), (0.5, -0.5), (0.5, 0.5)]],
    "right": [[(0.5, 0), (-0.5, -0.5), (-0.5, 0.5)]],
    "cross": [[(-0.5, -0.5), (0.5, 0.5)], [(-0.5, 0.5), (0.5, -0.5)]],
    "upright": [[(0, -0.5), (0, 0.5)]],
    "level": [[(-0.5, 0), (0.5, 0)]],
}


class Marker(NamedTuple):
    symbol: str
    size: float
    fill: str | None
    pen: Pen | None = None

    def at(self, points: Sequence[Point]) -> Shape:
        outlines = [
            [(x + self.size * across, y + self.size * up) for across, up in outline]
            for x, y in points
            for outline in _SYMBOLS[self.symbol]
        ]
        return Shape(outlines, self.pen, self.fill, closed=self.fill is not None)


def cross(colour: str, size: float) -> Marker:
    return Marker("cross", size, None, Pen(colour, 1))


class Key(NamedTuple):
    """An entry in a legend."""

    name: str
    pen: Pen | None = None
    marker: Marker | None = None
