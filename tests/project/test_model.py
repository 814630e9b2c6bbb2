import math

import pytest
from projects import tent_data

from hospital_heat import InputError
from hospital_heat.language import Locale, speaking
from hospital_heat.problems import dotted
from hospital_heat.project import catalogue, personal
from hospital_heat.project.editing import edit, put
from hospital_heat.project.model import parse

MODULE = ("modules", 0)
SPOT = {"surface": "left", "x_m": 1, "y_m": 1}
ELECTRIC = {"kind": "rated", "electric": True}
LAW = {"c": 0.5, "n": 0.25, "lowest_ra": 1e8, "highest_ra": 1e7}


def problems(data):
    with pytest.raises(InputError) as caught:
        parse(data)
    return caught.value.problems


@pytest.mark.parametrize(
    ("table", "values", "key", "words"),
    [
        ("module", {"shape": "arch", "ridge_m": 6}, "ridge_m", "no higher than it is wide"),
        ("module", {"shape": "box", "eave_m": 0.2}, "eave_m", "at least 0.5"),
        ("module", {"shape": "custom", "roof_area_m2": 20}, "roof_area_m2", "as large as"),
        ("module", {"envelope": "liner"}, "envelope", "only one of"),
        ("module", {"x_m": 1}, "y_m", "both east and north"),
        ("module", {"people": 1.5}, "people", "a whole number"),
        ("module", {"heaters": [{}, {}]}, "heaters[1].count", "Only one group"),
        ("module", {"heaters": [{"count": 1}] * 21}, "heaters", "at most 20"),
        ("module", {"floor_layers": [{"thickness_mm": 5}]}, "conductivity_w_mk", "A layer needs"),
        ("module", {"openings": [{"count": 12}]}, "openings[0].width_m", "at most 0.583"),
        ("module", {"openings": [{"along_m": 6.9}]}, "along_m", "from 0.3 to 6.7"),
        ("module", {"openings": [{"count": 2, "along_m": 3}]}, "along_m", "one by one"),
        ("module", {"openings": [{"kind": "door", "height_m": 3}]}, "height_m", "ends at 2.9"),
        ("module", {"openings": [{"count": 10}] * 16}, "openings[15].width_m", "fit in the walls"),
        ("module", {"keep_clear": [{"x_m": 1}]}, "keep_clear[0].y_m", "required"),
        ("group", {"tilt_deg": [60, 30]}, "tilt_deg", "rising range"),
        ("group", {"foil": "yes"}, "foil", "true or false"),
        ("group", {"count": 2, "positions": [SPOT]}, "count", "number of positions"),
        ("group", {"mount": "floor", "positions": [SPOT]}, "surface", "one of floor"),
        ("panel", {"cast_area_mm2": 30}, "cast_perimeter_mm", "both its area"),
        ("panel", {"cast_area_mm2": 50, "cast_perimeter_mm": 24}, "cast_area_mm2", "45.837"),
        ("panel", {"cast_area_mm2": 1, "cast_perimeter_mm": 24}, "cast_area_mm2", "flattest"),
        ("panel", {"channel_pitch_mm": 30, "passes": 22}, "passes", "at most 21"),
        ("panel", {"channel_pitch_mm": 300, "height_m": 0.1}, "height_m", "one channel"),
        ("panel", {"roughness_table": [[2e4, 1], [1e4, 1.2]]}, "roughness_table", "rising"),
        ("panel", {"measured_face_law": LAW}, "highest_ra", "at least 1e8"),
        ("panel", ELECTRIC | {"rated_excess_k": 50}, "excess_k", "no liquid"),
    ],
)  # fmt: skip
def test_values_that_cannot_stand_together(table, values, key, words):
    [problem] = problems(tent_data(**{table: values}))
    assert dotted(problem.path).endswith(key)
    assert words in str(problem)


