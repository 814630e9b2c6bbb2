"""The design outdoor temperature from a station, a weather file or a military category."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ..language import Joined, Message
from ..problems import InputError
from ..readers.places.globe import Position
from ..readers.places.national import NationalValue, national_value
from ..readers.places.place import Place
from ..readers.places.stations import Station
from ..readers.weather.hourly import DAYS, Hourly, Weather
from ..readers.weather.typical_year import degree_days, typical_year
from ..units import CELSIUS, KELVIN, KILOMETRE, METRE
from .site import Climate

MARGIN_K = 5.0
"""From a 99 % value, or one year's coldest hours, down to the 99.6 % value of many years."""
LAPSE_K_M = 0.0065
"""The standard atmosphere's fall of temperature with height."""
MILITARY_C = {"C1": -32.0, "C2": -46.0, "C3": -51.0}
_FAR_KM = 100.0
_NOTABLE_K = 0.5
_WHOLE_YEAR_DAYS = DAYS - 4


def usual_margin_k(basis: str) -> float:
    return MARGIN_K if basis in ("station", "weather-percentile") else 0.0


def altitude_correction(altitude_m: float | None, base_altitude_m: float | None) -> float:
    """Colder for a higher site. A lower one is not corrected: cold air collects in valleys.

    >>> altitude_correction(1155, 155), altitude_correction(0, 155)
    (-6.5, 0.0)
    """
    if altitude_m is None or base_altitude_m is None or altitude_m <= base_altitude_m:
        return 0.0
    return round(LAPSE_K_M * (base_altitude_m - altitude_m), 1) + 0.0


@dataclass(frozen=True)
class DesignClimate:
    place: str
    basis: str
    base_c: float
    """The source's own figure."""
    margin_k: float
    base_altitude_m: float | None = None
    altitude_m: float | None = None
    """The site's, where it is known."""
    latitude_deg: float | None = None
    distance_km: float | None = None
    chosen_correction_k: float | None = None
    base_degree_days_k_d: float | None = None
    source_warnings: tuple[Message, ...] = ()
    hourly_c: Hourly | None = field(default=None, compare=False, repr=False)
    town: str = ""
    town_altitude_m: float | None = None
    station: Station | None = None
    altitude_remark: Message | None = None
    """Why the site's altitude is uncertain."""
    national: NationalValue | None = None

    def adjusted(
        self,
        *,
        margin_k: float | None = None,
        altitude_m: float | None = None,
        correction_k: float | None = None,
    ) -> "DesignClimate":
        """The same source with another margin, site altitude or correction for altitude."""
        return replace(
            self,
            margin_k=self.margin_k if margin_k is None else margin_k,
            altitude_m=self.altitude_m if altitude_m is None else altitude_m,
            altitude_remark=self.altitude_remark if altitude_m is None else None,
            chosen_correction_k=self.chosen_correction_k if correction_k is None else correction_k,
        )

    @property
    def correction_k(self) -> float:
        if self.chosen_correction_k is not None:
            return self.chosen_correction_k
        return altitude_correction(self.altitude_m, self.base_altitude_m)

    @property
    def outdoor_c(self) -> float:
        return round(self.base_c - self.margin_k + self.correction_k, 2) + 0.0

    @property
    def national_c(self) -> float | None:
        return self.national.outdoor_c if self.national else None

    @property
    def national_city(self) -> str:
        return self.national.city if self.national else ""

    @property
    def project_c(self) -> float:
        """What a new project takes: the colder of ours and the national value."""
        return min(self.outdoor_c, self.national.outdoor_c) if self.national else self.outdoor_c

    @property
    def degree_days_k_d(self) -> float | None:
        """At the site, so with the correction for altitude but without the margin."""
        if self.base_degree_days_k_d is None or not self.correction_k:
            return self.base_degree_days_k_d
        year = self.hourly_c
        if year is None:
            year = typical_year(self.base_degree_days_k_d, self.base_c, southern=False)
        return float(round(degree_days(year + self.correction_k)))

    @property
    def warnings(self) -> tuple[Message, ...]:
        return (*self.source_warnings, *self._site_warnings())

    def _site_warnings(self) -> Iterator[Message]:
        if (self.distance_km or 0) > _FAR_KM:
            yield Message(
                "The station is {distance} away. Check that the site has the same winter.",
                distance=KILOMETRE(self.distance_km or 0),
            )
        if self.altitude_remark:
            yield self.altitude_remark
        if self.altitude_m is None:
            yield Message("The weather data gives no altitude. Enter the altitude of the site.")
        elif self.base_altitude_m is not None and self.chosen_correction_k is None:
            drop = self.base_altitude_m - self.altitude_m
            if LAPSE_K_M * drop >= _NOTABLE_K:
                yield Message(
                    "The site is {drop} lower and may be {warmer} warmer. No correction is made, "
                    "because cold air collects in valleys. Enter a correction if you have local "
                    "data.",
                    drop=METRE(drop),
                    warmer=KELVIN(LAPSE_K_M * drop),
                )

    def table_values(self) -> dict[str, str | float | None]:
        """Keys of the project's [climate] table. None means that the key is to be removed."""
        values: dict[str, str | float | None] = {
            "outdoor_c": self.project_c,
            "town": self.town or None,
            "town_altitude_m": self.town_altitude_m,
            "place": self.place,
            "basis": self.basis,
            "base_c": self.base_c,
            "margin_k": self.margin_k,
            "base_altitude_m": self.base_altitude_m,
            "distance_km": self.distance_km,
            "latitude_deg": self.latitude_deg,
            "degree_days_k_d": self.degree_days_k_d,
            "national_c": self.national_c,
            "national_city": self.national_city or None,
            "ten_year_c": None,
        }
        return values if self.altitude_m is None else values | {"altitude_m": self.altitude_m}


