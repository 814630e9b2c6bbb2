import pytest
from projects import tent, tent_data
from pytest import approx

from hospital_heat import size
from hospital_heat.project.catalogue import AIR_HEATERS, SHELTERS, SOURCES
from hospital_heat.project.model import parse
from hospital_heat.project.module import Module


@pytest.mark.parametrize("shelter", SHELTERS, ids=lambda shelter: shelter.label)
def test_every_shelter_parses_and_sizes(shelter):
    module = dict(shelter.values) | {"openings": [{"kind": "door"}]}
    design = size(parse(tent_data() | {"modules": [module]}))
    assert design.converged
    assert design.load_w > 0
    assert design.heater_count > 0


def test_every_entry_names_its_source():
    assert all(preset.source for preset in (*SHELTERS, *SOURCES, *AIR_HEATERS))


def test_a_generic_tent_has_the_area_in_its_name():
    areas = {
        int(shelter.label.split()[-2]): shelter.values["length_m"] * shelter.values["width_m"]
        for shelter in SHELTERS
        if shelter.label.startswith("Frame tent")
    }
    assert areas == {area: area for area in (24, 35, 42, 48, 72)}


def test_the_thermo_pro_gives_its_published_figures():
    source = tent(source=SOURCES[-1].values).project.source
    assert source.unit_heat_w == approx(7600, rel=0.002)
    assert source.unit_input_kw / source.fuel_kwh_l == approx(0.9)
    assert source.unit_input_kw * source.mass_kg_kw == approx(4.9, rel=0.002)
    assert 1e3 * source.unit_input_kw * source.burner_share == approx(80, rel=0.002)


@pytest.mark.parametrize("heater", AIR_HEATERS, ids=lambda heater: heater.label)
def test_an_air_heater_gives_less_than_its_fuel_holds(heater):
    assert 0.75 < heater.values["output_w"] / (1e4 * heater.values["fuel_l_h"]) < 0.9


def test_both_sorts_of_bed_are_counted():
    zones = [{"kind": "bed", "x_m": 1, "y_m": 1}, {"x_m": 3, "y_m": 1}]
    assert Module(beds=3, keep_clear=zones).bed_count == 4
    assert Module(beds=1).holds_patients
    assert Module(use="triage").holds_patients
    assert not Module(use="pharmacy").holds_patients
