"""Whether a heading names a temperature or something else, and in what unit."""

import re
from functools import lru_cache

from .headings import POWER, TIME_ZONE, spaced, unit_named, words

TEMPERATURE, OTHER = "temperature", "other"

_NAMED = words(
    r"\w*(?<!at)temp(?!s|o\b)\w*|tmp[cfk]?|темп\w*|^t\d*$|^t\d*_\w+|^t\d+m?|t_?air|air_?t[cfk]?"
    r"|^t(?= \()|thermocouple|термопара"
    r"|tt_tu|^ttt?(?:_10)?$|\w*dry.?bulb\w*|teplota|sıcaklık|lämpötila|θερμοκρασία|\w*(?:温度|気温|气温|온도)\w*"
)
_DERIVED = words(
    r"\w*dew(?!ar)\w*|dwp[tfc]?|td|t?dp[tfc]?|d2m|t?wbt?|wbgt|thsw|thw|^hi"
    r"|taupunkt\w*|dauwpunt|rosée|roc[ií]o|rugiada|orvalho|rosy|рос[ыи]"
    r"|frost.?point|\w*wet.?bulb\w*|t2mwet|heat.?index|humidex|\w*chill|feels?\w*|apparent"
    r"|alarm|limit|set.?point|target|уставка|delta\w*|Δ\w*|diff(?:eren\w+)?|std\w*"
)
_DEVICE_READING = (
    r"rh|rhum|relh|humi|hygro|moisture|\w*humid\w*|hum|humedad|\w*feuchte\w*|влажн\w+|волог\w+|volt\w*|batt\w*"
    r"|\w*pressure|rssi|signal|illumin\w+|raw|adc"
)
# A device is often called a thermometer, and its other readings are named after it.
_ENDS_IN_OTHER = re.compile(rf"[\W_](?:{_DEVICE_READING})[\W\d_]*$", re.IGNORECASE)
_OTHER_NAME = words(
    rf"{_DEVICE_READING}|v|k?w|power|watts?|energy|current|intensity|light|lumi\w+|co2|co₂|pm\d+"
    r"|t?voc|wind\w*(?<!window)(?<!windows)|gusts?|speed|direction|rain\w*|precip\w*|snow\w*|sol"
    r"|sun|solar|^(?:rf|hr|ah)|vpd|вл|v_?bat\w*|(?:water|air).?flow|flow.?rate"
    r"|\w*radia(?:tion|nce)|[gd][hn]i|uv|level|baro\w*|pres|status|events?|counts?|noise|flags?"
    r"|quality|lat|latitude|lon|longitude|elevation|altitude|\w*druck|spannung|strom|leistung"
    r"|pression|tension|puissance|débit|vent|давлен\w+|тиск|напр[уя]\w+|ток|струм|мощн\w+|потужн\w+"
    r"|освещ\w+|освітл\w+|расход|витрата|ветер|ветра|вітер|вітру|скорость|швидкість"
)
_OTHER_UNIT = re.compile(
    words(
        r"lux|lx|лк|люкс|[hkm]?pa|[гкм]?па|m?bar|бар|psi[ag]?|(?:mm|in) ?hg|рт|pp[mb]|[mµμk]v"
        r"|vdc|vac|ma|amps?|k?ohms?|k?Ω|k?hz|rpm|db[am]?|k?wh|kw|к?втч?|mph|km_?h|kph|knots?|[lg]pm"
        r"|volts?|cfm|pct|percent|wm-?2|(?:k?w|[kmµμu]?g|[kcm]?m|m[3³]|l|[µμu]mol|[µμm]s|м|л|кг)"
        r" ?/ ?(?:m|cm|s|h|min|l|kg|м|с|ч|год|мин|хв)"
    ).pattern
    + r"|%|[(\[,]\s?[VВ][)\]]?$",
    re.IGNORECASE,
)
# These also name probes and places, so they count only where a unit stands.
_SHORT_UNIT = re.compile(
    r"(?:^|[(\[]|, ?)(?:[AАWJNlLgm°]|[kM]J|[ck]m|mm|ml|kg|ft|mb|kts?|fc|lm|deg|m[23²³]|мм|см|м|л|кг"
    r"|Ом|pH|[^\W\d]{1,4}/[^\W\d]{1,3}[23²³])[)\]]?$"
)
PLACE = words(
    r"amb\w*|room|air|in(?:side|doors?)?|out(?:side|doors?)?|water|liquid|panel|wall|face|tent|ward"
    r"|probe|вод\w+|рідин\w+|жидк\w+|панел\w+|ст[іе]н\w+|возд\w+|повітр\w+|eau|paroi|wasser|luft"
)
"""Where a temperature is commonly measured."""

