"""What every figure is drawn on. A drawing is a function of a `Sheet`, for window and PDF alike."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from ... import units as u
from ..colours import PRINT, Palette
from ..fonts import printable

Point = tuple[float, float]
# matplotlib's settings and font caches are shared by all threads.
_LOCK = threading.RLock()


@dataclass(frozen=True)
class Sheet:
    figure: Figure
    palette: Palette

    @property
    def is_wide(self) -> bool:
        width, height = self.figure.get_size_inches()
        return bool(width > 1.55 * height)

    def pair(self) -> tuple[Axes, Axes]:
        """Two axes, side by side or stacked, as the sheet's shape suggests."""
        first, second = self.figure.subplots(*((1, 2) if self.is_wide else (2, 1)))
        return first, second

    def chart(self, x_label: str, y_label: str, axes: Axes | None = None) -> Axes:
        axes = axes or self.figure.subplots()
        axes.set(xlabel=x_label, ylabel=y_label)
        axes.grid(True)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: u.number(round(value, 9), 4)))
        return axes

    def drawing(self, axes: Axes | None = None) -> Axes:
        """Axes without a frame, to scale."""
        axes = axes or self.figure.subplots()
        axes.set_aspect("equal", adjustable="datalim")
        axes.set_axis_off()
        axes.margins(0.04)
        return axes

    def say(self, text: str) -> None:
        """In place of a figure that has nothing to show."""
        self.figure.text(
            0.5, 0.5, text, ha="center", va="center", color=self.palette.muted, wrap=True
        )

    def label(
        self, axes: Axes, at: Point, text: object, offset: Point = (0, 0), **style: Any
    ) -> None:
        """Text at a point, moved by `offset` in points."""
        style = {"ha": "center", "va": "center", "annotation_clip": False, **style}
        axes.annotate(printable(str(text)), at, offset, textcoords="offset points", **style)

    def dimension(self, axes: Axes, start: Point, end: Point, text: object, side: int = -1) -> None:
        """A level or upright dimension line. `side` 1 puts its text above or to the right."""
        level = abs(end[0] - start[0]) >= abs(end[1] - start[1])
        xs, ys = zip(start, end, strict=True)
        axes.plot(
            xs, ys, color=self.palette.muted, lw=0.6, marker="|" if level else "_", ms=6, mew=0.6
        )
        offset = (0, 7 * side) if level else (7 * side, 0)
        middle = (sum(xs) / 2, sum(ys) / 2)
        self.label(axes, middle, text, offset, rotation=0 if level else 90, size="small")


Draw = Callable[[Sheet], None]


def titled(name: str, unit: u.Unit) -> str:
    return f"{name}, {unit.label}" if unit.label else name


def shortened(text: object, most: int = 24) -> str:
    plain = " ".join(str(text).split())
    return printable(plain if len(plain) <= most else plain[: most - 1] + "…")


@contextmanager
def drawn(
    draw: Draw, inches: Point, dpi: float, palette: Palette = PRINT, points: float = 8
) -> Iterator[Figure]:
    """The finished figure. Render it inside the block, where the style still holds."""
    style: Any = {
        "font.family": "DejaVu Sans",
        "font.size": points,
        "text.parse_math": False,  # a dollar sign in a user's name stays one
        "text.color": palette.text,
        "figure.facecolor": palette.paper,
        "axes.facecolor": palette.paper,
        "axes.edgecolor": palette.muted,
        "axes.labelcolor": palette.text,
        "axes.linewidth": 0.6,
        "axes.titlesize": "medium",
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "xtick.color": palette.muted,
        "ytick.color": palette.muted,
        "grid.color": palette.faint,
        "grid.linewidth": 0.5,
        "lines.linewidth": 1.5,
        "legend.frameon": False,
        "legend.fontsize": "small",
    }
    with _LOCK, matplotlib.rc_context(style):
        figure = Figure(inches, dpi, layout="constrained")
        draw(Sheet(figure, palette))
        yield figure
