"""One module with a given count of heaters, placed and piped. No other trial affects it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..balance.heaters import FilmPanel, HeaterOutput
from ..balance.heating import FixedCooling
from ..balance.newton import Balance
from ..balance.steady import convective_load
from ..layout.piping.estimate import estimated_piping
from ..layout.piping.model import Piping
from ..layout.placing import Layout
from ..physics.convection import mean_cosine
from .estimate import estimate
from .mains import Leg, temperature_ratio_after
from .module_case import Builds, Counts, ModuleCase, Mounting, model_of
from .module_model import Demand, ModuleModel
from .pipework import Pipework, built_pipework, size_pipework
from .placement import piping_of, view_shares_of
from .probability import NightNeeds
from .results import ChannelDesign, HeaterDesign, ModuleDesign


@dataclass(frozen=True)
class SharedChoices:
    """What the project's modules choose together, as it concerns one of them."""

    builds: Builds
    least_flows: tuple[float, ...]
    """Of a string of each group."""
    legs: tuple[Leg, ...]
    """The outdoor hoses from the source."""


class Trial(NamedTuple):
    counts: Counts
    layout: Layout
    mountings: Sequence[Mounting]
    pipework: Pipework | None
    model: ModuleModel
    demand: Demand
    """With these positions and hoses, which may need another count."""
    night_needs: NightNeeds | None = None

    @property
    def fitting_counts(self) -> Counts:
        return self.layout.fitting(self.counts)

    @property
    def flow(self) -> float:
        return sum(self.pipework.flows) if self.pipework else 0.0

    @property
    def is_enough(self) -> bool:
        return self.demand.wanted is not None and sum(self.demand.counts) <= sum(self.counts)


def trial_at(
    case: ModuleCase, shared: SharedChoices, counts: Counts, layout: Layout, rise_k: float
) -> Trial:
    """With the thermostat `rise_k` above the set point."""
    first, project = estimate(case), case.project
    room = replace(case.room, indoor=case.room.indoor + rise_k)
    load = float(convective_load(room)[0]) if rise_k else first.model.load
    mountings = _mountings(case, shared.builds, counts, layout)

    # Flows are sized for what the heaters draw where they hang, so that is found first.
    ratio = temperature_ratio_after(project, shared.legs, first.flow(counts))
    flows = [first.string_flows(at, shared.builds)[0] for at in range(len(counts))]
    circuit, feed = FixedCooling(project.coolant.drop_k, ratio), case.feed(ratio)
    model = model_of(case, room, load, mountings, flows, circuit, feed)
    unpiped = Trial(counts, layout, mountings, None, model, model.demand(first.demand.balance))
    near = unpiped if unpiped.demand.balance.converged else first
    if pipework := _pipework(case, shared, unpiped, near.demand.balance.emissions):
        piped = unpiped._replace(pipework=pipework, demand=near.demand)
        return fed_at(case, piped, temperature_ratio_after(project, shared.legs, piped.flow))
    return unpiped


def fed_at(case: ModuleCase, trial: Trial, temperature_ratio: float) -> Trial:
    """The same hardware, solved for the supply that outdoor hoses with this ratio leave it."""
    pipework, project, start = trial.pipework, case.project, trial.demand.balance
    assert pipework
    feed, room = case.feed(temperature_ratio), trial.model.room
    sags = [project.coolant.drop_k / 2 / max(1.0, float(out.drawn)) for out in start.emissions]
    credit = project.loop.hose_credit if room.surfaces else 0.0
    circuit = pipework.network.circuit(pipework.slopes, temperature_ratio, credit, sags)
    flows = [
        min(pipework.flows_of(at), default=estimate(case).heater_flow(at))
        for at in range(len(trial.counts))
    ]
    model = model_of(case, room, trial.model.load, trial.mountings, flows, circuit, feed)
    model = replace(model, margin=trial.model.margin)
    return trial._replace(model=model, demand=model.demand(start))


