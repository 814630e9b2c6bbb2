"""The commands `operate` and `lock`."""

import json
import math

import pytest

from hospital_heat import load
from hospital_heat.cli import main
from hospital_heat.project.storage import example_text


@pytest.fixture
def ward(tmp_path):
    path = tmp_path / "ward.toml"
    path.write_text(example_text("ward"), "utf-8")
    return path


def run(capsys, *arguments, status=0):
    assert main([str(each) for each in arguments]) == status
    out, err = capsys.readouterr()
    return json.loads(out) if "--json" in arguments else out + err


def test_operate_gives_the_setting_rounded_up_and_every_failure(capsys, ward):
    data = run(capsys, "operate", ward, "--outdoor-c", "-5", "--json")
    assert 21 < data["return_c"] < data["supply_c"] < 67
    assert data["modules"][0]["air_c"] == pytest.approx(21, abs=0.05)
    whats = [failure["what"] for failure in data["failures"]]
    assert whats == ["source", "pump", "generator", "branch", "string"]
    assert data["failures"][1]["coldest_air_c"] < 12 < 60 * data["failures"][1]["hours_to_limit"]
    text = run(capsys, "operate", ward, "--outdoor-c", "-5")
    assert f"Set the supply to {math.ceil(data['supply_c'])} °C" in text
    text = run(capsys, "operate", ward, "--outdoor-c", "-5", "--units", "us")
    assert f"Set the supply to {math.ceil(1.8 * data['supply_c'] + 32)} °F" in text
    windy = run(capsys, "operate", ward, "--outdoor-c", "-5", "--wind-m-s", "12", "--json")
    assert windy["supply_c"] > data["supply_c"] + 1


def test_operate_says_when_it_is_too_cold_or_warm_enough(capsys, ward):
    assert "The supply must not exceed 67 °C" in run(
        capsys, "operate", ward, "--outdoor-c=-36", "--wind-m-s=10", status=1
    )
    assert "No heat is needed" in run(capsys, "operate", ward, "--outdoor-c", "30")


@pytest.mark.parametrize(
    "flags", [["--outdoor-c", "nan"], ["--outdoor-c", "-300"], ["--outdoor-c=0", "--wind-m-s=-1"]]
)
def test_operate_refuses_impossible_weather(capsys, ward, flags):
    with pytest.raises(SystemExit, match="2"):
        main(["operate", str(ward), *flags])
    assert "a number from" in capsys.readouterr().err


def test_lock_keeps_the_comments_and_the_answers(capsys, ward, tmp_path):
    built = tmp_path / "built.toml"
    data = run(capsys, "lock", ward, "-o", built, "--json")
    assert data == {"output": str(built)} | run(capsys, "size", built, "--json")
    assert load(built).locked
    assert "# smooth, until a cooling test shows more" in built.read_text("utf-8")
    before, after = (run(capsys, "operate", p, "--outdoor-c=-5", "--json") for p in (ward, built))
    assert after["supply_c"] == pytest.approx(before["supply_c"], abs=0.05)


def test_lock_takes_a_file_of_format_1(capsys, tmp_path):
    old, built = tmp_path / "old.toml", tmp_path / "built.toml"
    old.write_text(example_text("ward").replace("format = 3", "format = 1"), "utf-8")
    main(["size", str(old), "--json"])
    before = json.loads(capsys.readouterr().out)
    main(["lock", str(old), "-o", str(built), "--json"])
    after = json.loads(capsys.readouterr().out)
    assert after["loop"]["source_w"] == pytest.approx(before["loop"]["source_w"], rel=1e-3)


def test_lock_writes_a_design_that_fails_and_says_so(capsys, ward, tmp_path):
    ward.write_text(example_text("ward") + "count = 4\n", "utf-8")
    assert "Does not meet" in run(capsys, "lock", ward, "-o", tmp_path / "few.toml", status=1)
    assert load(tmp_path / "few.toml").locked


def test_a_lock_that_is_refused_leaves_the_older_file_whole(capsys, ward, tmp_path):
    older = tmp_path / "older.toml"
    older.write_text("kept")
    assert "the project itself" in run(capsys, "lock", ward, "-o", ward, status=2)
    assert ".toml" in run(capsys, "lock", ward, "-o", tmp_path / "report.pdf", status=2)
    ward.write_text(example_text("ward") + "count = 400\n", "utf-8")
    assert "no position" in run(capsys, "lock", ward, "-o", older, status=2)
    assert older.read_text() == "kept"