# The degree sign as it is typed, escaped, or left by a wrong code page.
DEGREE_SIGN = r"(?:[°º˚⁰ᵒ∘\ufffd]|&deg;|&#176;|deg(?:r[eé]e?s?)?|grados?|grad|град(?:ус\w*)?)"


def _spelled(letters: str, names: str) -> re.Pattern[str]:
    return re.compile(
        rf"{DEGREE_SIGN}[ ._-]{{0,2}}[{letters}](?![^\W\d_])"
        rf"|(?<![^\W\d_])(?-i:[oо0][{letters}]|[{letters}][°º])(?![^\W_])|{names}",
        re.IGNORECASE,
    )


def _letter(letters: str) -> re.Pattern[str]:
    """A lone letter may name a probe ("Probe F", "Type K"), so it must stand where a unit does."""
    return re.compile(
        rf"[(\[{{（]\s?(?:in |[o*'^?ø¡] ?)?[{letters}]\s?[)\]}}）]"
        rf"|(?:^|[,/_*?'^]\s?|\b(?:in|en|в) |te?mp(?:erature?)?[ .-]{{0,3}}|\bt\s|air_?t)"
        rf"[{letters}](?:[_ ](?:avg|mean|min|max|smp))*(?:\s*[(\[].*[)\]])?$",
        re.IGNORECASE,
    )


SPELLED_UNITS = {
    "C": _spelled("CС", "℃|cel[sc]ius|centigrade|цельс|摄氏|摂氏"),
    "F": _spelled("FФ", r"℉|fah?renh|\bfahr\b|фаренг|华氏|華氏"),
    "K": _spelled("KК", "kelvin|кельв[иі]н"),
}
_LETTERS = {"C": _letter("CС"), "F": _letter("F"), "K": _letter("KК")}
_RATE = re.compile(
    rf"(?:{DEGREE_SIGN} ?|[(\[])[CFKС] ?/ ?(?:s|min|h|m|w|с|мин|хв)\b|\bk?[wj] ?/ ?°?[KC]\b",
    re.IGNORECASE,
)
_UNIT_STATEMENT = re.compile(r"(?:units?|scale|unité|einheit)[\s:=]+([CFK])$", re.I | re.M)
MAY_BE_FAHRENHEIT = re.compile(r"(?:[\s.-]|[a-z\d]|^T)F(?![^\W_])")


def temperature_unit(text: str) -> str | None:
    """
    >>> [temperature_unit(text) for text in ("Temp, °F (S/N: 1)", "T [oF]", "water_c", "Probe F")]
    ['F', 'F', 'C', None]
    """
    return unit_named(text, SPELLED_UNITS) or unit_named(text, _LETTERS)


def unit_in_preamble(text: str) -> str | None:
    if stated := _UNIT_STATEMENT.search(text):
        return stated[1].upper()
    return unit_named(text, SPELLED_UNITS)


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    """Whether a cell holds a unit alone.

    >>> [is_unit(text) for text in ("Deg C", "%RH", "W/m^2", "V", "Air °C", "Panel")]
    [True, True, True, True, False, False]
    """
    text = text.strip("()[] ")
    patterns = (*SPELLED_UNITS.values(), _OTHER_UNIT, _SHORT_UNIT)
    return text.upper() in (*"CFKVСКВ", "%RH", "% RH", "RH%") or (
        len(text) < 20
        and any(
            (found := pattern.match(text)) and re.fullmatch(r"[\d^²³.]*|eit", text[found.end() :])
            for pattern in patterns
        )
    )


def quantity(text: str) -> str:
    """`TEMPERATURE`, `OTHER`, or nothing where the text does not tell.

    >>> [quantity(text) for text in ("Battery temp", "Temp probe (mV)", "Dew point, °C", "Panel")]
    ['temperature', 'other', 'other', '']
    """
    if _DERIVED.search(text) or _RATE.search(text):
        return OTHER
    if unit_named(text, SPELLED_UNITS):
        return TEMPERATURE
    if _OTHER_UNIT.search(text) or (_ENDS_IN_OTHER.search(text) and "_" in text):
        return OTHER
    if _NAMED.search(text) or re.search(r"[(\[][CF][)\]]", text):
        return TEMPERATURE
    if _OTHER_NAME.search(spaced(text)) or _SHORT_UNIT.search(text if len(text) > 1 else ""):
        return OTHER
    if temperature_unit(text):
        return TEMPERATURE
    return OTHER if POWER.search(text) or TIME_ZONE.search(text) else ""


def is_power_without_unit(text: str) -> bool:
    """
    >>> [is_power_without_unit(text) for text in ("P_hea", "Power", "Power (%)", "Power temp")]
    [True, True, False, False]
    """
    text = spaced(text)
    rest = POWER.sub("", text)
    return rest != text and quantity(text) == OTHER and not quantity(rest) and "(" not in rest
