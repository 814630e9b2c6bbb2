"""Units of the project file, their US customary twins, and how amounts are written."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import SupportsFloat

from .language import N_, Message, _, current_locale

NO_BREAK_SPACE = "\u00a0"
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)


def _with_decimal_mark(text: str) -> str:
    return text if current_locale().language == "en" else text.replace(".", ",")


def number(value: SupportsFloat, digits: int = 3, decimals: int | None = None) -> str:
    """`value` to `digits` significant figures, or to `decimals`; whole digits are never dropped.

    >>> number(5682.4), number(0.04567), number(2.5), number(-0.01, decimals=1), number(3.1e-4)
    ('5682', '0.0457', '2.5', '0', '0.00031')
    """
    value = float(value)
    if not math.isfinite(value):
        return "—"
    if decimals is None:
        if value and not 1e-5 <= abs(value) < 1e7:
            mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
            return _with_decimal_mark(f"{float(mantissa):.{digits}g}e{int(exponent)}")
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    text = f"{value:z.{decimals}f}"
    return _with_decimal_mark(text.rstrip("0").rstrip(".") if "." in text else text)


def typed_number(text: str) -> float | None:
    """A number as a person types it, with either decimal mark; None if it is not one.

    >>> typed_number(" −2,5 "), typed_number("1 200"), typed_number("warm")
    (-2.5, 1200.0, None)
    """
    plain = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text.strip()).replace("−", "-").replace(",", ".")
    return float(plain) if _NUMBER.fullmatch(plain) else None


def doubtful_comma(text: str) -> Message | None:
    """In English a comma before three digits may mark thousands, so neither reading is taken.

    >>> str(doubtful_comma("1,500")), doubtful_comma("0,125"), doubtful_comma("2,5")
    ('1,500 can be read two ways. Type 1500 or 1.500.', None, None)
    """
    text = text.strip()
    if current_locale().language != "en" or not re.fullmatch(r"[+−-]?[1-9]\d{0,2},\d{3}", text):
        return None
    return Message(
        "{text} can be read two ways. Type {whole} or {fraction}.",
        text=text,
        whole=text.replace(",", ""),
        fraction=text.replace(",", "."),
    )


@dataclass(frozen=True)
class Unit:
    """A unit of the file. In US customary units a value reads value · factor + offset."""

    si: str
    us: str | None = None
    factor: float = 1.0
    offset: float = 0.0
    decimals: int | None = None
    also_typed: tuple[tuple[str, float], ...] = ()
    """Units of another kind that may be typed for this one, each with its size in it."""

    @property
    def converts(self) -> bool:
        return self.us is not None and current_locale().units == "us"

    @property
    def label(self) -> str:
        return _(self.us or "") if self.converts else _(self.si)

    def shown(self, value: SupportsFloat) -> float:
        """`value` in the reader's units."""
        return float(value) * self.factor + self.offset if self.converts else float(value)

    def stored(self, shown: float) -> float:
        """The inverse of `shown`."""
        return float(f"{(shown - self.offset) / self.factor:.12g}") if self.converts else shown

    def bare(self, value: SupportsFloat, digits: int | None = None) -> str:
        """The number alone, for a column whose heading names the unit."""
        if digits is None:
            return number(self.shown(value), decimals=self.decimals)
        return number(self.shown(value), digits)

    def __call__(self, value: SupportsFloat, digits: int | None = None) -> "Amount":
        return Amount(float(value), self, digits)


class TradeSize(Unit):
    """A bore. In US customary units it reads as the nearest size that is sold, such as 1 1/4."""

    def bare(self, value: SupportsFloat, digits: int | None = None) -> str:
        if not self.converts:
            return super().bare(value, digits)
        parts = 8 if self.shown(value) < 1 else 4
        whole, rest = divmod(Fraction(round(self.shown(value) * parts), parts), 1)
        return NO_BREAK_SPACE.join(str(part) for part in (whole, rest) if part)


@dataclass(frozen=True)
class Amount:
    """A value with its unit, written in the reader's locale.

    >>> f"{CELSIUS(18.04)}".split()
    ['18', '°C']
    """

    value: float
    unit: Unit
    digits: int | None = None

    def __str__(self) -> str:
        text, label = self.unit.bare(self.value, self.digits), self.unit.label
        return text + label if label in ("", "°") else text + NO_BREAK_SPACE + label


_FOOT = 0.3048
_POUND = 0.45359237
_POUND_FORCE = _POUND * 9.80665
_GALLON_L = 3.785411784
_BTU_J = 1055.05585262
_BTU_H = _BTU_J / 3600
_PSI_PA = _POUND_FORCE / 0.0254**2

