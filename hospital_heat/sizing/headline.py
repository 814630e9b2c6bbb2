"""The figures that are quoted in many places, each rounded once, so that they agree everywhere.

What must be ordered is rounded up.
"""

import math

from .. import units as u
from .design import Design


def _rounded_up(value: float) -> float:
    """To a tenth, or to a whole number from 100, as it is printed.

    >>> _rounded_up(21.21), _rounded_up(160.4), _rounded_up(3 * 21.2)
    (21.3, 161.0, 63.6)
    """
    steps = 10 if value < 100 else 1
    return math.ceil(steps * value - 1e-6) / steps


def heat(design: Design) -> u.Amount:
    """The design's one total: of every heater and hose at the design point."""
    return u.KILOWATT(design.heat_w / 1e3)


def fuel_rate(litres_a_day: float) -> u.Amount:
    return u.LITRE_PER_DAY(_rounded_up(litres_a_day))


def fuel_a_day(design: Design) -> u.Amount:
    return fuel_rate(design.fuel_l_day)


def fuel_in_store(design: Design) -> u.Amount:
    """The days in store times the diesel a day, as that is written, and any for a standby."""
    daily = fuel_a_day(design).value * design.project.source.fuel_days
    return u.LITRE(_rounded_up(daily + design.loop.source.standby_l))


def wood_rate(kg_a_day: float) -> u.Amount:
    return u.KILOGRAM_PER_DAY(math.ceil(kg_a_day - 1e-6))


def wood_in_store(design: Design) -> u.Amount:
    daily = wood_rate(design.wood_kg_day).value
    return u.KILOGRAM(math.ceil(daily * design.project.source.fuel_days - 1e-6))


def grid_rate(kwh_a_day: float) -> u.Amount:
    return u.KILOWATT_HOUR_PER_DAY(_rounded_up(kwh_a_day))


def generator(design: Design) -> u.Amount:
    """The rating to order."""
    return u.KILOVOLT_AMPERE(_rounded_up(design.loop.source.packed_generator_kva))


def _power(design: Design, watts: float) -> u.Amount:
    is_small = design.greatest_electric_w < 1e3 or watts < 100
    return u.ELECTRIC_WATT(watts) if is_small else u.ELECTRIC_KILOWATT(watts / 1e3)


def least_power(design: Design) -> u.Amount:
    return _power(design, design.least_electric_w)


def greatest_power(design: Design) -> u.Amount:
    return _power(design, design.greatest_electric_w)
