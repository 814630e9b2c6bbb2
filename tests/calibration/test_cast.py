import io

import ezdxf
import numpy as np
import pytest
from pytest import approx
from rigs import lens, outcome_of

from hospital_heat.calibration.readings import stored_outline
from hospital_heat.readers.outlines.outline import parse_outline

POINTS, AREA, PERIMETER = lens(5, 3)


def table_of(points):
    turned = points @ np.array([[0.8, 0.6], [-0.6, 0.8]]) + (120, 45)
    rows = (f"{x:.4f};{y:.4f}".replace(".", ",") for x, y in turned)
    return "\n".join(["x, mm;y, mm", *rows]).encode()


def drawing():
    document = ezdxf.new(units=ezdxf.units.CM)
    document.modelspace().add_lwpolyline([(2, 1, 0.6), (2, 2, 0.6)], "xyb", close=True)
    document.write(stream := io.StringIO())
    return stream.getvalue().encode()


def cast_from(content):
    kept = stored_outline(parse_outline(content).points_mm)
    return {"kind": "cast"} | {key: value for key, value in kept.items() if value}


def test_area_and_perimeter_give_the_lens():
    outcome = outcome_of({"kind": "cast", "area_mm2": AREA, "perimeter_mm": PERIMETER})
    channel = outcome.result.channel
    assert (channel.half_width, channel.half_thickness) == approx((5, 3))
    assert channel.pitch == approx(PERIMETER / 2) and outcome.doubts == ()


@pytest.mark.parametrize(
    "content",
    [table_of(POINTS), table_of(lens(5, 3, 3000)[0]), drawing()],
    ids=["csv", "long", "dxf"],
)
def test_an_outline_gives_it_however_it_lies(content):
    outcome = outcome_of(cast_from(content))
    channel, outline = outcome.result.channel, outcome.result.outline
    assert (channel.pitch, channel.aspect) == approx((PERIMETER / 2, 0.6), rel=0.005)
    assert (*outline.min(axis=0), *outline.max(axis=0)) == approx((-5, -3, 5, 3), abs=0.03)
    assert outcome.doubts == ()


def test_a_shaky_trace_is_doubted():
    shaky = POINTS * (1 + 0.06 * (-1) ** np.arange(len(POINTS)))[:, None]
    assert "far from a lens" in str(outcome_of(cast_from(table_of(shaky))).doubts[0])


def test_a_wrong_scale_is_doubted():
    (doubt,) = outcome_of(cast_from(table_of(2 * POINTS))).doubts
    assert "Check the cast's scale" in str(doubt)


def test_typed_values_win_and_that_is_said():
    outcome = outcome_of(cast_from(table_of(POINTS)) | {"area_mm2": 40, "perimeter_mm": 24})
    assert outcome.result.channel.pitch == approx(12) and "entered area" in str(outcome.notes[0])


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "or import its outline"),
        ({"area_mm2": 40}, "Cast's perimeter"),
        ({"area_mm2": 50, "perimeter_mm": 24}, "even a circle encloses only 45.8"),
        ({"outline_x_mm": [0, 9, 0, 7], "outline_y_mm": [0, 5, 5, 0]}, "one closed loop"),
        ({"outline_x_mm": [0, 9, 0], "outline_y_mm": [0, 5]}, "same length"),
    ],
)
def test_refusals(values, words):
    assert words in str(outcome_of({"kind": "cast"} | values).refusal)
