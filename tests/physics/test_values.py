import math
from itertools import product

import numpy as np
import pytest

from hospital_heat.physics import values

ODD = (math.nan, math.inf, -math.inf, 0.0, -2.5, 3.0, 1e4)


@pytest.mark.parametrize("name", ["maximum", "minimum", "cbrt", "exp", "log", "tanh"])
def test_one_case_gives_what_numpy_gives_for_many(name):
    function = getattr(values, name)
    for numbers in product(ODD, repeat=2 if name.endswith("imum") else 1):
        with np.errstate(all="ignore"):
            many = function(*(np.array([number]) for number in numbers))
        assert function(*numbers) == pytest.approx(many[0], nan_ok=True), numbers
