import json
import math
import subprocess
import sys

import pytest
from projects import tent_data
from pytest import approx

from hospital_heat.cli import main
from hospital_heat.project.examples import EXAMPLES
from hospital_heat.project.storage import to_text

NAN, INF = float("nan"), float("inf")


@pytest.fixture
def run(capsys):
    def run_(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return status, out, err.replace("\u00a0", " ")

    return run_


@pytest.fixture
def file(tmp_path):
    def write(content):
        path = tmp_path / "ward.toml"
        path.write_text(content if isinstance(content, str) else to_text(content), "utf-8")
        return path

    return write


def test_the_json_holds_the_promised_keys(run, file):
    status, out, _ = run("size", file(tent_data()), "--json")
    result = json.loads(out)
    module = result["modules"][0]
    group = module["heaters"][0]
    for table, keys in (
        (module, "name volume_m3 load_w hand_load_w heaters_needed heater_count"),
        (module, "mean_radiant_c reached_air_c"),
        (group, "count output_w drawn_w radiant_share surface_c alpha_free_w_m2k alpha_slit_w_m2k"),
        (group["channel"], "pitch_mm passes hydraulic_diameter_mm speed_m_s reynolds"),
        (group["channel"], "friction_pa pressure_loss_pa fill_l"),
        (result["loop"], "source_w hose_loss_w flow_kg_s pump_head_kpa fill_l freezing_c"),
        (result["findings"][0], "code level message"),
    ):
        assert set(keys.split()) <= table.keys()
    assert status == 0 and len(group["positions"]) == module["heater_count"]
    in_us_units = json.loads(run("size", file(tent_data()), "--json", "--units", "us")[1])
    assert in_us_units["modules"] == result["modules"]
    assert "°F" in in_us_units["findings"][0]["message"]
    assert f"{module['panel_count']} panels" in run("size", file(tent_data()))[1]


def test_an_error_gives_status_1_and_still_the_result(run, file):
    status, out, _ = run("size", file(tent_data(group={"count": 3})), "--json")
    assert status == 1 and json.loads(out)["modules"][0]["reached_air_c"] < 18


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (tent_data(module={"length_m": -7}), ["modules[0].length_m", "-7", "from 1 to 200 m"]),
        (tent_data(module={"width_m": "5 m"}), ["width_m", '"5 m"', "a number from"]),
        (tent_data(climate={"outdoor_c": NAN}), ["climate.outdoor_c", "nan", "-90 to 50"]),
        (tent_data(climate={"wind_m_s": INF}), ["climate.wind_m_s", "inf", "0 to 60"]),
        (tent_data(module={"ridge_m": 1.5}), ["ridge_m", "1.5 m", "eave, 1.9 m"]),
        (tent_data(coolant={"return_c": 75}), ["coolant.return_c", "75 °C", "65 °C"]),
        (tent_data(module={"lenght_m": 7}), ["lenght_m", "Did you mean length_m?"]),
        (tent_data(module={"Length_M": 7}), ["Length_M", "Did you mean length_m?"]),
        (tent_data() | {"CLIMATE": {}}, ["CLIMATE", "Did you mean climate?"]),
        (tent_data(group={"type": "stove"}), ["heaters[0].type", '"stove"', "one of panel"]),
        (tent_data(coolant={"fluid": "oil"}), ["coolant.fluid", '"oil"', "water"]),
        (tent_data(source={"efficiency": 1.2}), ["source.efficiency", "1.2", "0.1 to 1"]),
        (tent_data() | {"format": 4, "new": 1}, ["format 4", "newer", "up to 3"]),
        ({"modules": [{}] * 501}, ["501", "at most 500"]),
        ("[modules]\nlength_m = 7", ["modules", "a list of tables"]),
        ("[[modules]]\nlength_m = 7,5", ["Line 2", "7,5", "decimal point"]),
        ("[[modules]]\npeople = 0x" + "f" * 900, ["people", "0 to 1000"]),
        ("", ["modules", "required"]),
        ("#" * 5_000_001, ["5 MB"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_bad_input_names_file_field_value_and_what_is_allowed(run, file, content, words):
    path = file(content)
    status, out, err = run("size", path)
    assert (status, out) == (2, "")
    for word in (str(path), *words):
        assert word in err


def test_a_missing_file_and_a_folder(run, tmp_path):
    assert run("size", tmp_path / "none.toml")[0] == run("size", tmp_path)[0] == 2


def test_the_letter_case_of_a_choice_changes_nothing(run, file):
    shouted = tent_data(
        coolant={"fluid": "Propylene Glycol"},
        module={"shape": "GABLE"},
        group={"mount": " Wall", "type": "Panel"},
    )
    assert run("size", file(shouted), "--json") == run("size", file(tent_data()), "--json")


def test_as_a_process_bad_input_leaves_no_traceback(file):
    command = [sys.executable, "-m", "hospital_heat", "size", file(tent_data(module={"x": 1}))]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1


def test_sizing_loads_no_heavy_library(file):
    script = (
        "import sys; from hospital_heat.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, "size", file(tent_data())]
    loaded = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    heavy = {"PySide6", "matplotlib", "reportlab", "openpyxl", "ezdxf", "CoolProp"}
    assert "pydantic" in loaded.split() and not heavy & set(loaded.split())


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_is_listed_and_can_be_sized_as_printed(run, file, name):
    assert name in run("example")[1]
    assert run("size", file(run("example", name)[1]))[0] == (1 if name == "paper" else 0)


def test_channel(run):
    status, out, _ = run("channel", "--area-mm2", 139.7798, "--perimeter-mm", "46,36476", "--json")
    lengths = [
        json.loads(out)[f"{k}_mm"] for k in ("half_width", "half_thickness", "hydraulic_diameter")
    ]
    assert status == 0 and lengths == approx([10, 5, 4 * 139.7798 / 46.36476], rel=1e-5)
    circle = run("channel", "--area-mm2", 25 * math.pi, "--perimeter-mm", 10 * math.pi)
    assert "Channel aspect: 1" in circle[1]


def coolant(fluid="propylene-glycol", share=0.45, celsius=0):
    flags = [
        "--fluid",
        fluid,
        "--temperature-c",
        celsius,
        "--speed-m-s",
        0.927,
        "--diameter-mm",
        21,
    ]
    return ["coolant", *flags, *(() if share is None else ("--mass-fraction", share))]


def test_coolant_is_near_the_papers_figures_with_the_librarys_properties(run):
    glycol = json.loads(run(*coolant(), "--json")[1])["alpha_w_m2k"]
    # The library's glycol conducts 7 % less than the paper's and is 20 % thinner.
    assert (glycol["mikheev"], glycol["surface_forces"]) == approx((291.9, 267.7), rel=0.08)
    water = json.loads(run(*coolant("Water", None), "--json")[1])
    assert (water["reynolds"], water["alpha_w_m2k"]["surface_forces"]) == approx(
        (10885, 3410), rel=0.01
    )
    assert "Bilonoga" in run(*coolant())[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (
            ["channel", "--area-mm2", 100, "--perimeter-mm", 20],
            "even a circle encloses only 31.831",
        ),
        (["channel", "--area-mm2", "nan", "--perimeter-mm", 20], "a number from"),
        (["channel", "--area-mm2", "1,200", "--perimeter-mm", 200], "Type 1200 or 1.200"),
        (coolant(celsius=-30), "freezing point, -25.8 °C"),
        (coolant(share=45), "from 0 to 0.6"),
        (coolant(share=None), "--mass-fraction"),
        (coolant("water", 0.3), "0 for water"),
        (coolant("oil"), "one of propylene-glycol"),
    ],
)
def test_the_calculators_refuse_bad_input(run, arguments, words):
    status, _, err = run(*arguments)
    assert status == 2 and words in err
