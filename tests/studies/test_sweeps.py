import pytest
from projects import tent, tent_data
from pytest import approx

from hospital_heat import size
from hospital_heat.project.editing import edit
from hospital_heat.project.model import parse
from hospital_heat.studies import sweeps
from hospital_heat.studies.remedies import remedies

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
        "group": {"count": count},
        "source": {"units": units},
    }

    def errors(outdoor_c):
        findings = tent(climate={"outdoor_c": outdoor_c}, **built).findings
        return {finding.code for finding in findings if finding.level == "error"}

    coldest = sweeps.coldest_held(tent(**built))
    assert coldest.limit == limit
    assert not errors(coldest.outdoor_c)
    assert errors(coldest.outdoor_c - 0.5) == {LIMITS[limit]}


def test_a_sized_design_holds_colder_weather_than_it_was_sized_for():
    assert sweeps.coldest_held(tent()).outdoor_c < -24


def test_a_room_that_no_weather_warms_has_no_coldest():
    frozen_ground = {"climate": {"ground_c": -80}, "module": {"heaters": [], "floor_m2k_w": 0.01}}
    assert sweeps.coldest_held(tent(**frozen_ground)) is None


def test_a_count_past_what_a_file_may_hold_is_swept_too():
    design = tent(panel={"kind": "rated", "output_w": 3.5, "electric": True})
    assert design.heater_count > 2000
    assert sweeps.coldest_held(design).outdoor_c <= -24


def test_the_count_against_outdoor_temperature_agrees_with_sizing():
    curve = dict(sweeps.count_against_outdoor(tent(panel=WELDED)))
    for outdoor in (-39, -24, -4):
        sized = tent(panel=WELDED, climate={"outdoor_c": outdoor})
        assert curve[outdoor] == sized.heater_count


def test_output_curves_start_from_the_design_point():
    module = tent().modules[0]
    group = module.heaters[0]
    by_tilt = [emission.output for _, emission in sweeps.output_against_tilt(module, group)]
    assert by_tilt[0] == approx(group.output_w, rel=1e-3)
    assert by_tilt == sorted(by_tilt, reverse=True)
    by_supply = [emission.output for _, emission in sweeps.output_against_supply(module, group)]
    assert by_supply == sorted(by_supply) and by_supply[0] < group.output_w < by_supply[-1]


def test_methods_are_charted_for_glycol_and_water():
    design = tent()
    curves = sweeps.methods_against_temperature(
        design.project, design.modules[0].heaters[0].film, 0.1
    )
    assert len({(curve.fluid, curve.method) for curve in curves}) == 6
    for curve in curves:
        if curve.fluid != "water":
            assert curve.at_equal_speed == curve.at_equal_reynolds
        elif curve.method == "mikheev":  # thinner water reaches the glycol's Re at a lower speed
            assert curve.at_equal_reynolds[10][1] < curve.at_equal_speed[10][1]


def test_each_remedy_saves_what_it_claims_when_applied():
    data = tent_data(module={"envelope_m2k_w": 0.18})
    before = size(parse(data))
    found = remedies(before)
    assert {r.code for r in found} == {
        "liner",
        "floor",
        "foil",
        "free",
        "overflow",
        "rough",
        "warmer",
        "cooler",
    }
    assert [r.heaters_saved for r in found] == sorted(
        (r.heaters_saved for r in found), reverse=True
    )
    for remedy in found:
        after = size(parse(edit(data, remedy.changes)))
        assert remedy.heaters_saved == before.heater_count - after.heater_count
        assert remedy.source_saved_w == approx(before.loop.source_w - after.loop.source_w)
        assert (remedy.heaters_saved < 0) == (remedy.code == "cooler") or remedy.code == "foil"


def test_what_is_already_done_is_not_proposed():
    design = tent(
        module={"envelope_m2k_w": 2, "floor_m2k_w": 2},
        group={"mount": "free"},
        panel={"measured_roughness_factor": 1.2},
        coolant={"supply_c": 68},
    )
    assert [remedy.code for remedy in remedies(design)] == ["cooler"]


def test_a_remedy_names_the_error_that_it_would_bring():
    found = {r.code: r for r in remedies(tent(panel={"film_limit_c": 100}))}
    assert found["warmer"].new_errors == ("boiling",)


def test_a_remedy_says_whether_it_clears_the_errors_or_blocks_the_aisle():
    crowded = tent(module={"air_changes_per_h": 2.5})
    found = {remedy.code: remedy for remedy in remedies(crowded)}
    assert not crowded.holds
    assert found["free"].blocks_aisle
    assert found["overflow"].mends and not found["overflow"].blocks_aisle
    assert found["liner"].mends and not found["cooler"].mends
