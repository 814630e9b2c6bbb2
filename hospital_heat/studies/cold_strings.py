"""Whether a string can stay plugged with cold, thick liquid while the others run warm.

Each string is tried in turn. It starts at the outdoor temperature, its valve is as set, and the
room is only as warm as the other strings make it. It is given its design pressure and no more,
though the pump gives a little more to a string that stalls, so this is conservative.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..language import Message
from ..physics import hose
from ..physics.cold_plug import Cell, ColdString, clearings
from ..physics.constants import ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..progress import SILENT, Progress
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.finding import Finding, names
from ..sizing.results import ModuleDesign
from ..units import HOUR, PERCENT
from .runs import titles

_CELLS = 48
_CREEPING = 1e-6
_AT_ONCE = 100


class StringStart(NamedTuple):
    modules: Sequence[ModuleDesign]
    """Equivalent strings."""
    number: int
    group: int
    room_c: float
    flow_share: float
    hours: float | None


def cold_strings(design: Design, progress: Progress = SILENT) -> tuple[StringStart, ...]:
    """Of modules with several strings. There are none if the liquid is frozen at the start."""
    coolant, outdoor = design.project.coolant, design.project.climate.outdoor_c
    if not coolant.freezing_c <= outdoor < coolant.return_c:
        return ()
    celsius = np.linspace(outdoor, coolant.supply_c, 24).tolist()
    table = celsius, [math.log(coolant.liquid(each).viscosity) for each in celsius]
    tried = [
        (alike, at, string)
        for alike in design.alike
        if (branch := alike[0].branch) and len(branch.strings) > 1
        for at, string in enumerate(branch.strings)
        if string.series  # else all of its heaters are out of service
    ]
    found = []
    for first in range(0, len(tried), _AT_ONCE):
        progress(0.0)
        some = tried[first : first + _AT_ONCE]
        cold = [cold_string(design, alike[0], at) for alike, at, _ in some]
        for (alike, _, string), each, clearing in zip(
            some, cold, clearings(cold, table, outdoor), strict=True
        ):
            found.append(StringStart(alike, string.number, string.group, each.room_c, *clearing))
    return tuple(found)


def cold_string(design: Design, module: ModuleDesign, at: int) -> ColdString:
    """A piece's loss is split in two terms, which match it at creeping flow and at the target."""
    branch, project, warm = module.branch, design.project, module.model.feed.liquid
    assert branch
    string, pipework, group = branch.strings[at], branch.pipework, branch.strings[at].group
    topology, flow, hoses = pipework.network.topology, string.flow_kg_s, len(pipework.hoses)
    own = [piece for piece in topology.paths[at] if len(topology.strings_in[piece]) == 1]

    def loss(piece: int, flow: float, liquid: Liquid) -> float:
        gap = design.loop.turn_gaps[string.build] if string.build and piece >= hoses else None
        turning = gap.loss_pa(flow, liquid, project.limits.turn_heads) if gap else 0.0
        return branch.piece_pa(piece, flow, liquid) + turning

    cells, pressure = [Cell(0.0, 0.0, 0.0, string.balancing_pa)], string.balancing_pa
    for piece in own:
        if piece < hoses:
            size, parts = pipework.hoses[piece], 2
            wall = hose.ring_kg_m(size.bore_mm, project.loop.hose_wall_mm, hose.WALL_DENSITY)
            capacity = size.fill_l * heat_capacity.liquid_j_l_k(project)
            capacity += size.length_m * wall * heat_capacity.SOLID_J_KG_K
            conductance = size.conductance
        else:
            fed, parts = (
                branch.heaters[pipework.numbers[piece - hoses]],
                -(-_CELLS // string.series),
            )
            capacity = heat_capacity.heater_capacity(project, module.heaters[group])
            excess = (fed.inlet_c + fed.outlet_c) / 2 - module.thermostat_c
            conductance = max(0.0, fed.drawn_w) / max(1.0, excess)
        whole = loss(piece, flow, warm)
        viscous = min(whole, loss(piece, _CREEPING * flow, warm) / _CREEPING)
        sums = (capacity, conductance, viscous / warm.viscosity, whole - viscous)
        cells += [Cell(*(each / parts for each in sums))] * parts
        pressure += whole

    others = list(module.fitting_counts)
    others[group] = max(0, others[group] - string.series)
    air = float(module.model.reached(others, module.demand.balance).air) - ZERO_CELSIUS
    room, inlet = min(air, module.thermostat_c), branch.hoses[own[0]].inlet_c
    return ColdString(cells, flow * warm.specific_heat, pressure, inlet, room)


def plugged_findings(starts: Sequence[StringStart], wanted_h: float) -> Iterator[Finding]:
    by_module: dict[int, list[StringStart]] = {}
    for start in starts:
        if start.hours is None or start.hours > wanted_h:
            by_module.setdefault(start.modules[0].index, []).append(start)
    remedy = Message(
        "Fill with warm liquid, or shut the other strings until this one runs warm. A higher "
        "return temperature, or more strings, would prevent it."
    )
    for index, own in by_module.items():
        plugged = [start for start in own if start.hours is None]
        strings = names(tuple(start.number for start in plugged or own))
        if plugged:
            text = Message(
                "After a cold start, string {strings} can stay blocked by cold liquid, at "
                "{share} of its flow, while the others run warm. {remedy}",
                strings=strings,
                share=PERCENT(100 * min(start.flow_share for start in plugged), 2),
                remedy=remedy,
            )
        else:
            text = Message(
                "After a cold start, string {strings} can take {hours} to clear of cold liquid, "
                "while the others run warm. {remedy}",
                strings=strings,
                hours=HOUR(max(start.hours or 0.0 for start in own), 2),
                remedy=remedy,
            )
        path = ("modules", index, "heaters", own[0].group, "series")
        yield Finding("string-plugged", "warning", text, path, titles(own[0].modules))
