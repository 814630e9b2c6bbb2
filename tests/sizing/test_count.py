"""Sizing is a function of its inputs, and its count is the least that is enough."""

from pathlib import Path

import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st
from projects import forget_sizings, usual_projects

from hospital_heat import load, size
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.sizing import count, solve
from hospital_heat.sizing.requirement import judged_at
from hospital_heat.studies.season import season

CASE = Path(__file__).parents[1] / "cases" / "sizing" / "order-of-modules.toml"
TENT = {"width_m": 5, "eave_m": 1.9, "ridge_m": 2.9, "envelope_m2k_w": 0.7, "floor_m2k_w": 0.2}


def afresh(data):
    forget_sizings()
    return solve.size_unchecked(parse(data))


def figures(design):
    return [(m.heater_count, m.heaters_needed, m.reached_air_c) for m in design.modules]


def hospital():
    modules = [
        TENT | {"name": f"Tent {n}", "length_m": 6 + n / 2, "hose_m": 10 + 3 * n} for n in range(6)
    ]
    return {"format": 3, "climate": {"outdoor_c": -24, "degree_days_k_d": 4000}, "modules": modules}


def backwards(data):
    return data | {"modules": data["modules"][::-1]}


@pytest.fixture
def trials(monkeypatch):
    """The arguments of every trial."""
    made = []
    tried = count.with_warm_beds
    monkeypatch.setattr(count, "with_warm_beds", lambda *given: made.append(given) or tried(*given))
    return made


def test_a_tent_gets_the_same_count_first_or_second():
    data = data_of(load(CASE))
    assert figures(afresh(data)) == figures(afresh(backwards(data)))[::-1]


@given(usual_projects(), usual_projects())
def test_neither_the_order_of_modules_nor_an_earlier_sizing_changes_a_figure(data, earlier):
    alone = figures(afresh(data))
    afresh(earlier | {"modules": data["modules"][:1]})
    assert figures(solve.size_unchecked(parse(backwards(data))))[::-1] == alone


def test_the_order_of_modules_changes_no_season():
    forth, back = (season(size(parse(data))) for data in (hospital(), backwards(hospital())))
    assert [m.heat_kwh for m in forth.modules] == [m.heat_kwh for m in back.modules][::-1]


RING_AT_33 = {
    "format": 3,
    "climate": {"outdoor_c": 0, "wind_m_s": 0},
    "coolant": {"mass_fraction": 0.6, "supply_c": 53.3125, "return_c": 47.3125},
    "loop": {"insulation_mm": 0},
    "modules": [
        {"shape": "arch", "length_m": 8.4688, "width_m": 5.9844, "ridge_m": 2.7, "use": "pharmacy"}
        | {"envelope": "liner", "floor": "insulated", "people": 4, "hose_m": 0}
        | {"heaters": [{"series": 3}]}
    ],
}


@example(RING_AT_33)  # 32 and 34 panels are enough on a manifold, and 33 on a ring are not
@given(usual_projects())
def test_no_smaller_count_is_enough(data):
    with pytest.MonkeyPatch.context() as patch:
        searched = []
        search = count.size_module
        patch.setattr(solve, "size_module", lambda *given: searched.append(given) or search(*given))
        (module,) = solve.size_unchecked(parse(data | {"modules": data["modules"][:1]})).modules
    assume(module.heater_count and not any(module.layout.left_over))
    case, shared, _ = searched[-1]
    assert judged_at(case, shared, (module.heater_count,)).is_enough
    for fewer in range(int(0.75 * module.heater_count), module.heater_count):
        assert not judged_at(case, shared, (fewer,)).is_enough


SLOW_WHEN_MILD = {
    "format": 3,
    "climate": {"outdoor_c": 2.5, "wind_m_s": 4},
    "coolant": {"mass_fraction": 0.6, "supply_c": 50, "return_c": 37.25},
    "loop": {"insulation_mm": 9},
    "modules": [
        {"shape": "box", "length_m": 7.25, "width_m": 3, "eave_m": 2.4, "use": "operating-room"}
        | {"envelope": "insulated-liner", "floor": "insulated", "hose_m": 22}
        | {"heaters": [{"mount": "free"}]}
    ],
}


