"""What a high room loses on top, by hand."""

import pytest
from air_projects import air_tent
from pytest import approx

from hospital_heat.project.module import Module


def load_w(height, **more):
    hall = {"shape": "box", "length_m": 24, "width_m": 12, "eave_m": height, "ridge_m": 9}
    return air_tent(hall | more).load_w


def test_a_gym_loses_more_by_the_mean_height_of_its_fabric():
    fabric = (72 * 7 * 3.5 + 288 * 7) / (72 * 7 + 288)
    assert load_w(7) / load_w(7, stratification=0) == approx(1 + 0.03 * (fabric - 1), rel=1e-4)


def test_a_low_room_is_well_mixed():
    assert load_w(3) == load_w(3, stratification=0)


@pytest.mark.parametrize("height", [3, 4])
def test_the_factor_has_no_step(height):
    lower, higher = (Module(shape="box", eave_m=height + step) for step in (-0.001, 0.001))
    assert 0 < higher.height_factor - lower.height_factor < 2e-4
