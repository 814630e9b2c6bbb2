import math
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from projects import tent_data
from pytest import approx
from rigs import cooling_test, design_with, module_test
from scipy.optimize import brentq

from hospital_heat import InputError, size
from hospital_heat.calibration.outcome import evaluate
from hospital_heat.progress import Cancelled
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.sizing.nights import INPUTS, Nights, for_chance
from hospital_heat.studies.cache import Studies
from hospital_heat.studies.chance import risk, risk_of

below, TENTH = NormalDist().cdf, NormalDist().inv_cdf(0.1)
SAMPLING = 2 / 1024  # in one dimension, Sobol points leave one in each 1/1024
ELECTRIC = {"kind": "rated", "electric": True, "output_w": 1000, "radiant_share": 0}
NO_SPREAD = dict.fromkeys(INPUTS, 0)


def sized(spreads, more_modules=(), **tables):
    data = tent_data(more_modules, **tables) | {"format": 2}
    return size(parse(data | {"uncertainty": spreads}))


def lumped(count=5, more_modules=(), **spreads):
    """It loses 105 W/K over 42 K, and each heater gives 1 kW."""
    module = {"specific_loss_w_m3k": 1.25}
    return sized(
        NO_SPREAD | spreads, more_modules, panel=ELECTRIC, module=module, group={"count": count}
    )


RISE = 5000 / 105


def test_the_outdoor_temperature_alone():
    found = risk(lumped(outdoor_k=5))
    assert found.chance == approx(below((RISE - 41.8) / 5), abs=SAMPLING)
    assert found.modules[0].air_c_10 == approx(-24 + RISE + 5 * TENTH, abs=0.04)
    assert found.drivers == (("outdoor_k", 1.0),) and found.test is None


@pytest.mark.parametrize("key", ["insulation", "heater_output"])
def test_a_factor_on_the_rise_alone(key):
    found = risk(lumped(**{key: 0.2}))
    assert found.chance == approx(below(math.log(RISE / 41.8) / 0.2), abs=SAMPLING)
    assert found.modules[0].air_c_10 == approx(-24 + RISE * math.exp(0.2 * TENTH), abs=0.06)


MOVES = {
    "outdoor_k": (3, lambda e: {"climate": {"outdoor_c": -24 + e}}),
    "ground_k": (8, lambda e: {"climate": {"ground_c": e}}),
    "wind": (0.8, lambda e: {"climate": {"wind_m_s": 4 * math.exp(-e)}}),
    "air": (0.5, lambda e: {"module": {"leakage_cm2_m2": 4 * math.exp(-e)}}),
    "insulation": (
        0.35,
        lambda e: {
            "module": {"envelope_m2k_w": 0.7 * math.exp(e), "floor_m2k_w": 0.2 * math.exp(e)}
        },
    ),
}


@pytest.mark.parametrize("key", MOVES)
def test_one_input_against_the_value_at_which_the_sized_tent_just_holds(key):
    spread, moved = MOVES[key]

    def tent(error):
        tables = moved(error)
        tables["module"] = tables.get("module", {}) | {"air_changes_per_h": None}
        return sized(NO_SPREAD | {key: spread}, panel=ELECTRIC, group={"count": 8}, **tables)

    limit = brentq(lambda e: tent(e).modules[0].reached_air_c - 17.8, -3 * spread, 3 * spread)
    assert risk(tent(0)).chance == approx(1 - below(limit / spread), abs=SAMPLING)


def test_air_as_fast_as_with_fans_is_as_rare_as_its_spread_says():
    spread = math.log(0.5 / 0.2) / -TENTH
    tables = {"panel": ELECTRIC, "group": {"count": 8}}
    fans = sized({}, module={"air_movement": "fans"}, **tables).modules[0].reached_air_c
    found = risk(sized(NO_SPREAD | {"air_speed": spread}, **tables))
    assert found.modules[0].air_c_10 == approx(fans, abs=0.02)


@pytest.mark.parametrize(("ground", "varies"), [("raised-floor", False), ("frozen-ground", True)])
def test_a_raised_floor_has_no_spread_of_its_own(ground, varies):
    design = sized(NO_SPREAD | {"ground_k": 4}, climate={"ground": ground, "ground_c": None})
    assert bool(risk(design).drivers) == varies


def test_without_spreads_it_is_the_design_point():
    design = sized(NO_SPREAD)
    found = risk(design)
    assert (found.chance, found.drivers) == (1, ())
    assert found.modules[0].air_c_10 == approx(design.modules[0].reached_air_c, abs=0.02)


def test_only_heaters_that_fit_count():
    design = sized(NO_SPREAD, module={"envelope_m2k_w": 0.05}, group={"count": 200})
    assert design.modules[0].layout.left_over[0] > 100
    assert risk(design).chance == 0


@pytest.mark.parametrize(("count", "chance"), [(2, 0), (12, 1)])
def test_the_inputs_are_ranked_where_every_night_ends_alike(count, chance):
    found, rise = risk(lumped(count, outdoor_k=2, heater_output=0.03)), count * 1000 / 105
    shares = {"outdoor_k": 2**2, "heater_output": (0.03 * rise) ** 2}
    assert found.chance == chance
    assert dict(found.drivers) == approx(
        {key: each / sum(shares.values()) for key, each in shares.items()}, abs=0.01
    )
    assert found.drivers[0].share > found.drivers[1].share


def test_a_fabric_errs_alike_in_all_its_modules_and_apart_from_another():
    alone = risk(lumped(insulation=0.2)).chance
    twins = risk(lumped(more_modules=[{"name": "Twin", "use": "staff"}], insulation=0.2))
    unlike = risk(lumped(more_modules=[{"name": "Other", "envelope_m2k_w": 1}], insulation=0.2))
    assert twins.chance == alone
    assert unlike.chance == approx(alone**2, abs=0.01)
    assert [module.chance for module in unlike.modules] == approx([alone] * 2, abs=SAMPLING)


