"""Dry air, after the 1976 standard atmosphere. Temperatures are in kelvin."""

import math
from typing import NamedTuple

from fluids.atmosphere import ATMOSPHERE_1976

from .constants import GRAVITY, ZERO_CELSIUS

GAS_CONSTANT = 287.05
SPECIFIC_HEAT = 1005.0


class Air(NamedTuple):
    conductivity: float
    kinematic_viscosity: float
    prandtl: float


class Buoyancy(NamedTuple):
    rayleigh: float
    prandtl: float
    alpha_per_nusselt: float

    @property
    def grashof(self) -> float:
        return self.rayleigh / self.prandtl


def pressure_at(altitude: float) -> float:
    """
    >>> round(pressure_at(3000), -2)
    70100.0
    """
    return float(ATMOSPHERE_1976(altitude).P)


def density(temperature: float, pressure: float) -> float:
    return pressure / (GAS_CONSTANT * temperature)


def air_at(temperature: float, pressure: float) -> Air:
    viscosity = ATMOSPHERE_1976.viscosity(temperature)
    conductivity = ATMOSPHERE_1976.thermal_conductivity(temperature)
    prandtl = viscosity * SPECIFIC_HEAT / conductivity
    return Air(conductivity, viscosity / density(temperature, pressure), prandtl)


def buoyancy(hot: float, cold: float, length: float, pressure: float) -> Buoyancy:
    """Ra = g·β·ΔT·l³·Pr/ν², with the air at the mean of the two temperatures and β = 1/T."""
    mean = (hot + cold) / 2
    conductivity, viscosity, prandtl = air_at(mean, pressure)
    rayleigh = GRAVITY / mean * abs(hot - cold) * length**3 * prandtl / viscosity**2
    return Buoyancy(rayleigh, prandtl, conductivity / length)


def dew_point(temperature: float, humidity: float) -> float:
    """The Magnus formula with the WMO's coefficients, from −45 to 60 °C.

    >>> round(dew_point(293.15, 0.5) - ZERO_CELSIUS, 1)
    9.3
    """
    celsius = temperature - ZERO_CELSIUS
    exponent = math.log(humidity) + 17.62 * celsius / (243.12 + celsius)
    return 243.12 * exponent / (17.62 - exponent) + ZERO_CELSIUS
