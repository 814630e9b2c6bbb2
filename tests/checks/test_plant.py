"""The plant's verdicts: stand-offs, altitude, reach, pressures, welds and glycol."""

import math
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import found, tent, tent_data
from pytest import approx

from hospital_heat import load, size
from hospital_heat.checks.liquid import glycol_advice
from hospital_heat.checks.site import stand_off_findings
from hospital_heat.layout.site import site_of
from hospital_heat.layout.stand_off import StandOff, place_beside
from hospital_heat.project.model import parse

CASES = Path(__file__).parents[1] / "cases" / "verdict"
PLACED = {"x_m": 0, "y_m": 0}  # the tent's walls are then at x = ±3.5 and y = ±2.5
DIESEL = {"kind": "diesel"}


def case(name):
    return size(load(CASES / f"{name}.toml"))


def levels(design, code):
    return [finding.level for finding in found(design, code)]


def test_a_boiler_inside_a_tent_fails():
    design = case("boiler-inside")
    assert not design.holds
    assert "inside Ward" in found(design, "burner-too-close")[0].message


@pytest.mark.parametrize(
    ("source", "code", "expected"),
    [
        (DIESEL | {"x_m": 5.4, "y_m": 0}, "burner-too-close", ["error"]),
        (DIESEL | {"x_m": 5.5, "y_m": 0}, "burner-too-close", []),
        (DIESEL | {"x_m": 4.9, "y_m": 3.9}, "burner-too-close", ["error"]),
        (DIESEL | {"x_m": 5.0, "y_m": 4.0}, "burner-too-close", []),
        ({"kind": "electric"} | PLACED, "burner-too-close", []),
        ({"generator": {"x_m": 0, "y_m": 4}}, "burner-too-close", ["error"]),
        (DIESEL | {"x_m": -6, "y_m": 0}, "exhaust-at-door", ["warning"]),
        (DIESEL | {"x_m": -6.5, "y_m": 0}, "exhaust-at-door", []),
        (DIESEL | {"x_m": 6, "y_m": 0}, "exhaust-at-door", []),
        ({"fuel_store": {"x_m": 5, "y_m": 0}}, "fuel-too-close", ["error"]),
        ({"fuel_store": {"x_m": 8, "y_m": 0}}, "fuel-too-close", ["warning"]),
        ({"fuel_store": {"x_m": 8.5, "y_m": 0}}, "fuel-too-close", []),
        (
            DIESEL | {"x_m": 20, "y_m": 0, "fuel_store": {"x_m": 21, "y_m": 0}},
            "fuel-too-close",
            ["error"],
        ),
    ],
)
def test_stand_offs(source, code, expected):
    design = tent(module=PLACED | {"openings": [{"kind": "door"}]}, source=source)
    assert levels(design, code) == expected


def test_a_stand_off_is_measured_from_the_turned_module():
    source = DIESEL | {"x_m": 0, "y_m": 5}
    assert not found(tent(module=PLACED, source=source), "burner-too-close")
    assert found(tent(module=PLACED | {"turn_deg": 90}, source=source), "burner-too-close")


_METRES = st.integers(-25, 25)
_PLACE = st.one_of(st.just({}), st.fixed_dictionaries({"x_m": _METRES, "y_m": _METRES}))


def from_walls(point, footprint):
    """By points 2 cm apart along the walls."""
    corners = footprint.corners
    return min(
        math.dist(point, (x0 + (x1 - x0) * step / 350, y0 + (y1 - y0) * step / 350))
        for (x0, y0), (x1, y1) in zip(corners, (*corners[1:], corners[0]), strict=True)
        for step in range(350)
    )


@given(st.lists(st.tuples(_PLACE, st.integers(0, 359)), min_size=1, max_size=6))
def test_what_the_program_places_is_clear_and_the_hoses_reach_it(places):
    modules = [place | {"turn_deg": turn, "openings": [{"kind": "door"}]} for place, turn in places]
    site = site_of(parse({"source": DIESEL, "modules": modules}))
    source, generator, fuel = (plant.point for plant in site.plant)
    assert min(math.dist(fuel, source), math.dist(fuel, generator)) >= 5
    for footprint, run in zip(site.footprints, site.runs, strict=True):
        for point, least in ((source, 2), (generator, 2), (fuel, 5)):
            assert from_walls(point, footprint) >= least
            assert math.dist(point, (footprint.x, footprint.y)) >= least + 2.5  # so not inside
        assert run.length_m >= math.dist(source, footprint.corners[0])


