"""In the row of an existing structure, the liner is the one to bring."""

import pytest
from structures import GYM

from hospital_heat.project.fields import Refusal
from hospital_heat.ui.module_table.columns import COLUMNS, Row

LINER = next(column for column in COLUMNS if column.key == "envelope")


def test_choosing_a_liner_keeps_the_brick():
    assert Row(GYM).text(LINER) == "None"
    lined = Row(GYM).with_text(LINER, "Thin liner")
    assert (lined.given, lined.text(LINER)) == (GYM | {"liner": "liner"}, "Thin liner")
    assert lined.with_text(LINER, "").given == GYM
    with pytest.raises(Refusal):
        lined.with_text(LINER, "Sandwich panel")
