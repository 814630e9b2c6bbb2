"""The wind speed in a weather table: its column and its unit."""

import re
from collections.abc import Sequence

import numpy as np

from ...language import Message
from ..logs.series import Series
from ..tables.headings import TENTHS, spaced, unit_named, words
from ..tables.table import Column, Table
from .calendar import MISSING_CODES, WIND_RANGE_M_S, Hourly

STANDARD_HEIGHT_M = 10
_HIGHEST_MEAN_M_S = 15.0
"""A higher mean shows that the unit is wrong. Assumed."""
_WIND = words(
    r"wind(?!ows?\b)\w*|wnd|wspd|ws|ff|sknt|sped|^speed|vent|viento|wiatr\w*|вет(?:ер|ра)|віт(?:ер|ру)"
)
_NOT_THE_SPEED = words(
    r"\w*(?:gust|max|dir|chill|richtung)\w*|min\w*|peak|daily|monthly|deg\w*|bearing|run|std\w*"
    r"|flags?|source|uncert\w*|quality|rafales?|böe\w*|пор[иы]в\w*|макс\w*|напр\w+|^ff\d+$"
)
_COMPONENTS = (words(r"^u_?10m?|u.component"), words(r"^v_?10m?|v.component"))
_UNITS = {
    "m/s": words(r"m ?[/_]? ?s(?:ec)?|mps|м/с(?:ек)?|met(?:er|re)s? per second"),
    "km/h": words(r"km ?[/_p]? ?hr?|kph|км/(?:ч|год)"),
    "mph": words(r"mph|mp/h|mi/h|miles"),
    "kn": words(r"kn|kts?|knots?|sknt|n(?:oe|œ)uds|узл\w+|вузл\w+"),
}
_M_S_IN = {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704, "kn": 1852 / 3600}
# Services that state no unit: the wind's heading, and another one that marks the service.
_CONVENTIONS = (
    ("wspd", "wpgt|coco|rhum", "km/h"),  # Meteostat
    ("ff(_10)?", ".*", "m/s"),  # SYNOP reports, as from rp5 and DWD
    (r"ws\d+m|[uv]_?10m?", ".*", "m/s"),  # NASA POWER, PVGIS, ERA5
    ("wind_speed", "wind_deg", "m/s"),  # OpenWeather
    ("windspeed", "feelslike", "km/h"),  # Visual Crossing
    ("wind speed", "GHI|DNI", "m/s"),  # NSRDB
    ("sped", ".*", "mph"),  # Iowa Environmental Mesonet
    ("HourlyWindSpeed", ".*", "m/s"),  # NOAA's LCD in metric units
)
_BESIDE_AIR_IN = {"F": "mph", "K": "m/s"}
_HEIGHT = re.compile(r"(?<![\d.])(\d{1,3}) ?[mм](?![^\W\d_]| ?/| s\b|_s\b)", re.IGNORECASE)


def _stated_unit(column: Column) -> str | None:
    stated = f"{spaced(column.heading)} {column.unit} {column.cell_unit}"
    return unit_named(stated, _UNITS) or unit_named(column.legend, _UNITS)


def _height_m(column: Column) -> int:
    found = _HEIGHT.search(column.heading)
    return int(found[1]) if found else STANDARD_HEIGHT_M


def wind_columns(table: Table) -> list[Column]:
    """The mean speed nearest to the standard height, or else its two components, or none."""
    columns = [column for column in table.columns if column.kind in ("number", "")]
    parts = [[c for c in columns if pattern.search(c.heading)] for pattern in _COMPONENTS]
    speeds = [
        column
        for column in columns
        if _WIND.search(spaced(column.heading))
        and not _NOT_THE_SPEED.search(spaced(column.heading))
        if not any(column in each for each in parts)
    ]
    speeds.sort(
        key=lambda c: (not c.kind, not _stated_unit(c), abs(_height_m(c) - STANDARD_HEIGHT_M))
    )
    return speeds[:1] or ([each[0] for each in parts] if all(parts) else [])


def _usual_unit(column: Column, table: Table, air_unit: str) -> str | None:
    units = (
        unit
        for name, mark, unit in _CONVENTIONS
        if re.fullmatch(name, column.heading, re.IGNORECASE)
        and any(re.fullmatch(mark, other.heading) for other in table.columns)
    )
    return _BESIDE_AIR_IN.get(air_unit) or next(units, None)


def wind_speeds(
    series: Sequence[Series], table: Table, air_unit: str, notes: list[Message]
) -> Hourly | None:
    """In m/s, from the series of `wind_columns`. `notes` is told what is assumed or left out."""
    column = series[0].column
    parts = [
        np.fmax.reduce([each.values for each in series if each.column is own])
        for own in dict.fromkeys(each.column for each in series)
    ]
    numbers = np.hypot(*parts) if len(parts) > 1 else parts[0]
    stated = _stated_unit(column)
    unit = stated or _usual_unit(column, table, air_unit)
    scale = 0.1 if TENTHS.search(f"{column.heading} {column.legend}") else 1.0
    speeds = np.where(np.isin(numbers, MISSING_CODES), np.nan, numbers * scale)
    speeds *= _M_S_IN[unit or "m/s"]
    speeds[(speeds < WIND_RANGE_M_S[0]) | (speeds > WIND_RANGE_M_S[1])] = np.nan
    if np.isnan(speeds).all():
        return None
    if not unit or (not stated and np.nanmean(speeds) > _HIGHEST_MEAN_M_S):
        notes.append(
            Message(
                '"{name}" states no unit, so a season uses the design wind. '
                "Put m/s, km/h, mph or knots in its heading.",
                name=column.name,
            )
        )
        return None
    if not stated:
        notes.append(
            Message('"{name}" states no unit. It is read as {unit}.', name=column.name, unit=unit)
        )
    return speeds
