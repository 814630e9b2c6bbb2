import pytest
from pytest import approx
from rigs import outcome_of, vessel_test, without


@pytest.mark.parametrize("alpha", [50, 150, 400])
def test_two_temperatures_give_the_coefficient_and_the_liquids_capacity(alpha):
    outcome = outcome_of(without(vessel_test(alpha), "wall_c"))
    assert outcome.result.methods.regular == approx(alpha, rel=0.05)
    assert outcome.result.liquid_capacity == approx(11_000, rel=0.05)
    assert outcome.result.methods.steady is None
    assert outcome.offer is None and outcome.doubts == ()


@pytest.mark.parametrize("alpha", [50, 1000])
def test_with_the_wall_both_methods_give_it(alpha):
    outcome = outcome_of(vessel_test(alpha))
    methods = outcome.result.methods
    assert (methods.regular, methods.steady) == approx((alpha, alpha), rel=0.05)
    assert outcome.doubts == ()


def test_a_bath_that_does_not_warm_may_be_typed():
    test = without(vessel_test(150, liquid_j_k=1e9), "outside_c", "wall_c") | {"ambient_c": 20}
    result = outcome_of(test).result
    assert result.methods.regular == approx(150, rel=0.05) and result.liquid_capacity is None


def test_methods_that_differ_are_flagged():
    test = vessel_test(150)
    pairs = zip(test["wall_c"], test["outside_c"], strict=True)
    (doubt,) = outcome_of(test | {"wall_c": [0.7 * a + 0.3 * b for a, b in pairs]}).doubts
    assert "differ by more than 20" in str(doubt)


def test_a_result_that_rests_on_the_calculated_water_side_is_flagged():
    (doubt,) = outcome_of(without(vessel_test(1000), "wall_c")).doubts
    assert "Log the wall temperature too" in str(doubt)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda test: without(test, "water_kg"), "Mass of hot water"),
        (
            lambda test: without(test, "wall_c") | {"water_kg": 84},
            "Nearly all the thermal resistance",
        ),
        (lambda test: test | {"inside_c": [72] * len(test["inside_c"])}, "water must cool"),
    ],
)
def test_refusals(spoil, words):
    assert words in str(outcome_of(spoil(vessel_test(150))).refusal)
