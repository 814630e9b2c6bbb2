"""Draws a sheet's charts with matplotlib."""

import warnings
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, LogLocator, MaxNLocator, NullLocator

from .... import units as u
from ....layout.walls import Box
from ...fonts import REGULAR
from ...lettering.fitting import wrapped
from ...lettering.shaping import width_of
from ..boxes import extent
from ..chart import Chart, Scale
from ..labels import SMALL
from ..marks import Mark
from . import styled
from .backend import MarkCanvas, line_style

_STEPS = (1, 2, 5, 10)
_ALIGNMENTS = {"centre": "center"}


def round_values(low: float, high: float, most_steps: int) -> list[float]:
    """
    >>> round_values(-0.3, 7, 4)
    [0.0, 2.0, 4.0, 6.0]
    """
    values = MaxNLocator(most_steps, steps=_STEPS).tick_values(low, high)
    return [float(value) for value in values if low <= value <= high]


class _Numbers(Formatter):
    """With the reader's decimal mark, and as many digits as tell the ticks apart."""

    def format_ticks(self, values: list[float]) -> list[str]:
        for digits in range(4, 12):
            texts = [u.number(round(value, 12), digits) for value in values]
            if len(set(texts)) == len(values):
                break
        return texts

    def __call__(self, x: float, pos: int | None = None) -> str:
        return u.number(x, 4)


def _set_ticks(axis: Axis, scale: Scale, room_em: float) -> None:
    if scale.ticks is not None:
        axis.set_ticks(list(scale.ticks), list(scale.ticks.values()))
        return
    low, high = axis.get_view_interval()
    axis.set_major_formatter(numbers := _Numbers())
    axis.set_minor_locator(NullLocator())
    if scale.logarithmic and high > 5 * low:
        subs = (1, 2, 3, 5) if high < 10 * low else (1, 2, 5) if high < 1e3 * low else (1,)
        most = 9 if len(subs) > 1 else max(2, int(room_em / 2))
        axis.set_major_locator(LogLocator(subs=subs, numticks=most))
        return
    pitch_em = 2.5 if scale.logarithmic else 1.8
    if axis is axis.axes.xaxis:
        texts = numbers.format_ticks(round_values(low, high, 8))
        pitch_em = 1.2 + max([2, *(width_of(text, REGULAR) for text in texts)])
    most = max(2, min(8, int(room_em / pitch_em)))
    axis.set_major_locator(MaxNLocator(most, steps=_STEPS, integer=scale.whole))


def _plot(axes: Axes, chart: Chart) -> None:
    palette = chart.palette
    if chart.y.logarithmic:
        axes.set_yscale("log")
    if chart.band:
        axes.axvspan(*chart.band, facecolor=palette.wash, edgecolor=palette.faint, zorder=0)
    for outline, colour, opacity in chart.fills:
        axes.fill(*np.transpose(outline), color=colour, alpha=opacity, linewidth=0)
    for scale, draw_rule in ((chart.x, axes.axvline), (chart.y, axes.axhline)):
        for value, pen in scale.rules:
            draw_rule(value, zorder=1.5, **line_style(pen))
    for series in chart.series:
        style = line_style(series.pen, series.marker)
        axes.plot(*np.transpose(series.points), zorder=series.layer, **style)
    for point, text, offset, across in chart.labels:
        axes.annotate(
            text,
            point,
            offset,
            textcoords="offset points",
            fontsize=SMALL * chart.points,
            horizontalalignment=_ALIGNMENTS.get(across, across),
            verticalalignment="center",
        )


def _set_axes(axes: Axes, chart: Chart, room: Box) -> None:
    (width, height), (across, up), size = extent(room), extent(chart.cell), chart.points
    width_em, height_em = width * across / size, height * up / size
    axes.set_title("\n".join(wrapped(chart.title, REGULAR, width_em - 4)))
    axes.set_xlabel("\n".join(wrapped(chart.x.title, REGULAR, width_em - 4)))
    axes.set_ylabel("\n".join(wrapped(chart.y.title, REGULAR, height_em - 2)))
    axes.set_xlim(chart.x.low, chart.x.high)
    axes.set_ylim(chart.y.low, chart.y.high)
    _set_ticks(axes.xaxis, chart.x, width_em - 6)
    _set_ticks(axes.yaxis, chart.y, height_em - 3)
    axes.grid(chart.x.ticks != {})
    if chart.x.ticks == {}:  # bars, which carry their own values
        axes.spines[:].set_visible(False)
        fitting = min(size, height * up / (1.1 * len(chart.y.ticks or "-")))
        axes.tick_params(length=0, labelsize=fitting, labelcolor=chart.palette.text)


def chart_marks(charts: Sequence[Chart], room: Box) -> list[Mark]:
    """Their cells must form a grid. Each chart is told where its frame and its points fell."""
    xs = sorted({chart.cell[:2] for chart in charts})
    ys = sorted({chart.cell[2:] for chart in charts}, reverse=True)
    with styled(charts[0].palette, charts[0].points), warnings.catch_warnings():
        # In a tiny window the layout collapses, and a logarithmic chart may have no point.
        warnings.filterwarnings("ignore", "constrained_layout not applied|Data has no positive")
        canvas = MarkCanvas(room.right, room.top)
        figure, left, bottom = canvas.figure, room.left / room.right, room.bottom / room.top
        rect = (left, bottom, 1 - left, 1 - bottom)
        figure.set_layout_engine("constrained", rect=rect, w_pad=2 / 72, h_pad=2 / 72)
        grid = figure.add_gridspec(
            len(ys),
            len(xs),
            width_ratios=[end - start for start, end in xs],
            height_ratios=[end - start for start, end in ys],
        )
        placed: dict[Chart, Axes] = {}
        for chart in charts:
            above = next((axes for other, axes in placed.items() if other.x is chart.x), None)
            cell = grid[ys.index(chart.cell[2:]), xs.index(chart.cell[:2])]
            placed[chart] = figure.add_subplot(cell, sharex=above)
            _plot(placed[chart], chart)
        for chart, axes in placed.items():
            _set_axes(axes, chart, room)
            if sum(other.x is chart.x for other in charts) > 1:
                axes.label_outer()
        marks = canvas.marks()
        for chart, axes in placed.items():
            chart.frame = Box(axes.bbox.x0, axes.bbox.x1, axes.bbox.y0, axes.bbox.y1)
            chart.shown = Box(*axes.get_xlim(), *axes.get_ylim())
            chart.positions = [axes.transData.transform(each.points) for each in chart.series]
    return marks
