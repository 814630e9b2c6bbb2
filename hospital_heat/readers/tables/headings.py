"""What a column's heading says, in English, Ukrainian, Russian, French or German."""

import re
from collections.abc import Mapping


def words(pattern: str) -> re.Pattern[str]:
    """Matches whole words; digits and underscores part them, as in temp1_c."""
    return re.compile(rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])", re.IGNORECASE)


TIME = words(r"\w*time\w*|elapsed\w*|dat[eau]m?|врем\w+|час|дата|temps|durée|heure|\w*zeit|τ|tau")
TIME_ZONE = words(r"time.?zone\w*|tz\w*|(?:utc|gmt|time).?offset\w*|zeitzone|fuseau|пояс")
COUNTER = words(r"^#$|№|^no?\.?$|^nr\.?$|n°|index|id|row|record|sample|scan|serial|номер")
SERIAL = words(r"serial|s/n|серийн\w+|серійн\w+")
SENSOR = words(
    r"sensor\w*|channel|probe|id|entity|device|name|tag|topic|parameter|measurement|variable|metric"
    r"|ch|node|addr\w*|field|station|location|датчик|канал|параметр|capteur|sonde|fühler|kanal"
)
STATUS = words(r"status|state|mode|alarm|error|event|стан|статус|état")
FLAG = words(r"flags?|quality|qc|uncert\w*|attributes|report.?type|call.?sign|(?<=\w[ _])source")
UNIT = words(r"units?|uom|scale|[cf] ?/ ?°?[cf]|unité|einheit|единиц\w+|одиниц\w+|ед|од")
TENTHS = re.compile(r"(?<![±\d])(?<!± )0[.,]1 ?(?:°|deg|grad|C\b|m/s)|tenths|1/10\b", re.IGNORECASE)
FIXED_ZONE = words(r"utc|gmt")
AMBIENT = words(
    r"amb\w*|room|air|out(?:side|doors?)|возд\w+|повітр\w+|комнат\w*|кімнат\w*|окруж\w+|luft|raum"
)
_NOT_COMPOUND = r"(?!\s?[/·⋅]|[\s*×._-]?(?:h|hours?|ч|год|m2|m²)\b)"  # as kW·h and W/m² are
POWER = words(
    r"power|pwr|\w*leistung|puissance|мощн\w+|потужн\w+|heat.?(?:input|output)"
    r"|^(?:p|q|phi)(?:$|(?=_[^\W\d])|.?(?:hea|el)[a-z]*)"
)
POWER_UNITS = {
    "W": words(rf"(?:w|watts?|вт){_NOT_COMPOUND}"),
    "kW": words(rf"(?:kw|квт){_NOT_COMPOUND}"),
}
TIME_UNITS = {
    "ms": words(r"ms|msec|millis\w*|мс"),
    "s": words(r"(?<!:)s(?!/n)|secs?|se[ck][ou]nd\w*|с|сек\w*"),
    "min": words(r"mins?|minut\w+|мин\w*|хв\w*|(?<!:)mm?:ss"),
    "h": words(r"h|hrs?|hours?|heures|stunden|ч|час(?:ы|ов|ах)|год|годин\w*|hh?:mm"),
    "d": words(r"d|days?|jours|tage|сут\w*|дн[иі]|діб"),
}
LENGTH_UNITS = {
    "mm": words("mm|millimet\\w+|мм"),
    "cm": words("cm|centimet\\w+|см"),
    "m": words("m|met(?:re|er)s?|м"),
    "in": words("inch(?:es)?|in(?!\\s+\\w)"),
}
X, Y = words("x|х"), words("y|у")
RAYLEIGH = words(r"(?:lg|ln|log)?(?:ra|rayleigh|gr\W?pr)|р[эе]ле[яй]")
NUSSELT = words(r"(?:lg|ln|log)?(?:nu|nusselt)|нусс?ельт\w*")
LOGARITHMS = {"lg": words("(?:lg|log)(?:ra|nu)?"), "ln": words("ln(?:ra|nu)?")}
SCALED = re.compile(r"10\s?[-^⁻³⁴⁵⁶⁷⁸⁹]|1e[+-]?\d|[×x*·/]\s?10", re.IGNORECASE)


def spaced(text: str) -> str:
    """
    >>> spaced("HourlyWindSpeed")
    'Hourly Wind Speed'
    """
    return re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)


def unit_named(text: str, units: Mapping[str, re.Pattern[str]]) -> str | None:
    """The one unit that the text names.

    >>> unit_named("Время, мин", TIME_UNITS), unit_named("elapsed_s", TIME_UNITS)
    ('min', 's')
    """
    found = [unit for unit, pattern in units.items() if pattern.search(text)]
    return found[0] if len(found) == 1 else None
