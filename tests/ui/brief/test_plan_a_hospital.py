"""From a town's name to a recommended design, with every click and typed field counted."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt

from hospital_heat import load, risk, size
from hospital_heat.project.brief import Brief
from hospital_heat.project.editing import data_of
from hospital_heat.proposals import Option, Proposals
from hospital_heat.sizing.stock import stock_of
from hospital_heat.ui.brief import screen

OUTDOOR, WARD = "brief-climate-outdoor_c", "brief-rooms-0-count"


@pytest.fixture
def user(hands):
    hands.press("start-hospital")
    return hands.user


@pytest.fixture
def narrow_search(monkeypatch):
    """A real search that leaves the panel and its loop alone. The first test has the whole one."""
    fixed = ("panel_size", "channels", "mounting", "foil", "piping", "temperatures", "glycol")
    freedoms, whole = {"proposals": dict.fromkeys(fixed, False)}, screen.project_tables
    monkeypatch.setattr(screen, "project_tables", lambda brief: whole(brief) | freedoms)


def planned(hands):
    window = hands.user.window
    hands.press("plan")
    hands.user.until(lambda: window.workspace.isVisible() or window.brief.go.isVisible())
    assert window.workspace.isVisible(), window.brief.outcome.text()
    assert window.stack.currentWidget().TITLE == "Design"
    page = window.stack.currentWidget()
    hands.user.until(page.found.isVisible)
    present = next(row for row in page.found.table.rows if "present" in row.goals)
    assert page.reused.isVisible() and present.option.data == hands.user.session.data
    return hands.user.settle()


def test_a_surgical_hospital_near_kramatorsk_takes_at_most_twenty_actions(hands, user, tmp_path):
    hands.place("Краматорськ", "Kramatorsk")
    hands.type(WARD, "12")
    hands.choose("brief-rooms-0-shelter", "Frame tent, 42")
    hands.choose("brief-envelope", "Thin liner")
    hands.type("brief-rooms-1-count", "1")
    hands.choose("brief-rooms-1-shelter", "Container, expandable on both")
    hands.type("brief-kit-0-count", "60")
    hands.type("brief-kit-1-count", "2")
    hands.type("brief-kit-1-output_kw", "20")
    hands.type("brief-resources-payload_kg", "20000")
    planned(hands)
    assert user.verdict() != "fails" and user.window.file_actions.title == "Kramatorsk"
    hands.export(report := tmp_path / "report.pdf")
    assert hands.actions <= 20

    design = size(load(report))
    *wards, theatre = design.project.modules
    assert sum(ward.beds for ward in wards) == 12 and len(wards) > 1
    assert {ward.length_m * ward.width_m for ward in wards} == {42}
    assert (theatre.use, theatre.envelope) == ("operating-room", "sandwich-panel")
    assert design.project.climate.latitude_deg == pytest.approx(48.7, abs=1.5)
    assert design.holds and risk(design).is_enough
    assert design.project.resources.payload_kg == 20_000
    owned = {line.type: line.have for line in stock_of(design).lines if line.have}
    assert owned == {"Panel": 60, "Air heater, 20 kW": 2}
    assert "Kramatorsk" in PdfReader(report).pages[0].extract_text()
    user.menu("undo")
    assert {module.get("envelope") for module in user.session.data["modules"][:-1]} == {"liner"}


@pytest.mark.usefixtures("narrow_search")
def test_a_gym_with_a_tent_in_its_yard_gets_a_design_that_works(hands, user):
    hands.type(OUTDOOR, "-15")
    hands.type(WARD, "24")
    hands.choose("brief-rooms-0-shelter", "School gym")
    hands.type("brief-rooms-0-length_m", "20")
    hands.pick("add-rooms", "Triage")
    hands.type("brief-rooms-2-count", "4")
    hands.press("remove-rooms-1")
    assert user.find("brief-rooms-1-count").text() == "4"
    gym, tent = planned(hands).project.modules
    assert (gym.existing, gym.length_m, gym.beds, tent.use) == (True, 20, 24, "triage")
    assert user.verdict() != "fails" and user.window.isWindowModified()
    assert f"Ward: Added inside: {gym.added_liner.label}." in user.window.results.bring.text()


def test_a_corridor_is_offered_and_named_as_one(hands, user):
    hands.type(OUTDOOR, "-15")
    hands.pick("add-rooms", "Corridor")
    hands.type("brief-rooms-2-count", "2")
    hands.pick("add-rooms", "General")
    hands.type("brief-rooms-3-count", "1")
    assert user.find("brief-outcome").text() == "2 × Corridor tent, 1 × General"
    modules = screen.project_tables(Brief(**user.window.brief.answers.data))["modules"]
    assert [(module["name"], module["width_m"]) for module in modules] == [
        ("Corridor tent 1", 2.4),
        ("Corridor tent 2", 2.4),
        ("General", 5),
    ]


def test_unsaved_work_is_asked_about_before_the_search(hands, user):
    user.session.edit([(("name",), "Unsaved")])
    hands.type(OUTDOOR, "-15")
    hands.type(WARD, "4")
    asked = user.will_answer("cancel")
    hands.press("plan")
    assert asked == ["Save the changes to Unsaved?"]
    assert user.window.brief.go.isVisible() and "long" not in user.session.jobs.busy_lanes
    user.will_answer("discard")
    hands.press("plan")
    hands.press("brief-cancel")
    assert user.session.data["name"] == "Unsaved" and user.window.isWindowModified()


def test_a_limit_that_nothing_keeps_gives_the_nearest_design_with_a_warning(
    hands, user, narrow_search
):
    hands.type(OUTDOOR, "-10")
    hands.type(WARD, "4")
    hands.type("brief-resources-payload_kg", "10")
    assert "over-limit" in {finding.code for finding in planned(hands).checked}
    assert user.verdict() == "conditional"


def test_a_search_that_finds_nothing_keeps_the_answers_and_says_why(hands, user, monkeypatch):
    def nothing(studies, _listener):
        present = Option("present", studies.design, 0.0, (), data_of(studies.design.project))
        return Proposals(present, (), (), (), ())

    monkeypatch.setattr(screen, "proposals_of", nothing)
    hands.type(OUTDOOR, "-40")
    hands.type(WARD, "4")
    hands.choose("brief-envelope", "Single skin")
    hands.press("plan")
    user.until(user.window.brief.anyway.isVisible)
    assert (
        "No design works for these answers. The liquid freezes" in user.find("brief-outcome").text()
    )
    assert user.find(WARD).text() == "4" and user.find(WARD).isEnabled()
    hands.press("open-nearest")
    assert user.shown().TITLE == "Design" and user.session.data["climate"]["outdoor_c"] == -40


def test_what_is_missing_or_wrong_is_named_and_nothing_typed_is_lost(hands, user):
    outcome = user.find("brief-outcome")
    hands.type(WARD, "20")
    hands.press("plan")
    assert "Search for the place" in outcome.text()
    hands.type(OUTDOOR, "-18")
    hands.type("brief-kit-0-count", "many")
    hands.press("plan")
    assert outcome.text().startswith('Panels, In stock: "many" is not allowed. Use a whole number')
    hands.type("brief-kit-0-count", "0")
    assert outcome.text() == "3 × Ward (beds: 6–7)"
    hands.press("plan")
    hands.press("brief-cancel")
    hands.press("home")
    hands.press("start-hospital")
    old = user.window.brief
    user.menu("theme-dark")
    user.until(lambda: user.window.brief is not old and user.window.brief.isVisible())
    assert user.find(WARD).text() == "20" and not user.window.isWindowModified()


def test_an_added_row_takes_its_place_in_the_order_of_the_tab_key(hands, user):
    hands.pick("add-rooms", "Triage")
    names = []
    for _step in range(7):
        names.append(user.window.focusWidget().objectName())
        user.qtbot.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
    assert names[0] == "brief-rooms-2-count"
    assert names[4:] == ["remove-rooms-2", "add-rooms", "brief-envelope"]


def test_a_higher_site_is_colder_by_the_standard_atmosphere(hands, user):
    hands.type("place-search", "Kharkiv")
    user.qtbot.keyClick(user.find("place-search"), Qt.Key.Key_Return)
    outdoor, altitude = user.find(OUTDOOR), user.find("brief-climate-altitude_m")
    user.until(outdoor.text)
    assert float(outdoor.text()) == -23  # the national value, where ours is -20.8
    hands.type("brief-climate-altitude_m", str(float(altitude.text()) + 1000))
    assert float(outdoor.text()) == pytest.approx(-20.8 - 6.5, abs=0.5)
