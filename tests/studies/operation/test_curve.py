"""The heating curve, against closed forms and against the locked design sized afresh."""

import random
from itertools import pairwise

import pytest

from hospital_heat import size
from hospital_heat.project.model import parse
from hospital_heat.sizing.locking import locked
from hospital_heat.studies.operation.curve import heating_curve, operating_points
from hospital_heat.studies.operation.installed import installed_in
from hospital_heat.studies.operation.running import Running
from hospital_heat.studies.operation.tonight import operate
from tests.operation import blown_ward, by_hand, changed, mixed_ward, sized, ward_with
from tests.projects import codes

RADIATOR = {"kind": "rated", "output_w": 1000, "rated_excess_k": 50}


def built(seed):
    """A hospital of the kind that people build, whose heaters all have a place."""
    draw = random.Random(seed)
    while True:
        supply = draw.uniform(55, 67)
        modules = [
            {
                "shape": "gable", "length_m": draw.uniform(5, 10), "width_m": draw.uniform(4, 6),
                "eave_m": 1.9, "ridge_m": 2.9, "envelope": "thick-liner", "floor": "insulated",
                "use": draw.choice(["ward", "staff", "pharmacy"]), "hose_m": draw.uniform(0, 60),
                "heaters": [{"mount": draw.choice(["wall", "wall", "free"])}],
            }
            for _ in range(draw.randint(1, 3))
        ]  # fmt: skip
        tables = {
            "format": 2,
            "climate": {
                "outdoor_c": draw.uniform(-25, -5),
                "wind_m_s": draw.uniform(0, 8),
                "ground": draw.choice(["unfrozen-ground", "frozen-ground", "raised-floor"]),
            },
            "coolant": {"supply_c": supply, "return_c": supply - draw.uniform(5, 15)},
            "loop": {"insulation_mm": draw.choice([0, 9, 19])},
            "modules": modules,
        }
        design = size(parse(tables))
        if not any(m.is_short or any(m.layout.left_over) for m in design.modules):
            return design, draw


def least_excess_k(project, point):
    """Of the room that is worst off, with the project edited to this weather and supply."""
    fed = changed(
        project,
        (("climate", "outdoor_c"), point.outdoor_c),
        (("climate", "wind_m_s"), point.wind_m_s),
        (("coolant", "supply_c"), point.least_supply_c),
        (("coolant", "return_c"), point.least_supply_c - 5),
    )
    return min(module.reached_air_c - module.module.indoor_c for module in fed.modules)


@pytest.mark.parametrize("seed", range(12))
def test_a_locked_design_fed_at_the_least_supply_just_reaches_its_set_point(seed):
    design, draw = built(seed)
    project, climate = locked(design), design.project.climate
    outdoors = [draw.uniform(climate.outdoor_c + 5, 10) for _ in range(3)]
    winds = [draw.uniform(0, climate.wind_m_s + 3) for _ in outdoors]
    points = [p for p in operating_points(size(project), outdoors, winds) if not p.short_rooms]
    assert points
    for point in points:
        assert abs(least_excess_k(project, point)) < 1


@pytest.mark.parametrize(("outdoor_c", "wind_m_s"), [(-12, 4), (0, 8), (8, 1)])
def test_set_as_the_card_says_a_design_keeps_its_probability(outdoor_c, wind_m_s):
    point = operate(sized("ward"), outdoor_c, wind_m_s).point

    def chance(supply_c):
        tonight = changed(
            locked(sized("ward")),
            (("climate", "outdoor_c"), outdoor_c),
            (("climate", "wind_m_s"), wind_m_s),
            (("coolant", "supply_c"), supply_c),
            (("coolant", "return_c"), supply_c - 5),
            (("source", "units"), point.units_running),
        )
        return tonight.chances[0].with_source

    assert 0.9 <= chance(point.supply_c) < 0.95
    assert chance(point.least_supply_c) < 0.6


def test_more_units_run_as_it_gets_colder():
    design = by_hand(RADIATOR, 10, kind="electric", unit_input_kw=2, efficiency=1)
    for outdoor_c in (15, 5, -5):
        point, mean_w = operate(design, outdoor_c).point, 200 * (20 - outdoor_c)
        assert mean_w * 1.3 < 2000 * point.units_running <= mean_w * 2 + 2000
    assert operate(design, 35).point.units_running == 0


def test_the_least_supply_also_serves_with_an_air_heater_or_with_heaters_out_of_service():
    broken = changed(locked(sized("ward")), (("modules", 0, "out_of_service"), [2, 5]))
    assert operate(broken, -5).point.supply_c > operate(sized("ward"), -5).point.supply_c + 1
    for project in (broken.project, locked(mixed_ward())):
        assert abs(least_excess_k(project, operate(size(project), -5).point)) < 1


