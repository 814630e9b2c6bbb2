"""Slices of masonry and earth against closed forms."""

import math

import pytest
from pytest import approx
from scipy.special import erfcx

from hospital_heat.physics.heavy_fabric import earth, sliced, temperature_rises
from hospital_heat.physics.slab import Ply

HOURS = (0.25, 1, 12, 72)
SLICING = 0.02
"""The slices are coarse, so that a run over time stays quick."""


@pytest.mark.parametrize("hours", HOURS)
@pytest.mark.parametrize("thickness", [0.05, 0.12, 0.51, 3.0])
def test_a_wall_follows_the_series_for_a_slab_under_constant_flux(thickness, hours):
    resistance, capacity, seconds = thickness / 0.78, thickness * 1408e3, 3600 * hours
    modes = [(k + 0.5) * math.pi for k in range(5000)]
    waiting = sum(2 / m**2 * math.exp(-(m**2) * seconds / resistance / capacity) for m in modes)
    rise = temperature_rises(sliced([Ply(resistance, capacity)]), seconds)[0]
    assert rise == approx(resistance * (1 - waiting), rel=SLICING)


@pytest.mark.parametrize("hours", HOURS)
@pytest.mark.parametrize("resistance", [0.2, 1.7, 8.0])
def test_earth_follows_the_spherical_cavity(resistance, hours):
    slices = earth(resistance, 1.5, 2e6)
    exact = resistance * (1 - erfcx(math.sqrt(3600 * hours / (1.5 * 2e6)) / resistance))
    assert temperature_rises(slices, 3600 * hours)[0] == approx(exact, rel=SLICING)
    assert sum(ply.resistance for ply in slices) == approx(resistance)


def test_insulation_counts_at_once_inside_and_hardly_at_all_outside():
    brick, wool = Ply(0.51 / 0.78, 0.51 * 1408e3), Ply(1.25, 0.0)
    bare, inside, outside = (
        temperature_rises(sliced(plies), 12 * 3600)[0]
        for plies in ([brick], [wool, brick], [brick, wool])
    )
    assert inside == approx(bare + 1.25, rel=1e-3)
    assert outside == approx(bare, rel=1e-3)
