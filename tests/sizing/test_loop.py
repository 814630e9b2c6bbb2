"""A loop worked by hand: eight 1 kW convectors, 20 m from the source, in 50 % propylene glycol."""

import math

import pytest
from projects import found, tent, tent_at_rating
from pytest import approx

from hospital_heat.project.plant import Source
from hospital_heat.sizing.packing import packing_list
from hospital_heat.sizing.source import PlantLoad, source_design

# From CoolProp, at 60 °C; and the densities at −24, 20 and 65 °C.
DENSITY, SPECIFIC_HEAT, VISCOSITY = 1010.5, 3683.5, 1.661e-3
COLD, MIXED, HOT = 1062.0, 1039.1, 1006.6
LOAD = 1.9 * 84 * 42
FLOW = 8 * 1000 / (SPECIFIC_HEAT * 10)
HOSE_W_MK = 1 / (
    math.log(31 / 25) / (2 * math.pi * 0.25)
    + math.log(69 / 31) / (2 * math.pi * 0.04)
    + 1 / (math.pi * 0.069 * 32)  # about 29 W/(m²·K) to the wind, and 3 by radiation
)


def worked(more_modules=(), module=(), loop=(), **tables):
    return tent_at_rating(
        more_modules,
        panel={"kind": "rated", "output_w": 1000, "radiant_share": 0, "fill_l": 2},
        module={"specific_loss_w_m3k": 1.9, "hose_m": 20, **dict(module)},
        loop={"tail_m": 0, **dict(loop)},
        **tables,
    )


def hose_pa(flow, bore, length, bends, valves, tees):
    """Poiseuille or Blasius, and Hooper's K = K₁/Re + K∞·(1 + 1/inches) for each fitting."""
    speed = flow / DENSITY / (math.pi * bore**2 / 4)
    reynolds = DENSITY * speed * bore / VISCOSITY
    friction = 64 / reynolds if reynolds < 2300 else 0.3164 / reynolds**0.25
    fittings = (800 * bends + 500 * valves + 1000 * tees) / reynolds
    fittings += (0.2 * bends + 0.15 * valves + 1.0 * tees) * (1 + 0.0254 / bore)
    return (friction * length / bore + fittings) * DENSITY * speed**2 / 2


def head_kpa(length):
    outdoors, tail = hose_pa(FLOW, 0.025, 2 * length, 4, 2, 2), hose_pa(FLOW / 8, 0.01, 0, 2, 0, 2)
    return (outdoors + tail) / 1e3 + 2 + 3 + 5  # and the heater, the valves and the source


def test_flow_bores_and_pump():
    design = worked()
    branch, loop = design.modules[0].branch, design.loop
    assert design.heater_count == 8
    assert loop.flow_kg_s == approx(FLOW, rel=0.002)
    assert hose_pa(FLOW, 0.019, 1, 0, 0, 0) > 200 > hose_pa(FLOW, 0.025, 1, 0, 0, 0)
    assert (branch.bore_mm, branch.hoses[0].size.bore_mm) == (25, 10)
    assert loop.pump_head_kpa == approx(head_kpa(20), rel=0.01)
    assert loop.pump_w == approx(FLOW / DENSITY * 1e3 * head_kpa(20) / 0.2, rel=0.01)


def test_hose_loss_and_the_cooler_supply():
    design = worked()
    branch, rate = design.modules[0].branch, FLOW * SPECIFIC_HEAT
    kept = math.exp(-20 * HOSE_W_MK / rate)
    supply = -24 + 89 * kept
    back = -24 + (supply - LOAD / rate + 24) * kept
    assert (branch.supply_c, design.loop.return_c) == approx((supply, back), abs=0.03)
    assert design.modules[0].model.feed.supply_c == approx(supply, abs=0.03)
    assert design.loop.hose_loss_w == approx(rate * (65 - back) - LOAD, rel=0.01)
    assert design.loop.source_w == approx(rate * (65 - back) + design.loop.plant_loss_w, rel=0.002)
    bare = worked(loop={"insulation_mm": 0, "hose_cooling_k": 50})
    assert design.loop.bare_hose_loss_w == approx(bare.loop.hose_loss_w, rel=0.002)


