import math
from itertools import combinations

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from wards import hospital, ward

from hospital_heat import size
from hospital_heat.layout.walls import Box
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.report.figures import plans
from hospital_heat.report.figures.boxes import bounds, extent
from hospital_heat.report.figures.marks import Lettering, Pen, Shape
from hospital_heat.report.figures.sheet import drawn
from hospital_heat.report.lettering.shaping import width_of
from hospital_heat.sizing.locking import locked

PEN = Pen("#123456")
VALUES = st.floats(-1e6, 1e6).map(lambda value: round(value, 3))


def texts(sheet):
    return [mark for mark in sheet.marks if isinstance(mark, Lettering)]


def outlines(sheet):
    return [m.outlines for m in sheet.marks if isinstance(m, Shape) and m.pen == PEN][-1]


def ink(text):
    length, rise = text.size * width_of(text.text, text.font), 0.75 * text.size
    end = (text.x - rise, text.y + length) if text.upright else (text.x + length, text.y + rise)
    return Box.between((text.x, text.y), end)


def charted(points, logarithmic=False):
    def draw(sheet):
        chart = sheet.chart("Time", "Air")
        chart.y.logarithmic = logarithmic
        chart.plot(points, PEN, name="Ward")
        sheet.legend(chart.keys)

    return drawn(draw, 300, 200)


@pytest.mark.parametrize("logarithmic", [False, True])
def test_a_point_lies_by_the_figures_that_name_it(logarithmic):
    sheet = charted([(-4, 20), (2, 100), (7, 180)], logarithmic)
    x, y = outlines(sheet)[0][1]
    figures = {text.text: ink(text).middle for text in texts(sheet)}
    assert (figures["2"][0], figures["100"][1]) == pytest.approx((x, y), abs=0.5)


def test_a_line_has_a_gap_where_there_is_no_number():
    line = [(0, 1), (1, 2), (2, math.nan), (3, 1), (4, 2)]
    assert [len(part) for part in outlines(charted(line))] == [2, 2]


@given(st.lists(st.tuples(VALUES, VALUES), max_size=4), st.booleans())
@example([(-128252.684, 750484.445), (-128252.684, 1.1)], True)
def test_any_chart_stays_on_its_sheet_and_its_figures_apart(points, logarithmic):
    boxes = [ink(text) for text in texts(charted(points, logarithmic))]
    assert all(Box(0, 300, 0, 200).contains(box) for box in boxes)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def test_a_drawing_is_to_scale():
    square = [(0, 0), (3, 0), (3, 1), (0, 1)]
    sheet = drawn(lambda sheet: sheet.drawing().areas([square], None, PEN), 300, 200)
    width, height = extent(bounds(outlines(sheet)[0]))
    assert width == pytest.approx(3 * height) and 280 < width < 300


def test_no_label_lies_on_another_in_the_examples_plans():
    for module in (*ward().modules, *hospital().modules):
        for figure in (plans.module_plan, plans.elevations):
            labels = texts(drawn(lambda sheet, m=module, f=figure: f(sheet, m), 480, 230))
            pairs = combinations(labels, 2)
            assert not [(a.text, b.text) for a, b in pairs if ink(a).overlaps(ink(b))]


@pytest.mark.parametrize("figure", [plans.module_plan, plans.elevations])
def test_heaters_out_of_service_are_crossed_out(figure):
    data = put(data_of(locked(ward())), ("modules", 0, "out_of_service"), [2, 9])
    [module] = size(parse(data)).modules
    sheet = drawn(lambda sheet: figure(sheet, module), 480, 230)
    red = [m for m in sheet.marks if isinstance(m, Shape) and m.pen and not m.closed]
    strokes = sum(len(m.outlines) for m in red if m.pen.colour == sheet.palette.error)
    assert strokes == 2 * (2 + 1)  # with the legend's
    assert "Out of service" in [text.text for text in texts(sheet)]
