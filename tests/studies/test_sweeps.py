import pytest
from projects import unpiped
from pytest import approx

from hospital_heat.studies import sweeps

WELDED = {"channel_pitch_mm": 8, "passes": 12}
LIMITS = {"heaters": "too-few-heaters", "source": "source-too-small", "freezing": "freezing"}


@pytest.mark.parametrize(
    ("limit", "share", "count", "units"),
    [
        ("heaters", 0.6, 24, 9),
        ("heaters", 0.6, 12, 9),
        ("source", 0.6, 24, 4),
        ("freezing", 0.45, 24, 9),
    ],
)
def test_the_coldest_weather_held_agrees_with_sizing_in_it(limit, share, count, units):
    built = {
        "panel": WELDED,
        "coolant": {"mass_fraction": share},
        "group": {"count": count, "view_share": 0},
        "source": {"units": units},
    }

    def errors(outdoor_c):
        findings = unpiped(climate={"outdoor_c": outdoor_c}, **built).findings
        return {finding.code for finding in findings if finding.level == "error"}

    coldest = sweeps.coldest_held(unpiped(**built))
    assert coldest.limit == limit
    assert not errors(coldest.outdoor_c + 0.5)  # sized there, its strings get other flows
    also = {"frozen-at-start"} if limit == "freezing" else set()
    assert errors(coldest.outdoor_c - 0.5) == {LIMITS[limit], *also}


def test_a_sized_design_holds_colder_weather_than_it_was_sized_for():
    assert sweeps.coldest_held(unpiped()).outdoor_c < -24


def test_a_room_that_no_weather_warms_has_no_coldest():
    frozen_ground = {
        "climate": {"ground_c": -80},
        "module": {"heaters": [], "use": "ward", "floor_m2k_w": 0.01},
    }
    assert sweeps.coldest_held(unpiped(**frozen_ground)) is None


def test_a_count_past_what_a_file_may_hold_is_swept_too():
    design = unpiped(panel={"kind": "rated", "output_w": 3.5, "electric": True})
    assert design.heater_count > 2000
    assert sweeps.coldest_held(design).outdoor_c > 0  # few of them have a place


def test_the_count_against_outdoor_temperature_agrees_with_sizing():
    curve = dict(sweeps.count_against_outdoor(unpiped(panel=WELDED)))
    for outdoor in (-39, -24, -4):
        sized = unpiped(panel=WELDED, climate={"outdoor_c": outdoor})
        assert curve[outdoor] == sized.heater_count


def test_output_curves_start_from_the_design_point():
    module = unpiped().modules[0]
    group = module.heaters[0]
    by_tilt = [emission.output for _, emission in sweeps.output_against_tilt(module, group)]
    assert by_tilt[0] == approx(group.output_w, rel=1e-3)
    assert by_tilt == sorted(by_tilt, reverse=True)
    by_supply = [emission.output for _, emission in sweeps.output_against_supply(module, group)]
    assert by_supply == sorted(by_supply) and by_supply[0] < group.output_w < by_supply[-1]


def test_methods_are_charted_for_glycol_and_water():
    design = unpiped()
    curves = sweeps.methods_against_temperature(
        design.project, design.modules[0].heaters[0].film, 0.1
    )
    assert len({(curve.fluid, curve.method) for curve in curves}) == 6
    for curve in curves:
        if curve.fluid != "water":
            assert curve.at_equal_speed == curve.at_equal_reynolds
        elif curve.method == "mikheev":  # thinner water reaches the glycol's Re at a lower speed
            assert curve.at_equal_reynolds[10][1] < curve.at_equal_speed[10][1]
