"""The whole loop: flow, pump, pressures, fill and the cold start."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..balance.channel_geometry import ChannelGeometry
from ..layout.walls import REACH_M
from ..physics import air, coolant
from ..physics.constants import GRAVITY
from ..project.design_climate import DesignClimate
from ..project.model import Project
from ..project.module import Module
from ..project.site import Climate
from .branch import Branch, StringDesign
from .generator_link import GeneratorLink, generator_link
from .off_loop import OffLoop, fan_w
from .plant_loss import plant_conductance
from .probability import capacity_for, source_load, wanted_chance
from .results import ModuleDesign
from .source import SourceDesign, source_design
from .turn_gap import TurnGap

TANK_ABOVE_HEATERS_M = 0.5
RELIEF_OVER_SHUT_OFF = 1.1
FREEZING_MARGIN_K = 3.0
MIXING_C = 20.0


@dataclass(frozen=True)
class Pressures:
    """Gauge pressures at the level of the pump, in kPa."""

    fill: float
    least_fill: float
    running: float
    """At the source's outlet."""
    shut_off: float
    relief: float
    allowed: float
    """The pressure rating of the weakest weld or hose."""
    per_metre: float

    @property
    def ample_fill(self) -> int:
        return _required_fill(self.least_fill, self.per_metre)

    @property
    def ample_relief(self) -> int:
        """The lowest setting that stays shut whatever the pump does."""
        return _required_relief(self.shut_off)

    def proof_at(self, height_m: float) -> float:
        """The pressure on a heater at this height when the relief valve opens."""
        return max(self.running, self.relief) - self.per_metre * height_m

    def at(self, height_m: float) -> float:
        """The highest possible pressure on a heater at this height."""
        return max(self.running, min(self.shut_off, self.relief)) - self.per_metre * height_m


@dataclass(frozen=True)
class ColdStart:
    viscosity_ratio: float
    flow_share: float
    minutes: float
    """The time for warm liquid to fill the slowest branch at this low flow."""


@dataclass(frozen=True)
class LoopDesign:
    source_w: float
    installed_w: float
    """With every installed heater running."""
    peak_w: float
    """The source's design load: that, or more if the required probability needs it."""
    outdoors_w: float
    """The part of `source_w` that reaches no module."""
    heaters_w: float
    hose_loss_w: float
    bare_hose_loss_w: float
    plant_loss_w: float
    """Of the source's casing, the pump and the tank."""
    plant_w_k: float
    flow_kg_s: float
    flow_l_min: float
    return_c: float | None
    pump_head_kpa: float
    pump_w: float
    fans_w: float
    """Of the ventilation fans, which always run."""
    off_loop: OffLoop
    """At the design point."""
    fill_l: float
    liquid_kg: float
    concentrate_l: float
    expansion_l: float
    tank_l: float
    freezing_c: float
    site_cold_c: float
    """The cold that the liquid must withstand, however mild the design day."""
    needed_fraction: float | None
    """The glycol share that this cold needs; None if no mixture is enough."""
    high_limit_c: float
    pressures: Pressures
    cold_start: ColdStart | None
    source: SourceDesign
    link: GeneratorLink
    worst_branch_pa: float
    turn_gaps: Mapping[ChannelGeometry, TurnGap]
    turn_gaps_pa: float
    """What the turn gaps add in the string where they cost most."""

    @property
    def tank_height_m(self) -> float:
        return self.pressures.fill / self.pressures.per_metre

    def balancing_pa(self, branch: Branch) -> float:
        return self.worst_branch_pa - branch.loss_pa


def glycol_for(project: Project) -> str:
    """The glycol in use, or the one to propose in place of water."""
    return "propylene-glycol" if project.coolant.fluid == "water" else project.coolant.fluid


def site_cold_c(climate: Climate) -> float:
    """The outdoor temperature, or the looked-up design cold if that is lower."""
    if climate.base_c is None:
        return climate.outdoor_c
    looked_up = DesignClimate(
        climate.place, climate.basis, climate.base_c, climate.margin_k or 0.0,
        climate.base_altitude_m, climate.altitude_m,
    )  # fmt: skip
    return min(climate.outdoor_c, looked_up.outdoor_c)


