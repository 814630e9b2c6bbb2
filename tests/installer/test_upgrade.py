"""The files in formats/release-1.0.0 are as that release wrote them, by `upgrade_probe.leave`."""

import shutil
from pathlib import Path

import upgrade_probe

WRITTEN = Path(__file__).parents[1] / "formats" / "release-1.0.0"


def test_settings_autosave_and_catalogue_of_release_1_still_open(qtbot, tmp_path, monkeypatch):
    shutil.copytree(WRITTEN, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOSPITAL_HEAT_HOME", str(tmp_path / "home"))
    upgrade_probe.find()
    assert "outdoor_c = -27.5" in Path("ward.toml").read_text("utf-8")
