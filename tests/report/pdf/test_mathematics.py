import io
import math
import random
import re

import pytest
from pypdf import PdfReader
from reportlab.platypus import SimpleDocTemplate

from hospital_heat.language import Locale, speaking
from hospital_heat.report.fonts import MATH, MATH_ITALIC
from hospital_heat.report.pdf.blocks import register_fonts
from hospital_heat.report.pdf.steps import Equation, Step


def equation(symbols, numbers="", width=300):
    register_fonts()
    return Equation(Step("", symbols, numbers, "7 W"), width)


def seen(made):
    return {run.text: run for line in made.lines for run in line.runs if run.squeeze}


def lines_of(made):
    return ["".join(run.text for run in line.runs).strip() for line in made.lines]


def test_symbols_lean_and_functions_labels_and_units_do_not():
    runs = seen(equation("Q_{out} = α · exp(Ra^{n})", "3 K"))
    assert {runs[name].font for name in ("Q", "α", "Ra", "n")} == {MATH_ITALIC}
    assert {runs[name].font for name in ("out", "exp", "3", "K")} == {MATH}
    assert runs["out"].y < runs["Q"].y < runs["n"].y
    assert runs["out"].size == runs["n"].size < runs["Q"].size


@pytest.mark.parametrize(
    ("written", "over", "level", "under"),
    [
        ("a · b·c/(d + e) · f", "bc", "af", "de"),
        ("a + b · c / d", "bc", "a", "d"),
        ("Σ a·b/c", "ab", "Σ", "c"),
        ("a/b/c", "a", "c", "b"),
        ("a/b·c", "a", "c", "b"),
    ],
)
def test_a_fraction_takes_what_belongs_to_it(written, over, level, under):
    runs = seen(equation(written))
    assert all(runs[name].y > 0 for name in over)
    assert all(runs[name].y == 0 for name in level)
    assert all(runs[name].y < 0 for name in under)


def test_a_root_is_drawn_over_all_that_it_holds():
    made = equation("√(a + b) + c")
    ((*_hook, (start, height), (end, _height)),), runs = made.lines[0].lines, seen(made)
    assert start < runs["a"].x < runs["b"].x < end < runs["c"].x
    assert height > 0.7 * runs["b"].size


def test_lines_break_between_terms():
    lines = lines_of(equation("Q", " + ".join(["1234 · 56.78 · 9^{4}"] * 12)))
    assert len(lines) > 2
    assert all(
        re.fullmatch(r"(Q = |\+ )(1234 · 56.78 · 9\^\(4\)( \+ )?)+( = 7 W)?", x) for x in lines
    )


def test_other_languages_get_a_decimal_comma():
    with speaking(Locale("fr", "si")):
        assert lines_of(equation("0.25 · a")) == ["0,25 · a = 7 W"]


def any_sum(chance, depth):
    if not depth:
        return f"{chance.uniform(1, 9):.3f}"
    left, right = (any_sum(chance, chance.randrange(depth)) for _side in "lr")
    shape = chance.choice(["{} + {}", "{} · {}", "{}·{}", "{}/{}", "({})/({})", "√({}) + {}"])
    return shape.format(left, right)


@pytest.mark.parametrize("seed", range(30))
def test_an_equation_fits_its_column_and_is_copied_with_its_value(seed):
    def value(written):
        return eval(
            " ".join(written.replace("·", "*").replace("√", "sqrt").split()), {"sqrt": math.sqrt}
        )

    chance, file = random.Random(seed), io.BytesIO()
    written = " + ".join(any_sum(chance, 6) for _term in range(4))
    made = equation("", written, width=200)
    assert max(line.width for line in made.lines) <= 200
    SimpleDocTemplate(file).build([made])
    copied = PdfReader(file).pages[0].extract_text().partition("=")[0]
    assert value(copied) == pytest.approx(value(written))


def test_a_sum_too_long_for_a_page_is_cut_short_and_keeps_its_result():
    lines = lines_of(equation("Q", " + ".join(["0.01234"] * 900)))
    assert len(lines) <= 12 and "+ …" in lines and lines[-1].endswith("= 7 W")
