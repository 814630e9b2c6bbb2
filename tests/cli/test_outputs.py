"""No output replaces an input or a file of another kind, and no failed write passes in silence."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from hospital_heat import InputError, load, save, write_report
from hospital_heat.cli import main
from hospital_heat.project.storage import example, example_text

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs links, or Linux's devices")
COMMANDS = {"report": ".pdf", "export": ".xlsx", "lock": ".toml", "propose": ".toml"}
OTHERS = {
    "weather.epw": b"LOCATION,Kharkiv,,UKR\n",
    "other.toml": b"# Another\n[[modules]]\n",
    "signed.pdf": b"%PDF-1.4\n",
    "letter.txt": b"Dear all",
    "no-suffix": b"Dear all",
}


@pytest.fixture
def ward(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ward.toml").write_text(example_text("ward"), "utf-8")
    return "ward.toml"


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("way", ["name", *(pytest.param(w, marks=posix) for w in ("soft", "hard"))])
def test_the_project_is_not_replaced_under_any_name(ward, command, way, capsys):
    output = Path(f"out{COMMANDS[command]}")
    if way == "name":
        output = Path("..", Path.cwd().name, ward)
    else:
        (output.symlink_to if way == "soft" else output.hardlink_to)(ward)
    assert main([command, ward, "-o", str(output)]) == 2
    assert "the project itself" in capsys.readouterr().err
    assert output.read_text("utf-8") == example_text("ward")


@pytest.mark.parametrize("linked", [False, pytest.param(True, marks=posix)])
@pytest.mark.parametrize(
    ("command", "name"),
    [(c, name) for c, kind in COMMANDS.items() for name in OTHERS if not name.endswith(kind)],
)
def test_a_file_of_another_kind_is_not_replaced(ward, command, name, linked, capsys):
    Path(name).write_bytes(OTHERS[name])
    output = f"link{COMMANDS[command]}" if linked else name
    if linked:
        Path(output).symlink_to(name)
    assert main([command, ward, "-o", output]) == 2
    assert "name" in capsys.readouterr().err
    assert Path(name).read_bytes() == OTHERS[name]


def test_a_files_content_counts_for_more_than_its_name(ward):
    Path("misnamed.pdf").write_text(example_text("ward"), "utf-16")
    with pytest.raises(InputError, match="not of the type"):
        write_report(example("ward"), "misnamed.pdf")
    Path("download").write_bytes(OTHERS["signed.pdf"])
    with pytest.raises(InputError, match="not of the type"):
        save(example("ward"), "download")


def test_the_weather_is_not_replaced_whatever_its_name(ward, capsys):
    Path("w.pdf").write_bytes(b"time,temperature\n")
    assert main(["report", ward, "--weather", "w.pdf", "-o", "./w.pdf"]) == 2
    assert "is an input" in capsys.readouterr().err


@pytest.mark.parametrize(("name", "content"), [("tmp1", b""), ("old.toml", b"damaged")])
def test_an_empty_file_and_an_earlier_output_are_replaced(ward, name, content):
    Path(name).write_bytes(content)
    for project in (example("paper"), example("ward")):
        save(project, name)
        assert load(name) == project


def test_a_spreadsheet_with_no_room_for_its_draft_is_refused(ward, monkeypatch, capsys):
    def full(*_args, **_options):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr(tempfile, "_mkstemp_inner", full)
    assert main(["export", ward, "-o", "list.xlsx"]) == 2
    assert "the disk is full" in capsys.readouterr().err


@posix
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("example ward >/dev/full", "the disk is full"),
        ("--help >/dev/full", "the disk is full"),
        ("example >&-", "cannot be written"),
        ("example --json", "has stopped"),
        ("example >/dev/full 2>&1", ""),
    ],
)
def test_a_failed_write_to_standard_output_ends_with_status_2(line, words):
    reading, writing = os.pipe()
    os.close(reading)
    command = ["sh", "-c", f'"$0" -m hospital_heat {line}', sys.executable]
    ended = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert ended.returncode == 2
    assert words in ended.stderr and ended.stderr.count("\n") == bool(words)
