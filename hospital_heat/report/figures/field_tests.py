"""A field test's chart. For a log, the first axes show minutes, and the stretch that is used."""

from collections.abc import Sequence
from itertools import chain, product
from typing import TYPE_CHECKING

import numpy as np

from ... import units as u
from ...calibration.cast import CastResult
from ...calibration.law import LawResult, published_nusselt
from ...calibration.liquid import LiquidResult
from ...calibration.module import ModuleResult
from ...calibration.outcome import Outcome
from ...calibration.panel import PanelResult
from ...language import _
from ...layout.walls import Box
from ...physics.straight_line import Floats
from ...project.field_tests import FieldTest
from ..wording.field_tests import COLUMNS
from .chart import Chart
from .marks import DASHED, DOTTED, Marker, Pen, Point
from .sheet import WHOLE, Sheet, shortened, titled

if TYPE_CHECKING:
    from ...readers.logs.logger import Log

_LEAST_SHOWN_EXCESS_K = 2.0
_MOST_DRAWN = 2000


def chart(sheet: Sheet, outcome: Outcome) -> None:
    test, (first, second) = outcome.test, sheet.halves()
    match result := outcome.result:
        case PanelResult():
            _excess(sheet, first, result)
            _coefficients(sheet, second, result)
        case LiquidResult():
            _excess(sheet, first, result)
            _temperatures(sheet, second, test)
        case ModuleResult():
            _module(sheet, test, result)
        case CastResult():
            _cast(sheet, result)
        case LawResult():
            _law(sheet, test, result)
        case None if outcome.has_curve:
            _temperatures(sheet, WHOLE, test)
        case None:
            sheet.say(_("There is nothing to show yet."))
    if outcome.result and (stretch := outcome.stretch_min) and sheet.charts:
        sheet.charts[0].band = stretch
    if test.simulated:
        sheet.heading(_("Simulated sample"), sheet.palette.warning)
    keys = [chart.keys for chart in sheet.charts] + [drawing.keys for drawing in sheet.axes]
    sheet.legend(chain(*keys))


def whole_log(sheet: Sheet, log: "Log") -> None:
    """A file's first few temperatures, by which to tell its columns and find the test."""
    palette = sheet.palette
    axes = sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Temperature"), u.CELSIUS))
    styles = product(((), DASHED), (palette.cold, palette.heat, palette.good, palette.text))
    for channel, (dashes, colour) in zip(log.channels, styles, strict=False):
        read = np.flatnonzero(np.isfinite(channel.celsius))
        points = _points(log.elapsed_s[read] / 60, u.CELSIUS, channel.celsius[read])
        axes.plot(points, Pen(colour, 1, dashes), name=shortened(channel.name))
    sheet.legend(axes.keys, "right")


