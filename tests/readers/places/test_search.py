import contextlib
from importlib import resources

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hospital_heat.problems import InputError
from hospital_heat.readers.places import towns
from hospital_heat.readers.places.search import look_up
from hospital_heat.readers.places.spelling import fold
from hospital_heat.readers.places.stations import all_stations


def test_the_table_is_small_and_folded_as_queries_are():
    folder = resources.files("hospital_heat.resources") / "towns"
    assert sum(len(file.read_bytes()) for file in folder.iterdir()) < 3_000_000
    assert all(fold(each.name) == each.spellings[0] for each in towns.largest(bool, 5000))


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        (
            "Kramatorsk",
            ["Краматорськ", "Краматорск", "KRAMATORS'K", "كراماتورسك", "біля Краматорськ"],
        ),
        ("Chasiv Yar", ["Часів Яр", "Chasov-Yar", "м. Часів Яр, Донецька обл., Україна"]),
        ("Odesa", ["Одеса", "Одесса", "Odessa"]),
        ("Izyum", ["Ізюм", "Изюм", "Izioum"]),
        ("Kupyansk", ["Куп'янськ", "Куп’янськ", "Купʼянськ", "Куп`янськ", "Kupiansk"]),
        ("Slovyansk", ["Слов'янськ", "Sloviansk"]),
        ("Kyiv", ["Київ", "Киев", "Kiev", "ukraine kyiv"]),
        ("Moscow", ["Москва", "Moscou"]),
        ("Warsaw", ["Warsaw, Poland", "Warsaw PL", "Varsovie, Pologne", "Варшава, Польща"]),
        ("Mosul", ["الموصل", "موصل", "Al Mawşil"]),
        ("Idlib", ["إدلب", "ادلب، سوريا"]),
        ("Ḩamāh", ["Hamah", "حماة"]),
        ("Kahramanmaraş", ["kahramanmaras"]),
    ],
)
def test_a_town_is_taken_in_any_spelling(name, texts):
    for text in texts:
        answer = look_up(text)
        assert (answer.is_sure, answer.places[0].town.name) == (True, name), text


@pytest.mark.parametrize(
    ("text", "first", "other"),
    [
        ("La Paz", "BOL", "MEX"),
        ("St Petersburg", "RUS", "USA"),
        ("Warsaw", "POL", "USA"),
        ("Naples", "ITA", "USA"),
        ("Покровськ", "UKR", "RUS"),
        ("طرابلس", "LBY", "LBN"),
        ("Костянтинівка, Україна", "UKR", "UKR"),
    ],
)
def test_namesakes_are_asked_about_with_the_most_populous_first(text, first, other):
    answer = look_up(text)
    countries = [place.town.region.country_code for place in answer.places[:2]]
    assert (answer.is_sure, countries) == (False, [first, other])


def test_a_small_namesake_with_another_winter_is_named():
    assert "Idaho" in str(look_up("Moscow").remark)
    assert look_up("Kramatorsk").remark is None


@pytest.mark.parametrize(
    ("text", "region"),
    [
        ("Odessa, TX", "Texas"),
        ("Warsaw, Indiana", "Indiana"),
        ("Лиман, Харківська область", "Kharkiv"),
    ],
)
def test_a_region_chooses_among_namesakes(text, region):
    answer = look_up(text)
    assert (answer.is_sure, answer.places[0].town.region.name) == (True, region)


@pytest.mark.parametrize("text", ["Warsaw, Ukraine", "Kramatrosk UA", "Kramf, Україна"])
def test_guesses_keep_to_the_country(text):
    answer = look_up(text)
    assert not answer.is_sure
    assert {place.town.region.country_code for place in answer.places} <= {"UKR"}


@pytest.mark.parametrize(
    ("text", "name"),
    [("Kramatrosk", "Kramatorsk"), ("كوبيانسك", "Kupyansk"), ("Крамат", "Kramatorsk")],
)
def test_a_slip_or_half_a_name_is_offered_but_not_taken(text, name):
    answer = look_up(text)
    assert (answer.is_sure, answer.places[0].town.name) == (False, name)


def test_a_village_that_only_sounds_alike_is_not_taken():
    assert not look_up("Kharki").is_sure


def test_a_town_abroad_does_not_pass_for_a_country():
    answer = look_up("Lebanon")
    assert (answer.is_sure, answer.places[0].town.name) == (False, "Beirut")
    assert look_up("Singapore").is_sure


@settings(max_examples=40, deadline=None)
@given(st.integers(0, 17_000))
def test_a_station_is_still_found_by_its_name_and_number(index):
    station = all_stations()[index]
    answer = look_up(f"{station} ({station.wmo or station.region})")
    assert (answer.is_sure, answer.places[0].station) == (True, station)


@settings(max_examples=40, deadline=None)
@given(st.text(max_size=30))
def test_any_text_is_answered_or_refused(text):
    with contextlib.suppress(InputError):
        answer = look_up(text)
        assert answer.places or not answer.is_sure
