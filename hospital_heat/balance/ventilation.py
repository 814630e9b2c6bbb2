"""A module's outdoor air: what is required, and what gets in anyway. Temperatures are in kelvin."""

from collections.abc import Sequence
from typing import NamedTuple

from ..layout.site import SharedWall
from ..layout.walls import placed_openings
from ..physics import air
from ..physics.constants import ZERO_CELSIUS
from ..physics.outdoor_air import doorway_flow, leakage_flow
from ..physics.values import Values, absolute, maximum, minimum
from ..project.module import Module
from .economizer import recovery_of


class AirFlows(NamedTuple):
    """In m³/s of indoor air."""

    ventilation: Values
    """What the fan adds to the leaks; or an entered air change, which is all there is."""
    leaks: Values = 0.0
    doors: Values = 0.0

    @property
    def total(self) -> Values:
        return self.ventilation + self.leaks + self.doors


class OutdoorAir(NamedTuple):
    required: Values
    """In m³/s."""
    leakage_cm2: Values = 0.0
    doorways: Values = 0.0
    """Σ A·√H of the outer doors, each weighted by the share of the time that it lets air in."""
    typed: bool = False
    recovery: float = 0.0
    """The effectiveness of an exchanger between the required air and the exhaust."""

    @classmethod
    def of(cls, module: Module, shared_walls: Sequence[SharedWall]) -> "OutdoorAir":
        recovery = recovery_of(module)
        if module.air_changes_per_h is not None:
            flow = module.air_changes_per_h / 3600 * module.enclosed_m3
            return cls(flow, typed=True, recovery=recovery)
        walls = module.gross_wall_m2 - sum(shared_wall.area for shared_wall in shared_walls)
        exposed = walls * (1 - module.sunk_share) + module.roof_m2 * (not module.is_under_ground)
        doorways = 0.0
        for door, middle in placed_openings(module):
            outer = door.width_m * door.height_m - sum(
                shared_wall.hides(door, middle) for shared_wall in shared_walls
            )
            doorways += max(0.0, round(outer, 6)) * door.height_m**0.5 * door.open_share
        leakage = module.leakage_cm2_m2 * max(0.0, exposed)
        return cls(module.required_air_m3_s, leakage, doorways, recovery=recovery)

    def scaled(self, factor: Values) -> "OutdoorAir":
        """With other leaks and door traffic, or another entered air change."""
        if self.typed:
            return self._replace(required=self.required * factor)
        return self._replace(leakage_cm2=self.leakage_cm2 * factor, doorways=self.doorways * factor)

    def recovered_share(self, indoor: Values, outdoor: Values) -> Values:
        """Of the required air's heat. A bypass keeps the exhaust above freezing.

        >>> round(OutdoorAir(0.04, recovery=0.6).recovered_share(294.15, 250.15), 2)
        0.48
        """
        frost_free = maximum(0.0, indoor - ZERO_CELSIUS) / maximum(1e-9, indoor - outdoor)
        return minimum(self.recovery, frost_free)

    def to_be_heated(self, flows: AirFlows, indoor: Values, outdoor: Values) -> AirFlows:
        """The flows that would take as much heat with no exchanger."""
        if not self.recovery:
            return flows
        left = 1 - self.recovered_share(indoor, outdoor)
        return flows._replace(ventilation=left * flows.ventilation)

    def flows(self, indoor: Values, outdoor: Values, wind: Values, pressure: float) -> AirFlows:
        if self.typed:
            return AirFlows(self.required)
        # A solver's intermediate guess may be below 0 K.
        inside, outside = air.density(absolute(indoor), pressure), air.density(outdoor, pressure)
        leaks = leakage_flow(self.leakage_cm2, indoor - outdoor, wind)
        doors = doorway_flow(self.doorways, 1.0, inside, outside) / inside
        if self.recovery:  # the two fans are balanced, so they do not reduce the leaks
            return AirFlows(self.required, leaks, doors)
        # The fan runs at the required flow, and its pressure reduces the leaks.
        return AirFlows((self.required**2 + leaks**2) ** 0.5 - leaks, leaks, doors)
