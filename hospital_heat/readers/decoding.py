"""Bytes to text, whichever encoding the program that saved them chose."""

import codecs
import re
from contextlib import suppress
from itertools import pairwise

from ..files import unicode_encoding
from ..language import Message
from ..problems import InputError

# A tie goes to the earlier one.
CODE_PAGES = ("cp1252", "cp1251", "cp866", "koi8-u", "cp850", "mac-roman", "mac-cyrillic", "cp1250")
_SAMPLE_BYTES = 200_000
_SAMPLE_WORDS = 300
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_SIGNS = "°º²³µ±№«»–—−’“”\u00a0"
_COMMON_LETTERS = "оеаинтсрвлкмдпуічяéèàçüöäßñáíóú"
_RARE_LETTERS = "ыьгзбйхжшюцщэфъёїєґêëîïôûùâãõåøæœłąęśżźćńčšžřěőű"


def _is_cyrillic(letter: str) -> bool:
    return "\u0400" <= letter <= "\u04ff"


def _likeness(word: str) -> float:
    """How much a word looks like writing, as opposed to text in the wrong code page."""
    score = 0.0
    for character in word:
        if character in _SIGNS or character.lower() in _COMMON_LETTERS:
            score += 1
        elif character.lower() in _RARE_LETTERS:
            score += 0.5
        elif not character.isascii():
            score -= 1
    for left, right in pairwise(word):
        if left == "°" and right in "CFС":
            score += 3
        elif left.isalpha() and right.isalpha():
            score -= 2 * (_is_cyrillic(left) != _is_cyrillic(right))
            score -= 2 * (left.islower() and right.isupper())
            # Accented Latin letters seldom stand side by side.
            score -= not (left.isascii() or right.isascii() or _is_cyrillic(left))
    return score - 0.5 * (len(word) == 1 and word.isalpha())


def _first_fault(content: bytes, encoding: str) -> int | None:
    """Where the first piece that does not decode starts; in pieces, to spare memory."""
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(content), _SAMPLE_BYTES):
        end = start + _SAMPLE_BYTES
        try:
            decoder.decode(content[start:end], final=end >= len(content))
        except ValueError:
            return start
    return None


def guess_encoding(content: bytes) -> str:
    """
    >>> [guess_encoding("Час;Вода, °C".encode(name)) for name in ("utf-8", "cp1251", "cp866")]
    ['utf-8', 'cp1251', 'cp866']
    """
    encoding = unicode_encoding(content)
    if encoding != "utf-8" or content.isascii():
        return encoding
    fault = _first_fault(content, encoding)
    if fault is None:
        return encoding
    sample = content[max(0, fault - 200) : fault + 2 * _SAMPLE_BYTES]
    # A table of numbers has too few words for a statistical detector, so each word is judged.
    words = [word for word in dict.fromkeys(_WORD.findall(sample)) if not word.isascii()]
    return max(
        (*CODE_PAGES, "utf-8"),  # UTF-8 with a few damaged bytes
        key=lambda page: sum(
            _likeness(word[:60].decode(page, "replace")) * (2 if page == "utf-8" else 1)
            for word in words[:_SAMPLE_WORDS]
        ),
    )


def checked_encoding(content: bytes, encoding: str | None) -> str:
    """The encoding that the user named, if the file is written in it; without one, a guess."""
    if encoding is None:
        return guess_encoding(content)
    with suppress(LookupError, ValueError):
        "".encode(encoding)  # refuses codecs that are not for text, such as zip
        if _first_fault(content, encoding) is None:
            return encoding
    raise InputError(
        Message(
            "The file is not text in the encoding {encoding}. Try utf-8, cp1251 or cp1252.",
            encoding=encoding,
        )
    )


def decode(content: bytes, encoding: str | None = None) -> str:
    """The text of a file, without its byte-order mark. Line ends stay as they are.

    With no `encoding` it never fails: a byte that means nothing becomes U+FFFD.
    """
    return content.decode(checked_encoding(content, encoding), "replace").removeprefix("\ufeff")
