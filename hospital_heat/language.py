"""The language and units in which text is written, and text that waits for them."""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from importlib import resources

LANGUAGES = {"en": "English", "uk": "Українська", "ru": "Русский", "fr": "Français"}
UNIT_SYSTEMS = ("si", "us")


@dataclass(frozen=True)
class Locale:
    language: str = "en"
    units: str = "si"


# The report may be written in one language while the window speaks another.
_override: ContextVar[Locale | None] = ContextVar("locale", default=None)
_default = Locale()


def current_locale() -> Locale:
    return _override.get() or _default


def set_default_locale(locale: Locale) -> None:
    """Choose the locale of every thread that is not inside `speaking`."""
    global _default
    _default = locale


@contextmanager
def speaking(locale: Locale) -> Iterator[None]:
    token = _override.set(locale)
    try:
        yield
    finally:
        _override.reset(token)


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    import polib

    # Compiled on load, so that no binary catalogue can fall behind its source.
    source = resources.files("hospital_heat.resources") / "translations" / f"{language}.po"
    return gettext.GNUTranslations(io.BytesIO(polib.pofile(source.read_text("utf-8")).to_binary()))


def _(text: str) -> str:
    return _catalogue(current_locale().language).gettext(text) if text else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(current_locale().language).ngettext(singular, plural, count)


def N_(text: str) -> str:
    """Mark text for translation where it is declared; `_` translates it where it is shown."""
    return text


class Message:
    """A sentence that is translated, and its amounts converted, each time it is shown.

    >>> str(Message("{name} is empty.", name="Ward"))
    'Ward is empty.'
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return _(self.template).format(**self.values)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Message):
            return NotImplemented
        return (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash(self.template)


@dataclass(frozen=True)
class Joined:
    """Messages, amounts or names in a row, each shown in the reader's locale."""

    parts: tuple[object, ...]
    separator: str = ", "

    def __str__(self) -> str:
        return self.separator.join(str(part) for part in self.parts)
