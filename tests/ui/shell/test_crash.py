import json
import os
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from hospital_heat.ui.shell.crash import MOST_DIALOGS, CrashHandler, log_file
from hospital_heat.ui.shell.window import MainWindow
from hospital_heat.version import VERSION

pytestmark = pytest.mark.qt_no_exception_capture


@pytest.fixture
def dialogs(qapp):
    """The text and details of each dialog, which is closed as soon as it shows."""
    seen, timer = [], QTimer(interval=5)

    def close():
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            seen.append(f"{box.text()}\n{box.detailedText()}")
            box.defaultButton().click()

    timer.timeout.connect(close)
    timer.start()
    yield seen
    timer.stop()


@pytest.fixture
def handler(qapp, monkeypatch):
    for module, name in ((sys, "excepthook"), (sys, "unraisablehook"), (threading, "excepthook")):
        monkeypatch.setattr(module, name, getattr(module, name))
    handler = CrashHandler()
    handler.install()
    window = handler.window = MainWindow()
    window.session.edit([(("name",), "Шпиталь")])
    yield handler
    window.session.close()
    window.file_actions.autosave.close()
    window.deleteLater()


def fail(*_):
    raise RuntimeError("зламано")


@pytest.mark.parametrize(
    "provoke",
    [
        lambda window: QTimer.singleShot(0, fail),
        lambda window: threading.Thread(target=fail).start(),
        lambda window: window.session.jobs.start("long", "key", fail, print),
    ],
    ids=["slot", "thread", "job"],
)
def test_an_error_is_logged_and_shown_and_the_project_is_kept(handler, dialogs, qtbot, provoke):
    provoke(handler.window)
    qtbot.waitUntil(lambda: len(dialogs) == 1)
    assert str(log_file()) in dialogs[0]
    for expected in (VERSION, "in fail", "RuntimeError: зламано"):
        assert expected in log_file().read_text("utf-8")
    assert handler.window.session.data["name"] == "Шпиталь"
    assert (
        json.loads(handler.window.file_actions.autosave.file.read_bytes())["data"]["name"]
        == "Шпиталь"
    )


def test_an_error_that_repeats_is_shown_and_logged_once(handler, dialogs, qtbot):
    for _ in range(20):
        QTimer.singleShot(0, fail)
        qtbot.wait(2)
    qtbot.waitUntil(lambda: len(dialogs) == 1)
    assert log_file().read_text("utf-8").count("Traceback") == 1


def test_many_different_errors_are_all_logged_but_the_dialogs_stop(handler, dialogs, qapp):
    for number in range(8):
        handler.report(type(f"Fault{number}", (Exception,), {})())
        qapp.processEvents()
    assert len(dialogs) == MOST_DIALOGS
    assert log_file().read_text("utf-8").count("Fault") == 8


def test_the_user_is_told_even_if_the_log_and_the_autosave_fail(handler, dialogs, qtbot):
    log_file().mkdir()
    handler.window.file_actions.autosave.flush = fail
    handler.report(KeyError("first"))
    qtbot.waitUntil(lambda: len(dialogs) == 1)
    assert "cannot be written" in dialogs[0]
    assert "KeyError: 'first'" in dialogs[0]


def test_a_long_log_is_set_aside(handler, dialogs, qtbot):
    log_file().write_bytes(bytes(1_100_000))
    handler.report(KeyError())
    qtbot.waitUntil(lambda: len(dialogs) == 1)
    assert log_file().stat().st_size < 1000
    assert log_file().with_name("errors.old.log").stat().st_size == 1_100_000


def test_a_program_that_cannot_start_says_so(tmp_path):
    script = """
import sys
from PySide6.QtCore import QTimer
from hospital_heat.ui.app import application, main
sys.modules["hospital_heat.ui.shell.window"] = None
app, timer = application(), QTimer(interval=5)
timer.timeout.connect(lambda: (b := app.activeModalWidget()) and (print(b.text()), b.close()))
timer.start()
sys.exit(main([]))
"""
    environment = os.environ | {"PYTHONUTF8": "1"}
    ended = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, env=environment, timeout=120
    )
    assert (ended.returncode, b"cannot start" in ended.stdout) == (1, True)
    assert "ModuleNotFoundError" in log_file().read_text("utf-8")
