"""A calculation set out to be checked by hand: what, the equation with its numbers, its source."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from reportlab.platypus import Table

from ... import units as u
from ...language import current_locale
from .blocks import Markup, bold, joined, quiet, safe, table, text

DIGITS = 4


class Step(NamedTuple):
    what: str
    symbols: str
    """Written as in "T_{air}^{4}"."""
    numbers: str
    result: object
    source: object = ""


def n(value: float) -> str:
    """A number to put into an equation."""
    written = u.number(value, DIGITS)
    return f"({written})" if written.startswith("-") else written


def formula(written: str) -> Markup:
    if current_locale().language != "en":
        written = re.sub(r"(?<=\d)\.(?=\d)", ",", written)
    xml = re.sub(r"_\{([^}]*)\}", r'<sub rise="2" size="6">\1</sub>', safe(written))
    return Markup(re.sub(r"\^\{([^}]*)\}", r'<super rise="3" size="6">\1</super>', xml))


def steps_table(steps: Iterable[Step], width: float) -> Table:
    rows = []
    for step in steps:
        parts = [formula(part) for part in (step.symbols, step.numbers) if part]
        rows.append(
            [
                step.what,
                text(joined(*parts, bold(step.result), between=" = "), "equation"),
                quiet(step.source),
            ]
        )
    return table(None, rows, (21, 57, 22), width)