def test_nothing_is_asked_of_an_unheated_module():
    found = risk(lumped(more_modules=[{"name": "Store", "heaters": []}], outdoor_k=5))
    assert found.chance == risk(lumped(outdoor_k=5)).chance and found.weakest.name == "Ward"
    assert found.modules[1].air_c_10 == approx(-24 + 5 * TENTH, abs=0.04)


@pytest.mark.parametrize("modules", [1, 2])
def test_a_small_source_limits_the_heat(modules):
    """The heaters could give far more, so each room gets its part of 5 kW a module."""
    design = sized(
        NO_SPREAD | {"outdoor_k": 5},
        [{"name": "Twin"}] * (modules - 1),
        panel={"kind": "rated", "output_w": 1000},
        module={"specific_loss_w_m3k": 1.25, "hose_m": 0},
        group={"count": 12},
        loop={"tail_m": 0, "plant_loss_w_k": 0},
        source={"kind": "vortex", "units": modules, "unit_input_kw": 5, "efficiency": 1},
    )
    found, chance = risk(design), below((RISE - 41.8) / 5)
    assert found.chance == approx(chance, abs=0.005)
    assert found.source_short == approx(1 - chance, abs=0.005)
    assert found.modules[0].air_c_10 == approx(-24 + RISE + 5 * TENTH, abs=0.1)


def test_the_count_for_a_chance_is_a_quantile():
    design = lumped(outdoor_k=5)
    needed = design.modules[0].needs_on(design.project, design.tested).heaters
    assert for_chance(needed, 0.9) == approx(0.105 * (41.8 - 5 * TENTH), abs=0.005)


def test_the_heaters_that_a_night_needs_agree_with_the_air_that_they_reach():
    design = sized({}, source={"units": 50})
    (module,) = design.modules
    sampled = Nights(design.project).of_module(module.model, module.demand.balance)
    air = sampled.flat_out(module.fitting_counts).air
    assert np.mean(air >= sampled.room.indoor) == approx(risk(design).chance, abs=0.003)


def applied(design):
    offer = evaluate(design, design.project.tests[0]).offer
    tested = size(parse(edit(data_of(design.project), offer.changes)))
    return tested, evaluate(tested, tested.project.tests[0]).result


def test_a_module_test_replaces_the_spreads_of_insulation_and_air():
    before = design_with(module_test(200))
    design, result = applied(before)
    assert risk(before).test.kind == "module" and risk(design).test.kind == "cooling"
    only = {"uncertainty": NO_SPREAD | {"insulation": 0.9, "air": 0.9}}
    data = edit(data_of(design.project) | only, [(("source", "units"), 50)])
    factor, count = design.project.modules[0].measured_loss_factor, design.heater_count
    worse = [
        (
            ("modules", 0, "measured_loss_factor"),
            factor * math.exp(-TENTH * result.fit.uncertainty),
        ),
        (("modules", 0, "heaters", 0, "count"), count),
    ]
    # The resized hoses and flows differ a little.
    reached = size(parse(edit(data, worse))).modules[0].reached_air_c
    assert risk(size(parse(data))).modules[0].air_c_10 == approx(reached, abs=0.15)


def test_a_cooling_test_replaces_the_spread_of_the_output_and_a_typed_value_does_not():
    design, result = applied(design_with(cooling_test(1.2)))
    value = design.project.heaters["panel"].measured_roughness_factor
    assert risk(design).tested.roughnesses == approx({value: result.roughness_uncertainty / value})
    typed = risk(design_with(panel={"measured_roughness_factor": value}))
    assert dict(risk(design).drivers)["heater_output"] < dict(typed.drivers)["heater_output"] / 2


def test_it_is_the_same_every_time_and_is_computed_once():
    studies = Studies(sized({}))
    assert risk_of(studies) is risk_of(studies)
    assert risk_of(studies) == risk(sized({}))


def test_it_tells_its_progress_and_can_be_cancelled():
    design, shares = sized({}), []
    risk(design, listener=lambda share: shares.append(share) or True)
    assert shares == sorted(shares) and (shares[0], shares[-1]) == (0, 1)
    with pytest.raises(Cancelled):
        risk(design, listener=lambda share: share < 0.5)


@pytest.mark.parametrize("samples", [0, -4, 10**9, 100.5, "many"])
def test_a_bad_number_of_samples_is_refused(samples):
    with pytest.raises(InputError, match="16 to 65536 samples"):
        risk(lumped(), samples)


@settings(max_examples=25)
@given(
    st.floats(-45, 25),
    st.sampled_from([0.005, 0.18, 1.3]),
    st.sampled_from(["wall", "free", "floor"]),
    st.sampled_from([{}, dict(zip(INPUTS, (15, 1, 1.5, 0.5, 15, 1, 1.5), strict=True))]),
)
def test_any_tent_converges_even_at_the_widest_spreads(outdoor_c, envelope, mount, spreads):
    design = sized(
        spreads,
        climate={"outdoor_c": outdoor_c},
        module={"envelope_m2k_w": envelope, "air_changes_per_h": None},
        group={"mount": mount},
    )
    found = risk(design, 200)
    assert found.converged and math.isfinite(found.modules[0].air_c_10)
    assert sum(driver.share for driver in found.drivers) == approx(1)
    assert (found.modules[0].air_c_10 >= 17.8) == (found.chance >= 0.9) or found.chance == approx(
        0.9, abs=0.005
    )
