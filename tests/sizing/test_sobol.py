import numpy as np
import pytest
from scipy.stats import norm, qmc

from hospital_heat.sizing.nights import INPUTS
from hospital_heat.sizing.sobol import BLOCK, generated_row, normal_row, stored_rows


@pytest.mark.parametrize("samples", [100, 1024])
def test_the_stored_points_are_those_that_scipy_makes(samples):
    made = [generated_row(samples, dimension) for dimension in range(len(stored_rows()))]
    assert np.array_equal(stored_rows()[:, :samples], made)


@pytest.mark.parametrize(
    ("samples", "dimension", "width"), [(1024, 3, 7), (128, 20, 28), (2048, 3, 7), (64, 200, 224)]
)
def test_a_row_is_normal_whether_it_is_stored_or_not(samples, dimension, width):
    shares = qmc.Sobol(width, rng=np.random.default_rng(1)).random(samples)[:, dimension]
    assert normal_row(samples, dimension) == pytest.approx(norm.ppf(shares), abs=1e-4)


def test_each_uncertain_input_has_a_dimension_of_its_own():
    assert len(INPUTS) == BLOCK
