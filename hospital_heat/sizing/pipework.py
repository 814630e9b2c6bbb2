"""A module's routed hoses, given their bores and each string its flow."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..balance.heaters import HeaterOutput
from ..balance.hoses import HOSE, Network, Passages, Topology, draw_at_supply
from ..balance.room import Room
from ..layout.piping.as_built import built_piping
from ..layout.piping.model import HoseRun, Piping, RunStep
from ..physics.constants import ZERO_CELSIUS
from ..physics.hose import Shell
from ..project.as_built import BuiltBranch
from ..project.loop import Loop
from ..project.model import Project
from .hoses import HoseSize, bore_for, most_flows, sleeved
from .supply import SupplyConditions

ENDS_M = 0.2
"""Added to each hose, to bend it and push it onto its couplings. Assumed."""
_LEAST_DRAW_W = 1.0
_LEAST_SLOPE = 0.01
_BALANCING_ROUNDS = 3
# A return that is colder than the room cannot be met, and would choke the flow to nothing.
_LEAST_FLOW_SHARE = 0.5


class Pipework(NamedTuple):
    """The network's pieces are the piping's runs, and then the heaters."""

    piping: Piping
    hoses: Sequence[HoseSize]
    numbers: Sequence[int]
    """Of the heaters."""
    network: Network
    flows: Sequence[float]
    """Of each string, in kg/s."""
    slopes: Sequence[float]
    """The k of each group's heaters."""

    def passages(self, supply: float, air: float, outputs: Sequence[HeaterOutput]) -> Passages:
        return self.network.solve(air - supply, _draws(outputs, self.slopes, supply))

    def flows_of(self, group: int) -> list[float]:
        pairs = zip(self.piping.strings, self.flows, strict=True)
        return [flow for string, flow in pairs if string.group == group]


def cut_length_m(run: HoseRun, loop: Loop) -> float:
    if loop.tail_m is not None:
        return run.length_m
    return math.ceil(10 * (run.length_m * (1 + loop.hose_slack) + ENDS_M) - 1e-9) / 10


def _draws(outputs: Sequence[HeaterOutput], slopes: Sequence[float], supply: float) -> list[float]:
    return [float(draw_at_supply(out, slopes[at], supply)) for at, out in enumerate(outputs)]


def _topology(piping: Piping) -> tuple[Topology, list[int], list[int]]:
    """Also the heaters' numbers, and the group of every piece."""
    paths, numbers, groups = [], [], [HOSE] * len(piping.runs)
    for string in piping.strings:
        path = []
        for step in string.path:
            if isinstance(step, RunStep):
                path.append(step.run)
            else:
                path.append(len(groups))
                numbers.append(step.number)
                groups.append(string.group)
        paths.append(tuple(path))
    return Topology(tuple(paths), len(groups)), numbers, groups


def _slopes(outputs: Sequence[HeaterOutput]) -> list[float]:
    return [max(_LEAST_SLOPE, float(output.drawn_per_liquid)) for output in outputs]


def built_pipework(
    project: Project,
    built: BuiltBranch,
    groups: Mapping[int, int],
    room: Room,
    outputs: Sequence[HeaterOutput],
) -> Pipework:
    """With the bores and flows of a locked module. `groups` has each heater in service."""
    piping, flows = built_piping(built, groups), [string.flow_kg_s for string in built.strings]
    hoses = [
        HoseSize(
            h.role,
            h.length_m,
            h.bore_mm,
            *sleeved(project, h.sleeve_mm, h.bore_mm, float(room.indoor), room.pressure),
        )
        for h in built.hoses
    ]
    (topology, numbers, of_pieces), slopes = _topology(piping), _slopes(outputs)
    conductances = [each.conductance for each in hoses] + [slopes[groups[n]] for n in numbers]
    rates = [flow * project.coolant.mean_liquid.specific_heat for flow in flows]
    network = Network(topology, of_pieces, conductances, rates)
    return Pipework(piping, hoses, numbers, network, flows, slopes)


def size_pipework(
    project: Project,
    piping: Piping,
    room: Room,
    feed: SupplyConditions,
    outputs: Sequence[HeaterOutput],
    least_flows: Sequence[float],
) -> Pipework:
    """Each string's flow follows its heat, and together they cool by the required drop.

    No string gets under its group's least flow.
    """
    (topology, numbers, groups), slopes = _topology(piping), _slopes(outputs)
    liquid, loop, heaters = project.coolant.mean_liquid, project.loop, groups[len(piping.runs) :]
    own = [[at for at in path if len(topology.strings_in[at]) == 1] for path in topology.paths]
    floors, most = [least_flows[string.group] for string in piping.strings], most_flows(project)

    def balanced(heats: Sequence[float]) -> list[float]:
        of_strings = [max(_LEAST_DRAW_W, sum(map(heats.__getitem__, pieces))) for pieces in own]
        per_watt = max(1.0, sum(heats) / sum(of_strings)) / (liquid.specific_heat * feed.drop_k)
        return list(map(max, [heat * per_watt for heat in of_strings], floors))

    mean, lengths = feed.mean_c + ZERO_CELSIUS, [cut_length_m(run, loop) for run in piping.runs]
    draws = list(map(_draws(outputs, slopes, mean).__getitem__, heaters))
    flows, sleeves = balanced([0.0] * len(lengths) + draws), dict[int, tuple[float, Shell]]()
    for _ in range(2):  # the hoses' own heat asks for more flow, and so perhaps a wider bore
        carried = topology.flows(flows)[: len(lengths)]
        by_flow = {flow: bore_for(flow, most) for flow in set(carried)}
        bores = [by_flow[flow] for flow in carried]
        for bore in set(bores).difference(sleeves):
            sleeves[bore] = sleeved(
                project, loop.indoor_insulation_mm, bore, float(room.indoor), room.pressure
            )
        conductances = [sleeves[bore][1].conductance * lengths[at] for at, bore in enumerate(bores)]
        flows = balanced([each * (mean - float(room.indoor)) for each in conductances] + draws)
    hoses = [
        HoseSize(run.role, lengths[at], bores[at], *sleeves[bores[at]])
        for at, run in enumerate(piping.runs)
    ]
    conductances += map(slopes.__getitem__, heaters)
    least, supply = [_LEAST_FLOW_SHARE * flow for flow in flows], feed.supply_c + ZERO_CELSIUS

    def with_flows(flows: Sequence[float]) -> Pipework:
        network = Network(topology, groups, conductances, [f * liquid.specific_heat for f in flows])
        return Pipework(piping, hoses, numbers, network, flows, slopes)

    for _ in range(_BALANCING_ROUNDS):
        heats = with_flows(flows).passages(supply, float(room.indoor), outputs).heats
        before, flows = flows, list(map(max, least, balanced(heats)))
        if abs(sum(flows) / sum(before) - 1) < 0.01:
            break
    return with_flows(flows)