def test_a_module_without_a_place_is_parked_clear_of_placed_plant():
    design = tent(source=DIESEL | PLACED | {"fuel_store": {"x_m": 6, "y_m": -4}})
    assert not list(stand_off_findings(design, design.plant))


def test_a_burner_beside_a_module_avoids_its_neighbours():
    site = site_of(parse(tent_data([{"y_m": -6}, {"y_m": 6}], module=PLACED)))
    x, y = place_beside(site.footprints[0], StandOff(2, 3), site.footprints)
    assert (abs(x), y) == (3.5 + 2.5, 0)


def test_burners_and_generators_lose_output_with_altitude():
    share = 70_121 / 101_325  # the 1976 standard atmosphere at 3000 m
    source = case("burner-at-3000-m").loop.source
    assert (source.unit_heat_w, source.units) == (approx(7650 * share, rel=1e-3), 2)
    assert source.generator_kva == approx(source.electric_w / 1e3 * 1.25 / 0.8 / share, rel=1e-3)
    high = {"altitude_m": 3000}
    for unhurt in (DIESEL | {"rated_altitude_m": 3500}, {"kind": "electric"}):
        design = tent(climate=high, source=unhurt)
        assert design.loop.source.unit_heat_w == design.project.source.unit_heat_w
    one = DIESEL | {"unit_input_kw": 13, "units": 1}
    assert not found(tent(source=one), "source-too-small")
    assert found(tent(climate=high, source=one), "source-too-small")


def test_hoses_reach_modules_far_apart_when_the_source_has_no_place():
    design = case("source-not-on-plan")
    assert sum(module.branch.run.length_m for module in design.modules) >= 150


@pytest.mark.parametrize(("hose_m", "expected"), [(49, ["error"]), (51, []), (None, [])])
def test_a_typed_hose_must_reach(hose_m, expected):
    source = {"x_m": -33.5, "y_m": -42.5}  # 30 m and 40 m from the manifold
    design = tent(module=PLACED | {"hose_m": hose_m}, source=source)
    assert levels(design, "hose-too-short") == expected


def test_a_typed_hose_that_reaches_only_through_the_tent_is_a_condition():
    design = tent(module=PLACED | {"hose_m": 14}, source={"x_m": 7, "y_m": 6})
    assert levels(design, "hose-too-short") == ["warning"]


def test_typed_hoses_that_no_place_of_the_source_would_serve_fail():
    design = tent([{"x_m": 150}], module=PLACED | {"hose_m": 10})
    assert set(levels(design, "hose-too-short")) == {"error"}


def test_a_tank_below_the_panels_fails_and_the_advised_fill_mends_it():
    [finding] = found(case("tank-below-panels"), "fill-too-low")
    assert finding.level == "error"
    assert finding.text.values["top"].value == approx(20 - 10.19 * (5 + 1.85), abs=7)
    uphill = {"elevation_m": 2}
    fill = found(tent(module=uphill, loop={"fill_kpa": 5}), "fill-too-low")[0].text.values["least"]
    assert not found(tent(module=uphill, loop={"fill_kpa": fill.value}), "fill-too-low")


def test_the_tank_stands_above_the_upper_rows_of_a_shape_without_a_drawing():
    assert case("custom-shape-tank").loop.tank_height_m == approx(2.4, abs=0.1)


def test_a_tank_that_no_stand_reaches_is_a_condition():
    assert levels(tent(loop={"fill_kpa": 50}), "tank-high") == ["warning"]
    assert not found(tent(module={"elevation_m": 3}), "tank-high")


def test_a_slope_that_uses_up_the_relief_margin_is_said():
    design = case("relief-on-a-slope")
    assert levels(design, "relief-opens") == ["error"]
    project = design.project
    lower = project.modules[1].model_copy(update={"elevation_m": 3.5})
    less_steep = size(project.model_copy(update={"modules": (project.modules[0], lower)}))
    assert "one level" in found(less_steep, "relief-margin")[0].message
    assert design.tank_module.name == "High" and design.tank_stand_m < 3


