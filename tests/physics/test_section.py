import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from hospital_heat.physics.section import Arch, Gable

SECTIONS = st.one_of(
    st.builds(Gable, st.floats(1, 10), st.floats(0, 2), st.floats(2.1, 5)),
    st.builds(Arch, st.floats(6, 12), st.floats(0.5, 3)),
)


def test_a_half_circle():
    arch = Arch(6, 3)
    assert (arch.radius, arch.area) == pytest.approx((3, 4.5 * math.pi))
    assert arch.side.width == pytest.approx(1.5 * math.pi)
    assert arch.roof.width == pytest.approx(1.5 * math.pi)
    assert arch.skin_at(math.pi / 2) == pytest.approx((3 - 1.5 * math.sqrt(3), 1.5, 30))


def test_an_arch_that_bulges():
    arch = Arch(6, 4)  # of radius 3.125, with its centre 0.875 above the floor
    cut_off = 3.125**2 * math.acos(0.875 / 3.125) - 0.875 * 3
    assert arch.area == pytest.approx(math.pi * 3.125**2 - cut_off)
    assert arch.skin_at(0).tilt_deg < 0


@given(SECTIONS)
def test_area_and_skin_agree_with_the_heights(section):
    under_roof = 2 * quad(section.height_at, 0, section.width / 2)[0]
    assert section.area == pytest.approx(under_roof, rel=1e-5)
    bands = (section.side, section.roof)
    assert sum(band.width for band in bands) == pytest.approx(2 * section.side_length)
    assert sum(band.width * band.facing for band in bands) == pytest.approx(section.width)


@given(SECTIONS, st.floats(0, 0.99))
def test_distance_along_the_skin_and_height_are_inverse(section, share):
    distance = share * section.side_length
    assert section.distance_at(section.skin_at(distance).height) == pytest.approx(
        distance, abs=1e-6
    )
