import numpy as np
import pytest
from projects import said
from published import reference_cases
from pytest import approx
from rigs import logged, module_test, outcome_of, without

from hospital_heat import size
from hospital_heat.calibration.outcome import evaluate
from hospital_heat.project.model import parse

# The rig's contents on the tent's 35 m², and a fabric that holds next to nothing.
MASS = {
    "contents_kj_m2k": 450 / 35,
    "contents_w_m2k": 600 / 35,
    "envelope_kj_m2k": 0.1,
    "floor_kj_m2k": 0.1,
}


def slowest_lag_s(loss, air=100e3, contents=450e3, link=600):
    rates = [[(loss + link) / air, -link / air], [-link / contents, link / contents]]
    return 1 / np.linalg.eigvals(rates).min()


@pytest.mark.parametrize("loss", [200, 300])
def test_a_logged_power_gives_loss_and_time_constant(loss):
    outcome = outcome_of(module_test(loss))
    assert outcome.result.fit.loss_w_k == approx(loss, rel=0.02)
    assert outcome.result.fit.time_constant_s == approx(slowest_lag_s(loss), rel=0.05)
    assert outcome.doubts == () and outcome.may_apply


def test_a_typed_power_does_as_well():
    test = without(module_test(200), "power_w") | {"heater_w": 5000, "heat_off_min": 480}
    assert outcome_of(test).result.fit.loss_w_k == approx(200, rel=0.02)


def test_a_forgotten_switching_off_is_not_passed():
    outcome = outcome_of(without(module_test(200), "power_w") | {"heater_w": 5000})
    assert "does not settle at this power" in str(outcome.refusal)


def test_a_wrong_time_of_switching_off_is_doubted():
    test = without(module_test(200), "power_w") | {"heater_w": 5000, "heat_off_min": 570}
    assert "Check the power and its times" in said(outcome_of(test).doubts)


def test_too_short_a_night_is_doubted():
    assert "may not have reached a steady state" in said(
        outcome_of(module_test(200, heated_h=1.5)).doubts
    )


def test_a_lower_loss_is_doubted():
    assert "ventilated as it will be in use" in said(outcome_of(module_test(140)).doubts)


@pytest.mark.parametrize("case", reference_cases("rooms")[:6], ids=lambda case: case["name"])
def test_a_shelter_that_needs_what_energyplus_says_has_a_factor_of_one(case):
    project, time_s = case["project"], np.arange(0.0, 30 * 3600, 600)
    climate, module = project["climate"], project["modules"][0]
    test = logged(time_s, {"inside_c": np.full(len(time_s), module["indoor_c"])}) | {
        "kind": "module",
        "heater_w": case["expected"]["load_w"] + module["gains_w"],
        "ambient_c": climate["outdoor_c"],
        "wind_m_s": climate["wind_m_s"],
        "clear_sky": True,
    }
    design = size(parse(project | {"tests": [test]}))
    result = evaluate(design, design.project.tests[0]).result
    assert result.factor == approx(1, abs=0.03) and result.fit.time_constant_s is None


@pytest.mark.parametrize("loss", [200, 300])
def test_without_power_the_right_capacities_give_the_loss(loss):
    outcome = outcome_of(without(module_test(loss, swing_k=0), "power_w"), module={"mass": MASS})
    assert outcome.result.fit.time_constant_s == approx(slowest_lag_s(loss), rel=0.03)
    assert outcome.result.fit.loss_w_k == approx(loss, rel=0.05)
    assert "assumed heat capacities" in said(outcome.doubts) and outcome.may_apply


def test_the_designed_time_constant_is_that_of_air_and_contents_together():
    expected = outcome_of(module_test(200), module={"mass": MASS}).result.expected
    assert expected.time_constant_s == approx(slowest_lag_s(expected.loss_w_k), rel=0.03)


def test_without_power_a_lower_loss_cannot_be_applied():
    """Heavy stores slow the cooling, and so hide a loss that is in truth above the design's."""
    outcome = outcome_of(without(module_test(200, contents_kj_k=1500), "power_w"))
    assert outcome.result.factor < 1 < 200 / outcome.result.expected.loss_w_k
    assert not outcome.may_apply


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"start_min": 100, "end_min": 110}, "at least 12 readings"),
        ({"start_min": 100, "end_min": 50}, "must end after"),
        ({"ambient_c": 28}, "warmer than it would be unheated"),
        ({"ambient_c": 90}, "too hot for air"),
        ({"module": "Gone"}, "renamed or removed"),
    ],
)
def test_refusals(values, words):
    assert words in str(outcome_of(module_test(200) | values).refusal)


def test_the_module_must_be_named_among_several():
    test, others = module_test(200), [{"name": "Annex", "length_m": 3.5}]
    assert "Choose the module" in str(outcome_of(test, more_modules=others).refusal)
    ((path, factor),) = outcome_of(test | {"module": "Annex"}, more_modules=others).offer.changes
    assert path == ("modules", 1, "measured_loss_factor")
    assert factor > 1.5 * outcome_of(test).result.factor
