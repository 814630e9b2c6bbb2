import pytest

from hospital_heat import units as u
from hospital_heat.language import LANGUAGES, Locale, speaking
from hospital_heat.typed_units import converted, split_amount

UNITS = [unit for unit in vars(u).values() if isinstance(unit, u.Unit) and unit.si]


def read(text, unit):
    digits, typed = split_amount(text)
    return converted(u.typed_number(digits), typed, unit)


@pytest.mark.parametrize(
    ("unit", "expected", "texts"),
    [
        (u.WATT, 15_000, ["15 kW", "15kw", "15 000 W", "15 кВт", "15 kilowatts", "1.5e4 Вт"]),
        (u.KILOWATT, 15, ["15000 W", "51182 Btu/h", "15 киловатт"]),
        (u.CELSIUS, 21.111, ["70 °F", "70F", "70 ℉", "70 degrees F", "21,111 °С", "294.261 K"]),
        (u.CELSIUS, -20, ["−20 С", "-20°", "-4 ºF", "-20 град."]),
        (u.KELVIN, 5, ["5 °C", "9 °F", "5 К"]),
        (u.METRE, 0.55, ["55 cm", "55 см", "550мм", "0,55 mètres", ".55m"]),
        (u.METRE, 3.6576, ["12 ft", "12'", "12 pieds", "12 футів", "12 футов", '144"', "144 po"]),
        (u.SQUARE_METRE, 9.290304, ["100 ft²", "100 sq ft", "100 pi2", "9.290304 кв. м"]),
        (u.METRE_PER_SECOND, 10, ["36 km/h", "36 км/год", "36 км/ч", "22.3694 mph"]),
        (u.KILOPASCAL, 150, ["1.5 bar", "1,5 бар", "21.7557 psi", "0.15 MPa"]),
        (u.HOUR, 1.5, ["90 min", "90 хв", "90 минут", "1.5 heures", "5400 с"]),
        (u.LITRE_PER_SECOND, 5, ["18 m³/h", "18 м3/год", "10.5944 cfm"]),
        (u.PER_HOUR, 2, ["2 1/h", "2/h", "2 ACH"]),
        (u.RESISTANCE, 0.7, ["0.7 m2K/W", "0,7 м²·К/Вт", "3.97478 h·ft²·°F/Btu"]),
    ],
)
def test_amounts_are_read_as_people_write_them(unit, expected, texts):
    assert [read(text, unit) for text in texts] == [pytest.approx(expected, rel=2e-5)] * len(texts)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("15 kg", u.WATT),
        ("15 kWh", u.KILOWATT),
        ("15 kVA", u.KILOWATT),
        ("7 m²", u.METRE),
        ("20 m", u.CELSIUS),
        ("12 ft 6 in", u.METRE),
        ("5 %", u.PLAIN),
    ],
)
def test_a_unit_of_another_kind_is_not_taken(text, unit):
    assert read(text, unit) is None


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("system", ["si", "us"])
def test_every_unit_that_is_shown_can_be_typed_in_any_other_locale(language, system):
    for unit in UNITS:
        with speaking(Locale(language, system)):
            label, shown = unit.label, unit.shown(7.0)
        assert converted(shown, label, unit) == pytest.approx(7), label