def loop_design(project: Project, modules: Sequence[ModuleDesign]) -> LoopDesign:
    liquid_in, outdoor_c = project.coolant, project.climate.outdoor_c
    warm = liquid_in.mean_liquid
    cold, mixed = liquid_in.liquid(min(outdoor_c, MIXING_C)), liquid_in.liquid(MIXING_C)
    branches = [module.branch for module in modules if module.branch]
    groups = [group for module in modules for group in module.heaters if group.count]

    flow = sum(branch.flow_kg_s for branch in branches)
    heaters_w = sum(branch.drawn_w for branch in branches)
    hose_loss = sum(branch.hose_loss_w for branch in branches)
    returning = sum(b.flow_kg_s * b.back_c for b in branches) / flow if flow else None
    # In warm weather hoses can gain more than the heaters draw; the source is then off.
    delivered = sum(branch.installed_w for branch in branches)
    plant_w_k = plant_conductance(project.loop, delivered)
    plant_loss = plant_w_k * max(0.0, liquid_in.supply_c - outdoor_c)
    source_w, installed = max(0.0, heaters_w + hose_loss + plant_loss), delivered + plant_loss
    outdoors_w = source_w - sum(branch.drawn_w + branch.indoor_loss_w for branch in branches)
    peak_w = max(installed, _source_for_probability(project, modules, outdoors_w))
    worst = max((branch.loss_pa for branch in branches), default=0.0)
    plain_head = worst / 1e3 + project.source.pressure_loss_kpa if branches else 0.0
    gaps_pa, strings = 0.0, [string for branch in branches for string in branch.strings]
    while True:  # more head, a higher relief setting, narrower gaps; they narrow by whole mm
        head = (
            branches and project.built and project.built.pump_head_kpa
        ) or plain_head + gaps_pa / 1e3
        pressures = _pressures(project, branches, head, mixed.density * GRAVITY / 1e3)
        gaps, turn_heads = _turn_gaps(project, strings, pressures, warm), project.limits.turn_heads
        losses = (
            s.series * gaps[s.build].loss_pa(s.flow_kg_s, warm, turn_heads)
            for s in strings
            if s.build
        )
        if (narrower_pa := max(losses, default=0.0)) <= gaps_pa:
            break
        gaps_pa = narrower_pa
    pump_w = flow / warm.density * 1e3 * head / project.loop.pump_efficiency
    fans_w = sum(fan_w(project.source, module) for module in modules)
    off_loop = OffLoop.working(modules)
    link = generator_link(project) if installed else GeneratorLink()
    source = source_design(
        project.source,
        project.climate.altitude_m,
        off_loop.plant_load(source_w, pump_w + fans_w),
        OffLoop.installed(modules).plant_load(peak_w, pump_w + fans_w),
        link.loss_w,
        project.built,
    )

    fill = sum(module.fill_l for module in modules) + source.fill_l + link.fill_l
    liquid_kg = fill * mixed.density / 1e3
    neat = coolant.CONCENTRATE_DENSITY[glycol_for(project)]
    densest = max(cold.density, mixed.density)
    expansion = max(0.0, fill * (densest / liquid_in.liquid(liquid_in.supply_c).density - 1))
    film_limits = (group.heater.film_limit_c for group in groups if group.film)
    high_limit = min(film_limits, default=liquid_in.supply_c + 5)
    boils = coolant.boiling_point(air.pressure_at(project.climate.altitude_m))
    coldest = site_cold_c(project.climate)
    return LoopDesign(
        source_w=source_w,
        installed_w=installed,
        peak_w=peak_w,
        outdoors_w=outdoors_w,
        heaters_w=heaters_w,
        hose_loss_w=hose_loss,
        bare_hose_loss_w=sum(branch.bare_loss_w for branch in branches),
        plant_loss_w=plant_loss,
        plant_w_k=plant_w_k,
        flow_kg_s=flow,
        flow_l_min=flow / warm.density * 60e3,
        return_c=returning,
        pump_head_kpa=head,
        pump_w=pump_w,
        fans_w=fans_w,
        off_loop=off_loop,
        fill_l=fill,
        liquid_kg=liquid_kg,
        concentrate_l=1e3 * liquid_kg * liquid_in.glycol_share / neat,
        expansion_l=expansion,
        tank_l=expansion * (1 + project.loop.tank_reserve),
        freezing_c=liquid_in.freezing_c,
        site_cold_c=coldest,
        needed_fraction=coolant.fraction_to_stay_liquid(
            glycol_for(project), coldest - FREEZING_MARGIN_K
        ),
        high_limit_c=min(high_limit, math.floor(boils), coolant.HOTTEST_C),
        pressures=pressures,
        cold_start=_cold_start(project, modules, head, worst),
        source=source,
        link=link,
        worst_branch_pa=worst,
        turn_gaps=gaps,
        turn_gaps_pa=gaps_pa,
    )


def _source_for_probability(
    project: Project, modules: Sequence[ModuleDesign], outdoors_w: float
) -> float:
    fed = [(m.module, m.night_needs) for m in modules if m.branch and m.night_needs]
    if not fed:
        return 0.0
    load = source_load(project, [needs for _, needs in fed], outdoors_w)
    sized = [needs for module, needs in fed if module.margin is None]
    return capacity_for(load, sized, wanted_chance(project))


