"""The ten-year cold in words, for the window, the command line and page 1."""

from typing import TYPE_CHECKING

from ... import units as u
from ...language import _
from ...project.ten_year_cold import TenYearCold
from .extremes import air_reached

if TYPE_CHECKING:  # the command `climate` need not load these
    from ...sizing.design import Design
    from ...studies.ten_year_night import TenYearNight

_HELD_WITHIN_K = 0.2


def ten_year_cold_text(cold: TenYearCold | None) -> str:
    if cold is None:
        return _("A cold category is not a specific site, so the ten-year cold is not estimated.")
    words = {
        "entered": _("Ten-year cold: {cold}, as entered."),
        "weather-data": _(
            "Ten-year cold: about {cold}, estimated as {drop} below the design "
            "temperature of {value} from the weather data."
        ),
        "typed": _("Ten-year cold: about {cold}, assumed to be {drop} below the entered {value}."),
        "design": _(
            "Ten-year cold: taken as the design temperature, {cold}, which is below the estimate."
        ),
    }[cold.basis]
    return words.format(
        cold=u.CELSIUS(cold.outdoor_c),
        drop=u.KELVIN(cold.drop_k),
        value=u.CELSIUS(cold.design_value_c),
    )


def _rooms_text(design: "Design", night: "TenYearNight") -> str:
    """Names the coldest heated room, and the one furthest below its set point if that differs."""
    heated = [module for module in design.modules if not module.module.is_unheated]
    if not heated:
        return ""
    if not night.converged:
        return _("The rooms' temperatures on that night did not converge.")
    coldest = min(heated, key=lambda module: night.air_c[module.index])
    shortest = min(heated, key=lambda module: night.air_c[module.index] - module.module.indoor_c)
    first = (
        _(
            'With every heater on and no allowance for uncertainty, the coldest room, "{name}", '
            "then reaches {air} (set point {set})."
        )
        if len(heated) > 1
        else _(
            "With every heater on and no allowance for uncertainty, the room then reaches {air} "
            "(set point {set})."
        )
    )
    lines = [(first, coldest)]
    if (
        shortest is not coldest
        and night.air_c[shortest.index] < shortest.module.indoor_c - _HELD_WITHIN_K
    ):
        lines.append((_('"{name}" reaches {air} (set point {set}).'), shortest))
    return " ".join(
        words.format(
            name=module.name,
            air=air_reached(night.air_c[module.index], module.thermostat_c),
            set=u.CELSIUS(module.module.indoor_c),
        )
        for words, module in lines
    )


def ten_year_text(design: "Design", night: "TenYearNight | None") -> str:
    if night is None:
        return ten_year_cold_text(None)
    return f"{ten_year_cold_text(night.cold)} {_rooms_text(design, night)}".strip()
