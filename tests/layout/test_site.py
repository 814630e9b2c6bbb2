import math
from itertools import combinations

import pytest
from projects import tent, tent_data
from pytest import approx

from hospital_heat.layout.site import site_of
from hospital_heat.layout.walls import Box
from hospital_heat.project.model import parse


def site(*others, first=(), **tables):
    module = {"x_m": 0, "y_m": 0, **dict(first)}
    return site_of(parse(tent_data(others, module=module, **tables)))


@pytest.mark.parametrize("turn", [0, 30, 90, 180, -135])
def test_modules_end_to_end_are_joined_however_the_pair_is_turned(turn):
    x, y = 7 * math.cos(math.radians(turn)), 7 * math.sin(math.radians(turn))
    plan = site({"x_m": x, "y_m": y}, first={"turn_deg": turn})
    [[one], [other]] = plan.shared_walls
    assert (one.wall, other.wall, plan.overlaps) == ("back", "front", ())
    assert one.area == approx(12) and other.area == approx(12)


def test_an_end_against_a_side_shares_only_the_height_of_the_eave():
    [[side], [end]] = site({"y_m": 6, "turn_deg": 90}).shared_walls
    assert (side.wall, end.wall, side.start, side.end) == ("left", "front", approx(1), approx(6))
    assert side.area == approx(5 * 1.9) and end.area == approx(5 * 1.9)


@pytest.mark.parametrize(
    "place", [{"x_m": 7.2}, {"x_m": 7, "y_m": 5}, {"x_m": 6.5, "y_m": 5.5, "turn_deg": -45}]
)
def test_modules_apart_or_corner_to_corner_neither_join_nor_overlap(place):
    plan = site(place)
    assert (plan.shared_walls, plan.overlaps) == (((), ()), ())


def test_arches_side_by_side_share_nothing():
    assert site({"y_m": 5}, first={"shape": "arch", "eave_m": None}).shared_walls == ((), ())


@pytest.mark.parametrize(
    "place", [{}, {"x_m": 6.5}, {"turn_deg": 90}, {"length_m": 2, "width_m": 2}]
)
def test_overlaps(place):
    assert site(place).overlaps == ((0, 1),)


def test_hose_lengths_are_typed_or_from_the_plan_or_the_default():
    unplaced = {"x_m": None, "y_m": None}
    plan = site({"y_m": 20, "hose_m": 4}, unplaced, source={"x_m": -13.5, "y_m": 7.5})
    assert [run[:2] for run in plan.runs[:2]] == [
        (math.ceil(1.15 * math.hypot(10, 10)), "plan"),
        (4, "typed"),
    ]
    parked = math.dist(plan.source, plan.footprints[2].corners[0])
    assert 1.15 * parked <= plan.runs[2].length_m < 1.15 * parked + 2
    assert site(first=unplaced).runs[0][:2] == (10, "default")


def test_modules_without_a_place_are_parked_apart():
    plan = site(*[{"x_m": None, "y_m": None, "turn_deg": 20 * n} for n in range(9)])
    boxes = [Box(*footprint.bounds) for footprint in plan.footprints]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert not any(plan.shared_walls)


def test_a_hose_goes_round_a_module():
    design = tent(
        [{"x_m": 23.5, "y_m": -1}], module={"x_m": 10, "y_m": 0}, source={"x_m": 0, "y_m": 2}
    )
    assert any(y < -2.5 and 6 < x < 14 for x, y in design.site.runs[1].route)
