import errno
import os
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QMenu

from hospital_heat import load
from hospital_heat.project.storage import example_text

OUTDOOR = ("climate", "outdoor_c")


@pytest.fixture
def opened(user, tmp_path):
    file = tmp_path / "ward.toml"
    file.write_text(example_text("ward"), "utf-8")
    user.will_choose_file(file)
    user.menu("open")
    return file


def test_saving_keeps_comments_and_lists_the_file_as_recent(user, opened):
    user.type(("climate", "wind_m_s"), 9)
    assert user.window.isWindowModified()
    user.menu("save")
    assert not user.window.isWindowModified()
    assert opened.read_text("utf-8") == example_text("ward").replace("wind_m_s = 4", "wind_m_s = 9")
    recent = user.window.menuBar().findChild(QMenu, "recent")
    recent.parent().aboutToShow.emit()
    assert [action.text() for action in recent.actions()] == [str(opened)]


@pytest.mark.parametrize(
    ("answer", "in_window", "on_disk"),
    [("cancel", -30, -20.8), ("discard", -24, -20.8), ("save", -24, -30)],
)
def test_unsaved_work_is_asked_about(user, opened, answer, in_window, on_disk):
    user.type(OUTDOOR, -30)
    asked = user.will_answer(answer)
    user.menu("example-paper")
    assert "ward" in asked[0]
    assert user.session.value(OUTDOOR) == in_window
    assert load(opened).climate.outdoor_c == on_disk


def test_a_full_disk_leaves_the_old_file_and_the_work_and_says_why(user, opened, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    user.type(OUTDOOR, -30)
    monkeypatch.setattr(os, "fsync", full)
    told = user.will_answer()
    user.menu("save")
    assert "disk is full" in told[0]
    assert opened.read_text("utf-8") == example_text("ward")
    assert user.window.isWindowModified()


def test_a_bad_value_survives_saving_and_is_marked_on_opening(user, opened):
    user.type(OUTDOOR, "cold")
    user.menu("save")
    user.open()
    user.menu("open")
    assert user.settle() is None
    assert user.field(*OUTDOOR).editor.text() == "cold"
    told = user.will_answer()
    user.click("export")
    assert "Correct the input" in told[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("format = 9\n[[modules]]", "newer"),
        ("[[modules]]\nlenght_m = 3", "length_m"),
        ("modules = 3", "list of tables"),
        ("a = = 1", "Line 1"),
        ("", "required"),
    ],
)
def test_a_malformed_file_is_refused_and_the_open_project_stays(user, tmp_path, content, words):
    before, file = user.session.data, tmp_path / "bad.toml"
    file.write_text(content)
    user.will_choose_file(file)
    told = user.will_answer()
    user.menu("open")
    assert words in told[0]
    assert user.session.data is before


VICTIM = """
import os, sys, time
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit
from hospital_heat.ui.app import application
from hospital_heat.ui.shell.window import MainWindow

file, moment = Path(sys.argv[1]), sys.argv[2]
app, window = application(), MainWindow()
window.show()
window.file_actions.open(file)
editor = window.findChild(QLineEdit, "outdoor_c")
editor.selectAll()
QTest.keyClicks(editor, "-33")


def wait_to_be_killed():
    print("now", flush=True)
    time.sleep(600)


if moment == "saving":
    replace = Path.replace
    Path.replace = lambda draft, to: wait_to_be_killed() if to == file else replace(draft, to)
    window.file_actions.save()
timer = QTimer(interval=20)
timer.timeout.connect(lambda: window.file_actions.autosave.file.exists() and wait_to_be_killed())
timer.start()
app.exec()
"""


@pytest.mark.parametrize("moment", ["editing", "saving"])
def test_work_is_recovered_after_the_process_is_killed(user, tmp_path, moment):
    file = tmp_path / "ward.toml"
    file.write_text(example_text("ward"), "utf-8")
    with subprocess.Popen(
        [sys.executable, "-c", VICTIM, file, moment], stdout=subprocess.PIPE, text=True
    ) as victim:
        try:
            assert victim.stdout.readline() == "now\n"
            user.window.file_actions.offer_recovery()  # a running program keeps its work
            assert user.session.document.path is None
        finally:
            victim.kill()
    assert file.read_text("utf-8") == example_text("ward")

    asked = user.will_answer("recover")
    user.window.file_actions.offer_recovery()
    assert "ward" in asked[0]
    assert user.field(*OUTDOOR).editor.text() == "-33"
    assert user.window.isWindowModified()
    user.menu("save")
    assert load(file).climate.outdoor_c == -33
    assert not list(user.window.file_actions.autosave.file.parent.glob("*.json"))
