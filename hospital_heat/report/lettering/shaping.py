"""From characters to placed glyphs. All lengths are in ems."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

import uharfbuzz

from ..fonts import font_for, harfbuzz_font
from .bidi import embedding_levels, visual_order

# All but Latin, Greek, Cyrillic and signs, whose glyphs just follow one another.
_NEEDS_SHAPING = re.compile(
    "[^\0-\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u200a\u2010-\u2027\u202f-\u205f"
    "\u2070-\u20cf\u2100-\u2bff]"
)
_AS_UNSHAPED = {"kern": False, "liga": False}
_CACHE_SIZE = 4096


class Glyph(NamedTuple):
    font: str
    number: int
    text: str
    """What a reader of the PDF copies."""
    advance: float
    x_offset: float
    y_offset: float


def needs_shaping(text: str) -> bool:
    return not text.isascii() and _NEEDS_SHAPING.search(text) is not None


def is_combining(character: str) -> bool:
    """Whether it belongs to the character before it."""
    return unicodedata.category(character)[0] == "M" or character in "\u200c\u200d"


def _by_font(text: str, font: str) -> Iterator[tuple[str, str]]:
    run, current = "", font
    for character in text:
        own = current if character in "\u200c\u200d" else font_for(character, font)
        if run and own != current:
            yield current, run
            run = ""
        run, current = run + character, own
    if run:
        yield current, run


def _shaped_in(font: str, text: str, right_to_left: bool) -> Iterator[Glyph]:
    buffer, face = uharfbuzz.Buffer(), harfbuzz_font(font)
    buffer.add_codepoints([ord(character) for character in text])
    buffer.cluster_level = uharfbuzz.BufferClusterLevel.MONOTONE_CHARACTERS
    buffer.flags = uharfbuzz.BufferFlags.REMOVE_DEFAULT_IGNORABLES
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.guess_segment_properties()
    uharfbuzz.shape(face, buffer, None if font.startswith("Noto") else _AS_UNSHAPED)
    starts, em = sorted({info.cluster for info in buffer.glyph_infos}), face.face.upem
    ends = [*starts[1:], len(text)]
    clusters = {start: text[start:end] for start, end in zip(starts, ends, strict=False)}
    for info, place in zip(buffer.glyph_infos, buffer.glyph_positions or (), strict=True):
        copied = re.sub("[\u200e\u200f\u2066-\u2069]", "", clusters.pop(info.cluster, ""))
        lengths = place.x_advance / em, place.x_offset / em, place.y_offset / em
        yield Glyph(font, info.codepoint, copied, *lengths)


@lru_cache(_CACHE_SIZE)
def shaped_run(text: str, font: str, right_to_left: bool = False) -> tuple[Glyph, ...]:
    """Text of one direction, from its left end."""
    runs = list(_by_font(text, font))[:: -1 if right_to_left else 1]
    return tuple(glyph for own, run in runs for glyph in _shaped_in(own, run, right_to_left))


@lru_cache(_CACHE_SIZE)
def shaped(line: str, font: str) -> tuple[Glyph, ...]:
    """A line of any directions, from its left end."""
    if not needs_shaping(line):
        return shaped_run(line, font)
    by_level = groupby(zip(embedding_levels(line), line, strict=True), key=lambda pair: pair[0])
    runs = [(level, "".join(character for _level, character in run)) for level, run in by_level]
    return tuple(
        glyph
        for level, run in visual_order(runs)
        for glyph in shaped_run(run, font, bool(level % 2))
    )


class _Advances(dict[str, float]):
    def __init__(self, font: str) -> None:
        self.font = harfbuzz_font(font)

    def __missing__(self, character: str) -> float:
        glyph = self.font.get_nominal_glyph(ord(character)) or 0
        self[character] = self.font.get_glyph_h_advance(glyph) / self.font.face.upem
        return self[character]


_advances = cache(_Advances)


@lru_cache(4 * _CACHE_SIZE)
def width_of(line: str, font: str) -> float:
    if needs_shaping(line):
        return sum(glyph.advance for glyph in shaped(line, font))
    return sum(map(_advances(font).__getitem__, line))
