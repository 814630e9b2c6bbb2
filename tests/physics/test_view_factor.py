"""View factors against the closed forms for rectangles, as the textbooks give them."""

from math import atan, hypot, log, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from hospital_heat.physics.view_factor import mean_view_factor


def flat(a, b, z=0.0, x=0.0):
    return [[x, 0, z], [x + a, 0, z], [x + a, b, z], [x, b, z]]


def upright(a, low, high, y=0.0):
    return [[0, y, low], [a, y, low], [a, y, high], [0, y, high]]


def factor(faces, targets, shading=True):
    return mean_view_factor(np.array(faces, float), np.array(targets, float), shading)


def opposed(a, b, gap):
    x, y = a / gap, b / gap
    sides = sum(p * hypot(1, q) * atan(p / hypot(1, q)) - p * atan(p) for p, q in ((x, y), (y, x)))
    return 2 / (pi * x * y) * (log(sqrt((1 + x**2) * (1 + y**2) / (1 + x**2 + y**2))) + sides)


def at_right_angles(edge, width, height):
    w, h = width / edge, height / edge
    both = w**2 + h**2
    logs = log((1 + w**2) * (1 + h**2) / (1 + both))
    logs += sum(p**2 * log(p**2 * (1 + both) / ((1 + p**2) * both)) for p in (w, h))
    arcs = w * atan(1 / w) + h * atan(1 / h) - sqrt(both) * atan(1 / sqrt(both))
    return (arcs + logs / 4) / (pi * w)


@pytest.mark.parametrize("gap", [0.3, 0.9, 5])
def test_two_panels_that_face_each_other(gap):
    ours = factor([flat(1.8, 0.55)], [flat(1.8, 0.55, gap)])
    assert ours == approx(opposed(1.8, 0.55, gap), rel=0.01)


@pytest.mark.parametrize("below", [0, -1])
def test_a_corner_counts_only_what_lies_before_the_face(below):
    ours = factor([flat(1.8, 0.55)], [upright(1.8, below, 0.55)])
    # A common edge is the worst case for the Gauss points.
    assert ours == approx(at_right_angles(1.8, 0.55, 0.55), rel=0.02)


def test_nothing_is_seen_behind_a_face_or_in_its_plane():
    assert factor([flat(1, 1)], [flat(1, 1), flat(1, 1, x=1), flat(1, 1, -0.1)]) == 0


def test_a_closed_box_fills_the_whole_view():
    ends = [[[x, 0, 0], [x, 1, 0], [x, 1, 1], [x, 0, 1]] for x in (0, 2)]
    box = [flat(2, 1, 1), upright(2, 0, 1), upright(2, 0, 1, y=1), *ends]
    assert factor([flat(2, 1)], box, shading=False) == approx(1, abs=1e-9)


def test_panels_behind_a_panel_add_nothing():
    rows = [flat(1.8, 0.55, z) for z in (0.5, 1, 1.5)]
    assert factor([flat(1.8, 0.55)], rows) == approx(opposed(1.8, 0.55, 0.5), rel=0.03)
    assert factor([flat(1.8, 0.55)], rows, shading=False) > 1.5 * opposed(1.8, 0.55, 0.5)


@pytest.mark.parametrize("count", [20, 100, 400])
def test_a_long_row_is_one_long_panel(count):
    faces, targets = ([flat(1, 0.55, z, x) for x in range(count)] for z in (0, 0.9))
    assert factor(faces, targets) == approx(opposed(count, 0.55, 0.9), rel=0.01)
