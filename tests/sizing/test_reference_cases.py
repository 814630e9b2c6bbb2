import pytest
from published import reference_cases, results_of

CASES = reference_cases("rooms") + reference_cases("panels")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_case(case):
    for key, ours in results_of(case).items():
        relative = 0.01 if key == "hand_load_w" else 0.03
        tolerance = {"abs": 1} if key.endswith("_c") else {"rel": relative}
        assert ours == pytest.approx(case["expected"][key], **tolerance), key
