"""The files in formats/release-* are as each release wrote them, by `upgrade_probe.leave`."""

import shutil
from pathlib import Path

import pytest

import upgrade_probe

FORMATS = Path(__file__).parents[1] / "formats"


@pytest.mark.parametrize("release", ["1.0.0", "2.0.0"])
def test_settings_autosave_and_catalogue_still_open(qtbot, tmp_path, monkeypatch, release):
    shutil.copytree(FORMATS / f"release-{release}", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOSPITAL_HEAT_HOME", str(tmp_path / "home"))
    upgrade_probe.find()
    saved = Path("ward.toml").read_text("utf-8")
    assert "outdoor_c = -27.5" in saved
    assert ('piping = "manifold"' in saved) == (release == "1.0.0")  # the default of format 1
