"""The air against an independent implementation, and the balance against measurements."""

import pytest
from published import GREENHOUSES, RADIATORS, as_radiator, greenhouse, reference_cases, results_of

CASES = [(case, 0.02) for case in reference_cases("air")]
CASES += [(case, 0.05) for case in reference_cases("measured")]


@pytest.mark.parametrize(("case", "share"), CASES, ids=[case["name"] for case, _ in CASES])
def test_reference_case(case, share):
    assert results_of(case) == pytest.approx(case["expected"], rel=share)


@pytest.mark.parametrize(("wind", "curtain"), GREENHOUSES)
@pytest.mark.parametrize("lift_k", [10, 20])
def test_the_greenhouses_bear_out_the_warnings_on_still_air_and_single_skins(wind, curtain, lift_k):
    measured = GREENHOUSES[wind, curtain]
    still, fans = (greenhouse(wind, curtain, way, lift_k=lift_k) for way in ("still", "fans"))
    assert still < measured and abs(fans - measured) < abs(still - measured)
    assert curtain or fans < measured


@pytest.mark.parametrize("height", RADIATORS)
def test_a_thin_free_panel_gives_what_a_flat_radiator_is_rated_at(height):
    # Makers differ by 12 %.
    assert as_radiator(height, "free") == pytest.approx(RADIATORS[height], rel=0.12)
    assert as_radiator(height, "wall") < RADIATORS[height]
