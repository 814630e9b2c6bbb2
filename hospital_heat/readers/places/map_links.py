"""The position in a map's link, by the rule of its site. No link is ever opened."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...language import Message
from ...problems import InputError
from .coordinates import typed_positions
from .globe import Position, on_the_map
from .plus_codes import is_full, plus_code_position, split_plus_code

LONGEST_LINK = 8000
_LINK = re.compile(
    r"(?<![\w.-])(?:(?P<scheme>geo|google\.navigation):"
    r"|(?:(?P<app>[a-z][a-z0-9.-]{0,30})://(?P<host>[^\s/?#]*))"
    r"|(?P<bare>(?:[a-z0-9-]{1,63}\.){1,5}[a-z]{2,12})(?=/|\?))",
    re.IGNORECASE,
)
_NUMBER = r"(?<![0-9.])-?[0-9]{1,3}(?:\.[0-9]+)?(?![0-9]|\.[0-9])"
_LAT, _LON = f"(?P<lat>{_NUMBER})", f"(?P<lon>{_NUMBER})"
_AND = r"(?:[ +]?[,;~_][ +]?|[ +])"
_LAT_LON, _LON_LAT = _LAT + _AND + _LON, _LON + _AND + _LAT
_AS_TYPED = r"(?:loc:)?(?P<typed>[^&#/(@]+)"
"""What stood in the site's search box, which may be degrees and minutes or a Plus code."""
_ANY_PAIR = re.compile(
    r"(?<![0-9.])(-?[0-9]{1,3}\.[0-9]+)(?:[ +]?[,;~_/:|][ +]?|[ +]|&\w+=)"
    r"(-?[0-9]{1,3}\.[0-9]+)(?![0-9]|\.[0-9])"
)
_SHORT_LINK_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_~"


def _key(names: str) -> str:
    return rf"[?&#;/](?:{names})="


def _keys(latitude: str, longitude: str) -> str:
    """Two parameters, in either order."""
    return rf"^(?=.*?{_key(latitude)}{_LAT})(?=.*?{_key(longitude)}{_LON})"


_LAST = "^.*"
# For each site, the forms in order of rank: the pin or a route's end, then the middle of the view.
_SITES = {
    r"^geo$": (_key("q") + _AS_TYPED, _key("q") + f"[^&]*@{_LAT_LON}", f"^geo:[/ ]*{_LAT_LON}"),
    r"(^|\.)google\.|^comgooglemaps$": (
        rf"{_LAST}!3d{_LAT}!4d{_LON}",  # earlier pairs are places that were looked at before
        rf"/dir/(?:[^/@?]*/)*{_AS_TYPED}/?(?:@|data=|\?|$)",
        rf"/dir/.*!1d{_LON}!2d{_LAT}",
        _key("destination|daddr") + _AS_TYPED,
        r"[?&#:](?:q|query)=" + _AS_TYPED,
        _key("q") + f"[^&]*@{_LAT_LON}",
        rf"/(?:place|search)/{_AS_TYPED}",
        rf"/embed.*?!2d{_LON}!3d{_LAT}",
        f"/@{_LAT_LON}",
        _key("ll|center|viewpoint|cbll") + _LAT_LON,
        _key("sll") + _LAT_LON,
    ),
    r"(^|\.)(yandex|ya)\.|^yandex": (
        _key(r"whatshere\[point\]|poi\[point\]") + _LON_LAT,
        _key("pt") + f"{_LON_LAT}(?![^&]*~)",
        _key("rtext") + f"(?:[^&]*~)?{_LAT_LON}(?![^&]*~)",  # routes give the latitude first
        _keys("lat_to", "lon_to"),
        _key("text") + _AS_TYPED,
        _key("ll") + _LON_LAT,
        _key("sll") + _LON_LAT,
    ),
    r"(^|\.)apple(\.com)?$|^maps$": (
        _key("coordinate|destination|daddr") + _LAT_LON,
        _key("q|query|address") + _AS_TYPED,
        _key("ll") + _LAT_LON,
        _key("center|sll|near") + _LAT_LON,
    ),
    r"(^|\.)(openstreetmap|osm)\.": (
        _keys("mlat", "mlon"),
        _key("marker|to") + _LAT_LON,
        _key("route") + f"[^&#]*;{_LAT_LON}",
        _key("query") + _AS_TYPED,
        _keys("lat", "lon"),
        rf"{_key('map')}[0-9.]+/{_LAT}/{_LON}",
        r"/go/(?P<short>[\w~@]{6,})",
    ),
    r"(^|\.)osmand\.": (
        _key("pin|end|finish") + _LAT_LON,
        _keys("lat", "lon"),
        rf"#[0-9.]+/{_LAT}/{_LON}",
    ),
    r"(^|\.)bing\.|^bingmaps$": (
        _key("sp|collection") + rf"point\.(?P<lat>-?[0-9]+\.[0-9]+)_{_LON}",
        _key("rtp") + rf"[^&]*~pos\.(?P<lat>-?[0-9]+\.[0-9]+)_{_LON}",
        _key("ppois") + _LAT_LON,
        _key("q|where1") + _AS_TYPED,
        _key("cp") + _LAT_LON,
    ),
    r"(^|\.)2gis\.|^dgis$": (
        rf"/(?:geo|firm|to)/(?:[0-9]+/)?{_LON_LAT}",
        rf"/points/[^?]*\|{_LON_LAT}",
        _key("m") + _LON_LAT,
        rf"/center/{_LON_LAT}",
    ),
    r"(^|\.)mapy\.(cz|com)$": (
        _key("id|end") + _LON_LAT,
        _key("q") + _AS_TYPED,
        _key("center") + _LON_LAT,
        _keys("y", "x"),
    ),
    r"(^|\.)waze(\.com)?$": (
        _key("to") + rf"ll\.(?P<lat>-?[0-9]+\.[0-9]+),{_LON}",
        _key("ll|latlng") + _LAT_LON,
    ),
    r"(^|\.)here\.com$|^here-location$": (
        rf"(?:/l/|^here-location://){_LAT_LON}",
        rf"/(?:r|directions)/[^?]*[/:]{_LAT_LON}",
        _key("map") + _LAT_LON,
    ),
}
# Forms that name their own order, on any site.
_LABELLED = (
    _keys("mlat", "mlon"),
    _keys("lat|latitude", "lon|lng|long|longitude"),
    _key("latlng|latlon|latlong") + _LAT_LON,
    _key("lnglat|lonlat") + _LON_LAT,
    r"[=/](?P<typed>[0-9][0-9._°'\"′″+ ]*[NS][,_+ ]*[0-9][0-9._°'\"′″+ ]*[EW])(?![a-z])",
    rf"/@{_LAT},{_LON},[0-9.]+z",  # a copy of Google's form
)


