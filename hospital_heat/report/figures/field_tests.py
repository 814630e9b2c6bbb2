"""A field test's chart. For a log, the first axes show minutes, and the stretch that is used."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter

from ... import units as u
from ...calibration.cast import CastResult
from ...calibration.law import LawResult, published_nusselt
from ...calibration.liquid import LiquidResult
from ...calibration.module import ModuleResult
from ...calibration.outcome import Outcome
from ...calibration.panel import PanelResult
from ...language import _
from ...physics.straight_line import Floats
from ...project.field_tests import FieldTest
from ..wording.field_tests import COLUMNS
from .sheet import Sheet, shortened, titled

if TYPE_CHECKING:
    from ...readers.logs.logger import Log

_LEAST_SHOWN_EXCESS_K = 2.0
_MOST_CHANNELS = 8
_MOST_DRAWN = 2000


def chart(sheet: Sheet, outcome: Outcome) -> None:
    test = outcome.test
    match result := outcome.result:
        case PanelResult():
            first, second = sheet.pair()
            _excess(sheet, first, result)
            _coefficients(sheet, second, result)
        case LiquidResult():
            first, second = sheet.pair()
            _excess(sheet, first, result)
            _temperatures(sheet, second, test)
            _legend(second)
        case ModuleResult():
            _module(sheet, test, result)
        case CastResult():
            _cast(sheet, result)
        case LawResult():
            _law(sheet, test, result)
        case None if outcome.has_curve:
            _legend(_temperatures(sheet, None, test))
        case None:
            sheet.say(_("There is nothing to show yet."))
    if outcome.result and (stretch := outcome.stretch_min):
        sheet.figure.axes[0].axvspan(
            *stretch, fc=sheet.palette.wash, ec=sheet.palette.faint, zorder=0
        )
    if test.simulated:
        sheet.figure.suptitle(_("Simulated sample"), color=sheet.palette.warning, size="medium")


def whole_log(sheet: Sheet, log: "Log") -> None:
    """A file's first few temperatures, by which to tell its columns and find the test."""
    axes = sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Temperature"), u.CELSIUS))
    for channel in log.channels[:_MOST_CHANNELS]:
        read = np.flatnonzero(np.isfinite(channel.celsius))
        read = read[:: 1 + len(read) // _MOST_DRAWN]
        shown = _shown(u.CELSIUS, channel.celsius[read])
        axes.plot(log.elapsed_s[read] / 60, shown, lw=1)
    names = [shortened(channel.name) for channel in log.channels[:_MOST_CHANNELS]]
    axes.legend(axes.lines, names, loc="upper left", bbox_to_anchor=(1, 1))


def _shown(unit: u.Unit, values: Sequence[float] | Floats) -> list[float]:
    return [unit.shown(float(value)) for value in values]


def _legend(axes: Axes) -> None:
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderpad=0, columnspacing=1.2)


def _log_ticks(axes: Axes) -> None:
    low, high = axes.get_ylim()
    steps = (1, 2, 5) if high > 8 * low else (1, 1.5, 2, 3, 4, 5, 7)
    axes.yaxis.set_major_locator(LogLocator(subs=steps))
    axes.yaxis.set_minor_formatter(NullFormatter())


def _excess(sheet: Sheet, axes: Axes, result: PanelResult | LiquidResult) -> None:
    palette, readings, fit = sheet.palette, result.readings, result.fit
    axes.set_yscale("log")
    sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Excess θ"), u.KELVIN), axes)
    excess = readings.excess_k
    seen = excess > _LEAST_SHOWN_EXCESS_K
    minutes, ends = readings.time_s / 60, np.array([fit.start_s, fit.end_s])
    shown = _shown(u.KELVIN, excess[seen])
    axes.plot(minutes[seen], shown, ".", color=palette.cold, ms=3, label=_("Readings"))
    axes.plot(ends / 60, _shown(u.KELVIN, fit.excess_at(ends)), color=palette.heat, label=_("Fit"))
    axes.update_datalim([(minutes[0], shown[0]), (minutes[-1], shown[0])])
    _log_ticks(axes)
    _legend(axes)


