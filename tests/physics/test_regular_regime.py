import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from hospital_heat.physics.regular_regime import Unfit, free_decay, regular_regime

RATE = 5e-4
TIME = np.arange(0.0, 8000, 10)
X = RATE * TIME


def noisy(excess, noise=0.2, seed=1):
    return excess + np.random.default_rng(seed).normal(0, noise, len(excess))


def slab_face(biot=2.0):
    """The series solution at the face of a cooling slab, scaled so that its first mode is RATE."""
    roots = np.array(
        [brentq(lambda z: z * np.tan(z) - biot, n * np.pi, (n + 0.4999) * np.pi) for n in range(40)]
    )
    weights = 2 * np.sin(roots) * np.cos(roots) / (roots + np.sin(roots) * np.cos(roots))
    return 70 * np.exp(-np.outer(X, (roots / roots[0]) ** 2)) @ weights


SHAPES = {
    "plain": 50 * np.exp(-X),
    "slab": slab_face(),
    "slow probe": 60 * np.exp(-X) - 40 * np.exp(-10 * X),
    "filled, held, shut off": np.minimum(500 * X, 50 * np.exp(-np.maximum(X - 1, 0))),
    "thermostat, then off": np.where(X < 1.5, 50 + 2 * np.sin(40 * X), 50 * np.exp(1.5 - X)),
    "probe pulled out": 50 * np.exp(-X - 30 * np.maximum(X - 1.5, 0)),
    "refilled": np.where(X < 0.5, 60 * np.exp(-2 * X), 50 * np.exp(0.5 - X)),
    "stopped early": np.where(X < 0.6, 50 * np.exp(-X), np.nan),
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES)
def test_noisy_curves_give_their_rate(shape, seed):
    assert regular_regime(TIME, noisy(SHAPES[shape], seed=seed)).rate_per_s == approx(
        RATE, rel=0.02
    )


@given(st.floats(1e-5, 1e-1), st.floats(10, 90), st.integers(12, 400), st.floats(0, 1e6))
def test_an_exact_curve_gives_its_rate_at_any_scale(rate, excess, count, offset):
    time = np.linspace(0, 1.5 / rate, count)
    fit = regular_regime(time + offset, excess * np.exp(-rate * time))
    assert fit.rate_per_s == approx(rate, rel=1e-6)
    assert fit.end_excess_k >= 5 - 1e-6


@pytest.mark.filterwarnings("error")
@given(st.lists(st.tuples(st.sampled_from([0, 1, 60]), st.integers(-20, 8)), max_size=60))
def test_any_curve_gives_a_rate_or_a_reason(steps):
    time, change = np.cumsum(np.array(steps, float).reshape(-1, 2), axis=0).T
    fit = regular_regime(time, 60 + change / 2)
    assert isinstance(fit, Unfit) or 0 < fit.uncertainty_per_s / fit.rate_per_s < np.inf


def test_given_ends_are_kept():
    excess = 50 * np.exp(-X - np.maximum(X - 1, 0))
    fit = regular_regime(TIME, excess, 2000, 3000)
    assert (fit.start_s, fit.end_s, fit.rate_per_s) == approx((2000, 3000, 2 * RATE))


def test_spikes_are_left_out():
    excess = 50 * np.exp(-X)
    excess[[30, 200, 201]] = 0, 70, 70
    fit = regular_regime(TIME, excess)
    assert (fit.rate_per_s, fit.spikes) == approx((RATE, 3))


def test_drift_in_air_is_followed_not_cut_off():
    # dθ/dt = −k·θ^1.25, as in laminar free convection.
    fit = regular_regime(TIME, 50 * (1 + X / 4) ** -4)
    assert fit.start_s == 0
    for part in fit.local_rates:
        assert part.rate_per_s == approx(RATE * (part.excess_k / 50) ** 0.25, rel=0.01)


def test_the_interval_holds_the_true_rate_about_19_times_in_20():
    fits = [regular_regime(TIME[::6], noisy(SHAPES["plain"][::6], seed=i)) for i in range(100)]
    errors = np.array([abs(fit.rate_per_s - RATE) / fit.scatter_per_s for fit in fits])
    assert (errors < 1).mean() >= 0.88 and np.median(errors) > 0.15


def test_the_ambient_effect_is_what_a_wrong_ambient_does():
    right, wrong = (regular_regime(TIME, SHAPES["plain"] + off, 0, 3000) for off in (0, 0.5))
    assert right.ambient_effect_per_s == approx(RATE - wrong.rate_per_s, rel=0.05)


@pytest.mark.parametrize(
    ("excess", "reason"),
    [
        (np.full(800, 30.0), Unfit.FLAT),
        (noisy(np.full(800, 30.0), 0.5), Unfit.FLAT),
        (noisy(50 - 40 * np.exp(-X)), Unfit.RISING),
        (4 * np.exp(-X), Unfit.NEAR_AMBIENT),
        (50 * np.exp(-X[:15]), Unfit.SMALL_FALL),
        (np.array([50.0, 40, 32]), Unfit.FEW_READINGS),
        (20 + 30 * np.exp(-2 * X), Unfit.BENT),
    ],
)
def test_reasons(excess, reason):
    assert regular_regime(TIME[: len(excess)], excess) is reason


def test_free_decay():
    free = free_decay(TIME, noisy(18 + SHAPES["plain"]))
    assert (free.rate_per_s, free.asymptote) == approx((RATE, 18), rel=0.005)
    assert free_decay(TIME, 70 - X) is None
