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
_FLOW_STEP = 1.25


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
    """A module's route from the source."""

    mains: tuple[Main, ...]
    flow_kg_s: float
    """With any bypass."""

    @property
    def temperature_ratio(self) -> float:
        return math.prod([main.temperature_ratio for main in self.mains])


class Leg(NamedTuple):
    """A segment of the mains, as seen by the modules that are being connected."""

    length_m: float
    bore_mm: int | None
    """Where it has been built."""
    other_flow_kg_s: float
    """Of the other modules on it."""


def connect_site(project: Project, site: Site, flows: Sequence[float]) -> list[Connection]:
    """Each module's route, for these flows through its heaters."""
    legs = [Leg(segment.length_m, segment.bore_mm, 0.0) for segment in site.segments]
    return _connect(project, legs, [run.segments for run in site.runs], flows)


def legs_to(site: Site, module: int, planned: Sequence[Connection]) -> tuple[Leg, ...]:
    """The others' flows are rounded down, so that a small edit elsewhere changes nothing."""
    legs = []
    for segment in map(site.segments.__getitem__, site.runs[module].segments):
        others = math.fsum(planned[other].flow_kg_s for other in segment.modules - {module})
        if others:
            others = _FLOW_STEP ** math.floor(math.log(others, _FLOW_STEP))
        legs.append(Leg(segment.length_m, segment.bore_mm, others))
    return tuple(legs)


def temperature_ratio_after(project: Project, legs: Sequence[Leg], flow: float) -> float:
    """For a project of one module, with this flow through its heaters."""
    return _connect(project, legs, [range(len(legs))], [flow])[0].temperature_ratio


def _connect(
    project: Project,
    legs: Sequence[Leg],
    routes: Sequence[Sequence[int]],
    through_heaters: Sequence[float],
) -> list[Connection]:
    """A bypass adds flow where the supply would cool too far on the way. A built one stays."""
    excess = project.coolant.supply_c - project.climate.outdoor_c
    least_ratio = 1 - project.loop.hose_cooling_k / excess if excess > 0 else 0.0
    built = [module.built.flow_kg_s if module.built else None for module in project.modules]
    flows = [
        own and max(own, fixed or 0) for own, fixed in zip(through_heaters, built, strict=True)
    ]
    routes = [route if flow else () for route, flow in zip(routes, flows, strict=True)]
    for _ in range(_MOST_ROUNDS):  # more flow, wider hose, more loss
        carried: dict[int, list[float]] = {}
        for route, flow in zip(routes, flows, strict=True):
            for at in route:
                carried.setdefault(at, [legs[at].other_flow_kg_s]).append(flow)
        mains = {at: _main(project, at, legs[at], math.fsum(own)) for at, own in carried.items()}
        ways = [
            Connection(tuple(mains[at] for at in route), flow)
            for route, flow in zip(routes, flows, strict=True)
        ]
        ratios = {at: way.temperature_ratio for at, way in enumerate(ways) if not built[at]}
        if not (too_cool := [at for at, ratio in ratios.items() if ratio < least_ratio - 1e-6]):
            break
        for at in too_cool:
            flows[at] *= math.log(max(ratios[at], 1e-300)) / math.log(least_ratio)
    return ways


def _main(project: Project, index: int, leg: Leg, flow: float) -> Main:
    climate, sleeve_mm = project.climate, project.loop.insulation_mm
    bore = leg.bore_mm or bore_for(flow, most_flows(project))
    weather = (climate.outdoor_c + ZERO_CELSIUS, climate.wind_m_s, pressure_at(climate.altitude_m))
    shells = [shell_of(project, bore, mm, *weather) for mm in (sleeve_mm, 0.0)]
    per_conductance = leg.length_m / (flow * project.coolant.mean_liquid.specific_heat)
    ratio, if_bare = (math.exp(-shell.conductance * per_conductance) for shell in shells)
    size = HoseSize("supply-outdoor", leg.length_m, bore, sleeve_mm, shells[0])
    return Main(index, size, flow, ratio, if_bare)


def outdoor_hoses(
    project: Project, ways: Sequence[tuple[int, Connection, float]]
) -> Iterator[Hose]:
    """For each module's index, its route and its return temperature."""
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