PLAIN = Unit("")
PERCENT = Unit("%")
DEGREE = Unit("°", decimals=1)
CELSIUS = Unit("°C", "°F", 1.8, 32.0, decimals=1)
WHOLE_CELSIUS = Unit("°C", "°F", 1.8, 32.0, decimals=0)
KELVIN = Unit(N_("K"), "°F", 1.8, decimals=1)  # a difference of temperatures
METRE = Unit(N_("m"), N_("ft"), 1 / _FOOT)
KILOMETRE = Unit(N_("km"), N_("mi"), 1 / 1.609344)
MILLIMETRE = Unit(N_("mm"), N_("in"), 1 / 25.4)
BORE = TradeSize(N_("mm"), N_("in"), 1 / 25.4)
SQUARE_METRE = Unit(N_("m²"), N_("ft²"), _FOOT**-2)
SQUARE_MILLIMETRE = Unit(N_("mm²"), N_("in²"), 25.4**-2)
CUBIC_METRE = Unit(N_("m³"), N_("ft³"), _FOOT**-3)
LITRE = Unit(N_("L"), N_("gal"), 1 / _GALLON_L)
KILOGRAM = Unit(N_("kg"), N_("lb"), 1 / _POUND)
SECOND = Unit(N_("s"))
MINUTE = Unit(N_("min"))
HOUR = Unit(N_("h"))
PER_SECOND = Unit(N_("1/s"))
PER_HOUR = Unit(N_("1/h"))
WATT = Unit(N_("W"), N_("Btu/h"), 1 / _BTU_H)
KILOWATT = Unit(N_("kW"), N_("kBtu/h"), 1 / _BTU_H)
KILOWATT_HOUR = Unit(N_("kWh"), N_("kBtu"), 1 / _BTU_H)
ELECTRIC_WATT = Unit(N_("W"))
ELECTRIC_KILOWATT = Unit(N_("kW"))
GENERATOR_KILOWATT = Unit(N_("kW"), also_typed=(("kVA", 0.8),))  # as the field's help states
ELECTRIC_KILOWATT_HOUR = Unit(N_("kWh"))
KILOWATT_HOUR_PER_DAY = Unit(N_("kWh/day"))
KILOVOLT_AMPERE = Unit(N_("kVA"))
PASCAL = Unit(N_("Pa"), N_("psi"), 1 / _PSI_PA)
KILOPASCAL = Unit(N_("kPa"), N_("psi"), 1000 / _PSI_PA)
PASCAL_PER_METRE = Unit(N_("Pa/m"), N_("psi/100 ft"), 100 * _FOOT / _PSI_PA)
NEWTON = Unit(N_("N"), N_("lbf"), 1 / _POUND_FORCE)
KILONEWTON_PER_METRE = Unit(N_("kN/m"), N_("lbf/in"), 25.4 / _POUND_FORCE)
MILLINEWTON_PER_METRE = Unit(N_("mN/m"))
METRE_PER_SECOND = Unit(N_("m/s"), N_("ft/s"), 1 / _FOOT)
KILOGRAM_PER_SECOND = Unit(N_("kg/s"), N_("lb/s"), 1 / _POUND)
LITRE_PER_MINUTE = Unit(N_("L/min"), N_("gal/min"), 1 / _GALLON_L)
LITRE_PER_SECOND = Unit(N_("L/s"), N_("cfm"), 0.06 / _FOOT**3)
FAN_POWER = Unit(N_("W/(L/s)"))
LEAKAGE = Unit(N_("cm²/m²"), N_("in²/ft²"), _FOOT**2 / 2.54**2)
PPM = Unit(N_("ppm"))
LITRE_PER_HOUR = Unit(N_("L/h"), N_("gal/h"), 1 / _GALLON_L)
LITRE_PER_DAY = Unit(N_("L/day"), N_("gal/day"), 1 / _GALLON_L)
KILOGRAM_PER_DAY = Unit(N_("kg/day"), N_("lb/day"), 1 / _POUND)
LITRE_PER_KILOWATT = Unit(N_("L/kW"), N_("gal/(kBtu/h)"), _BTU_H / _GALLON_L)
KILOWATT_HOUR_PER_LITRE = Unit(N_("kWh/L"), N_("kBtu/gal"), _GALLON_L / _BTU_H)
KILOGRAM_PER_KILOWATT = Unit(N_("kg/kW"), N_("lb/(kBtu/h)"), _BTU_H / _POUND)
RESISTANCE = Unit(N_("m²·K/W"), N_("h·ft²·°F/Btu"), 1.8 * _BTU_H / _FOOT**2)
COEFFICIENT = Unit(N_("W/(m²·K)"), N_("Btu/(h·ft²·°F)"), _FOOT**2 / 1.8 / _BTU_H)
CONDUCTIVITY = Unit(N_("W/(m·K)"), N_("Btu/(h·ft·°F)"), _FOOT / 1.8 / _BTU_H)
CONDUCTANCE = Unit(N_("W/K"), N_("Btu/(h·°F)"), 1 / 1.8 / _BTU_H)
SPECIFIC_LOSS = Unit(N_("W/(m³·K)"), N_("Btu/(h·ft³·°F)"), _FOOT**3 / 1.8 / _BTU_H)
HEAT_CAPACITY = Unit(N_("kJ/K"), N_("Btu/°F"), 1000 / 1.8 / _BTU_J)
AREAL_CAPACITY = Unit(N_("kJ/(m²·K)"), N_("Btu/(ft²·°F)"), 1000 * _FOOT**2 / 1.8 / _BTU_J)
VOLUMETRIC_CAPACITY = Unit(N_("kJ/(m³·K)"), N_("Btu/(ft³·°F)"), 1000 * _FOOT**3 / 1.8 / _BTU_J)
SPECIFIC_HEAT = Unit(N_("J/(kg·K)"), N_("Btu/(lb·°F)"), _POUND / 1.8 / _BTU_J)
DEGREE_DAY = Unit(N_("K·day"), N_("°F·day"), 1.8)
DENSITY = Unit(N_("kg/m³"), N_("lb/ft³"), _FOOT**3 / _POUND)
AREAL_MASS = Unit(N_("kg/m²"), N_("lb/ft²"), _FOOT**2 / _POUND)
LINEAR_MASS = Unit(N_("kg/m"), N_("lb/ft"), _FOOT / _POUND)
