from projects import tent_data
from pytest import approx

from hospital_heat.layout.crossings import door_fronts, under_plant
from hospital_heat.layout.footprint import Footprint
from hospital_heat.layout.grounds import Patch, crossed
from hospital_heat.layout.outdoor_routes import route_outdoors
from hospital_heat.project.model import parse

DOOR = {"kind": "door", "wall": "front", "width_m": 1.0}
TENT = Footprint(parse(tent_data(module={"openings": [DOOR]})).modules[0], 3.5, 2.5, True)


def routed(source, avoid):
    piping = route_outdoors([TENT], source, {0: (0, 0)}, False, avoid)
    return piping.length_m, crossed(avoid, [segment.points for segment in piping.segments])


def test_a_hose_goes_round_the_front_of_a_door():
    [front] = door_fronts(TENT)
    assert front.bounds == approx((-1.6, 0.1, 2, 3))
    assert crossed([front], [[(-0.5, 10), (-0.3, 0)]])
    length, met = routed((-0.5, 10), [front])
    assert not met and 10.3 < length < 12


def test_a_hose_goes_round_the_generator():
    length, met = routed((0, -10), [under_plant((0, -5))])
    assert not met and 10 < length < 10.3


def test_a_long_way_round_is_not_taken():
    across = Patch(0, -5, 1, 0, 15, 0.5)
    assert routed((0, -10), [across]) == (approx(10), [across])
