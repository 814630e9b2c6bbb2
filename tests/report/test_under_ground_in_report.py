"""What the crew and the operator are told of a shelter under ground."""

import math

from structures import BASEMENT, GYM, TENT, TUBE, design_in

from hospital_heat.report.pdf.chapters.earth_steps import earth_steps
from hospital_heat.report.wording.crew import module_steps
from hospital_heat.report.wording.operating_card import emergencies
from hospital_heat.studies.outage import outage


def told(module):
    design = design_in(module | {"occupants": 6})
    steps = dict(module_steps(design, design.modules[0]))
    return steps.keys() | {each.title for each in emergencies(design, outage(design))}


def test_the_fan_and_the_liner_have_steps_only_where_there_are_such():
    special = {"Air underground", "A fan under ground stops", "Liner"}
    assert told(TUBE | {"liner": "liner"}) >= special
    assert told(GYM | {"liner": "liner"}) & special == {"Liner"}
    assert not told(TENT) & special


def test_the_printed_numbers_give_the_earths_resistance():
    names = {"π": math.pi, "ln": math.log, "arcosh": math.acosh}
    bunker = BASEMENT | {"setting": "buried", "depth_m": None, "cover_m": 6}
    checked = set()
    for module in (TUBE, BASEMENT, bunker, GYM):
        design = design_in(module)
        for step in earth_steps(design, design.modules[0]):
            if step.symbols.startswith("R_{e}"):
                sum_ = step.numbers.replace("·", "*").replace("−", "-")
                assert math.isclose(eval(sum_, names), step.result.value, rel_tol=2e-3)
                checked.add(step.symbols)
    assert len(checked) == 5
