import io
import math

import ezdxf
import pytest
from pytest import approx

from hospital_heat.problems import InputError
from hospital_heat.readers.ambiguity import Ambiguity
from hospital_heat.readers.outlines.outline import OutlineOptions, parse_outline

# A lens of two arcs of radius 12.5, 20 wide and 10 thick.
ANGLE = math.asin(0.8)
LENS = (2 * 12.5**2 * (ANGLE - 0.48), 4 * 12.5 * ANGLE)


def drawing(*draws, units=4, form="asc"):
    document = ezdxf.new(units=units)
    for draw in draws:
        draw(document.modelspace())
    document.write(stream := io.StringIO() if form == "asc" else io.BytesIO(), form)
    return stream.getvalue().encode() if form == "asc" else stream.getvalue()


def two_arcs(space):
    half = math.degrees(ANGLE)
    space.add_arc((0, -7.5), 12.5, 90 - half, 90 + half)
    space.add_line((50, 50), (60, 50))
    space.add_text("cast 1")
    space.add_arc((0, 7.5), 12.5, 270 - half, 270 + half)


def bulged(space):
    space.add_lwpolyline([(-10, 0, 0.5), (10, 0, 0.5)], "xyb", close=True)


def in_a_block(space):
    bulged(space.doc.blocks.new("cast"))
    space.add_blockref("cast", (300, 200), {"rotation": 30})


def measures(content, **options):
    outline = parse_outline(content, OutlineOptions(**options))
    return outline.area_mm2, outline.perimeter_mm


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("draw", [two_arcs, bulged, in_a_block])
def test_drawn_lens(draw, form):
    assert measures(drawing(draw, form=form)) == approx(LENS, rel=1e-3)


def test_loose_lines_in_any_order_and_inches():
    sides = [((0, 0), (4, 0)), ((0, 0), (0, 3)), ((0, 3), (4, 0))]
    content = drawing(lambda space: [space.add_line(*side) for side in sides], units=1)
    assert measures(content) == approx((6 * 25.4**2, 12 * 25.4))


@pytest.mark.parametrize(
    "text",
    [
        "x_mm,y_mm\n0,0\n4,0\n0,3\n",
        "№;X, см;Y, см\n1;0;0\n2;0,4;0\n3;0;0,3\n4;0;0\n",
        "Cast 1, in mm\n\ny\tx\tz\n0\t0\t0\n0\t4\t0\n3\t0\t0\n",
    ],
)
def test_table_of_points(text):
    assert measures(text.encode()) == approx((6, 12))


@pytest.mark.parametrize(
    ("content", "option", "answer"),
    [
        (drawing(bulged, units=0), "length_unit", "mm"),
        (drawing(bulged, units=6), "length_unit", "mm"),
        (drawing(bulged, lambda space: space.add_circle((0, 0), 40)), "shape", "2"),
    ],
    ids=["no unit", "20 metres", "two shapes"],
)
def test_questions(content, option, answer):
    with pytest.raises(Ambiguity) as question:
        measures(content)
    assert question.value.option == option and answer in question.value.candidates
    assert measures(content, **{option: answer}) == approx(LENS, rel=1e-3)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"0,0\n4,0\n0,3\n", "In what unit"),
        (b"x mm,y in\n0,0\n4,0\n0,3\n", "In what unit"),
        (b"x mm,y mm\n0,0\n4,4\n4,0\n0,4\n", "crosses itself after point 1"),
        (b"x mm,y mm\n0,0\n1,1\n2,2\n", "no area"),
        (b"x mm,y mm\n0,0\n1,1\n", "three or more"),
        (b"x mm,y mm\n0,0\n4,0\n4,?\n0,3\n", r'Line 4 has "\?"'),
        (b"x mm,y mm\n?,0\n4,0\n4,4\n0,3\n", r'Line 2 has "\?"'),
        (b"x mm,y mm\n" + b"1,2\n" * 5001, "5000 points"),
        (drawing(lambda space: space.add_arc((0, 0), 5, 0, 180)), "no closed outline"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, words):
    with pytest.raises(InputError) as error:
        measures(content)
    error.match(words)


@pytest.mark.parametrize("z_scale", [0, 1])
def test_blocks_scaled_mirrored_and_turned(z_scale):
    def draw(space):
        inner = space.doc.blocks.new("inner", base_point=(3, 1))
        inner.add_arc((0, 0), 5, 0, 180)
        outer = space.doc.blocks.new("outer")
        outer.add_blockref("inner", (3, 1))
        outer.add_blockref("inner", (-3, -1), {"rotation": 180})
        space.add_blockref("outer", (9, 9), {"xscale": -2, "rotation": 30})

    content = drawing(draw).replace(b" 41\n-2.0\n", b" 41\n-2.0\n 43\n%d\n" % z_scale)
    assert measures(content)[0] == approx(math.pi * 10 * 5, rel=1e-3)
