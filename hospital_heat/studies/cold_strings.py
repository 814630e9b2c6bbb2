"""Whether a string can stay plugged with cold, thick liquid while the others run warm.

Each string is tried in turn. It starts at the outdoor temperature, its valve is as set, and the
room is only as warm as the other strings make it. It is given its design pressure and no more,
though the pump gives a little more to a string that stalls: that is the safe side.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..language import Message
from ..physics import hose
from ..physics.constants import ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..progress import SILENT, Progress
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.finding import Finding, names
from ..sizing.results import ModuleDesign
from ..units import HOUR, PERCENT
from .runs import titles

PLUGGED_SHARE = 0.5
"""A string that settles under this share of its target flow is plugged. Assumed."""
CLEAR_SHARE = 0.9
"""Of the flow that it settles at."""
_CELLS = 48
_STEPS_PER_FILL = 40
_MOST_STEPS = 20_000
_CREEPING = 1e-6


class Cell(NamedTuple):
    """A short length of a string. Its losses are at the target flow."""

    capacity: float
    conductance: float
    """To the room."""
    viscous_pa: float
    """For each Pa·s. It grows as the flow."""
    inertial_pa: float
    """It grows as the flow's square."""


class Clearing(NamedTuple):
    flow_share: float
    """Of the target: the lowest at which the string is steady, and so where it ends from cold."""
    hours: float | None
    """Until it has nearly that flow. None if it stays plugged."""


@dataclass(frozen=True)
class ColdString:
    """Temperatures are in °C."""

    cells: Sequence[Cell]
    rate: float
    """The target flow times the specific heat."""
    pressure_pa: float
    inlet_c: float
    room_c: float
    log_viscosity: tuple[Sequence[float], Sequence[float]]
    """A table against temperature."""

    def clearing(self, start_c: float) -> Clearing:
        cold = [start_c] * len(self.cells)
        # More flow is warmer and so thinner: from below, rounds rise to the lowest steady state.
        settled = self._flow_share([min(start_c, self.room_c)] * len(cold))
        for _ in range(_MOST_STEPS):
            before, settled = settled, self._flow_share(self._after(cold, settled, math.inf))
            if abs(settled / before - 1) < 1e-5:
                break
        if settled < PLUGGED_SHARE:
            return Clearing(settled, None)
        liquid, seconds, capacity = cold, 0.0, sum(cell.capacity for cell in self.cells)
        for _ in range(_MOST_STEPS):
            if (share := self._flow_share(liquid)) >= CLEAR_SHARE * settled:
                return Clearing(settled, seconds / 3600)
            step = capacity / (share * self.rate + self._conductance) / _STEPS_PER_FILL
            liquid, seconds = self._after(liquid, share, step), seconds + step
        return Clearing(share, None)

    @cached_property
    def _conductance(self) -> float:
        return sum(cell.conductance for cell in self.cells)

    @cached_property
    def _losses(self) -> tuple[Sequence[float], float]:
        return [c.viscous_pa for c in self.cells], sum(c.inertial_pa for c in self.cells)

    def _flow_share(self, liquid: Sequence[float]) -> float:
        viscous, inertial = self._losses
        linear = float(np.exp(np.interp(liquid, *self.log_viscosity)) @ viscous)
        root = math.sqrt(linear**2 + 4 * inertial * self.pressure_pa)
        return 2 * self.pressure_pa / (linear + root)

    def _after(self, liquid: Sequence[float], share: float, seconds: float) -> list[float]:
        """One implicit step, cell by cell in the order of flow."""
        rate, passing, found = share * self.rate, self.inlet_c, []
        for (capacity, conductance, _, _), old in zip(self.cells, liquid, strict=True):
            stored = capacity / seconds
            passing = (stored * old + rate * passing + conductance * self.room_c) / (
                stored + rate + conductance
            )
            found.append(passing)
        return found


class StringStart(NamedTuple):
    modules: Sequence[ModuleDesign]
    """Alike ones."""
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
    found = []
    for alike in design.alike:
        strings = branch.strings if (branch := alike[0].branch) else ()
        for at, string in enumerate(strings if len(strings) > 1 else ()):
            if not string.series:  # all of its heaters are out of service
                continue
            progress(0.0)
            cold = cold_string(design, alike[0], at, table)
            clearing = cold.clearing(outdoor)
            found.append(StringStart(alike, string.number, string.group, cold.room_c, *clearing))
    return tuple(found)


def cold_string(
    design: Design, module: ModuleDesign, at: int, table: tuple[Sequence[float], Sequence[float]]
) -> ColdString:
    """A piece's loss is split in two parts, which meet it at creeping flow and at the target."""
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
            excess = (fed.inlet_c + fed.outlet_c) / 2 - module.module.indoor_c
            conductance = max(0.0, fed.drawn_w) / max(1.0, excess)
        whole = loss(piece, flow, warm)
        viscous = min(whole, loss(piece, _CREEPING * flow, warm) / _CREEPING)
        sums = (capacity, conductance, viscous / warm.viscosity, whole - viscous)
        cells += [Cell(*(each / parts for each in sums))] * parts
        pressure += whole

    others = list(module.fitting_counts)
    others[group] = max(0, others[group] - string.series)
    air = float(module.model.reached(others, module.reached).air) - ZERO_CELSIUS
    room, inlet = min(air, module.module.indoor_c), branch.hoses[own[0]].inlet_c
    return ColdString(cells, flow * warm.specific_heat, pressure, inlet, room, table)


def plugged_findings(starts: Sequence[StringStart], wanted_h: float) -> Iterator[Finding]:
    by_module: dict[int, list[StringStart]] = {}
    for start in starts:
        if start.hours is None or start.hours > wanted_h:
            by_module.setdefault(start.modules[0].index, []).append(start)
    remedy = Message(
        "Fill with warm liquid, or shut the other strings until it runs warm. Less cooling from "
        "supply to return, or more strings, would prevent it."
    )
    for index, own in by_module.items():
        plugged = [start for start in own if start.hours is None]
        strings = names(tuple(start.number for start in plugged or own))
        if plugged:
            text = Message(
                "After a cold start, string {strings} can stay plugged with cold liquid, at "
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
