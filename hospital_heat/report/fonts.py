"""The report's fonts, which matplotlib ships: DejaVu Sans for text, and STIX for equations."""

import unicodedata
from functools import cache
from pathlib import Path

REGULAR = "DejaVuSans"
BOLD = "DejaVuSans-Bold"
MATH = "STIXGeneral"
MATH_ITALIC = "STIXGeneralItalic"


def font_file(name: str) -> Path:
    import matplotlib

    return Path(matplotlib.get_data_path()) / "fonts" / "ttf" / f"{name}.ttf"


@cache
def _covered(*names: str) -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    first, *others = (FT2Font(str(font_file(name))).get_charmap() for name in names)
    return frozenset(first).intersection(*others)


def has_glyphs(font: str, text: str) -> bool:
    return text.isascii() or _covered(font).issuperset(map(ord, text))


def printable(text: str) -> str:
    """A character that the font lacks becomes its code, so that two names never look the same."""
    if text.isascii() and text.isprintable():
        return text
    covered = _covered(REGULAR, BOLD)
    return "".join(
        c
        if c == "\n" or (ord(c) in covered and c != "\r")
        else " "
        if c.isspace()
        else f"[U+{ord(c):04X}]"
        for c in unicodedata.normalize("NFC", text)
    )
