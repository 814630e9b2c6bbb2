"""The [climate] and [coolant] tables."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, overload

from .. import units as u
from ..language import N_, Message
from ..physics import coolant
from ..problems import Problem
from .fields import ASSUMED, ByChoice, Table, field, not_allowed
from .kinds import Choice, Number, Share, Text

if TYPE_CHECKING:
    from ..physics.values import Values

OUTDOOR = Number(u.CELSIUS, -90, 50)
WIND = Number(u.METRE_PER_SECOND, 0, 60)
ALTITUDE = Number(u.METRE, -500, 6000)
BASES = {
    "typed": N_("Entered"),
    "station": N_("Weather station"),
    "weather-header": N_("Weather file, design value"),
    "weather-percentile": N_("Weather file, coldest hours"),
    "military": N_("Military category"),
}
SKIES = {"clear": N_("Clear"), "overcast": N_("Overcast, or under a roof")}
GROUNDS = {
    "unfrozen-ground": N_("Unfrozen ground"),
    "frozen-ground": N_("Frozen ground"),
    "raised-floor": N_("Raised floor"),
}
FLUIDS = {
    "propylene-glycol": N_("Propylene glycol"),
    "ethylene-glycol": N_("Ethylene glycol"),
    "water": N_("Water"),
}
METHODS = {
    "standard": N_("Standard"),
    "mikheev": N_("Mikheev"),
    "surface_forces": N_("Surface forces (research)"),
}
MASS_FRACTION = Share(0, coolant.RICHEST)
SURFACE_TENSION = Number(u.MILLINEWTON_PER_METRE, 10, 100)
_BILONOGA = N_("Bilonoga et al. 2023, at 0 °C")
_LOOKED_UP = ("basis", *(basis for basis in BASES if basis != "typed"))
_LEAST_DROP_K = 0.5


class Climate(Table):
    ALTERNATIVES = (("ground", "ground_c"),)

    outdoor_c: float = field(
        -24.0,
        N_("Outdoor temperature"),
        OUTDOOR,
        N_("The outdoor temperature for which the heating is sized."),
        origin=ASSUMED,
    )
    wind_m_s: float = field(
        4.0,
        N_("Wind"),
        WIND,
        N_("At the height of the shelter."),
        origin=ASSUMED,
    )
    altitude_m: float = field(
        0.0,
        N_("Altitude"),
        ALTITUDE,
        N_("At altitude, air carries less heat and water boils at a lower temperature."),
        origin=ASSUMED,
    )
    ground: str = field(
        "unfrozen-ground",
        N_("Under the floor"),
        Choice(GROUNDS),
        N_(
            "Unfrozen ground is assumed to be at freezing point, and frozen ground halfway "
            "between that and the outdoor air. A raised floor has outdoor air under it."
        ),
        origin=ASSUMED,
    )
    ground_c: float = field(
        None,
        N_("Ground temperature"),
        Number(u.CELSIUS, -80, 50),
        N_("Under the floor, if you know it. It replaces the choice above."),
        origin=ASSUMED,
        empty=N_("as chosen above"),
    )
    soil_c: float | None = field(
        None,
        N_("Soil temperature"),
        Number(u.CELSIUS, -40, 40),
        N_("A few metres down, where it equals the annual mean air temperature."),
        empty=N_("estimated"),
        more=True,
    )
    sky: str = field(
        "clear",
        N_("Sky"),
        Choice(SKIES),
        N_("A clear night sky is colder than the air, so it is the safer choice."),
        origin=ASSUMED,
        more=True,
    )
    ten_year_c: float | None = field(
        None,
        N_("Ten-year cold"),
        OUTDOOR,
        N_(
            "The lowest temperature to expect in ten years, if you know it. It does not affect "
            "the sizing."
        ),
        empty=N_("estimated"),
        more=True,
    )
    national_c: float | None = field(
        None,
        N_("National design value"),
        OUTDOOR,
        N_(
            "A temperature that is looked up is never warmer than this. Clear it to use the "
            "weather data alone."
        ),
        more=True,
    )
    national_city: str = field(
        "",
        N_("City of the national value"),
        Text(),
        N_("As listed in Ukraine's standard."),
        more=True,
    )
    town: str = field("", N_("Town"), Text(), N_("Printed in the report."))
    place: str = field(
        "",
        N_("Weather data's name"),
        Text(),
        N_("The station or weather file. Printed in the report."),
        more=True,
    )
    basis: str = field(
        "typed",
        N_("Basis"),
        Choice(BASES),
        N_("Where the outdoor temperature comes from."),
        more=True,
    )
    base_c: float | None = field(
        None,
        N_("Weather data's temperature"),
        Number(u.CELSIUS, -90, 50),
        N_("The value in the weather data, before the margin and the altitude correction."),
        more=True,
        only=_LOOKED_UP,
    )
    margin_k: float | None = field(
        None,
        N_("Margin below it"),
        Number(u.KELVIN, 0, 30),
        N_("How far the design temperature is below the value in the weather data."),
        more=True,
        only=_LOOKED_UP,
    )
    base_altitude_m: float | None = field(
        None,
        N_("Weather data's altitude"),
        Number(u.METRE, -1000, 9000),
        more=True,
        only=_LOOKED_UP,
    )
    town_altitude_m: float | None = field(
        None,
        N_("Town's altitude"),
        ALTITUDE,
        N_("From GeoNames, where it differs from the station's."),
        more=True,
        only=_LOOKED_UP,
    )
    distance_km: float | None = field(
        None,
        N_("Distance to the station"),
        Number(u.KILOMETRE, 0, 21000),
        more=True,
        only=_LOOKED_UP,
    )
    latitude_deg: float | None = field(
        None,
        N_("Latitude"),
        Number(u.DEGREE, -90, 90),
        N_("Negative in the south, where winter falls in July."),
        more=True,
    )
    degree_days_k_d: float | None = field(
        None,
        N_("Heating degree-days"),
        Number(u.DEGREE_DAY, 0, 40000),
        N_("For one year, to a base of 18 °C. They are used to estimate a season's fuel."),
        more=True,
    )

    @property
    def deep_soil_c(self) -> float:
        """Both estimates are on the cold side. The second is a rough fit to the stations.

        >>> Climate(degree_days_k_d=3650).deep_soil_c, Climate(outdoor_c=-20).deep_soil_c
        (8.0, 4.0)
        """
        if self.soil_c is not None:
            return self.soil_c
        if self.degree_days_k_d is not None:
            return max(self.outdoor_c, 18.0 - self.degree_days_k_d / 365)
        return max(self.outdoor_c, 14.0 + self.outdoor_c / 2)

    @property
    def floor_is_raised(self) -> bool:
        """An entered temperature no warmer than the air implies this too."""
        if vars(self)["ground_c"] is not None:
            return self.ground_c <= self.outdoor_c
        return self.ground == "raised-floor"

    @overload
    def ground_at(self, outdoor_c: float) -> float: ...
    @overload
    def ground_at(self, outdoor_c: "Values") -> "Values": ...
    def ground_at(self, outdoor_c: "Values") -> "Values":
        """The temperature under the floor in this weather.

        >>> Climate(ground="frozen-ground").ground_at(-30.0)
        -15.0
        """
        if vars(self)["ground_c"] is not None:
            return self.ground_c + self.floor_is_raised * (outdoor_c - self.outdoor_c)
        if self.ground == "frozen-ground":
            return 0.0 + (outdoor_c < 0) * outdoor_c / 2
        return 0.0 + self.floor_is_raised * outdoor_c


def _ground_in_use(climate: Climate) -> float:
    typed: float | None = vars(climate)["ground_c"]
    return climate.ground_at(climate.outdoor_c) if typed is None else typed


# Scripts read `ground_c` as a number, entered or not. A class body cannot hold a field and a
# property of one name.
Climate.ground_c = property(_ground_in_use)  # type: ignore[assignment]


class Coolant(Table):
    fluid: str = field(
        "propylene-glycol",
        N_("Liquid"),
        Choice(FLUIDS),
        N_("Ethylene glycol flows better in the cold, but is poisonous."),
    )
    mass_fraction: float = field(
        0.5,
        N_("Glycol concentration"),
        MASS_FRACTION,
        N_("By mass."),
        origin=ASSUMED,
        only=("fluid", "propylene-glycol", "ethylene-glycol"),
    )
    supply_c: float = field(
        70.0,
        N_("Supply temperature"),
        Number(u.CELSIUS, 1, coolant.HOTTEST_C),
        N_("As the liquid leaves the heat source."),
        origin=ASSUMED,
    )
    return_c: float = field(
        60.0,
        N_("Return temperature"),
        Number(u.CELSIUS, 0, coolant.HOTTEST_C),
        N_("Supply minus return is the temperature drop between the manifolds, and sets the flow."),
        origin=ASSUMED,
    )
    method: str = field(
        "standard",
        N_("Liquid-side method"),
        Choice(METHODS),
        N_("How heat transfer inside the channels is calculated."),
        more=True,
    )
    surface_tension_mn_m: float = field(
        ByChoice(
            "fluid",
            {
                "propylene-glycol": (47.58, _BILONOGA),
                "water": (75.64, _BILONOGA),
                "ethylene-glycol": (47.58, ASSUMED),
            },
        ),
        N_("Surface tension"),
        SURFACE_TENSION,
        N_("Used only by the surface-force method. It is lower in a warm liquid."),
        more=True,
    )

    @property
    def drop_k(self) -> float:
        return self.supply_c - self.return_c

    @property
    def mean_c(self) -> float:
        return (self.supply_c + self.return_c) / 2

    @property
    def glycol_share(self) -> float:
        return 0.0 if self.fluid == "water" else self.mass_fraction

    @property
    def freezing_c(self) -> float:
        return coolant.freezing_point(self.fluid, self.glycol_share)

    def liquid(self, celsius: float) -> coolant.Liquid:
        """Below freezing this is the liquid at its freezing point; the checks report that case."""
        return coolant.liquid_at(self.fluid, self.glycol_share, max(celsius, self.freezing_c))

    @property
    def mean_liquid(self) -> coolant.Liquid:
        return self.liquid(self.mean_c)

    def conflicts(self) -> Iterator[Problem]:
        if self.drop_k < _LEAST_DROP_K - 1e-9:
            allowed = Message(
                "a temperature at least {drop} below the supply, which is {supply}",
                drop=u.KELVIN(_LEAST_DROP_K),
                supply=u.CELSIUS(self.supply_c),
            )
            yield Problem(not_allowed(u.CELSIUS(self.return_c), allowed), ("return_c",))
