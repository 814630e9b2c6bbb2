"""Hours on a calendar of 366 days, the same for every year."""

from datetime import date, timedelta
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

LEAP_YEAR = 2000
DAYS = 366
HOURS = DAYS * 24
MOST_YEARS = 100
# Anything beyond the Earth's records is a code for a missing value, such as 99.9 or -9999.
AIR_RANGE_C = (-90.0, 70.0)
WIND_RANGE_M_S = (0.0, 60.0)
MISSING_CODES = (99.0, 99.9, 999.0, 999.9)
HOTTEST_USUAL_C = 52.0
"""No station is hotter for one hour in 200, so such numbers are in another unit. Assumed."""

Hourly = NDArray[np.float64]


@lru_cache(maxsize=400)
def day_number(month: int, day: int) -> int:
    """Days since 1 January, in a calendar that has 29 February.

    >>> day_number(1, 1), day_number(3, 1), day_number(12, 31)
    (0, 60, 365)
    """
    return (date(LEAP_YEAR, month, day) - date(LEAP_YEAR, 1, 1)).days


LEAP_DAY = day_number(2, 29)


def day_text(day: int) -> str:
    """
    >>> day_text(60)
    '03-01'
    """
    return f"{date(LEAP_YEAR, 1, 1) + timedelta(days=int(day)):%m-%d}"


def winter_hours(air_c: Hourly, southern: bool) -> Hourly:
    """December to February, or June to August."""
    days = air_c.reshape(DAYS, 24)
    if southern:
        return days[day_number(6, 1) : day_number(9, 1)].ravel()
    return np.concatenate((days[:LEAP_DAY], days[day_number(12, 1) :])).ravel()


def too_hot_for_celsius(readings: Hourly) -> bool:
    return bool(len(readings) and np.percentile(readings, 99.5) > HOTTEST_USUAL_C)
