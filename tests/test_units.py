import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants as c

from hospital_heat import units as u
from hospital_heat.language import Locale, Message, speaking

US = Locale(units="us")
BTU_H, DEGREE = c.Btu / c.hour, c.degree_Fahrenheit
# One US unit, in the unit of the file.
SIZES = {
    u.KELVIN: DEGREE,
    u.METRE: c.foot,
    u.KILOMETRE: c.mile / 1e3,
    u.MILLIMETRE: 1e3 * c.inch,
    u.SQUARE_METRE: c.foot**2,
    u.SQUARE_MILLIMETRE: 1e6 * c.inch**2,
    u.CUBIC_METRE: c.foot**3,
    u.LITRE: 1e3 * c.gallon,
    u.KILOGRAM: c.pound,
    u.WATT: BTU_H,
    u.KILOWATT: BTU_H,
    u.KILOWATT_HOUR: c.Btu / c.hour,
    u.PASCAL: c.psi,
    u.KILOPASCAL: c.psi / 1e3,
    u.PASCAL_PER_METRE: c.psi / (100 * c.foot),
    u.NEWTON: c.lbf,
    u.KILONEWTON_PER_METRE: c.lbf / c.inch / 1e3,
    u.METRE_PER_SECOND: c.foot,
    u.KILOGRAM_PER_SECOND: c.pound,
    u.LITRE_PER_MINUTE: 1e3 * c.gallon,
    u.LITRE_PER_DAY: 1e3 * c.gallon,
    u.KILOWATT_HOUR_PER_LITRE: BTU_H / (1e3 * c.gallon),
    u.KILOGRAM_PER_KILOWATT: c.pound / BTU_H,
    u.RESISTANCE: c.foot**2 * DEGREE / BTU_H,
    u.COEFFICIENT: BTU_H / c.foot**2 / DEGREE,
    u.CONDUCTIVITY: BTU_H / c.foot / DEGREE,
    u.CONDUCTANCE: BTU_H / DEGREE,
    u.SPECIFIC_LOSS: BTU_H / c.foot**3 / DEGREE,
    u.HEAT_CAPACITY: c.Btu / DEGREE / 1e3,
    u.AREAL_CAPACITY: c.Btu / DEGREE / 1e3 / c.foot**2,
    u.VOLUMETRIC_CAPACITY: c.Btu / DEGREE / 1e3 / c.foot**3,
    u.SPECIFIC_HEAT: c.Btu / c.pound / DEGREE,
    u.DEGREE_DAY: DEGREE,
    u.DENSITY: c.pound / c.foot**3,
    u.AREAL_MASS: c.pound / c.foot**2,
    u.LINEAR_MASS: c.pound / c.foot,
}


@pytest.mark.parametrize("unit", SIZES, ids=lambda unit: unit.si)
def test_us_units_against_scipy(unit):
    assert unit.shown(3) == 3
    with speaking(US):
        assert unit.shown(SIZES[unit]) == pytest.approx(1)


@given(st.sampled_from([*SIZES, u.CELSIUS]), st.integers(-90_000, 200_000))
def test_there_and_back_changes_no_value(unit, thousandths):
    with speaking(US):
        assert unit.stored(unit.shown(thousandths / 1000)) == thousandths / 1000


def test_a_message_takes_the_units_of_whoever_reads_it():
    message = Message("{air} is {rise} up", air=u.CELSIUS(20), rise=u.KELVIN(20))
    with speaking(US):
        assert str(message).split() == ["68", "°F", "is", "36", "°F", "up"]
    assert str(message).split() == ["20", "°C", "is", "20", "K", "up"]


def test_braces_in_a_users_text_stay_text():
    assert str(Message("{name} is cold.", name="{0} {x}")) == "{0} {x} is cold."


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (9.996, "10"),
        (100, "100"),
        (123_456.7, "123457"),
        (2.5e8, "2.5e8"),
        (float("nan"), "—"),
    ],
)
def test_numbers_are_written_briefly(value, text):
    assert u.number(value) == text


@pytest.mark.parametrize("text", ["", "nan", "inf", "1,2,3", "1.200,5", "1 2", "12 m", "1_000"])
def test_what_is_not_plainly_a_number_is_not_read_as_one(text):
    assert u.typed_number(text) is None


def test_a_comma_is_the_decimal_mark_without_doubt_outside_english():
    assert u.doubtful_comma("1,500")
    with speaking(Locale("fr")):
        assert u.doubtful_comma("1,500") is None
        assert u.number(1.5) == "1,5"


def test_bores_read_as_the_inch_sizes_that_are_sold():
    with speaking(Locale(units="us")):
        sizes = [u.BORE.bare(bore).replace("\u00a0", " ") for bore in (10, 16, 25, 32, 63, 100)]
    assert sizes == ["3/8", "5/8", "1", "1 1/4", "2 1/2", "4"]