def test_the_near_branch_is_throttled_to_match_the_far_one():
    design = worked([{"hose_m": 60}])
    near, far = (design.loop.balancing_pa(module.branch) for module in design.modules)
    assert (near / 1e3, far) == approx((head_kpa(60) - head_kpa(20), 0), rel=0.02)
    assert design.loop.pump_head_kpa == approx(head_kpa(60), rel=0.02)


def test_a_far_module_needs_more_panels():
    near, far = tent([{"hose_m": 150}], module={"hose_m": 5}).modules
    assert far.model.feed.supply_c < near.model.feed.supply_c - 3
    assert far.heaters_needed > 1.05 * near.heaters_needed


def test_a_bypass_holds_the_cooling_on_the_way_to_its_limit():
    branch = worked(module={"hose_m": 100}, loop={"insulation_mm": 0}).modules[0].branch
    assert branch.supply_c == approx(60)
    assert branch.flow_kg_s - branch.bypass_kg_s == approx(FLOW, rel=0.01)


def test_fill_expansion_and_concentrate():
    loop = worked().loop
    fill = 1e3 * math.pi / 4 * 40 * 0.025**2 + 8 * 2 + 5 * 2
    assert loop.fill_l == approx(fill)
    assert loop.expansion_l == approx(fill * (COLD / HOT - 1), rel=0.01)
    assert loop.tank_l == approx(1.5 * loop.expansion_l)
    assert loop.concentrate_l == approx(fill * MIXED * 0.5 / 1036, rel=0.002)


def test_vortex_generators_run_from_a_diesel_generator():
    loop = worked(source={"spare": True, "generator_idle_share": 0}).loop
    assert (loop.source.units, loop.source.spare_units) == (5, 1)  # 9.0 kW over 2.2 · 0.85
    assert loop.source.electric_w == approx(5 * 2200 + loop.pump_w)
    assert loop.source.generator_kva == approx((11 + loop.pump_w / 1e3) * 1.25 / 0.8)
    kilowatts = (loop.source_w / 0.85 + loop.pump_w) / 1e3
    assert loop.source.fuel_l_day == approx(24 * kilowatts / 0.3 / 10)


def test_a_diesel_boiler_burns_its_own_fuel_and_a_little_electricity():
    load = PlantLoad(85e3, 2e3)
    plant = source_design(Source(kind="diesel", generator_idle_share=0), 0, load, load)
    assert plant.fuel_l_day == approx(24 * (100 + (1 + 2) / 0.3) / 10)


def test_electric_heaters_need_a_generator_and_no_loop():
    heater = {"kind": "rated", "output_w": 1000, "electric": True}
    no_idling = {"generator_idle_share": 0}
    loop = tent(panel=heater, module={"specific_loss_w_m3k": 1.9}, source=no_idling).loop
    assert (loop.flow_kg_s, loop.fill_l, loop.source.units) == (0, 0, 0)
    assert loop.source.electric_w == 8000
    assert loop.source.fuel_l_day == approx(24 * LOAD / 1e3 / 0.3 / 10, rel=1e-3)


def test_a_module_without_flow_leaves_the_others_as_they_were():
    alone, beside = worked(), worked([{"gains_w": 20_000}])
    assert beside.modules[1].branch is None and beside.holds
    assert beside.loop == alone.loop


def test_pressures_and_safety_settings():
    design = tent(module={"elevation_m": -1}, panel={"film_limit_c": 68})
    pressures, positions = design.loop.pressures, design.modules[0].heaters[0].positions
    per_metre = MIXED * 9.80665 / 1e3
    assert pressures.fill == math.ceil(per_metre * (max(s.top_m for s in positions) - 1 + 0.5))
    assert pressures.shut_off == approx(pressures.fill + 1.3 * design.loop.pump_head_kpa)
    half_width = design.panels[0].build.channel.pitch / math.pi
    assert pressures.allowed == approx(0.25 / half_width - 0.9 * per_metre, rel=1e-3)
    assert pressures.shut_off < pressures.relief <= pressures.allowed
    assert design.loop.high_limit_c == 68