def _points(
    xs: Sequence[float] | Floats, unit: u.Unit | None, ys: Sequence[float] | Floats
) -> list[Point]:
    """Of a long log, no more than can be told apart."""
    kept = sorted({*range(0, len(xs), 1 + len(xs) // _MOST_DRAWN), len(xs) - 1} - {-1})
    return [(float(xs[at]), unit.shown(float(ys[at])) if unit else float(ys[at])) for at in kept]


def _excess(sheet: Sheet, cell: Box, result: PanelResult | LiquidResult) -> None:
    palette, readings, fit = sheet.palette, result.readings, result.fit
    axes = sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Excess θ"), u.KELVIN), cell)
    axes.y.logarithmic = True
    seen = readings.excess_k > _LEAST_SHOWN_EXCESS_K
    minutes, ends = readings.time_s / 60, np.array([fit.start_s, fit.end_s])
    read = _points(minutes[seen], u.KELVIN, readings.excess_k[seen])
    axes.plot(read, marker=Marker("diamond", 2, palette.cold), name=_("Readings"))
    fitted = _points(ends / 60, u.KELVIN, fit.excess_at(ends))
    axes.plot(fitted, Pen(palette.heat), name=_("Fit"), layer=3)
    axes.include((minutes[0], fitted[0][1]), (minutes[-1], fitted[0][1]))


def _coefficients(sheet: Sheet, cell: Box, result: PanelResult) -> None:
    palette, parts, unit = sheet.palette, result.parts, u.COEFFICIENT
    axes = sheet.chart(titled(_("Excess θ"), u.KELVIN), titled("α", unit), cell)
    axes.x.low = axes.y.low = 0
    excesses = [u.KELVIN.shown(part.excess_k) for part in parts]
    for values, symbol, colour, name in (
        ([part.alpha for part in parts], "circle", palette.heat, _("Total")),
        ([part.alpha_convective for part in parts], "square", palette.cold, _("Convection")),
        ([part.alpha_smooth for part in parts], None, palette.muted, _("Smooth panel")),
    ):
        marker = Marker(symbol, 4.5, colour) if symbol else None
        pen = Pen(colour, 1, () if symbol else DASHED)
        axes.plot(_points(excesses, unit, values), pen, marker, name)


def _temperatures(sheet: Sheet, cell: Box, test: FieldTest) -> Chart:
    palette = sheet.palette
    axes = sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Temperature"), u.CELSIUS), cell)
    pens = {
        "inside_c": Pen(palette.heat if cell == WHOLE or test.kind == "module" else palette.good),
        "outside_c": Pen(palette.cold, dashes=DASHED),
        "wall_c": Pen(palette.text, dashes=DOTTED),
    }
    minutes = np.array(test.elapsed_s) / 60
    for key, name in COLUMNS[test.kind].items():
        if key in pens and len(values := getattr(test, key)) == len(minutes):
            axes.plot(_points(minutes, u.CELSIUS, values), pens[key], name=_(name))
    return axes


def _module(sheet: Sheet, test: FieldTest, result: ModuleResult) -> None:
    readings, fit, palette = result.readings, result.fit, sheet.palette
    axes = _temperatures(sheet, WHOLE if readings.power_w is None else Box(0, 1, 0.4, 1), test)
    fitted = _points(fit.stretch.time_s / 60, u.CELSIUS, fit.fitted_c)
    axes.plot(fitted, Pen(palette.text, dashes=DOTTED), name=_("Fit"))
    if readings.power_w is not None:
        below = sheet.chart(axes.x.title, titled(_("Power"), u.KILOWATT), Box(0, 1, 0, 0.4))
        power = _points(readings.time_s / 60, u.KILOWATT, readings.power_w / 1e3)
        below.fill(power, palette.heat, 0.4)
        below.x, below.y.low = axes.x, 0


def _cast(sheet: Sheet, result: CastResult) -> None:
    axes, palette, channel = sheet.drawing(), sheet.palette, result.channel
    half, thick, lens = channel.half_width, channel.half_thickness, list(channel.outline())
    axes.areas([lens], palette.heat, opacity=0.15)
    axes.plot([*lens, lens[0]], Pen(palette.heat), name=_("Fitted lens"))
    if result.outline is not None:
        xs, ys = np.vstack((result.outline, result.outline[:1])).T
        dot = Marker("diamond", 2, palette.text)
        axes.plot(_points(xs, None, ys), Pen(palette.text, 0.7, DASHED), dot, _("Outline"))
    gap = 0.15 * half
    axes.dimension((-half, -thick - gap), (half, -thick - gap), u.MILLIMETRE(2 * half))
    axes.dimension((half + gap, -thick), (half + gap, thick), u.MILLIMETRE(2 * thick), 1)


def _law(sheet: Sheet, test: FieldTest, result: LawResult) -> None:
    palette, law, axes = sheet.palette, result.law, sheet.chart("lg Ra", "Nu")
    axes.y.logarithmic = True
    span = np.geomspace(law.lowest_rayleigh, law.highest_rayleigh, 30)
    read = _points(np.log10(test.rayleigh), None, test.nusselt)
    axes.plot(read, marker=Marker("circle", 5, palette.cold), name=_("Readings"))
    axes.plot(_points(np.log10(span), None, law.nusselt(span)), Pen(palette.heat), name=_("Fit"))
    published = _points(np.log10(span), None, published_nusselt(test.surface, span))
    axes.plot(published, Pen(palette.text, 1, DASHED), name=_("Published correlation"))
