import math

import numpy as np
import pytest
from pytest import approx

from hospital_heat.physics.solid_angle import Enclosure, seen_angles, solid_angles

ORIGIN = np.zeros((1, 3))


def facing(distance, left, right, bottom, top):
    return [
        (distance, y, z) for y, z in ((left, bottom), (right, bottom), (right, top), (left, top))
    ]


def on_axis(a, b, distance):
    """A rectangle a × b, seen from over its middle."""
    return 4 * math.asin(a * b / math.sqrt((a**2 + 4 * distance**2) * (b**2 + 4 * distance**2)))


@pytest.mark.parametrize(("a", "b", "distance"), [(2, 1, 1), (7, 5, 0.01), (0.1, 0.3, 40)])
def test_rectangles_agree_with_the_closed_forms(a, b, distance):
    quads = np.array([facing(distance, -a / 2, a / 2, -b / 2, b / 2), facing(distance, 0, a, 0, b)])
    from_corner = math.atan(a * b / (distance * math.hypot(a, b, distance)))
    assert solid_angles(ORIGIN, quads)[0] == approx([on_axis(a, b, distance), from_corner])


def cube_with(*screens):
    """Faces 0 to 5 are a cube of side 8, 6 is a window in face 0, and the screens follow."""
    walls = [np.roll(facing(at, -4, 4, -4, 4), turn, axis=1) for turn in range(3) for at in (4, -4)]
    quads = np.array([*walls, facing(4, -3, 3, -3, 3)], dtype=float)
    count = 7 + len(screens)
    standing = np.array(screens, dtype=float).reshape(-1, 4, 3)
    room = Enclosure(
        quads, np.arange(7), np.array([-1] * 6 + [0]), standing, np.arange(7, count), count
    )
    return seen_angles(ORIGIN, room)[0]


def test_a_screen_hides_the_window_behind_it_and_not_the_wall():
    seen = cube_with(facing(1, -0.5, 0.5, -0.25, 0.25))
    assert seen[7] == approx(on_axis(1, 0.5, 1))
    assert seen[6] == approx(on_axis(6, 6, 4) - seen[7])
    assert seen[0] == approx(4 * math.pi / 6 - on_axis(6, 6, 4))
    assert seen.sum() == approx(4 * math.pi)


@pytest.mark.parametrize("distance", [1, 2])
def test_a_screen_hides_another_behind_it_or_in_its_place(distance):
    seen = cube_with(*(facing(at, -0.5, 0.5, -0.25, 0.25) for at in (1, distance)))
    assert seen[7:] == approx([on_axis(1, 0.5, 1), 0])
