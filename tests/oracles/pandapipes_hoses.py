"""python tests/oracles/pandapipes_hoses.py: solves hose_networks.json, and stores the figures.

It needs pandapipes and nothing of ours. pandapipes finds the friction, the flows and each pipe's
loss of heat itself. Each case is solved with the viscosity at the mean temperature, as we take it,
and again with the viscosity following the local temperature.
"""

import json
import math
from itertools import product
from pathlib import Path

import numpy as np
import pandapipes as pp
from pandapipes.properties.fluids import Fluid, FluidPropertyConstant, FluidPropertyInterExtra

HERE = Path(__file__).parent
KELVIN = 273.15
# Its "nikuradse" is 64/Re plus a term for roughness, which this roughness takes under 0.0001.
FRICTION = {"laminar": ("nikuradse", 1e-80), "turbulent": ("colebrook", 1e-6)}
FRICTION["ward"] = FRICTION["laminar"]


def fluid(case, viscosity_follows):
    kelvin = np.array(case["liquid"]["celsius"]) + KELVIN
    density, capacity, _conductivity, viscosity = np.array(case["liquid"]["properties"]).T
    if not viscosity_follows:
        at_mean = np.interp(case["mean_c"] + KELVIN, kelvin, viscosity)
        viscosity = np.full_like(viscosity, at_mean)
    tables = {"density": density, "heat_capacity": capacity, "viscosity": viscosity}
    properties = {name: FluidPropertyInterExtra(kelvin, row) for name, row in tables.items()}
    constants = {"compressibility": 1.0, "der_compressibility": 0.0, "molar_mass": 18.0}
    properties |= {name: FluidPropertyConstant(value) for name, value in constants.items()}
    return Fluid("coolant", "liquid", **properties)


def nodes(case):
    """Each piece's two ends. Ends that follow one another on any path are one node."""
    same = {}

    def node(end):
        while end in same:
            end = same[end]
        return end

    for string, path in enumerate(case["paths"]):
        own = [at for at in path if sum(at in other for other in case["paths"]) == 1]
        way = list(path)
        way.insert(way.index(own[-1]) + 1, f"valve {string}")
        outlets = ["supply", *((piece, "out") for piece in way)]
        inlets = [*((piece, "in") for piece in way), "return"]
        for one, other in zip(outlets, inlets, strict=True):
            if node(one) != node(other):
                same[node(other)] = node(one)
    return node


def solved(case, friction, valves_set, viscosity_follows):
    net = pp.create_empty_network(fluid=fluid(case, viscosity_follows))
    node, junctions = nodes(case), {}
    supply, (model, roughness) = case["supply_c"] + KELVIN, friction

    def junction(end):
        if node(end) not in junctions:
            junctions[node(end)] = pp.create_junction(net, 2.0, supply - 5)
        return junctions[node(end)]

    def pipe(name, length_m, bore_mm, heads, conductance=0.0, sink_c=20.0):
        return pp.create_pipe_from_parameters(
            net, junction((name, "in")), junction((name, "out")), length_m / 1e3,
            inner_diameter_mm=bore_mm, k_mm=roughness, loss_coefficient=heads,
            u_w_per_m2k=conductance / (math.pi * bore_mm / 1e3 * length_m), text_k=sink_c + KELVIN,
        )  # fmt: skip

    pipes = []
    for at, piece in enumerate(case["pieces"]):  # a panel is its channels, side by side
        shape = piece["length_m"], piece["bore_mm"], piece["heads"]
        heat = piece["conductance_w_k"] / piece["abreast"], piece["sink_c"]
        pipes.append([pipe(at, *shape, *heat) for _ in range(piece["abreast"])])
    valves = [
        pipe(f"valve {string}", 1e-4, 16, heads * valves_set)
        for string, heads in enumerate(case["valve_heads"])
    ]
    pp.create_ext_grid(net, junction("supply"), 2.0, supply)
    pp.create_sink(net, junction("return"), sum(case["targets_kg_s"]))
    pp.pipeflow(net, mode="bidirectional", friction_model=model, iter=200, use_numba=False)
    found = net.res_pipe
    return {
        "flows_kg_s": [round(found.mdot_from_kg_per_s[at], 7) for at in valves],
        "outlets_c": [round(found.t_outlet_k[own[0]] - KELVIN, 4) for own in pipes],
        "pressure_pa": round(1e5 * (2.0 - net.res_junction.p_bar[junction("return")]), 1),
    }


if __name__ == "__main__":
    lines = [f'"pandapipes": "{pp.__version__}"']
    for name, case in json.loads((HERE / "hose_networks.json").read_text("utf-8")).items():
        for valves, viscosity in product(("set", "open"), ("mean", "local")):
            figures = solved(case, FRICTION[name.split()[0]], valves == "set", viscosity == "local")
            lines.append(f'"{name}, {valves}, {viscosity}": {json.dumps(figures)}')
    (HERE / "pandapipes_hoses.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
