import math
from importlib import resources

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from hospital_heat.language import Locale, speaking
from hospital_heat.problems import InputError
from hospital_heat.readers.places.stations import all_stations, find, nearest, search


def test_the_table_is_whole_small_and_plausible():
    folder = resources.files("hospital_heat.resources") / "stations"
    assert sum(len(file.read_bytes()) for file in folder.iterdir()) < 1_000_000
    assert len(all_stations()) > 17_000
    assert all(-450 < each.altitude_m < 6000 and -80 < each.cold_c < 30 for each in all_stations())


def test_the_coldest_of_a_stations_rows_is_kept():
    # The source gives Lavasan, which has no WMO number, as -13.1, -13.4, -12.0 and -17.2.
    assert find("Lavasan").cold_c == -17.2


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("KHARKIV", "Kharkiv Intl AP"),
        ("Харків", "Kharkiv Intl AP"),
        ("kharkiv, Україна", "Kharkiv Intl AP"),
        ("343000", "Kharkiv Intl AP"),
        ("Kyiv", "Kyiv"),
        ("ukraine kyiv", "Kyiv"),
        ("Odessa", "Odessa"),
        ("Odessa, TX", "Odessa-Schlemeyer Field AP"),
        ("zürich fluntern", "Zurich Fluntern"),
        ("Zu\u0308rich.Fluntern CH", "Zurich Fluntern"),
        ("london canada", "London Intl AP CS"),
        ("Heathrow UK", "London-Heathrow Intl AP"),
    ],
)
def test_find(query, name):
    assert find(query).name == name
    assert search(query)[0].name == name


@pytest.mark.parametrize("query", ["Ukraine", "UKR", "україна", "Украина"])
def test_a_country_lists_its_stations(query):
    ukraine = {each for each in all_stations() if each.country_code == "UKR"}
    assert set(search(query, len(ukraine))) == ukraine


def test_an_ambiguous_name_lists_the_candidates():
    with pytest.raises(InputError, match=r"(?s)Springfield-Branson.*MO.*Springfield-Lincoln.*IL"):
        find("Springfield")


def test_a_town_abroad_does_not_pass_for_a_country():
    assert search("Lebanon")[0].country_code == "LBN"
    with pytest.raises(InputError, match="Tripoli, Lebanon"):
        find("Lebanon")


def test_a_misspelt_name_gets_suggestions_but_no_result():
    with pytest.raises(InputError, match=r"(?s)No station.*Kharkiv"):
        find("Kharkov")


def test_the_country_is_named_in_the_readers_language():
    with speaking(Locale("uk")):
        assert str(find("Kyiv")) == "Kyiv, Україна"


@given(st.integers(0, 17_000))
@example(1242)  # it has no number, and its namesake has
def test_a_station_is_found_by_what_the_list_shows(index):
    station = all_stations()[index]
    assert find(f"{station} ({station.wmo or station.region})") == station


@given(st.text(max_size=30))
def test_any_text_can_be_searched(query):
    assert len(search(query, 7)) <= 7


@given(st.floats(-90, 90), st.floats(-180, 180))
def test_distances_follow_the_law_of_cosines(latitude, longitude):
    first, second = nearest(latitude, longitude, 2)
    a, b = math.radians(latitude), math.radians(first.station.latitude_deg)
    apart = math.radians(longitude - first.station.longitude_deg)
    cosine = math.sin(a) * math.sin(b) + math.cos(a) * math.cos(b) * math.cos(apart)
    assert first.distance_km == pytest.approx(6371 * math.acos(min(cosine, 1)), abs=0.01)
    assert first.distance_km <= second.distance_km


def test_nearest_looks_across_the_date_line():
    assert nearest(-16.13, 179.99)[0].station.name == "Udu Point"


@pytest.mark.parametrize("position", [(91, 0), (0, 181), (math.nan, 0)])
def test_positions_off_the_map_are_refused(position):
    with pytest.raises(InputError, match="latitude first"):
        nearest(*position)


def test_a_station_at_the_sites_altitude_fits_better_than_a_nearer_one():
    # Ai Petri stands at 1180 m, 7 km from Yalta on the shore.
    assert nearest(44.45, 34.09)[0].station.name == "Ai Petri Mtn"
    assert nearest(44.45, 34.09, altitude_m=20)[0].station.name == "Yalta"


def test_faulty_stations_are_left_out():
    names = {station.name for station in all_stations()}
    assert not names & {"Oslo-Fornebu AP", "Delger", "Roatan-Galvez Intl AP", "Caiguna Asa"}
    assert nearest(0, 0)[0].distance_km > 500
    # Remote islands, and stations colder than their neighbours, are no fault.
    assert {"Heard Island The Spit", "Esso Pier", "Amundsen Scott-South Pole Stn"} <= names
