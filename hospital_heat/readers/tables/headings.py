"""What a column's heading says, in English, Ukrainian, Russian, French or German."""

import re
from collections.abc import Mapping


def _words(pattern: str) -> re.Pattern[str]:
    """Matches whole words; digits and underscores part them, as in temp1_c."""
    return re.compile(rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])", re.IGNORECASE)


TIME = _words(r"\w*time\w*|elapsed\w*|dat[eau]m?|врем\w+|час|дата|temps|durée|heure|\w*zeit|τ|tau")
COUNTER = _words(r"^#$|№|^no?\.?$|^nr\.?$|n°|index|id|row|record|sample|scan|serial|номер")
SERIAL = _words(r"serial|s/n|серийн\w+|серійн\w+")
DERIVED = _words(r"dew\w*|taupunkt\w*|rosée|рос[ыи]|alarm|limit|set ?point")
SENSOR = _words(r"sensor|channel|probe|id|датчик|канал|capteur|sonde")
TEMPERATURE = _words(r"temp(?!s)\w*|темп\w*|^t\d*$")
AMBIENT = _words(
    r"amb\w*|room|air|out(?:side|doors?)|возд\w+|повітр\w+|комнат\w*|кімнат\w*|окруж\w+|luft|raum"
)
OTHER_QUANTITY = re.compile(
    _words(
        r"rh|humid\w*|\w*feuchte\w*|влажн\w+|волог\w+|volt\w*|m?v|"
        r"batt\w*|pressure|[hk]?pa|m?bar|lux|intensity|power|k?wh?|watts?|к?втч?|"
        r"l/min|kg/s|status|events?"
    ).pattern
    + "|%",
    re.IGNORECASE,
)
_NOT_COMPOUND = r"(?!\s?[/·⋅]|[\s*×._-]?(?:h|hours?|ч|год|m2|m²)\b)"  # as kW·h and W/m² are
POWER_UNITS = {
    "W": _words(rf"(?:w|watts?|вт){_NOT_COMPOUND}"),
    "kW": _words(rf"(?:kw|квт){_NOT_COMPOUND}"),
}
TIME_UNITS = {
    "ms": _words(r"ms|msec|millis\w*|мс"),
    "s": _words(r"(?<!:)s(?!/n)|secs?|se[ck][ou]nd\w*|с|сек\w*"),
    "min": _words(r"mins?|minut\w+|мин\w*|хв\w*|(?<!:)mm?:ss"),
    "h": _words(r"h|hrs?|hours?|heures|stunden|ч|час(?:ы|ов|ах)|год|годин\w*|hh?:mm"),
    "d": _words(r"d|days?|jours|tage|сут\w*|дн[иі]|діб"),
}
SPELLED_TEMPERATURE_UNITS = {
    "C": re.compile(r"(?:[°º˚\ufffd]|deg(?:rees?)?)[ ._]?[CС]\b|℃|celsius|цельс", re.IGNORECASE),
    "F": re.compile(r"(?:[°º˚\ufffd]|deg(?:rees?)?)[ ._]?F\b|℉|fahrenheit|фаренг", re.IGNORECASE),
    "K": re.compile(r"kelvin|кельвин", re.IGNORECASE),
}
# A lone letter may name a probe ("Probe F", "Type K"), so it counts only where a unit stands.
TEMPERATURE_LETTERS = {
    unit: re.compile(
        rf"(?:^|[(\[,/_*?]\s?|\btemp\w*\s?|\bt\s)[{letters}][)\]]?(?:\s*\(.*\))?$", re.IGNORECASE
    )
    for unit, letters in (("C", "CС"), ("F", "F"), ("K", "KК"))
}
LENGTH_UNITS = {
    "mm": _words("mm|millimet\\w+|мм"),
    "cm": _words("cm|centimet\\w+|см"),
    "m": _words("m|met(?:re|er)s?|м"),
    "in": _words("inch(?:es)?|in(?!\\s+\\w)"),
}
X, Y = _words("x|х"), _words("y|у")
RAYLEIGH = _words(r"(?:lg|ln|log)?(?:ra|rayleigh|gr\W?pr)|р[эе]ле[яй]")
NUSSELT = _words(r"(?:lg|ln|log)?(?:nu|nusselt)|нусс?ельт\w*")
LOGARITHMS = {"lg": _words("(?:lg|log)(?:ra|nu)?"), "ln": _words("ln(?:ra|nu)?")}
SCALED = re.compile(r"10\s?[-^⁻³⁴⁵⁶⁷⁸⁹]|1e[+-]?\d|[×x*·/]\s?10", re.IGNORECASE)


def unit_named(text: str, units: Mapping[str, re.Pattern[str]]) -> str | None:
    """The one unit that the text names.

    >>> unit_named("Время, мин", TIME_UNITS), unit_named("elapsed_s", TIME_UNITS)
    ('min', 's')
    """
    found = [unit for unit, pattern in units.items() if pattern.search(text)]
    return found[0] if len(found) == 1 else None


def temperature_unit(text: str) -> str | None:
    """
    >>> [temperature_unit(text) for text in ("Temp, °F (S/N: 1)", "water_c", "Probe F")]
    ['F', 'C', None]
    """
    return unit_named(text, SPELLED_TEMPERATURE_UNITS) or unit_named(text, TEMPERATURE_LETTERS)
