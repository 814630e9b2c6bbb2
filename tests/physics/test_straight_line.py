import numpy as np
from pytest import approx
from scipy import stats

from hospital_heat.physics.straight_line import fit_power_law


def test_power_law_agrees_with_scipy():
    rayleigh = np.geomspace(1e4, 1e6, 12)
    nusselt = 0.236 * rayleigh**0.251 * np.random.default_rng(1).lognormal(0, 0.03, 12)
    law, line = (
        fit_power_law(rayleigh, nusselt),
        stats.linregress(np.log(rayleigh), np.log(nusselt)),
    )
    assert (law.exponent, np.log(law.factor)) == approx((line.slope, line.intercept))
    assert law.exponent_uncertainty == approx(2.228 * line.stderr, rel=1e-3)  # Student's t at 10
    assert law.largest_departure == approx(np.abs(nusselt / law.nusselt(rayleigh) - 1).max())


def test_too_few_or_equal_points_give_no_law():
    assert fit_power_law(np.array([1e4, 1e5]), np.array([2.0, 4])) is None
    assert fit_power_law(np.full(3, 1e4), np.array([2.0, 3, 4])) is None
