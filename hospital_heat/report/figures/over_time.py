"""Charts of warm-up, outage and season."""

from collections.abc import Sequence

from ... import units as u
from ...balance.march import Curve
from ...language import _
from ...studies.over_time import RunsOverTime
from ...studies.season import Season
from ..wording.fuels import main_fuel
from ..wording.over_time import season_basis
from .marks import DASH_DOTTED, DASHED, DOTTED, Marker, Pen
from .sheet import Sheet, shortened, titled


def _air_curves(
    sheet: Sheet, curves: Sequence[tuple[str, Curve]], goal: tuple[str, float], hours: float | None
) -> None:
    """The first few distinct curves, given worst first, and the `hours` of that one to the goal."""
    palette = sheet.palette
    chart = sheet.chart(titled(_("Time"), u.HOUR), titled(_("Air"), u.CELSIUS))
    distinct: dict[Curve, str] = {}
    for name, curve in curves:
        distinct.setdefault(curve, name)
    pens = (
        Pen(palette.heat),
        Pen(palette.cold, dashes=DASHED),
        Pen(palette.text, dashes=DASH_DOTTED),
        Pen(palette.good, dashes=DOTTED),
    )
    for (curve, name), pen in zip(distinct.items(), pens, strict=False):
        points = zip(curve.hours, map(u.CELSIUS.shown, curve.values), strict=True)
        chart.plot(points, pen, name=shortened(name))
    level, chart.x.low = u.CELSIUS.shown(goal[1]), 0
    chart.rule(chart.y, level, Pen(palette.muted, 0.8, DOTTED), goal[0])
    if hours is not None:
        chart.plot([(hours, level)], marker=Marker("circle", 7, palette.heat))
    sheet.legend(chart.keys)


def warm_up(sheet: Sheet, runs_over_time: RunsOverTime) -> None:
    slowest = sorted(
        runs_over_time.cold_start.modules,
        key=lambda m: (m.hours_to_set_point is not None, -(m.hours_to_set_point or 0)),
    )
    curves = [(each.module.name, each.air_c) for each in slowest]
    goal = _("Set point"), slowest[0].module.thermostat_c
    _air_curves(sheet, curves, goal, slowest[0].hours_to_set_point)


def outage(sheet: Sheet, runs_over_time: RunsOverTime) -> None:
    fastest = sorted(
        runs_over_time.outage.modules,
        key=lambda m: (m.hours_to_limit is None, m.hours_to_limit or 0),
    )
    curves = [(each.module.name, each.air_c) for each in fastest]
    goal = _("Limit"), runs_over_time.outage.limit_c
    _air_curves(sheet, curves, goal, fastest[0].hours_to_limit)


def season(sheet: Sheet, runs_over_time: RunsOverTime) -> None:
    if not isinstance(runs_over_time.season, Season):
        sheet.say(season_basis(runs_over_time))
        return
    days, palette = runs_over_time.season.days, sheet.palette
    name, unit, amounts = main_fuel(runs_over_time.season)
    chart = sheet.chart(_("Month and day"), titled(name, unit))
    fuel = [unit.shown(amount) for amount in amounts]
    stairs = [(x, litres) for day, litres in enumerate(fuel) for x in (day, day + 1)]
    notes = [f"{day.date}\n{unit(amounts[at])}" for at, day in enumerate(days) for _end in range(2)]
    chart.fill(stairs, palette.heat, 0.75, notes)
    for index, day in enumerate(days):
        if day.hours_short:
            marker = Marker("down", 5, palette.text)
            chart.point((index + 0.5, fuel[index]), marker, _("Short of heat"), notes[2 * index])
    sheet.legend(chart.keys)
    firsts = [index for index, day in enumerate(days) if day.date.endswith("-01")]
    ticks = (
        firsts[:: 1 + len(firsts) // 7]
        if len(firsts) > 2
        else list(range(0, len(days), 1 + len(days) // 6))
    )
    chart.x.ticks = {index: days[index].date for index in ticks}
    chart.x.low, chart.x.high, chart.y.low = 0, len(days), 0
