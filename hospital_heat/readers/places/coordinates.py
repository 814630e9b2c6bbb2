"""A position as people type it, in degrees or as a grid reference."""

import re
import unicodedata
from collections.abc import Sequence

from ...language import Message
from ...problems import InputError
from .globe import Position, on_the_map
from .grid import grid_positions

_LONGEST = 80
_SIDES = {
    "N": r"north|nord|пн\.? ?ш|пн|с\.? ?ш|с|شمال(?:اً|ا)?",
    "S": r"south|sud|пд\.? ?ш|пд|ю\.? ?ш|ю|جنوب(?:اً|ا)?",
    "E": r"east|est|сх\.? ?д|сх|в\.? ?д|в|е|شرق(?:اً|ا)?",
    "W": r"west|ouest|o|зх\.? ?д|зх|з\.? ?д|з|غرب(?:اً|ا)?",
    # The axis alone, which leaves the side to the sign.
    "Y": r"latitude|lat|широта|шир",
    "X": r"longitude|long|lon|lng|довгота|долгота",
}
_TOKEN = re.compile(r"[NSEWXY,]|[+-]?[0-9]+(?:\.[0-9]+)?°?")
_WITH_COMMA = re.compile(r"[0-9]+(?:\.[0-9]+|,[0-9]+(?![0-9]|\.[0-9]))?")
_SIGNS = str.maketrans("−–º˚٫،", "--°°.,")


def _plain(text: str) -> str:
    """Numbers with decimal points, degree signs, commas between the angles, and N S E W X Y."""
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text.translate(_SIGNS))
    text = unicodedata.normalize("NFKC", text.replace("´", "'")).lower()
    text = re.sub(r"[()\[\]\u200e\u200f]|wgs ?84|gps", " ", text)
    text = re.sub(r"([0-9]) ?d ?([0-9]+) ?m(?: ?([0-9.,]+) ?s)?", r"\1° \2 \3 ", text)
    text = re.sub(r"(?<=[0-9])(?:o(?= ?[0-9])| ?(?:deg|°|\*))", "° ", text)
    for side, words in _SIDES.items():
        text = re.sub(rf"(?<![^\W\d])(?:{words}|{side.lower()})(?![^\W\d])\.?", f" {side} ", text)
    if len(_WITH_COMMA.findall(text)) > 1:
        text = _WITH_COMMA.sub(lambda number: number[0].replace(",", "."), text)
    text = re.sub(r"['\"′’‘”“ʼ:=]|(?<=[0-9])-(?=[0-9])", " ", text)
    return re.sub(r"[;/]", ",", text)


def _halves(tokens: Sequence[str]) -> tuple[Sequence[str], Sequence[str]] | None:
    """The two angles, told apart by letters, a comma, degree signs, or an even count."""
    letters = [index for index, token in enumerate(tokens) if token.isalpha()]
    degrees = [index for index, token in enumerate(tokens) if token.endswith("°")]
    axes = [index for index in letters if tokens[index] in "XY"]
    if len(axes) == 2:
        cut = axes[1]
    elif len(letters) == 2:
        cut = letters[1] if letters[0] == 0 and letters[1] < len(tokens) - 1 else letters[0] + 1
    elif tokens.count(",") == 1:
        cut = tokens.index(",")
    elif len(degrees) == 2:
        cut = degrees[1]
    elif len(letters) == 1 and len(tokens) == 3:
        cut = 1 if letters[0] == 2 else 2
    elif not letters and len(tokens) % 2 == 0:
        cut = len(tokens) // 2
    else:
        return None
    return tokens[:cut], tokens[cut:]


def _unpacked(number: str, of_longitude: bool) -> list[str]:
    """Aviation and NMEA run degrees, minutes and seconds together: 495917N, 03613.963E."""
    width = 3 if of_longitude else 2
    match = re.fullmatch(rf"([0-9]{{{width}}})([0-9]{{2}})??([0-9]{{2}}(?:\.[0-9]+)?)", number)
    return [part for part in match.groups() if part] if match else [number]


def _angle(tokens: Sequence[str]) -> tuple[float, bool | None] | None:
    """Degrees, and whether they are a longitude, if that is said."""
    letters = {token for token in tokens if token.isalpha()}
    parts = [token.rstrip("°") for token in tokens if token != "," and not token.isalpha()]
    axes = {letter in "EWX" for letter in letters}
    if len(parts) == 1 and len(axes) == 1:
        parts = _unpacked(parts[0], *axes)
    if not 1 <= len(parts) <= 3 or len(axes) > 1 or len(letters - {"X", "Y"}) > 1:
        return None
    whole, *small = parts
    negative = whole.startswith("-")
    if "." in "".join(parts[:-1]) or any(part[0] in "+-" or float(part) > 60 for part in small):
        return None
    if negative and letters & {"N", "E"}:
        return None
    degrees = sum(abs(float(part)) / 60**place for place, part in enumerate(parts))
    return -degrees if negative or letters & {"S", "W"} else degrees, axes.pop() if axes else None


def _geographic(text: str) -> Position | None:
    plain = _plain(text)
    tokens = _TOKEN.findall(plain)
    if _TOKEN.sub("", plain).strip(" .") or sum(token[-1] not in "NSEWXY," for token in tokens) < 2:
        return None
    first, second = map(_angle, _halves(tokens) or ((), ()))
    if not first or not second or (first[1] is not None and first[1] == second[1]):
        message = Message(
            "{text} is not one latitude and one longitude. Write them as 49.99, 36.23 or as "
            "49°59′17″N 36°13′58″E, with minutes and seconds below 60.",
            text=text,
        )
        raise InputError(message)
    if first[1] or second[1] is False:
        first, second = second, first
    return on_the_map(first[0], second[0])


def typed_positions(text: str) -> tuple[Position, ...]:
    """Each position that the text may mean. None if it is a name, and an error if impossible.

    >>> [str(typed_positions(text)[0]) for text in ("49,99 36,23", "33°30'S 70°45'W")]
    ['49.990°N 36.230°E', '33.500°S 70.750°W']
    >>> typed_positions("Kyiv")
    ()
    """
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return ()
    if readings := grid_positions(text):
        return readings
    return (position,) if (position := _geographic(text)) else ()
