"""A module's routed hoses, given their bores and each string its flow."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..balance.heaters import HeaterOutput
from ..balance.hoses import HOSE, Network, Passage, Piece, Topology, draw_at_supply
from ..balance.room import Room
from ..layout.piping.as_built import built_piping
from ..layout.piping.model import HoseRun, Piping, RunStep
from ..physics.constants import ZERO_CELSIUS
from ..project.as_built import BuiltBranch
from ..project.model import Project
from ..project.plant import Loop
from .hoses import HoseSize, bore_for, sleeved
from .supply import SupplyConditions

ENDS_M = 0.2
"""Added to each hose, to bend it and push it onto its couplings. Assumed."""
_LEAST_DRAW_W = 1.0
_LEAST_SLOPE = 0.01
_BALANCING_ROUNDS = 3
# A return that is colder than the room cannot be met, and would choke the flow to nothing.
_LEAST_FLOW_SHARE = 0.5


@dataclass(frozen=True)
class Pipework:
    """The network's pieces are the piping's runs, and then the heaters."""

    piping: Piping
    hoses: Sequence[HoseSize]
    numbers: Sequence[int]
    """Of the heaters."""
    network: Network
    flows: Sequence[float]
    """Of each string, in kg/s."""

    def flows_of(self, group: int) -> list[float]:
        pairs = zip(self.piping.strings, self.flows, strict=True)
        return [flow for string, flow in pairs if string.group == group]


def cut_length_m(run: HoseRun, loop: Loop) -> float:
    if loop.tail_m is not None:
        return run.length_m
    return math.ceil(10 * (run.length_m * (1 + loop.hose_slack) + ENDS_M) - 1e-9) / 10


def passages(
    network: Network, supply: float, air: float, outputs: Sequence[HeaterOutput]
) -> list[Passage]:
    draws = [draw_at_supply(out, k, supply) for out, k in zip(outputs, network.slopes, strict=True)]
    return network.solve(air - supply, draws)


def _topology(piping: Piping) -> Topology:
    numbers = (step.number for string in piping.strings for step in string.heaters)
    piece_of = {number: at for at, number in enumerate(numbers, len(piping.runs))}
    paths = tuple(
        tuple(step.run if isinstance(step, RunStep) else piece_of[step.number] for step in s.path)
        for s in piping.strings
    )
    return Topology(paths, len(piping.runs) + len(piece_of))


def _slopes(outputs: Sequence[HeaterOutput]) -> list[float]:
    return [max(_LEAST_SLOPE, output.drawn_per_liquid) for output in outputs]


def built_pipework(
    project: Project,
    built: BuiltBranch,
    groups: Mapping[int, int],
    room: Room,
    feed: SupplyConditions,
    outputs: Sequence[HeaterOutput],
) -> Pipework:
    """With the bores and flows of a locked module. `groups` has each heater in service."""
    piping, flows = built_piping(built, groups), [string.flow_kg_s for string in built.strings]
    hoses = [
        HoseSize(
            h.role,
            h.length_m,
            h.bore_mm,
            *sleeved(project, h.sleeve_mm, h.bore_mm, room.indoor, room.pressure),
        )
        for h in built.hoses
    ]
    numbers = [step.number for string in piping.strings for step in string.heaters]
    pieces = [Piece(HOSE, each.conductance) for each in hoses] + [Piece(groups[n]) for n in numbers]
    rates = [flow * feed.liquid.specific_heat for flow in flows]
    return Pipework(
        piping, hoses, numbers, Network(_topology(piping), pieces, rates, _slopes(outputs)), flows
    )


def size_pipework(
    project: Project,
    piping: Piping,
    room: Room,
    feed: SupplyConditions,
    outputs: Sequence[HeaterOutput],
    least_flows: Sequence[float],
) -> Pipework:
    """Each string's flow follows its heat, and together they cool by the wanted drop.

    No string gets under its group's least flow.
    """
    heaters = [(s.group, step.number) for s in piping.strings for step in s.heaters]
    topology = _topology(piping)
    own = [[at for at in path if len(topology.strings_in[at]) == 1] for path in topology.paths]

    def balanced(heats: Sequence[float]) -> list[float]:
        of_strings = [max(_LEAST_DRAW_W, sum(heats[at] for at in pieces)) for pieces in own]
        with_mains = max(1.0, sum(heats) / sum(of_strings))
        by_heat = zip(
            piping.strings, (feed.flow(heat * with_mains) for heat in of_strings), strict=True
        )
        return [max(flow, least_flows[s.group]) for s, flow in by_heat]

    mean, lengths = feed.mean_c + ZERO_CELSIUS, [cut_length_m(r, project.loop) for r in piping.runs]
    slopes = _slopes(outputs)
    draws = [draw_at_supply(outputs[group], slopes[group], mean) for group, _ in heaters]
    flows = balanced([0.0] * len(lengths) + draws)
    for _ in range(2):  # the hoses' own heat asks for more flow, and so perhaps a wider bore
        carried = topology.flows(flows)[: len(lengths)]
        bores = {flow: bore_for(flow, feed.liquid, project.loop) for flow in set(carried)}
        sleeves = {
            b: sleeved(project, project.loop.indoor_insulation_mm, b, room.indoor, room.pressure)
            for b in set(bores.values())
        }
        hoses = [
            HoseSize(run.role, length, bores[flow], *sleeves[bores[flow]])
            for run, length, flow in zip(piping.runs, lengths, carried, strict=True)
        ]
        flows = balanced([each.conductance * (mean - room.indoor) for each in hoses] + draws)

    pieces = [Piece(HOSE, each.conductance) for each in hoses] + [Piece(g) for g, _ in heaters]
    least = [_LEAST_FLOW_SHARE * flow for flow in flows]

    def network_at(flows: Sequence[float]) -> Network:
        return Network(topology, pieces, [f * feed.liquid.specific_heat for f in flows], slopes)

    for _ in range(_BALANCING_ROUNDS):
        found = passages(network_at(flows), feed.supply_c + ZERO_CELSIUS, room.indoor, outputs)
        before, flows = flows, list(map(max, least, balanced([each.heat for each in found])))
        if abs(sum(flows) / sum(before) - 1) < 0.01:
            break
    return Pipework(piping, hoses, [number for _, number in heaters], network_at(flows), flows)
