"""Plus codes (Open Location Code): full ones, and short ones that go with a town."""

import re

from pluscodes import openlocationcode

from ...language import Message
from ...problems import InputError
from .globe import Position

_DIGIT = "[2-9CFGHJMPQRVWX]"
_CODE = re.compile(
    rf"(?<![^\W_])(?:(?:{_DIGIT}{{2}}){{1,4}}\+{_DIGIT}{{2,7}}|(?:{_DIGIT}{{2}})+(?:00)*\+)"
    r"(?![^\W_]|\.[0-9])",
    re.IGNORECASE | re.ASCII,
)
_LEAST_DIGITS = 6
"""They give a square of 5 km. Four give one of 100 km."""


def split_plus_code(text: str) -> tuple[str, str]:
    """The code, which is empty if there is none, and the words around it.

    >>> split_plus_code("x6rj+22 Kharkiv, Ukraine")
    ('X6RJ+22', 'Kharkiv, Ukraine')
    """
    for match in _CODE.finditer(text):
        # Two numbers of a link, such as 49+36, are valid as a short code too.
        if openlocationcode.isValid(match[0]) and re.search("[A-Za-z]", match[0]):
            return match[0].upper(), f"{text[: match.start()]} {text[match.end() :]}".strip(" ,")
    return "", text


def is_full(code: str) -> bool:
    return bool(openlocationcode.isFull(code))


def plus_code_position(code: str, near: Position | None = None) -> Position:
    """The middle of the code's square. A short code means the square nearest to `near`."""
    if near and openlocationcode.isShort(code):
        code = openlocationcode.recoverNearest(code, *near)
    if not is_full(code):
        message = Message(
            "{code} is not a full Plus code. Add its town, as in X6RJ+22 Kharkiv.", code=code
        )
        raise InputError(message)
    area = openlocationcode.decode(code)
    if area.codeLength < _LEAST_DIGITS:
        message = Message(
            "The Plus code {code} covers 100 km or more. Give a longer one.", code=code
        )
        raise InputError(message)
    return Position(area.latitudeCenter, area.longitudeCenter)
