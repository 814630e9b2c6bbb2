"""The night in a tent of docs/field-tests.md, rehearsed in EnergyPlus.

    python tests/benchmarks/tent_night.py

A half-radiant heater stands in for the panels, which EnergyPlus does not have. The log goes
through the reader and the module test, as a real one would.
"""

import sys
import tempfile
from dataclasses import replace

import energyplus
from energyplus_over_time import RADIANT_SHARE, SHELTERS, design_of

from hospital_heat import size
from hospital_heat.calibration.outcome import evaluate
from hospital_heat.calibration.readings import guessed_columns, stored_log
from hospital_heat.project.field_tests import FieldTest
from hospital_heat.readers.logs.logger import parse_log

HALF_H, OUTDOOR_C = 6, -8.0
AIM = 0.10


def night(folder, shelter, heat_w):
    """The air each minute, from cold: under a convector, and then under the panels."""
    day = energyplus.START_DAY + 1
    objects = [f"Schedule:Constant,DeepGround,,{shelter.ground_c};"]
    for name, first, share in (("Convector", 1, 0), ("Panels", 0, RADIANT_SHARE)):
        objects.append(f"""
            Schedule:Compact,{name},,Through: 1/{day - 1},For: AllDays,Until: 24:00,0,
                Through: 1/{day},For: AllDays,Until: {HALF_H}:00,{first},Until: 24:00,{1 - first},
                Through: 12/31,For: AllDays,Until: 24:00,0;
            OtherEquipment,{name},None,Room,{name},EquipmentLevel,{heat_w},,,0,{share},0;
        """)
    air = energyplus.minutes_after_start(folder, shelter, objects, overcast_at_first=False)
    return air[: 120 * HALF_H]


def imported(air, heat_w):
    rows = (f"{at + 1};{each:.2f};{OUTDOOR_C};{heat_w}" for at, each in enumerate(air))
    log = parse_log("\n".join(["Time (min);Tent (°C);Outdoor (°C);Power (W)", *rows]).encode())
    places = guessed_columns(log, ("inside_c", "outside_c"))
    columns = {key: log.channels[place].celsius for key, place in places.items()}
    return stored_log(log.elapsed_s, columns | {"power_w": log.powers[0].watts})


def loss_factor(design, table, start_h):
    interval = {"start_min": 60 * start_h, "end_min": 60 * (start_h + HALF_H) - 1}
    weather = {"kind": "module", "wind_m_s": 4, "clear_sky": True}
    stored = {key: value for key, value in table.items() if value is not None}
    return evaluate(design, FieldTest.model_validate(stored | weather | interval)).result.factor


def needed_over_hung(designed, air_c, heat_w, factor):
    """With the night's weather and air entered, and the loss factor applied."""
    tonight = replace(designed, outdoor_c=OUTDOOR_C, indoor_c=air_c)
    project = design_of(tonight, heat_w, RADIANT_SHARE).project
    module = project.modules[0].model_copy(update={"measured_loss_factor": factor})
    return size(project.model_copy(update={"modules": (module,)})).modules[0].heaters_needed


def figures(folder, designed, real):
    load_w = energyplus.design_day(folder, real)
    true, heat_w = load_w / energyplus.design_day(folder, designed), round(0.6 * load_w)
    air = night(folder, replace(real, outdoor_c=OUTDOOR_C), heat_w)
    design, table = design_of(designed, 1000, 0.0), imported(air, heat_w)
    factor = loss_factor(design, table, 0)
    ratio = needed_over_hung(designed, float(air[-60:].mean()), heat_w, factor)
    return true, factor, ratio, loss_factor(design, table, HALF_H)


def main():
    misses = []
    print("| Tent | True factor | First half | Needed over hung | Second half |\n|" + "---|" * 5)
    with tempfile.TemporaryDirectory() as folder:
        for name in ("Insulated tent", "Lined tent on a groundsheet"):
            designed = replace(SHELTERS[name][0], ground_depth_m=0.0)
            leaky = replace(designed, air_changes_per_h=3)
            for case, real in ((name, designed), (f"{name}, leaky", leaky)):
                true, factor, ratio, _ = found = figures(folder, designed, real)
                print("|", " | ".join([case, *(f"{each:.2f}" for each in found)]), "|")
                if max(abs(factor / true - 1), abs(ratio - 1)) > AIM:
                    misses.append(case)
    sys.exit("Missed: " + "; ".join(misses) if misses else 0)


if __name__ == "__main__":
    main()
