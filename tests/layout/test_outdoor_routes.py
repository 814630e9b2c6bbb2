import math
import random
from itertools import pairwise

import pytest
from projects import tent_data
from pytest import approx

from hospital_heat.layout.outdoor_routes import route_outdoors
from hospital_heat.layout.site import Footprint
from hospital_heat.project.model import parse


def standing(x, y, turn=0):
    """A tent of 7 × 5 m."""
    return Footprint(parse(tent_data(module={"turn_deg": turn})).modules[0], x, y, True)


def routed(footprints, source, share=False):
    inlets = {index: footprint.corners[0] for index, footprint in enumerate(footprints)}
    return route_outdoors(footprints, source, inlets, share)


def test_a_manifold_in_sight_is_reached_in_a_straight_line():
    assert routed([standing(3.5, 2.5)], (0, -10)).length_m == approx(10)


def test_a_hose_goes_round_its_own_module():
    piping = routed([standing(3.5, 2.5)], (10.3, 3.7))
    assert piping.length_m == approx(5 + 7.3 + 0.3)


def test_a_buried_manifold_is_reached_along_the_join():
    tents = [standing(3.5, 2.5), standing(-3.5, 1), standing(1, -2.5)]
    piping = route_outdoors(tents, (-0.3, 20), {0: (0, 0)}, False)
    assert piping.length_m == approx(20 + 0.3)


def test_a_module_that_is_walled_in_is_named():
    block = [standing(7 * column, 5 * row) for row in range(3) for column in range(3)]
    piping = routed(block, (-20, 0))
    assert piping.unreached == (4,)
    assert set(piping.paths) == set(range(9)) - {4}


def test_a_source_inside_a_module_reaches_nothing():
    assert routed([standing(0, 0)], (0, 0)).unreached == (0,)


def test_a_row_shares_one_main():
    row = [standing(10 + 10 * at, 2.8) for at in range(3)]
    inlets = {at: (10 + 10 * at, 0.3) for at in range(3)}
    assert route_outdoors(row, (0, 0), inlets, False).length_m == approx(10 + 20 + 30 + 0.9)
    piping = route_outdoors(row, (0, 0), inlets, True)
    assert piping.length_m == approx(30 + 0.9)
    carried = [piping.segments[at].modules for at in piping.paths[2]]
    assert carried == [{0, 1, 2}, {1, 2}, {2}]


def test_a_saving_too_small_for_two_tees_is_not_taken():
    piping = routed([standing(5.5, 2.8), standing(15.5, 2.8)], (0, 0), share=True)
    assert [segment.modules for segment in piping.segments] == [{0}, {1}]


@pytest.mark.parametrize("seed", range(25))
def test_any_site_is_reached_without_crossing_a_module(seed):
    pick = random.Random(seed)
    plots = [(11 * i + 80 * (i > 2), 11 * j) for i in range(5) for j in range(4)]
    tents = [standing(*p, pick.uniform(-180, 180)) for p in pick.sample(plots, pick.randint(1, 14))]
    source = (pick.choice([-9, 5.5, 60]), pick.choice([-8, 16.5]))
    alone, shared = routed(tents, source), routed(tents, source, share=True)
    assert shared.length_m <= alone.length_m + 1e-9
    for piping in (alone, shared):
        for index, tent in enumerate(tents):
            at = source
            for segment in (piping.segments[number] for number in piping.paths[index]):
                assert segment.points[0] == at
                at = segment.points[-1]
            assert at == tent.corners[0]
        for number, segment in enumerate(piping.segments):
            assert segment.modules == {i for i, path in piping.paths.items() if number in path}
            legs = list(pairwise(segment.points))
            assert segment.length_m == approx(sum(math.dist(*leg) for leg in legs))
            assert not any(crosses(*leg, tent.corners) for leg in legs for tent in tents)


def crosses(one, other, corners):
    """Whether any of the line is left after clipping it by each wall in turn."""
    enters, leaves = 0, 1
    for (x0, y0), (x1, y1) in pairwise([*corners, corners[0]]):
        a, b = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) - 1e-6 for x, y in (one, other))
        if max(a, b) <= 0:
            return False
        if a < 0:
            enters = max(enters, a / (a - b))
        elif b < 0:
            leaves = min(leaves, a / (a - b))
    return enters < leaves