def _coefficients(sheet: Sheet, axes: Axes, result: PanelResult) -> None:
    palette, parts, unit = sheet.palette, result.parts, u.COEFFICIENT
    sheet.chart(titled(_("Excess θ"), u.KELVIN), titled("α", unit), axes)
    excesses = _shown(u.KELVIN, [part.excess_k for part in parts])
    for values, style, color, name in (
        ([part.alpha for part in parts], "o-", palette.heat, _("Total")),
        ([part.alpha_convective for part in parts], "s-", palette.cold, _("Convection")),
        ([part.alpha_smooth for part in parts], "--", palette.muted, _("Smooth panel")),
    ):
        axes.plot(excesses, _shown(unit, values), style, color=color, ms=3.5, lw=1, label=name)
    axes.update_datalim([(0, 0)])
    axes.set_xlim(left=0)
    _legend(axes)


def _temperatures(sheet: Sheet, axes: Axes | None, test: FieldTest) -> Axes:
    palette = sheet.palette
    axes = sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Temperature"), u.CELSIUS), axes)
    styles = {
        "inside_c": (palette.heat, "-"),
        "outside_c": (palette.cold, "--"),
        "wall_c": (palette.text, ":"),
    }
    minutes = np.array(test.elapsed_s) / 60
    for key, name in COLUMNS[test.kind].items():
        if key in styles and len(values := getattr(test, key)) == len(minutes):
            color, line = styles[key]
            axes.plot(minutes, _shown(u.CELSIUS, values), color=color, ls=line, label=_(name))
    return axes


def _module(sheet: Sheet, test: FieldTest, result: ModuleResult) -> None:
    readings, fit, first = result.readings, result.fit, None
    if readings.power_w is not None:
        first, second = sheet.figure.subplots(2, 1, sharex=True, height_ratios=(3, 1))
        sheet.chart(titled(_("Time"), u.MINUTE), titled(_("Power"), u.KILOWATT), second)
        power = _shown(u.KILOWATT, readings.power_w / 1e3)
        second.fill_between(readings.time_s / 60, power, color=sheet.palette.heat, alpha=0.4, lw=0)
    axes = _temperatures(sheet, first, test)
    fitted = _shown(u.CELSIUS, fit.fitted_c)
    axes.plot(fit.stretch.time_s / 60, fitted, color=sheet.palette.text, ls=":", label=_("Fit"))
    axes.label_outer()
    _legend(axes)


def _cast(sheet: Sheet, result: CastResult) -> None:
    axes, palette, channel = sheet.drawing(), sheet.palette, result.channel
    half, thick = channel.half_width, channel.half_thickness
    lens = np.array(channel.outline())
    axes.fill(*lens.T, fc=(palette.heat, 0.15), ec=palette.heat, lw=1.5, label=_("Fitted lens"))
    if result.outline is not None:
        closed = np.vstack((result.outline, result.outline[:1]))
        axes.plot(*closed.T, ".--", color=palette.text, lw=0.7, ms=3, label=_("Outline"))
    gap = 0.15 * half
    sheet.dimension(axes, (-half, -thick - gap), (half, -thick - gap), u.MILLIMETRE(2 * half))
    sheet.dimension(axes, (half + gap, -thick), (half + gap, thick), u.MILLIMETRE(2 * thick), 1)
    axes.update_datalim([(half + 2 * gap, -thick - 2 * gap)])
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def _law(sheet: Sheet, test: FieldTest, result: LawResult) -> None:
    palette, law, axes = sheet.palette, result.law, sheet.figure.subplots()
    axes.set_yscale("log")
    sheet.chart("lg Ra", "Nu", axes)
    span = np.geomspace(law.lowest_rayleigh, law.highest_rayleigh, 30)
    axes.plot(
        np.log10(test.rayleigh), test.nusselt, "o", color=palette.cold, ms=4, label=_("Readings")
    )
    axes.plot(np.log10(span), law.nusselt(span), color=palette.heat, label=_("Fit"))
    published = published_nusselt(test.surface, span)
    axes.plot(np.log10(span), published, "--", color=palette.text, lw=1, label=_("Published law"))
    _log_ticks(axes)
    _legend(axes)
