"""One module's branch of the loop: the outdoor hose pair, the manifold and the strings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import FilmPanel
from ..layout.heights import heater_heights
from ..layout.placing import Layout
from ..layout.site import OutdoorRun
from ..physics import hose
from ..physics.constants import ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..project.catalogue import HOSE_BORES_MM
from ..project.heater import Heater
from ..project.model import Project
from ..project.plant import Loop
from .module_model import Demand, ModuleModel

# Assumed, for a pair of hoses.
BRANCH_FITTINGS = (*[hose.BEND] * 4, *[hose.BALL_VALVE] * 2, *[hose.BRANCH_TEE] * 2)
TAIL_FITTINGS = (*[hose.BEND] * 2, hose.BALL_VALVE, *[hose.BRANCH_TEE] * 2)
LINK_M = 1.0
"""The hose between two heaters of a string."""


@dataclass(frozen=True)
class Strings:
    """The strings of one group, in parallel on the manifold."""

    group: int
    heater: Heater
    build: ChannelGeometry | None
    count: int
    series: int
    flow_kg_s: float
    """Through each."""
    bore_mm: int
    ways_m: tuple[float, ...]
    """From the manifold to each heater; a single figure where they are not told apart."""
    hose_m: float
    """Supply, return and links of them all."""
    lowest_m: float
    highest_m: float
    """Above the pump."""

    @property
    def longest_m(self) -> float:
        return max(self.ways_m)

    def loss_pa(self, liquid: Liquid, turn_heads: float, share: float = 1.0) -> float:
        flow, length = share * self.flow_kg_s, 2 * self.longest_m + (self.series - 1) * LINK_M
        tails = hose.pressure_loss(liquid, flow, self.bore_mm / 1e3, length, TAIL_FITTINGS)
        if self.build:
            return tails + self.series * self.build.losses(flow, liquid, turn_heads).total
        return tails + self.series * 1e3 * self.heater.pressure_loss_kpa * share**2


@dataclass(frozen=True)
class Branch:
    run: OutdoorRun
    strings: tuple[Strings, ...]
    bore_mm: int
    flow_kg_s: float
    bypass_kg_s: float
    speed_m_s: float
    conductance_w_mk: float
    supply_c: float
    """At the manifold."""
    return_c: float
    """As it leaves the module."""
    back_c: float
    """As it reaches the source."""
    drawn_w: float
    installed_w: float
    hose_loss_w: float
    bare_loss_w: float
    hose_pa: float
    strings_pa: tuple[float, ...]
    valve_pa: float
    coldest_c: float
    """At a string's outlet or the return hose's end."""

    @property
    def loss_pa(self) -> float:
        return self.hose_pa + self.valve_pa + max(self.strings_pa)

    @property
    def hose_fill_l(self) -> float:
        outdoors = 2 * self.run.length_m * self.bore_mm**2
        return (outdoors + sum(s.hose_m * s.bore_mm**2 for s in self.strings)) * math.pi / 4e3


def bore_for(flow: float, liquid: Liquid, loop: Loop) -> int:
    """The smallest bore within the limits, else the largest, which a check reports."""
    return next(
        (bore for bore in HOSE_BORES_MM if carries(bore, flow, liquid, loop)), HOSE_BORES_MM[-1]
    )


def carries(bore_mm: int, flow: float, liquid: Liquid, loop: Loop) -> bool:
    bore = bore_mm / 1e3
    return (
        hose.speed_in(bore, flow, liquid) <= loop.hose_speed_m_s
        and hose.pressure_loss(liquid, flow, bore, 1.0) <= loop.hose_gradient_pa_m
    )


def _strings(
    project: Project, case: ModuleModel, demand: Demand, layout: Layout, heaters: Sequence[Heater]
) -> list[Strings]:
    module, loop, found = case.module, project.loop, []
    for index, (group, heater) in enumerate(zip(module.heaters, heaters, strict=True)):
        count, emitter = demand.counts[index], case.emitters[index]
        flow = case.feed.flow(demand.balance.emissions[index].drawn * group.series)
        if not (count and flow and heater.on_loop):
            continue
        spots, strings = layout.spots[index], math.ceil(count / group.series)
        # Without a plan, the mean heater stands halfway along and across.
        ways = [spot.from_manifold_m for spot in spots] or [sum(module.footprint) / 2]
        ways = (
            [way * (1 + loop.hose_slack) for way in ways] if loop.tail_m is None else [loop.tail_m]
        )
        total = 2 * strings * sum(ways) / len(ways) + (count - strings) * LINK_M
        lowest, highest = heater_heights(module, group, heater, count, spots)
        found.append(
            Strings(
                index, heater, emitter.build if isinstance(emitter, FilmPanel) else None, strings,
                group.series, flow, bore_for(flow, case.feed.liquid, loop), tuple(ways), total,
                lowest, highest,
            )
        )  # fmt: skip
    return found


def branch_of(
    project: Project,
    case: ModuleModel,
    demand: Demand,
    layout: Layout,
    heaters: Sequence[Heater],
    run: OutdoorRun,
) -> Branch | None:
    """None for a module that draws no heat from the loop."""
    strings = _strings(project, case, demand, layout, heaters)
    if not strings:
        return None
    loop, climate, source_c = project.loop, project.climate, project.coolant.supply_c
    liquid = project.coolant.liquid(project.coolant.mean_c)

    def per_metre(bore_mm: int, insulation_mm: float) -> float:
        return hose.conductance_per_metre(
            bore_mm / 1e3, loop.hose_wall_mm / 1e3, insulation_mm / 1e3, loop.insulation_w_mk,
            source_c + ZERO_CELSIUS, case.room.outdoor, climate.wind_m_s, case.room.pressure,
        )  # fmt: skip

    through_heaters = flow = sum(s.count * s.flow_kg_s for s in strings)
    excess, bore = source_c - climate.outdoor_c, 0
    while (wider := bore_for(flow, liquid, loop)) > bore:  # more flow, wider hose, more loss
        bore, conductance = wider, per_metre(wider, loop.insulation_mm)
        if excess > loop.hose_cooling_k:
            units = -math.log(1 - loop.hose_cooling_k / excess)
            flow = max(flow, conductance * run.length_m / (units * liquid.specific_heat))

    emissions, rate = demand.balance.emissions, flow * liquid.specific_heat
    drawn = sum(demand.working[s.group] * emissions[s.group].drawn for s in strings)

    def temperatures(watts_per_metre: float) -> tuple[float, float, float]:
        whole = watts_per_metre * run.length_m
        supply = hose.outlet_temperature(source_c, climate.outdoor_c, whole, rate)
        leaving = supply - drawn / rate
        return supply, leaving, hose.outlet_temperature(leaving, climate.outdoor_c, whole, rate)

    def lost(watts_per_metre: float) -> float:
        return float(rate * (source_c - temperatures(watts_per_metre)[2]) - drawn)

    supply, leaving, back = temperatures(conductance)
    return Branch(
        run=run,
        strings=tuple(strings),
        bore_mm=bore,
        flow_kg_s=flow,
        bypass_kg_s=flow - through_heaters,
        speed_m_s=hose.speed_in(bore / 1e3, flow, liquid),
        conductance_w_mk=conductance,
        supply_c=supply,
        return_c=leaving,
        back_c=back,
        drawn_w=drawn,
        installed_w=sum(demand.counts[s.group] * emissions[s.group].drawn for s in strings),
        hose_loss_w=lost(conductance),
        bare_loss_w=lost(per_metre(bore, 0.0)),
        hose_pa=hose.pressure_loss(liquid, flow, bore / 1e3, 2 * run.length_m, BRANCH_FITTINGS),
        strings_pa=tuple(s.loss_pa(case.feed.liquid, project.limits.turn_heads) for s in strings),
        valve_pa=1e3 * loop.valve_loss_kpa,
        coldest_c=min(back, supply - case.feed.drop_k),
    )
