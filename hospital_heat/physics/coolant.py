"""Water and glycol mixtures, from SecondaryCoolantProps. Temperatures are in °C, as there."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

from scp.ethylene_glycol import EthyleneGlycol
from scp.propylene_glycol import PropyleneGlycol
from scp.water import Water

HOTTEST_C = 100.0
RICHEST = 0.6
# Neat glycol at 20 °C in kg/m³, assumed. It only turns a mass to order into litres.
CONCENTRATE_DENSITY = {"propylene-glycol": 1036.0, "ethylene-glycol": 1113.0}


class Liquid(NamedTuple):
    density: float
    specific_heat: float
    conductivity: float
    viscosity: float

    @property
    def prandtl(self) -> float:
        return self.viscosity * self.specific_heat / self.conductivity

    def reynolds(self, speed: float, diameter: float) -> float:
        return self.density * speed * diameter / self.viscosity

    def velocity_head(self, speed: float) -> float:
        return self.density * speed**2 / 2


@lru_cache(maxsize=256)
def _library_fluid(fluid: str, mass_fraction: float) -> Any:
    if fluid == "water":
        return Water()
    if not 0 <= mass_fraction <= RICHEST:
        raise ValueError(f"no data for a mass fraction of {mass_fraction}")
    mixtures = {"propylene-glycol": PropyleneGlycol, "ethylene-glycol": EthyleneGlycol}
    return mixtures[fluid](mass_fraction)


def freezing_point(fluid: str, mass_fraction: float) -> float:
    """
    >>> round(freezing_point("propylene-glycol", 0.45), 1)
    -25.8
    """
    return float(_library_fluid(fluid, mass_fraction).t_min)


@lru_cache(maxsize=64)  # every module asks for the liquid at the source's mean temperature
def liquid_at(fluid: str, mass_fraction: float, celsius: float) -> Liquid:
    data = _library_fluid(fluid, mass_fraction)
    # The library would clamp the temperature and only warn.
    if not data.t_min <= celsius <= HOTTEST_C:
        raise ValueError(f"{fluid} is not liquid at {celsius} °C")
    return Liquid(
        data.density(celsius),
        data.specific_heat(celsius),
        data.conductivity(celsius),
        data.viscosity(celsius),
    )


def fraction_to_stay_liquid(glycol: str, celsius: float) -> float | None:
    """The least whole per cent by mass that freezes at or below `celsius`, if any does."""
    shares = (percent / 100 for percent in range(round(100 * RICHEST) + 1))
    return next((share for share in shares if freezing_point(glycol, share) <= celsius), None)


def boiling_point(pressure: float) -> float:
    """Of water, by Antoine's equation. Glycol raises it, so this is conservative.

    >>> round(boiling_point(101325), 1)
    100.0
    """
    return 1730.63 / (8.07131 - math.log10(pressure / 133.322)) - 233.426
