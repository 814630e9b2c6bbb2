from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QPlainTextEdit
from pytest import approx
from rigs import PANEL, cooling_test, hung_panel, law_test, lens, module_test, without

from hospital_heat.project.field_tests import KINDS
from hospital_heat.ui.field_tests.importing import LogPreview, Question

LEFT = Qt.MouseButton.LeftButton
ROUGHNESS = ("heaters", "panel", "measured_roughness_factor")


@pytest.fixture
def page(user):
    """The Tests page of the ward, which has the panel of the rig."""
    panel = PANEL | {"length_m": 1.8}
    user.session.edit([(("heaters", "panel", key), value) for key, value in panel.items()])
    user.settle()
    return user.page("Field tests")


def judged(user, page):
    user.settle()
    user.until(lambda: page.verdict.judged and page.verdict.isEnabled() and page.chart.fresh)
    return page.verdict.judged.outcome


def add(user, page, test):
    user.session.edit([(("tests", 0), test)])
    return judged(user, page)


def press(dialog, name="Ok"):
    dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton[name]).click()


def import_file(user, path, *dialogs):
    """Each of `dialogs` is a class and what to do in it. One that is left open is cancelled."""
    waiting, timer = list(dialogs), QTimer(user.window, interval=10)

    def look():
        if waiting and isinstance(dialog := QApplication.activeModalWidget(), waiting[0][0]):
            try:
                waiting.pop(0)[1](dialog)
            finally:
                if dialog.isVisible():
                    dialog.reject()

    timer.timeout.connect(look)
    timer.start()
    user.will_choose_file(path)
    user.click("import")
    user.until(lambda: not waiting and user.find("import").isEnabled())
    timer.stop()


def answering(user, words, answer):
    def act(question):
        assert words in question.choices.accessibleName()
        press(question)
        assert question.isVisible(), "it must not be answered by default"
        user.choose(question.choices, answer)
        press(question)

    return Question, act


@pytest.fixture
def log(tmp_path):
    """In °F and minutes, neither of which it states."""
    time_s, probes, _fill_l = hung_panel(1.28)
    fahrenheit = [1.8 * probes[key] + 32 for key in ("outside_c", "inside_c", "wall_c")]
    rows = np.column_stack((time_s / 60, *fahrenheit))
    np.savetxt(
        path := tmp_path / "panel.csv", rows, "%.3f", ";", header="time;T1;T2;T3", comments=""
    )
    return path


def questions(user):
    return answering(user, "time", "min"), answering(user, "temperature", "°F")


def test_from_a_log_to_the_design_and_back(user, page, log):
    user.click("start-cooling")
    assert "Import the log" in str(judged(user, page).refusal)

    def look(preview):
        understood = preview.findChild(QPlainTextEdit).toPlainText()
        assert '"T2", read as °F: from 18' in understood
        assert [each.currentText() for each in preview.pickers.values()] == ["T2", "T1", "T3"]
        user.until(lambda: preview.chart.fresh)
        assert preview.chart.rendered.x_range[1] == approx(49, rel=0.1)
        press(preview)

    import_file(user, log, *questions(user), (LogPreview, look))
    user.choose(("tests", 0, "filled_with"), "Water")
    user.type(("tests", 0, "fill_l"), f"{hung_panel(1.28)[2]:.2f}")
    assert judged(user, page).result.mean.roughness == approx(1.28, rel=0.05)
    assert page.source.text().startswith("panel.csv")
    before = user.session.current.modules[0].heater_count

    asked = user.will_answer("cancel")
    user.click("apply")
    assert "patients will be cold" in asked[0] and user.session.value(ROUGHNESS) is None

    user.will_answer("apply")
    user.click("apply")
    assert judged(user, page).offer.in_use and not page.verdict.apply.isVisible()
    after = user.session.current.modules[0].heater_count
    assert after < before and f"{before} now, {after} if applied" in asked[0]

    user.menu("undo")
    assert not judged(user, page).offer.in_use
    assert user.session.current.modules[0].heater_count == before


def test_the_preview_refuses_a_bad_choice_and_keeps_a_part(user, page, log):
    def look(preview):
        user.choose(preview.pickers["wall_c"], "T2")
        press(preview)
        assert "only once" in preview.error.text()
        user.choose(preview.pickers["wall_c"], "not logged")
        user.qtbot.keyClicks(preview.limits[0], "soon")
        press(preview)
        assert "soon" in preview.error.text()
        preview.limits[0].clear()
        user.qtbot.keyClicks(preview.limits[0], "10")
        press(preview)

    add(user, page, cooling_test(1.28) | {"ambient_c": 30, "end_min": 9, "simulated": True})
    import_file(user, log, *questions(user), (LogPreview, look))
    test = judged(user, page).test
    assert test.elapsed_s[0] == 600 and test.wall_c == ()
    assert (test.ambient_c, test.end_min, test.simulated) == (None, None, False)


CASES = Path(__file__).parents[2] / "cases" / "files"


