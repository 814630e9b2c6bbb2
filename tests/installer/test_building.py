"""What can be checked without building. installer/smoke.py proves the builds themselves."""

import hashlib
import re
import sys

import pytest

import build
import inputs
import libraries
import machine
import windows
from proof import contents, expect_contents


@pytest.mark.parametrize("group", ["windows", "linux", "tools"])
def test_the_installers_take_the_versions_that_the_tests_ran_on(group):
    pins = inputs.PINS / f"{group}.txt"
    assert inputs.requirements(pins) == inputs.wanted(group), "run: python installer/build.py pins"
    sums = re.findall(r"--hash=sha256:[0-9a-f]{64}$", pins.read_text(), re.MULTILINE)
    assert len(sums) == len(inputs.wanted(group)) > 0


def test_the_installers_keep_every_qt_module_that_the_window_uses():
    source = "".join(file.read_text("utf-8") for file in (machine.ROOT / "ui").rglob("*.py"))
    assert set(re.findall(r"PySide6\.(Qt\w+)", source)) == set(libraries.QT_MODULES)


def test_the_manifest_lists_a_folder_after_all_that_is_in_it(tmp_path):
    for name in ("a/b/тест.py", "a/c.py", "top.exe"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    lines = windows.manifest(tmp_path).decode("utf-16-le").split("\r\n")
    assert lines == ["a\\b\\тест.py", "a\\c.py", "top.exe", "a\\b\\", "a\\", ""]


def test_a_library_that_windows_lacks_is_found(tmp_path, monkeypatch):
    needs = {"solver.pyd": ["KERNEL32.dll", "python311.dll", "MSVCP140.dll"]}
    monkeypatch.setattr(libraries, "linked_to", lambda binary: needs.get(binary.name, []))
    for name in ("python311.dll", "solver/solver.pyd", "PySide6/msvcp140.dll"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert windows.missing_libraries(tmp_path) == ["solver.pyd needs msvcp140.dll"]
    (tmp_path / "msvcp140.dll").touch()
    assert windows.missing_libraries(tmp_path) == []


def test_sums_are_written_and_an_installer_over_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(build, "DIST", tmp_path)
    for name in ("SETUP", "DEB", "PORTABLE"):
        monkeypatch.setattr(build, name, tmp_path / name)
    build.DEB.write_bytes(b"package")
    build.publish([build.DEB])
    assert (
        tmp_path / "SHA256SUMS"
    ).read_text() == f"{hashlib.sha256(b'package').hexdigest()}  DEB\n"
    with build.SETUP.open("wb") as file:
        file.truncate(120_000_001)
    with pytest.raises(SystemExit, match="SETUP is larger than the limit of 120 MB"):
        build.publish([build.SETUP])


@pytest.mark.parametrize(
    "harm",
    [
        lambda folder: (folder / "project.toml").unlink(),
        lambda folder: (folder / "project.toml").write_text("changed"),
        lambda folder: (folder / "stale.py").touch(),
        lambda folder: (folder / "stale").mkdir(),
    ],
)
def test_the_smoke_tests_notice_what_is_lost_changed_or_left(tmp_path, harm):
    (tmp_path / "project.toml").write_text("mine")
    before = contents(tmp_path)
    expect_contents("the same", tmp_path, before)
    harm(tmp_path)
    with pytest.raises(SystemExit, match="FAILED: the same"):
        expect_contents("the same", tmp_path, before)


def test_a_command_that_fails_ends_the_script_with_its_output():
    with pytest.raises(SystemExit, match=r"(?s)^42.*ended with 3, not 0"):
        machine.run(sys.executable, "-c", "print(6 * 7); exit(3)")
