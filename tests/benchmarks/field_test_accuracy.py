"""How well simulated field tests give back their answers; summed up in docs/validation.md.

PYTHONPATH=tests python tests/benchmarks/field_test_accuracy.py
"""

import tempfile
from dataclasses import replace
from functools import partial

import energyplus
import numpy as np
import rigs
from energyplus_over_time import SHELTERS, design_of

from hospital_heat.calibration.outcome import evaluate
from hospital_heat.physics import polygon
from hospital_heat.physics.digon import Digon
from hospital_heat.project.field_tests import FieldTest

RUNS = 30
HEATED_H, OFF_H = 8, 3


def row(*cells):
    print("|", " | ".join(cells), "|")


def spread(found, true):
    errors = 100 * (np.array(found) / true - 1)
    return f"{errors.min():+.1f} to {errors.max():+.1f}"


def with_and_without_wall(make, answer, true):
    for dropped in ((), ("wall_c",)):
        tests = [rigs.without(make(seed=seed), *dropped) for seed in range(RUNS)]
        yield spread([answer(rigs.outcome_of(test).result) for test in tests], true)


def air_off_by(error_k, seed):
    test = rigs.cooling_test(1.28, seed=seed)
    return test | {"outside_c": [celsius + error_k for celsius in test["outside_c"]]}


def panels():
    row("Panel", "Face logged", "Face not logged")
    rough = partial(rigs.cooling_test, 1.28)
    for name, true, make in (
        ("C_K 1, water", 1, partial(rigs.cooling_test, 1)),
        ("C_K 1.28, water", 1.28, rough),
        ("C_K 1.28, glycol", 1.28, partial(rough, "coolant")),
        ("Noise 0.2 K, every 10 s", 1.28, partial(rough, noise_k=0.2, step_s=10)),
        ("Air warms by 3 K an hour", 1.28, partial(rough, air_k_h=3)),
        ("Air probe reads 0.5 K high", 1.28, partial(air_off_by, 0.5)),
    ):
        row(name, *with_and_without_wall(make, lambda result: result.mean.roughness, true))


def vessels():
    row("α", "Wall logged", "Wall not logged")
    for alpha in (50, 150, 400, 1000):
        make = partial(rigs.vessel_test, alpha)
        row(str(alpha), *with_and_without_wall(make, lambda it: it.methods.regular, alpha))


def casts():
    aspects = (0.3, 0.6, 0.9, 1)
    row("True aspect", *map(str, aspects))
    for points in (60, 24):
        outlines = [rigs.lens(5, 5 * aspect, points)[0] for aspect in aspects]
        found = [Digon.from_cast(polygon.area(it), polygon.perimeter(it)) for it in outlines]
        row(f"Traced with {points} points", *(f"{each.aspect:.2f}" for each in found))
    lenses = [rigs.lens(5, 5 * aspect) for aspect in aspects]
    found = [Digon.from_cast(area, 1.01 * perimeter) for _, area, perimeter in lenses]
    row("Perimeter 1 % too long", *(f"{each.aspect:.2f}" for each in found))


def night(folder, shelter, heat_w):
    """The air each minute, from cold, under a convector and after it."""
    day = energyplus.START_DAY + 1
    heating = f"""
        Schedule:Compact,Heating,,Through: 1/{day - 1},For: AllDays,Until: 24:00,0,
            Through: 1/{day},For: AllDays,Until: {HEATED_H}:00,1,Until: 24:00,0,
            Through: 12/31,For: AllDays,Until: 24:00,0;
        Schedule:Constant,DeepGround,,{shelter.ground_c};
        OtherEquipment,Heaters,None,Room,Heating,EquipmentLevel,{heat_w},,,0,0,0;
    """
    air = energyplus.minutes_after_start(folder, shelter, [heating], overcast_at_first=False)
    return air[: 60 * (HEATED_H + OFF_H)]


def modules(folder):
    row("Shelter", "True factor", "With the power", "Without it")
    for name, (given, _heat_w) in SHELTERS.items():
        designed = replace(given, ground_depth_m=0.0)
        leaky = replace(designed, air_changes_per_h=3)
        on_soil = replace(designed, ground_depth_m=0.15)
        design = design_of(designed, 1000, 0.0)
        for case, real in (("", designed), (", leaky", leaky), (", on soil", on_soil)):
            load_w = energyplus.design_day(folder, real)
            true = load_w / energyplus.design_day(folder, designed)
            heat_w = round(0.6 * load_w)
            air = night(folder, replace(real, outdoor_c=-8.0), heat_w)
            table = rigs.logged(60.0 * np.arange(1, len(air) + 1), {"inside_c": air})
            table |= {"kind": "module", "ambient_c": -8, "wind_m_s": 4, "clear_sky": True}
            found = []
            for power in ({"heater_w": heat_w, "heat_off_min": 60 * HEATED_H}, {}):
                outcome = evaluate(design, FieldTest.model_validate(table | power))
                found.append(f"{outcome.result.factor:.2f}" if outcome.result else "refused")
                found[-1] += " (doubted)" * bool(power and outcome.doubts)
            row(name + case, f"{true:.2f}", *found)


def main():
    panels()
    vessels()
    casts()
    with tempfile.TemporaryDirectory() as folder:
        modules(folder)


if __name__ == "__main__":
    main()
