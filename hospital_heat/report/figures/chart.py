"""A chart of y against x, with its scales and grid."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ... import units as u
from ...layout.walls import Box
from ..colours import Palette
from ..fonts import REGULAR
from ..lettering.fitting import wrapped
from .axes import Axes, linear
from .boxes import corners, extent
from .labels import LEADING, Label, kept_within
from .marks import Key, Mark, Outline, Pen, Point, Shape
from .ticks import logarithmic_values, round_values

_SPARE = 0.05
_OVERHANG = 1.2
"""Room to the right of a frame, in font sizes."""
"""Of the range of the data, at each end."""
_TICK, _GAP = 3.0, 2.5


@dataclass
class Scale:
    """An end that is not given follows the data."""

    title: str = ""
    low: float | None = None
    high: float | None = None
    logarithmic: bool = False
    """Of y only."""
    whole: bool = False
    ticks: Mapping[float, str] | None = None
    rules: list[tuple[float, Pen]] = field(default_factory=list)

    def stretched(self, value: float) -> float:
        return math.log10(value) if self.logarithmic else value

    def ends(self, values: list[float]) -> Point:
        """Stretched, as the paper shows them."""
        values = [*values, *(value for value, _pen in self.rules)]
        shown = list(map(self.stretched, values)) or [0.0]
        low = min(shown) if self.low is None else self.stretched(self.low)
        high = max(shown) if self.high is None else self.stretched(self.high)
        if high - low <= 1e-6 * max(1.0, abs(low)):
            half = max(0.5, _SPARE * abs(low))
            return low - half * (self.low is None), low + half
        spare = _SPARE * (high - low)
        return low - spare * (self.low is None), high + spare * (self.high is None)

    def marked(self, ends: Point, most_steps: float) -> Mapping[float, str]:
        if self.ticks is not None:
            return self.ticks
        steps = max(3, min(8, int(most_steps)))
        if self.logarithmic:
            values = logarithmic_values(10 ** ends[0], 10 ** ends[1], steps)
        else:
            values = round_values(*ends, steps, self.whole)
        # With as many digits as tell them apart.
        for digits in range(4, 12):
            if len(set(texts := [u.number(value, digits) for value in values])) == len(values):
                break
        return dict(zip(values, texts, strict=True))


class Chart(Axes):
    def __init__(self, cell: Box, palette: Palette, points: float) -> None:
        super().__init__(cell, palette, points)
        self.x, self.y, self.title = Scale(), Scale(), ""
        self.band: Point | None = None
        """A stretch of x to shade."""

    def _can_show(self, point: Point) -> bool:
        return super()._can_show(point) and (point[1] > 0 or not self.y.logarithmic)

    def rule(self, scale: Scale, value: float, pen: Pen, name: str) -> None:
        """A line right across, at a value of x or y."""
        scale.rules.append((value, pen))
        self.keys.append(Key(name, pen))

    @property
    def shown(self) -> Box:
        xs, ys = ([point[at] for point in self._reach] for at in (0, 1))
        return Box(*self.x.ends([*xs, *(self.band or ())]), *self.y.ends(ys))

    def _text(self, text: str, room: float = math.inf, **style: str | bool) -> Label:
        text = "\n".join(wrapped(text, REGULAR, room / self.points))
        return Label(text, self.points, self.palette.text)._replace(**style)  # type: ignore[arg-type]

    def _x_ticks(self, frame: Box) -> Mapping[float, str]:
        """Thinned out, where their figures are long."""
        (low, high), width = self.shown[:2], extent(frame)[0]
        ticks = list(self.x.marked((low, high), width / (3.2 * self.points)).items())
        if len(ticks) < 2:
            return dict(ticks)
        widest = max(self._text(text).width for _value, text in ticks) + _GAP
        widest += max(0.0, widest / 2 - _OVERHANG * self.points)  # the last may be pushed inward
        step = width * (ticks[1][0] - ticks[0][0]) / (high - low)
        return dict(ticks[:: math.ceil(widest / step)])

    def _y_ticks(self, frame: Box) -> Mapping[float, str]:
        return self.y.marked(self.shown[2:], extent(frame)[1] / (1.7 * self.points))

    def frame_in(self, room: Box) -> Box:
        """What its titles and figures leave of the room."""
        above, below, beside = (it.height + _GAP if it.text else 0.0 for it in self._titles(room))
        line = LEADING * self.points + _GAP
        bottom = room.bottom + below + _TICK + line
        top = max(bottom + 1, room.top - max(above + _GAP, line / 2))
        frame = Box(room.left, room.right - _OVERHANG * self.points, bottom, top)
        widest = max((self._text(text).width for text in self._y_ticks(frame).values()), default=0)
        return frame._replace(
            left=min(frame.right - 1, room.left + beside + widest + _TICK + 2 * _GAP)
        )

    def marks(self, room: Box, frame: Box) -> Iterator[Mark]:
        self.frame, shown, palette = frame, self.shown, self.palette
        stretch = linear(shown, frame)

        def to_sheet(points: Outline) -> list[Point]:
            return stretch([(self.x.stretched(x), self.y.stretched(y)) for x, y in points])

        def across(y: float) -> Outline:
            return [(x, to_sheet([(1, y)])[0][1]) for x in frame[:2]]

        def up(x: float) -> Outline:
            return [(to_sheet([(x, 1)])[0][0], y) for y in frame[2:]]

        x_ticks, y_ticks = self._x_ticks(frame), self._y_ticks(frame)
        if self.band:
            (left, _), (right, _) = (up(x)[0] for x in self.band)
            band = corners(frame._replace(left=left, right=right))
            yield Shape([band], Pen(palette.faint, 1), palette.wash, clip=frame)
        if grid := [*map(up, x_ticks), *map(across, y_ticks)]:
            yield Shape(grid, Pen(palette.faint, 0.5), closed=False)
        edges = [[(frame.left, frame.top), (frame.left, frame.bottom), (frame.right, frame.bottom)]]
        for value, text in x_ticks.items():
            x, y = up(value)[0]
            edges.append([(x, y), (x, y - _TICK)])
            figure = self._text(text, colour=palette.muted, up="top")
            yield from figure.marks(kept_within(figure.box(x, y - _TICK - 1), room))
        for value, text in y_ticks.items():
            x, y = across(value)[0]
            edges.append([(x, y), (x - _TICK, y)])
            yield from self._text(text, colour=palette.muted, across="right").at(
                x - _TICK - _GAP, y
            )
        yield Shape(edges, Pen(palette.muted, 0.6), closed=False)
        for scale, line_at in ((self.x, up), (self.y, across)):
            for value, pen in scale.rules:
                yield Shape([line_at(value)], pen, closed=False, clip=frame.grown(1))
        yield from self._marks(to_sheet, room, clip=frame.grown(1))
        x, y = frame.middle
        places = (x, room.top), (x, room.bottom), (room.left, y)
        for label, place in zip(self._titles(room), places, strict=True):
            yield from label.marks(kept_within(label.box(*place), room))

    def _titles(self, room: Box) -> tuple[Label, Label, Label]:
        """Its own, and those of x and y."""
        width, height = extent(room)
        return (
            self._text(self.title, width, up="top"),
            self._text(self.x.title, width, up="bottom"),
            self._text(self.y.title, height, across="left", upright=True),
        )
