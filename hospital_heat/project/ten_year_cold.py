"""The lowest outdoor temperature to expect in ten years."""

from typing import Literal, NamedTuple

from .design_climate import DesignClimate, altitude_correction, usual_margin_k
from .site import Climate

_COLD_CLIMATE_C = -10.0
_COLD_CLIMATE_DROP_K, _MILD_CLIMATE_DROP_K = 6.0, 2.0


class TenYearCold(NamedTuple):
    outdoor_c: float
    basis: Literal["entered", "weather-data", "typed", "design"]
    """`design` where the design temperature is colder than the estimate, and replaces it."""
    drop_k: float = 0.0
    design_value_c: float = 0.0
    """These two give an estimate."""


def _estimate(design_value_c: float, basis: Literal["weather-data", "typed"]) -> TenYearCold:
    """The drops are typical of 4,352 stations, against ASHRAE's 2013 ten-year minima."""
    drop_k = _COLD_CLIMATE_DROP_K if design_value_c < _COLD_CLIMATE_C else _MILD_CLIMATE_DROP_K
    return TenYearCold(round(design_value_c - drop_k, 2), basis, drop_k, round(design_value_c, 2))


def ten_year_cold(climate: Climate | DesignClimate) -> TenYearCold | None:
    """It belongs to the site, so neither the user's margin nor a national value moves it.

    A military category describes no site, and gives none.

    >>> ten_year_cold(Climate(outdoor_c=-20)).outdoor_c, ten_year_cold(Climate(outdoor_c=-5))[0]
    (-26.0, -7.0)
    """
    if isinstance(climate, Climate) and climate.ten_year_c is not None:
        return TenYearCold(climate.ten_year_c, "entered")
    if climate.basis == "military":
        return None
    estimates, own_c = [], climate.outdoor_c
    if climate.base_c is not None:
        usual_k = usual_margin_k(climate.basis)
        altitude_k = altitude_correction(climate.altitude_m, climate.base_altitude_m)
        if climate.basis != "typed":
            estimates.append(_estimate(climate.base_c - usual_k + altitude_k, "weather-data"))
            own_c += (climate.margin_k or 0.0) - usual_k  # keeps a correction made by hand
        elif climate.margin_k is not None:  # entered in place of what was looked up
            estimates.append(
                _estimate(climate.base_c - climate.margin_k + altitude_k, "weather-data")
            )
    if not (estimates and climate.outdoor_c == climate.national_c):
        estimates.append(_estimate(own_c, "typed"))
    design_c = climate.project_c if isinstance(climate, DesignClimate) else climate.outdoor_c
    return min([*estimates, TenYearCold(design_c, "design")], key=lambda cold: cold.outdoor_c)