def test_the_cold_start_is_where_the_pump_meets_laminar_friction():
    design = worked()
    start, viscosity = design.loop.cold_start, design.project.coolant.liquid(-24).viscosity
    volume = start.flow_share * FLOW / COLD
    friction = 128 * viscosity * volume / math.pi * 40 / 0.025**4
    assert start.viscosity_ratio == approx(viscosity / VISCOSITY, rel=0.02)
    assert 0.8 < friction / (1.3e3 * head_kpa(20)) < 1  # fittings and valves take the rest


def test_propylene_glycol_barely_flows_in_severe_cold():
    def share(fluid):
        return tent(climate={"outdoor_c": -46}, coolant={"fluid": fluid, "mass_fraction": 0.6})

    propylene, ethylene = share("propylene-glycol"), share("ethylene-glycol")
    assert found(propylene, "cold-start")
    assert ethylene.loop.cold_start.flow_share > 3 * propylene.loop.cold_start.flow_share


def packed(design, name):
    return [item for item in packing_list(design).items if str(item.name) == name]


@pytest.mark.parametrize(
    ("name", "quantity", "mass"),
    [
        ("Panel", 8, 40),
        ("Outdoor hose", 40, 40 * math.pi / 4 * (0.031**2 - 0.025**2) * 1150),
        ("Hose insulation", 40, 40 * math.pi / 4 * (0.069**2 - 0.031**2) * 60),
        ("Vortex generator", 6, 6 * 2.2 * 18),
        ("Pump", 1, 0.6 * 12),
        ("Relief valve", 1, 0.1 * 12),
        ("High-limit thermostat", 6, 6 * 0.3),
        ("Propylene glycol", 23, approx(45.63 * MIXED / 2e3, rel=0.002)),
    ],
)
def test_packing_list(name, quantity, mass):
    [item] = packed(worked(source={"spare": True}, loop={"pump_kg": 12}), name)
    assert item.quantity == quantity
    assert item.mass_kg == (approx(mass) if isinstance(mass, float) else mass)


def test_filled_mass_is_dry_mass_and_liquid():
    design = tent()
    packing = packing_list(design)
    litres = design.loop.fill_l + packed(design, "Make-up liquid")[0].quantity
    assert packing.filled_kg - packing.dry_kg == approx(litres * MIXED / 1e3, rel=0.002)


def test_guards_foil_and_battens_are_packed_only_where_needed():
    extras = ("Open guard, one per side", "Foil backing", "Frame of battens")
    dressed = tent(panel={"channel_aspect": 0.5}, group={"foil": True})
    assert [packed(dressed, name)[0].quantity for name in extras] == [dressed.heater_count] * 3
    free = tent(group={"mount": "free"})
    assert packed(free, extras[0])[0].quantity == 2 * free.heater_count
    cool = tent(coolant={"supply_c": 42, "return_c": 38})
    assert not any(packed(cool, name) for name in extras)


def test_strings_save_hose_and_cost_pressure():
    welded = {"channel_pitch_mm": 12, "passes": 4}
    parallel, strings = (tent(panel=welded, group={"series": n, "count": 18}) for n in (1, 3))
    one, three = (design.modules[0].branch for design in (parallel, strings))
    assert (len(one.strings), len(three.strings)) == (18, 6)
    assert three.piping.length_m < one.piping.length_m / 2
    assert three.strings_pa > one.strings_pa


def test_the_insulation_that_the_count_rests_on_is_in_the_packing_list():
    thick = {"envelope_m2k_w": None, "envelope": "thick-liner"}
    design = tent([thick | {"length_m": 10, "width_m": 8}], module=thick)
    walls, floor = packing_list(design).supplies[:2]

    def skin(length, width):
        return 2 * length * 1.9 + 2 * width * 2.4 + 2 * length * math.hypot(width / 2, 1)

    assert str(walls.detail).startswith("Thick insulated liner: 1.3")
    assert walls.quantity == math.ceil(skin(7, 5) + skin(10, 8))
    assert floor.quantity == 35 + 80
