"""Warm-up, outage and season against EnergyPlus: python tests/benchmarks/energyplus_over_time.py

Prints its table of docs/validation.md, and fails if a figure misses its aim.
"""

import sys
import tempfile
from dataclasses import asdict, replace

import energyplus
import numpy as np
from energyplus import TENT, Shelter

from hospital_heat import size
from hospital_heat.project.model import parse
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.studies.cold_start import cold_start
from hospital_heat.studies.outage import outage
from hospital_heat.studies.season import SHORT_BY_K, season

TIME_AIM, ENERGY_AIM = 0.10, 0.05
RADIANT_SHARE = 0.5
SHELTERS = {
    "Insulated tent": (replace(TENT, ground_depth_m=0.15), 9000),
    "Lined tent on a groundsheet": (
        Shelter(
            envelope_m2k_w=0.18, envelope_kj_m2k=1.2, floor_m2k_w=0.01, floor_kj_m2k=1.0,
            ground_depth_m=0.15,
        ),
        18000,
    ),
    "Stocked container": (
        Shelter(
            length_m=5.9, width_m=4.3, eave_m=2.4, ridge_m=2.4, envelope_m2k_w=2.0, floor_m2k_w=2.0,
            envelope_kj_m2k=20, floor_kj_m2k=40, contents_kj_m2k=40, contents_w_m2k=16,
            ground_depth_m=0.15,
        ),
        4500,
    ),
}  # fmt: skip


def design_of(shelter, heat_w, radiant_share):
    """The same shelter with still air and one electric heater, as EnergyPlus has it."""
    values = asdict(shelter)

    def taken(*keys):
        return {key: values.pop(key) for key in keys}

    heater = {"kind": "rated", "electric": True, "output_w": heat_w, "radiant_share": radiant_share}
    project = {
        "format": 2,
        "climate": taken("outdoor_c", "wind_m_s", "ground_c"),
        "over_time": taken("ground_depth_m") | {"ground_follows_weather": False},
        "heaters": {"heater": heater},
    }
    mass = taken("envelope_kj_m2k", "floor_kj_m2k", "contents_kj_m2k", "contents_w_m2k")
    module = values | {"air_movement": "still", "mass": mass, "heaters": [{"count": 1}]}
    return size(parse(project | {"modules": [module]}))


def with_deep_ground(shelter, design):
    """The bottom of the ground layer is a boundary that both programs are given alike."""
    floor = next(f for f in design.modules[0].demand.balance.faces if f.surface.kind == "floor")
    resistance = shelter.ground_depth_m / design.project.over_time.ground_conductivity_w_mk
    return replace(shelter, ground_c=shelter.ground_c - resistance * floor.loss / floor.area)


def hours_to(level, start_c, each_minute):
    air = np.r_[start_c, each_minute]
    after = np.flatnonzero((air - level) * (level - start_c) >= 0)[0]
    return (after - (air[after] - level) / (air[after] - air[after - 1])) / 60


def times(folder, shelter, heat_w):
    design = design_of(shelter, heat_w, RADIANT_SHARE)
    air = energyplus.cold_start(folder, with_deep_ground(shelter, design), heat_w, RADIANT_SHARE)
    theirs = hours_to(shelter.indoor_c, shelter.outdoor_c, air)
    yield "Warm-up to 18 °C, h", cold_start(design, advise=False).hours_to_set_point, theirs

    design = design_of(shelter, heat_w, 0.0)
    air, ours = energyplus.outage(folder, with_deep_ground(shelter, design)), outage(design)
    yield "Outage to 12 °C, min", 60 * ours.hours_to_limit, 60 * hours_to(12, shelter.indoor_c, air)
    yield "Outage to 0 °C, min", 60 * ours.hours_to_zero, 60 * hours_to(0, shelter.indoor_c, air)


def year(folder, shelter, heat_w, clear_sky=True):
    weather = energyplus.year_weather(folder, clear_sky)
    ours = season(design_of(shelter, heat_w, 0.0), read_weather(weather))
    air, heat = energyplus.hourly_year(folder, weather, shelter, heat_w)
    short = int((air < shelter.indoor_c - SHORT_BY_K).sum())
    return (ours.heat_kwh, heat.sum() / 1e3), (ours.hours_short, short)


def main():
    misses = []

    def row(case, figure, ours, theirs, aim=None):
        error = ours / theirs - 1
        digits = ".0f" if theirs > 100 else ".3g"
        print(f"| {case} | {figure} | {ours:{digits}} | {theirs:{digits}} | {100 * error:+.1f} % |")
        if aim and abs(error) > aim:
            misses.append(f"{case}: {figure}")

    print("| Case | Figure | Hospital Heat | EnergyPlus | Difference |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, (shelter, heat_w) in SHELTERS.items():
            for figure in times(folder, shelter, heat_w):
                row(name, *figure, TIME_AIM)
        row("Tent, ample heat", "Heat, kWh", *year(folder, TENT, 9000)[0], ENERGY_AIM)
        energy, short = year(folder, replace(TENT, gains_w=1000), 3000)
        row("Tent, 3 kW heater, 1 kW of gains", "Heat, kWh", *energy, ENERGY_AIM)
        row("Tent, 3 kW heater, 1 kW of gains", "Hours short", *short)
        row("Tent, the file's own clouds", "Heat, kWh", *year(folder, TENT, 9000, False)[0])
    sys.exit("Missed: " + "; ".join(misses) if misses else 0)


if __name__ == "__main__":
    main()
