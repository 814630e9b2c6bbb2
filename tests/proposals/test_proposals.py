import tomllib

import ordinary_cases
import pytest
from proposal_checks import complaints, cost, is_buildable, kinds_in

from hospital_heat import propose, risk, size
from hospital_heat.progress import Cancelled
from hospital_heat.project.catalogue import STOVES
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.model import parse
from hospital_heat.project.provenance import written_by
from hospital_heat.report.wording import proposals as words
from hospital_heat.sizing.locking import locked
from hospital_heat.sizing.packing import packing_list

GOALS = ["recommended", "lightest", "least-fuel", "quickest", "panels", "air-heaters"]
WARD = ("6x4", "insulated-liner", "ward", -5)
ASKED = ("use", "beds", "length_m", "width_m", "eave_m", "ridge_m", "indoor_c")
USUAL = ("liner", "foil", "guards", "source", "air_heaters")
LIQUID = (("coolant",), {"supply_c": 67, "return_c": 57})


def tent(*changes, case=WARD, only=USUAL, file_format=3):
    if only is not None:
        ticks = {key: key in only for key in Freedoms.model_fields}
        changes = (LIQUID, *changes, (("proposals",), ticks))
    return parse(edit(ordinary_cases.tables(*case, file_format=file_format), changes))


def by_goal(project):
    return {option.goal: option for option in propose(project).options}


def rooms(*tables):
    ward = ordinary_cases.tables(*WARD)["modules"][0]
    return ("modules",), [ward | table for table in tables]


@pytest.mark.parametrize(
    ("case", "file_format", "only"),
    [
        (("6x4", "liner", "ward", -5), 3, None),
        (("7x6", "liner", "operating-room", -5), 2, (*USUAL, "floor", "set_point")),
    ],
)
def test_an_ordinary_tent_gets_true_proposals_that_hold_from_their_own_files(
    case, file_format, only
):
    project = tent(case=case, only=only, file_format=file_format)
    found = propose(project)
    assert [option.goal for option in found.options] == GOALS
    assert found.recommended.verdict == "holds" and not found.obstacles
    for option in (row.option for row in words.rows(found) if row.is_proposal):
        again = size(parse(tomllib.loads(option.project)))
        assert again.verdict == option.verdict != "fails" and is_buildable(again)
        packing = packing_list(again)
        assert (packing.filled_kg, packing.rig_h) == (option.filled_kg, option.rig_h)
        assert risk(again).chance == option.chance >= 0.9
        assert again.project.climate == project.climate
        was, now = project.modules[0], again.project.modules[0]
        assert [getattr(now, key) for key in ASKED] == [getattr(was, key) for key in ASKED]
    _, lightest, leanest, quickest, panels, air = found.options
    for other in (*found.options, *found.front):
        assert lightest.filled_kg + lightest.added_kg <= other.filled_kg + other.added_kg + 1e-3
        assert leanest.fuel_l_day <= other.fuel_l_day and quickest.rig_h <= other.rig_h
    assert [kinds_in(each.design.modules[0]) for each in (panels, air)] == [{"film"}, {"air"}]
    masses, fuels = zip(*((each.kit_kg, each.fuel_l_day) for each in found.front), strict=True)
    assert list(masses) == sorted(masses) and list(fuels) == sorted(set(fuels), reverse=True)
    assert sorted(g for row in words.rows(found) for g in row.goals) == sorted([*GOALS, "present"])
    assert len({row.option.project for row in words.rows(found)}) == len(words.rows(found))


def test_progress_only_rises_and_the_answer_repeats():
    shares = []
    found = propose(tent(), lambda share: shares.append(share) or True)
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    assert [o.project for o in propose(tent()).options] == [o.project for o in found.options]


def test_the_search_can_be_cancelled():
    with pytest.raises(Cancelled):
        propose(tent(), lambda share: share < 0.05)


def test_a_longer_stay_buys_insulation_with_the_fuel_that_it_saves():
    short, long = (
        propose(tent((("resources", "stay_days"), days), only=("floor", "air_heaters")))
        for days in (1, 365)
    )
    assert short.recommended.kit_kg < long.recommended.kit_kg
    assert short.recommended.fuel_l_day > long.recommended.fuel_l_day
    fuel_kg = round(365 * 0.84 * long.recommended.fuel_l_day)
    assert f"{fuel_kg}\N{NO-BREAK SPACE}kg of fuel for 365 days" in words.reason(long)


