"""Each source against a sum by hand, and the energy balance of random mixes."""

import random

import numpy as np
import pytest
from pytest import approx
from wards import example_data

from hospital_heat import risk, size
from hospital_heat.problems import InputError
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.project.plant import SOURCE_KINDS, Source
from hospital_heat.sizing.locking import locked
from hospital_heat.sizing.packing import packing_list
from hospital_heat.sizing.source import PlantLoad, source_design
from hospital_heat.sizing.stoking import stoking_h
from hospital_heat.studies.cold_start import cold_start
from hospital_heat.studies.operation.tonight import operate
from hospital_heat.studies.season import season

WOOD_KWH_KG = 14.712 / 3.6
LOAD = PlantLoad(17_000, 300)


def plant(load=LOAD, link_loss_w=0.0, **source):
    return source_design(Source(**source), 0, load, load, link_loss_w)


def ward_data(stove=None, module=(), **source):
    data = example_data(module=dict(module)) | {"source": source}
    data = put(data, ("climate", "degree_days_k_d"), 3600)
    if stove is not None:
        data = put(data, ("heaters", "stove"), {"kind": "stove", "output_w": 12_000, **stove})
        data = put(data, ("modules", 0, "heaters"), [{"type": "stove"}])
    return data


def ward(**more):
    return size(parse(ward_data(**more)))


def packed(design):
    return {item.family: item for item in packing_list(design).items}


def levels(design):
    return {finding.code: finding.level for finding in design.checked}


def test_a_new_project_has_a_diesel_boiler_and_an_older_one_its_vortex_generator():
    kinds = [
        parse({"modules": [{}], **each}).source.kind for each in ({"format": 3}, {"format": 2}, {})
    ]
    assert kinds == ["diesel", "vortex", "vortex"]


def test_the_hospitals_generator_is_charged_only_the_fuel_that_heating_adds():
    shared = plant(hospital_kw=10)  # 20 kW of diesel, with 200 W for its burner
    assert shared.fuel_l_day == approx(24 * (20 + 0.5 * 0.8 / 0.3) / 10)
    assert (shared.power, shared.generators, shared.packed_generator_kva) == ("hospital", 0, 0)
    assert plant().fuel_l_day - shared.fuel_l_day == approx(24 * 0.2 * 1.6 / 0.3 / 10)


def test_a_generator_with_too_little_to_spare_does_not_serve():
    own = plant(kind="electric", hospital_kw=10)
    assert (own.power, own.generators) == ("generator", 1)
    assert own.fuel_l_day == plant(kind="electric").fuel_l_day
    assert plant(kind="electric", hospital_kw=10, spare_kw=20).generators == 0


@pytest.mark.parametrize(("half_load_kw", "dealers_l_h"), [(10, 3.4), (30, 11.0), (50, 15.5)])
def test_jacket_heat_is_a_quarter_of_the_fuel_in_the_dealers_chart(half_load_kw, dealers_l_h):
    jacket_w = plant(hospital_kw=half_load_kw, generator_heat=True).jacket_w
    assert jacket_w == approx(0.25 * dealers_l_h * 10e3, rel=0.1)  # the chart's own scatter


def test_the_generators_heat_goes_first_and_the_boiler_can_still_do_it_all():
    mixed = plant(hospital_kw=9, generator_heat=True, burner_share=0, link_loss_w=500)
    added_w = (300 + 40) * 0.8 / 0.3
    recovered_w = 0.25 * (30_000 + added_w) - 500
    assert mixed.recovered_w == approx(recovered_w)
    assert mixed.fuel_l_day == approx(24 * ((17_000 - recovered_w) / 0.85 + added_w) / 10e3)
    assert mixed.capacity_w == plant().capacity_w >= 17_000
    assert plant(hospital_kw=100, generator_heat=True).recovered_w == 17_000


def test_generator_heat_needs_the_generators_load():
    with pytest.raises(InputError, match="hospital_kw"):
        parse(ward_data(generator_heat=True))


