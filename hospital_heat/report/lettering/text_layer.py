"""Arabic, Hebrew and Devanagari as outlines, with an invisible text that copies as typed.

Their glyphs are not their characters: a ligature stands for several, and a dot for none. PDF
readers disagree on such glyphs, but all read a plain row of characters from left to right.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

import uharfbuzz

from ..fonts import harfbuzz_font
from .shaping import Glyph

_RIGHT_TO_LEFT = ("NotoSansArabic", "NotoSansHebrew")
_COMPLEX = (*_RIGHT_TO_LEFT, "NotoSansDevanagari")
_NO_WORD = "c" * 60
"""So many glyphs with no space are nothing to search for, and stay in their font."""
_PHRASE_SIGN = re.compile("[\ufdf0-\ufdfd]")
"""One character and one glyph, so it copies as it is. Its outline would swell the file."""


def _kind(glyph: Glyph) -> str:
    """c for a complex script, a for another letter or a digit, and a space for the rest."""
    if _PHRASE_SIGN.fullmatch(glyph.text):
        return "a"
    return "c" if glyph.font.startswith(_COMPLEX) else "a" if glyph.text.isalnum() else " "


def script_runs(glyphs: Sequence[Glyph]) -> Iterator[tuple[Sequence[Glyph], bool]]:
    """Each run, and whether it is of a complex script. Such a run holds its inner spaces."""
    kinds = "".join(map(_kind, glyphs))
    for run in re.finditer("c(?: *c)*|[^c]+", kinds):
        yield glyphs[run.start() : run.end()], run[0][0] == "c" and _NO_WORD not in run[0]


def visual_text(run: Sequence[Glyph]) -> str:
    """Its characters from the left, which a reader turns back into the typed order."""
    return "".join(
        glyph.text[::-1] if glyph.font.startswith(_RIGHT_TO_LEFT) else glyph.text for glyph in run
    )


@cache
def glyph_outline(font: str, number: int) -> str:
    """As a PDF path, in thousandths of an em."""
    face, pen = harfbuzz_font(font), uharfbuzz.DrawFuncs()
    scale, path, point = 1000 / face.face.upem, list[str](), [0.0, 0.0]

    def add(operator: str, *numbers: float) -> None:
        path.append(" ".join([*(f"{scale * number:.0f}" for number in numbers), operator]))
        point[:] = numbers[-2:]

    def quadratic(a: float, b: float, x: float, y: float, _data: object) -> None:
        from_x, from_y = point
        handles = from_x + 2 * a, from_y + 2 * b, x + 2 * a, y + 2 * b
        add("c", *(handle / 3 for handle in handles), x, y)

    pen.set_move_to_func(lambda x, y, _data: add("m", x, y))
    pen.set_line_to_func(lambda x, y, _data: add("l", x, y))
    pen.set_quadratic_to_func(quadratic)
    pen.set_close_path_func(lambda _data: path.append("h"))
    face.draw_glyph(number, pen, None)
    return " ".join(path)
