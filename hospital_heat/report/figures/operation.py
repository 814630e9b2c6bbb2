"""The heating curve."""

import math

from ... import units as u
from ...language import _
from ...studies.operation.curve import HeatingCurve, OperatingPoint
from ..wording.operation import wind_name
from .sheet import Sheet, titled


def heating_curve(sheet: Sheet, curve: HeatingCurve, now: OperatingPoint | None = None) -> None:
    """The supply temperature or, where no loop runs, the duty of the heaters."""
    palette, points = sheet.palette, [p for line in curve.by_wind.values() for p in line]
    fed = any(point.supply_c is not None for point in points)

    def setting(point: OperatingPoint) -> float:
        if not fed:
            return 100 * point.heater_duty
        return math.nan if point.supply_c is None else u.CELSIUS.shown(point.supply_c)

    def plot(line: list[OperatingPoint], **style: str | float) -> None:
        if line:
            outdoors = [u.CELSIUS.shown(point.outdoor_c) for point in line]
            axes.plot(outdoors, list(map(setting, line)), **style)  # type: ignore[arg-type]

    axes = sheet.chart(
        titled(_("Outdoor temperature"), u.CELSIUS),
        titled(_("Supply"), u.CELSIUS) if fed else titled(_("Heaters on"), u.PERCENT),
    )
    for wind, line in reversed(curve.by_wind.items()):
        own = wind == curve.design_wind_m_s
        plot(
            list(line),
            color=palette.heat if own else palette.muted,
            ls="-" if own else "--" if wind else ":",
            lw=2.4 if own else 1.2,
            zorder=2 if own else 2.5,  # the lines may coincide
            label=wind_name(wind),
        )
    if fed:
        limit = u.CELSIUS.shown(curve.highest_supply_c)
        axes.axhline(limit, color=palette.error, lw=0.8, ls="-.", label=_("Highest supply"))
    short = [point for point in points if point.short_rooms]
    plot(short, ls="", marker="x", color=palette.error, label=_("Short of heat"))
    plot(
        [now] if now else [],
        ls="",
        marker="o",
        ms=8,
        zorder=3,
        color=palette.cold,
        label=_("Tonight"),
    )
    axes.legend(loc="lower left")
