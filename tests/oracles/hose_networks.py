"""python tests/oracles/hose_networks.py: writes some of our modules down, for pandapipes to solve.

Only what a crew would build is written: lengths, bores, fittings, valve settings and heat transfer.
Run pandapipes_hoses.py afterwards.
"""

import json
from pathlib import Path

from fluids.fittings import Hooper2K

from hospital_heat import size
from hospital_heat.physics.constants import ZERO_CELSIUS
from hospital_heat.physics.hose import speed_in
from hospital_heat.project.model import parse
from hospital_heat.sizing.hoses import FITTINGS

HERE = Path(__file__).parent
WARD = {
    "format": 2,
    "climate": {"outdoor_c": -20.8, "wind_m_s": 4, "altitude_m": 155, "ground_c": 0},
    "coolant": {"fluid": "propylene-glycol", "mass_fraction": 0.48, "supply_c": 67, "return_c": 57},
    "heaters": {"panel": {"kind": "film", "length_m": 1.65, "height_m": 0.55}},
}
TENT = {
    "use": "ward", "shape": "gable", "length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9,
    "envelope": "thick-liner", "floor": "insulated", "people": 4, "beds": 6, "margin": 0.15,
    "openings": [
        {"kind": "door", "wall": "front", "resistance_m2k_w": 0.5},
        {"kind": "window", "wall": "left", "resistance_m2k_w": 0.18},
        {"kind": "window", "wall": "right", "resistance_m2k_w": 0.18},
    ],
}  # fmt: skip
# pandapipes has one friction law for a whole network, so each case keeps to one regime. The ward
# as it is does not: its hoses are between laminar and turbulent.
REGIMES = {
    "laminar": {"coolant": {"mass_fraction": 0.6, "supply_c": 67, "return_c": 47}},
    "turbulent": {
        "coolant": {"fluid": "water", "supply_c": 67, "return_c": 57},
        "heaters": {"panel": {"kind": "rated", "output_w": 900, "length_m": 1.2}},
    },
    "ward": {},
}


def project(regime, piping):
    strings = {"laminar": {"series": 4}, "turbulent": {"series": 2}, "ward": {"foil": True}}
    module = TENT | {"piping": piping, "heaters": [{"type": "panel"} | strings[regime]]}
    return parse(WARD | REGIMES[regime] | {"modules": [module]})


def described(design):
    [module] = design.modules
    branch, liquid, air = module.branch, module.model.feed.liquid, module.module.indoor_c
    network, supply = branch.pipework.network, branch.supply_c
    pieces = []
    for hose in branch.hoses:
        cut, bore = hose.size, hose.size.bore_mm / 1e3
        reynolds = liquid.reynolds(speed_in(bore, hose.flow_kg_s, liquid), bore)
        fittings = FITTINGS[cut.role.rpartition("-")[2]]
        pieces.append(
            {
                "role": cut.role, "length_m": cut.length_m, "bore_mm": cut.bore_mm, "abreast": 1,
                "heads": sum(Hooper2K(bore / 0.0254, reynolds, name) for name in fittings),
                "conductance_w_k": cut.conductance, "sink_c": air, "reynolds": round(reynolds),
            }
        )  # fmt: skip
    [group], [slope] = module.heaters, branch.pipework.slopes
    # A heater's draw is a line in its liquid's temperature, as a pipe's loss is.
    sink = float(group.emission.liquid - group.drawn_w / slope) - ZERO_CELSIUS
    for fed in branch.heaters.values():
        if build := group.film and group.film.build:
            shape = {
                "role": "panel",
                "length_m": build.passes * build.length,
                "bore_mm": 1e3 * build.channel.hydraulic_diameter,
                "abreast": build.side_by_side,
                "passes": build.passes,
                "heads": (build.passes - 1) * design.project.limits.turn_heads,
            }
        else:
            head = liquid.velocity_head(speed_in(0.016, fed.flow_kg_s, liquid))
            shape = {"role": "rated", "length_m": 1e-3, "bore_mm": 16, "abreast": 1}
            shape["heads"] = fed.pressure_loss_pa / head
        pieces.append(shape | {"conductance_w_k": float(slope), "sink_c": sink})
    coolant, table = design.project.coolant, range(20, 81, 2)
    return {
        "fluid": [coolant.fluid, coolant.glycol_share],
        "liquid": {"celsius": list(table), "properties": [coolant.liquid(t) for t in table]},
        "supply_c": supply,
        "mean_c": module.model.feed.mean_c,
        "pieces": pieces,
        "paths": network.topology.paths,
        "targets_kg_s": [string.flow_kg_s for string in branch.strings],
        "valve_heads": [
            string.balancing_pa / liquid.velocity_head(speed_in(0.016, string.flow_kg_s, liquid))
            for string in branch.strings
        ],
    }


def write(name, cases):
    """One case a line."""
    rounded = json.loads(json.dumps(cases), parse_float=lambda text: float(f"{float(text):.7g}"))
    lines = (f"{json.dumps(key)}: {json.dumps(case)}" for key, case in rounded.items())
    (HERE / name).write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    write(
        "hose_networks.json",
        {
            f"{regime} {piping}": described(size(project(regime, piping)))
            for regime in REGIMES
            for piping in ("manifold", "ring")
        },
    )
