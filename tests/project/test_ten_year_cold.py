import pytest

from hospital_heat.project.design_climate import describe_basis, from_place
from hospital_heat.project.site import Climate
from hospital_heat.project.ten_year_cold import ten_year_cold
from hospital_heat.readers.places.search import look_up


def found(text):
    return from_place(look_up(text).places[0])[0]


def project_in(text, **changes):
    values = found(text).table_values() | changes
    return Climate(**{key: value for key, value in values.items() if value is not None})


@pytest.mark.parametrize(
    ("place", "national_c"),
    [("Chuhuiv", -23), ("Sumy", -25), ("Odesa, Ukraine", -18), ("Kramatorsk", None)],
)
def test_the_national_value_of_a_city_within_60_km(place, national_c):
    assert found(place).national_c == national_c


def test_it_does_not_apply_across_the_border():
    assert found("Michalovce").national_c is None  # 32 km from Uzhhorod


def test_a_new_project_takes_the_colder_and_says_so():
    kharkiv, lutsk = project_in("Kharkiv"), project_in("Lutsk")
    assert (kharkiv.outdoor_c, lutsk.outdoor_c, lutsk.national_c) == (-23, -22.5, -20)
    words = str(describe_basis(kharkiv))
    assert all(part in words for part in ("That gives -20.8", "DSTU", "the colder value, -23"))
    assert "typed" not in words


@pytest.mark.parametrize(
    ("changes", "cold_c", "basis"),
    [
        ({}, -26.8, "weather-data"),  # the national value does not move it
        ({"margin_k": 0, "outdoor_c": -15.8}, -26.8, "weather-data"),
        ({"margin_k": 8, "outdoor_c": -23.8}, -26.8, "weather-data"),
        ({"margin_k": 15, "outdoor_c": -30.8}, -30.8, "design"),
        ({"altitude_m": 1155, "outdoor_c": -27.3}, -33.3, "weather-data"),
        ({"basis": None, "outdoor_c": -12}, -26.8, "weather-data"),
        ({"basis": None, "outdoor_c": -40}, -46, "typed"),
        ({"ten_year_c": -31}, -31, "entered"),
    ],
)
def test_the_ten_year_cold_belongs_to_the_site(changes, cold_c, basis):
    assert ten_year_cold(project_in("Kharkiv", **changes))[:2] == (cold_c, basis)
