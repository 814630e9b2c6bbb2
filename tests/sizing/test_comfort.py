import math

import numpy as np
import pytest
from projects import found, tent, unpiped
from pytest import approx

from hospital_heat import size
from hospital_heat.checks.beds import bed_findings
from hospital_heat.layout.interior import Face, enclosure
from hospital_heat.layout.walls import Box
from hospital_heat.physics.solid_angle import seen_angles
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.sizing.comfort import (
    bed_temperatures,
    comfort_map,
    radiating_face_k,
    set_point_rise,
)
from hospital_heat.sizing.locking import locked

SHAPES = {
    "gable": {},
    "a-frame": {"eave_m": 0, "ridge_m": 3.5},
    "box": {"shape": "box", "ridge_m": None},
    "arch": {"shape": "arch", "eave_m": None, "ridge_m": 2.5},
    "high arch": {"shape": "arch", "eave_m": None, "ridge_m": 3.5},
}
CONVECTOR = {"kind": "rated", "output_w": 2000, "radiant_share": 0, "electric": True}


def seen(module, points):
    room, faces = enclosure(module.layout.surfaces, module.layout.positions)
    return dict(zip(faces, seen_angles(np.array(points, dtype=float), room).T, strict=True))


def codes(design):
    return {(f.code, f.level) for f in bed_findings(design, design.modules[0])}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("standing", [0, 4])
def test_all_that_a_point_sees_sums_to_a_sphere(shape, standing):
    groups = [{"count": 6}, {"mount": "free", "count": standing}, {"mount": "floor", "count": 1}]
    given = SHAPES[shape] | {"openings": [{"kind": "door"}, {"count": 2}], "heaters": groups}
    module = tent([{"x_m": 7}], module=given | {"x_m": 0, "y_m": 0}).modules[0]
    points = np.random.default_rng(1).uniform((0.1, 1.2, 0.1), (6.9, 3.8, 1.4), (40, 3))
    panels = [each.box for each in module.layout.positions[1]]  # no point lies inside one
    points = [p for p in points if not any(map(Box.around(*p[:2], 1e-3, 1e-3).overlaps, panels))]
    angles = seen(module, points)
    assert sum(angles.values()) == approx(4 * math.pi, abs=1e-9)
    assert {"shared", "door", "window", "heater", "roof"} <= {face.kind for face in angles}
    # A near cell of a standing panel may straddle a window's edge: up to 1 % of the sphere.
    assert min(each.min() for each in angles.values()) > (-0.126 if standing else -1e-9)


def test_an_arch_agrees_with_half_a_cylinder():
    module = tent(module=SHAPES["arch"], group={"count": 0}).modules[0]
    angles = seen(module, [(3.5, 2.5, 1e-6)])
    ends = 2 * math.pi * (1 - 3.5 / math.hypot(3.5, 2.5))  # two half discs
    assert angles[Face("wall")] == approx(ends, rel=0.002)  # the skin is 28 flat facets
    assert angles[Face("floor")] == approx(2 * math.pi, rel=1e-4)
    assert angles[Face("roof")] == approx(angles[Face("curved")], rel=1e-4)


@pytest.mark.parametrize("outdoor", [-24, 17])
def test_a_bed_in_a_box_agrees_with_a_sum_by_hand(outdoor):
    place = [{"surface": "left", "x_m": 3.5, "y_m": 0.75}]
    given = SHAPES["box"] | {
        "envelope_m2k_w": 3,
        "keep_clear": [{"kind": "bed", "x_m": 3.5, "y_m": 2.5}],
    }
    climate = {"outdoor_c": outdoor, "ground_c": 17.5}
    module = tent(module=given, group={"positions": place}, climate=climate).modules[0]

    def on_axis(a, b, d):
        return 4 * math.atan(a * b / (2 * d * math.sqrt(4 * d**2 + a**2 + b**2)))

    balance, group = module.demand.balance, module.heaters[0]
    inner = {face.surface.kind: face.inner**4 for face in balance.faces}
    floor, roof, panel = on_axis(7, 5, 0.75), on_axis(7, 5, 1.15), on_axis(1.8, 0.55, 2.5)
    assert (group.working < 1) == (outdoor > 0)  # then it is on for part of the time
    on = 0.92 * group.working
    face = on * (group.surface_c + 273.15) ** 4 + (1 - on) * balance.mean_radiant**4
    total = floor * inner["floor"] + roof * inner["roof"] + panel * face
    total += (4 * math.pi - floor - roof - panel) * inner["wall"]
    [bed] = bed_temperatures(module)
    assert bed.radiant_c == approx((total / 4 / math.pi) ** 0.25 - 273.15, abs=1e-6)
    assert bed.operative_c == approx((bed.radiant_c + 18) / 2, abs=1e-3)


def test_a_rated_heaters_face_radiates_its_rating():
    module = tent(panel=CONVECTOR | {"output_w": 600, "radiant_share": 0.5}).modules[0]
    face, room = radiating_face_k(module, module.heaters[0]), module.demand.balance.mean_radiant
    assert 5.670374e-8 * 1.8 * 0.55 * (face**4 - room**4) == approx(300)


@pytest.mark.parametrize(
    ("resistance", "floor", "expected"),
    [(3, 3, set()), (1.3, 0.7, {"warning"}), (0.005, 0.01, {"error"})],
)
def test_warm_air_in_a_thin_tent_leaves_the_beds_cold(resistance, floor, expected):
    given = {"beds": 4, "envelope_m2k_w": resistance, "floor_m2k_w": floor}
    design = tent(module=given, panel=CONVECTOR)
    assert {level for code, level in codes(design) if code == "bed-too-cold"} == expected


def test_the_advised_rise_brings_the_coldest_bed_to_the_old_set_point():
    def coldest(indoor):
        given = {"beds": 4, "envelope_m2k_w": 0.18, "indoor_c": indoor}
        module = tent(module=given, panel=CONVECTOR).modules[0]
        return module, min(bed.operative_c for bed in bed_temperatures(module))

    assert coldest(18 + set_point_rise(*coldest(18)))[1] == approx(18, abs=0.4)


def test_a_bed_by_many_bare_panels_is_too_warm_and_within_reach():
    given = {"beds": 6, "air_changes_per_h": 2}
    assert codes(unpiped(module=given)) == {
        ("bed-too-warm", "note"),
        ("bed-near-heater", "warning"),
    }
    assert codes(unpiped(module=given, group={"guard": True})) == {("bed-too-warm", "note")}
    table = tent(module={"beds": 1, "use": "operating-room"})
    assert ("bed-near-heater", "warning") not in codes(table)


@pytest.mark.parametrize("given", [{"shape": "custom"}, {"specific_loss_w_m3k": 1.5}])
def test_a_room_without_surfaces_has_no_temperatures(given):
    design = tent(module=given | {"beds": 2})
    assert bed_temperatures(design.modules[0]) == ()
    assert comfort_map(design.modules[0]) is None
    assert not found(design, "bed-too-cold")


def test_a_heater_out_of_service_warms_no_bed():
    places = [{"surface": wall, "x_m": 3.5, "y_m": 0.6} for wall in ("left", "right")]
    design = unpiped(module={"beds": 6}, group={"positions": places}, panel={"passes": 5})
    burst = put(data_of(locked(design)), ("modules", 0, "out_of_service"), [1])
    felt = {
        bed.y_m < 2.5: bed.radiant_c
        for bed in bed_temperatures(size(parse(burst)).modules[0])
        if bed.x_m == 3.5
    }
    assert abs(felt[True] - felt[False]) > 1
