"""The heating curve."""

import math
from collections.abc import Iterable

from ... import units as u
from ...language import _
from ...studies.operation.curve import HeatingCurve, OperatingPoint
from ..wording.operation import wind_name
from .marks import DASH_DOTTED, DASHED, DOTTED, Marker, Pen, Point, cross
from .sheet import Sheet, titled


def heating_curve(sheet: Sheet, curve: HeatingCurve, now: OperatingPoint | None = None) -> None:
    """The supply temperature or, where no loop runs, the duty of the heaters."""
    palette, points = sheet.palette, [p for line in curve.by_wind.values() for p in line]
    fed = any(point.supply_c is not None for point in points)

    def setting(point: OperatingPoint) -> float:
        if not fed:
            return 100 * point.heater_duty
        return math.nan if point.supply_c is None else u.CELSIUS.shown(point.supply_c)

    def shown(line: Iterable[OperatingPoint]) -> list[Point]:
        return [(u.CELSIUS.shown(point.outdoor_c), setting(point)) for point in line]

    chart = sheet.chart(
        titled(_("Outdoor temperature"), u.CELSIUS),
        titled(_("Supply"), u.CELSIUS) if fed else titled(_("Heaters on"), u.PERCENT),
    )
    for wind, line in reversed(curve.by_wind.items()):
        own = wind == curve.design_wind_m_s
        pen = Pen(palette.heat, 2.4) if own else Pen(palette.muted, 1.2, DASHED if wind else DOTTED)
        # The lines may coincide.
        chart.plot(shown(line), pen, name=wind_name(wind), layer=2 if own else 2.5)
    if fed:
        limit = u.CELSIUS.shown(curve.highest_supply_c)
        chart.rule(chart.y, limit, Pen(palette.error, 0.8, DASH_DOTTED), _("Highest supply"))
    short = shown(point for point in points if point.short_rooms)
    chart.plot(short, marker=cross(palette.error, 6), name=_("Short of heat"), layer=3)
    tonight = Marker("circle", 9, palette.cold)
    chart.plot(shown([now] if now else []), marker=tonight, name=_("Tonight"), layer=3)
    sheet.legend(chart.keys)
