"""ASHRAE 140's cases without windows, against its six example programs.

    python tests/benchmarks/ashrae_140.py USA_CO_Denver.Intl.AP.725650_TMY3.epw

Prints its table of docs/validation.md, and fails if still air lies outside a published range.
The inputs were read in cse-sim/std140-cse (base-thermal-fabric.pxt, cases/thermal-fabric), and
the results in JasonGlazer/ashrae-140-automation (tables B8-1 and B8-3).
"""

import sys
from pathlib import Path
from typing import NamedTuple

from hospital_heat.project.model import parse
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.sizing.solve import size_unchecked
from hospital_heat.studies.season import season


class Case(NamedTuple):
    air_changes_per_h: float
    gains_w: float
    heat_mwh: tuple[float, float]
    """The lowest and the highest of the example programs."""
    peak_kw: tuple[float, float]


# Cases 220 and 400 differ only in the set point for cooling, which we do not model.
CASES = {
    220: Case(0, 0, (6.377, 7.178), (2.631, 2.879)),
    230: Case(1, 0, (9.812, 10.417), (4.133, 4.316)),
    400: Case(0, 0, (5.906, 7.047), (2.559, 2.879)),
    410: Case(0.5, 0, (7.630, 8.661), (3.338, 3.597)),
    420: Case(0.5, 200, (6.399, 7.433), (3.138, 3.411)),
}
# Conductivity, density and specific heat.
PLASTERBOARD, QUILT, WOOD = (0.16, 950, 840), (0.04, 12, 840), (0.14, 530, 900)
TIMBER, MASSLESS = (0.14, 650, 1200), (0.04, 0, 0)
BUILDS = {
    "layers": ((12, PLASTERBOARD), (66, QUILT), (9, WOOD)),
    "roof_layers": ((10, PLASTERBOARD), (111.8, QUILT), (19, WOOD)),
    "floor_layers": ((25, TIMBER), (1003, MASSLESS)),
}
OPAQUE_WINDOW = {
    "kind": "window", "wall": "right", "count": 2, "width_m": 3, "height_m": 2, "sill_m": 0.2,
    "resistance_m2k_w": 2 * 0.003048 / 1.0 + 0.012 / 0.0625,
}  # fmt: skip
ALTITUDE_M = 1650
PEAK_HOUR = -1
"""The last of the year. Most of the example programs have their peak then or in the next hour."""


def layers_of(build):
    return [
        {"thickness_mm": mm, "conductivity_w_mk": conducts, "capacity_kj_m3k": dense * heat / 1e3}
        for mm, (conducts, dense, heat) in build
    ]


def design_of(case, air_movement, outdoor_c, wind_m_s):
    module = {
        "shape": "box", "length_m": 8, "width_m": 6, "eave_m": 2.7, "indoor_c": 20,
        "air_changes_per_h": case.air_changes_per_h, "gains_w": case.gains_w,
        "air_movement": air_movement, "openings": [OPAQUE_WINDOW],
        "mass": {"contents_kj_m2k": 0}, "heaters": [{"count": 1, "mount": "free"}],
    }  # fmt: skip
    climate = {"outdoor_c": outdoor_c, "wind_m_s": wind_m_s, "altitude_m": ALTITUDE_M}
    heater = {"kind": "rated", "electric": True, "output_w": 10_000, "radiant_share": 0}
    project = {
        "format": 3,
        "climate": climate | {"ground": "raised-floor"},
        "heaters": {"heater": heater},
        "modules": [module | {key: layers_of(build) for key, build in BUILDS.items()}],
    }
    return size_unchecked(parse(project))


def main(path):
    weather, misses = read_weather(Path(path)), []
    hour = float(weather.air_c[PEAK_HOUR]), float(weather.wind_m_s[PEAK_HOUR])
    print(f"The peak is the steady load at {hour[0]} °C and {hour[1]} m/s.\n")
    print("| Case | Figure | Published | `still` | `occupied` |\n|---|---|---|---|---|")
    for number, case in CASES.items():
        designs = [design_of(case, movement, *hour) for movement in ("still", "occupied")]
        rows = (
            ("Heat, MWh", case.heat_mwh, [season(d, weather).heat_kwh / 1e3 for d in designs]),
            ("Peak, kW", case.peak_kw, [d.modules[0].settled_load_w / 1e3 for d in designs]),
        )
        for figure, (low, high), (still, moving) in rows:
            print(f"| {number} | {figure} | {low:.2f}–{high:.2f} | {still:.2f} | {moving:.2f} |")
            if not low <= still <= high:
                misses.append(f"{number}: {figure}")
    sys.exit("Missed: " + "; ".join(misses) if misses else 0)


if __name__ == "__main__":
    main(sys.argv[1])
