"""One requirement for every kind of heating, and one verdict wherever it is read."""

import json
import math
import pickle
from pathlib import Path
from statistics import NormalDist

import pytest
from hypothesis import assume, given, settings
from projects import found, usual_projects

from hospital_heat import load, propose, risk, size, write_report
from hospital_heat.cli import main
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.size_project import size_and_check
from hospital_heat.sizing.comfort import bed_temperatures
from hospital_heat.sizing.locking import locked
from hospital_heat.sizing.nights import INPUTS

TWO_VERDICTS = Path(__file__).parents[1] / "cases" / "sizing" / "two-verdicts.toml"


def lumped(chance=0.9, **spreads):
    """It loses 105 W/K over 42 K, and each heater gives 100 W."""
    heater = {"kind": "rated", "electric": True, "output_w": 100, "radiant_share": 0}
    module = {"length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9, "indoor_c": 18}
    module |= {"specific_loss_w_m3k": 1.25, "heaters": [{"mount": "floor"}]}
    return {
        "format": 3,
        "climate": {"outdoor_c": -24},
        "heaters": {"fire": heater | {"length_m": 0.3, "height_m": 0.2}},
        "uncertainty": dict.fromkeys(INPUTS, 0) | spreads | {"wanted_chance": chance},
        "modules": [module],
    }


def coldest_bed_c(design):
    return min(bed.operative_c for bed in bed_temperatures(design.modules[0]))


@pytest.mark.parametrize("chance", [0.6, 0.9, 0.97])
def test_the_count_is_the_percentile_of_the_closed_form(chance):
    z = NormalDist().inv_cdf(chance)
    assert size(parse(lumped(chance, outdoor_k=5))).heater_count == math.ceil(1.05 * (41.8 + 5 * z))
    wanted = 1.05 * 41.8 * math.exp(0.2 * z)
    assert size(parse(lumped(chance, heater_output=0.2))).heater_count == math.ceil(wanted)


def test_with_no_uncertainty_the_count_still_holds_the_design_point():
    assert size(parse(lumped())).heater_count == math.ceil(1.05 * 42)


def test_a_typed_margin_replaces_the_probability():
    design = size(parse(put(lumped(outdoor_k=5), ("modules", 0, "margin"), 0.05)))
    assert design.heater_count == math.ceil(1.05 * 42 * 1.05)
    assert "Clear the margin" in str(found(design, "low-chance")[0].message)


@settings(max_examples=max(15, settings().max_examples // 4))
@given(usual_projects())
def test_each_room_that_fits_its_heaters_reaches_the_probability_with_its_source(data):
    design = size_and_check(parse(data | {"format": 3}))
    pairs = zip(design.modules, design.chances, strict=True)
    rooms = [c for m, c in pairs if m.heaters_needed and m.margin and not any(m.layout.left_over)]
    assume(rooms)
    assert all(chance.with_source >= 0.9 for chance in rooms)


def test_one_panel_fewer_misses_the_probability_and_says_what_it_takes():
    ward = size(example("ward"))
    count = ("modules", 0, "heaters", 0, "count")
    fewer = size(parse(put(data_of(ward.project), count, ward.heater_count - 1)))
    assert risk(fewer).chance < 0.9 <= risk(ward).chance
    assert f"needs {ward.heater_count} heaters." in str(found(fewer, "low-chance")[0].message)


def test_a_source_that_runs_out_on_cold_nights_is_named():
    ward = data_of(example("ward"))
    design = size(parse(put(put(ward, ("source", "unit_input_kw"), 10.5), ("source", "units"), 1)))
    assert design.chances[0].with_source < 0.9 <= design.chances[0].heaters_alone
    assert found(design, "low-chance")[0].path == ("source", "units")


def test_the_thermostat_rises_just_far_enough_for_the_coldest_bed():
    design = size(example("air-heated"))
    (ward,), data = design.modules, data_of(design.project)
    assert ward.thermostat_c > 21 and 20 <= coldest_bed_c(design) < 20.5
    assert found(design, "thermostat-raised") and not found(design, "bed-too-cold")
    held_down = size(parse(put(data, ("limits", "thermostat_rise_k"), ward.thermostat_c - 21.5)))
    assert coldest_bed_c(held_down) < 20 and found(held_down, "bed-too-cold")
    assert held_down.fuel_l_day < design.fuel_l_day
    assert size(locked(design)).modules[0].thermostat_c == ward.thermostat_c


def test_panels_that_warm_the_beds_leave_the_thermostat_alone():
    assert size(example("ward")).modules[0].thermostat_c == 21


def test_a_file_of_format_2_asks_for_what_it_asked_before():
    design = size(parse(data_of(example("air-heated")) | {"format": 2}))
    (ward,) = design.modules
    assert (ward.module.margin, design.project.limits.bed_below_k) == (0.15, 3)
    assert ward.thermostat_c == 21 and coldest_bed_c(design) < 20


def test_every_way_in_gives_the_same_verdict(tmp_path, capsys):
    verdicts = []
    for command in (["size"], ["risk"], ["report", "-o", str(tmp_path / "command.pdf")]):
        main([*command, str(TWO_VERDICTS), "--json"])
        verdicts.append(json.loads(capsys.readouterr().out)["verdict"])
    project = load(TWO_VERDICTS)
    reported = write_report(project, tmp_path / "python.pdf", part="signer")
    verdicts += [size(project).verdict, reported.verdict, propose(project).present.verdict]
    assert verdicts == ["conditional"] * 6
    assert size(project).findings == reported.findings


def test_a_verdict_is_never_green_before_the_studies():
    assert size_and_check(example("ward")).verdict == "pending"
    slow = put(data_of(example("ward")), ("over_time", "warm_up_h"), 0.25)
    assert not [each for each in size(parse(slow)).checked if each.level != "note"]
    assert size(parse(slow)).verdict == "conditional"


def test_a_design_with_its_verdict_can_be_sent_to_another_process():
    design = size(load(TWO_VERDICTS))
    assert design.verdict == pickle.loads(pickle.dumps(design)).verdict == "conditional"