@pytest.mark.parametrize("radius", [1.1, 3, 5, 7.7, 13, 29])
def test_a_cast_that_is_exactly_round_is_allowed(radius):
    cast = {"cast_area_mm2": math.pi * radius**2, "cast_perimeter_mm": 2 * math.pi * radius}
    assert parse(tent_data(panel=cast)).heaters["panel"].cast.aspect == pytest.approx(1)


def test_all_that_is_wrong_is_listed_at_once():
    wrong = problems(tent_data(climate={"wind_m_s": -1}, module={"length_m": 0, "use": "barn"}))
    assert {problem.path[-1] for problem in wrong} == {"wind_m_s", "length_m", "use"}


def test_a_refusal_speaks_the_readers_units():
    with speaking(Locale(units="us")):
        [problem] = problems(tent_data(climate={"outdoor_c": -100.0}))
        assert "-148" in str(problem) and "from -130 to 122" in str(problem)


def test_five_hundred_modules_are_the_limit():
    assert len(parse({"modules": [{}] * 500}).modules) == 500
    assert "at most 500" in str(problems({"modules": [{}] * 501})[0])


def test_a_use_sets_defaults_that_a_typed_value_overrides():
    ward, typed = parse({"modules": [{"use": "ward"}, {"use": "ward", "indoor_c": 24}]}).modules
    assert (ward.indoor_c, ward.air_changes_per_h, typed.indoor_c) == (21, 2, 24)
    assert "ASHRAE" in ward.origin("indoor_c") and not ward.typed("indoor_c")


def test_an_edit_drops_rivals_and_hidden_values_and_leaves_the_original():
    data = tent_data()
    changed = edit(data, [((*MODULE, "envelope"), "liner"), ((*MODULE, "shape"), "arch")])
    assert data["modules"][0].keys() - changed["modules"][0].keys() == {"envelope_m2k_w", "eave_m"}
    assert data["modules"][0]["shape"] == "gable"


def test_put_appends_and_removes():
    assert put({"a": [1]}, ("a", 1), 2) == {"a": [1, 2]}
    assert put({"a": [1, 2]}, ("a", 0), None) == {"a": [2]}
    assert put({}, ("a", "b"), None) == {}


def test_every_preset_is_valid_input():
    shelters = [dict(preset.values) for preset in catalogue.SHELTERS]
    assert len(parse({"modules": shelters}).modules) == len(shelters)
    for preset in catalogue.SOURCES:
        assert parse(tent_data(source=preset.values)).source.kind == preset.values["kind"]


def test_the_personal_catalogue_keeps_replaces_and_removes():
    assert personal.entries("heaters") == []
    personal.store("heaters", "Мій.1", {"length_m": 2})
    personal.store("heaters", "Other", {})
    personal.store("heaters", "Мій.1", {"height_m": 1})
    personal.store("envelopes", "Quilt", tent_data()["modules"][0])
    personal.store("sources", "Boiler", {"kind": "diesel", "x_m": 1, "y_m": 2, "units": 3})
    personal.store("heaters", "Other", None)
    assert personal.entries("heaters") == [catalogue.Preset("Мій.1", {"height_m": 1})]
    assert personal.entries("envelopes")[0].values == {"envelope_m2k_w": 0.7, "floor_m2k_w": 0.2}
    assert personal.entries("sources")[0].values == {"kind": "diesel"}


@pytest.mark.parametrize("text", ["[heaters", "heaters = 1", "[heaters.a]\ncolour = 1"])
def test_a_damaged_catalogue_is_reported_and_not_overwritten(tmp_path, monkeypatch, text):
    monkeypatch.setenv("HOSPITAL_HEAT_HOME", str(tmp_path))
    (tmp_path / "catalogue.toml").write_text(text)
    with pytest.raises(InputError, match=r"catalogue\.toml"):
        personal.store("sources", "Boiler", {})
    assert (tmp_path / "catalogue.toml").read_text() == text
