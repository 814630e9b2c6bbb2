"""A paragraph in any script and direction. reportlab's own can order neither without rlbidi."""

import copy
import re
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from itertools import groupby
from typing import NamedTuple

from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable

from ..fonts import BOLD
from ..lettering.bidi import END_ISOLATE, ISOLATE, embedding_levels, has_right_to_left, visual_order
from ..lettering.fitting import line_spans
from ..lettering.shaping import Glyph, needs_shaping, shaped, shaped_run, width_of
from .operators import OperatorFlowable, TextWriter, rgb

_TAG = re.compile(r"<(/?)(b|font|sub|super|br)\b([^>]*)>")
_ALIGNED = {TA_CENTER: 0.5, TA_RIGHT: 1.0}


class _Face(NamedTuple):
    font: str
    size: float
    colour: str
    rise: float = 0.0


class _Line(NamedTuple):
    runs: tuple[tuple[_Face, str | tuple[Glyph, ...]], ...]
    """From the left."""
    width: float
    right_to_left: bool = False


def _within(tag: str, attributes: str, face: _Face) -> _Face:
    given = dict(re.findall(r'(\w+)="([^"]*)"', attributes))
    return _Face(
        BOLD if tag == "b" else given.get("name", face.font),
        float(given.get("size", face.size)),
        given.get("color", face.colour),
        float(given.get("rise", face.rise)) * (-1 if tag == "sub" else 1),
    )


def _parsed(xml: str, face: _Face) -> list[list[tuple[_Face, str]]]:
    """The pieces between one line break and the next."""
    parts, faces = _TAG.split(xml), [face]
    blocks: list[list[tuple[_Face, str]]] = [[]]
    for at in range(0, len(parts), 4):
        if parts[at]:
            blocks[-1].append((faces[-1], unescape(parts[at])))
        if at + 1 < len(parts):
            closing, tag, attributes = parts[at + 1 : at + 4]
            if tag == "br":
                blocks.append([])
            elif closing:
                faces.pop()
            else:
                faces.append(_within(tag, attributes, faces[-1]))
    return blocks


def _mixed_line(text: str, faces: list[_Face], depths: list[int], right_to_left: bool) -> _Line:
    grouped = groupby(zip(depths, faces, text, strict=True), key=lambda each: each[:2])
    runs = [(depth, (face, "".join(each[2] for each in run))) for (depth, face), run in grouped]
    shaped = tuple(
        (face, shaped_run(run, face.font, bool(depth % 2)))
        for depth, (face, run) in visual_order(runs)
    )
    width = sum(face.size * glyph.advance for face, glyphs in shaped for glyph in glyphs)
    return _Line(shaped, width, right_to_left)


def _broken(pieces: list[tuple[_Face, str]], room: float) -> Iterator[_Line]:
    text, bounds = "", []
    for face, piece in pieces:
        bounds.append((face, len(text), len(text := text + piece)))

    def runs(start: int, end: int) -> list[tuple[_Face, str]]:
        return [
            (f, text[max(a, start) : min(b, end)]) for f, a, b in bounds if a < end and b > start
        ]

    def measure(start: int, end: int) -> float:
        if len(bounds) == 1:
            return face.size * width_of(text[start:end], face.font)
        return sum(own.size * width_of(run, own.font) for own, run in runs(start, end))

    fits = measure(0, len(text)) <= room
    spans = [(0, len(text))] if fits else list(line_spans(text, room, measure))
    if not has_right_to_left(text):
        yield from (_Line(tuple(runs(start, end)), measure(start, end)) for start, end in spans)
        return
    depths, faces = embedding_levels(text), [own for own, piece in pieces for _character in piece]
    outside = "".join(c for c, depth in zip(text, depths, strict=True) if not depth)
    is_one_name = "".join(outside.split()) == ISOLATE + END_ISOLATE and 1 in depths[:3]
    for start, end in spans:
        yield _mixed_line(
            text[start:end], faces[start:end], depths[start:end], is_one_name and not fits
        )


@lru_cache(4096)
def _lines(xml: str, face: _Face, room: float) -> tuple[_Line, ...]:
    return (
        tuple(line for block in _parsed(xml, face) for line in _broken(block, room)) if xml else ()
    )


@lru_cache(64)
def _face_of(style: ParagraphStyle) -> _Face:
    return _Face(style.fontName, style.fontSize, "#" + style.textColor.hexval()[2:])


class Paragraph(OperatorFlowable):
    """Its markup has the tags b, br, sub, super, and font with a name, size or color."""

    def __init__(self, xml: str, style: ParagraphStyle, bulletText: str | None = None) -> None:
        super().__init__()
        self.text, self.style, self.bullet = xml, style, bulletText
        self.lines: tuple[_Line, ...] = ()
        self.shown = slice(None)
        """The lines that are this page's."""

    def wrap(self, width: float, _height: float) -> tuple[float, float]:
        room = width - self.style.leftIndent
        self.lines = _lines(self.text, _face_of(self.style), room)[self.shown]
        self.width, self.height = width, len(self.lines) * self.style.leading
        return self.width, self.height

    def split(self, width: float, height: float) -> list[Flowable]:
        self.wrap(width, height)
        if (fitting := int(height / self.style.leading)) >= len(self.lines):
            return [self]
        if fitting < 2:
            return []
        start, rest = self.shown.start or 0, Paragraph(self.text, self.style)
        rest.shown = slice(start + fitting, self.shown.stop)
        first = self.first_part()
        first.shown = slice(start, start + fitting)
        return [first, rest]

    def first_part(self) -> "Paragraph":
        return copy.copy(self)

    def operators(self, writer: TextWriter, left: float, top: float) -> str:
        """After `wrap`."""
        style, y = self.style, top - self.style.fontSize
        found, colour, rise = ["BT"], "", 0.0
        outlines = []
        if self.bullet:
            bullet = (
                self.bullet,
                style.bulletFontName,
                style.bulletFontSize,
                _face_of(style).colour,
            )
            found.insert(0, writer.at(left, y, *bullet))
        for line in self.lines:
            share = 1.0 if line.right_to_left else _ALIGNED.get(style.alignment, 0.0)  # type: ignore[arg-type]
            x = left + style.leftIndent + share * (self.width - style.leftIndent - line.width)
            found.append(f"1 0 0 1 {x:.2f} {y:.2f} Tm")
            for face, run in line.runs:
                if colour != (colour := face.colour):
                    found.append(f"{rgb(colour)} rg")
                if rise != (rise := face.rise):
                    found.append(f"{rise} Ts")
                if isinstance(run, str) and not needs_shaping(run):
                    found.append(writer.text(run, face.font, face.size))
                    x += face.size * width_of(run, face.font)
                    continue
                glyphs = shaped(run, face.font) if isinstance(run, str) else run
                shown, outline = writer.placed(glyphs, face.size, x, y + rise)
                found.append(shown)
                outlines.append(f"{rgb(colour)} rg {outline}")
                x += face.size * sum(glyph.advance for glyph in glyphs)
            y -= style.leading
        return " ".join([*found, "0 Ts ET" if rise else "ET", *outlines])