def planned_proof_kpa(
    project: Project, fed: Sequence[Module], branch_pa: float, foot_m: float
) -> float:
    """The pressure on welds at this height, as estimated before the hoses are routed.

    `branch_pa` is the greatest loss in hoses and heaters.
    """
    loop, per_metre = project.loop, project.coolant.liquid(MIXING_C).density * GRAVITY / 1e3
    highest_m = max(0.0, *(module.floor_level_m + REACH_M for module in fed))
    fill = (
        _required_fill(per_metre * highest_m, per_metre) if loop.fill_kpa is None else loop.fill_kpa
    )
    head = branch_pa / 1e3 + loop.valve_loss_kpa + project.source.pressure_loss_kpa
    relief = loop.relief_kpa or _required_relief(fill + loop.shut_off_ratio * head)
    return relief - per_metre * foot_m


def _required_fill(least_fill: float, per_metre: float) -> int:
    return math.ceil(least_fill + per_metre * TANK_ABOVE_HEATERS_M)


def _required_relief(shut_off: float) -> int:
    return math.ceil(RELIEF_OVER_SHUT_OFF * shut_off)


def _turn_gaps(
    project: Project, strings: Sequence[StringDesign], pressures: Pressures, liquid: coolant.Liquid
) -> dict[ChannelGeometry, TurnGap]:
    """Each build's, for its lowest panel and its fastest string."""
    limits, gaps = project.limits, {}
    for build in {string.build for string in strings if string.build}:
        own = [string for string in strings if string.build == build]
        working = limits.working_kpa + pressures.per_metre * build.height
        proof = max(working, pressures.proof_at(min(string.lowest_m for string in own)))
        peel, flow = min(s.heater.peel_kn_m for s in own), max(s.flow_kg_s for s in own)
        gap, given = TurnGap.sized(build, peel, proof, flow, liquid, limits), own[0].heater
        gaps[build] = TurnGap(
            build, given.turn_gap_mm or gap.width_mm, given.turn_lanes or gap.lanes
        )
    return gaps


def _pressures(
    project: Project, branches: Sequence[Branch], head: float, per_metre: float
) -> Pressures:
    loop, strings = project.loop, [s for branch in branches for s in branch.strings]
    # An open tank above the highest heater keeps the flexible panels from collapsing.
    least_fill = per_metre * max([0.0, *(s.highest_m for s in strings)])
    fill = loop.fill_kpa
    if fill is None:
        fill = _required_fill(least_fill, per_metre)
    allowed = loop.hose_rating_kpa + per_metre * min([0.0, *(s.lowest_m for s in strings)])
    for s in strings:
        if s.build:
            holds = s.heater.peel_kn_m / s.build.channel.half_width
            allowed = min(allowed, holds + per_metre * s.lowest_m)
    shut_off = fill + loop.shut_off_ratio * head
    relief = loop.relief_kpa or max(1, min(math.floor(allowed), _required_relief(shut_off)))
    running = fill + max(0.0, head - project.source.pressure_loss_kpa)
    return Pressures(fill, least_fill, running, shut_off, relief, allowed, per_metre)


def _cold_start(
    project: Project, modules: Sequence[ModuleDesign], head_kpa: float, worst_pa: float
) -> ColdStart | None:
    """The flow with all the liquid at outdoor temperature. None if it is frozen, or there is none.

    The pump's curve is a parabola through its shut-off head and its duty point.
    """
    liquid_in, ratio = project.coolant, project.loop.shut_off_ratio
    fed = [(module, module.branch) for module in modules if module.branch]
    if not fed or project.climate.outdoor_c < liquid_in.freezing_c:
        return None
    cold = liquid_in.liquid(project.climate.outdoor_c)

    def loss(branch: Branch, share: float) -> float:
        longest = max(range(len(branch.strings)), key=lambda at: branch.strings[at].loss_pa)
        valves = (
            branch.valve_pa + worst_pa - branch.loss_pa + 1e3 * project.source.pressure_loss_kpa
        )
        return (
            branch.outdoor_pa(cold, share)
            + branch.path_pa(longest, cold, share)
            + valves * share**2
        )

    module, slowest = max(fed, key=lambda pair: loss(pair[1], 0.05)) if fed[1:] else fed[0]
    low = 0.05
    for _ in range(8):  # the loss grows as the flow to a power between 1 and 2
        pump = 1e3 * head_kpa * (ratio - (ratio - 1) * low**2)
        factor = (pump / max(1e-9, loss(slowest, low))) ** (1 / (1 + low**0.5))
        low = min(1.0, max(1e-6, low * factor))
        if abs(factor - 1) < 1e-3:
            break
    minutes = module.fill_l / 1e3 * cold.density / (low * slowest.flow_kg_s) / 60
    return ColdStart(cold.viscosity / module.model.feed.liquid.viscosity, low, minutes)
