import numpy as np
import pytest
from projects import said
from pytest import approx
from rigs import cooling_test, outcome_of, without


def changed(test, key, change):
    return test | {key: change(np.array(test[key])).tolist()}


@pytest.mark.parametrize("face", [(), ("wall_c",)], ids=["face logged", "face not logged"])
@pytest.mark.parametrize(
    ("roughness", "fill"), [(0.9, "water"), (1.0, "coolant"), (1.28, "water"), (1.6, "coolant")]
)
def test_a_known_roughness_comes_back(roughness, fill, face):
    result = outcome_of(without(cooling_test(roughness, fill), *face)).result
    assert result.mean.roughness == approx(roughness, rel=0.05)
    assert 5 <= result.fit.start_s / 60 < 15, "the valves were shut after five minutes"


@pytest.mark.parametrize("pitch", [8, 30])
def test_other_channels(pitch):
    outcome = outcome_of(cooling_test(1.28, pitch_mm=pitch), panel={"channel_pitch_mm": pitch})
    assert outcome.result.mean.roughness == approx(1.28, rel=0.05)


@pytest.mark.parametrize("seed", range(5))
def test_a_noisy_logger(seed):
    result = outcome_of(cooling_test(1.28, noise_k=0.2, step_s=10, seed=seed)).result
    assert result.mean.roughness == approx(1.28, rel=0.05)


@pytest.mark.parametrize("drift", [3, -3])
def test_a_room_that_warms_or_cools_does_not_change_the_factor(drift):
    result = outcome_of(cooling_test(1.28, air_k_h=drift)).result
    assert result.mean.roughness == approx(1.28, rel=0.05)


def test_spikes_do_not_count():
    test = cooling_test(1.28)
    test["inside_c"][150] = test["inside_c"][300] = 0
    outcome = outcome_of(test)
    assert outcome.result.mean.roughness == approx(1.28, rel=0.05)
    assert "left out: 2" in said(outcome.notes)


@pytest.mark.parametrize("error", [0.5, -0.5])
def test_the_uncertainty_covers_the_error_between_probes(error):
    result = outcome_of(changed(cooling_test(1.28), "outside_c", lambda air: air + error)).result
    assert 0.05 < abs(result.mean.roughness - 1.28) < result.roughness_uncertainty


def test_radiation_is_over_half_and_convection_falls_as_the_panel_cools():
    result = outcome_of(cooling_test(1.0) | {"start_min": 5.5}).result
    assert 0.55 < result.mean.alpha_radiant / result.mean.alpha < 0.7
    hot, cool = result.parts[0], result.parts[-1]
    quarter_power = (hot.excess_k / cool.excess_k) ** 0.25
    assert hot.alpha_convective / cool.alpha_convective == approx(quarter_power, rel=0.08)


def test_the_two_methods_agree_on_a_good_log():
    outcome = outcome_of(cooling_test(1.28))
    methods = outcome.result.methods
    assert methods.psi_logged and methods.steady == approx(methods.regular, rel=0.1)
    assert outcome.doubts == outcome.notes == ()


def test_without_the_face_there_is_no_second_method():
    outcome = outcome_of(without(cooling_test(1.28), "wall_c"))
    assert outcome.result.methods.steady is None
    assert "cannot be checked by a second method" in said(outcome.notes)


@pytest.mark.parametrize(("contact", "flagged"), [(0.85, False), (0.72, True)])
def test_a_loose_probe_is_flagged_above_a_fifth_and_never_flatters_the_panel(contact, flagged):
    loose = changed(cooling_test(1.28), "wall_c", lambda face: 18 + contact * (face - 18))
    outcome = outcome_of(loose)
    assert (outcome.result.methods.difference > 0.2) == flagged
    assert ("differ by more than 20" in said(outcome.doubts)) == flagged
    assert outcome.result.mean.roughness == approx(1.28, rel=0.05)


def test_a_fill_that_was_not_measured_is_said_and_widens_the_uncertainty():
    measured, calculated = cooling_test(1.2), without(cooling_test(1.2), "fill_l")
    assert outcome_of(measured).doubts == ()
    outcome = outcome_of(calculated)
    assert outcome.result.mean.roughness == approx(1.2, rel=0.05)
    assert "Measure it" in said(outcome.notes)
    assert "no better than a smooth one" in said(outcome.doubts)


@pytest.mark.parametrize(
    ("values", "words"), [({"fill_l": 4.5}, "implausible"), ({"ambient_c": 15}, "drifts")]
)
def test_wrong_inputs_raise_doubts(values, words):
    assert words in said(outcome_of(without(cooling_test(1.28), "wall_c") | values).doubts)


def test_a_tested_panel_that_is_larger_than_the_type_is_doubted():
    outcome = outcome_of(cooling_test(1.0), panel={"length_m": 1.5})
    assert outcome.result.mean.roughness > 1.3, "the mistake flatters the panel"
    assert "those of the tested panel" in said(outcome.doubts)


def test_the_users_stretch_is_kept():
    outcome = outcome_of(cooling_test(1.28) | {"start_min": 10, "end_min": 25})
    assert outcome.stretch_min == approx((10, 25), abs=0.15)
    assert outcome.result.mean.roughness == approx(1.28, rel=0.05)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda test: {"kind": "cooling"}, "Import the log"),
        (lambda test: without(test, "outside_c"), "Surrounding temperature"),
        (lambda test: test | {"wall_c": [20]}, "same length"),
        (lambda test: test | {"elapsed_s": test["elapsed_s"][::-1]}, "in order of time"),
        (lambda test: changed(test, "inside_c", lambda liquid: 0 * liquid + 60), "flat"),
        (lambda test: test | {"end_min": 0.6}, "rising"),
        (lambda test: test | {"start_min": 10, "end_min": 10.2}, "too short"),
        (lambda test: test | {"start_min": 20, "end_min": 10}, "must end after"),
        (lambda test: test | {"wall_c": test["outside_c"]}, "do not lie between"),
        (lambda test: test | {"fill_l": 200}, "cannot cool so fast"),
        (lambda test: test | {"heater": "gone"}, "renamed or removed"),
    ],
)
def test_refusals(spoil, words):
    outcome = outcome_of(spoil(cooling_test(1.28)))
    assert outcome.result is None and words in str(outcome.refusal)


@pytest.mark.parametrize(("shift", "words"), [(70, "reads above 100"), (-35, "freezes at 0")])
def test_water_must_be_liquid(shift, words):
    test = without(cooling_test(1.28), "wall_c")
    for key in ("inside_c", "outside_c"):
        test = changed(test, key, lambda celsius: celsius + shift)
    assert words in str(outcome_of(test).refusal)


def test_a_rated_heater_has_no_such_test():
    rated = {"kind": "rated", "channel_pitch_mm": None, "passes": None}
    assert "PVC film panel" in str(outcome_of(cooling_test(1.28), panel=rated).refusal)
