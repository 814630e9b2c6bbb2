"""The built wheel does the main job, away from the checkout."""

import os
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from machine import ROOT, files_in
from project_wheel import build_wheel


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build_wheel(tmp_path_factory.mktemp("wheel"))


def test_the_wheel_holds_every_file_of_the_program(wheel):
    wanted = {
        "/".join(["hospital_heat", *below, *file.parts])
        for below in ([], ["ui"], ["resources"], ["docs"])
        for file in files_in(ROOT.joinpath(*below or ["hospital_heat"]))
        if "__pycache__" not in file.parts
    }
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == wanted


def test_selftest_passes_from_the_installed_wheel(wheel, tmp_path):
    target, report = tmp_path / "installed", tmp_path / "мій звіт.pdf"
    install = ["install", "--no-index", "--no-deps", "--no-compile", "--target", target, wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    # -S leaves out the editable install's hook, so the checkout cannot fill a gap in the wheel.
    search_path = os.pathsep.join([str(target), sysconfig.get_path("purelib")])
    command = target / "bin" / ("hospital-heat.exe" if os.name == "nt" else "hospital-heat")
    ended = subprocess.run(
        [sys.executable, "-S", command, "selftest", "-o", report],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": search_path},
        capture_output=True,
        encoding="utf-8",
    )
    assert ended.returncode == 0, ended.stdout + ended.stderr
    assert "Main window: passed" in ended.stdout
    assert report.read_bytes().startswith(b"%PDF")
