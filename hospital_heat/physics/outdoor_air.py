"""The air that gets into a shelter, and the CO₂ that it carries off. Temperatures are in kelvin."""

from .constants import GRAVITY
from .values import Values, absolute, cbrt, maximum, minimum

OUTDOOR_CO2_PPM = 420.0
CO2_PER_PERSON_M3_S = 4.6e-6


def leakage_flow(area_cm2: Values, difference: Values, wind: Values) -> Values:
    """In m³/s, with ASHRAE's coefficients for one unsheltered storey, from a secondary source.

    >>> round(leakage_flow(1000, 0, 10), 4)
    0.1786
    """
    return area_cm2 / 1000 * (0.000145 * absolute(difference) + 0.000319 * wind**2) ** 0.5


def doorway_flow(
    area: Values, height: Values, one_density: Values, other_density: Values
) -> Values:
    """In kg/s through an open door without wind, after Gosney and Olama.

    >>> round(doorway_flow(2.0, 2.0, 1.2, 1.4), 1)
    0.8
    """
    heavy, light = maximum(one_density, other_density), minimum(one_density, other_density)
    speed = ((1 - light / heavy) * GRAVITY * height) ** 0.5
    return 0.8 * 0.221 * area * heavy * speed * (2 / (1 + cbrt(heavy / light))) ** 1.5


def co2_ppm(occupants: int, flow: float) -> float:
    """Once it has settled, with `flow` in m³/s. It cannot pass pure CO₂.

    >>> round(co2_ppm(1, 0.005))
    1340
    """
    return min(1e6, OUTDOOR_CO2_PPM + 1e6 * occupants * CO2_PER_PERSON_M3_S / max(flow, 1e-12))


def seconds_to_co2(limit_ppm: float, start_ppm: float, occupants: int, volume: float) -> float:
    """Once all outdoor air stops.

    >>> round(seconds_to_co2(5000, 1340, 6, 32) / 60)
    71
    """
    return max(0.0, limit_ppm - start_ppm) / 1e6 * volume / (occupants * CO2_PER_PERSON_M3_S)
