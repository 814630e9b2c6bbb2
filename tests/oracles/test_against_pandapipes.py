"""Our flows and temperatures against those that pandapipes found for the same hoses.

The aim is 2 % on each flow and 0.2 K on each temperature: less than a crew can read from a flow
meter or a thermometer. What is left within it comes from the specific heat and the density, which
follow the temperature there and not here, and from the fittings, whose loss follows Re here only.
"""

import json
import math
from pathlib import Path

import pytest
from flow_split import split_flow
from pytest import approx

from hospital_heat.balance.channel_geometry import ChannelGeometry
from hospital_heat.balance.hoses import HOSE, Network, Topology
from hospital_heat.physics.coolant import liquid_at
from hospital_heat.physics.digon import Digon
from hospital_heat.physics.hose import Shell, speed_in
from hospital_heat.project.limits import Limits
from hospital_heat.sizing.hoses import HoseSize

CASES, THEIRS = (
    json.loads((Path(__file__).parent / name).read_text("utf-8"))
    for name in ("hose_networks.json", "pandapipes_hoses.json")
)


def ours(case, valves):
    """Each string's flow, each piece's outlet, and the pressure from manifold to manifold."""
    liquid, pieces = liquid_at(*case["fluid"], case["mean_c"]), case["pieces"]
    paths = tuple(map(tuple, case["paths"]))

    def loss(at, flow):
        head = liquid.velocity_head(speed_in(0.016, flow, liquid))
        if at >= len(pieces):
            return head * case["valve_heads"][at - len(pieces)] * (valves == "set")
        role, length, bore = (pieces[at][key] for key in ("role", "length_m", "bore_mm"))
        if role == "rated":
            return head * pieces[at]["heads"]
        if role == "panel":
            passes, channel = pieces[at]["passes"], Digon(math.pi * bore / 2e3, 1.0)
            count = passes * pieces[at]["abreast"]
            build = ChannelGeometry(channel, passes, count, length / passes, 0.55, 0.006, 4e-4)
            return build.losses(flow, liquid, Limits().turn_heads).total
        return HoseSize(role, length, bore, 0.0, Shell(0.0, 0.0)).loss_pa(flow, liquid)

    with_valves = tuple((*path, len(pieces) + at) for at, path in enumerate(paths))
    even = [sum(case["targets_kg_s"]) / len(paths)] * len(paths)
    split = split_flow(Topology(with_valves, len(pieces) + len(paths)), loss, even)
    assert split.converged
    heater, supply = pieces[-1], case["supply_c"]
    network = Network(
        Topology(paths, len(pieces)),
        [HOSE if "reynolds" in piece else 0 for piece in pieces],
        [piece["conductance_w_k"] for piece in pieces],
        [flow * liquid.specific_heat for flow in split.flows],
    )
    draw = heater["conductance_w_k"] * (supply - heater["sink_c"])
    passages = network.solve(pieces[0]["sink_c"] - supply, [draw])
    return split.flows, [supply + outlet for outlet in passages.outlets], split.pressure


def apart(name, valves, viscosity):
    """The worst flow as a share, the worst temperature in K, and our pressure over theirs."""
    flows, outlets, pressure = ours(CASES[name], valves)
    theirs = THEIRS[f"{name}, {valves}, {viscosity}"]
    return (
        max(abs(one / other - 1) for one, other in zip(flows, theirs["flows_kg_s"], strict=True)),
        max(abs(one - other) for one, other in zip(outlets, theirs["outlets_c"], strict=True)),
        pressure / theirs["pressure_pa"],
    )


@pytest.mark.parametrize("piping", ["manifold", "ring"])
@pytest.mark.parametrize("regime", ["laminar", "turbulent"])
@pytest.mark.parametrize(
    ("valves", "viscosity"), [("set", "mean"), ("open", "mean"), ("set", "local")]
)
def test_flows_and_temperatures_agree(regime, piping, valves, viscosity):
    flow, kelvin, pressure = apart(f"{regime} {piping}", valves, viscosity)
    assert flow < 0.02 and kelvin < 0.2
    # Glycol thickens faster as it cools than it thins as it warms, and the laminar ring's mains
    # reach Re 3100, where our friction has begun to rise. Each is worth some 3 %.
    assert pressure == approx(1, abs=0.04 if regime == "laminar" else 0.002)


@pytest.mark.parametrize("name", CASES)
def test_the_valves_as_set_give_each_string_its_target(name):
    assert ours(CASES[name], "set")[0] == approx(CASES[name]["targets_kg_s"], rel=1e-4)


def test_open_valves_part_cooling_glycol_less_evenly_than_one_viscosity_says():
    """A real disagreement. With 20 K of cooling and flows 54 % off their targets, a starved string
    is colder and thicker, and so gets less still. No design is sized with its valves open."""
    flow, kelvin, _ = apart("laminar manifold", "open", "local")
    assert 0.02 < flow < 0.1 and 0.2 < kelvin < 1.2


@pytest.mark.parametrize("piping", ["manifold", "ring"])
@pytest.mark.parametrize("valves", ["set", "open"])
def test_the_ward_loses_more_than_laminar_flow_would(piping, valves):
    """Its hoses run at Re 3400 to 7100 and its panels laminar, and pandapipes has no law for both.
    It takes all as laminar, which is the least that the hoses can lose, so the aim is missed."""
    flow, kelvin, pressure = apart(f"ward {piping}", valves, "local")
    assert 1.1 < pressure < 1.25
    assert flow < (0.03 if valves == "set" else 0.06)
    assert kelvin < (0.25 if valves == "set" else 0.5)
