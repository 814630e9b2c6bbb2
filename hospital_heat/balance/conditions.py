"""What surrounds a module: air, wind, sky and ground. Temperatures are in kelvin."""

from typing import NamedTuple

from ..physics import envelope
from ..physics.constants import ZERO_CELSIUS
from ..physics.envelope import Outside
from ..physics.values import Values
from ..project.shelter import Shelter
from ..project.site import Climate


class Conditions(NamedTuple):
    """The weather of one case, or of many."""

    outdoor: Values
    wind: Values
    ground: Values
    """Under a tent's floor."""
    soil: Values
    """Deep down, where the seasons hardly reach."""
    clear_sky: bool = True
    upstairs: Values | None = None
    """The air over a basement, where it is not the outdoor air."""
    yard: Values | None = None
    """The air in the open, where `outdoor` is that of a heated hall."""

    @classmethod
    def of(cls, climate: Climate, outdoor_c: Values | None = None) -> "Conditions":
        """The site's, or the site's with other outdoor temperatures."""
        outdoor_c = climate.outdoor_c if outdoor_c is None else outdoor_c
        return cls(
            outdoor_c + ZERO_CELSIUS,
            climate.wind_m_s,
            climate.ground_at(outdoor_c) + ZERO_CELSIUS,
            climate.deep_soil_c + ZERO_CELSIUS,
            climate.sky == "clear",
        )

    def temperature(self, of: str) -> Values:
        """Of a field, or of "shallow" earth, which is assumed to lie between soil and air."""
        if of == "shallow":
            return (self.soil + self.temperature("yard")) / 2
        named: Values | None = getattr(self, of)
        return self.outdoor if named is None else named

    def outside(self, of: str, facing: float) -> Outside:
        """What an outer face with this slope looks onto, "outdoor" or "upstairs"."""
        air = self.temperature(of)
        if of == "upstairs":
            return Outside.of(air, 0.0, air, facing)
        sky = envelope.clear_sky(air) if self.clear_sky else air
        return Outside.of(air, self.wind, sky, facing)


class Setting(NamedTuple):
    kind: str = "outdoors"
    around: float | None = None
    """The air of the building that the module is in or under, if that is heated."""

    @classmethod
    def of(cls, shelter: Shelter) -> "Setting":
        around_c = shelter.around_c if shelter.applies("around_c") else None
        return cls(shelter.setting, None if around_c is None else around_c + ZERO_CELSIUS)

    def local(self, site: Conditions) -> Conditions:
        """As the module meets them. A tent in a hall draws its air from the hall."""
        if self.kind in ("outdoors", "basement"):
            return site._replace(upstairs=self.around)
        calm = site._replace(wind=0.0 * site.wind, clear_sky=False)  # 0· keeps an array's shape
        if self.around is None:
            return calm
        return calm._replace(outdoor=0.0 * site.outdoor + self.around, yard=site.outdoor)
