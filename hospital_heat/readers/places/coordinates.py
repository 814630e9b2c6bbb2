"""A position as people type it or paste it from a map."""

import re

_NUMBER = r"[0-9]{1,3}(?:[.,][0-9]+)?"
_ANGLE = rf"([+-]?{_NUMBER})\s*(?:[°º]\s*(?:({_NUMBER})\s*['′’]\s*(?:({_NUMBER})\s*[\"″”]\s*)?)?)?"
_POSITION = re.compile(rf"{_ANGLE}([NS])?([,;\s]+|(?<=[NS])){_ANGLE}([EW])?", re.IGNORECASE)
_LONGEST = 80


def _degrees(whole: str, minutes: str | None, seconds: str | None, side: str | None) -> float:
    parts = [abs(float((part or "0").replace(",", "."))) for part in (whole, minutes, seconds)]
    negative = whole.startswith("-") or (side or "").upper() in ("S", "W")
    return (parts[0] + parts[1] / 60 + parts[2] / 3600) * (-1 if negative else 1)


def typed_position(text: str) -> tuple[float, float] | None:
    """Latitude and longitude in degrees, or None if the text is not a pair of angles.

    >>> typed_position("49.99, 36.23"), typed_position("49,99 36,23"), typed_position("Kyiv")
    ((49.99, 36.23), (49.99, 36.23), None)
    >>> typed_position("33°30'S 70°45'W")
    (-33.5, -70.75)
    """
    plain = " ".join(text.replace("−", "-").split()).strip("()")
    if len(plain) > _LONGEST or not (match := _POSITION.fullmatch(plain)):
        return None
    parts = match.groups()
    return _degrees(*parts[:4]), _degrees(*parts[5:])
