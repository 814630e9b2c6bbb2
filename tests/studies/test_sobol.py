import numpy as np
import pytest
from scipy.special import ndtri
from scipy.stats import qmc

from hospital_heat.studies import sobol


@pytest.mark.parametrize(("samples", "width"), [(16, 7), (1000, 14), (128, 448)])
def test_the_points_are_scipys(samples, width):
    points = qmc.Sobol(width, seed=1).random_base2(10)[:samples]
    for dimension in range(width):
        assert np.array_equal(sobol.uniform(samples, width, dimension), points[:, dimension])
    assert sobol.normal(samples, width, 3) == pytest.approx(ndtri(points[:, 3] + 2.0**-31), 1e-12)
