import numpy as np
import pytest
from pytest import approx
from rigs import law_test, outcome_of
from scipy.stats import linregress


def test_points_on_the_published_slit_law_give_it_back():
    result = outcome_of(law_test(0.236, 0.251)).result
    assert (result.law.factor, result.law.exponent, result.ratio) == approx((0.236, 0.251, 1))


def test_scattered_points_are_fitted_on_logarithms():
    test = law_test(0.6, 0.25, "face", 1e7, 1e9, scatter=0.04)
    line = linregress(np.log(test["rayleigh"]), np.log(test["nusselt"]))
    outcome = outcome_of(test)
    law = outcome.result.law
    assert (law.factor, law.exponent) == approx((np.exp(line.intercept), line.slope))
    assert outcome.result.ratio == approx(0.6 / 0.5, rel=0.02) and outcome.doubts == ()


@pytest.mark.parametrize(
    ("test", "words"),
    [
        (law_test(1.2, 0.25, "face"), "radiation was subtracted"),
        (law_test(0.24, 0.25, highest=3e4, scatter=0.04), "exponent is uncertain"),
    ],
)
def test_doubts(test, words):
    (doubt,) = outcome_of(test).doubts
    assert words in str(doubt)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "Import the measured points"),
        ({"rayleigh": [1e4, 1e5], "nusselt": [2, 4]}, "three or more"),
        ({"rayleigh": [1e4, 1e4, 1e4], "nusselt": [2, 3, 4]}, "range of Ra"),
        ({"rayleigh": [1e4, 1e5, 1e6], "nusselt": [2, 4]}, "same length"),
    ],
)
def test_refusals(values, words):
    assert words in str(outcome_of({"kind": "correlation"} | values).refusal)