@pytest.mark.parametrize("relief_kpa", [20, 42, 200])
def test_the_advised_relief_setting_mends_every_finding_on_it(relief_kpa):
    def on_relief(setting):
        return [f for f in tent(loop={"relief_kpa": setting}).findings if "relief" in f.code]

    [finding] = on_relief(relief_kpa)
    assert "Clear the setting" in finding.message and not on_relief(None)
    advised = finding.text.values["remedy"].values["setting"].value
    assert advised == approx(tent().loop.pressures.relief, rel=0.1)


@pytest.mark.parametrize("elevation_m", [0, -2, -4])
@pytest.mark.parametrize("passes", [1, 2, None])
def test_the_printed_gap_holds_the_printed_proof_pressure(passes, elevation_m):
    design = tent(panel={"passes": passes}, module={"elevation_m": elevation_m})
    [panel], pressures = design.panels, design.loop.pressures
    proof, lane_mm = design.proof_pressure_kpa(panel), design.turn_gap(panel).width_mm
    assert proof >= pressures.relief - pressures.per_metre * (elevation_m + 0.1) - 1e-9
    assert design.peel_kn_m(panel) == approx(proof * lane_mm / 1e3 / math.pi)
    assert design.peel_kn_m(panel) <= 0.25 and not found(design, "weld-load")


def test_welds_are_judged_at_the_relief_setting_and_the_advised_pitch_holds():
    def welded(pitch):
        return tent(panel={"channel_pitch_mm": pitch, "passes": 5}, loop={"relief_kpa": 70})

    [finding] = found(welded(15), "weld-load")
    pitch = finding.text.values["remedy"].values["pitch"].value
    assert pitch == 11  # π · 0.25 kN/m over 69 kPa is 11.4 mm
    assert not found(welded(pitch), "weld-load")


def test_the_pump_pays_for_a_narrow_gap():
    welded = {"channel_pitch_mm": 8, "passes": 4, "turn_lanes": 1}
    design = tent(panel=welded, loop={"relief_kpa": 95, "tail_m": 0})
    strings, gap = design.modules[0].branch.strings[0], design.turn_gap(design.panels[0])
    assert gap.width_mm == 8
    bore = 2 * 0.008 / math.pi
    speed = strings.flow_kg_s / 1010.5 / (math.pi * bore**2 / 4)
    turns = 3 * 2 * 1010.5 * speed**2 / 2 * (1 - gap.build.side_by_side**-2)
    poiseuille = 32 * 1.661e-3 * speed * 0.55 / bore**2
    loop = design.loop
    assert loop.turn_gaps_pa == approx(turns + poiseuille, rel=0.03)
    assert loop.pump_head_kpa == approx((loop.worst_branch_pa + loop.turn_gaps_pa) / 1e3 + 5)


def test_glycol_advice_does_not_follow_a_warmer_day_down():
    station = {"basis": "station", "base_c": -19, "margin_k": 5}
    lean = {"mass_fraction": 0.3}
    cold, mild = (tent(climate=station | {"outdoor_c": t}, coolant=lean) for t in (-24, -2))
    assert mild.loop.needed_fraction == cold.loop.needed_fraction > 0.45
    assert str(glycol_advice(mild)) == str(glycol_advice(cold))
    assert (levels(cold, "freezing"), levels(mild, "freezing")) == (["error"], ["warning"])
    advice = str(glycol_advice(tent(climate={"outdoor_c": -2})))
    assert "Do not dilute" in advice and "%" not in advice


def test_the_high_limit_thermostat_trips_before_the_liquid_boils():
    design = tent(climate={"altitude_m": 3000}, panel={"film_limit_c": 120})
    assert design.loop.high_limit_c in (89, 90)  # steam tables: 90.0 °C at 70.1 kPa


def test_a_standby_covers_each_single_failure():
    def bare(**source):
        return [failure.what for failure in tent(source=source).failures_without_backup]

    assert bare(kind="diesel") == ["source", "pump", "generator"]
    assert bare(kind="diesel", units=2) == ["pump", "generator"]
    assert bare(kind="diesel", spare=True) == []
