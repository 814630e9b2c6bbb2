"""MGRS and UTM references, on WGS 84."""

import re

from ...language import Message
from ...problems import InputError
from .globe import Position

_LOOK_ALIKES = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")
_LABELS = re.compile(r"\b(?:MGRS|UTM|ZONE|ЗОНА|WGS ?84)\b")
_MGRS = re.compile(r"(?:([0-9]{1,2}) ?([A-Z]) ?)?([A-Z]) ?([A-Z]) ?([0-9]+)(?: ([0-9]+))?")
_METRES = r"(?:([EN]) ?)?([0-9]{5,8})(?:[.,][0-9]{1,3})?(?: ?M)?(?: ?([EN]))??"
_UTM = re.compile(rf"(?:([0-9]{{1,2}}) ?(NORTH|SOUTH|[A-Z])?? )?{_METRES},? {_METRES}")
_BANDS = "CDEFGHJKLMNPQRSTUVWX"
_BAND_SLACK_DEG = 0.5


def _in_band(position: Position, band: str) -> bool:
    south = -80 + 8 * _BANDS.find(band)
    north = south + (12 if band == "X" else 8)
    latitude = position.latitude_deg
    return band in _BANDS and south - _BAND_SLACK_DEG <= latitude <= north + _BAND_SLACK_DEG


def _no_such_square(text: str) -> InputError:
    message = Message(
        "{text} is not on the grid. Check the zone, its letters, and the order: the easting "
        "comes first.",
        text=text,
    )
    return InputError(message)


def _mgrs(text: str, match: re.Match[str]) -> Position:
    from pygeodesy import parseMGRS

    zone, band, column, row, first, second = match.groups("")
    digits = first + second
    if not zone:
        message = Message("{text} lacks its grid zone, such as 37U, in front.", text=text)
        raise InputError(message)
    if len(digits) not in (2, 4, 6, 8, 10) or (second and len(first) != len(second)):
        message = Message(
            "{text} needs as many digits for the easting as for the northing, up to five each.",
            text=text,
        )
        raise InputError(message)
    try:
        position = Position(*parseMGRS(zone + band + column + row + digits).toLatLon()[:2])
    except (ValueError, LookupError):
        raise _no_such_square(text) from None
    if not _in_band(position, band):  # the library lets a square pass in any band
        raise _no_such_square(text)
    return position


def _utm(text: str, match: re.Match[str]) -> tuple[Position, ...]:
    from pygeodesy import Utm

    zone, letter, before, easting, after, _before, northing, _after = match.groups("")
    if not zone:
        message = Message(
            "{text} has no UTM zone, such as 37U, in front. Other grids, such as SK-42, are "
            "not read.",
            text=text,
        )
        raise InputError(message)
    if "N" in (before, after):
        easting, northing = northing, easting
    readings = []
    for hemisphere, word in (("N", "NORTH"), ("S", "SOUTH")):
        try:
            position = Position(
                *Utm(int(zone), hemisphere, int(easting), int(northing)).toLatLon()[:2]
            )
        except (ValueError, ArithmeticError):
            continue
        # S is the southern hemisphere to some, and the band from 32° to 40° north to others.
        fits = letter in ("", hemisphere, word) or (len(letter) == 1 and _in_band(position, letter))
        if fits and 100_000 <= int(easting) <= 900_000 and (position[0] < 0) == (hemisphere == "S"):
            readings.append(position)
    if not readings:
        raise _no_such_square(text)
    return tuple(readings)


def grid_positions(text: str) -> tuple[Position, ...]:
    """Each position that a reference may mean. None, if the text is no grid reference.

    >>> [str(position) for position in grid_positions("37U CR 01454 41196")]
    ['49.990°N 36.230°E']
    """
    plain = _LABELS.sub(" ", text.upper()).translate(_LOOK_ALIKES)
    plain = " ".join(re.sub(r"[-:;/=]|,(?![0-9]{1,3}(?![0-9]))", " ", plain).split())
    # With no zone, 495917N 0361358E is in degrees, minutes and seconds.
    if (match := _UTM.fullmatch(plain)) and (match[1] or not (match[3] or match[5])):
        return _utm(text, match)
    # With no zone, two letters and a number may as well be a country and its station.
    if (match := _MGRS.fullmatch(plain)) and (match[1] or match[6] or len(match[5]) > 6):
        return (_mgrs(text, match),)
    return ()
