import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hospital_heat.physics import polygon


@given(st.integers(3, 60), st.floats(0, 7), st.floats(-1e6, 1e6), st.sampled_from([1, -1]))
def test_regular_polygons(count, turn, shift, direction):
    angles = turn + direction * 2 * np.pi * np.arange(count) / count
    points = shift + np.column_stack([np.cos(angles), np.sin(angles)])
    assert polygon.area(points) == approx(count / 2 * np.sin(2 * np.pi / count))
    assert polygon.perimeter(points) == approx(2 * count * np.sin(np.pi / count))
    assert polygon.first_crossing(points) is None


def test_a_tilted_rhombus_is_levelled():
    points = np.array([[-4.0, -3], [0.6, -0.8], [4, 3], [-0.6, 0.8]]) + 20
    assert polygon.levelled(points) == approx(np.array([[-5, 0], [0, -1], [5, 0], [0, 1]]))
