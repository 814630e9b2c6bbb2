"""One module while it is sized: its count, its places and its hoses depend on one another."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import FilmPanel
from ..balance.heating import Circuit, FixedCooling
from ..balance.room import Room
from ..balance.steady import ESTIMATE_K, ROUGH_K, TOLERANCE_K, convective_load
from ..layout.numbering import heater_numbers
from ..layout.piping.estimate import estimated_piping, string_counts
from ..layout.piping.indoors import route_piping
from ..layout.piping.model import Piping, StringConstraints
from ..layout.placing import Layout, lay_out
from ..layout.site import Site
from ..physics.convection import mean_cosine
from ..project.model import Project
from .branch import Branch
from .channels import PanelDuty, longest_string
from .mains import Mains
from .module_model import Demand, ModuleModel, emitter_of
from .pipework import Pipework, built_pipework, size_pipework
from .results import ChannelDesign, HeaterDesign, ModuleDesign
from .supply import SupplyConditions

MOST_TRIALS = 12
SUPPLY_TOLERANCE_K = 0.005
# Only to start from: what hoses add to a heater's heat, and take off the count.
_WITH_HOSES, FIRST_COUNT_SHARE, _FIRST_FLOW_KG_S = 1.1, 0.925, 0.01
_SAME_DRAW = 0.015
_NEAR_MISS = 1.005
"""One heater fewer has other hoses, and so is tried where it would fall short by less than this."""

Counts = tuple[int, ...]
Builds = Mapping[str, ChannelGeometry]


class _Trial(NamedTuple):
    """The module with these heaters and their hoses. Its demand may ask for another count."""

    counts: Counts
    layout: Layout
    pipework: Pipework | None
    model: ModuleModel
    demand: Demand

    @property
    def is_enough(self) -> bool:
        return self.demand.wanted is not None and sum(self.demand.counts) <= sum(self.counts)


class ModuleDraft:
    def __init__(self, project: Project, site: Site, index: int, room: Room, mains: Mains) -> None:
        self.project, self.site, self.index, self.room, self.mains = (
            project,
            site,
            index,
            room,
            mains,
        )
        self.module = module = project.modules[index]
        self.types = [project.type_name(group) for group in module.heaters]
        self.heaters = [project.heaters[name] for name in self.types]
        self.sized = next(
            (at for at, g in enumerate(module.heaters) if g.fixed_count is None), None
        )
        installed = [group.fixed_count or 0 for group in module.heaters]
        self.fixed = tuple(
            None if group.fixed_count is None else len(self._in_service(at, numbers))
            for at, (group, numbers) in enumerate(
                zip(module.heaters, heater_numbers(module, self.heaters, installed), strict=True)
            )
        )
        self.load, self.start = convective_load(room)
        self.converged = self.start.converged
        self.trial: _Trial | None = None
        self.builds: Builds = {}
        self.least_flows: Mapping[str, float] = {}
        """By heater type, for the strings whose length is sized."""
        self._layouts: dict[Counts, Layout] = {}
        self._pipings: dict[tuple[Counts, tuple[StringConstraints | None, ...]], Piping] = {}

    def estimate(self, builds: Builds) -> None:
        """A first answer without hoses, from which channels and mains are chosen."""
        groups = self.module.heaters
        flows = [
            self.string_flows(at)[0] if self.builds else _FIRST_FLOW_KG_S
            for at in range(len(groups))
        ]
        self.builds, self.trial = builds, None
        cosines = [mean_cosine(group.tilt_deg) for group in groups]
        self.model = self._model(FixedCooling(self.project.coolant.drop_k), 1.0, cosines, flows)
        self.demand = self._estimated = self.model.demand(self.start, ESTIMATE_K)
        self.start = self.demand.balance
        on_loop = (at for at, heater in enumerate(self.heaters) if heater.on_loop)
        flow = sum(self.demand.counts[at] * self._flow_of_one(at) for at in on_loop)
        self._planned_way = self.mains.connect(self.index, flow)
        self.temperature_ratio = self._planned_way.temperature_ratio

    def string_flows(self, group: int) -> list[float]:
        """The least and the most, as routed or else as planned."""
        if self.trial and self.trial.pipework and (flows := self.trial.pipework.flows_of(group)):
            return [min(flows), max(flows)]
        group_constraints = [self._constraints(at) for at in range(len(self.heaters))]
        count = max(1, self.demand.counts[group])
        series = count / max(1, string_counts(self.demand.counts, group_constraints)[group])
        planned = (n * self._flow_of_one(group) for n in (math.floor(series), math.ceil(series)))
        return [max(flow, self._least_flow(group)) for flow in planned]

    def planned_loss_pa(self) -> float:
        """Of its outdoor hoses and of the panels in its longest string, by the estimate."""
        liquid, strings = self.model.feed.liquid, [0.0]
        for at, film in enumerate(self.model.emitters):
            if isinstance(film, FilmPanel) and (own := self._flow_of_one(at)):
                flow = self.string_flows(at)[-1]
                each = film.build.losses(flow, liquid, self.project.limits.turn_heads)
                strings.append(flow / own * each.total)
        mains = self._planned_way.mains
        return max(strings) + 2 * sum(m.size.loss_pa(m.flow_kg_s, liquid) for m in mains)

    def duties(self, name: str) -> list[tuple[int, PanelDuty]]:
        """Of the panels of this type, each with the count of its group."""
        outputs, feed = self.demand.balance.emissions, self.model.feed
        return [
            (self.demand.counts[at], PanelDuty(film, outputs[at], feed, flow))
            for at, film in enumerate(self.model.emitters)
            if self.types[at] == name and isinstance(film, FilmPanel)
            for flow in self.string_flows(at)
        ]

    def settle(self, builds: Builds, may_fall: bool, count_share: float) -> bool:
        """Find the least count that is enough with its own hoses. Returns whether it had to.

        The search starts from `count_share` of the estimate.
        """
        before = self.trial
        if any(builds.get(name) != self.builds.get(name) for name in self.types):
            self.estimate(builds)
        elif self.trial and self._supply_is_as_assumed(self.trial):
            return False
        counts = self.demand.counts
        if before and before.is_enough and self.demand.wanted is not None:
            counts = before.counts  # a new build changes it little, and its hoses are laid already
        elif self.trial is None and self.sized is not None and self.heaters[self.sized].on_loop:
            wanted = count_share * (self.demand.needed or 0.0) * (1 + self.module.margin)
            counts = self._with(max(0, math.ceil(wanted) - sum(self._with(0))))
            self.start = replace(self.start, duty=count_share * self.start.duty)
        least = 0 if may_fall or self.sized is None else self.demand.counts[self.sized]
        self.trial = trial = self._search(counts, least)
        self.model, self.demand = trial.model, trial.demand._replace(counts=trial.counts)
        if self.sized is not None and trial.is_enough and trial.counts[self.sized]:
            self.demand = self.demand._replace(wanted=sum(trial.counts))
        self.temperature_ratio = self.mains.connect(self.index, self.flow).temperature_ratio
        return True

    @property
    def count_share(self) -> float | None:
        """The heaters needed with their hoses, over the estimate without."""
        needed, estimated = self.demand.needed, self._estimated.needed
        return needed / estimated if needed and estimated and self.flow else None

    def _search(self, counts: Counts, least: int) -> _Trial:
        if (at := self.sized) is None or self.demand.wanted is None:
            trial = self._try(counts)
            if at is None or trial.demand.wanted is None:
                return trial
            counts = trial.demand.counts  # the estimate was too rough to find one
        tried: dict[int, _Trial] = {}
        count = max(least, counts[at])
        while count not in tried and len(tried) < MOST_TRIALS:
            trial = tried[count] = self._try(self._with(count))
            if trial.demand.needed is None:  # its hoses cool the liquid too far for any count
                self.start = self._estimated.balance
                return self._try(self._with(0))._replace(demand=trial.demand)
            asked, total = trial.demand.counts[at], sum(trial.counts)
            near_miss = trial.demand.needed * (1 + self.module.margin) < (total - 1) * _NEAR_MISS
            if asked == count and near_miss and trial.pipework and not any(trial.layout.left_over):
                asked -= 1
            too_few = max((n for n, each in tried.items() if not each.is_enough), default=least - 1)
            enough = min((n for n, each in tried.items() if each.is_enough), default=math.inf)
            count = int(min(max(asked, too_few + 1), enough))
            if count == enough and asked > count > too_few + 1:
                count = (count + too_few) // 2
        if found := [count for count, trial in tried.items() if trial.is_enough]:
            return tried[min(found)]
        self.converged = False
        return trial

    def _with(self, count: int) -> Counts:
        return tuple(count if given is None else given for given in self.fixed)

    def _installed(self, counts: Counts) -> list[int]:
        """With those that are out of service."""
        return [g.fixed_count or n for g, n in zip(self.module.heaters, counts, strict=True)]

    def _in_service(self, group: int, numbers: Sequence[int]) -> list[int]:
        """A locked module's heaters work only if its hoses reach them."""
        built, working = self.module.built, set(numbers) - set(self.module.out_of_service)
        if built and self.heaters[group].on_loop:
            working &= {number for string in built.strings for number in string.heaters}
        return sorted(working)

    def _pipework(self, counts: Counts) -> Pipework | None:
        project, feed, outputs = (
            self.project,
            self._feed(self.temperature_ratio),
            self.start.emissions,
        )
        if built := self.module.built:
            numbers = heater_numbers(self.module, self.heaters, self._installed(counts))
            groups = {
                number: at
                for at, heater in enumerate(self.heaters)
                for number in self._in_service(at, numbers[at])
                if heater.on_loop
            }
            return built_pipework(project, built, groups, self.room, outputs) if groups else None
        piping = self._piping(counts)
        if not piping.strings:
            return None
        flushing = [self._least_flow(at) for at in range(len(counts))]
        return size_pipework(project, piping, self.room, feed, outputs, flushing)

    def _try(self, counts: Counts) -> _Trial:
        """Flows are sized for the heaters as last solved, so again if these draw otherwise."""
        assumed, trial = self.start.emissions, self._try_once(counts)
        for before, now in zip(assumed, self.start.emissions, strict=True):
            drawn = before.drawn + before.drawn_per_liquid * (now.liquid - before.liquid)
            if trial.pipework and abs(float(drawn - now.drawn)) > _SAME_DRAW * abs(
                float(now.drawn)
            ):
                return self._try_once(counts)
        return trial

    def _try_once(self, counts: Counts) -> _Trial:
        project, groups, outputs = self.project, self.module.heaters, self.start.emissions
        if counts not in self._layouts:
            shared_walls = self.site.shared_walls[self.index]
            like = next(iter(self._layouts.values()), None)
            self._layouts[counts] = lay_out(
                self.module, self.heaters, self._installed(counts), shared_walls, like
            )
        layout, pipework = self._layouts[counts], self._pipework(counts)
        cosines = [
            sum(position.cosine for position in positions) / len(positions)
            if positions and group.mount != "floor"
            else mean_cosine(group.tilt_deg)
            for group, positions in zip(groups, layout.positions, strict=True)
        ]
        flows = [self._flow_of_one(at) for at in range(len(groups))]
        circuit: Circuit = FixedCooling(project.coolant.drop_k, self.temperature_ratio)
        if pipework:
            self.temperature_ratio = self.mains.connect(
                self.index, sum(pipework.flows)
            ).temperature_ratio
            sags = [
                project.coolant.drop_k / 2 / max(1.0, float(output.drawn)) for output in outputs
            ]
            credit = project.loop.hose_credit if self.room.surfaces else 0.0
            circuit = pipework.network.circuit(
                pipework.slopes, self.temperature_ratio, credit, sags
            )
            flows = [min(pipework.flows_of(at), default=flow) for at, flow in enumerate(flows)]
        model = self._model(circuit, self.temperature_ratio, cosines, flows)
        demand = model.demand(self.start)
        self.start = demand.balance if demand.balance.converged else self._estimated.balance
        return _Trial(counts, layout, pipework, model, demand)

    def _piping(self, counts: Counts) -> Piping:
        group_constraints = tuple(self._constraints(at) for at in range(len(counts)))
        if (counts, group_constraints) not in self._pipings:
            module, tail_m = self.module, self.project.loop.tail_m
            kind = None if module.piping == "auto" else module.piping
            indoors = [
                0 if h.kind == "air" else n for h, n in zip(self.heaters, counts, strict=True)
            ]
            self._pipings[counts, group_constraints] = (
                route_piping(module, self._layouts[counts], group_constraints, kind)
                if tail_m is None and any(group_constraints) and module.section
                else estimated_piping(module, indoors, group_constraints, tail_m)
            )
        return self._pipings[counts, group_constraints]

    def _constraints(self, at: int) -> StringConstraints | None:
        group, heater, build = (
            self.module.heaters[at],
            self.heaters[at],
            self.builds.get(self.types[at]),
        )
        if not heater.on_loop:
            return None
        flow, liquid = self._flow_of_one(at), self.model.feed.liquid
        longest = group.series or longest_string(
            heater, group, build, flow, liquid, self.project.limits
        )
        follow = None if group.strings_follow == "auto" else group.strings_follow
        return StringConstraints(group.series, longest, follow, not build or build.passes % 2 == 1)

    def _feed(self, temperature_ratio: float) -> SupplyConditions:
        coolant = self.project.coolant
        cooling = (1 - temperature_ratio) * (coolant.supply_c - self.project.climate.outdoor_c)
        return SupplyConditions(coolant, coolant.supply_c - cooling, coolant.drop_k)

    def _model(
        self,
        circuit: Circuit,
        temperature_ratio: float,
        cosines: Sequence[float],
        flows: Sequence[float],
    ) -> ModuleModel:
        feed, emitters = self._feed(temperature_ratio), []
        for at, group in enumerate(self.module.heaters):
            build = self.builds.get(self.types[at])
            alpha = feed.alpha_in(build, flows[at]) if build else 0.0
            emitters.append(
                emitter_of(self.heaters[at], group, self.room, build, alpha, cosines[at])
            )
        return ModuleModel(
            self.module, self.room, feed, tuple(emitters), circuit, float(self.load), self.fixed
        )

    def _flow_of_one(self, group: int) -> float:
        return self.model.feed.flow(float(_WITH_HOSES * self.start.emissions[group].drawn))

    def _least_flow(self, group: int) -> float:
        return (
            0.0
            if self.module.heaters[group].series
            else self.least_flows.get(self.types[group], 0.0)
        )

    @property
    def flow(self) -> float:
        return sum(self.trial.pipework.flows) if self.trial and self.trial.pipework else 0.0

    def _supply_is_as_assumed(self, trial: _Trial) -> bool:
        """Others on a shared main may have changed their flows since."""
        self.temperature_ratio = self.mains.connect(self.index, self.flow).temperature_ratio
        change = self._feed(self.temperature_ratio).supply_c - trial.model.feed.supply_c
        return not trial.pipework or abs(change) < SUPPLY_TOLERANCE_K

    def result(self, settled: bool) -> ModuleDesign:
        assert self.trial
        project, model, demand, layout = self.project, self.model, self.demand, self.trial.layout
        fitting = [
            max(0, n - over) for n, over in zip(demand.counts, layout.left_over, strict=True)
        ]
        # A room that holds its set point never gets there, so only that air is of interest.
        holds = demand.needed and sum(fitting) > demand.needed
        reached = model.reached(fitting, demand.balance, ROUGH_K if holds else TOLERANCE_K)
        # In a room that needs no heat, the thermostat shuts off liquid that would cool it.
        if self.load <= 0 and reached.air < self.room.indoor:
            reached = model.reached([0] * len(fitting))
        branch = None
        if pipework := self.trial.pipework:
            way, run = (
                self.mains.connect(self.index, sum(pipework.flows)),
                self.site.runs[self.index],
            )
            branch = Branch(project, self.index, model, demand, layout, run, way, pipework)
        numbers = heater_numbers(self.module, self.heaters, self._installed(demand.counts))
        heaters = tuple(self._group(at, layout, own) for at, own in enumerate(numbers))
        solved = self.converged and settled and demand.balance.converged and reached.converged
        frozen = branch and branch.coldest_c < project.coolant.freezing_c
        title = project.module_name(self.index)
        return ModuleDesign(
            self.index,
            title,
            model,
            demand,
            reached,
            layout,
            branch,
            heaters,
            solved and not frozen,
        )

    def _group(self, at: int, layout: Layout, numbers: tuple[int, ...]) -> HeaterDesign:
        emitter, output = self.model.emitters[at], self.demand.balance.emissions[at]
        channel = None
        if isinstance(emitter, FilmPanel):
            flows, liquid = self.string_flows(at), self.model.feed.liquid
            channel = ChannelDesign.of(emitter.build, flows, liquid, self.project.limits)
        return HeaterDesign(
            type=self.types[at],
            heater=self.heaters[at],
            group=self.module.heaters[at],
            count=self.demand.counts[at],
            working=self.demand.working[at],
            emitter=emitter,
            emission=output,
            feed=self.model.feed,
            channel=channel,
            positions=layout.positions[at],
            numbers=numbers,
        )
