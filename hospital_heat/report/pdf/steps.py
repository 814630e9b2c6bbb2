"""A calculation set out to be checked by hand: what, the equation with its numbers, its source."""

import re
from collections.abc import Iterable
from typing import NamedTuple, SupportsFloat

from ... import units as u
from ...language import current_locale
from ..colours import PRINT
from ..fonts import BOLD, MATH, MATH_ITALIC, has_glyphs
from ..lettering.users_text import printable
from .blocks import STYLES, Markup, joined, safe, table, text
from .math_boxes import letters, painted
from .mathematics import Piece, break_lines, is_symbol, parse_equation
from .operators import OperatorFlowable, TextWriter, rgb
from .ruled_table import PADDING, RuledTable

DIGITS = 4
_SHARES = (18, 59, 23)
_SIZE, _INDENT, _LEADING = 9.2, 12.0, 3.0
_BETWEEN_WORDS = 1
_MOST_LINES = 12


class Step(NamedTuple):
    what: str
    symbols: str
    """Written as in "T_{air}^{4}"."""
    numbers: str
    result: object
    source: object = ""


def n(value: SupportsFloat) -> str:
    """A number to put into an equation."""
    written = u.number(value, DIGITS)
    return f"({written})" if written.startswith("-") else written


def _localised(written: str) -> str:
    if current_locale().language == "en":
        return written
    return re.sub(r"(?<=\d)\.(?=\d)", ",", written)


def formula(written: str) -> Markup:
    """For a column's head, such as "t_{i}, °C". What follows the comma is a unit."""

    def styled(found: re.Match[str]) -> str:
        if script := found["lower"] or found["upper"]:
            tag, rise = ("sub", 2) if found["lower"] else ("super", 3)
            return f'<{tag} rise="{rise}" size="6.5">{safe(script)}</{tag}>'
        word = safe(found[0])
        return f'<font name="{MATH_ITALIC}">{word}</font>' if is_symbol(word) else word

    symbols, comma, unit = _localised(written).partition(", ")
    xml = re.sub(r"_\{(?P<lower>[^}]+)\}|\^\{(?P<upper>[^}]+)\}|[A-Za-z]+|.", styled, symbols)
    if not has_glyphs(MATH_ITALIC, symbols):
        return joined(Markup(re.sub("</?font[^>]*>", "", xml)), comma + unit, between="")
    return Markup(f'<font name="{MATH}" size="{_SIZE}">{xml}</font>{safe(comma + unit)}')


class Equation(OperatorFlowable):
    """Symbols = numbers = result. A line ends before an equals sign, or else between terms."""

    def __init__(self, step: Step, width: float) -> None:
        super().__init__()
        widest, pieces = width - 2 * _INDENT, list[Piece]()
        equals = parse_equation(" = ", _SIZE, widest)
        for written, italic in ((step.symbols, True), (step.numbers, False)):
            if written:
                pieces += [
                    *parse_equation(_localised(printable(written)), _SIZE, widest, italic),
                    *equals,
                ]
        result = re.sub(r"(?<![\w.,])-(?=\d)", "−", printable(str(step.result)))
        for at, word in enumerate(re.findall(r"\s*[^ ]+", result)):
            box = letters(word, STYLES["cell"].fontSize, BOLD)
            pieces.append(Piece(box, _BETWEEN_WORDS) if at else Piece(box))
        self.lines = break_lines(pieces, width, _INDENT)
        if len(self.lines) > _MOST_LINES:  # a sum over hundreds of strings
            self.lines[_MOST_LINES - 3 : -2] = [letters("     + …", _SIZE)]
        self.width = width
        self.height = sum(line.above + line.below + _LEADING for line in self.lines) - _LEADING

    def operators(self, writer: TextWriter, left: float, top: float) -> str:
        found = [f"{rgb(PRINT.text)} rg {rgb(PRINT.text)} RG"]
        for line in self.lines:
            found.append(painted(line, writer, left, top - line.above))
            top -= line.above + line.below + _LEADING
        return " ".join(found)


def steps_table(steps: Iterable[Step], width: float, title: object = None) -> RuledTable:
    room = width * _SHARES[1] / sum(_SHARES) - 2 * PADDING
    rows = [[step.what, Equation(step, room), text(step.source, "source")] for step in steps]
    return table(None, rows, _SHARES, width, title=title, centred=True)
