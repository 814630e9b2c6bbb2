"""Orders are checked against python-bidi, and letter forms against Unicode's own."""

import unicodedata
from itertools import pairwise

import pytest
from bidi import get_display
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import tent_data

from hospital_heat.project.model import parse
from hospital_heat.report.fonts import BOLD, REGULAR, harfbuzz_font
from hospital_heat.report.lettering.bidi import embedding_levels, visual_order
from hospital_heat.report.lettering.fitting import elided, wrapped
from hospital_heat.report.lettering.shaping import is_combining, shaped, width_of
from hospital_heat.report.lettering.users_text import (
    names_isolated,
    printable,
    shortened,
    unprintable_texts,
)


def seen(line):
    return "".join(glyph.text for glyph in shaped(line, REGULAR))


@settings(max_examples=400)
@given(st.text("abאבسع12٣٤ ,.:-+%°()[]", max_size=14), st.text("aאس1٣ ,()", max_size=7))
def test_the_order_is_that_of_an_independent_program(text, name):
    line = f"{text[:7]}\u2068{name}\u2069{text[7:]}x" if name else text + "x"
    ordered = visual_order(list(zip(embedding_levels(line), line, strict=True)))
    without_isolates = str.maketrans("", "", "\u2068\u2069")
    ours = "".join(character for _level, character in ordered)
    assert ours.translate(without_isolates) == get_display(line, base_dir="L").translate(
        without_isolates
    )


@pytest.mark.parametrize("font", [REGULAR, BOLD])
def test_arabic_letters_join(font):
    forms = ("HAH ISOLATED", "ALEF FINAL", "NOON MEDIAL", "JEEM INITIAL")
    glyphs = shaped("جناح", font)
    own = harfbuzz_font(glyphs[0].font).get_nominal_glyph
    joined = [own(ord(unicodedata.lookup(f"ARABIC LETTER {form} FORM"))) for form in forms]
    assert [glyph.number for glyph in glyphs][1:] == joined[1:]
    assert glyphs[0].text == "ح"


def test_a_devanagari_vowel_goes_before_its_consonant_and_a_conjunct_is_one_sign():
    [ka], [_vowel, consonant] = shaped("क", REGULAR), shaped("कि", REGULAR)
    assert consonant.number == ka.number
    assert [glyph.text for glyph in shaped("क्ष", REGULAR)] == ["क्ष"]


@pytest.mark.parametrize("text", ["جناح الجراحة", "חֲדַר ניתוח", "शल्य चिकित्सा कक्ष", "የቀዶ ጥገና ክፍል"])
def test_the_four_scripts_have_all_their_glyphs(text):
    assert printable(text) == text
    assert all(glyph.number for font in (REGULAR, BOLD) for glyph in shaped(text, font))


def test_a_name_keeps_its_own_order_and_leaves_the_number_after_it_alone():
    with names_isolated(parse(tent_data(module={"name": "אוהל ICU 2"}))):
        assert seen(printable("אוהל ICU 2: 14 panels")) == "ICU 2 להוא: 14 panels"
        assert seen(printable(shortened("אוהל ICU 2, on a wall", 14))) == "ICU 2 להוא, o…"
    assert seen(shortened("אוהל ICU 2", 7) + " 14") == "…I להוא 14"


def test_brackets_are_mirrored():
    assert shaped("א(ב)א", REGULAR)[1].number == shaped("(", REGULAR)[0].number


@given(st.text("ab ـسلام\u064eकि्ष\u0301ክ\u00a0", max_size=80), st.floats(4, 20))
def test_lines_fit_and_lose_nothing(text, room):
    text = printable(text)
    lines = wrapped(text, REGULAR, room)
    assert all(width_of(line, REGULAR) <= room for line in [*lines, elided(text, REGULAR, room)])
    assert "".join("".join(lines).split()) == "".join(text.split())
    if not any(a.isspace() and is_combining(b) for a, b in pairwise(text)):
        assert not any(is_combining(line[0]) for line in lines[1:] if line)


def test_each_text_that_cannot_be_printed_is_named_once():
    data = tent_data([{"name": "جناح\tक्ष"}], module={"name": "病房"}, group={"type": "\a"})
    heater, module = unprintable_texts(data | {"heaters": {"\a": {}}})
    assert heater.path == ("heaters", "\a") and "U+0007" in str(heater.message)
    assert module.path == ("modules", 0, "name") and "病 (U+75C5), 房 (U+623F)" in str(module)
