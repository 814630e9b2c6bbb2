"""From a test's result into the design, the findings and the file."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from rigs import cooling_test, design_with, law_test, lens, module_test, vessel_test

from hospital_heat import load, size
from hospital_heat.calibration import samples
from hospital_heat.calibration.outcome import evaluate
from hospital_heat.calibration.tested_design import effect_of
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.field_tests import KINDS, FieldTest
from hospital_heat.project.model import parse
from hospital_heat.project.storage import to_text

CAST = dict(zip(("area_mm2", "perimeter_mm"), lens(5, 3)[1:], strict=True), kind="cast")
UNSIZED = {"channel_pitch_mm": None, "passes": None}


def first(design):
    return evaluate(design, design.project.tests[0])


def applied(design):
    after = size(parse(edit(data_of(design.project), first(design).offer.changes)))
    assert not first(design).offer.in_use and first(after).offer.in_use
    return after


def needed(design):
    return design.modules[0].demand.needed


def codes(design):
    return [finding.code for finding in design.findings if finding.path[:1] == ("tests",)]


@pytest.mark.parametrize(("roughness", "lowers"), [(1.28, True), (0.7, False)])
def test_a_measured_roughness_acts_as_a_typed_one(roughness, lowers):
    design = design_with(cooling_test(roughness))
    after, effect = applied(design), effect_of(design, first(design).offer)
    typed = design_with(panel={"roughness_factor": roughness})
    assert needed(after) == approx(needed(typed), rel=0.005)
    assert (effect.before, effect.after) == tuple(
        d.modules[0].heater_count for d in (design, after)
    )
    assert (effect.lowers, effect.raises) == (lowers, not lowers)


def test_a_measurement_replaces_a_guess_and_its_finding():
    design = design_with(cooling_test(0.9), panel={"roughness_factor": 1.28})
    before, after = ([it.code for it in each.findings] for each in (design, applied(design)))
    assert "roughness-unmeasured" in before and "roughness-unmeasured" not in after


def test_the_tested_welds_are_locked():
    design = design_with(panel=UNSIZED)
    design = design_with(samples.sample(design, {"kind": "cooling"}), panel=UNSIZED)
    build, heater = design.panels[0].build, applied(design).project.heaters["panel"]
    assert (heater.channel_pitch_mm, heater.passes) == approx(
        (1e3 * build.channel.pitch, build.passes)
    )


def test_a_measured_loss_multiplies_the_load_once():
    design = design_with(module_test(220))
    after, factor = applied(design), first(design).result.factor
    assert factor > 1.2 and first(after).result.factor == approx(factor)
    assert after.modules[0].model.load == approx(factor * design.modules[0].model.load, rel=0.01)
    assert needed(after) > 1.2 * needed(design)


def test_a_cast_sets_pitch_and_aspect():
    channel = applied(design_with(CAST, panel={"channel_aspect": 0.9})).panels[0].build.channel
    assert (channel.half_width, channel.aspect) == approx((5e-3, 0.6))


def test_a_face_law_acts_as_the_roughness_that_it_amounts_to():
    after = applied(design_with(law_test(0.6, 0.25, "face", 1e7, 1e9)))
    assert needed(after) == approx(needed(design_with(panel={"roughness_factor": 1.2})))


def test_a_livelier_slit_loses_more_heat_to_the_wall():
    design = design_with(law_test(0.35, 0.251), group={"foil": True})
    before, after = (each.modules[0].heaters[0].emission for each in (design, applied(design)))
    assert after.drawn - after.output > 1.03 * (before.drawn - before.output)


def test_a_test_that_calls_for_more_heaters_is_a_finding_until_it_is_applied():
    design = design_with(module_test(220))
    assert (codes(design), codes(applied(design))) == (["test-not-applied"], [])
    assert codes(design_with(cooling_test(1.28), vessel_test(150), {"kind": "cast"})) == []


@pytest.mark.parametrize("values", [{"fill_l": 4.5}, {"simulated": True}])
def test_a_doubtful_value_in_use_is_a_finding(values):
    design = design_with(cooling_test(1.28) | values)
    assert (codes(design), codes(applied(design))) == ([], ["doubtful-test"])


def test_a_value_whose_test_has_lost_its_result_is_a_finding():
    spoilt = cooling_test(1.28) | {"end_min": 0.6}
    assert codes(design_with(spoilt)) == []
    assert codes(design_with(spoilt, panel={"measured_roughness_factor": 1.28})) == [
        "doubtful-test"
    ]


@pytest.mark.parametrize(
    ("kind", "answer", "true"),
    [
        ("cooling", lambda result: result.mean.roughness, samples.ROUGHNESS),
        ("module", lambda result: result.factor, samples.LOSS_FACTOR),
        ("cast", lambda result: result.channel.aspect, samples.ASPECT),
        ("correlation", lambda result: result.ratio, samples.LAW_RATIO),
        ("liquid", lambda result: result.methods.regular, samples.LIQUID_ALPHA),
    ],
)
def test_a_sample_is_labelled_and_cannot_be_applied(kind, answer, true):
    outcome = first(design_with(samples.sample(design_with(), {"kind": kind})))
    assert answer(outcome.result) == approx(true, rel=0.05)
    assert "simulated" in str(outcome.doubts[0]) and not outcome.may_apply


def test_readings_survive_saving(tmp_path):
    tests = cooling_test(1.28), module_test(220), vessel_test(150), CAST, law_test(0.24, 0.25)
    project = design_with(*tests).project
    (path := tmp_path / "saved.toml").write_text(to_text(data_of(project), ""), "utf-8")
    assert load(path) == project
    assert list(load(path).tests[0].inside_c) == tests[0]["inside_c"]


def test_the_tests_of_format_1_give_results():
    design = size(load(Path(__file__).parents[1] / "formats" / "format-1.toml"))
    outcomes = [evaluate(design, test) for test in design.project.tests]
    assert [str(each.refusal) for each in outcomes if each.refusal] == []
    assert {each.test.kind for each in outcomes} == set(KINDS)
    given_keys = {key for test in design.project.tests for key in test.model_fields_set}
    assert given_keys == set(FieldTest.model_fields)


@st.composite
def odd_logs(draw):
    count = draw(st.integers(1, 40))
    steps = draw(st.lists(st.sampled_from([0, 1, 60, 60, 1e5]), min_size=count, max_size=count))
    top, floor = draw(st.floats(0, 150)), draw(st.floats(-80, 60))
    rate = draw(st.sampled_from([0, 0.03, 0.1, 0.5]))
    noise = draw(st.lists(st.sampled_from([0, 0, 0, 0.3, -8]), min_size=count, max_size=count))
    excess = [top * (1 - rate) ** at + off for at, off in enumerate(noise)]
    table = {
        "kind": draw(st.sampled_from(["cooling", "module", "liquid"])),
        "elapsed_s": [sum(steps[:at]) for at in range(count)],
        "inside_c": [floor + each for each in excess],
        "outside_c": [floor] * count,
        "water_kg": 0.84,
        "diameter_mm": 96,
        "height_mm": 116,
    }
    optional = {
        "wall_c": st.just([floor + 0.9 * each for each in excess]),
        "heater_w": st.sampled_from([0, 3000]),
        "heat_off_min": st.floats(0, 30),
        "start_min": st.floats(0, 30),
        "end_min": st.floats(0, 3000),
        "ambient_error_k": st.sampled_from([0, 10]),
    }
    return table | draw(st.fixed_dictionaries({}, optional=optional))


@pytest.fixture(scope="module")
def plain_design():
    return design_with()


@pytest.mark.filterwarnings("error")
@settings(max_examples=5 * settings().max_examples)
@given(table=odd_logs())
def test_any_log_gives_a_result_or_a_reason(plain_design, table):
    outcome = evaluate(plain_design, FieldTest.model_validate(table))
    assert (outcome.result is None) == bool(outcome.refusal)
    assert "nan" not in str(outcome.offer.wording if outcome.offer else outcome.refusal).split()
