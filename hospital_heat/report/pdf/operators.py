"""Text and figures as the operators of a PDF page.

reportlab's canvas formats each number slowly, and shapes a word in one font only, with glyphs that
copy as private characters. Its subsetting and embedding of fonts are used as they are.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from ..figures.marks import Lettering, Mark, Shape
from ..fonts import font_file, harfbuzz_font
from ..lettering.shaping import Glyph, needs_shaping, shaped
from ..lettering.text_layer import glyph_outline, script_runs, visual_text

_FIRST_PRIVATE = 0xF0000


class _Font(TTFont):
    """A shaped glyph is embedded under a private character, and copies as its own text."""

    def __init__(self, name: str) -> None:
        super().__init__(name, str(font_file(name)))
        self.private: dict[tuple[int, str], str] = {}
        self.codes = count(_FIRST_PRIVATE)

    def character_of(self, glyph: Glyph) -> tuple[str, float]:
        """With its own width, in thousandths of an em."""
        face: Any = self.face
        if (key := (glyph.number, glyph.text)) not in self.private:
            code, font = next(self.codes), harfbuzz_font(glyph.font)
            face.charToGlyph[code] = glyph.number
            face.charWidths[code] = 1000 * font.get_glyph_h_advance(glyph.number) / font.face.upem
            self.private[key] = chr(code)
        return self.private[key], face.charWidths[ord(self.private[key])]

    def addObjects(self, doc: Any) -> None:
        before = set(doc.idToObject)
        super().addObjects(doc)
        texts = {ord(character): text for (_number, text), character in self.private.items()}
        for name in doc.idToObject.keys() - before:
            if name.startswith("toUnicodeCMap"):
                doc.idToObject[name].content = re.sub(
                    "<([0-9A-F]{5})>",
                    lambda code: f"<{texts[int(code[1], 16)].encode('utf-16-be').hex()}>",
                    doc.idToObject[name].content,
                )


@cache
def embedded(name: str) -> _Font:
    pdfmetrics.registerFont(font := _Font(name))
    return font


@cache
def rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(colour[1:]))


class TextWriter:
    """Gives the operators that show a text where the cursor is, between BT and ET."""

    def __init__(self, page: Canvas) -> None:
        self.document = page._doc  # type: ignore[attr-defined]
        self.typed: dict[tuple[str, str, float], str] = {}

    def _subsets(self, text: str, font: str, size: float) -> list[tuple[str, str]]:
        own = embedded(font)
        return [
            (f"{own.getSubsetInternalName(subset, self.document)} {size:.2f} Tf", codes.hex())
            for subset, codes in own.splitString(text, self.document)
        ]

    def text(self, line: str, font: str, size: float) -> str:
        if (typed := self.typed.get((line, font, size))) is None:
            if needs_shaping(line):
                return self.glyphs(shaped(line, font), size)
            subsets = self._subsets(line, font, size)
            typed = " ".join(f"{choice} <{codes}> Tj" for choice, codes in subsets)
            self.typed[line, font, size] = typed
        return typed

    def glyphs(self, glyphs: Iterable[Glyph], size: float) -> str:
        operators, chosen, rise = [], "", 0.0
        for glyph in glyphs:
            character, width = embedded(glyph.font).character_of(glyph)
            [(choice, code)] = self._subsets(character, glyph.font, size)
            if chosen != (chosen := choice):
                operators.append(choice)
            if rise != (rise := glyph.y_offset):
                operators.append(f"{rise * size:.2f} Ts")
            before, after = -1000 * glyph.x_offset, width + 1000 * (glyph.x_offset - glyph.advance)
            moves = (f"{move:.1f}" if abs(move) > 0.05 else "" for move in (before, after))
            operators.append("[{1} <{0}> {2}] TJ".format(code, *moves))
        return " ".join(operators + ["0 Ts"] * bool(rise))

    def _invisible(self, run: Sequence[Glyph], size: float) -> str:
        """The run's characters, spread evenly over its width."""
        font, text = run[0].font, visual_text(run)
        own, blank = embedded(font), Glyph(font, 0, "", 0.0, 0.0, 0.0)
        coded = [own.character_of(blank._replace(text=character)) for character in text]
        if not coded:
            return ""
        stretch = 1000 * sum(glyph.advance for glyph in run) / sum(width for _code, width in coded)
        subsets = self._subsets("".join(code for code, _width in coded), font, size)
        shown = " ".join(f"{choice} <{codes}> Tj" for choice, codes in subsets)
        return f"3 Tr {100 * stretch:.3f} Tz {shown} 100 Tz 0 Tr"

    def placed(self, glyphs: Sequence[Glyph], size: float, x: float, y: float) -> tuple[str, str]:
        """With the cursor at x, y: the text's operators, and the outlines that go after ET."""
        text, outlines = [], []
        for run, is_complex in script_runs(glyphs):
            text.append(self._invisible(run, size) if is_complex else self.glyphs(run, size))
            for glyph in run:
                if is_complex and (path := glyph_outline(glyph.font, glyph.number)):
                    origin = f"{x + size * glyph.x_offset:.2f} {y + size * glyph.y_offset:.2f}"
                    scale = f"{size / 1000:.5f}"
                    outlines.append(f"q {scale} 0 0 {scale} {origin} cm {path} f Q")
                x += size * glyph.advance
        return " ".join(text), " ".join(outlines)

    def at(self, x: float, y: float, line: str, font: str, size: float, colour: str) -> str:
        """A whole text object, from the left end of its baseline."""
        start = f"BT {rgb(colour)} rg 1 0 0 1 {x:.2f} {y:.2f} Tm"
        if not needs_shaping(line):
            return f"{start} {self.text(line, font, size)} ET"
        text, outlines = self.placed(shaped(line, font), size, x, y)
        return f"{start} {text} ET {outlines}"


