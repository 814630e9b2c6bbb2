from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import found, unpiped, unpiped_data
from pytest import approx

from hospital_heat import size
from hospital_heat.layout.placing import free_position
from hospital_heat.layout.walls import Box
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse

POSITIONS = ("modules", 0, "heaters", 0, "positions")
ARCH = {"shape": "arch", "eave_m": None, "ridge_m": 2.5}
A_FRAME = {"eave_m": 0, "ridge_m": 3}


@st.composite
def furnished(draw):
    length, width = draw(st.floats(4, 12)), draw(st.floats(3, 7))
    beds = st.fixed_dictionaries({"x_m": st.floats(0, length), "y_m": st.floats(0, width)})
    module = draw(st.sampled_from([{}, ARCH, A_FRAME, {"eave_m": 1.2, "ridge_m": 3.5}])) | {
        "length_m": length,
        "width_m": width,
        "openings": [{"kind": "door"}, {"count": draw(st.integers(1, 4))}],
        "keep_clear": draw(st.lists(beds, max_size=4)),
    }
    panel = {"length_m": draw(st.floats(0.6, 2.5)), "height_m": draw(st.floats(0.3, 1.2))}
    mounts = [{}, {"tilt_deg": 20}, {"mount": "free"}, {"mount": "floor"}, {"partition": True}]
    welded = {"channel_pitch_mm": 8, "passes": 10}
    return unpiped_data(module=module, panel=panel | welded, group=draw(st.sampled_from(mounts)))


def spots_of(design):
    return [position for group in design.modules[0].heaters for position in group.positions]


@given(furnished())
def test_placed_heaters_stay_clear_of_everything(data):
    design = size(parse(data))
    positions, module = spots_of(design), design.project.modules[0]
    assert (len(positions) < design.heater_count) == bool(found(design, "heaters-do-not-fit"))
    assert [position.number for position in positions] == list(range(1, len(positions) + 1))
    for one, other in combinations(positions, 2):
        assert one.surface != other.surface or not one.box.overlaps(other.box)
    door = Box.around(module.width_m / 2, 1.85 / 2, 1.2, 1.85)
    count = module.openings[1].count
    windows = [
        Box.around((n + 0.5) * module.length_m / count, 1.55, 0.6, 0.5) for n in range(count)
    ]
    beds = [Box.around(zone.x_m, zone.y_m, 0.8, 2) for zone in module.keep_clear]
    for position in positions:
        in_the_way = {"front": [door], "left": windows}.get(position.surface, [])
        assert not any(position.box.overlaps(box) for box in in_the_way)
        if position.bottom_m < 0.6:
            assert not any(position.plan.overlaps(bed) for bed in beds)
        if position.surface == "floor":
            headroom = min(map(module.section.height_at, (position.box.bottom, position.box.top)))
            assert position.top_m <= headroom + 1e-3


@given(furnished())
def test_places_written_back_give_the_same_design(data):
    design = size(parse(data))
    if found(design, "heaters-do-not-fit"):
        return
    keys = ("surface", "x_m", "y_m")
    places = [
        {key: getattr(position, key) for key in keys}
        | ({"turned": True} if position.turned else {})
        for position in spots_of(design)
    ]
    again = size(parse(put(data, POSITIONS, places)))
    assert spots_of(again) == spots_of(design)
    assert again.modules[0].heaters_needed == approx(design.modules[0].heaters_needed, rel=5e-3)
    assert {f.code for f in again.findings} == {f.code for f in design.findings}


def test_panels_on_a_sloping_wall_get_the_flow_for_their_tilt():
    design = unpiped(module={"eave_m": 0, "ridge_m": 3, "width_m": 6}, group={"count": 8})
    branch = design.modules[0].branch
    assert spots_of(design)[0].tilt_deg == approx(45)
    assert branch.supply_c - branch.full_return_c == approx(design.project.coolant.drop_k, rel=0.02)


def test_a_few_heaters_spread_evenly_along_the_bottom_row():
    positions = spots_of(unpiped(group={"count": 6}))
    assert sorted(s.surface for s in positions) == ["left"] * 3 + ["right"] * 3
    assert {position.y_m for position in positions} == {0.375}
    assert sum(position.x_m for position in positions if position.surface == "left") == approx(
        10.5, abs=0.002
    )


def test_a_panel_takes_the_tilt_of_a_curved_wall_and_gives_less():
    def on_arch(surface):
        place = [{"surface": surface, "x_m": 2.5, "y_m": 1.309}]
        return unpiped(module=ARCH, group={"positions": place}).modules[0].heaters[0]

    curved, upright = on_arch("left"), on_arch("front")
    assert curved.positions[0].tilt_deg == approx(30, abs=0.01)  # 1.309 m along a radius of 2.5 m
    assert curved.alpha_free_w_m2k / upright.alpha_free_w_m2k == approx(0.933, abs=0.003)


def test_a_tilt_given_to_each_heater_acts_as_the_groups_would():
    places = [{"surface": "left", "x_m": x, "y_m": 0.5} for x in (1, 3, 5)]
    each = unpiped(group={"positions": [place | {"tilt_deg": 60} for place in places]})
    together = unpiped(group={"positions": places, "tilt_deg": 60})
    reached = each.modules[0].reached_air_c
    assert reached == approx(together.modules[0].reached_air_c, abs=0.06)
    assert reached < unpiped(group={"positions": places}).modules[0].reached_air_c - 0.3


def test_a_hanging_panel_must_fit_under_the_roof():
    assert found(unpiped(panel={"height_m": 3}, group={"mount": "free"}), "heaters-do-not-fit")
    by_the_wall = {"mount": "free", "positions": [{"surface": "floor", "x_m": 3, "y_m": 0.3}]}
    assert not found(unpiped(group=by_the_wall), "heaters-do-not-fit")
    [finding] = found(unpiped(module=A_FRAME, group=by_the_wall), "heaters-do-not-fit")
    assert "roof" in finding.message


def test_no_heater_is_put_on_a_shared_wall():
    design = unpiped([{"x_m": 7}], module={"x_m": 0, "y_m": 0})
    assert {position.surface for position in spots_of(design)} == {"front", "left", "right"}


def test_a_sized_group_goes_around_one_placed_by_hand():
    by_hand = {"positions": [{"surface": "left", "x_m": 3.5, "y_m": 0.4}]}
    *others, fixed = spots_of(unpiped(module={"heaters": [{}, by_hand]}))
    assert not any(s.surface == "left" and s.box.overlaps(fixed.box) for s in others)


def test_a_free_position_takes_one_more_heater():
    places = [{"surface": "left", "x_m": 3.5, "y_m": 0.4}]
    module = unpiped(group={"positions": places}).modules[0]
    extra = free_position(module.layout, module.heaters[0].group, module.heaters[0].heater)
    assert not unpiped(group={"positions": [*places, data_of(extra)]}).modules[0].layout.clashes


@pytest.mark.parametrize(("count", "fits"), [(36, True), (37, False)])
def test_a_custom_shape_offers_seven_tenths_of_its_walls(count, fits):
    design = unpiped(module={"shape": "custom", "wall_area_m2": 51}, group={"count": count})
    assert (not found(design, "heaters-do-not-fit")) == fits
