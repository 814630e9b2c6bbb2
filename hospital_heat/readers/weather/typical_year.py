"""A made-up year of hourly temperatures with given degree-days and a given cold extreme."""

from functools import cache

import numpy as np

from .calendar import DAYS, HOURS, LEAP_DAY, Hourly

DEGREE_DAY_BASE_C = 18.0
# The shape is assumed. Swings are in units of the annual one.
_COLDEST_DAY = 20
_SPELL_DAYS = (9.3, 23.0)
_SPELL_SWING = 0.3
_DAILY_SWING = 0.25
_COLDEST_HOUR = 4
_ANNUAL_SWINGS_K = np.linspace(0, 30, 301)


def degree_days(air_c: Hourly) -> float:
    """Heating degree-days of a calendar of hours, from daily means. Missing hours are left out."""
    days = air_c.reshape(DAYS, 24)
    days = days[np.isfinite(days).any(axis=1)]
    return float(np.maximum(DEGREE_DAY_BASE_C - np.nanmean(days, axis=1), 0).sum())


@cache
def _shape(southern: bool) -> Hourly:
    """Seasons, cold spells and nights, shifted so that 1 % of the hours lie below zero."""
    hour = np.arange(HOURS) + 0.5
    turns = 2 * np.pi * (hour / 24 - _COLDEST_DAY - southern * DAYS / 2)
    winter = np.cos(turns / DAYS)
    spells = sum(np.cos(turns / days) for days in _SPELL_DAYS) * (0.75 + 0.25 * winter)
    night = np.cos(2 * np.pi * (hour - _COLDEST_HOUR) / 24)
    shape: Hourly = -winter - _SPELL_SWING * spells - _DAILY_SWING * night
    shape.reshape(DAYS, 24)[LEAP_DAY] = np.nan
    return shape - float(np.nanpercentile(shape, 1))


def typical_year(degree_days_k_d: float, cold_c: float, southern: bool) -> Hourly:
    """The year that is colder than `cold_c` for 1 % of its hours and has these degree-days.

    Where the two figures cannot both be met, the degree-days decide.
    """
    shape = _shape(southern)
    daily = np.delete(shape.reshape(DAYS, 24).mean(axis=1), LEAP_DAY)

    def days_below(offset: Hourly | float, swing: Hourly | float) -> Hourly:
        means = np.reshape(offset, (-1, 1)) + np.reshape(swing, (-1, 1)) * daily
        return np.asarray(np.maximum(DEGREE_DAY_BASE_C - means, 0).sum(axis=1))

    excess = np.maximum(days_below(cold_c, _ANNUAL_SWINGS_K) - degree_days_k_d, 0)
    swing = float(_ANNUAL_SWINGS_K[np.argmin(excess)])
    if degree_days_k_d == 0:
        return swing * shape + max(cold_c, DEGREE_DAY_BASE_C - swing * float(daily.min()))
    offsets = np.linspace(60, -120, 1801)
    return swing * shape + float(np.interp(degree_days_k_d, days_below(offsets, swing), offsets))
