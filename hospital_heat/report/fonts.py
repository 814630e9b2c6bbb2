"""The bundled fonts: DejaVu Sans for text, Noto Sans for four more scripts, STIX for equations."""

import re
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

import uharfbuzz

REGULAR = "DejaVuSans"
BOLD = "DejaVuSans-Bold"
MATH = "STIXGeneral"
MATH_ITALIC = "STIXGeneralItalic"
_SCRIPT = re.compile(
    "(?P<Arabic>[\u0600-\u06ff\u0750-\u077f\u08a0-\u08ff\ufb50-\ufdfc\ufe70-\ufefc])"
    "|(?P<Hebrew>[\u0590-\u05ff\ufb1d-\ufb4f])"
    "|(?P<Devanagari>[\u0900-\u097f\ua8e0-\ua8ff])"
    "|(?P<Ethiopic>[\u1200-\u139f\u2d80-\u2ddf\uab00-\uab2f])"
)


def font_file(name: str) -> Path:
    return Path(str(resources.files("hospital_heat.resources"))) / "fonts" / f"{name}.ttf"


@cache
def harfbuzz_font(name: str) -> Any:
    # From bytes, since HarfBuzz cannot open every path on Windows.
    return uharfbuzz.Font(uharfbuzz.Face(font_file(name).read_bytes()))


def has_glyphs(font: str, text: str) -> bool:
    return text.isascii() or all(harfbuzz_font(font).get_nominal_glyph(ord(c)) for c in text)


@cache
def font_for(character: str, font: str) -> str:
    """The font of the character's script, as bold as `font`."""
    if found := _SCRIPT.match(character):
        own = f"NotoSans{found.lastgroup}-{'Bold' if font == BOLD else 'Regular'}"
        if has_glyphs(own, character):
            return own
    return font


@cache
def can_print(character: str) -> bool:
    return all(has_glyphs(font_for(character, font), character) for font in (REGULAR, BOLD))
