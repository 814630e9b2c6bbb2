"""Friction and heat transfer of a liquid in a digonal channel or, with aspect 1, a round one."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from fluids.friction import Clamond
from ht import turbulent_Gnielinski

from .coolant import Liquid

LAMINAR_END = 2300.0
TURBULENT_START = 4000.0
PAPER_LAMINAR_END = 2320.0
WETTING_COSINE = 0.99
_FIRST_TURBULENT_FRICTION = float(Clamond(TURBULENT_START, 0.0))

# Fully developed laminar flow by finite elements: aspect, Darcy f·Re, Nu at a uniform wall
# temperature.
_LAMINAR = (
    (0.05, 62.26, 2.446),
    (0.1, 62.38, 2.595),
    (0.2, 62.77, 2.881),
    (0.3, 63.23, 3.127),
    (0.4, 63.62, 3.320),
    (0.5, 63.88, 3.460),
    (0.6, 64.02, 3.553),
    (0.75, 64.05, 3.628),
    (0.9, 64.01, 3.654),
    (1.0, 64.00, 3.657),
)
FLATTEST = _LAMINAR[0][0]


@lru_cache(maxsize=64)
def laminar_constants(aspect: float) -> tuple[float, float]:
    """f·Re and Nu.

    >>> laminar_constants(1.0)
    (64.0, 3.657)
    """
    aspects, friction, nusselt = zip(*_LAMINAR, strict=True)
    return float(np.interp(aspect, aspects, friction)), float(np.interp(aspect, aspects, nusselt))


def _blend(reynolds: float, laminar: float, at_turbulent_start: float) -> float:
    share = (reynolds - LAMINAR_END) / (TURBULENT_START - LAMINAR_END)
    return laminar + share * (at_turbulent_start - laminar)


def darcy_friction(reynolds: float, aspect: float = 1.0) -> float:
    """Of a smooth duct: laminar to Re 2300, Colebrook from 4000, a straight line between."""
    if reynolds >= TURBULENT_START:
        return float(Clamond(reynolds, 0.0))
    product = laminar_constants(aspect)[0]
    if reynolds <= LAMINAR_END:
        return product / reynolds
    return _blend(reynolds, product / LAMINAR_END, _FIRST_TURBULENT_FRICTION)


def friction_loss(
    liquid: Liquid, speed: float, diameter: float, length: float, aspect: float = 1.0
) -> float:
    reynolds = liquid.reynolds(speed, diameter)
    if reynolds < 1e-12:
        return 0.0
    return darcy_friction(reynolds, aspect) * length / diameter * liquid.velocity_head(speed)


def nusselt_standard(reynolds: float, prandtl: float, aspect: float = 1.0) -> float:
    """Laminar to Re 2300, Gnielinski from 4000, a straight line between."""
    laminar = laminar_constants(aspect)[1]
    if reynolds <= LAMINAR_END:
        return laminar
    fast = max(reynolds, TURBULENT_START)
    turbulent = float(turbulent_Gnielinski(fast, prandtl, darcy_friction(fast)))
    return turbulent if reynolds >= fast else _blend(reynolds, laminar, turbulent)


def nusselt_mikheev(reynolds: float, prandtl: float) -> float:
    """Bilonoga et al. (2023), eqs. 16–18, as printed: Nu jumps 2.6 times at Re 10000."""
    if reynolds < PAPER_LAMINAR_END:
        return 0.17 * math.pow(reynolds, 0.33) * math.pow(prandtl, 0.43)
    factor = 0.008 if reynolds <= 10_000 else 0.021
    return factor * math.pow(reynolds, 0.8) * math.pow(prandtl, 0.43)


class SurfaceForces(NamedTuple):
    transitional_conductivity: float
    turbulent_conductivity: float
    layer: float
    alpha: float


def surface_forces(
    liquid: Liquid, reynolds: float, diameter: float, tension: float
) -> SurfaceForces:
    """Bilonoga et al. (2023), eqs. 6, 7, 9, 14 and 15.

    A research method: it uses √c_p as a speed, which it is not, and α jumps at Re 2320.
    """
    radius = diameter / 2
    transitional = tension * WETTING_COSINE * math.sqrt(liquid.specific_heat)
    if reynolds < PAPER_LAMINAR_END:
        return SurfaceForces(transitional, 0.0, radius, transitional / radius)
    turbulent = 0.06 * liquid.viscosity * liquid.specific_heat * math.sqrt(2 * reynolds)
    layer = radius / (turbulent / transitional + 1)
    alpha = 1 / (layer / transitional + (radius - layer) / turbulent)
    return SurfaceForces(transitional, turbulent, layer, alpha)


def liquid_alpha(
    method: str, liquid: Liquid, speed: float, diameter: float, aspect: float, tension: float
) -> float:
    """The coefficient between liquid and wall, by `standard`, `mikheev` or `surface_forces`."""
    reynolds = liquid.reynolds(speed, diameter)
    if method == "surface_forces":
        return surface_forces(liquid, reynolds, diameter, tension).alpha
    if method == "mikheev":
        return nusselt_mikheev(reynolds, liquid.prandtl) * liquid.conductivity / diameter
    return nusselt_standard(reynolds, liquid.prandtl, aspect) * liquid.conductivity / diameter