def from_station(station: Station, distance_km: float | None = None) -> DesignClimate:
    return DesignClimate(
        str(station),
        "station",
        station.cold_c,
        MARGIN_K,
        base_altitude_m=station.altitude_m,
        altitude_m=station.altitude_m,
        latitude_deg=station.latitude_deg,
        distance_km=None if distance_km is None else round(distance_km, 1),
        base_degree_days_k_d=station.degree_days_k_d,
        station=station,
    )


def from_place(
    place: Place, altitude_m: float | None = None, note: Message | None = None
) -> tuple[DesignClimate, ...]:
    """The place's climate by each station around it, the best first.

    `altitude_m` is the site's, if the user gave it, and `note` goes among the warnings.
    """
    ground_m, remark = place.altitude()
    national = national_value(place.position)

    def by(station: Station, distance_km: float) -> DesignClimate:
        is_there = place.is_station and station == place.station
        climate = replace(
            from_station(station, None if is_there else distance_km),
            town="" if is_there else str(place),
            source_warnings=(note,) if note else (),
            altitude_remark=remark,
            national=national,
        )
        if ground_m is None:
            unknown = Message(
                "The altitude of the site is not known, so the station's altitude is used. Enter "
                "it if the site is higher."
            )
            climate = replace(climate, altitude_remark=unknown)
        elif LAPSE_K_M * abs(ground_m - station.altitude_m) >= _NOTABLE_K:  # towns span less
            climate = replace(climate, altitude_m=ground_m, town_altitude_m=ground_m)
        return climate.adjusted(altitude_m=altitude_m)

    around = place.stations_around(ground_m if altitude_m is None else altitude_m)
    return tuple(by(*nearby) for nearby in around)


def station_line(climate: DesignClimate) -> Message:
    """What distinguishes one of the stations around a place from the others."""
    return Message(
        "{station}: {distance} away, at {altitude}, gives {outdoor}",
        station=climate.station.name if climate.station else climate.place,
        distance=KILOMETRE(round(climate.distance_km or 0)),
        altitude=METRE(climate.base_altitude_m or 0),
        outdoor=CELSIUS(climate.outdoor_c),
    )


def place_line(place: Place, climate: DesignClimate) -> Joined:
    """What distinguishes a place from others of the same name."""
    facts: list[object] = [CELSIUS(climate.outdoor_c)]
    if place.is_station:
        facts.insert(
            0, Message("weather station at {altitude}", altitude=METRE(climate.altitude_m or 0))
        )
    elif place.town and place.town.population and not place.is_typed:
        count = f"{place.town.population:,}".replace(",", "\u00a0")
        facts.insert(0, Message("population {count}", count=count))
    return Joined((place, Joined(tuple(facts))), ": ")


