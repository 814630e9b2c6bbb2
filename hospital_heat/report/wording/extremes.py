"""Temperatures so far beyond any use that their figure would only mislead.

Thermostats and cut-outs act long before, and the model is not meant for them.
"""

from ... import units as u
from ...language import _

WARMEST_AIR_C = 35.0
COLDEST_WEATHER_C = -50.0
_BEYOND_K = 5.0
"""A bound stays this far beyond what was asked, so that it never hides a shortfall."""


def air_reached(air_c: float, set_point_c: float) -> str:
    """What a room can reach with every heater on: "24.3 °C" or "over 35 °C"."""
    bound = max(WARMEST_AIR_C, set_point_c + _BEYOND_K)
    if air_c <= bound:
        return str(u.CELSIUS(air_c))
    return _("over {temperature}").format(temperature=u.CELSIUS(bound))


def coldest_shown_c(design_outdoor_c: float) -> float:
    return min(COLDEST_WEATHER_C, design_outdoor_c - _BEYOND_K)


def weather_held(outdoor_c: float, design_outdoor_c: float) -> str:
    """The coldest weather that a design holds in: "-31 °C" or "below -50 °C"."""
    bound = coldest_shown_c(design_outdoor_c)
    if outdoor_c >= bound:
        return str(u.CELSIUS(outdoor_c))
    return _("below {temperature}").format(temperature=u.CELSIUS(bound))
