"""A number typed with its unit, as people spell it in English, Ukrainian, Russian or French."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from . import units as u

_AMOUNT = re.compile(r"([+−-]?(?:\d[\d\s.,]*|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)", re.I | re.S)
# Each symbol, and a pattern for the words that mean it.
_WORDS = {
    "mm": "мм|millim[eè]t(re|er)s?|м[іи]лл?[іи]метр.*",
    "cm": "см|centim[eè]t(re|er)s?|сантиметр.*",
    "m": "м|m[eè]t(re|er)s?|метр.*",
    "km": "км|kilom[eè]t(re|er)s?|к[іи]лометр.*",
    "in": "inch(es)?|po|pouces?|дюйм.*",
    "ft": "foot|feet|pi|pieds?|фут.*",
    "yd": "yards?|verges?|ярд.*",
    "mi": "miles?|ми|мил[ьяиі]",
    "l": "л|lit(re|er)s?|л[іи]тр.*",
    "ml": "мл",
    "gal": "gallons?|гал.*",
    "g": "г|gram(me)?s?",
    "kg": "кг|kilos?|kilogram(me)?s?|к[іи]лограм.*",
    "t": "т|tonnes?",
    "lb": "lbs|pounds?|livres?|фунт(а|ов|и|ів)?",
    "s": "с|сек.*|secs?|seconde?s?",
    "min": "хв.*|мин.*|mins|minutes?",
    "h": "ч|час.*|год|годин.*|hrs?|hours?|heures?",
    "day": "d|days|jours?|доб[аиу]|діб|сут.*|день|дн.*",
    "w": "вт|ватт?(а|и|ів|ов)?|watts?",
    "kw": "квт|к[іи]ловат.*|kilowatts?",
    "btu": "бте|бто",
    "kbtu": "кбте|кбто",
    "kcal": "ккал",
    "j": "дж",
    "kj": "кдж",
    "mj": "мдж",
    "pa": "па",
    "kpa": "кпа",
    "mpa": "мпа",
    "bar": "бар|bars",
    "kn": "кн",
    "n": "н",
    "mn": "мн",
    "k": "к|kelvins?",
    "c": "celsius|цельс.*",
    "f": "ф|fahrenheit|фаренгейт.*",
    "°": "deg|degrees?|degrés?|град.*",
    "%": "percent|pourcent|відсот.*|процент.*",
}
_FOOT = 1 / u.METRE.factor
# Units of one kind, each in the first of them. A unit's US twin is added from its declaration.
_KINDS: tuple[Mapping[str, float], ...] = (
    {"m": 1, "mm": 1e-3, "cm": 0.01, "km": 1e3, "yd": 3 * _FOOT, "'": _FOOT, '"': _FOOT / 12},
    {"m²": 1, "mm²": 1e-6, "cm²": 1e-4},
    {"L": 1, "mL": 1e-3, "m³": 1e3},
    {"kg": 1, "g": 1e-3, "t": 1e3},
    {"s": 1, "min": 60, "h": 3600, "day": 86_400},
    {"1/s": 1, "/s": 1, "1/min": 1 / 60, "1/h": 1 / 3600, "/h": 1 / 3600, "ACH": 1 / 3600},
    {"W": 1, "kW": 1e3, "kcal/h": 1.163},
    {"kVA": 1, "VA": 1e-3},
    {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "mbar": 100, "bar": 1e5},
    {"m/s": 1, "km/h": 1 / 3.6, "mph": 0.44704, "kt": 1852 / 3600, "knots": 1852 / 3600},
    {"kg/s": 1, "g/s": 1e-3, "kg/min": 1 / 60, "kg/h": 1 / 3600},
    {
        "L/s": 1,
        "L/min": 1 / 60,
        "L/h": 1 / 3600,
        "L/day": 1 / 86_400,
        "m³/h": 1 / 3.6,
        "L/j": 1 / 86_400,
        "ft³/min": 1e3 * _FOOT**3 / 60,
    },
    {"kN/m": 1, "N/mm": 1, "N/m": 1e-3, "mN/m": 1e-6},
    {"kg/m²": 1, "g/m²": 1e-3},
    {"kg/m³": 1, "g/cm³": 1e3, "kg/L": 1e3},
    {"kWh/L": 1, "MJ/L": 1 / 3.6},
)
_DEGREES = {"c": (1.0, 0.0), "f": (1 / 1.8, -32 / 1.8), "k": (1.0, -273.15)}


def split_amount(text: str) -> tuple[str, str]:
    """The number and what follows it; the whole text and nothing, if it starts with no number.

    >>> split_amount("1 200,5 кВт"), split_amount("2 1/h"), split_amount("warm")
    (('1 200,5', 'кВт'), ('2', '1/h'), ('warm', ''))
    """
    found = _AMOUNT.fullmatch(re.sub(r"(?<=\d)\s+1(?=/[^\W\d])", "\0", text.strip()))
    return (found[1].strip(), found[2].replace("\0", "1")) if found else (text.strip(), "")


def _symbol(word: re.Match[str]) -> str:
    return next((key for key, words in _WORDS.items() if re.fullmatch(words, word[0])), word[0])


@cache
def _spelling(unit: str) -> str:
    """
    >>> _spelling("Вт/(м²·К)"), _spelling("W/m2 K"), _spelling("sq. feet"), _spelling("°С")
    ('w/m2k', 'w/m2k', 'ft2', '°c')
    """
    plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", unit)).casefold()
    plain = re.sub("''|′′|[”“]", '"', plain).replace("′", "'").replace("’", "'")
    plain = re.sub(r"°\s*с\b", "°c", plain)  # the Cyrillic letter, which elsewhere is a second
    plain = re.sub(r"\bкв\W?а\b", "kva", plain)
    plain = re.sub(r"^(?:sq|square|кв)(?:\.\s*|\s+)(\w+)$", r"\g<1>2", plain)
    plain = re.sub(r"^(?:cu|cubic|куб)(?:\.\s*|\s+)(\w+)$", r"\g<1>3", plain)
    return re.sub(r"[\s.·⋅*×^()]", "", re.sub(r"[^\W\d]+", _symbol, plain))


@cache
def _factors(unit: u.Unit) -> dict[str, float]:
    """Each spelling that `unit` can be had from, and how many of `unit` one of it is."""
    kind = dict(next((kind for kind in _KINDS if unit.si in kind), {unit.si: 1}))
    for other in (*vars(u).values(), unit):
        if isinstance(other, u.Unit) and other.us and other.si in kind:
            kind[other.us] = kind[other.si] / other.factor
    sizes = {name: size / kind[unit.si] for name, size in kind.items()} | dict(unit.also_typed)
    return {_spelling(name): size for name, size in sizes.items()}


def converted(value: float, typed: str, unit: u.Unit) -> float | None:
    """`value` of the unit `typed`, in the file's `unit`. None if that is of another kind.

    >>> converted(15, "кВт", u.WATT), converted(68, "°F", u.CELSIUS), converted(9, "F", u.KELVIN)
    (15000.0, 20.0, 5.0)
    >>> converted(15, "kg", u.WATT)
    """
    spelt = _spelling(typed)
    if unit.si in (u.CELSIUS.si, u.KELVIN.si):
        if spelt == "°":
            return unit.stored(value)
        scale = "c" if typed.casefold() == "с" else spelt.removeprefix("°")
        if scale not in _DEGREES:
            return None
        factor, offset = _DEGREES[scale]
        exact = value * factor + (offset if unit.si == u.CELSIUS.si else 0.0)
    elif spelt == _spelling(unit.label):
        return unit.stored(value)
    elif spelt in _factors(unit):
        exact = value * _factors(unit)[spelt]
    else:
        return None
    return float(f"{round(exact, 12):.12g}")
