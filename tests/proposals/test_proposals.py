import tomllib

import ordinary_cases
import pytest

from hospital_heat import size
from hospital_heat.progress import Cancelled
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.model import parse
from hospital_heat.project.provenance import written_by
from hospital_heat.project.storage import example
from hospital_heat.proposals import propose
from hospital_heat.sizing.locking import locked
from hospital_heat.sizing.packing import packing_list
from hospital_heat.studies.chance import risk

GOALS = ["lightest", "least-fuel", "quickest", "air-heaters"]
WARD = ("6x4", "insulated-liner", "ward", -5)
ASKED = ("use", "beds", "length_m", "width_m", "eave_m", "ridge_m", "indoor_c", "margin")


def tent(*changes, case=WARD, only=None, **options):
    if only is not None:
        ticks = {key: key in only for key in Freedoms.model_fields}
        changes = (*changes, (("proposals",), ticks))
    return parse(edit(ordinary_cases.tables(*case, **options), changes))


def warnings_of(option):
    return {finding.code for finding in option.design.findings if finding.level == "warning"}


def kinds_in(option):
    return {g.heater.kind for m in option.design.modules for g in m.heaters if g.count}


@pytest.mark.parametrize(
    ("case", "options", "conditions"),
    [
        (("6x4", "single-skin", "ward", -32), {}, set()),
        (("7x6", "liner", "operating-room", -5), {}, set()),
        (("12x6", "insulated-liner", "operating-room", -32), {}, set()),
        (("12x6", "single-skin", "ward", -20), {"with_beds": False}, {"no-beds"}),
        (("7x6", "insulated-liner", "ward", -20), {"file_format": 1}, {"still-air", "no-fan"}),
    ],
)
def test_an_ordinary_tent_gets_proposals_that_hold_from_their_own_files(case, options, conditions):
    project = tent(case=case, **options)
    found = propose(project)
    assert [option.goal for option in found.options] == GOALS
    assert not found.obstacles
    for option in found.options:
        again = size(parse(tomllib.loads(option.project)))
        assert again.verdict == option.verdict != "fails"
        assert warnings_of(option) <= conditions
        assert (packing_list(again).filled_kg, again.fuel_l_day, again.joints) == (
            option.filled_kg,
            option.fuel_l_day,
            option.joints,
        )
        assert risk(again).chance == option.chance >= 0.9
        assert (again.project.climate, again.project.limits) == (project.climate, project.limits)
        was, now = project.modules[0], again.project.modules[0]
        assert [getattr(now, key) for key in ASKED] == [getattr(was, key) for key in ASKED]
        assert now.air_changes_per_h == was.air_changes_per_h
        assert ("film" in kinds_in(option)) == (option.goal != "air-heaters")
    lightest, leanest, quickest, _yardstick = found.options
    for other in found.options[:3]:
        assert lightest.filled_kg + lightest.added_kg <= other.filled_kg + other.added_kg + 1e-3
        assert leanest.fuel_l_day <= other.fuel_l_day
        assert quickest.joints <= other.joints


def test_panels_that_can_do_the_job_get_no_top_up_and_the_answer_repeats():
    shares = []
    found = propose(tent(), lambda share: shares.append(share) or True)
    assert [kinds_in(option) for option in found.options] == [{"film"}] * 3 + [{"air"}]
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
    assert [o.project for o in propose(tent()).options] == [o.project for o in found.options]


def test_the_search_can_be_cancelled():
    with pytest.raises(Cancelled):
        propose(tent(), lambda share: share < 0.05)


def test_with_nothing_ticked_only_the_count_changes():
    project = tent((("uncertainty", "wanted_chance"), 0.8), only=())
    found = propose(project)
    assert [option.goal for option in found.options] == GOALS[:3]
    for option in found.options:
        count = option.design.heater_count
        expected = [(("modules", 0, "heaters"), [{"type": "panel", "count": count}])]
        expected = parse(edit(data_of(project), expected))
        assert option.design.project.model_dump() == expected.model_dump()
        one_fewer = edit(option.data, [(("modules", 0, "heaters", 0, "count"), count - 1)])
        assert risk(size(parse(one_fewer))).chance < 0.8 <= option.chance


def test_an_added_liner_is_weighed():
    project = tent(case=("6x4", "liner", "ward", -5), only=("liner", "foil"))
    option = propose(project).options[0]
    was, now = project.modules[0], option.design.project.modules[0]
    added = now.envelope_resistance - was.envelope_resistance
    # The packing list assumes 1.2 kg a square metre for each m²·K/W.
    assert option.added_kg == pytest.approx(1.2 * added * (now.gross_wall_m2 + now.roof_m2))
    assert option.added_kg > 0


