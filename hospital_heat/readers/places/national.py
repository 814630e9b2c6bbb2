"""Ukraine's national design temperatures, for the sites near a listed city."""

from typing import NamedTuple

from . import towns
from .globe import Position

WITHIN_KM = 60.0
"""Assumed."""
# The coldest five days of DSTU-N B V.1.1-27:2010 in °C, at second hand. Positions from GeoNames.
_CITIES = {
    "Cherkasy": (49.44, 32.06, -21.0),
    "Chernihiv": (51.51, 31.29, -23.0),
    "Chernivtsi": (48.29, 25.93, -20.0),
    "Dnipro": (48.47, 35.04, -24.0),
    "Donetsk": (48.02, 37.8, -22.0),
    "Ivano-Frankivsk": (48.92, 24.71, -20.0),
    "Kharkiv": (49.98, 36.25, -23.0),
    "Kherson": (46.64, 32.61, -19.0),
    "Khmelnytskyi": (49.42, 26.98, -21.0),
    "Kropyvnytskyi": (48.51, 32.27, -22.0),
    "Kyiv": (50.45, 30.52, -22.0),
    "Luhansk": (48.57, 39.31, -25.0),
    "Lutsk": (50.76, 25.35, -20.0),
    "Lviv": (49.84, 24.02, -19.0),
    "Mykolaiv": (46.98, 31.99, -20.0),
    "Odesa": (46.49, 30.74, -18.0),
    "Poltava": (49.59, 34.55, -23.0),
    "Rivne": (50.62, 26.24, -21.0),
    "Simferopol": (44.96, 34.11, -15.0),
    "Sumy": (50.92, 34.8, -25.0),
    "Ternopil": (49.55, 25.59, -20.0),
    "Uzhhorod": (48.62, 22.29, -18.0),
    "Vinnytsia": (49.23, 28.47, -21.0),
    "Zaporizhzhia": (47.85, 35.12, -21.0),
    "Zhytomyr": (50.26, 28.68, -22.0),
}


class NationalValue(NamedTuple):
    city: str
    outdoor_c: float


def national_value(site: Position) -> NationalValue | None:
    """That of the nearest listed city. The site counts as Ukrainian if its nearest town is.

    >>> national_value(Position(49.84, 36.68))
    NationalValue(city='Kharkiv', outdoor_c=-23.0)
    """
    latitudes, longitudes, colds = zip(*_CITIES.values(), strict=True)
    distances = site.distances_km(latitudes, longitudes)
    nearest = int(distances.argmin())
    if distances[nearest] > WITHIN_KM:
        return None
    if any(town.region.country_code != "UKR" for town in towns.around(site, WITHIN_KM, 1)):
        return None
    return NationalValue(list(_CITIES)[nearest], colds[nearest])
