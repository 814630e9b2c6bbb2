"""Findings about the hospital's generator and about wood fires."""

import pytest
from projects import found, tent, tent_data

from hospital_heat import size
from hospital_heat.project.editing import put
from hospital_heat.project.model import parse

DIESEL = {"kind": "diesel", "unit_input_kw": 30}


def levels(design, code):
    return [finding.level for finding in found(design, code)]


@pytest.mark.parametrize(
    ("generator", "expected"),
    [
        ({"hospital_kw": 15, "spare_kw": 10}, []),
        ({"hospital_kw": 15}, ["note"]),
        ({"hospital_kw": 15, "spare_kw": 0.01}, ["note"]),
        ({"hospital_kw": 0.6}, ["warning"]),
    ],
)
def test_the_spare_power_of_the_hospitals_generator_is_questioned(generator, expected):
    assert levels(tent(source=DIESEL | generator), "hospital-generator") == expected


@pytest.mark.parametrize(("return_c", "expected"), [(60, []), (75, ["warning"])])
def test_a_hot_return_takes_little_of_the_generators_heat(return_c, expected):
    source = DIESEL | {"hospital_kw": 15, "generator_heat": True}
    design = tent(source=source, coolant={"supply_c": return_c + 10, "return_c": return_c})
    assert levels(design, "generator-heat") == expected


@pytest.mark.parametrize(("kind", "expected"), [("diesel", []), ("wood", ["note"])])
def test_only_a_wood_boiler_must_be_stoked(kind, expected):
    assert levels(tent(source={"kind": kind, "unit_input_kw": 30}), "stoking") == expected


def test_a_stove_needs_a_fire_watch():
    data = put(tent_data(), ("heaters", "stove"), {"kind": "stove", "output_w": 12_000})
    assert levels(size(parse(data)), "stove-watch") == []
    data = put(data, ("modules", 0, "heaters"), [{"type": "stove"}])
    assert levels(size(parse(data)), "stove-watch") == ["warning"]
