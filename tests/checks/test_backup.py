from air_projects import BESIDE_PANELS, air_tent
from projects import found
from pytest import approx

BIG = {"output_w": 15_000}


def bare(design):
    return [failure.what for failure in design.failures_without_backup]


def test_a_lone_air_heater_needs_a_standby():
    design = air_tent(blower=BIG)
    [finding] = found(design, "no-backup")
    assert bare(design) == ["air-heater", "generator"]
    assert finding.level == "warning" and "Air heater of Module 1" in finding.message
    spared = air_tent(blower=BIG, source={"spare": True})
    assert not bare(spared) and not found(spared, "no-backup")
    assert len(spared.air_heater_plant) == 2


def test_a_module_that_holds_without_one_of_its_own_needs_no_standby():
    two = {"heaters": [{"type": "blower", "count": 2}]}
    assert bare(air_tent(two, blower=BIG)) == ["generator"]
    assert len(air_tent(two, blower=BIG, source={"spare": True}).air_heater_plant) == 2


def test_a_failed_air_heater_leaves_the_others_and_stops_only_its_module():
    design = air_tent({"heaters": [{"type": "blower", "count": 2}]}, {})
    failure, (own, other) = design.single_failures[0], design.modules
    assert failure.share_left(own) == approx(4750 / own.load_w, rel=1e-3)
    assert (failure.stops(own), failure.stops(other), failure.share_left(other)) == (True, False, 1)


def test_air_heaters_run_on_without_the_pump_but_not_without_the_generator():
    design = air_tent(BESIDE_PANELS)
    left = {each.what: each.share_left(design.modules[0]) for each in design.single_failures}
    assert 0.5 < left["pump"] < 0.7 and left["generator"] == 0


def test_time_in_hand_excuses_a_missing_standby():
    design = air_tent(blower=BIG, over_time={"outage_limit_c": -10})
    assert bare(design) and not found(design, "no-backup")