def test_a_type_in_stock_is_used_as_it_is():
    own = {"stock": 60, "length_m": 1.5, "channel_pitch_mm": 8.0, "passes": 3}
    stock = {"own": own, "big": {"kind": "air", "output_w": 15_000, "stock": 2}}
    project = tent((("heaters",), stock))
    for option in propose(project).options:
        used = {group.type for group in option.design.modules[0].heaters}
        assert used == {"big" if option.goal == "air-heaters" else "own"}
        assert {name: option.design.project.heaters[name] for name in stock} == project.heaters


def test_a_hospital_uses_at_most_two_types_of_panel():
    data = ordinary_cases.tables(*WARD)
    lengths = {"a": 1.2, "b": 1.6, "c": 2.0}
    data["heaters"] = {name: {"length_m": length} for name, length in lengths.items()}
    data["modules"] = [
        data["modules"][0] | {"length_m": 5 + length, "heaters": [{"type": name}]}
        for name, length in lengths.items()
    ]
    found = propose(parse(data))
    assert len(found.options) == 4
    for option in found.options:
        assert len(option.design.panels) <= 2
        assert risk(size(parse(tomllib.loads(option.project)))).chance >= 0.9


def test_a_locked_design_is_proposed_for_as_if_unlocked():
    project = parse(edit(data_of(example("ward")), [(("proposals", "panel_size"), False)]))
    free, held = propose(project), propose(locked(size(project)))
    assert [o.design.project for o in held.options] == [o.design.project for o in free.options]
    assert str(held.options[0].changes[0]) == "Take off the lock."
    assert free.options[0].filled_kg <= free.present.filled_kg


def test_no_proposal_is_worse_at_its_goal_than_a_present_design_that_holds():
    found = propose(example("ward"))
    lightest, least_fuel, quickest, _ = found.options
    assert found.present.verdict == "holds"
    assert lightest.filled_kg <= found.present.filled_kg
    assert least_fuel.fuel_l_day <= found.present.fuel_l_day
    assert quickest.joints <= found.present.joints


def test_the_set_point_rises_for_a_cold_bed_alone():
    case = ("6x4", "liner", "ward", -32)
    held = propose(tent(case=case, only=("air_heaters", "floor")))
    assert "air-heaters" not in [option.goal for option in held.options]
    *panels, air = propose(tent(case=case, only=("air_heaters", "floor", "set_point"))).options
    module = air.design.project.modules[0]
    assert module.indoor_c > module.bed_c == 21
    assert "bed-too-cold" not in warnings_of(air)
    assert {option.design.project.modules[0].indoor_c for option in panels} == {21}


def test_a_boiler_in_the_ward_is_moved_out():
    places = [
        ((*table, key), 0) for table in (("source",), ("modules", 0)) for key in ("x_m", "y_m")
    ]
    project = tent((("source", "kind"), "diesel"), *places, only=("source", "liner", "foil"))
    assert "burner-too-close" in {finding.code for finding in size(project).findings}
    option = propose(project).options[0]
    assert option.design.project.source.x_m is None
    assert "Move the plant clear" in str(option.changes[-1])


def test_where_the_walls_are_too_small_the_obstacle_gives_the_air_that_is_reached():
    found = propose(tent(case=("12x6", "single-skin", "ward", -20), only=("foil",)))
    assert not found.options
    assert found.obstacles[0].code == "too-few-heaters"
    assert "reaches only" in found.obstacles[0].message


def test_where_only_the_chance_is_missed_the_obstacle_says_by_how_much():
    found = propose(tent(case=("7x6", "insulated-liner", "ward", -20), only=()))
    assert not found.options
    (obstacle,) = found.obstacles
    assert obstacle.code == "chance-short"
    assert "90\N{NO-BREAK SPACE}% is wanted" in obstacle.message


def test_owned_air_heaters_take_over_the_least_critical_room_when_panels_run_short():
    data = ordinary_cases.tables(*WARD)
    ward = data["modules"][0] | {"heaters": [{"type": "panel"}]}
    air = {"kind": "air", "output_w": 15000, "fuel_l_h": 1.8, "mass_kg": 40, "stock": 1}
    data["modules"] = [ward | {"name": "A"}, ward | {"name": "B", "use": "intensive-care"}]
    data["heaters"] = {"panel": {"stock": 20}, "ours": air}
    first, lightest, *_ = propose(parse(data)).options
    assert (first.goal, lightest.goal) == ("from-stock", "lightest")
    assert "stock-short" in warnings_of(lightest) - warnings_of(first)
    on_air, on_panels = ({g.type for g in m.heaters if g.count} for m in first.design.modules)
    assert on_air == {"ours"} and "panel" in on_panels


def test_what_a_proposal_writes_is_not_taken_as_entered():
    option = propose(tent(case=("6x4", "liner", "ward", -5))).options[1]
    project = parse(tomllib.loads(option.project))
    module = project.modules[0]
    assert written_by(project, module, "envelope") == "proposed"
    assert written_by(project, module, "beds") == ""
