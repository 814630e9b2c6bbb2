"""The liquid as it reaches a module."""

from dataclasses import dataclass
from functools import cached_property

from ..balance.channel_geometry import ChannelGeometry
from ..physics.coolant import Liquid
from ..physics.duct_flow import liquid_alpha
from ..project.site import Coolant

_LEAST_ALPHA = 1e-3


@dataclass(frozen=True)
class SupplyConditions:
    coolant: Coolant
    supply_c: float
    drop_k: float

    @property
    def mean_c(self) -> float:
        return self.supply_c - self.drop_k / 2

    @cached_property
    def liquid(self) -> Liquid:
        return self.coolant.liquid(self.mean_c)

    def flow(self, drawn: float) -> float:
        return max(0.0, drawn) / (self.liquid.specific_heat * self.drop_k)

    def alpha_in(self, build: ChannelGeometry, flow: float, method: str | None = None) -> float:
        """Between the liquid and a panel's channels, by the project's method or another."""
        alpha = liquid_alpha(
            method or self.coolant.method,
            self.liquid,
            build.speed(flow, self.liquid),
            build.channel.hydraulic_diameter,
            build.channel.aspect,
            self.coolant.surface_tension_mn_m / 1e3,
        )
        return max(_LEAST_ALPHA, alpha)
