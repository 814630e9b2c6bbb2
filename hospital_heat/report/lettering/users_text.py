"""Making users' text fit to print, and warning of what the fonts lack."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from ...language import Message
from ...problems import KeyPath, Problem
from ...project.editing import data_of
from ...project.model import Project
from ..fonts import can_print
from .bidi import END_ISOLATE, ISOLATE, has_right_to_left
from .fitting import close_isolates
from .shaping import is_combining

_FORMAT_CONTROLS = frozenset("\n\u200c\u200d\u200e\u200f\u2066\u2067\u2068\u2069")
# Soft hyphens, zero-width spaces, embeddings, variation selectors and byte-order marks.
_IGNORABLE = re.compile("[\u00ad\u061c\u200b\u202a-\u202e\u2060\ufe00-\ufe0f\ufeff]|\r(?=\n)")
_PLAIN = re.compile("[ -~\u00a0-\u00ac\u00ae-\u017f\u0400-\u045f–—№→−]*")
_MAX_MARKS = 4
"""On one letter. More would pile up into the lines above."""
_MAX_CODES = 16
_MAX_LISTED = 6
_names: ContextVar[re.Pattern[str] | None] = ContextVar("right_to_left_names", default=None)


def _texts(value: object, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    """With the keys, since a heater type's name is one."""
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, Mapping):
        for key, inner in value.items():
            yield (*path, key), key
            yield from _texts(inner, (*path, key))
    elif isinstance(value, list | tuple):
        for index, inner in enumerate(value):
            yield from _texts(inner, (*path, index))


@contextmanager
def names_isolated(project: Project) -> Iterator[None]:
    """Within it, a right-to-left name keeps its own order, and draws in no number beside it."""
    texts = {text for _path, text in _texts(data_of(project)) if has_right_to_left(text)}
    lines = {line.strip() for text in texts for line in text.split("\n")}
    lines |= {" ".join(text.split()) for text in texts}
    names = "|".join(map(re.escape, sorted(filter(has_right_to_left, lines), key=len)[::-1]))
    pattern = rf"{ISOLATE}[^{END_ISOLATE}]*|(?<!\w)({names})(?!\w)"
    token = _names.set(re.compile(pattern) if names else None)
    try:
        yield
    finally:
        _names.reset(token)


def _isolated(text: str) -> str:
    if not (names := _names.get()):
        return text
    return names.sub(lambda it: close_isolates(ISOLATE + it[1]) if it[1] else it[0], text)


def _characters(text: str) -> Iterator[tuple[str, bool]]:
    """Each, and whether it can be printed where it stands."""
    marks = 0
    for character in unicodedata.normalize("NFC", _IGNORABLE.sub("", text)):
        if character in _FORMAT_CONTROLS:
            yield character, True
        elif character.isspace():
            yield character if character in "\u00a0\u2009\u202f" else " ", True
        else:
            marks = marks + 1 if is_combining(character) else 0
            yield (
                character,
                character.isprintable() and can_print(character) and marks <= _MAX_MARKS,
            )


def _code(character: str) -> str:
    return f"U+{ord(character):04X}"


def printable(text: str) -> str:
    """What the fonts lack becomes its code, so that two short names never look the same."""
    if _PLAIN.fullmatch(text):
        return text
    shown, lacking = [], 0
    for character, known in _characters(_isolated(text)):
        lacking += not known
        shown.append(
            character if known else "�" if lacking > _MAX_CODES else f"[{_code(character)}]"
        )
    return "".join(shown)


def shortened(text: object, most: int = 24) -> str:
    """On one line, of at most so many characters."""
    plain = " ".join(str(text).split())
    if (line := _isolated(plain)) == plain and has_right_to_left(plain):
        line = ISOLATE + plain
    line = printable(line)
    seen = [at for at, character in enumerate(line) if character not in _FORMAT_CONTROLS]
    return close_isolates(line if len(seen) <= most else line[: seen[most - 1]] + "…")


def unprintable_texts(data: Mapping[str, object]) -> list[Problem]:
    """One for each text in a project's data that the report would show with codes."""
    problems: dict[str, Problem] = {}
    for path, text in _texts(data):
        if _PLAIN.fullmatch(text):
            continue
        if lacking := list(dict.fromkeys(c for c, known in _characters(text) if not known)):
            named = [f"{c} ({_code(c)})" if c.isprintable() else _code(c) for c in lacking]
            message = Message(
                "The report cannot print {characters}, and shows codes instead.",
                characters=", ".join(named[:_MAX_LISTED] + ["…"] * (len(named) > _MAX_LISTED)),
            )
            problems.setdefault(text, Problem(message, path))
    return list(problems.values())
