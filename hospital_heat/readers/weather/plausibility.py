"""Signs that a weather file is not what it says. Every limit here is assumed."""

from collections.abc import Iterator

import numpy as np

from ...language import Message
from ...units import CELSIUS, HOUR, METRE, PERCENT
from .calendar import DAYS, LEAP_DAY, Hourly, day_text, winter_hours

STUCK_H = 48
FEWEST_NATURAL_VALUES = 10
"""A year of fewer temperatures is made on purpose, to try a design."""
_OUTLIER_K = 10.0
_SEASONS_K = 5.0
_ALTITUDE_SLACK_M = 500.0


def stuck_hours(air_c: Hourly) -> Hourly:
    """The temperature where it stays exactly the same for days; NaN elsewhere."""
    runs = np.r_[0, np.cumsum(air_c[1:] != air_c[:-1])]
    return np.where(np.bincount(runs)[runs] >= STUCK_H, air_c, np.nan)


def about_readings(air_c: Hourly, readings: Hourly) -> Iterator[Message]:
    if missing := int(np.isnan(np.delete(air_c.reshape(DAYS, 24), LEAP_DAY, axis=0)).sum()):
        yield Message("Hours of the year with no temperature, left out: {count}.", count=missing)
    cold, cool = np.percentile(readings, [1, 5])
    limit = float(cold - max(_OUTLIER_K, 2 * (cool - cold)))
    if outliers := int((readings < limit).sum()):
        yield Message(
            "Outliers: the air falls to {coldest}, far below the rest of the file "
            "(readings under {limit}: {count}). They may be false, but were kept.",
            coldest=CELSIUS(float(readings.min())),
            limit=CELSIUS(limit),
            count=outliers,
        )
    counts = np.unique(readings[readings != 0], return_counts=True)[1]
    if len(counts) < FEWEST_NATURAL_VALUES and readings.all():
        return
    if len(stuck := np.flatnonzero(np.isfinite(stuck_hours(air_c)))):
        yield Message(
            "The air stays at exactly {value} for days from {day} (month-day), as if a gap were "
            "filled. Such hours, {hours} in all, were kept.",
            value=CELSIUS(float(air_c[stuck[0]])),
            day=day_text(stuck[0] // 24),
            hours=HOUR(len(stuck)),
        )
    elif (zeros := int((readings == 0).sum())) > max(5 * counts.max(initial=0), len(readings) / 50):
        yield Message(
            "Readings of exactly {value}: {count}. They may fill gaps, but were kept.",
            value=CELSIUS(0),
            count=zeros,
        )


def has_southern_seasons(air_c: Hourly, by_k: float = 0.0) -> bool | None:
    """None where neither winter is colder by so much, or one has no readings."""
    north, south = (winter_hours(air_c, southern) for southern in (False, True))
    if np.isnan(north).all() or np.isnan(south).all():
        return None
    excess = float(np.nanmean(north) - np.nanmean(south))
    return excess > 0 if abs(excess) > by_k else None


def about_latitude(air_c: Hourly, latitude_deg: float) -> Iterator[Message]:
    if abs(latitude_deg) > 15 and has_southern_seasons(air_c, _SEASONS_K) == (latitude_deg > 0):
        yield Message(
            "The seasons in the file belong to the opposite hemisphere from its latitude, "
            "{latitude}°.",
            latitude=f"{latitude_deg:g}",
        )


def about_dew_points(air_c: Hourly, dew_c: Hourly) -> Iterator[Message]:
    # A dew point that never changes is a filler.
    if len(np.unique(dew_c)) > 2 and (share := float((dew_c > air_c + 1).mean())) > 0.05:
        yield Message(
            "The dew point is above the air temperature in {share} of the hours, which is "
            "impossible. The columns may be mixed up.",
            share=PERCENT(100 * share, 2),
        )


def about_altitude(altitude_m: float | None, pressure_pa: Hourly) -> Iterator[Message]:
    pressure_pa = pressure_pa[np.isfinite(pressure_pa)]
    if altitude_m is None or not len(pressure_pa) or np.median(pressure_pa) == 101_325:
        return  # the standard pressure is a filler
    # The height of that pressure in the standard atmosphere.
    implied_m = 44_331 * (1 - (float(np.median(pressure_pa)) / 101_325) ** 0.190263)
    if abs(implied_m - altitude_m) > _ALTITUDE_SLACK_M:
        yield Message(
            "The file states an altitude of {stated}, but its air pressure corresponds to "
            "{implied}. Check the altitude.",
            stated=METRE(altitude_m),
            implied=METRE(round(implied_m, -1)),
        )
