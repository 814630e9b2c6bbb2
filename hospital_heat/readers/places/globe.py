"""Positions on the globe, and the distances between them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...language import Message
from ...problems import InputError

EARTH_RADIUS_KM = 6371.0


class Position(NamedTuple):
    latitude_deg: float
    longitude_deg: float

    def __str__(self) -> str:
        north, east = self
        return f"{abs(north):.3f}°{'NS'[north < 0]} {abs(east):.3f}°{'EW'[east < 0]}"

    def distances_km(
        self, latitudes_deg: ArrayLike, longitudes_deg: ArrayLike
    ) -> NDArray[np.float64]:
        """Along great circles."""
        north, east = np.radians(self)
        norths, easts = np.radians(latitudes_deg), np.radians(longitudes_deg)
        haversine = (
            np.sin((norths - north) / 2) ** 2
            + np.cos(north) * np.cos(norths) * np.sin((easts - east) / 2) ** 2
        )
        return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))

    def distance_km(self, other: "Position") -> float:
        return float(self.distances_km(*other))


def on_the_map(latitude_deg: float, longitude_deg: float) -> Position:
    if not (abs(latitude_deg) <= 90 and abs(longitude_deg) <= 180):
        message = Message(
            "{latitude}, {longitude} is not on the map. Give the latitude first, from -90 to 90, "
            "then the longitude, from -180 to 180.",
            latitude=round(latitude_deg, 5),
            longitude=round(longitude_deg, 5),
        )
        raise InputError(message)
    return Position(float(latitude_deg), float(longitude_deg))
