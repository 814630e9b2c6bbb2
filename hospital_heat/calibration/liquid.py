"""The experiment of Tkachenko, Rezydent and Denesiak (2018): from a wall to an unknown liquid.

Hot water in a thin cylinder warms the liquid around it, so m = k·F·(1/C₁ + 1/C₂). The liquid's
capacity C₂ need not be known: C₁/C₂ is how far it warms for each kelvin that the water cools.
"""

import math
from dataclasses import dataclass

import numpy as np

from .. import units as u
from ..language import Message
from ..physics.air import Buoyancy
from ..physics.constants import GRAVITY
from ..physics.convection import textbook_upright
from ..physics.coolant import HOTTEST_C, liquid_at
from ..physics.regular_regime import RegularRegime
from ..physics.straight_line import fit_line
from ..problems import InputError
from ..project.field_tests import FieldTest
from ..sizing.design import Design
from .offer import required
from .readings import Readings
from .two_methods import LEAST_PSI, TwoMethods, logged_psi, steady_transmittance

_COLDEST_WATER_C = 10.0
"""Near its maximum density, water has almost no buoyancy."""
_LEAST_WARMING = 0.01
_LEAST_CALCULATED_PSI = 0.5
"""Under this, an error in the water's coefficient is magnified in α."""
_ROUNDS = 30


@dataclass(frozen=True)
class LiquidResult:
    """SI units."""

    readings: Readings
    fit: RegularRegime
    methods: TwoMethods
    area: float
    water_capacity: float
    warming: float
    """C₁/C₂."""
    alpha_water: float
    notes: tuple[Message, ...]
    offer: None = None

    @property
    def liquid_capacity(self) -> float | None:
        """None where the liquid hardly warms."""
        return self.water_capacity / self.warming if self.warming > _LEAST_WARMING else None

    @property
    def doubts(self) -> tuple[Message, ...]:
        if self.methods.psi_logged or self.methods.psi >= _LEAST_CALCULATED_PSI:
            return self.methods.doubts
        return (
            Message(
                "α depends mostly on the calculated water-side coefficient. Log the wall "
                "temperature too."
            ),
        )

    @property
    def joint_capacity(self) -> float:
        return self.water_capacity / (1 + self.warming)


def water_alpha(water_c: float, flux: float, height: float) -> float:
    """Free convection from the water to an upright wall that passes `flux`; Churchill and Chu."""
    water, cooler = (liquid_at("water", 0, celsius) for celsius in (water_c, water_c - 1))
    expansion = cooler.density / water.density - 1
    per_kelvin = GRAVITY * expansion * height**3 * (water.density / water.viscosity) ** 2
    alpha = 500.0
    for _ in range(_ROUNDS):
        rayleigh = per_kelvin * water.prandtl * flux / alpha
        flow = Buoyancy(rayleigh, water.prandtl, water.conductivity / height)
        alpha = textbook_upright(flow) * float(flow.alpha_per_nusselt)
    return alpha


def evaluate_liquid(_design: Design, test: FieldTest) -> LiquidResult:
    readings = Readings.of(test)
    cooling = readings.cooling(test)
    fit = cooling.fit
    stretch = readings.used_in_fit(fit)
    mass, height = required(test, "water_kg"), required(test, "height_mm") / 1e3
    area = math.pi * required(test, "diameter_mm") / 1e3 * height
    water_c = float(stretch.inside_c.mean())
    # The water's share of each kelvin by which θ falls; the liquid need not move.
    cooled = fit_line(stretch.excess_k, stretch.inside_c).slope
    if cooled < _LEAST_WARMING or not _COLDEST_WATER_C <= water_c <= HOTTEST_C:
        raise InputError(
            Message(
                "The water must cool, and lie between {low} and {high}. Check the columns.",
                low=u.CELSIUS(_COLDEST_WATER_C),
                high=u.CELSIUS(HOTTEST_C),
            )
        )
    capacity = mass * liquid_at("water", 0, water_c).specific_heat
    transmittance = fit.rate_per_s * capacity * cooled / area
    alpha_water = water_alpha(water_c, transmittance * fit.mean_excess_k, height)
    inner = 1 / alpha_water + test.wall_m2k_w
    logged = logged_psi(stretch)
    psi = logged or 1 - transmittance * inner
    if psi < LEAST_PSI:
        raise InputError(
            Message(
                "Nearly all the thermal resistance is on the water side, so the other side "
                "cannot be found. Check the vessel's size, or log the wall temperature too."
            )
        )
    steady = steady_transmittance(stretch, capacity, area)
    # Most of the heat passes early, while the water-side coefficient is highest.
    flux = abs(steady) * float(np.average(stretch.excess_k, weights=stretch.excess_k))
    steady_inner = 1 / water_alpha(water_c, flux, height) + test.wall_m2k_w
    methods = TwoMethods(psi, logged is not None, transmittance / psi, steady, steady_inner)
    notes = (*readings.notes, *cooling.stretch_notes, *methods.notes)
    return LiquidResult(readings, fit, methods, area, capacity, 1 / cooled - 1, alpha_water, notes)
