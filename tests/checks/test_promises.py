"""What a verdict and a count promise, over seeded random hospitals."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from projects import usual_projects

from hospital_heat import size
from hospital_heat.physics import air, coolant
from hospital_heat.project.editing import data_of, edit, put
from hospital_heat.project.model import parse
from hospital_heat.sizing.locking import locked

BETTER = {"single-skin": "liner", "liner": "insulated-liner", "insulated-liner": "thick-liner"}


@st.composite
def hopeful_projects(draw):
    """Many hold, and many take the short cuts by which a failing design could seem to."""
    data = draw(usual_projects())
    data |= {"heaters": {"panel": {}, "radiator": {"kind": "rated", "output_w": 1500}}}
    data["source"] = {"kind": "diesel", "unit_input_kw": draw(st.sampled_from([9, 35]))}
    for module in data["modules"]:
        module["envelope"] = draw(st.sampled_from(["thick-liner", "sandwich-panel"]))
        module["floor"] = draw(st.sampled_from(["insulated", "sandwich-panel"]))
        del module["hose_m"]
        module["elevation_m"] = draw(st.sampled_from([0, 0, -2, 2]))
        module["margin"] = draw(st.sampled_from([0, 0.15]))
        module["heaters"][0] |= {
            "type": draw(st.sampled_from(list(data["heaters"]))),
            "guard": True,
        }
        if loss := draw(st.sampled_from([None, None, None, 1.0, 2.0])):
            module["specific_loss_w_m3k"] = loss
    return data


@given(hopeful_projects())
def test_a_design_that_holds_is_warm_and_within_its_limits_as_it_is_built(data):
    design = size(parse(data))
    assume(design.holds and design.heater_count)
    modules = range(len(design.modules))
    full = [(("modules", at, "specific_loss_w_m3k"), None) for at in modules]
    built = size(parse(edit(data_of(locked(design)), full)))
    project, loop = built.project, built.loop
    # Only a condition may stand between a typed loss and the full balance.
    doubted = any(finding.code == "implausible-load" for finding in design.findings)
    for module in built.modules:
        assert module.reached_air_c >= module.module.indoor_c - (3 if doubted else 0.2)
        for string in module.branch.strings if module.branch else ():
            assert loop.pressures.fill >= loop.pressures.per_metre * string.highest_m
            assert loop.pressures.proof_at(string.lowest_m) <= project.loop.hose_rating_kpa
    assert doubted or loop.source_w <= loop.source.capacity_w * 1.001
    assert loop.pressures.running <= loop.pressures.relief
    assert loop.freezing_c <= project.climate.outdoor_c
    assert project.coolant.supply_c < coolant.boiling_point(
        air.pressure_at(project.climate.altitude_m)
    )
    for panel in built.panels:
        assert project.coolant.supply_c <= panel.search.heater.film_limit_c
        assert built.peel_kn_m(panel) <= panel.search.heater.peel_kn_m * (1 + 1e-9)


def counts(data):
    return [module.heater_count for module in size(parse(data)).modules]


@given(usual_projects(), st.sampled_from([0.5, 2, 8]))
def test_warmer_weather_never_needs_more_heaters(data, warmer_by):
    warmer = put(data, ("climate", "outdoor_c"), data["climate"]["outdoor_c"] + warmer_by)
    assert all(mild <= cold for mild, cold in zip(counts(warmer), counts(data), strict=True))


@settings(max_examples=40)
@given(usual_projects())
def test_a_better_liner_never_needs_more_and_leaves_other_modules_within_one(data):
    liner = BETTER.get(data["modules"][0]["envelope"], "sandwich-panel")
    before, after = counts(data), counts(put(data, ("modules", 0, "envelope"), liner))
    assert after[0] <= before[0]
    assert after[1:] == pytest.approx(before[1:], abs=1)
