"""A file that a text editor or a second window has changed is not replaced without a word."""

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from hospital_heat import load, write_report
from hospital_heat.project.editing import put
from hospital_heat.project.storage import example, example_text
from hospital_heat.ui.state.document import Document
from hospital_heat.ui.widgets import dialogs

OUTDOOR, WIND = ("climate", "outdoor_c"), ("climate", "wind_m_s")
THREE = "".join(f'\n# about {name}\n[[modules]]\nname = "{name}"\n' for name in "ABC")


@pytest.fixture
def opened(user, tmp_path):
    file = tmp_path / "ward.toml"
    file.write_text(example_text("ward"), "utf-8")
    user.will_choose_file(file)
    user.menu("open")
    return file


def save_from_a_second_window(file):
    other = Document.open(file)
    other.change(put(other.data, WIND, 9))
    other.save(file)


def come_back(user):
    QApplication.sendEvent(user.window, QEvent(QEvent.Type.WindowActivate))
    QApplication.processEvents()


@pytest.mark.parametrize(("answer", "wind"), [("cancel", 9), ("replace", 4), ("copy", 9)])
def test_save_asks(user, opened, answer, wind):
    user.type(OUTDOOR, -30)
    save_from_a_second_window(opened)
    come_back(user)  # with unsaved work, there is no offer to reload
    user.will_choose_file(copy := opened.with_name("copy.toml"))
    asked = user.will_answer(answer)
    user.menu("save")
    assert "changed outside this window" in asked[0]
    assert load(opened).climate.wind_m_s == wind
    assert user.window.isWindowModified() == (answer == "cancel")
    assert copy.exists() == (answer == "copy")


@pytest.mark.parametrize(("answer", "wind"), [("reload", 9), ("keep", 4)])
def test_with_nothing_unsaved_a_reload_is_offered_once(user, opened, answer, wind):
    save_from_a_second_window(opened)
    asked = user.will_answer(answer)
    come_back(user)
    assert "Reload" in asked[0] and user.session.value(WIND) == wind
    assert user.window.isWindowModified() == (answer == "keep")
    asked = user.will_answer()
    come_back(user)
    assert not asked


def test_a_file_spoilt_by_an_editor_leaves_the_open_project_as_unsaved_work(
    user, opened, monkeypatch
):
    opened.write_bytes('name = "Шпиталь"'.encode("cp1251"))
    told = []
    monkeypatch.setattr(dialogs, "tell", lambda _window, error: told.append(str(error)))
    user.will_answer("reload")
    come_back(user)
    assert "UTF-8" in told[0] and user.session.value(WIND) == 4 and user.window.isWindowModified()


def test_ones_own_saves_and_other_line_ends_are_no_change(user, opened):
    asked = user.will_answer("cancel")
    for degrees in (-30, -31):
        user.type(OUTDOOR, degrees)
        user.menu("save")
        opened.write_text(opened.read_text("utf-8"), "utf-8-sig", newline="\r\n")
        come_back(user)
    assert not asked and load(opened).climate.outdoor_c == -31


@pytest.mark.parametrize("changed", [False, True])
def test_recovered_work_does_not_replace_what_was_saved_since(user, opened, changed):
    actions = user.window.file_actions
    user.type(OUTDOOR, -30)
    actions.autosave.flush()
    actions.autosave.file.rename(actions.autosave.file.with_stem("crashed"))
    if changed:
        save_from_a_second_window(opened)
    user.will_answer("recover")
    actions.offer_recovery()
    asked = user.will_answer("cancel")
    user.menu("save")
    assert bool(asked) == changed
    assert load(opened).climate.outdoor_c == (-20.8 if changed else -30)


def test_a_removed_modules_comment_goes_and_comes_back_with_it(user, opened):
    opened.write_text(THREE)
    user.menu("open")
    user.page("Shelters")
    user.cell(2, "name")
    user.click("remove-module")
    user.menu("save")
    paragraphs = [each for each in opened.read_text().split("\n\n") if "about" in each]
    assert [each.split("\n")[0:3:2] for each in paragraphs] == [
        [f"# about {name}", f'name = "{name}"'] for name in "AB"
    ]
    user.menu("undo")
    user.menu("save")
    assert '# about C\n[[modules]]\nname = "C"' in opened.read_text()


def test_an_export_replaces_neither_the_opened_report_nor_a_chosen_log(user, tmp_path):
    report, log = tmp_path / "signed.pdf", tmp_path / "log.csv"
    write_report(example("ward"), report, part="card")
    log.write_text("time,temperature\n")
    user.will_choose_file(report)
    user.menu("open")
    user.settle()
    user.will_choose_file(log)
    dialogs.file_to_open(user.window, "", "")
    exporting = user.window.exporting
    for file, export in ((report, exporting.report), (log, exporting.packing_list)):
        before, told = file.read_bytes(), user.will_answer()
        user.will_choose_file(file)
        export()
        user.until(told.__len__)
        assert "is an input" in told[0] and file.read_bytes() == before