@pytest.mark.parametrize("seed", range(6))
def test_colder_or_windier_never_asks_for_a_lower_supply(seed):
    design, _ = built(seed)
    curve = heating_curve(design)
    rows = [[point.supply_c or 0.0 for point in line] for line in curve.by_wind.values()]
    for line in (*rows, *zip(*rows, strict=True)):
        assert all(after >= before - 0.01 for before, after in pairwise(line))
    assert max(map(max, rows)) <= design.project.coolant.supply_c + 1e-9
    assert rows[-1][-1] > rows[0][0] + 10


def test_radiators_follow_their_rating_law():
    # 10 · 1000 W · (excess / 50 K)^1.3 = 200 W/K · 25 K, and the liquid's mean is that excess.
    point = operate(by_hand(RADIATOR, 10), -5).point
    assert point.least_supply_c - (point.supply_c - point.return_c) / 2 == pytest.approx(
        20 + 50 * 0.5 ** (1 / 1.3), abs=0.3
    )
    assert point.rooms[0].source_w == pytest.approx(5000, rel=0.005)


def test_a_source_that_is_too_small_gives_what_it_has():
    design = by_hand(RADIATOR, 10, kind="electric", unit_input_kw=4, efficiency=1, units=1)
    operation = operate(design, -10)
    point = operation.point
    plant_w = design.loop.plant_w_k * (point.reached_supply_c + 10)
    assert point.rooms[0].air_c == pytest.approx(-10 + (4000 - plant_w) / 200, abs=0.1)
    assert point.limited_by == "source"
    assert point.reached_supply_c < point.supply_c - 10
    assert codes(operation) == ["short-of-heat"]


def test_the_supply_stops_at_the_designs_and_says_what_is_reached():
    ample = ward_with((("source", "units"), 2))
    operation = operate(ample, -60)
    fed = changed(locked(ample), (("climate", "outdoor_c"), -60))
    assert (operation.point.supply_c, operation.point.limited_by) == (67, "supply")
    assert operation.point.rooms[0].air_c == pytest.approx(fed.modules[0].reached_air_c, abs=0.1)
    assert codes(operation) == ["short-of-heat", "freezes-if-stopped"]


@pytest.mark.parametrize(
    "make", [lambda: sized("ward"), lambda: sized("hospital"), blown_ward, mixed_ward]
)
def test_at_the_design_point_fuel_and_return_are_the_designs(make):
    design = make()
    climate, supply_c = design.project.climate, design.project.coolant.supply_c
    sets = installed_in(design, climate.outdoor_c, climate.wind_m_s)
    running = Running(design, sets, supply_c + 273.15)
    assert running.consumption.fuel_l_day == pytest.approx(design.fuel_l_day, rel=0.002)
    if design.has_loop:
        assert supply_c - running.cooling == pytest.approx(design.loop.return_c, abs=0.1)


def test_a_warm_day_needs_no_heat():
    point = operate(sized("ward"), 30).point
    assert (point.needs_heat, point.supply_c, point.return_c, point.source_w) == (
        False, None, None, 0,
    )  # fmt: skip
    assert point.rooms[0].air_c > 21


def test_air_heaters_get_a_duty_and_no_supply():
    design = by_hand({"kind": "air", "output_w": 5000, "fuel_l_h": 0.6, "duct_loss": 0}, 2)
    mild, cold = (operate(design, outdoor).point for outdoor in (10, -5))
    assert (cold.supply_c, cold.heater_duty) == (None, pytest.approx(0.5, abs=0.002))
    burners_l = 24 * 2 * 0.6 * (0.5 - 0.2)
    assert burners_l < cold.fuel_l_day - mild.fuel_l_day < 1.1 * burners_l  # and their fans'
    assert operate(design, -40).point.limited_by == "heaters"


def test_an_air_heater_leads_the_loop():
    mild, cold = (operate(mixed_ward(), outdoor).point for outdoor in (12, -10))
    assert mild.least_supply_c is None and mild.rooms[0].loop_duty == 0
    assert 0 < mild.heater_duty < 1
    assert cold.heater_duty == pytest.approx(1)
    assert cold.supply_c > 30


def test_one_night_is_the_same_as_its_place_on_the_curve():
    design = ward_with((("loop", "insulation_mm"), 0))
    for point in heating_curve(design, fahrenheit=True).by_wind[10][::2]:
        alone = operate(design, point.outdoor_c, 10).point
        assert round(1.8 * point.outdoor_c + 32, 6) % 10 == 0
        assert alone.supply_c == pytest.approx(point.supply_c, abs=0.05)
        assert alone.fuel_l_day == pytest.approx(point.fuel_l_day, rel=0.002)
