import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hospital_heat.physics import digon
from hospital_heat.physics.digon import Digon

ASPECTS = st.floats(1e-4, 1)


@given(ASPECTS)
def test_the_drawn_outline_has_the_area_and_perimeter(aspect):
    channel = Digon(12, aspect)
    points = channel.outline(400)
    edges = list(zip(points, points[1:] + points[:1], strict=True))
    area = abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges)) / 2
    assert area == pytest.approx(channel.area, rel=1e-4)
    assert sum(math.dist(*edge) for edge in edges) == pytest.approx(24, rel=1e-4)


def test_a_thin_lens_is_two_parabolas():
    assert digon.relative_area(1e-9) == pytest.approx(8e-9 / 3, rel=1e-6, abs=0)
    assert digon.relative_perimeter(1e-9) == pytest.approx(4)


@given(ASPECTS, st.floats(0.002, 300))
def test_a_cast_gives_back_its_channel(aspect, pitch):
    found = Digon.from_cast(Digon(pitch, aspect).area, 2 * pitch)
    assert (found.pitch, found.aspect) == pytest.approx((pitch, aspect), rel=1e-5)


def test_the_papers_approximation_has_the_error_that_it_states():
    def error(aspect):
        shape = digon.roundness(digon.relative_area(aspect), digon.relative_perimeter(aspect))
        return abs(digon.approximate_aspect(shape) / aspect - 1)

    assert max(error(step / 1000) for step in range(1, 1000)) == pytest.approx(0.0103, abs=1e-4)


def test_more_area_than_a_circles_is_refused():
    with pytest.raises(ValueError, match="no shape"):
        Digon.from_cast(79, 10 * math.pi)


def test_loads():
    flat, half_width = Digon(0.012, 0.5), 0.024 / 4.636476
    assert flat.peel(30e3) == pytest.approx(30e3 * half_width)
    assert flat.film_tension(30e3) == pytest.approx(30e3 * 1.25 * half_width)
    assert 1.8 * flat.pull(30e3) == pytest.approx(420, abs=1)
    assert Digon(0.012, 1).pull(30e3) == pytest.approx(0)


@pytest.mark.parametrize(("passes", "count"), [(1, 33), (3, 33), (4, 32), (9, 27), (34, 0)])
def test_the_count_is_a_multiple_of_the_passes(passes, count):
    assert Digon(12, 0.5).count_in(550, 6, passes) == count  # 550 / (10.353 + 6) = 33.6
