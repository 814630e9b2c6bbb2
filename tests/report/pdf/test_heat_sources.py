"""Each source in the calculation, on the card, in the manifest and on the loop's diagram."""

import math
import re

import pytest
from pytest import approx
from wards import example_data

from hospital_heat import size
from hospital_heat.project.editing import put
from hospital_heat.project.model import parse
from hospital_heat.report.pdf.chapters.air_steps import air_steps
from hospital_heat.report.pdf.chapters.plant_steps import plant_steps
from hospital_heat.report.wording.fuels import daily_fuels
from hospital_heat.report.wording.loop import FittingRow, diagram_rows
from hospital_heat.report.wording.manifest import power_and_fuel
from hospital_heat.report.wording.operating_card import emergencies, routines
from hospital_heat.studies.cache import Studies

SIGNS = {"·": "*", "−": "-", "²": "**2", "√": "sqrt", ";": ",", "^": "**", "{": "(", "}": ")"}
SHARED = {"hospital_kw": 3, "generator_heat": True}
CASES = {
    "wood": ({"kind": "wood", **SHARED}, "film", ["Diesel", "Wood"], 4),
    "diesel": (SHARED, 0.3, ["Fuel"], 2),
    "electric": ({"kind": "electric", "spare_kw": 30, **SHARED}, None, ["Fuel"], 1),
    "grid": ({"kind": "electric", "power": "grid", "spare": True}, None, ["From the grid"], 0),
}


@pytest.fixture(scope="module", params=CASES)
def case(request):
    source, recovery, fuels, fittings = CASES[request.param]
    data = put(example_data() | {"source": source}, ("modules", 0, "heat_recovery"), recovery)
    return size(parse(data)), fuels, fittings


def test_a_calculator_gives_each_steps_result(case):
    design = case[0]
    steps = [s for s in (*plant_steps(design), *air_steps(design, design.modules[0])) if s.numbers]
    assert len(steps) > 8
    for step in steps:
        worked = eval(step.numbers.translate(str.maketrans(SIGNS)), {"sqrt": math.sqrt})
        printed = float(re.match(r"-?[\d.]+", str(step.result))[0])
        rounded_up = 1 if step.source == "Rounded up" else 0
        assert worked == approx(printed, rel=0.01, abs=rounded_up), step.what


def test_each_fuel_keeps_its_own_figure(case):
    design, fuels, _ = case
    assert [name for name, _amount in daily_fuels(design)] == fuels
    needs = {need.name for need in power_and_fuel(design, Studies(design).over_time())}
    assert ("Wood a day" in needs) == ("Wood" in fuels)
    assert ("Grid electricity a day" in needs) == ("From the grid" in fuels)
    assert "Generator" not in needs


def test_diagram_and_card_show_what_the_source_needs(case):
    design, fuels, fittings = case
    rows = [row for row in diagram_rows(design) if isinstance(row, FittingRow)]
    assert sum(len(row.fittings) for row in rows) == fittings
    assert ("Wood fires" in [steps.title for steps in routines(design)]) == ("Wood" in fuels)
    urgent = emergencies(design, Studies(design).over_time().outage)
    asks_first = any("before you stop a generator" in line for s in urgent for line in s.lines)
    assert asks_first == (design.loop.source.power == "hospital")
