"""Ways to a green verdict for a design that would fail, each beside its honest neighbour."""

import pytest
from projects import codes, found, tent
from wards import example_data

from hospital_heat import size
from hospital_heat.project.catalogue import AIR_HEATERS, SHELTERS, SOURCES
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.sizing.locking import locked
from hospital_heat.studies.cache import Studies

WARD, AIR = example_data(), example_data("air-heated")
SHORT = {
    "module": ("modules", 0),
    "group": ("modules", 0, "heaters", 0),
    "door": ("modules", 0, "openings", 0),
    "panel": ("heaters", "panel"),
    "blower": ("heaters", "air heater"),
}
CUSTOM = {"module.shape": "custom", "module.floor_area_m2": 35, "module.roof_area_m2": 38}
PLACED = {"module.x_m": 0, "module.y_m": 0}
STOVE = {"kind": "rated", "output_w": 2000, "electric": True}


def changed(data, changes):
    """Keys are as in "module.margin", with the table by its name or its short one."""
    steps = [(key.split("."), value) for key, value in changes.items()]
    paths = [((*SHORT.get(head, (head,)), *rest), value) for (head, *rest), value in steps]
    return size(parse(edit(data, paths)))


def levels(design, code):
    return [finding.level for finding in found(design, code)]


@pytest.mark.parametrize(
    ("data", "key", "honest", "flattering", "besides"),
    [
        (WARD, "climate.ground_c", 8, 18, {}),
        (WARD, "climate.wind_m_s", 1, 0, {}),
        (WARD, "module.envelope_m2k_w", 3, 20, {"module.envelope": None}),
        (WARD, "module.floor_m2k_w", 3, 20, {"module.floor": None}),
        (WARD, "module.leakage_cm2_m2", 2, 1, {}),
        (WARD, "module.person_w", 100, 300, {}),
        (WARD, "module.humidity", 0.3, 0.05, {}),
        (WARD, "module.volume_m3", 84, 5, CUSTOM),
        (WARD, "door.resistance_m2k_w", 1, 20, {}),
        (WARD, "panel.film_mm", 0.3, 0.05, {}),
        (WARD, "loop.hose_credit", 0.6, 1, {}),
        (WARD, "loop.tank_reserve", 0.3, 0, {}),
        (WARD, "source.efficiency", 0.92, 1, {}),
        (WARD, "source.fuel_kwh_l", 10.5, 15, {}),
        (WARD, "module.mass.contents_kj_m2k", 30, 2000, {"source.spare": False}),
        (AIR, "blower.duct_loss", 0.03, 0, {}),
        (AIR, "blower.duct_leak", 0.01, 0, {}),
        (WARD, "loop.plant_loss_w_k", 3, 0, {}),
        (AIR, "blower.electric_w", 150, 0, {}),
        (AIR, "blower.fuel_l_h", 1.7, 1.52, {}),
        (AIR, "blower.rated_altitude_m", 2200, 6000, {"climate.altitude_m": 4500}),
    ],
)
def test_a_flattering_input_needs_proof(data, key, honest, flattering, besides):
    assert not found(changed(data, besides | {key: honest}), "optimistic-input")
    [finding] = found(changed(data, besides | {key: flattering}), "optimistic-input")
    assert (finding.level, finding.path[-1]) == ("warning", key.split(".")[-1])
    assert "_" not in finding.message


def test_a_share_is_shown_as_a_percentage_under_its_label():
    [finding] = found(changed(WARD, {"loop.hose_credit": 1}), "optimistic-input")
    assert finding.message.startswith('"Useful share of hose heat" is 100\N{NO-BREAK SPACE}%')


def test_nothing_in_the_catalogue_is_doubted():
    designs = [
        *(changed(AIR, {"heaters.air heater": dict(each.values)}) for each in AIR_HEATERS),
        *(changed(WARD, {"source": dict(each.values)}) for each in SOURCES),
        *(changed(AIR, {"module": dict(each.values)}) for each in SHELTERS),
    ]
    assert not [d for d in designs if found(d, "optimistic-input") or found(d, "impossible-input")]


@pytest.mark.parametrize(
    ("data", "key", "changes"),
    [
        (WARD, "touch_c", {"limits.touch_c": 100, "group.guard": False}),
        (WARD, "film_limit_c", {"panel.film_limit_c": 150, "coolant.supply_c": 85}),
        (WARD, "peel_kn_m", {"panel.peel_kn_m": 20, "panel.channel_pitch_mm": 60,
                             "panel.passes": 3}),
        (WARD, "channel_diameter_mm", {"limits.channel_diameter_mm": 1,
                                       "panel.channel_pitch_mm": 4}),
        (WARD, "channel_speed_m_s", {"limits.channel_speed_m_s": 0, "group.series": 1,
                                     "panel.passes": 1}),
        (AIR, "time_in_hand_min", {"limits.time_in_hand_min": 1, "source.spare": False}),
        (AIR, "outage_limit_c", {"over_time.outage_limit_c": -30, "source.spare": False}),
    ],
)  # fmt: skip
def test_a_limit_that_was_relaxed_to_pass_is_a_condition(data, key, changes):
    findings = found(changed(data, changes), "relaxed-limit")
    assert [f.level for f in findings if f.path[-1] == key] == ["warning"]


