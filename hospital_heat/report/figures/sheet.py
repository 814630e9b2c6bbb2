"""What every figure is drawn on. A drawing is a function of a `Sheet`, for window and PDF alike."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from ... import units as u
from ...layout.walls import Box
from ..colours import PRINT, Palette
from ..fonts import REGULAR
from ..lettering.fitting import wrapped
from ..lettering.users_text import printable
from ..lettering.users_text import shortened as shortened
from .boxes import extent
from .chart import Chart
from .drawing import Diagram, Drawing, Viewport, linear
from .labels import SMALL, Label
from .marks import Key, Mark

WHOLE = Box(0, 1, 0, 1)
_EDGE = 2.0
_Kind = TypeVar("_Kind", bound=Viewport)


@dataclass
class Sheet:
    """Sizes are in points. A cell is a part of the sheet, in shares of it."""

    width: float
    height: float
    palette: Palette = PRINT
    points: float = 8
    """The size of its type."""
    axes: list[Viewport] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.room = Box(0, self.width, 0, self.height).grown(-_EDGE)
        """What headings and legends have left."""

    def halves(self) -> tuple[Box, Box]:
        """Side by side or stacked, as the sheet's shape suggests."""
        if self.width > 1.55 * self.height:
            return Box(0, 0.49, 0, 1), Box(0.51, 1, 0, 1)
        return Box(0, 1, 0.51, 1), Box(0, 1, 0, 0.49)

    def _add(self, kind: type[_Kind], cell: Box) -> _Kind:
        self.axes.append(added := kind(cell, self.palette, self.points))
        return added

    def chart(self, x_title: str, y_title: str, cell: Box = WHOLE) -> Chart:
        self.charts.append(chart := Chart(cell, self.palette, self.points))
        chart.x.title, chart.y.title = x_title, y_title
        return chart

    def drawing(self, cell: Box = WHOLE) -> Drawing:
        """All the drawings of a sheet have one scale."""
        return self._add(Drawing, cell)

    def diagram(self, shown: Box) -> Diagram:
        diagram = self._add(Diagram, WHOLE)
        diagram.shown = shown
        return diagram

    def _wrapped(self, text: str, colour: str) -> Label:
        lines = wrapped(printable(text), REGULAR, extent(self.room)[0] / self.points)
        return Label("\n".join(lines), self.points, colour)

    def say(self, text: str) -> None:
        """In place of a figure that has nothing to show."""
        self.marks += self._wrapped(text, self.palette.muted).at(*self.room.middle)

    def heading(self, text: str, colour: str | None = None) -> None:
        label = self._wrapped(text, colour or self.palette.text)._replace(up="top")
        self.marks += label.at(self.room.middle[0], self.room.top)
        self.room = self.room._replace(top=self.room.top - label.height - _EDGE)

    def narrow_to(self, drawing: Drawing, beside: float) -> None:
        """So that a legend stands close by a tall drawing."""
        wanted = extent(drawing.covers(drawing.largest_scale(self.room)))[0] + beside
        self.room = self.room.grown(-max(0.0, extent(self.room)[0] - wanted) / 2, 0)

    def legend(self, keys: Iterable[Key], side: str = "top") -> None:
        if distinct := tuple(dict.fromkeys(keys)):
            from .plotting.legends import legend_marks

            size = SMALL * self.points
            marks, self.room = legend_marks(distinct, side, self.room, self.palette, size)
            self.marks += marks

    def _rooms(self, kind: type[_Kind]) -> Sequence[tuple[_Kind, Box]]:
        to_sheet = linear(WHOLE, self.room)
        return [
            (axes, Box.between(*to_sheet([axes.cell[::2], axes.cell[1::2]])))
            for axes in self.axes
            if isinstance(axes, kind)
        ]

    def lay_out(self) -> None:
        for diagram, room in self._rooms(Diagram):
            self.marks += diagram.marks(room)
        drawings = self._rooms(Drawing)
        scale = min((drawing.largest_scale(room) for drawing, room in drawings), default=1.0)
        for drawing, room in drawings:
            self.marks += drawing.marks(room, scale)
        if self.charts:
            from .plotting.charts import chart_marks

            self.marks += chart_marks(self.charts, self.room)


Draw = Callable[[Sheet], None]


def titled(name: str, unit: u.Unit) -> str:
    return f"{name}, {unit.label}" if unit.label else name


def drawn(
    draw: Draw, width: float, height: float, palette: Palette = PRINT, points: float = 8
) -> Sheet:
    """With all its marks."""
    sheet = Sheet(width, height, palette, points)
    draw(sheet)
    sheet.lay_out()
    return sheet
