"""What the warm-up, outage and season runs need beyond the steady design."""

import re
from collections.abc import Iterator
from datetime import date

from ..language import N_, Message
from ..problems import Problem
from ..units import (
    AREAL_CAPACITY,
    CELSIUS,
    COEFFICIENT,
    CONDUCTIVITY,
    HEAT_CAPACITY,
    HOUR,
    METRE,
    VOLUMETRIC_CAPACITY,
)
from .fields import ASSUMED, Table, field, not_allowed, quoted
from .kinds import Flag, Number, Text

HORIZON_H = 72.0
_LEAP_YEAR = 2000


def month_and_day(text: str) -> tuple[int, int] | None:
    """A day of any year, written month first as in ISO 8601; None if it is not one.

    >>> month_and_day("10-15"), month_and_day("02-29"), month_and_day("15-10")
    ((10, 15), (2, 29), None)
    """
    if not (match := re.fullmatch(r"([0-9]{1,2})-([0-9]{1,2})", text.strip())):
        return None
    try:
        day = date(_LEAP_YEAR, int(match[1]), int(match[2]))
    except ValueError:
        return None
    return day.month, day.day


class OverTime(Table):
    warm_up_h: float = field(
        12.0,
        N_("Required warm-up time"),
        Number(HOUR, 0.25, HORIZON_H),
        N_(
            "From a cold start to the set point. Rooms with masonry or earth walls are sized for "
            "this time."
        ),
        origin=ASSUMED,
    )
    outage_limit_c: float = field(
        12.0,
        N_("Lowest air temperature in an outage"),
        Number(CELSIUS, -30, 35),
        N_("Below it, patients must be moved or warmed another way."),
        origin=ASSUMED,
    )
    season_start: str = field(
        "01-01",
        N_("Season starts"),
        Text(10),
        N_("Month and day, such as 10-15 for 15 October."),
    )
    season_end: str = field(
        "12-31",
        N_("Season ends"),
        Text(10),
        N_("Month and day, included. It may lie in the next year."),
    )
    ground_follows_weather: bool = field(
        True,
        N_("Ground warms with the season"),
        Flag(),
        N_(
            "A tent's floor then loses heat through the soil, not to ground at the design "
            "temperature."
        ),
        origin=ASSUMED,
        more=True,
    )
    ground_depth_m: float = field(
        0.15,
        N_("Depth of chilled ground"),
        Number(METRE, 0, 1),
        N_("This layer starts at the outdoor temperature. At 0 the ground keeps its design value."),
        origin=ASSUMED,
        more=True,
    )
    ground_conductivity_w_mk: float = field(
        1.5,
        N_("Conductivity of the ground"),
        Number(CONDUCTIVITY, 0.2, 5),
        origin=ASSUMED,
        more=True,
    )
    ground_capacity_kj_m3k: float = field(
        2000.0,
        N_("Heat capacity of the ground"),
        Number(VOLUMETRIC_CAPACITY, 100, 20000),
        N_("Raise it for wet frozen ground, whose thawing is not modelled."),
        origin=ASSUMED,
        more=True,
    )
    plant_capacity_kj_k: float = field(
        20.0,
        N_("Heat capacity of source and pump"),
        Number(HEAT_CAPACITY, 0, 1e6),
        N_(
            "Their metal and any buffer tank. The coolant in panels and hoses is counted "
            "separately."
        ),
        origin=ASSUMED,
        more=True,
    )

    def conflicts(self) -> Iterator[Problem]:
        for key in ("season_start", "season_end"):
            text = getattr(self, key)
            if month_and_day(text) is None:
                allowed = Message("month and day, such as 10-15 for 15 October")
                yield Problem(not_allowed(quoted(text), allowed), (key,))


class ThermalMass(Table):
    envelope_kj_m2k: float | None = field(
        None,
        N_("Heat capacity of walls and roof"),
        Number(AREAL_CAPACITY, 0, 2000),
        N_("Mass per area times specific heat."),
        empty=ASSUMED,
        more=True,
    )
    floor_kj_m2k: float | None = field(
        None,
        N_("Heat capacity of the floor"),
        Number(AREAL_CAPACITY, 0, 2000),
        N_("Mass per area times specific heat, without the ground."),
        empty=ASSUMED,
        more=True,
    )
    contents_kj_m2k: float = field(
        10.0,
        N_("Heat capacity of the contents"),
        Number(AREAL_CAPACITY, 0, 2000),
        N_("Beds, equipment and stores, per area of floor."),
        origin=ASSUMED,
        more=True,
    )
    contents_w_m2k: float = field(
        8.0,
        N_("Heat transfer to the contents"),
        Number(COEFFICIENT, 0.1, 1000),
        N_("Between the air and the contents, per area of floor."),
        origin=ASSUMED,
        more=True,
    )
