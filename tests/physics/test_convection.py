import math

import pytest
from scipy.integrate import quad

from hospital_heat.physics import convection, envelope
from hospital_heat.physics.air import buoyancy


@pytest.mark.parametrize(("low", "high"), [(0, 90), (10, 40), (60, 61)])
def test_a_range_of_tilts_takes_the_expected_cosine(low, high):
    mean = quad(lambda angle: math.cos(math.radians(angle)), low, high)[0] / (high - low)
    assert convection.mean_cosine((low, high)) == pytest.approx(mean)


def test_a_range_without_width_is_one_tilt():
    assert convection.mean_cosine((60, 60)) == convection.mean_cosine(60) == pytest.approx(0.5)


@pytest.mark.parametrize("rayleigh", [4e3, 1e5, 3e6])
def test_the_slit_follows_the_face_down_law(rayleigh):
    assert convection.nusselt_slit(rayleigh) == pytest.approx(
        convection.nusselt_face_down(rayleigh), rel=0.01
    )


def test_a_narrow_slit_conducts():
    assert convection.nusselt_slit(0) == convection.nusselt_slit(100) == 1


@pytest.mark.parametrize("height", [0.2, 0.5, 1.0])
def test_the_inclined_law_lies_on_the_safe_side_of_churchill_and_chu(height):
    flow = buoyancy(347.15, 291.15, height, 101_325)
    under = 1 - convection.nusselt_inclined(flow.rayleigh, 1) / convection.textbook_upright(flow)
    assert 14 <= round(100 * under) <= 33


@pytest.mark.parametrize("facing", [0, 0.5, 1])
def test_walton_favours_a_warm_floor_and_a_cold_ceiling(facing):
    helped, hindered = 3 * 9.482 / (7.238 - facing), 3 * 1.81 / (1.382 + facing)
    assert envelope.walton(27, facing) == pytest.approx(helped, rel=1e-3)
    assert envelope.walton(-27, -facing) == pytest.approx(helped, rel=1e-3)
    assert envelope.walton(-27, facing) == pytest.approx(hindered, rel=1e-3)


def test_a_roof_at_air_temperature_still_loses_heat_to_the_sky():
    sky_emissivity = 0.787 + 0.764 * math.log(250 / 273)
    expected = 0.9 * 5.670374e-8 * 250**4 * (1 - sky_emissivity)
    assert envelope.Outside.of(250, 4, envelope.clear_sky(250), 1).loss(250)[0] == pytest.approx(
        expected, rel=1e-5
    )
