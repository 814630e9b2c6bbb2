"""The report's font: the DejaVu Sans that matplotlib ships, with Latin, Cyrillic and Greek."""

import unicodedata
from functools import cache
from pathlib import Path

REGULAR = "DejaVuSans"
BOLD = "DejaVuSans-Bold"


def font_file(name: str) -> Path:
    import matplotlib

    return Path(matplotlib.get_data_path()) / "fonts" / "ttf" / f"{name}.ttf"


@cache
def _covered() -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    regular, bold = (FT2Font(str(font_file(name))).get_charmap() for name in (REGULAR, BOLD))
    return frozenset(regular) & frozenset(bold)


def printable(text: str) -> str:
    """A character that the font lacks becomes its code, so that two names never look the same."""
    if text.isascii() and text.isprintable():
        return text
    covered = _covered()
    return "".join(
        c
        if c == "\n" or (ord(c) in covered and c != "\r")
        else " "
        if c.isspace()
        else f"[U+{ord(c):04X}]"
        for c in unicodedata.normalize("NFC", text)
    )