def test_the_grid_burns_no_fuel():
    wired = plant(kind="electric", power="grid")
    assert (wired.fuel_l_day, wired.generators) == (0, 0)
    assert wired.grid_kwh_day == approx(24 * (17 / 0.98 + 0.3))
    assert plant(power="grid", hospital_kw=10, generator_heat=True).recovered_w == 0


def test_a_wood_boiler_by_hand():
    wood = plant(kind="wood", power="grid")
    assert wood.wood_kg_day == approx(24 * 17 / 0.7 / WOOD_KWH_KG)
    assert (wood.fuel_l_day, wood.buffer_l) == (0, approx(25 * 21))
    wet = plant(kind="wood", wood_water=0.4)
    assert wet.wood_kg_day == approx(24 * 17 / 0.7 / (10.4 / 3.6), rel=0.003)


def test_a_wood_boiler_must_also_warm_its_buffer():
    small, large = (ward(kind="wood", buffer_l_kw=litres) for litres in (25, 75))
    source, liquid = small.loop.source, small.project.coolant.mean_liquid
    more_j_k = 2 * source.buffer_l * liquid.density / 1e3 * liquid.specific_heat
    later_h = cold_start(large).hours_to_set_point - cold_start(small).hours_to_set_point
    # The liquid rises by 70 to 88 K, on all of the boiler's heat or on no less than half of it.
    assert 70 < later_h * 3600 * source.capacity_w / more_j_k < 2 * 88


def random_source(rng):
    hospital_kw = rng.choice([None, rng.uniform(1, 60)])
    return {
        "kind": rng.choice(list(SOURCE_KINDS)),
        "power": rng.choice(["generator", "generator", "grid"]),
        "generator_heat": bool(hospital_kw) and rng.random() < 0.7,
        "efficiency": rng.uniform(0.5, 0.98),
        "spare": rng.random() < 0.5,
    } | ({"hospital_kw": hospital_kw} if hospital_kw else {})


def useful_w(source, used, load):
    """What the fuels bought give as heat in the loop, less what else they are known to serve."""
    given = source.given
    diesel_w = (used.fuel_l_day / 24 - load.diesel_l_h - source.generators * source.idle_l_h) * 10e3
    wood_w = used.wood_kg_day / 24 * WOOD_KWH_KG * 1e3 - load.wood_w
    other_w, grid_w = load.electric_w + 40 * source.recovers, used.grid_kwh_day / 24 * 1e3
    diesel_per_w = 0.0 if given.power == "grid" else 0.8 / 0.3
    if given.fuel == "electricity":
        input_w = (grid_w or diesel_w / diesel_per_w) - other_w
    elif given.fuel == "wood":
        input_w = wood_w
    else:
        input_w = (diesel_w - diesel_per_w * other_w) / (1 + 0.01 * diesel_per_w)
    return given.efficiency * input_w + used.recovered_w


def test_energy_balances_close_for_random_mixes():
    rng = random.Random(26)
    for _ in range(500):
        load = PlantLoad(*(rng.uniform(1, most) for most in (60e3, 5e3, 3, 20e3)))
        source = plant(load, rng.uniform(0, 900), **random_source(rng))
        used = source.at_design_point
        assert useful_w(source, used, load) == approx(load.loop_w, rel=0.005)
        engine_kw = (source.given.hospital_kw or 0) + 0.8 * used.electric_w / 1e3
        assert 0 <= used.recovered_w <= min(load.loop_w, 0.25 * engine_kw / 0.3 * 1e3)
        many = source.consumption(load._replace(loop_w=np.linspace(0, load.loop_w, 9)))
        for each, alone in zip(np.broadcast_arrays(*many), used, strict=True):
            assert each[-1] == approx(alone)
            assert (np.diff(each) >= -1e-9).all()


