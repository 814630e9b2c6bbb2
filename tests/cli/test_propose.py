import json

import ordinary_cases
import pytest

from hospital_heat.cli import main
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.storage import to_text


@pytest.fixture
def tent(tmp_path):
    def write(*ticks):
        data = ordinary_cases.tables("6x4", "single-skin", "ward", -5, file_format=3)
        data["proposals"] = {key: key in ticks for key in Freedoms.model_fields}
        (tmp_path / "tent.toml").write_text("# My tent\n" + to_text(data))
        return str(tmp_path / "tent.toml")

    return write


def test_the_json_gives_what_size_and_risk_give_for_the_proposal(tent, tmp_path, capsys):
    def run(*arguments):
        assert main([*arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    found = run("propose", tent("liner", "air_heaters"))
    assert found["present"]["verdict"] == "fails"
    assert [option["goal"] for option in found["options"]] == [
        "recommended", "lightest", "least-fuel", "quickest", "panels", "air-heaters",
    ]  # fmt: skip
    for option in found["options"][::4]:
        (file := tmp_path / "option.toml").write_text(option["project"])
        sized = run("size", str(file))
        for key in ("verdict", "filled_kg", "fuel_l_day", "packed_m3", "rig_h"):
            assert option[key] == sized[key]
        assert option["electric_w"] == sized["greatest_electric_w"]
        assert option["joints"] == sized["loop"]["joints"]
        assert option["chance"] == run("risk", str(file))["chance"]
        assert option["changes"][0].startswith("Walls and roof: ")


def test_one_proposal_is_written_with_the_comments_kept(tent, tmp_path, capsys):
    out = tmp_path / "quick.toml"
    assert main(["propose", tent("liner", "foil"), "--goal", "quickest", "-o", str(out)]) == 0
    text = capsys.readouterr().out
    assert "Present design" in text
    assert "Back the panels with foil." in text
    assert out.read_text().startswith("# My tent")
    assert main(["size", str(out)]) == 0


def test_with_no_proposal_it_says_why_and_writes_nothing(tent, tmp_path, capsys):
    out = tmp_path / "none.toml"
    assert main(["propose", tent(), "-o", str(out)]) == 1
    text = capsys.readouterr().out
    assert "the air reaches only" in text
    assert "These may not change: Liner, Floor" in text
    assert not out.exists()


def test_the_project_itself_is_never_overwritten(tent, capsys):
    assert main(["propose", tent(), "-o", tent()]) == 2
    assert "the project itself" in capsys.readouterr().err
