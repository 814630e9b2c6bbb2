import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import codes

from hospital_heat import InputError, size
from hospital_heat.layout.from_brief import project_tables
from hospital_heat.project.brief import BRIEF_SHELTERS, Brief, counts_beds
from hospital_heat.project.catalogue import ROOM_USES
from hospital_heat.project.model import parse

OF_THE_LAYOUT = {
    *("modules-overlap", "burner-too-close", "exhaust-at-door", "fuel-too-close"),
    *("beds-do-not-fit", "no-beds", "no-route", "hose-through-plant"),
}
SHELTERS = st.sampled_from(list(BRIEF_SHELTERS))
ROOMS = st.fixed_dictionaries(
    {"use": st.sampled_from(list(ROOM_USES)), "count": st.integers(1, 12), "shelter": SHELTERS}
)


def project_of(**answers):
    return parse(project_tables(Brief(climate={"outdoor_c": -5}, **answers)))


@settings(max_examples=12)
@given(rooms=st.lists(ROOMS, min_size=1, max_size=3, unique_by=lambda r: r["use"]))
def test_every_bed_gets_a_place_and_nothing_stands_in_the_way(rooms):
    project = project_of(rooms=rooms)
    for asked in rooms:
        own = [module for module in project.modules if module.use == asked["use"]]
        assert (sum(m.beds for m in own) if counts_beds(asked["use"]) else len(own)) == asked[
            "count"
        ]
    assert {finding.code for finding in size(project).checked} & OF_THE_LAYOUT == set()


def test_a_container_keeps_its_walls_and_a_tent_takes_the_liner_that_was_named():
    rooms = [
        {"use": "ward", "count": 2},
        {"use": "staff", "count": 1, "shelter": "ISO container, 20 ft"},
    ]
    tent, container = project_of(envelope="liner", rooms=rooms).modules
    assert (tent.envelope, container.envelope) == ("liner", "sandwich-panel")


def test_too_many_shelters_are_refused():
    rooms = [{"use": use, "count": 300} for use in ("staff", "general")]
    with pytest.raises(InputError, match="600 shelters"):
        project_of(rooms=rooms)


def test_the_stay_is_the_season_and_owned_panels_keep_their_welds():
    rooms, panels = [{"use": "staff", "count": 1}], {"kind": "film", "count": 30}
    assert "stock-welds" in codes(size(project_of(rooms=rooms, kit=[panels])))
    welded = panels | {"channel_pitch_mm": 10, "passes": 3}
    project = project_of(rooms=rooms, kit=[welded], stay_days=1)
    assert project.resources.stay_days == 1
    assert project.over_time.season_start == project.over_time.season_end
    design = size(project)
    assert "stock-welds" not in codes(design)
    assert (design.panels[0].build.pitch_mm, design.panels[0].build.passes) == (10, 3)


def test_a_hall_takes_beds_by_its_own_floor_and_rooms_of_one_use_are_numbered_through():
    gym = {"use": "ward", "count": 30, "shelter": "School gym", "length_m": 30, "width_m": 15}
    tent = {"use": "ward", "count": 8, "length_m": 6, "width_m": 4}
    hall, *tents = project_of(rooms=[gym, tent]).modules
    assert (hall.beds, hall.footprint, hall.may_take_liner) == (30, (30, 15), True)
    assert [(each.name, each.beds) for each in tents] == [("Ward 2", 4), ("Ward 3", 4)]


def test_a_size_that_does_not_suit_the_shelter_is_refused_at_its_own_box():
    with pytest.raises(InputError) as refusal:
        project_of(rooms=[{"use": "ward", "count": 2, "shelter": "Classroom", "length_m": 1}])
    assert refusal.value.problems[0].path == ("rooms", 0, "length_m")


def test_kit_of_any_rating_becomes_types_in_stock():
    kit = [{"kind": kind, "count": 2, "output_kw": 20} for kind in ("air", "air", "stove", "rated")]
    panel, *others = project_of(rooms=[{"use": "staff", "count": 1}], kit=kit).heaters.values()
    assert panel.is_film and panel.stock is None
    assert [(each.output_w, each.stock) for each in others] == [(20_000, 2)] * 4
    assert others[0].full_fuel_l_h == pytest.approx(0.12 * 20) and others[3].is_electric
