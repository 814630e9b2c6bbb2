"""Hand-written TOML: stray spaces are corrected, and input too large to parse is refused."""

import re
import tomllib

from ..language import Message
from ..problems import InputError
from .editing import Data

DEEPEST = 12
"""Parts in one key, or brackets within brackets. tomllib's memory grows as a key's square."""
# Room for the largest locked project that fits the size limit.
MOST_TABLES = 250_000
MOST_VALUES = 800_000
LONGEST_STRING = 100_000
LONGEST_WORD = 1000
"""Of a key or a number. tomllib takes over a hundred bytes for each digit."""

# An unclosed string matches too, so that the search never backtracks.
STRING = (
    r'"""[^"\\]*(?:(?:\\[\s\S]|"(?!""))[^"\\]*)*"{0,5}'
    r"|'''[\s\S]*?(?:'{3,5}|\Z)"
    r'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?'
    r"|'[^'\n]*'?"
)
_FREE_TEXT = rf"{STRING}|#.*"
_SPACES = "\u00a0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
_PLAIN = dict.fromkeys(_SPACES, " ") | dict.fromkeys(_INVISIBLE, "") | {"\u2212": "-"}
_STRAY = f"[{''.join(_PLAIN)}]"


def plain(text: str) -> str:
    """Without what a word processor or a web page leaves outside strings and comments.

    >>> plain('a\u00a0=\u202f\u22122\u200b')
    'a = -2'
    """
    if not re.search(_STRAY, text):
        return text
    return re.sub(f"{_FREE_TEXT}|{_STRAY}", lambda found: _PLAIN.get(found[0], found[0]), text)


def _check_extent(text: str, file: object) -> None:
    depth = dots = tables = values = 0
    long_word = rf"(?<![\w-])[\w-]{{{LONGEST_WORD + 1}}}"
    for found in re.finditer(rf"{_FREE_TEXT}|[][{{}}.,=\n]|{long_word}", text):
        mark = found[0]
        if mark == ".":
            dots += 1
        elif mark in ("[", "{"):
            depth, tables = depth + 1, tables + 1
        elif mark in ("]", "}", "=", ",", "\n"):
            depth -= mark in "]}"
            tables += dots if mark in "]=" else 0  # each part of a key opens a table
            values += mark in "=,\n"
            dots = 0
        elif mark[0] != "#" and len(mark) > (
            most := LONGEST_STRING if mark[0] in "'\"" else LONGEST_WORD
        ):
            message = Message(
                "Line {line} has a key or a value of more than {most} characters.",
                line=text.count("\n", 0, found.start()) + 1,
                most=most,
            )
            raise InputError(message, file)
        if depth < 0:
            return  # the parser stops here at the latest
        if max(depth, dots) > DEEPEST:
            message = Message(
                "Line {line} is nested more than {most} levels deep, which is too deep for a "
                "project file.",
                line=text.count("\n", 0, found.start()) + 1,
                most=DEEPEST,
            )
            raise InputError(message, file)
        if tables > MOST_TABLES or values > MOST_VALUES:
            message = Message(
                "The file has more than {tables} tables, or {values} lines and values.",
                tables=MOST_TABLES,
                values=MOST_VALUES,
            )
            raise InputError(message, file)


def tables_in(text: str, file: object = None) -> Data:
    _check_extent(text, file)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        found, lines = re.search(r"at line (\d+)", str(error)), text.split("\n")
        line = int(found[1]) if found else len(lines)
        message = Message(
            "Line {line} is not valid TOML: {text} ({reason}). "
            "Text needs straight quotes, and numbers a decimal point.",
            line=line,
            text=lines[line - 1].strip()[:80],
            reason=str(error).partition(" (at")[0][:200],
        )
        raise InputError(message, file) from None