_writers: WeakKeyDictionary[Canvas, TextWriter] = WeakKeyDictionary()


def text_writer(page: Canvas) -> TextWriter:
    if page not in _writers:
        _writers[page] = TextWriter(page)
    return _writers[page]


def write(page: Canvas, operators: Iterable[str]) -> None:
    page.addLiteral("q\n" + "\n".join(operators) + "\nQ")


class OperatorFlowable(Flowable):
    """It gives its own operators, so that a table can write many at once."""

    def operators(self, writer: TextWriter, left: float, top: float) -> str:
        raise NotImplementedError

    def draw(self) -> None:
        write(self.canv, [self.operators(text_writer(self.canv), 0, self.height)])


def rule(left: float, right: float, y: float, width: float, colour: str) -> str:
    return f"{rgb(colour)} RG {width} w {left:.2f} {y:.2f} m {right:.2f} {y:.2f} l S"


def _shape(shape: Shape) -> str:
    operators, pen = ["q"], shape.pen
    if box := shape.clip:
        size = f"{box.right - box.left:.2f} {box.top - box.bottom:.2f}"
        operators.append(f"{box.left:.2f} {box.bottom:.2f} {size} re W n")
    if shape.fill:
        operators.append(f"{rgb(shape.fill)} rg")
    if pen:
        dashes = " ".join(f"{dash * pen.width:.2f}" for dash in pen.dashes)
        operators.append(f"{rgb(pen.colour)} RG {pen.width} w 1 j [{dashes}] 0 d")
    for outline in shape.outlines:
        first, *others = (f"{x:.2f} {y:.2f}" for x, y in outline)
        operators.append(f"{first} m {' l '.join([*others, ''])}{'h' * shape.closed}")
    operators.append(("B" if pen else "f") if shape.fill else "S" if pen else "n")
    return " ".join(operators) + " Q"


def _lettering(writer: TextWriter, it: Lettering) -> str:
    place = f"{'0 1 -1 0' if it.upright else '1 0 0 1'} {it.x:.2f} {it.y:.2f} cm"
    return f"q {place} {writer.at(0, 0, it.text, it.font, it.size, it.colour)} Q"


def paint_figure(page: Canvas, marks: Iterable[Mark]) -> None:
    writer = text_writer(page)
    for mark in marks:
        if isinstance(mark, Lettering):
            page.addLiteral(_lettering(writer, mark))
        elif mark.opacity < 1:
            page.saveState()
            page.setFillAlpha(mark.opacity)
            page.addLiteral(_shape(mark))
            page.restoreState()
        else:
            page.addLiteral(_shape(mark))
