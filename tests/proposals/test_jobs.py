"""Whole hospitals. tests/benchmarks/proposals.py runs them with every tick, and the 100 beds."""

from proposal_checks import JOBS, greatest_gain, is_buildable, kinds_in

from hospital_heat import load, propose
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.sizing.stock import stock_of

FEWER_PANEL_CHOICES = dict.fromkeys(("panel_size", "channels", "temperatures", "piping"), False)


def job(name, *changes):
    ticks = (("proposals",), FEWER_PANEL_CHOICES)
    return parse(edit(data_of(load(JOBS / f"{name}.toml")), [ticks, *changes]))


def test_a_container_gets_one_system_that_no_single_change_improves():
    project = job("container")
    found = propose(project)
    for option in found.options:
        assert is_buildable(option.design)
        if option.goal != "panels":
            assert greatest_gain(project, option) <= 0.02, option.goal


def test_owned_heaters_go_to_the_patients():
    fixed = ((("proposals", key), False) for key in ("mounting", "foil", "floor", "glycol"))
    best = propose(job("owned-kit", *fixed)).recommended
    assert is_buildable(best.design)
    served = [share for share in stock_of(best.design).shares if any(share.counts)]
    for_patients = [share for share in served if share.module.module.holds_patients]
    assert sum(sum(s.counts) for s in for_patients if kinds_in(s.module) == {"air"}) == 4
    assert all(s.air_c >= s.module.module.indoor_c for s in for_patients[:4])
    assert "plant-in-street" not in {finding.code for finding in best.design.findings}


def test_ethylene_glycol_is_never_proposed_for_a_nursery_even_if_it_was_entered():
    nursery = data_of(load(JOBS / "nursery-at-2550-m.toml"))["modules"][2]
    project = job(
        "nursery-at-2550-m", (("coolant", "fluid"), "ethylene-glycol"), (("modules",), [nursery])
    )
    found = propose(project)
    piped = [o.design for o in (*found.options, *found.front) if o.design.has_loop]
    assert {design.project.coolant.fluid for design in piped} == {"propylene-glycol"}
