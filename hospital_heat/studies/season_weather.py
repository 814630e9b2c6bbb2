"""The hours of a season, from a weather file or estimated from degree-days."""

from dataclasses import dataclass

import numpy as np

from ..language import Message
from ..problems import InputError, Problem
from ..project.design_climate import MARGIN_K, altitude_correction
from ..project.model import Project
from ..project.site import Climate
from ..project.timing import month_and_day
from ..readers.weather.calendar import day_number
from ..readers.weather.hourly import DAYS, HOURS, LEAP_DAY, Hourly, Weather, day_text
from ..readers.weather.table import LONGEST_STEP_H
from ..readers.weather.typical_year import typical_year
from ..units import DEGREE_DAY, HOUR

LONGEST_GAP_H = 72
GROUND_MEMORY_H = 30 * 24
_WHOLE_YEAR = 0.95


@dataclass(frozen=True, eq=False)
class Hours:
    days: tuple[str, ...]
    """Each as month-day."""
    air_c: Hourly
    wind_m_s: Hourly
    ground_c: Hourly
    """The ground temperature under a tent's floor."""
    through_soil: bool
    """Whether the soil's resistance lies between the two."""
    soil_c: float
    basis: Message


def _days(project: Project, year: Hourly) -> list[int]:
    ends = (project.over_time.season_start, project.over_time.season_end)
    first, last = (day_number(*month_and_day(text) or (1, 1)) for text in ends)
    days = [(first + offset) % DAYS for offset in range((last - first) % DAYS + 1)]
    has_leap_day = np.isfinite(year.reshape(DAYS, 24)[LEAP_DAY]).any()
    return [day for day in days if day != LEAP_DAY or has_leap_day or len(days) == 1]


def _gaps_filled(year: Hourly) -> Hourly:
    known = np.flatnonzero(np.isfinite(year))
    return np.interp(np.arange(HOURS), known, year[known], period=HOURS)


def _check_gaps(year: Hourly, hours: np.ndarray) -> None:
    known = np.flatnonzero(np.isfinite(year))
    known = np.r_[known[-1] - HOURS, known, known[0] + HOURS]
    after = np.searchsorted(known, hours)
    # The first and the last reading each stand for the hours of one step.
    far = np.minimum(known[after] - hours, hours - known[after - 1]) >= LONGEST_STEP_H
    too_long = far & (known[after] - known[after - 1] - 1 > LONGEST_GAP_H)
    if too_long.any():
        message = Message(
            "The weather file has no temperatures for over {gap}, on {day} (month-day). "
            "Choose dates that it covers.",
            gap=HOUR(LONGEST_GAP_H),
            day=day_text(hours[too_long][0] // 24),
        )
        raise InputError([Problem(message, ("over_time", "season_start"))])


def _estimated(climate: Climate) -> tuple[Hourly, Message]:
    if climate.degree_days_k_d is None:
        message = Message(
            "A season needs an EPW weather file or the heating degree-days. Choose a station to "
            "get them, or enter them."
        )
        raise InputError([Problem(message, ("climate", "degree_days_k_d"))])
    # The year's cold extreme is the 99 % value, which lies a margin above the design temperature.
    margin = (climate.margin_k or 0.0) if climate.basis == "station" else MARGIN_K
    southern = (climate.latitude_deg or 0.0) < 0
    year = typical_year(climate.degree_days_k_d, climate.outdoor_c + margin, southern)
    basis = Message(
        "The season is estimated from {degree_days}, using a synthetic year with the design wind "
        "and midwinter in {month}. Solar gain is not included.",
        degree_days=DEGREE_DAY(climate.degree_days_k_d),
        month=Message("July") if southern else Message("January"),
    )
    return year, basis


def _measured(climate: Climate, weather: Weather) -> tuple[Hourly, Message]:
    basis = Message(
        "Calculated hour by hour from the weather file for {place}, with a clear sky. Solar gain "
        "is not included.",
        place=weather.place,
    )
    if np.isnan(weather.wind_m_s).all():
        basis = Message("{basis} The file gives no wind, so the design wind is used.", basis=basis)
    # The altitude is corrected only for the file that gave the design temperature.
    is_source = (
        climate.basis.startswith("weather") and climate.base_altitude_m == weather.altitude_m
    )
    colder = altitude_correction(climate.altitude_m, weather.altitude_m) if is_source else 0.0
    return weather.air_c + colder, basis


def season_hours(project: Project, weather: Weather | None) -> Hours:
    climate = project.climate
    year, basis = _estimated(climate) if weather is None else _measured(climate, weather)
    days = _days(project, year)
    hours = (24 * np.array(days)[:, None] + np.arange(24)).ravel()
    _check_gaps(year, hours)
    air = _gaps_filled(year)
    wind = np.full(HOURS, climate.wind_m_s)
    if weather is not None:
        wind = np.where(np.isnan(weather.wind_m_s), wind, weather.wind_m_s)
    ground, soil_c = np.full(HOURS, climate.ground_c), climate.deep_soil_c
    if climate.soil_c is None and weather and np.isfinite(year).mean() > _WHOLE_YEAR:
        soil_c = float(air.mean())
    if project.over_time.ground_follows_weather and climate.floor_is_raised:
        ground = air
    elif project.over_time.ground_follows_weather:
        sums = np.cumsum(np.r_[air[-GROUND_MEMORY_H:], air])
        ground = (soil_c + (sums[GROUND_MEMORY_H:] - sums[:HOURS]) / GROUND_MEMORY_H) / 2
    texts, follows = tuple(map(day_text, days)), project.over_time.ground_follows_weather
    return Hours(texts, air[hours], wind[hours], ground[hours], follows, soil_c, basis)
