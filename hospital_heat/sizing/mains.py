"""The outdoor hoses: their bores, and how much of the supply's heat reaches each module."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..layout.site import Site
from ..physics.air import pressure_at
from ..physics.constants import ZERO_CELSIUS
from ..project.model import Project
from .hoses import Hose, HoseSize, bore_for, most_flows, shell_of

_MOST_ROUNDS = 50


class Main(NamedTuple):
    """A supply and a return hose side by side."""

    segment: int
    """An index of `Site.segments`."""
    size: HoseSize
    flow_kg_s: float
    temperature_ratio: float
    """The share of the liquid's excess over the outdoor air that is left after either hose."""
    bare_temperature_ratio: float


class Connection(NamedTuple):
    """A module's way from the source."""

    mains: tuple[Main, ...]
    flow_kg_s: float
    """With any bypass."""

    @property
    def temperature_ratio(self) -> float:
        return math.prod([main.temperature_ratio for main in self.mains])


class Mains:
    """Keeps each module's flow, since modules that share a main size it together."""

    def __init__(self, project: Project, site: Site) -> None:
        self.project, self.site, self.flows = project, site, [0.0] * len(project.modules)
        self.liquid = project.coolant.mean_liquid
        self._pressure = pressure_at(project.climate.altitude_m)
        self._most_flows = most_flows(project)
        self._latest: dict[tuple[int, int], Main] = {}

    def connect(self, module: int, through_heaters: float) -> Connection:
        """A bypass adds flow where the supply would cool too far on the way."""
        project, segments = self.project, self.site.runs[module].segments
        self.flows[module] = through_heaters
        if not through_heaters:
            return Connection((), 0.0)
        excess = project.coolant.supply_c - project.climate.outdoor_c
        least_ratio = 1 - project.loop.hose_cooling_k / excess if excess > 0 else 0.0
        bores, built = [0] * len(segments), project.modules[module].built
        if built and built.flow_kg_s:
            self.flows[module], least_ratio = max(through_heaters, built.flow_kg_s), 0.0
        for _ in range(_MOST_ROUNDS):  # more flow, wider hose, more loss
            way = Connection(tuple(map(self._main, segments, bores)), self.flows[module])
            if way.temperature_ratio >= least_ratio - 1e-6:
                break
            bores = [main.size.bore_mm for main in way.mains]
            self.flows[module] *= math.log(max(way.temperature_ratio, 1e-300)) / math.log(
                least_ratio
            )
        return way

    def _main(self, index: int, least_bore_mm: int) -> Main:
        project, segment, climate = self.project, self.site.segments[index], self.project.climate
        flow = sum(self.flows[module] for module in segment.modules)
        if (main := self._latest.get((index, least_bore_mm))) and main.flow_kg_s == flow:
            return main
        bore = segment.bore_mm or max(least_bore_mm, bore_for(flow, self._most_flows))
        weather = (climate.outdoor_c + ZERO_CELSIUS, climate.wind_m_s, self._pressure)
        shells = [shell_of(project, bore, mm, *weather) for mm in (project.loop.insulation_mm, 0.0)]
        per_conductance = segment.length_m / (flow * self.liquid.specific_heat)
        temperature_ratio, bare = (
            math.exp(-shell.conductance * per_conductance) for shell in shells
        )
        size = HoseSize(
            "supply-outdoor", segment.length_m, bore, project.loop.insulation_mm, shells[0]
        )
        main = self._latest[index, least_bore_mm] = Main(index, size, flow, temperature_ratio, bare)
        return main


def outdoor_hoses(
    project: Project, ways: Sequence[tuple[int, Connection, float]]
) -> Iterator[Hose]:
    """For each module's index, its way, and the temperature at which its liquid starts back."""
    coolant, outdoor = project.coolant, project.climate.outdoor_c
    liquid = coolant.mean_liquid
    streams: dict[int, list[tuple[int, Main, float, float]]] = {}
    for module, way, leaving_c in ways:
        for at, main in enumerate(way.mains):
            before, after = (
                math.prod(m.temperature_ratio for m in part)
                for part in (way.mains[:at], way.mains[at + 1 :])
            )
            returning = (leaving_c - outdoor) * after * way.flow_kg_s / main.flow_kg_s
            streams.setdefault(main.segment, []).append(
                (module, main, (coolant.supply_c - outdoor) * before, returning)
            )
    for shared in streams.values():
        modules, (_, main, supply, _) = tuple(stream[0] for stream in shared), shared[0]
        for role, excess in (("supply", supply), ("return", sum(stream[3] for stream in shared))):
            size, flow = replace(main.size, role=f"{role}-outdoor"), main.flow_kg_s
            lost = excess * (1 - main.temperature_ratio)
            yield Hose(
                size, modules, flow, outdoor + excess, outdoor + excess - lost,
                flow * liquid.specific_heat * lost, size.loss_pa(flow, liquid),
                size.shell.skin(outdoor + excess, outdoor),
            )  # fmt: skip
