"""Simulated EPW files."""

import math
from datetime import date, timedelta

LOCATION = "LOCATION,Testville,-,UKR,simulated,000000,{latitude},36.0,2.0,150.0"
ROW = (
    "{day.year},{day.month},{day.day},{hour},{minute},?,{air},-40.0,70,101325,0,0,{infrared},"
    "0,0,0,0,0,0,0,0,{wind},0,0,9999,99999,9,999999999,0,0.1,0,88,0.2,0,0"
)


def seasons(day, hour):
    """Between −15 and 29 °C, coldest on a January night."""
    annual = math.cos(2 * math.pi * (day.timetuple().tm_yday - 15) / 365)
    return round(7 - 17 * annual - 5 * math.cos(2 * math.pi * (hour - 4) / 24), 1)


def epw_text(
    air=seasons,
    *,
    wind=lambda day, hour: 4.0,
    infrared=lambda day, hour: 9999,
    first=date(2023, 1, 1),
    last=date(2023, 12, 31),
    design="0",
    latitude=50.0,
    per_hour=1,
):
    lines = [
        LOCATION.format(latitude=latitude),
        f"DESIGN CONDITIONS,{design}",
        "TYPICAL/EXTREME PERIODS,0",
        "GROUND TEMPERATURES,0",
        "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0",
        "COMMENTS 1,Simulated weather",
        "COMMENTS 2,",
        f"DATA PERIODS,1,{per_hour},Data,Sunday,{first.month}/{first.day},{last.month}/{last.day}",
    ]
    for offset in range((last - first).days + 1):
        day = first + timedelta(days=offset)
        for hour in range(1, 25):
            values = {"air": air(day, hour), "wind": wind(day, hour)}
            values["infrared"] = infrared(day, hour)
            for part in range(per_hour):
                lines.append(ROW.format(day=day, hour=hour, minute=60 * part // per_hour, **values))
    return "\n".join(lines) + "\n"


def write_epw(folder, *args, **options):
    path = folder / "weather.epw"
    path.write_text(epw_text(*args, **options), encoding="utf-8")
    return path