def _mountings(case: ModuleCase, builds: Builds, counts: Counts, layout: Layout) -> list[Mounting]:
    shares, found = view_shares_of(case.floor_plan, case.installed(counts)), []
    for at, (group, placed) in enumerate(zip(case.module.heaters, layout.positions, strict=True)):
        cosine = mean_cosine(group.tilt_deg)
        if placed and group.mount != "floor":
            cosine = sum(position.cosine for position in placed) / len(placed)
        share = shares[at] if group.view_share is None else group.view_share
        found.append(Mounting(builds[at], cosine, share))
    return found


def _pipework(
    case: ModuleCase, shared: SharedChoices, trial: Trial, outputs: Sequence[HeaterOutput]
) -> Pipework | None:
    project, room = case.project, trial.model.room
    if built := case.module.built:
        groups = {
            number: at
            for at, numbers in enumerate(case.numbers(trial.counts))
            for number in case.in_service(at, numbers)
            if case.heaters[at].on_loop
        }
        return built_pipework(project, built, groups, room, outputs) if groups else None
    piping = piping_at(case, shared.builds, trial.counts)
    if not piping.strings:
        return None
    return size_pipework(project, piping, room, trial.model.feed, outputs, shared.least_flows)


def piping_at(case: ModuleCase, builds: Builds, counts: Counts) -> Piping:
    module, tail_m = case.module, case.project.loop.tail_m
    constraints = estimate(case).string_constraints(builds)
    if tail_m is None and any(constraints) and module.section:
        return piping_of(case.floor_plan, case.installed(counts), constraints, module.piping)
    indoors = [0 if h.kind == "air" else n for h, n in zip(case.heaters, counts, strict=True)]
    return estimated_piping(module, indoors, constraints, tail_m)


def module_design(
    case: ModuleCase, shared: SharedChoices, trial: Trial, reached: Balance
) -> ModuleDesign:
    """As yet without its index, name, place and branch, which belong to the whole project."""
    model, demand = trial.model, trial.demand._replace(counts=trial.counts)
    if trial.is_enough and trial.counts != case.counts_with(0):
        demand = demand._replace(wanted=sum(trial.counts))
    groups = tuple(
        _group(case, shared, trial._replace(demand=demand), at, numbers)
        for at, numbers in enumerate(case.numbers(trial.counts))
    )
    converged = demand.balance.converged and reached.converged
    return ModuleDesign(
        0, "", case.module, model, demand, reached, trial.layout, None, groups, converged,
        trial.night_needs,
    )  # fmt: skip


def flat_out(trial: Trial) -> Balance:
    """With every heater that fits on."""
    model, fitting = trial.model, trial.fitting_counts
    reached = model.reached(fitting, trial.demand.balance)
    # In a room that needs no heat, the thermostat shuts off liquid that would cool it.
    if model.load <= 0 and reached.air < model.room.indoor:
        return model.reached([0] * len(fitting))
    return reached


def _group(
    case: ModuleCase, shared: SharedChoices, trial: Trial, at: int, numbers: tuple[int, ...]
) -> HeaterDesign:
    model, demand, channel = trial.model, trial.demand, None
    if isinstance(emitter := model.emitters[at], FilmPanel):
        flows = trial.pipework.flows_of(at) if trial.pipework else []
        flows = flows or estimate(case).string_flows(at, shared.builds, shared.least_flows[at])
        channel = ChannelDesign.of(emitter.build, flows, model.feed.liquid, case.project.limits)
    return HeaterDesign(
        type=case.types[at],
        heater=case.heaters[at],
        group=case.module.heaters[at],
        count=demand.counts[at],
        working=demand.working[at],
        emitter=emitter,
        emission=demand.balance.emissions[at],
        feed=model.feed,
        channel=channel,
        positions=trial.layout.positions[at],
        numbers=numbers,
    )
