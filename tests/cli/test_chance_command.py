import argparse
import json

import pytest

from hospital_heat import size
from hospital_heat.cli import chance
from hospital_heat.project.storage import example, example_text
from hospital_heat.report.wording.chance import percent
from hospital_heat.studies.chance import risk


@pytest.fixture
def run(tmp_path, capsys):
    def run_(text, *options):
        (path := tmp_path / "project.toml").write_text(text, "utf-8")
        parser = argparse.ArgumentParser()
        chance.register(parser.add_subparsers())
        args = parser.parse_args(["risk", str(path), *options])
        return args.run(args), capsys.readouterr().out

    return run_


def test_the_json_is_what_python_gives(run):
    status, out = run(example_text("hospital"), "--json", "--samples", "300")
    data, found = json.loads(out), risk(size(example("hospital")), 300)
    assert (status, data["chance"], data["samples"]) == (0, found.chance, 300)
    assert [(m["chance"], m["air_c_10"]) for m in data["modules"]] == [
        (m.chance, m.air_c_10) for m in found.modules
    ]
    assert [(d["input"], d["share"]) for d in data["drivers"]] == list(found.drivers)


def test_the_text_says_why_a_design_that_holds_has_a_low_chance(run):
    status, out = run(example_text("ward").replace("[[modules]]\n", "[[modules]]\nmargin = 0.1\n"))
    assert status == 0
    for words in ("are assumed). The requirement is 90 %", "stays below", "module test"):
        assert words in out


def test_a_chance_is_never_rounded_up_or_called_certain():
    shown = [percent(each).replace("\u00a0", " ") for each in (0, 0.29, 0.8999, 1)]
    assert shown == ["under 1 %", "29 %", "89 %", "over 99 %"]