def test_every_proposal_keeps_the_limits_and_panels_that_miss_one_are_still_shown():
    free = by_goal(tent())
    hours = (free["panels"].rig_h + free["air-heaters"].rig_h) / 2
    litres = 1.001 * free["least-fuel"].fuel_l_day
    found = propose(tent((("resources",), {"rig_h": hours, "fuel_l_day": litres})))
    assert found.recommended
    assert all(o.rig_h <= hours and o.fuel_l_day <= litres for o in (*found.options, *found.front))
    assert [option.goal for option in found.nearest] == ["panels"]
    assert words.short_verdict(words.side_by_side(found)[0]) == "Over a limit"


def test_a_limit_that_nothing_keeps_is_named_with_the_nearest_design():
    least = by_goal(tent())["least-fuel"].fuel_l_day
    found = propose(tent((("resources", "fuel_l_day"), least - 2)))
    [obstacle] = found.obstacles
    assert not found.options and words.answer(found) == "No design is within your limits"
    assert (obstacle.code, obstacle.path) == ("over-limit", ("resources", "fuel_l_day"))
    over = found.nearest[0].fuel_l_day - (least - 2)
    assert 0 < over <= 2 + 1e-9 and f"{over:.3g}\N{NO-BREAK SPACE}L/day over" in obstacle.message


def test_with_nothing_ticked_only_the_count_changes():
    project = tent(
        (("modules", 0, "heaters"), [{"count": 3, "guard": True, "foil": True}]), only=()
    )
    sized = size(parse(edit(data_of(project), [(("modules", 0, "heaters", 0, "count"), None)])))
    options = by_goal(project)
    assert list(options) == GOALS[:-1]
    for option in options.values():
        assert cost(option.design, "lightest") == cost(sized, "lightest")


def test_a_typed_margin_is_kept_only_where_it_asks_for_more_than_the_probability():
    staff = {"use": "staff", "beds": 0, "envelope": "thick-liner"}
    small, large = (
        by_goal(
            tent(
                rooms(staff | {"margin": margin}),
                only=("source", "guards"),
            )
        )["panels"]
        for margin in (0.05, 0.7)
    )
    assert small.chance >= 0.9 and small.design.project.modules[0].margin is None
    module = large.design.modules[0]
    assert module.heater_count >= 1.7 * module.heaters_needed


def test_an_added_liner_is_weighed_and_is_not_taken_as_entered():
    option = by_goal(tent(case=("6x4", "liner", "ward", -5)))["least-fuel"]
    project = parse(tomllib.loads(option.project))
    module = project.modules[0]
    # From 1.2 to 2.8 kJ/(m²·K) at 1.4 kJ/(kg·K), and a few kilograms for the door's cover.
    liner_kg = (2.8 - 1.2) / 1.4 * (module.gross_wall_m2 + module.roof_m2)
    assert liner_kg < option.added_kg < liner_kg + 5
    assert [written_by(project, module, key) for key in ("envelope", "beds")] == ["proposed", ""]


def test_owned_kit_comes_first_and_goes_to_the_patients_unaltered():
    ours = {"kind": "air", "output_w": 12_000, "mass_kg": 200, "stock": 1}
    project = tent(
        (("heaters",), {"panel": {}, "ours": ours}),
        rooms({"use": "staff", "beds": 0, "length_m": 9}, {"name": "Ward"}),
        only=("air_heaters", "source"),
    )
    options = by_goal(project)
    staff, ward = ({g.type for g in m.heaters} for m in options["recommended"].design.modules)
    assert ward == {"ours"} != staff
    assert options["recommended"].design.project.heaters["ours"] == project.heaters["ours"]
    assert not options["lightest"].design.groups_of("ours")
    to_obtain = {
        goal: sum(
            i.mass_kg * i.to_obtain / i.quantity for i in o.packing.items if i not in o.packing.fuel
        )
        for goal, o in options.items()
    }
    assert to_obtain["from-stock"] == min(to_obtain.values())


