"""A place that was searched for, with its altitude and the stations around it."""

from dataclasses import dataclass

from ...language import Message
from . import stations, towns
from .globe import Position
from .stations import Nearby, Station
from .towns import Town

_SAME_GROUND_KM = 5.0
_NEAR_KM = 50.0


@dataclass(frozen=True)
class Place:
    """A town, a typed position with the town nearest to it, or a station alone."""

    position: Position
    town: Town | None = None
    station: Station | None = None
    """Where the text names one."""
    is_typed: bool = False

    @staticmethod
    def of_town(town: Town) -> "Place":
        return Place(town.position, town)

    @staticmethod
    def of_station(station: Station) -> "Place":
        return Place(station.position, station=station)

    @staticmethod
    def of_position(position: Position) -> "Place":
        nearest = towns.around(position, _NEAR_KM, 1)
        return Place(position, nearest[0] if nearest else None, is_typed=True)

    def __str__(self) -> str:
        if self.is_typed and self.town:
            return str(Message("{position}, near {town}", position=self.position, town=self.town))
        return str(self.position if self.is_typed else self.town or self.station)

    @property
    def is_station(self) -> bool:
        return not self.town and not self.is_typed

    def altitude(self) -> tuple[float | None, Message | None]:
        """The ground's altitude, and a remark if it is borrowed from a town close by."""
        if self.station and self.is_station:
            return self.station.altitude_m, None
        if self.town and not self.is_typed and self.town.altitude_m is not None:
            return self.town.altitude_m, None
        for town in towns.around(self.position, _SAME_GROUND_KM):
            if town.altitude_m is not None:
                return town.altitude_m, Message(
                    "The site is assumed to be at about the altitude of {town}. Enter its "
                    "altitude if it is higher.",
                    town=town.name,
                )
        return None, None

    def stations_around(self, altitude_m: float | None) -> tuple[Nearby, ...]:
        """The one that the text names, or else the best fit, comes first."""
        around = stations.nearest(*self.position, altitude_m=altitude_m)
        if not self.station:
            return around
        own = Nearby(self.station, self.position.distance_km(self.station.position))
        return (own, *(each for each in around if each.station != self.station))[: len(around)]


@dataclass(frozen=True)
class Answer:
    places: tuple[Place, ...] = ()
    is_sure: bool = False
    """The first place may be taken without asking."""
    remark: Message | None = None
    """Why it is not sure, or else what was passed over."""