@example(SLOW_WHEN_MILD, 0.5)  # the one build that is fast enough gives 6 % less
@given(usual_projects(), st.floats(0.5, 15))
def test_colder_never_needs_fewer_with_the_channels_left_to_be_sized(data, colder_by):
    colder = put(data, ("climate", "outdoor_c"), data["climate"]["outdoor_c"] - colder_by)
    mild, cold = (solve.size_unchecked(parse(each)) for each in (data, colder))
    for before, after in zip(mild.modules, cold.modules, strict=True):
        assert after.load_w >= before.load_w
        assert after.heaters_needed is None or after.heater_count >= before.heater_count


@pytest.mark.parametrize(
    ("path", "value", "sized_again"),
    [
        (("modules", 2, "people"), 2, {2}),
        (("modules", 2, "name"), "Ward", set()),
        (("name",), "Renamed", set()),
        (("source", "spare"), True, set()),
        (("climate", "wind_m_s"), 5, set(range(6))),
    ],
)
def test_an_edit_sizes_only_the_modules_that_it_changes(trials, path, value, sized_again):
    afresh(hospital())
    trials.clear()
    edited = put(hospital(), path, value)
    found = figures(solve.size_unchecked(parse(edited)))
    lengths = [module["length_m"] for module in hospital()["modules"]]
    assert {lengths.index(case.module.length_m) for case, *_ in trials} == sized_again
    assert found == figures(afresh(edited))


def test_channels_are_narrowed_for_the_pressure_of_a_module_uphill():
    level, uphill = (afresh(put(hospital(), ("modules", 2, "elevation_m"), m)) for m in (0, 1))
    assert uphill.panels[0].search.proof > level.panels[0].search.proof
    assert uphill.panels[0].build.pitch_mm <= level.panels[0].build.pitch_mm


def test_a_module_is_laid_out_alike_after_its_twin_elsewhere_and_keeps_its_own_name():
    here = TENT | {"name": "Here", "length_m": 7, "beds": 4, "x_m": 0, "y_m": 9}
    there = here | {"name": "There", "x_m": 30, "turn_deg": 90, "elevation_m": 1}
    (alone,) = afresh({"format": 3, "modules": [there]}).modules
    afresh({"format": 3, "modules": [here]})
    (after,) = solve.size_unchecked(parse({"format": 3, "modules": [there]})).modules
    assert (after.layout, after.branch.piping) == (alone.layout, alone.branch.piping)
    assert (after.module.name, after.module.x_m) == ("There", 30)


@pytest.mark.parametrize(
    "other",
    [
        {"envelope_m2k_w": 0.3, "floor_m2k_w": 0.6, "roof_m2k_w": 1, "heat_recovery": 0.5},
        {"piping": "ring", "margin": 0.3},
        {"heaters": [{"foil": True, "guard": True, "series": 2, "strings_follow": "rows"}]},
        {"heaters": [{"mount": "free"}]},
        {"beds": 2, "openings": [{"kind": "door", "resistance_m2k_w": 0.5}]},
    ],
)
def test_a_floor_plan_that_another_module_has_left_in_the_cache_changes_nothing(other):
    def sized(module):
        (found,) = solve.size_unchecked(parse({"format": 3, "modules": [module]})).modules
        return found.layout, found.branch.piping, found.heaters_needed, found.thermostat_c

    plain = TENT | {"length_m": 7, "beds": 4, "openings": [{"kind": "door"}]}
    fixed = [group | {"count": 12} for group in other.get("heaters", [{}])]
    forget_sizings()
    alone = sized(plain | other | {"heaters": fixed})
    forget_sizings()
    sized(plain | {"heaters": [{"count": 12}]})
    assert sized(plain | other | {"heaters": fixed}) == alone
