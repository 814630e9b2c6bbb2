from projects import tent

from hospital_heat.report.figures.comfort import comfort_under_plan
from hospital_heat.report.figures.marks import Lettering, Shape
from hospital_heat.report.figures.sheet import drawn
from hospital_heat.report.wording.beds import beds_sentence
from hospital_heat.sizing.comfort import bed_temperatures

BY_A_HEATER_AND_AWAY = [
    {"kind": "bed", "name": "Near", "x_m": 3.5, "y_m": 0.7, "length_m": 2, "width_m": 0.8},
    {"kind": "bed", "name": "Far", "x_m": 3.5, "y_m": 4.3, "length_m": 2, "width_m": 0.8},
]


def uneven():
    place = [{"surface": "right", "x_m": 3.5, "y_m": 0.8}]
    return tent(module={"keep_clear": BY_A_HEATER_AND_AWAY}, group={"positions": place}).modules[0]


def test_the_coldest_and_the_warmest_bed_are_named():
    sentence = beds_sentence(uneven())
    assert sentence.startswith("Far is the coldest")
    assert "Near is the warmest" in sentence
    assert not beds_sentence(tent().modules[0])


def test_every_bed_and_every_contour_is_labelled():
    module = uneven()
    marks = drawn(lambda sheet: comfort_under_plan(sheet.drawing(), module), 290, 220).marks
    labels = [mark.text for mark in marks if isinstance(mark, Lettering)]
    lines = [mark for mark in marks if isinstance(mark, Shape) and not mark.closed]
    assert len(labels) == len(lines) + 2 > 2
    for each, label in zip(bed_temperatures(module), labels[-2:], strict=True):
        number, figure = label.rstrip("°").split(": ")
        assert (int(number), float(figure)) == (each.bed.number, round(each.operative_c, 1))
