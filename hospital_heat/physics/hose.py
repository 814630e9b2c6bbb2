"""Heat and pressure that a hose loses. Temperatures are in kelvin."""

import math
from functools import lru_cache
from typing import NamedTuple

import ht
from fluids.fittings import Hooper2K

from .air import air_at, buoyancy
from .coolant import Liquid
from .duct_flow import darcy_friction
from .envelope import RADIATION

WALL_CONDUCTIVITY = 0.25  # EPDM rubber, from ht's table of building materials
WALL_DENSITY = 1150.0

# Hooper's two-constant fittings, by their names in fluids.
BEND = "Elbow, 90°, Long-radius (R/D = 1.5), All types"
BRANCH_TEE = "Elbow, Elbow, Stub-in type branch"
BALL_VALVE = "Valve, Ball, Reduced trim, Beta = 0.9"


def ring_kg_m(bore_mm: float, wall_mm: float, density: float) -> float:
    """The mass of a metre of hose wall, or of its insulation."""
    return math.pi * (bore_mm + wall_mm) * wall_mm / 1e6 * density


def speed_in(bore: float, flow: float, liquid: Liquid) -> float:
    return flow / (liquid.density * 0.25 * math.pi * bore * bore)


@lru_cache(maxsize=64)
def _hooper_constants(bore: float, fittings: tuple[str, ...]) -> tuple[float, float]:
    """K₁ and K∞ of these fittings together, which lose K₁/Re + K∞ velocity heads."""
    creeping, turbulent = (
        sum(float(Hooper2K(bore / 0.0254, reynolds, name)) for name in fittings)
        for reynolds in (1.0, math.inf)
    )
    return creeping - turbulent, turbulent


def pressure_loss(
    liquid: Liquid, flow: float, bore: float, length: float, fittings: tuple[str, ...] = ()
) -> float:
    speed = speed_in(bore, flow, liquid)
    reynolds = liquid.reynolds(speed, bore)
    if reynolds < 1e-12:
        return 0.0
    viscous, turbulent = _hooper_constants(bore, fittings)
    heads = darcy_friction(reynolds) * length / bore + viscous / reynolds + turbulent
    return heads * liquid.velocity_head(speed)


class Shell(NamedTuple):
    """All that lies between the liquid and the air."""

    conductance: float
    """In W/(m·K)."""
    skin_share: float
    """How much of the liquid's excess is left at the outer face."""

    def skin(self, liquid: float, air: float) -> float:
        return air + self.skin_share * (liquid - air)


def shell(
    bore: float,
    wall: float,
    insulation: float,
    insulation_conductivity: float,
    liquid_k: float,
    air_k: float,
    wind: float,
    pressure: float,
) -> Shell:
    """Of a hose that lies across the wind.

    The liquid's own film is left out, which is conservative.
    """
    bare = bore + 2 * wall
    outer = bare + 2 * insulation
    solid = math.log(bare / bore) / (2 * math.pi * WALL_CONDUCTIVITY)
    solid += math.log(outer / bare) / (2 * math.pi * insulation_conductivity)
    skin = (liquid_k + air_k) / 2
    for _ in range(4):  # each round cuts the error in the skin's temperature about fivefold
        air = air_at((skin + air_k) / 2, pressure)
        still = buoyancy(skin, air_k, outer, pressure)
        nusselt = max(
            ht.Nu_cylinder_Churchill_Bernstein(wind * outer / air.kinematic_viscosity, air.prandtl),
            ht.Nu_horizontal_cylinder_Churchill_Chu(still.prandtl, still.grashof),
        )
        radiation = RADIATION * (skin**2 + air_k**2) * (skin + air_k)
        film = 1 / (math.pi * outer * float(nusselt * still.alpha_per_nusselt + radiation))
        skin = air_k + (liquid_k - air_k) * film / (film + solid)
    return Shell(1 / (solid + film), film / (solid + film))