def from_weather(weather: Weather) -> DesignClimate:
    warnings = weather.warnings
    if weather.header_c is None:
        basis, base_c, margin_k = "weather-percentile", weather.percentile_c, MARGIN_K
    else:
        basis, base_c, margin_k = "weather-header", weather.header_c, 0.0
        if weather.percentile_c < base_c - 2:
            colder = Message(
                "The hourly data is colder than the file's header states: 0.4 % of the hours are "
                "below {percentile}. Consider a margin.",
                percentile=CELSIUS(weather.percentile_c),
            )
            warnings = (*warnings, colder)
        if weather.coldest_c > base_c + MARGIN_K:
            milder = Message(
                "The file's header states {stated}, but its coldest hour is only {coldest}. "
                "Check that both are for this place.",
                stated=CELSIUS(base_c),
                coldest=CELSIUS(weather.coldest_c),
            )
            warnings = (*warnings, milder)
    days = np.isfinite(weather.air_c).reshape(DAYS, 24).any(axis=1).sum()
    whole_year = days >= _WHOLE_YEAR_DAYS
    north, east = weather.latitude_deg, weather.longitude_deg
    return DesignClimate(
        weather.place,
        basis,
        base_c,
        margin_k,
        base_altitude_m=weather.altitude_m,
        altitude_m=weather.altitude_m,
        latitude_deg=weather.latitude_deg,
        base_degree_days_k_d=float(round(degree_days(weather.air_c))) if whole_year else None,
        source_warnings=warnings,
        hourly_c=weather.air_c,
        national=None if north is None or east is None else national_value(Position(north, east)),
    )


def from_category(category: str) -> DesignClimate:
    name = category.strip().upper()
    if name not in MILITARY_C:
        message = Message(
            "{name} is not a cold category. Use one of {options}.",
            name=category,
            options=Joined(tuple(MILITARY_C)),
        )
        raise InputError(message)
    return DesignClimate(name, "military", MILITARY_C[name], 0.0)


def _source(climate: Climate | DesignClimate, base_c: float) -> Message:
    values = {"place": climate.place, "base": CELSIUS(base_c)}
    return {
        "station": Message("The station {place} has a 99 % value of {base}.", **values),
        "weather-header": Message(
            "The weather file for {place} states a 99.6 % value of {base}.", **values
        ),
        "weather-percentile": Message(
            "The weather file for {place} states no design value. "
            "The 0.4th percentile of its hours is {base}.",
            **values,
        ),
        "military": Message(
            "Cold category {place} of MIL-STD-810H is {base}, as quoted by others.", **values
        ),
    }[climate.basis]


def describe_national(climate: Climate | DesignClimate) -> list[Message]:
    """Nothing where there is no national value."""
    if climate.national_c is None:
        return []
    value = CELSIUS(climate.national_c)
    if not climate.national_city:
        return [Message("The national design value is {value}.", value=value)]
    quoted = Message(
        "Ukraine's national design value for {city} is {value} (DSTU-N B V.1.1-27:2010, as "
        "quoted by others).",
        city=climate.national_city,
        value=value,
    )
    if not isinstance(climate, DesignClimate):
        return [quoted]
    taken = CELSIUS(climate.project_c)
    return [quoted, Message("A new project uses the colder value, {value}.", value=taken)]


def describe_basis(climate: Climate | DesignClimate) -> Joined:
    """How the design temperature was derived, from a project's table or a `DesignClimate`."""
    outdoor = CELSIUS(climate.outdoor_c)
    if climate.basis == "typed" or climate.base_c is None:
        typed = Message("The design temperature of {value} was entered.", value=outdoor)
        return Joined((typed, *describe_national(climate)), " ")
    sentences = [Message("The site is {town}.", town=climate.town)] if climate.town else []
    sentences.append(_source(climate, climate.base_c))
    if climate.distance_km is not None:
        distance = KILOMETRE(climate.distance_km)
        sentences.append(Message("It lies {distance} from the site.", distance=distance))
    if margin := climate.margin_k or 0.0:
        sentences.append(Message("A margin of {margin} is subtracted.", margin=KELVIN(margin)))
    correction = climate.outdoor_c - climate.base_c + margin
    standard = altitude_correction(climate.altitude_m, climate.base_altitude_m)
    rise = (climate.altitude_m or 0.0) - (climate.base_altitude_m or 0.0)
    is_national = climate.outdoor_c == climate.national_c and correction < standard - 0.05
    if is_national or abs(correction - standard) < 0.05:
        if standard:
            height = Message(
                "The site is {rise} higher, so {correction} is subtracted.",
                rise=METRE(rise),
                correction=KELVIN(-standard),
            )
            sentences.append(height)
        elif climate.town and not rise:
            sentences.append(Message("The site is assumed to be at the station's altitude."))
    else:
        if standard:
            sentences.append(Message("The site is {rise} higher.", rise=METRE(rise)))
        by_hand = Message("The correction of {change} was entered.", change=KELVIN(correction))
        sentences.append(by_hand)
    if is_national:
        sentences += [
            Message("That gives {value}.", value=CELSIUS(climate.base_c - margin + standard)),
            *describe_national(climate),
            Message("The design temperature is the colder value, {value}.", value=outdoor),
        ]
    else:
        sentences.append(Message("The design temperature is {value}.", value=outdoor))
        sentences += describe_national(climate)
    return Joined(tuple(sentences), " ")
