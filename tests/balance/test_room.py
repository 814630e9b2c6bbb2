import math

import pytest
from projects import found, tent, unpiped
from pytest import approx

AIR_W_M3K = 101_325 / (287.05 * 291.15) * 1005 / 3600
WALLS, ROOF = 2 * 12 + 2 * 1.9 * 7, 14 * math.hypot(2.5, 1)
NO_GABLE = {"length_m": None, "width_m": None, "eave_m": None, "ridge_m": None}
HERE = {"x_m": 0, "y_m": 0}


def hand_sum(walls, roof, floor, volume):
    return 42 * (walls / 0.87 + roof / 0.84 + AIR_W_M3K * volume) + 18 * floor / 0.37


def module(**values):
    return unpiped(module=values).modules[0]


def areas(design):
    return {surface.kind: surface.area for surface in design.modules[0].model.room.surfaces}


@pytest.mark.parametrize(
    ("shape", "walls", "roof", "volume"),
    [
        ({}, WALLS, ROOF, 84),
        ({"shape": "box", "eave_m": 2.4, "ridge_m": None}, 24 * 2.4, 35, 84),
        ({"eave_m": 0}, 5 * 2.9, 14 * math.hypot(2.5, 2.9), 7 * 2.5 * 2.9),
        (
            {"shape": "arch", "eave_m": None, "ridge_m": 2.5},
            math.pi * (2.5**2 + 7 * 1.25),
            math.pi * 7 * 1.25,
            7 * math.pi * 2.5**2 / 2,
        ),
    ],
)
def test_shapes_against_closed_forms(shape, walls, roof, volume):
    sized = module(**shape)
    assert sized.volume_m3 == approx(volume)
    assert sized.hand_load_w == approx(hand_sum(walls, roof, 35, volume))


def test_a_custom_shape_with_the_gables_areas_is_the_gable():
    typed = {"floor_area_m2": 35, "wall_area_m2": WALLS, "roof_area_m2": ROOF, "volume_m3": 84}
    same = [{"view_share": 0.1}]  # a custom shape has no layout to take it from
    custom, gable = module(shape="custom", heaters=same, **NO_GABLE, **typed), module(heaters=same)
    assert custom.load_w == approx(gable.load_w)
    assert custom.heaters_needed == approx(gable.heaters_needed, rel=1e-3)


def test_layers_add_up_and_match_the_catalogue():
    layers = [{"thickness_mm": 20, "conductivity_w_mk": 0.04}, {"resistance_m2k_w": 0.2}]
    assert module(envelope_m2k_w=None, layers=layers).load_w == approx(module().load_w)
    assert module(envelope_m2k_w=None, envelope="insulated-liner").load_w == module().load_w


def test_openings_replace_wall():
    sized = module(openings=[{"count": 2}, {"kind": "door"}])
    through = 42 * (0.6 / 0.175 + 2.22 / 0.35)
    assert sized.hand_load_w == approx(hand_sum(WALLS - 2.82, ROOF, 35, 84) + through)
    assert sized.load_w > module().load_w


def test_gains_and_air_change_go_straight_to_the_air():
    plain = module().load_w
    assert module(people=3, gains_w=500).load_w == approx(plain - 710, abs=1)
    assert module(air_changes_per_h=3).load_w == approx(plain + 2 * 84 * 42 * AIR_W_M3K, abs=1)


def test_a_measured_factor_multiplies_the_loss():
    assert module(measured_loss_factor=1.3).load_w == approx(1.3 * module().load_w, rel=1e-4)


def test_a_specific_loss_replaces_the_balance():
    sized = tent(module={"specific_loss_w_m3k": 2}, group={"mount": "free"}).modules[0]
    assert sized.load_w == approx(2 * 84 * 42)
    assert sized.heaters_needed * sized.heaters[0].output_w == approx(sized.load_w, rel=1e-3)


def test_calm_air_needs_less_heat():
    assert 0 < tent(climate={"wind_m_s": 0}).load_w < tent().load_w


def test_warm_weather_needs_no_heaters_and_no_loop():
    design = tent(climate={"outdoor_c": 28, "ground_c": 20})
    assert (design.heater_count, design.load_w, design.loop.flow_kg_s) == (0, 0, 0)
    assert design.loop.source.units == 0
    assert design.holds and design.modules[0].reached_air_c > 18


def test_liquid_colder_than_the_room_heats_nothing():
    design = tent(coolant={"supply_c": 15, "return_c": 10})
    assert design.modules[0].heaters_needed is None
    assert found(design, "too-few-heaters") and design.converged


@pytest.mark.parametrize(("place", "shared"), [((7, 0), 12), ((0, 5), 13.3), ((3.5, 5), 6.65)])
def test_a_shared_wall_loses_nothing(place, shared):
    design = tent([dict(zip(HERE, place, strict=True))], module=HERE)
    for sized in design.modules:
        assert sized.hand_load_w == approx(hand_sum(WALLS - shared, ROOF, 35, 84))
        assert sized.load_w < module().load_w


def test_a_warm_room_pays_for_a_cooler_neighbour_which_gets_no_credit():
    alike = tent([{"x_m": 7}], module=HERE).modules[0]
    cool, warm = tent([{"x_m": 7, "indoor_c": 24}], module=HERE).modules
    assert cool.load_w == alike.load_w
    assert warm.heat_flows()["neighbours"] == approx(12 * 6 / (2 * 0.7 + 2 * 0.13))


def test_a_door_into_the_next_module_is_not_an_outside_door():
    door = [{"kind": "door", "wall": "back"}]
    assert "door" not in areas(tent([{"x_m": 7}], module=HERE | {"openings": door}))


def test_a_window_above_or_beside_the_neighbour_still_faces_outdoors():
    window = [{"wall": "left", "width_m": 2, "sill_m": 1.3, "height_m": 0.5}]
    low_shed = {"shape": "box", "eave_m": 1.5, "ridge_m": None, "y_m": 5, "openings": None}
    assert areas(tent([low_shed], module=HERE | {"openings": window}))["window"] == approx(0.6)
    halfway = {"x_m": 3.4, "y_m": 5}
    assert areas(tent([halfway], module=HERE | {"openings": window}))["window"] == approx(0.45)
