import json
from contextlib import suppress

import pytest
from hypothesis import assume, given, settings
from projects import any_projects, extreme_project, found, usual_projects

from hospital_heat import InputError, size
from hospital_heat.project.model import parse
from hospital_heat.report.exports.design_json import as_json
from hospital_heat.report.wording.summary import as_text
from hospital_heat.sizing.packing import packing_list
from hospital_heat.sizing.solve import size_unchecked


@given(usual_projects())
def test_each_room_loses_what_its_heaters_and_hoses_draw(data):
    for module in size(parse(data)).modules:
        assert module.converged
        if module.heaters_needed:
            drawn = module.heaters_needed * module.heaters[0].drawn_w
            drawn += module.branch.indoor_loss_w if module.branch else 0
            lost = sum(module.heat_flows().values())
            assert drawn + module.module.total_gains_w == pytest.approx(lost, rel=1e-3)


@given(usual_projects())
def test_source_heat_is_panels_plus_hoses_and_what_the_liquid_carries(data):
    design = size(parse(data))
    loop, coolant = design.loop, design.project.coolant
    assume(loop.flow_kg_s)
    panels = sum(module.heaters_needed * module.heaters[0].drawn_w for module in design.modules)
    hoses = 0.0
    for branch in filter(None, (module.branch for module in design.modules)):
        # Apart from the solver's exponentials: conductance times each hose's mean excess.
        means = (coolant.supply_c + branch.supply_c) / 2, (branch.return_c + branch.back_c) / 2
        excess = sum(mean - design.project.climate.outdoor_c for mean in means)
        hoses += branch.conductance_w_mk * branch.run.length_m * excess + branch.indoor_loss_w
    carried = (
        loop.flow_kg_s
        * coolant.liquid(coolant.mean_c).specific_heat
        * (coolant.supply_c - loop.return_c)
    )
    assert loop.source_w == pytest.approx(panels + hoses + loop.plant_loss_w, rel=0.005)
    assert loop.source_w == pytest.approx(carried + loop.plant_loss_w, rel=0.005)


@given(usual_projects())
def test_the_sized_count_reaches_the_set_point(data):
    for module in size(parse(data)).modules:
        if not any(module.layout.left_over):
            assert module.reached_air_c >= module.module.indoor_c - 0.01


@given(any_projects())
def test_any_allowed_project_gives_finite_figures_or_a_finding(data):
    try:
        project = parse(data)
    except InputError as error:
        assert all(problem.path for problem in error.problems)
        return
    design = size(project)
    json.dumps(as_json(design), allow_nan=False)
    assert as_text(design)
    assert packing_list(design).filled_kg >= 0
    assert design.converged or found(design, "not-converged")
    for module in design.modules:
        if (
            module.converged
            and not module.module.is_unheated
            and module.reached_air_c < module.module.indoor_c - 0.05
        ):
            assert found(design, "too-few-heaters")


def test_a_return_far_colder_than_the_room_is_an_error_and_no_crash():
    groups = [{"series": 12, "partition": True}, {"count": 0, "type": "other"}]
    data = {
        "format": 2,
        "climate": {"wind_m_s": 0},
        "coolant": {"supply_c": 79.4, "return_c": 1.1},
        "heaters": {"panel": {}, "other": {}},
        "modules": [{"heaters": groups}],
    }
    assert not size(parse(data)).holds


def test_a_balance_that_runs_away_says_so_in_finite_figures():
    flat = {"count": 27, "foil": True, "series": 10, "gap_mm": 1000, "type": "other"}
    data = {
        "format": 2,
        "climate": {
            "outdoor_c": 0,
            "wind_m_s": 60,
            "ground_c": 2.5,
            "altitude_m": 5400,
            "sky": "overcast",
        },
        "coolant": {"fluid": "water", "supply_c": 1.9, "return_c": 0.33},
        "heaters": {
            "panel": {},
            "other": {"emissivity": 0.36, "channel_aspect": 0.05, "height_m": 5},
        },
        "modules": [{"width_m": 54.4, "heaters": [{}, flat]}],
        "loop": {"insulation_mm": 100},
    }
    design = size(parse(data))
    assert not design.holds and json.dumps(as_json(design), allow_nan=False)


def test_fewer_than_one_extreme_project_in_two_hundred_fails_to_converge():
    converged = []
    for seed in range(max(400, settings().max_examples)):
        with suppress(InputError):
            converged.append(size_unchecked(parse(extreme_project(seed))).converged)
    assert len(converged) > 200
    assert converged.count(False) < 0.005 * len(converged)
