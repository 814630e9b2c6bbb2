from pathlib import Path

from driver import Driver

from hospital_heat.ui.state import settings
from hospital_heat.ui.widgets import dialogs


def test_settings_that_cannot_be_written_are_told_once_and_still_apply(user, tmp_path, monkeypatch):
    (tmp_path / "a file").touch()
    monkeypatch.setenv("HOSPITAL_HEAT_HOME", str(tmp_path / "a file" / "home"))
    seen = user.will_answer()
    user.menu("language-fr")
    assert len(seen) == 1 and "settings.ini" in seen[0]
    user.until(lambda: user.window.menuBar().actions()[0].text() == "&Fichier")
    monkeypatch.setattr(dialogs, "tell", lambda _parent, message: seen.append(message))
    user.menu("units-us")
    assert len(seen) == 1 and settings.window_locale().units == "us"


def test_an_earlier_window_does_not_tell_it_again(user, qtbot, monkeypatch):
    told, later = [], Driver(qtbot, monkeypatch)
    monkeypatch.setattr(dialogs, "tell", lambda parent, _message: told.append(parent))
    settings.alerts.unwritable.emit("settings.ini")
    assert told == [later.window]
    later.close()


def test_settings_that_are_written_are_not_mentioned(user, qtbot):
    with qtbot.assertNotEmitted(settings.alerts.unwritable):
        user.menu("theme-dark")
    assert "theme=dark" in Path(settings.store().fileName()).read_text()
