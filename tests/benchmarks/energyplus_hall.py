"""A brick hall's loads and warm-up against EnergyPlus: python tests/benchmarks/energyplus_hall.py

Prints its table of docs/validation.md, and fails if a figure misses its aim.
"""

import sys
import tempfile

import energyplus
from energyplus import Shelter
from energyplus_over_time import hours_to

from hospital_heat import size
from hospital_heat.project.layers import Layer
from hospital_heat.project.model import parse
from hospital_heat.studies.cold_start import cold_start

AIM = 0.15
BUILDS = {
    "layers": (("plaster", 20), ("brick", 510)),
    "roof_layers": (("concrete", 160), ("mineral-wool", 60)),
    "floor_layers": (("timber", 30), ("concrete", 160), ("polystyrene", 40)),
}
LAYERS = {
    key: [{"material": name, "thickness_mm": thickness} for name, thickness in layers]
    for key, layers in BUILDS.items()
}
# The floor is over air at the outdoor temperature, a boundary that both programs take alike.
HALL = Shelter(
    length_m=24, width_m=12, eave_m=6, ridge_m=6, indoor_c=21, outdoor_c=-15, ground_c=-15,
    layers=tuple(
        tuple((layer["thickness_mm"] / 1e3, *Layer(**layer).listed) for layer in layers)
        for layers in LAYERS.values()
    ),
)  # fmt: skip


def design_of(hours, heat_w=200_000, radiant_share=0.0):
    """With still, well-mixed air and electric heaters, as EnergyPlus has it."""
    heater = {"kind": "rated", "electric": True, "radiant_share": radiant_share}
    sizes = {key: getattr(HALL, key) for key in ("length_m", "width_m", "eave_m", "indoor_c")}
    module = {"shape": "box", "existing": True, "air_changes_per_h": 1, "air_movement": "still"}
    module |= {"stratification": 0}
    project = {
        "format": 3,
        "climate": {"outdoor_c": HALL.outdoor_c, "ground": "raised-floor"},
        "over_time": {"warm_up_h": hours},
        "heaters": {"heater": heater | {"output_w": heat_w / 10}},
        "modules": [module | sizes | LAYERS | {"heaters": [{"count": 10, "mount": "free"}]}],
    }
    return size(parse(project))


def load_for(folder, hours, guess_w):
    """The constant output that reaches the set point at that time, by the secant method."""
    tried = []
    for _ in range(3):
        air = energyplus.cold_start(folder, HALL, guess_w, 0.0)[round(60 * hours) - 1]
        before_w, before = tried[-1] if tried else (0.0, HALL.outdoor_c)
        tried.append((guess_w, air))
        guess_w += (HALL.indoor_c - air) * (guess_w - before_w) / (air - before)
        if abs(HALL.indoor_c - air) < 0.5:
            break
    return guess_w


def figures(folder):
    for hours in (12, 48):
        ours = design_of(hours).modules[0]
        theirs = load_for(folder, hours, ours.load_w)
        yield f"Load to warm up in {hours} h, kW", ours.load_w / 1e3, theirs / 1e3
    yield "Settled load, kW", ours.settled_load_w / 1e3, energyplus.design_day(folder, HALL) / 1e3
    for heat_w, share in ((80_000, 0.0), (120_000, 0.5)):
        ours = cold_start(design_of(12, heat_w, share), advise=False).hours_to_set_point
        air = energyplus.cold_start(folder, HALL, heat_w, share)
        name = f"Warm-up with {heat_w // 1000} kW, {100 * share:.0f} % radiant, h"
        yield name, ours, hours_to(HALL.indoor_c, HALL.outdoor_c, air)


def main():
    misses = []
    print("| Figure | Hospital Heat | EnergyPlus | Difference |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, ours, theirs in figures(folder):
            print(f"| {name} | {ours:.3g} | {theirs:.3g} | {100 * (ours / theirs - 1):+.1f} % |")
            if abs(ours / theirs - 1) > AIM:
                misses.append(name)
    sys.exit("Missed: " + "; ".join(misses) if misses else 0)


if __name__ == "__main__":
    main()
