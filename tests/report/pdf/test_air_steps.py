"""A colleague with a calculator gets each step's result from its numbers."""

import math
import re
from itertools import islice

import pytest
from air_projects import BESIDE_PANELS, air_tent
from pytest import approx

from hospital_heat.report.pdf.chapters.air_steps import air_steps, shared_wall_steps
from hospital_heat.report.pdf.chapters.loop_steps import branch_steps, hose_heat_steps, loop_steps
from hospital_heat.report.pdf.chapters.panel_steps import air_heater_steps, panel_steps
from hospital_heat.report.pdf.chapters.plant_steps import plant_steps
from hospital_heat.report.pdf.chapters.room_steps import count_steps, film_steps, room_steps

SIGNS = {"·": "*", "−": "-", "²": "**2", "√": "sqrt", ";": ",", "^": "**", "{": "(", "}": ")"}
WARD = {"use": "ward", "beds": 4, "openings": [{"kind": "door"}, {"kind": "door", "wall": "back"}]}
HERE, NEXT = {"x_m": 0, "y_m": 0}, {"x_m": 7, "y_m": 0}
CASES = {
    "beside panels": (WARD | BESIDE_PANELS | HERE, NEXT),
    "alone, by an airlock": (WARD | HERE, NEXT | {"heaters": []}),
    "a high room": (BESIDE_PANELS | {"eave_m": 3, "ridge_m": 4.4},),
    "typed air": (BESIDE_PANELS | {"air_changes_per_h": 2, "measured_loss_factor": 1.1},),
}


def worked(step):
    text = step.numbers.translate(str.maketrans(SIGNS))
    return eval(text, {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log})


def printed(step):
    return float(re.match(r"-?[\d.]+", str(step.result))[0])


@pytest.fixture(scope="module", params=CASES)
def design(request):
    return air_tent(*CASES[request.param], blower={"duct_loss": None}, climate={"altitude_m": 1500})


def test_the_numbers_give_the_results(design):
    module = design.modules[0]
    steps = [*air_steps(design, module), *shared_wall_steps(design, module), *plant_steps(design)]
    steps += air_heater_steps(design, module.heaters[-1])
    steps += film_steps(module)
    steps += [step for step in room_steps(design, module) if "roof" in step.what]
    if film := module.heaters[0].film:
        own = panel_steps(module, film, module.heaters[0])
        steps += [step for step in own if "ε_{r}" in step.symbols]
    if module.branch:
        steps += islice(loop_steps(design), 3)
        steps += [*hose_heat_steps(module.branch), *branch_steps(design, module.branch)]
    for step in (step for step in steps if step.numbers):
        assert worked(step) == approx(printed(step), rel=0.005), step


def test_heaters_and_hoses_give_what_the_room_loses(design):
    module = design.modules[0]
    lost = next(step for step in room_steps(design, module) if "the room needs" in step.what)
    assert worked(next(count_steps(module))) == approx(worked(lost), rel=0.002)