@pytest.mark.parametrize("seed", range(6))
def test_whole_designs_balance_and_agree_with_their_operating_point(seed):
    rng = random.Random(seed)
    data = ward_data(
        module={"heat_recovery": rng.choice([None, 0.4, "film"])}, **random_source(rng)
    )
    others = {
        "stove": {"kind": "stove", "output_w": 1500},
        "air": {"kind": "air", "output_w": 1000},
    }
    name = rng.choice(list(others))
    data = put(data, ("heaters", name), others[name])
    data = put(data, ("modules", 0, "heaters", 1), {"type": name, "count": 1})
    design = size(parse(data))
    source, module = design.loop.source, design.modules[0]
    assert useful_w(source, source.at_design_point, source.load) == approx(
        design.loop.source_w, rel=0.005
    )
    lost_w = sum(module.heat_flows().values()) - module.model.room.gains
    outdoors_w = design.loop.source_w - module.branch.drawn_w - module.branch.indoor_loss_w
    assert design.heat_w == approx(lost_w + outdoors_w, rel=0.005)
    point = operate(design, design.project.climate.outdoor_c).point
    for key in ("fuel_l_day", "wood_kg_day", "grid_kwh_day", "recovered_w"):
        assert bool(getattr(point, key)) == bool(getattr(design, key))


def test_a_season_takes_the_generators_heat_first_in_every_hour():
    alone, helped = (
        season(ward(hospital_kw=4, generator_heat=on, burner_share=0)) for on in (False, True)
    )
    assert 0.3 * alone.heat_kwh < helped.recovered_kwh < alone.heat_kwh == approx(helped.heat_kwh)
    saved_l = helped.recovered_kwh / 0.85 / 10
    assert alone.fuel_l - helped.fuel_l == approx(saved_l, rel=0.08)  # less the exchanger's pump


def test_a_seasons_wood_and_grid_follow_its_heat():
    design = ward(kind="wood", power="grid")
    wood, loop = season(design), design.loop
    assert wood.wood_kg == approx(wood.heat_kwh / 0.7 / WOOD_KWH_KG)
    but_the_pump = 0.01 * wood.heat_kwh / 0.7 + 8.76 * loop.fans_w
    assert wood.fuel_l == 0 < wood.grid_kwh - but_the_pump < 8.76 * loop.pump_w
    stove = season(ward(stove={}))
    assert stove.wood_kg == approx(stove.heat_kwh / 0.6 / WOOD_KWH_KG)


@pytest.mark.parametrize(
    ("source", "generators", "backed_up"),
    [
        ({"power": "grid"}, 0, False),
        ({"power": "grid", "spare": True}, 1, True),
        ({"power": "grid", "spare": True, "hospital_kw": 10}, 0, True),
        ({"hospital_kw": 10}, 0, False),
        ({"hospital_kw": 10, "spare": True}, 1, True),
        ({"hospital_kw": 10, "spare": True, "hospital_standby": True}, 0, True),
    ],
)
def test_losing_the_power_is_a_failure_that_only_a_standby_covers(source, generators, backed_up):
    design, what = ward(**source), source.get("power", "generator")
    items = packed(design)
    assert (items["generator"].quantity if "generator" in items else 0) == generators
    assert (what not in [each.what for each in design.failures_without_backup]) == backed_up
    failure = next(each for each in operate(design, -20).failures() if each.what == what)
    assert failure.unaided.coldest_air_c < 0
    assert (failure.with_standby is not None) == backed_up


def test_an_electric_boiler_on_the_grid_needs_diesel_only_for_its_standby():
    bare, covered = (ward(kind="electric", power="grid", spare=spare) for spare in (False, True))
    assert not {"diesel", "carbon-monoxide-alarm"} & packed(bare).keys()
    assert (levels(bare)["grid-supply"], levels(covered)["grid-supply"]) == ("warning", "note")
    on_generator = ward(kind="electric")
    assert packed(covered)["diesel"].quantity == approx(on_generator.fuel_l_day, abs=1)
    assert "electric-on-generator" in levels(on_generator)


