"""Halls and buried shelters, through the real window."""

from pypdf import PdfReader

from hospital_heat import load
from hospital_heat.ui.forms.form import Form

MODULE = ("modules", 0)
OF_STRUCTURES = {
    *("setting", "cover_m", "depth_m", "around_c", "existing"),
    *("roof_m2k_w", "liner", "liner_allowed"),
}


def offered(page):
    """Whether or not they lie under More."""
    fields = (field for form in page.findChildren(Form) for field in form.fields.values())
    return {field.key for field in fields if not field.editor.isHidden()} & OF_STRUCTURES


def test_a_tent_shows_one_choice_and_each_setting_adds_its_own_fields(user):
    page = user.page("Shelter")
    assert offered(page) == {"setting"}
    assert page.stacks["roof_layers"].isHidden()
    user.choose((*MODULE, "setting"), "Inside a building")
    assert offered(page) == {"setting", "around_c", "existing"}
    user.pick("catalogue", "Buried steel tube")
    assert offered(page) == OF_STRUCTURES - {"depth_m", "around_c"}
    assert not page.stacks["roof_layers"].isHidden()
    user.pick("catalogue", "Frame tent, 35")
    assert offered(page) == {"setting"}


def test_a_basement_deeper_than_its_walls_is_marked_at_its_field(user):
    user.page("Shelter")
    user.pick("catalogue", "Basement")
    user.type((*MODULE, "depth_m"), 3)
    user.settle()
    assert "at most 2.4" in user.field(*MODULE, "depth_m").error.text()


def test_a_gym_with_two_tents_and_a_corridor_goes_from_the_window_to_a_report(user, tmp_path):
    user.page("Shelter")
    user.pick("add-module", "Frame tent, 35")
    user.pick("add-module", "Corridor tent")
    user.pick("add-module", "Classroom")
    user.pick("catalogue", "School gym")
    user.choose(("modules", 3, "liner"), "Insulated liner")
    gym = user.settle().modules[3]
    assert gym.load_w > gym.settled_load_w > 0
    user.will_choose_file(report := tmp_path / "report.pdf")
    user.menu("export-pdf")
    user.until(report.exists)
    assert [module.existing for module in load(report).modules] == [False, False, False, True]
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(report).pages).split())
    assert "Existing structure." in text and "and settles to" in text
