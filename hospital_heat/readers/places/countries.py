"""Countries, by their three-letter code and by what people call them."""

import csv
from collections.abc import Mapping
from functools import cache
from importlib import resources

from ...language import current_locale
from .spelling import fold, loosen

_OTHER_NAMES = {
    "ARE": ("UAE", "ОАЕ", "ОАЭ"),
    "BIH": ("Bosnia", "Bosnia and Herzegovina"),
    "BLR": ("Белоруссия",),
    "CIV": ("Ivory Coast",),
    "COD": ("DRC", "RDC", "DR Congo", "Congo", "Конго"),
    "COG": ("Congo", "Конго"),
    "CZE": ("Czech Republic",),
    "GBR": ("UK", "Great Britain", "Britain"),
    "HKG": ("Hong Kong",),
    "KGZ": ("Кыргызстан",),
    "MDA": ("Молдавия",),
    "MMR": ("Myanmar", "Burma", "Birmanie", "Мьянма"),
    "PSE": ("Palestine", "Палестина", "فلسطين"),
    "RUS": ("Russian Federation", "РФ"),
    "SYR": ("سورية",),
    "TUR": ("Turkey",),
    "USA": ("United States of America", "U.S.", "U.S.A.", "США"),
}


@cache
def _table() -> Mapping[str, Mapping[str, str]]:
    file = resources.files("hospital_heat.resources") / "stations" / "countries.csv"
    return {row["code"]: row for row in csv.DictReader(file.read_text("utf-8").splitlines())}


@cache
def long_codes() -> Mapping[str, str]:
    return {row["short_code"]: code for code, row in _table().items()}


def country_name(code: str) -> str:
    return _table()[code][current_locale().language]


@cache
def country_names(code: str) -> tuple[str, ...]:
    """Folded, with the codes."""
    return tuple(map(fold, [*_table()[code].values(), *_OTHER_NAMES.get(code, ())]))


def _key(folded: str) -> bytes:
    return folded.encode() if len(folded) <= 3 else loosen(folded) + b" "


@cache
def _by_name() -> Mapping[bytes, set[str]]:
    codes: dict[bytes, set[str]] = {}
    for code in _table():
        for name in country_names(code):
            codes.setdefault(_key(name), set()).add(code)
    return codes


def countries_called(folded: str) -> frozenset[str]:
    """
    >>> [set(countries_called(name)) for name in ("pologne", "ua", "ukrayina", "kyiv")]
    [{'POL'}, {'UKR'}, {'UKR'}, set()]
    """
    return frozenset(_by_name().get(_key(folded), ()))