def test_a_wood_boiler_comes_with_its_safety_kit_and_its_wood():
    design = ward(kind="wood", unit_input_kw=20, rated_altitude_m=500)
    items = packed(design)
    assert {"boiler-mixing-valve", "supply-mixing-valve", "emergency-heat-dump", "flue"} < set(
        items
    )
    assert design.loop.fill_l == approx(ward(unit_fill_l=70).loop.fill_l + 25 * 14)
    assert items["firewood"].mass_kg == approx(3 * design.wood_kg_day, abs=3)
    assert items["firewood"].packed_m3 == approx(items["firewood"].mass_kg * 0.8 / 0.85 / 360)
    assert stoking_h(design) == approx(3 * 14e3 / design.loop.source_w)
    found = levels(ward(kind="wood", buffer_l_kw=0, wood_water=0.4))
    assert (found["small-buffer"], found["wet-wood"]) == ("error", "warning")


def test_only_a_boiler_that_needs_a_warm_return_gets_a_mixing_valve():
    sources = ({}, {"condensing": True}, {"kind": "electric"})
    assert ["boiler-mixing-valve" in packed(ward(**s)) for s in sources] == [True, False, False]


def test_a_stove_burns_its_wood_and_outlasts_a_power_cut():
    design = ward(stove={}, module={"beds": 2})
    assert design.wood_kg_day == approx(24 * design.heat_w / 1e3 / 0.6 / WOOD_KWH_KG)
    assert design.greatest_electric_w == design.loop.fans_w
    assert {"stove", "stove-flue", "stove-guard", "carbon-monoxide-alarm"} < set(packed(design))
    assert design.verdict == "conditional"
    assert "stove-clearance" not in levels(design)
    failures = {each.what: each.unaided for each in operate(design, -20).failures()}
    assert failures["generator"].hours_to_limit is None
    assert failures["stove"].coldest_air_c < 0


@pytest.mark.parametrize(
    ("stove", "module", "code", "level"),
    [
        ({}, {"use": "intensive-care"}, "stove-with-oxygen", "error"),
        ({}, {"oxygen": True}, "stove-with-oxygen", "error"),
        ({"clearance_m": 3}, {}, "stove-clearance", "error"),
        ({"output_w": 90_000}, {}, "stove-air", "warning"),
    ],
)
def test_an_unsafe_stove_is_found(stove, module, code, level):
    assert levels(ward(stove=stove, module=module))[code] == level


def test_diesel_is_specified_for_the_ten_year_cold():
    data = put(ward_data(), ("climate", "ten_year_c"), -33)
    assert "flows at -33" in str(packed(size(parse(data)))["diesel"].detail).replace("−", "-")


def test_the_generators_heat_does_not_raise_the_probability():
    small = {"unit_input_kw": 10, "units": 1, "hospital_kw": 30}
    alone, helped = (risk(ward(**small, generator_heat=on)) for on in (False, True))
    assert helped.chance == alone.chance
    assert helped.source_short == alone.source_short > 0


def test_a_lock_holds_exchanger_and_generator():
    built = ward(hospital_kw=3, generator_heat=True, spare=True)
    data = data_of(locked(built))
    again = size(parse(data))
    assert again.recovered_w == approx(built.recovered_w, rel=1e-3)
    busier = size(parse(put(data, ("source", "hospital_kw"), 30)))
    assert busier.recovered_w == approx(built.loop.source.exchanger_w - built.loop.link.loss_w)
    for family in ("generator", "generator-heat-exchanger", "hose-to-the-generator"):
        assert packed(busier)[family].mass_kg == approx(packed(built)[family].mass_kg)


def test_a_stove_keeps_out_of_the_aisle_and_stays_where_it_was_locked():
    built = ward(stove={})
    assert built.holds
    again = size(locked(built))
    assert again.modules[0].heaters[0].positions == built.modules[0].heaters[0].positions
    assert again.wood_kg_day == approx(built.wood_kg_day)
    assert levels(again).items() >= levels(built).items()


def test_a_design_built_with_no_generator_fails_once_the_hospitals_is_gone():
    data = put(data_of(locked(ward(hospital_kw=10))), ("source", "hospital_kw"), None)
    assert levels(size(parse(data)))["generator-too-small"] == "error"