def test_the_unit_of_a_power_is_asked_when_it_is_used(user, page, tmp_path):
    rows = (f"{1800 * i},5,1.5,{15 + 0.3 * i}" for i in range(30))
    (path := tmp_path / "tent.csv").write_text("\n".join(["Time (s),T_ext,P_hea,T_int", *rows]))

    def look(preview):
        assert preview.pickers["power_w"].currentText() == "P_hea"
        QTimer.singleShot(0, lambda: answer(QApplication.activeModalWidget()))
        press(preview)

    answer = answering(user, "power", "kW")[1]
    add(user, page, module_test(300))
    import_file(user, path, (LogPreview, look))
    assert set(user.session.value(("tests", 0, "power_w"))) == {1500}


def test_a_row_of_totals_among_points_is_told(user, page):
    user.click("start-correlation")
    told = user.will_answer()
    import_file(user, CASES / "points-total-row.csv")
    assert "Line 6" in told[0] and len(user.session.value(("tests", 0, "nusselt"))) == 4


def test_a_cancelled_or_unreadable_import_loses_nothing(user, page, log):
    add(user, page, cooling_test(1.28))
    data = user.session.data
    import_file(user, log, (Question, lambda dialog: press(dialog, "Cancel")))
    import_file(user, log, *questions(user), (LogPreview, lambda dialog: press(dialog, "Cancel")))
    log.write_text("only words")
    told = user.will_answer()
    import_file(user, log)
    assert "No table" in told[0] and user.session.data is data


def test_the_ends_of_the_stretch_are_dragged_and_keyed(user, page):
    found, chart = add(user, page, cooling_test(1.28)).stretch_min, page.chart
    for end, pixels in ((0, 50), (1, -60)):
        start = chart.handle(end).toPoint()
        goal = start + QPoint(pixels, 0)
        minutes = chart.x_at(goal)
        user.qtbot.mousePress(chart, LEFT, pos=start)
        user.qtbot.mouseMove(chart, goal)
        user.qtbot.mouseRelease(chart, LEFT, pos=goal)
        assert judged(user, page).stretch_min[end] == approx(minutes, abs=0.2)
    dragged = judged(user, page).stretch_min
    assert found[0] < dragged[0] < dragged[1] < found[1]
    assert float(user.field("tests", 0, "end_min").editor.text()) == approx(dragged[1], abs=0.2)

    user.qtbot.keyClick(chart, Qt.Key.Key_Space)
    user.qtbot.keyClick(chart, Qt.Key.Key_Right)
    assert judged(user, page).stretch_min[0] > dragged[0]
    for _ in range(3):
        user.menu("undo")
    assert judged(user, page).stretch_min == found


def test_a_sound_result_that_adds_heaters_is_applied_at_once(user, page):
    add(user, page, module_test(220))
    before = user.session.current.modules[0].heater_count
    user.click("apply")
    assert user.settle().modules[0].heater_count > before


def test_a_doubt_is_asked_about_even_where_the_count_rises(user, page):
    add(user, page, without(module_test(300), "power_w"))
    asked, data = user.will_answer("cancel"), user.session.data
    user.click("apply")
    assert "assumed heat capacities" in asked[0] and user.session.data is data


def test_a_stale_result_cannot_be_applied(user, page):
    add(user, page, module_test(220))
    user.type(("tests", 0, "wind_m_s"), "-3")
    user.settle()
    assert not page.verdict.apply.isEnabled()
    assert "-3" in user.field("tests", 0, "wind_m_s").error.text()


def test_an_outline_and_points_are_imported(user, page, tmp_path):
    outline, _area, perimeter = lens(5, 3)
    np.savetxt(path := tmp_path / "cast.csv", outline / 10, "%.5f", ",", header="x,y", comments="")
    user.click("start-cast")
    import_file(user, path, answering(user, "unit", "centimetres"))
    assert judged(user, page).result.channel.pitch == approx(perimeter / 2, rel=0.01)

    law = law_test(0.3, 0.24)
    points = np.column_stack((law["rayleigh"], law["nusselt"]))
    np.savetxt(path, points, "%.6g", ",", header="Ra,Nu", comments="")
    user.pick("add-test", "Correlation fit")
    import_file(user, path)
    assert "Nu = 0.3·Ra^0.24" in str(judged(user, page).offer.wording)

    user.click("remove-test")
    assert judged(user, page).test.kind == "cast"
    user.click("remove-test")
    assert user.find("start-cast") and "tests" not in user.session.data


@pytest.mark.parametrize("kind", KINDS)
def test_a_sample_shows_a_result_that_cannot_be_applied(user, page, kind):
    user.click(f"sample-{kind}")
    assert judged(user, page).result and "Simulated" in page.source.text()
    assert not page.verdict.apply.isEnabled()


def test_a_unit_is_asked_once_its_column_is_chosen(user, page, tmp_path):
    rows = "".join(f"{60 * i},18,{333.15 - i}\n" for i in range(9))
    (log := tmp_path / "panel.csv").write_text("time_s,room_c,T2\n" + rows)
    user.click("start-cooling")

    def look(preview):
        user.choose(preview.pickers["inside_c"], "T2")
        user.choose(preview.pickers["outside_c"], "room_c")
        QTimer.singleShot(0, lambda: answering(user, "T2", "K")[1](preview.findChild(Question)))
        press(preview)

    import_file(user, log, (LogPreview, look))
    assert judged(user, page).test.inside_c[:2] == approx((60, 59))
