import pytest
from PySide6.QtGui import QColor

from hospital_heat.project.fields import specs
from hospital_heat.project.kinds import Share
from hospital_heat.project.plant import Source
from hospital_heat.project.resources import Resources
from hospital_heat.ui.forms import entry
from hospital_heat.ui.widgets import theme

GLYCOL = ("coolant", "mass_fraction")
WARD = ("modules", 0)


@pytest.mark.parametrize("share", [0, 0.0089, 0.01, 0.011, 0.07, 0.53, 1, 2.9])
def test_a_share_that_is_shown_reads_back_as_itself(share):
    assert entry.from_text(Share(0, 3), entry.to_text(Share(0, 3), share)) == share


def test_a_share_is_typed_in_percent_and_kept_as_a_fraction(user):
    user.page("Plant")
    for text in ("53", "53%", "53 %", "53,0"):
        user.type(GLYCOL, text)
        assert user.session.value(GLYCOL) == 0.53
    assert user.field(*GLYCOL).unit.text() == "%"
    for text, words in (("0.53", "Type 53\xa0% or 0.53\xa0%"), ("95", "95\xa0% is not allowed")):
        user.type(GLYCOL, text)
        assert user.settle() is None
        assert words in user.field(*GLYCOL).error.text() and words in user.findings()[0]


def test_a_value_with_its_unit_turns_into_the_fields_own_and_a_wrong_unit_is_named(user):
    user.page("Shelters")
    user.type((*WARD, "gains_w"), "1.5 kW")
    user.type((*WARD, "indoor_c"), "68 F")
    module = user.settle().project.modules[0]
    assert (module.gains_w, module.indoor_c) == (1500, 20)
    assert user.field(*WARD, "gains_w").editor.text() == "1500"
    user.type((*WARD, "length_m"), "7 kg")
    assert user.settle() is None
    field = user.field(*WARD, "length_m")
    assert field.editor.text() == "7 kg"
    assert '"kg" is not a unit for this. Use m' in field.error.text()


def test_a_ticked_box_keeps_its_frame_in_the_dark(user):
    user.menu("theme-dark")
    user.until(lambda: theme.palette().paper != "#ffffff")
    user.page("Heaters")
    box = user.field(*WARD, "heaters", 0, "guard").editor
    box.clearFocus()
    picture = box.grab().toImage()
    middle = [picture.pixelColor(x, picture.height() // 2) for x in range(20)]
    assert box.isChecked() and middle.count(QColor(theme.palette().muted)) == 2
    assert any(colour.lightness() > 220 for colour in middle)  # the tick


@pytest.mark.parametrize("text", ["10 kVA", "10кВА", "8 kW", "8000 W", "8"])
def test_the_limit_on_power_takes_a_generators_rating(text):
    assert entry.from_text(specs(Resources)["electric_kw"].kind, text) == 8


def test_a_load_is_not_taken_in_kva_since_its_power_factor_is_unknown():
    assert entry.from_text(specs(Source)["hospital_kw"].kind, "10 kVA") == "10 kVA"
