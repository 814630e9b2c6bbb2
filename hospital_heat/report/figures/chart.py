"""What a chart of y against x shows. `plotting` draws it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import units as u
from ...layout.walls import Box
from ..colours import Palette
from ..lettering.users_text import printable
from .boxes import corners
from .marks import Key, Marker, Outline, Pen, Point

_CLICK_REACH = 10.0
"""In points."""


@dataclass
class Scale:
    """An end that is not given follows the data. Stacked charts may share their x."""

    title: str = ""
    low: float | None = None
    high: float | None = None
    logarithmic: bool = False
    """Of y only."""
    whole: bool = False
    ticks: Mapping[float, str] | None = None
    rules: list[tuple[float, Pen]] = field(default_factory=list)


class Series(NamedTuple):
    points: Sequence[Point]
    pen: Pen | None = None
    marker: Marker | None = None
    name: str = ""
    layer: float = 2
    notes: Sequence[str] = ()
    """For each point, what hovering shows in place of its x and y."""
    value: object = None
    """What a click gives."""


class Reading(NamedTuple):
    position: Point
    """On the sheet."""
    text: str
    value: object


class Chart:
    """`frame`, `shown` and the `positions` of each series are known once the sheet is laid out."""

    def __init__(self, cell: Box, palette: Palette, points: float) -> None:
        self.cell, self.palette, self.points = cell, palette, points
        self.x, self.y, self.title = Scale(), Scale(), ""
        self.band: Point | None = None
        """A stretch of x to shade."""
        self.keys: list[Key] = []
        self.series: list[Series] = []
        self.fills: list[tuple[Outline, str, float]] = []
        self.labels: list[tuple[Point, str, Point, str]] = []
        self.frame = self.shown = cell
        self.positions: list[NDArray[np.float64]] = []

    def _add(self, series: Series) -> None:
        lowest = 0 if self.y.logarithmic else -math.inf
        valid = [math.isfinite(x + y) and y > lowest for x, y in series.points]
        if any(valid):
            gap = (math.nan, math.nan)
            points = [it if ok else gap for it, ok in zip(series.points, valid, strict=True)]
            self.series.append(series._replace(points=points))
            if series.name:
                self.keys.append(Key(series.name, series.pen, series.marker))

    def plot(
        self,
        points: Iterable[Point],
        pen: Pen | None = None,
        marker: Marker | None = None,
        name: str = "",
        layer: float = 2,
    ) -> None:
        """A line, markers or both. A point that is not a number leaves a gap."""
        self._add(Series(list(points), pen, marker, name, layer))

    def point(
        self, at: Point, marker: Marker | None, name: str = "", note: str = "", value: object = None
    ) -> None:
        """Hovering shows its `note`, and a click on it gives its `value`."""
        self._add(Series([at], None, marker, name, 3, [note] if note else (), value))

    def fill(self, points: Outline, colour: str, opacity: float, notes: Sequence[str] = ()) -> None:
        """The area between a line and y = 0."""
        self.fills.append(([(points[0][0], 0), *points, (points[-1][0], 0)], colour, opacity))
        self._add(Series(points, notes=notes))

    def bar(self, name: str, value: float, colour: str, text: str) -> None:
        """A level bar below the earlier ones, with its `text` at its end."""
        row = len(self.y.ticks or ())
        self.x.ticks, self.y.ticks = {}, {**(self.y.ticks or {}), row: name}
        self.y.low, self.y.high = max(row + 0.5, 4), -0.5
        self.fills.append((corners(Box.between((0, row - 0.31), (value, row + 0.31))), colour, 1))
        self.label((max(0, value), row), text, (4, 0), "left")
        self.point((value, row), None, note=f"{name}\n{text}")

    def rule(self, scale: Scale, value: float, pen: Pen, name: str) -> None:
        """A line right across, at a value of x or y."""
        scale.rules.append((value, pen))
        self.keys.append(Key(name, pen))

    def label(
        self, at: Point, text: object, offset: Point = (0, 0), across: str = "centre"
    ) -> None:
        """`offset` is in points. `across` says which of its edges lies there."""
        self.labels.append((at, printable(str(text)), offset, across))

    def include(self, *points: Point) -> None:
        """Widens the scales to these points."""
        self._add(Series(points, notes=[""] * len(points)))

    def reading_at(self, x: float, y: float) -> Reading | None:
        """Of the point nearest to a place on the sheet. One that can be clicked comes first."""
        readings, (left, right, bottom, top) = [], self.frame.grown(1)
        for series, positions in zip(self.series, self.positions, strict=True):
            xs, ys = positions.T
            visible = (left <= xs) & (xs <= right) & (bottom <= ys) & (ys <= top)
            distances = np.where(visible, np.hypot(xs - x, ys - y), np.inf)
            at = int(distances.argmin())
            if visible[at] and (text := self._describe(series, at)):
                value = series.value if distances[at] <= _CLICK_REACH else None
                rank = value is None, distances[at], -series.layer
                readings.append((rank, Reading((xs[at], ys[at]), text, value)))
        inside = self.frame.grown(_CLICK_REACH).contains(Box(x, x, y, y))
        return min(readings, key=lambda each: each[0])[1] if readings and inside else None

    def _describe(self, series: Series, at: int) -> str:
        if series.notes:
            return series.notes[at]
        values = zip((self.x, self.y), series.points[at], strict=True)
        lines = [f"{scale.title}: {u.number(value)}" for scale, value in values]
        return "\n".join(filter(None, [series.name, *lines]))