def test_a_hospital_uses_at_most_two_types_of_panel():
    lengths = {"a": 1.2, "b": 1.6, "c": 2.0}
    project = tent(
        (("heaters",), {name: {"length_m": length} for name, length in lengths.items()}),
        rooms(*({"use": "staff", "beds": 0, "length_m": 2 + length, "heaters": [{"type": name}]}
                for name, length in lengths.items())),
        only=("panel_size", "mounting", "guards"),
    )  # fmt: skip
    assert all(len(option.design.panels) <= 2 for option in by_goal(project).values())


@pytest.mark.parametrize(
    ("source", "uses"),
    [
        ({"hospital_kw": 20}, lambda design: design.recovered_w),
        ({"power": "grid"}, lambda design: design.project.source.kind == "electric"),
        ({"kind": "wood"}, lambda design: design.wood_kg_day),
    ],
)
def test_heat_that_is_on_site_wins_least_fuel_for_the_panels(source, uses):
    option = by_goal(tent((("source",), source)))["least-fuel"]
    assert option.design.has_loop and uses(option.design)
    assert option.fuel_l_day < by_goal(tent())["least-fuel"].fuel_l_day / 2


def test_heat_recovery_and_stoves_are_offered_only_where_the_user_has_them():
    crowded = {"air_per_person_l_s": 30}
    project = tent(
        rooms(crowded | {"heat_recovery": 0.6}, crowded), only=("heat_recovery", "air_heaters")
    )
    assert by_goal(project)["least-fuel"].design.project.modules[1].heat_recovery == 0.6
    stove = (("heaters",), {"panel": {}, "stove": dict(STOVES[1].values) | {"stock": 1}})
    staff = rooms({"use": "staff", "beds": 0, "length_m": 8})
    no_diesel = (("resources", "fuel_l_day"), 6)
    assert not by_goal(tent(staff, no_diesel))
    assert by_goal(tent(stove, staff, no_diesel))["recommended"].design.stove_count == 1


def test_a_locked_design_is_proposed_for_as_if_unlocked():
    project = by_goal(tent())["panels"].design.project
    free, held = propose(project), propose(locked(size(project)))
    assert [o.kit_kg for o in held.options] == [o.kit_kg for o in free.options]
    assert str(held.options[0].changes[0]) == "Take off the lock."
    assert not free.options[4].changes and free.options[4].design is free.present.design


def test_a_boiler_in_the_ward_is_moved_out():
    places = [((*at, key), 0) for at in (("source",), ("modules", 0)) for key in ("x_m", "y_m")]
    project = tent(*places, only=USUAL[:-1])
    assert "burner-too-close" in complaints(size(project))
    option = by_goal(project)["panels"]
    assert option.design.project.source.x_m is None
    assert any("Move the plant clear" in str(change) for change in option.changes)


def test_where_the_walls_are_too_small_the_obstacle_gives_the_air_that_is_reached():
    found = propose(tent(case=("6x4", "single-skin", "ward", -20), only=("foil",)))
    assert not found.options
    assert any("reaches only" in finding.message for finding in found.obstacles)


def test_where_only_the_probability_is_missed_the_obstacle_says_by_how_much():
    group = {"guard": True, "foil": True}
    design = size(tent((("modules", 0, "heaters"), [group]), (("modules", 0, "margin"), 0.08)))
    placed = data_of(locked(design))["modules"][0]["heaters"]
    found = propose(tent((("modules", 0, "heaters"), placed), only=()))
    assert not found.options
    assert "chance-short" in [finding.code for finding in found.obstacles]


@pytest.mark.parametrize(
    ("changes", "is_heated"),
    [
        ([rooms({"use": "general", "beds": 0, "heaters": []})], False),
        (
            [(("climate",), {"outdoor_c": 35, "ground_c": 25}), rooms({"use": "staff", "beds": 0})],
            False,
        ),
        ([rooms({"heaters": []})], True),
        ([rooms({"use": "general", "beds": 0, "specific_loss_w_m3k": 2})], True),
        ([(("heaters",), {"fan": {"kind": "rated", "electric": True, "output_w": 2000}})], True),
    ],
)
def test_unusual_rooms_get_a_recommendation_and_its_words(changes, is_heated):
    found = propose(tent(*changes))
    assert bool(found.recommended.design.heater_count) == is_heated
    assert words.answer(found).startswith("Recommended")
    assert all(str(m.text(row.option)) for m in words.measures(found) for row in words.rows(found))
