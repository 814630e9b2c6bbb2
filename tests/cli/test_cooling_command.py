import argparse
import json
import math

import pytest
from pytest import approx

from hospital_heat.cli import cooling
from hospital_heat.problems import InputError


def main(arguments):
    parser = argparse.ArgumentParser()
    cooling.register(parser.add_subparsers())
    args = parser.parse_args(arguments)
    return args.run(args)


@pytest.fixture
def log(tmp_path):
    rows = [
        f"{i};{18 + 50 * math.exp(-0.03 * i):.2f};{18 + 40 * math.exp(-0.06 * i):.2f}\n"
        for i in range(60)
    ]
    (path := tmp_path / "log.csv").write_text("Time;Left;Right\n" + "".join(rows))
    return ["cooling", str(path), "--ambient-c", "18"]


def test_each_question_names_its_flag(log):
    with pytest.raises(InputError, match="--time-unit min"):
        main(log)
    with pytest.raises(InputError, match=r'(?s)log\.csv.*--column "Right"'):
        main([*log, "--time-unit", "min"])


def test_json(log, capsys):
    assert main([*log, "--time-unit", "min", "--column", "right", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["samples"], result["rate_per_s"]) == approx((60, 1e-3), rel=1e-3)


def test_summary_of_a_given_stretch(log, capsys):
    assert main([*log, "--time-unit=min", "--column=1", "--start-s=600", "--end-s=1800"]) == 0
    text = capsys.readouterr().out.replace("\u00a0", " ")
    assert '"Left": 0.0005 ±' in text and "600 s to 1800 s" in text and "°C is assumed" in text