class LinkReading(NamedTuple):
    positions: tuple[Position, ...]
    doubt: Message | None = None


def _decoded(link: str) -> str:
    """Without its percent escapes. urllib could do it, but the program may not import that."""
    return re.sub(
        "(?:%[0-9A-Fa-f]{2})+",
        lambda run: bytes.fromhex(run[0].replace("%", "")).decode(errors="replace"),
        link,
    )


def _from_short_link(code: str) -> Position:
    """OpenStreetMap's short links interleave the bits of longitude and latitude."""
    bits = "".join(f"{_SHORT_LINK_DIGITS.index(digit):06b}" for digit in code.replace("@", "~"))
    east, north = (int(bits[start::2], 2) / 2 ** (len(bits) // 2) for start in (0, 1))
    return Position(180 * north - 90, 360 * east - 180)


def _as_typed(text: str) -> Position | None:
    code, _rest = split_plus_code(text.replace(" ", "+"))
    if code:
        return plus_code_position(code) if is_full(code) else None
    if pair := re.match(rf"[ +]*{_LAT}[ +]?,[ +]?{_LON}(?:$|[>\"')\],;]|\s+[^\W\d]{{2}})", text):
        return on_the_map(float(pair["lat"]), float(pair["lon"]))  # a message may go on after it
    if not re.search("[.°_]", text):  # a label or a house number
        return None
    with suppress(InputError):  # an address may look like faulty coordinates
        if len(found := typed_positions(re.sub("[+_]", " ", text))) == 1:
            return found[0]
    return None


def _by_forms(link: str, forms: Sequence[str]) -> Iterator[Position]:
    for form in forms:
        if not (match := re.search(form, link, re.IGNORECASE | re.ASCII)):
            continue
        parts = match.groupdict()
        if "short" in parts:
            yield _from_short_link(parts["short"])
        elif "typed" not in parts:
            yield on_the_map(float(parts["lat"]), float(parts["lon"]))
        elif position := _as_typed(parts["typed"]):
            yield position


def _either_order(link: str) -> LinkReading:
    pairs = [(float(first), float(second)) for first, second in _ANY_PAIR.findall(link)]
    orders = (order for pair in pairs for order in (pair, pair[::-1]))
    found = tuple({Position(*o): None for o in orders if abs(o[0]) <= 90 and abs(o[1]) <= 180})
    if not found:
        message = Message(
            "This link contains no coordinates, and the program does not go online to follow it. "
            "Open it in a browser and copy the coordinates, or type the nearest town."
        )
        raise InputError(message)
    if len(found) == 1:
        return LinkReading(found)
    doubt = Message(
        "This link does not say which number is the latitude, or which point is the site."
    )
    return LinkReading(found, doubt)


def read_link(text: str) -> LinkReading | None:
    """None if the text holds no link.

    >>> str(read_link("https://yandex.com/maps/?ll=36.23%2C49.99&z=12").positions[0])
    '49.990°N 36.230°E'
    """
    if not (start := _LINK.search(text[:LONGEST_LINK])):
        return None
    if start["bare"] and re.fullmatch(r"[^/.]+\.[^/.]+/[^\d/]*", text):  # St.Petersburg/Pulkovo
        return None
    if len(text) > LONGEST_LINK:
        raise InputError(Message("A link may have up to {most} characters.", most=LONGEST_LINK))
    # Twice, since a consent page or a mail program wraps one link in another.
    link = _decoded(_decoded(" ".join(text[start.start() :].split()))).replace("&amp;", "&")
    names = [name.lower() for name in start.groups() if name]
    sites = [site for site in _SITES if any(re.search(site, name) for name in names)]
    forms = [form for site in sites for form in _SITES[site]]
    position = next(_by_forms(link, [*forms, *_LABELLED]), None)
    if position and not (position == (0, 0) and link.lower().startswith("geo:0,0?q=")):
        return LinkReading((position,))
    if is_full(code := split_plus_code(link)[0]):
        return LinkReading((plus_code_position(code),))
    return _either_order(link)