def test_a_relaxed_limit_that_the_design_does_not_use_is_no_condition():
    idle = {
        "limits.touch_c": 50, "panel.film_limit_c": 90, "loop.hose_rating_kpa": 1000,
        "limits.time_in_hand_min": 1, "limits.cold_start_share": 0, "loop.indoor_insulation_mm": 9,
    }  # fmt: skip
    assert not found(changed(WARD, idle), "relaxed-limit")


def test_no_limit_allows_bare_panels_under_patients_feet():
    bare = {"limits.touch_c": 100, "group.guard": False, "group.mount": "floor"}
    assert levels(changed(WARD, bare), "relaxed-limit") == ["error"]


def test_an_outage_limit_above_the_set_point_hides_no_failure():
    alone = {"source.spare": False, "over_time.outage_limit_c": 30}
    assert levels(changed(AIR, alone), "no-backup") == ["warning"]


@pytest.mark.parametrize(
    ("data", "code", "level", "honest", "short_cut"),
    [
        (AIR, "impossible-input", "error", {"blower.fuel_l_h": 1.51}, {"blower.fuel_l_h": 1.49}),
        # A hemisphere of 84 m³ has a radius of 3.42 m, and so 73.6 m².
        (AIR, "impossible-input", "error", CUSTOM | {"module.wall_area_m2": 36},
         CUSTOM | {"module.wall_area_m2": 34}),
        (WARD, "set-point", "warning", {"module.indoor_c": 18}, {"module.indoor_c": 16}),
        (WARD, "set-point", "error", {}, {"module.indoor_c": 5}),
        (AIR, "set-point", "warning", {"module.use": "trauma-theatre"}, {"module.indoor_c": 36}),
        (WARD, "no-margin", "warning", {"module.margin": 0.05}, {"module.margin": 0}),
        (WARD, "relies-on-gains", "warning", {"module.margin": 0.15}, {"module.gains_w": 3000}),
        (WARD, "overheats", "error", {"module.gains_w": 6000}, {"module.gains_w": 20_000}),
        (WARD, "no-door", "warning", {}, {"module.openings": []}),
        (WARD, "co2", "warning", {"module.people": 30},
         {"module.people": 30, "module.occupants": 0}),
        (WARD, "no-fan", "warning", {}, {"module.air_changes_per_h": 2}),
        (WARD, "leaks-exceed-typed", "warning", {"module.air_changes_per_h": 2},
         {"module.air_changes_per_h": 2, "climate.wind_m_s": 30}),
        (WARD, "milder-than-site", "warning", {"climate.outdoor_c": -20}, {"climate.outdoor_c": 0}),
        (AIR, "specific-loss", "warning", {}, {"module.specific_loss_w_m3k": 5}),
        (WARD, "overcast", "warning", {},
         {"climate.sky": "overcast", "module.envelope": "single-skin", "module.margin": 0}),
        (AIR, "heater-oversized", "warning", {"blower.output_w": 25_000, "blower.fuel_l_h": 3},
         {"blower.output_w": 40_000, "blower.fuel_l_h": 4.8}),
        (WARD, "fire-risk", "warning", {"panel": STOVE | {"casing_c": 90}},
         {"panel": STOVE | {"casing_c": 600}}),
        (AIR, "stock-short", "warning", {"blower.stock": 2}, {"blower.stock": 1}),
        (AIR, "long-duct", "warning", {"limits.burner_clear_m": 12},
         {"limits.burner_clear_m": 12, "blower.duct_m": 2}),
        (WARD, "long-cable", "warning", PLACED | {"source.generator": {"x_m": 50, "y_m": 0}},
         PLACED | {"source.generator": {"x_m": 900, "y_m": 0}}),
    ],
)  # fmt: skip
def test_a_short_cut_is_found(data, code, level, honest, short_cut):
    assert not found(changed(data, honest), code)
    assert levels(changed(data, short_cut), code) == [level]


def test_a_locked_design_is_judged_by_the_pump_and_the_hose_that_it_has():
    design = size(parse(WARD))
    built, head = data_of(locked(design)), design.loop.pump_head_kpa
    assert changed(built, {}).verdict == "holds"
    for share, level in ((0.6, "warning"), (0.2, "error"), (0, "error")):
        weak = changed(built, {"built.pump_head_kpa": share * head})
        assert levels(weak, "pump-too-weak") == [level]
    assert levels(changed(built, {"module.hose_m": 300}), "not-built") == ["warning"]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, []),
        ({"module.margin": 0.25}, ["warning"]),
        ({"module.margin": 0.25, "uncertainty.wanted_chance": 0.6}, []),
        ({"module.margin": 0, "uncertainty.wanted_chance": 0}, ["warning"]),
        ({"group.count": 5}, []),  # which is an error already
    ],
)
def test_the_reported_design_is_not_green_beside_a_low_chance(changes, said):
    assert levels(Studies(changed(WARD, changes)).reported(), "low-chance") == said


@pytest.mark.parametrize(("distance_km", "noted"), [(5, False), (40, True)])
def test_a_station_that_lies_elsewhere_is_noted(distance_km, noted):
    looked_up = {"basis": "station", "base_c": -19, "margin_k": 5, "distance_km": distance_km}
    assert ("station-elsewhere" in codes(tent(climate=looked_up))) == noted
