"""Charts of warm-up, outage and season."""

from collections.abc import Sequence
from itertools import cycle

from matplotlib.axes import Axes

from ... import units as u
from ...balance.march import Curve
from ...language import _
from ...studies.over_time import RunsOverTime
from ...studies.season import Season
from ..wording.over_time import season_basis
from .sheet import Sheet, shortened, titled

_MOST_CURVES = 4


def _air_curves(sheet: Sheet, curves: Sequence[tuple[str, Curve]]) -> Axes:
    """The first few distinct curves; give the worst first."""
    palette, axes = (
        sheet.palette,
        sheet.chart(titled(_("Time"), u.HOUR), titled(_("Air"), u.CELSIUS)),
    )
    distinct: dict[Curve, str] = {}
    for name, curve in curves:
        distinct.setdefault(curve, name)
    styles = cycle(
        ((palette.heat, "-"), (palette.cold, "--"), (palette.text, "-."), (palette.good, ":"))
    )
    for (curve, name), (color, line) in zip(
        list(distinct.items())[:_MOST_CURVES], styles, strict=False
    ):
        axes.plot(
            curve.hours,
            [u.CELSIUS.shown(t) for t in curve.values],
            color=color,
            ls=line,
            label=shortened(name),
        )
    axes.set_xlim(left=0)
    return axes


def warm_up(sheet: Sheet, runs_over_time: RunsOverTime) -> None:
    slowest = sorted(
        runs_over_time.cold_start.modules,
        key=lambda m: (m.hours_to_set_point is not None, -(m.hours_to_set_point or 0)),
    )
    axes = _air_curves(sheet, [(each.module.name, each.air_c) for each in slowest])
    set_point = u.CELSIUS.shown(slowest[0].module.module.indoor_c)
    axes.axhline(set_point, color=sheet.palette.muted, lw=0.8, ls=":", label=_("Set point"))
    if (hours := slowest[0].hours_to_set_point) is not None:
        axes.plot([hours], [set_point], "o", color=sheet.palette.heat)
    axes.legend(loc="lower right")


def outage(sheet: Sheet, runs_over_time: RunsOverTime) -> None:
    fastest = sorted(
        runs_over_time.outage.modules,
        key=lambda m: (m.hours_to_limit is None, m.hours_to_limit or 0),
    )
    axes = _air_curves(sheet, [(each.module.name, each.air_c) for each in fastest])
    limit = u.CELSIUS.shown(runs_over_time.outage.limit_c)
    axes.axhline(limit, color=sheet.palette.muted, lw=0.8, ls=":", label=_("Limit"))
    if (hours := fastest[0].hours_to_limit) is not None:
        axes.plot([hours], [limit], "o", color=sheet.palette.heat)
    axes.legend(loc="upper right")


def season(sheet: Sheet, runs_over_time: RunsOverTime) -> None:
    if not isinstance(runs_over_time.season, Season):
        sheet.say(season_basis(runs_over_time))
        return
    days, palette = runs_over_time.season.days, sheet.palette
    axes = sheet.chart(_("Month and day"), titled(_("Fuel"), u.LITRE_PER_DAY))
    fuel = [u.LITRE_PER_DAY.shown(day.fuel_l) for day in days]
    axes.stairs(fuel, fill=True, color=palette.heat, alpha=0.75, lw=0)
    if short := [index for index, day in enumerate(days) if day.hours_short]:
        axes.plot(
            [i + 0.5 for i in short],
            [fuel[i] for i in short],
            "v",
            color=palette.text,
            ms=4,
            label=_("Short of heat"),
        )
        axes.legend(loc="upper center")
    firsts = [index for index, day in enumerate(days) if day.date.endswith("-01")]
    ticks = (
        firsts[:: 1 + len(firsts) // 7]
        if len(firsts) > 2
        else list(range(0, len(days), 1 + len(days) // 6))
    )
    axes.set_xticks(ticks, [days[index].date for index in ticks])
    axes.set_xlim(0, len(days))
