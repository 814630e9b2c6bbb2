import numpy as np
import pytest
from projects import tent

from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.site import Climate


@pytest.mark.parametrize(
    ("given", "at_design", "in_other_weather", "raised"),
    [
        ({}, 0, [0, 0], False),
        ({"ground": "frozen ground"}, -15, [-20, 0], False),
        ({"ground": "raised floor"}, -30, [-40, 6], True),
        ({"ground_c": -4}, -4, [-4, -4], False),
        ({"ground_c": -30}, -30, [-40, 6], True),
    ],
)
def test_the_ground_follows_the_weather_by_its_kind(given, at_design, in_other_weather, raised):
    climate = Climate(outdoor_c=-30, **given)
    assert climate.ground_c == climate.ground_at(-30) == at_design
    assert list(climate.ground_at(np.array([-40.0, 6.0]))) == in_other_weather
    assert climate.floor_is_raised == raised
    assert data_of(climate).keys() == {"outdoor_c", *given}


def test_a_kind_of_ground_loads_the_room_as_its_temperature_does():
    chosen = tent(climate={"ground_c": None, "ground": "frozen-ground"})
    assert chosen.load_w == tent(climate={"ground_c": -12}).load_w > tent().load_w


def test_choosing_a_kind_drops_the_typed_temperature():
    data = edit({"climate": {"ground_c": 0}}, [(("climate", "ground"), "raised-floor")])
    assert data == {"climate": {"ground": "raised-floor"}}


def test_a_copy_follows_its_own_ground():
    climate = Climate(outdoor_c=-30)
    assert climate.model_copy(update={"ground": "frozen-ground"}).ground_c == -15
    assert climate.model_copy(update={"ground": "raised-floor", "outdoor_c": -8}).ground_c == -8
    assert climate.ground_c == 0
