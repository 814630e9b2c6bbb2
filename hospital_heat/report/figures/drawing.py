"""What is drawn in a figure's own units, and the drawing to scale."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ...layout.walls import Box
from ..colours import Palette
from ..lettering.users_text import printable
from .boxes import bounds, corners, extent
from .labels import SMALL, Label, clear_of, kept_within
from .marks import Key, Mark, Marker, Outline, Pen, Point, Shape

ToSheet = Callable[[Outline], list[Point]]
AREAS, LINES, LABELS = 1, 2, 3
"""Layers, from below."""
_MARGIN = 4.0


class _Annotation(NamedTuple):
    label: Label
    point: Point
    offset: Point
    layer: float
    avoids_overlap: bool

    def box(self, to_sheet: ToSheet) -> Box:
        [(x, y)] = to_sheet([self.point])
        return self.label.box(x + self.offset[0], y + self.offset[1])


class Viewport:
    """`cell` is its share of the sheet. `frame` is known once the sheet is laid out."""

    def __init__(self, cell: Box, palette: Palette, points: float) -> None:
        self.cell, self.palette, self.points, self.frame = cell, palette, points, cell
        self.keys: list[Key] = []
        self._reach: list[Point] = []
        """Corners of what is drawn."""
        self._shapes: list[tuple[float, Shape]] = []
        self._markers: list[tuple[float, Marker, Outline]] = []
        self._notes: list[_Annotation] = []

    def _can_show(self, point: Point) -> bool:
        return math.isfinite(point[0] + point[1])

    @property
    def drawn(self) -> Box:
        return bounds(self._reach)

    def include(self, *points: Point) -> None:
        if finite := list(filter(self._can_show, points)):
            self._reach = corners(bounds(self._reach + finite))

    def shape(self, shape: Shape, layer: float) -> None:
        if outlines := [outline for outline in shape.outlines if len(outline) > 1]:
            self._shapes.append((layer, shape._replace(outlines=outlines)))
            self.include(*(point for outline in outlines for point in outline))

    def areas(
        self,
        outlines: Sequence[Outline],
        fill: str | None,
        pen: Pen | None = None,
        opacity: float = 1.0,
        layer: float = AREAS,
    ) -> None:
        self.shape(Shape(outlines, pen, fill, opacity=opacity), layer)

    def lines(self, lines: Sequence[Outline], pen: Pen, layer: float = LINES) -> None:
        self.shape(Shape(lines, pen, closed=False), layer)

    def plot(
        self,
        points: Iterable[Point],
        pen: Pen | None = None,
        marker: Marker | None = None,
        name: str = "",
        layer: float = LINES,
    ) -> None:
        """A line, markers or both. A point that is not a number leaves a gap."""
        parts = [list(part) for finite, part in groupby(points, self._can_show) if finite]
        if pen:
            self.lines(parts, pen, layer)
        if marker and (marked := [point for part in parts for point in part]):
            self._markers.append((layer, marker, marked))
            self.include(*marked)
        if name and parts:
            self.keys.append(Key(name, pen, marker))

    def label(
        self,
        point: Point,
        text: object,
        offset: Point = (0, 0),
        size: float = SMALL,
        colour: str | None = None,
        layer: float = LABELS,
        avoids_overlap: bool = False,
        **style: Any,
    ) -> None:
        """`offset` is in points. With `avoids_overlap` it moves clear of labels and markers."""
        label = Label(
            printable(str(text)), size * self.points, colour or self.palette.text, **style
        )
        self._notes.append(_Annotation(label, point, offset, layer, avoids_overlap))

    def dimension(self, start: Point, end: Point, text: object, side: int = -1) -> None:
        """A level or upright dimension line. `side` 1 puts its text above or to the right."""
        level = abs(end[0] - start[0]) >= abs(end[1] - start[1])
        pen, away = Pen(self.palette.muted, 0.6), 0.9 * self.points * side
        self.plot((start, end), pen, Marker("upright" if level else "level", 6, None, pen))
        middle = Box.between(start, end).middle
        self.label(middle, text, (0, away) if level else (away, 0), upright=not level)

    def _marks(self, to_sheet: ToSheet, sheet: Box, clip: Box | None = None) -> list[Mark]:
        layered: list[tuple[float, Mark]] = [
            (layer, shape._replace(outlines=list(map(to_sheet, shape.outlines)), clip=clip))
            for layer, shape in self._shapes
        ]
        taken: list[Box] = []
        for layer, marker, points in self._markers:
            inside = [
                (x, y)
                for x, y in to_sheet(points)
                if not clip or clip.grown(0.5).contains(Box(x, x, y, y))
            ]
            if inside:
                layered.append((layer, marker.at(inside)))
            if any(note.avoids_overlap for note in self._notes):
                taken += (Box.around(x, y, marker.size, marker.size) for x, y in inside)
        for note in sorted(self._notes, key=lambda note: note.avoids_overlap):
            box = note.box(to_sheet)
            box = clear_of(box, taken, note.label.size) if note.avoids_overlap else box
            taken.append(box := kept_within(box, sheet))
            layered += ((note.layer, mark) for mark in note.label.marks(box))
        return [mark for _layer, mark in sorted(layered, key=lambda pair: pair[0])]


def linear(shown: Box, frame: Box) -> ToSheet:
    (width, height), (across, up) = extent(frame), extent(shown)
    x_scale, y_scale = width / across, height / up
    x_shift, y_shift = frame.left - x_scale * shown.left, frame.bottom - y_scale * shown.bottom
    return lambda points: [(x_shift + x_scale * x, y_shift + y_scale * y) for x, y in points]


class Diagram(Viewport):
    """It stretches `shown` over its room, and cuts off the lines that run on."""

    shown = Box(0, 1, 0, 1)

    def marks(self, room: Box) -> Iterable[Mark]:
        self.frame = room
        return self._marks(linear(self.shown, room), room, clip=room)


class Drawing(Viewport):
    """To scale, and as large as leaves room for its labels."""

    mirrored = False

    def _placed(self, scale: float, x: float = 0.0, y: float = 0.0) -> ToSheet:
        across = -scale if self.mirrored else scale
        return lambda points: [(x + across * a, y + scale * b) for a, b in points]

    def covers(self, scale: float) -> Box:
        to_sheet = self._placed(scale)
        boxes = [bounds(to_sheet(corners(self.drawn))).grown(_MARGIN)]
        boxes += (note.box(to_sheet) for note in self._notes if not note.avoids_overlap)
        lefts, rights, bottoms, tops = zip(*boxes, strict=True)
        return Box(min(lefts), max(rights), min(bottoms), max(tops))

    def largest_scale(self, room: Box) -> float:
        """In points a unit. Labels never squeeze it below half of what the lines alone allow."""
        (width, height), (across, up) = extent(room), (max(it, 1e-9) for it in extent(self.drawn))
        bare = scale = min((width - 2 * _MARGIN) / across, (height - 2 * _MARGIN) / up)
        for _attempt in range(3):
            wide, high = extent(self.covers(scale))
            scale -= max(0.0, (wide - width) / across, (high - height) / up)
            scale = max(scale, bare / 2)
        return scale

    def marks(self, room: Box, scale: float) -> Iterator[Mark]:
        self.frame, covers = room, self.covers(scale)
        x, y = (a - b for a, b in zip(room.middle, covers.middle, strict=True))
        yield from self._marks(self._placed(scale, x, y), room)
