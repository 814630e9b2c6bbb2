import pytest

from hospital_heat import size
from hospital_heat.language import Locale, speaking
from hospital_heat.project.storage import example
from hospital_heat.report.wording.extremes import air_reached, weather_held
from hospital_heat.report.wording.summary import as_text


def plain(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("air", "set_point", "words"),
    [(24.3, 20, "24.3 °C"), (35, 20, "35 °C"), (79, 20, "over 35 °C"), (36, 37, "36 °C")],
)
def test_air_is_bounded_in_words_but_a_shortfall_never_is(air, set_point, words):
    assert plain(air_reached(air, set_point)) == words


@pytest.mark.parametrize(
    ("held", "asked", "words"),
    [(-31, -20, "-31 °C"), (-88.3, -20, "below -50 °C"), (-55, -60, "-55 °C")],
)
def test_weather_is_bounded_in_words_but_a_shortfall_never_is(held, asked, words):
    assert plain(weather_held(held, asked)) == words


def test_the_bounds_follow_the_units():
    with speaking(Locale("en", "us")):
        assert plain(air_reached(79, 20)) == "over 95 °F"
        assert plain(weather_held(-88, -20)) == "below -58 °F"


def test_the_text_of_a_design_with_large_heaters_gives_the_bound():
    assert "the air can reach over 35 °C" in as_text(size(example("air-heated")))
