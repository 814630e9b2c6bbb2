"""Dry air, after the 1976 standard atmosphere. Temperatures are in kelvin."""

import math
from dataclasses import dataclass
from typing import overload

from fluids.atmosphere import ATMOSPHERE_1976

from .constants import GRAVITY, ZERO_CELSIUS
from .values import Values, absolute, exp

GAS_CONSTANT = 287.05
SPECIFIC_HEAT = 1005.0
_LN_10 = math.log(10)


@dataclass(slots=True)
class Air:
    conductivity: Values
    kinematic_viscosity: Values
    prandtl: Values


@dataclass(slots=True)
class Buoyancy:
    rayleigh: Values
    prandtl: Values
    alpha_per_nusselt: Values

    @property
    def grashof(self) -> Values:
        return self.rayleigh / self.prandtl


def pressure_at(altitude: float) -> float:
    """
    >>> round(pressure_at(3000), -2)
    70100.0
    """
    return float(ATMOSPHERE_1976(altitude).P)


@overload
def density(temperature: float, pressure: float) -> float: ...
@overload
def density(temperature: Values, pressure: float) -> Values: ...
def density(temperature: Values, pressure: float) -> Values:
    return pressure / (GAS_CONSTANT * temperature)


def air_at(temperature: Values, pressure: float) -> Air:
    """The standard atmosphere's two laws, written out because those of fluids take no arrays.

    >>> abs(air_at(300.0, 1e5).conductivity - ATMOSPHERE_1976.thermal_conductivity(300.0)) < 1e-12
    True
    """
    power = temperature * temperature**0.5
    viscosity = 1.458e-6 * power / (temperature + 110.4)
    conductivity = 2.64638e-3 * power / (temperature + 245.4 * exp(-12.0 * _LN_10 / temperature))
    prandtl = viscosity * SPECIFIC_HEAT / conductivity
    return Air(conductivity, viscosity / density(temperature, pressure), prandtl)


def buoyancy(hot: Values, cold: Values, length: Values, pressure: float) -> Buoyancy:
    """Ra = g·β·ΔT·l³·Pr/ν², with the air at the mean of the two temperatures and β = 1/T."""
    mean = 0.5 * absolute(hot + cold)  # a solver's intermediate guess may be below 0 K
    air = air_at(mean, pressure)
    viscosity = air.kinematic_viscosity
    grashof = GRAVITY * length**3 * absolute(hot - cold) / (mean * viscosity * viscosity)
    return Buoyancy(grashof * air.prandtl, air.prandtl, air.conductivity / length)


def dew_point(temperature: float, humidity: float) -> float:
    """The Magnus formula with the WMO's coefficients, from −45 to 60 °C.

    >>> round(dew_point(293.15, 0.5) - ZERO_CELSIUS, 1)
    9.3
    """
    celsius = temperature - ZERO_CELSIUS
    exponent = math.log(humidity) + 17.62 * celsius / (243.12 + celsius)
    return 243.12 * exponent / (17.62 - exponent) + ZERO_CELSIUS


def saturated_vapour(temperature: float) -> float:
    """In kg/m³, by the same formula.

    >>> round(1e3 * saturated_vapour(293.15), 1)
    17.2
    """
    celsius = temperature - ZERO_CELSIUS
    return 611.2 * math.exp(17.62 * celsius / (243.12 + celsius)) / (461.5 * temperature)


def altitude_share(pressure: float, rated_altitude: float) -> float:
    """A burner's or an engine's output over its rating: assumed to follow the air's pressure.

    >>> round(altitude_share(pressure_at(3000), 0), 2), altitude_share(pressure_at(500), 1000)
    (0.69, 1.0)
    """
    return min(1.0, pressure / pressure_at(rated_altitude))
