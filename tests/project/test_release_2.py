"""Release 2.0.0 wrote formats/locked-2.0.0, with `lock`, `report` and `size --json`."""

import json
from pathlib import Path

import pytest

from hospital_heat import load, size
from hospital_heat.report.exports.design_json import as_json

WRITTEN = Path(__file__).parents[1] / "formats" / "locked-2.0.0"


def picked(table, keys):
    values = {key: table[key] for key in keys.split()}
    return {key: round(v, 6) if isinstance(v, float) else v for key, v in values.items()}


def group_hardware(group):
    places = [picked(at, "number surface x_m y_m tilt_deg turned") for at in group["positions"]]
    channel = group["channel"] and picked(group["channel"], "pitch_mm passes count aspect")
    return picked(group, "type count mount"), channel, places


def hardware(design):
    """What was packed and how it is set, without the results that newer physics may correct."""
    loop, modules = design["loop"], design["modules"]
    strings = [string for m in modules if m["branch"] for string in m["branch"]["strings"]]
    return {
        "heaters": [[group_hardware(group) for group in m["heaters"]] for m in modules],
        "strings": [picked(string, "heaters flow_kg_s") for string in strings],
        "hoses": [picked(hose, "role length_m bore_mm insulation_mm") for hose in loop["hoses"]],
        "loop": picked(loop, "joints pump_head_kpa fill_l fill_kpa relief_kpa"),
        "source": picked(loop["source"], "units spare_units spare_generators unit_heat_w"),
        "plant": [picked(plant, "name x_m y_m") for plant in design["plant"]],
    }


@pytest.mark.parametrize("name", ["locked.toml", "locked.pdf"])
def test_a_locked_design_of_release_2_opens_with_the_same_hardware(name):
    then = json.loads((WRITTEN / "locked.json").read_text("utf-8"))
    now = json.loads(json.dumps(as_json(size(load(WRITTEN / name)))))
    assert then["version"] == "2.0.0" and now["locked"]
    assert hardware(now) == hardware(then)
