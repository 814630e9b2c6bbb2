"""One run from cold, with given heaters and a given source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..balance.march import Curve, Moment, Plant, march
from ..balance.newton import Control
from ..balance.time_step import AIR, TransientRoom
from ..physics.constants import ZERO_CELSIUS
from ..progress import SILENT, Progress
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.results import ModuleDesign


@dataclass(frozen=True)
class Fitted:
    """Alike modules, with these heaters in each."""

    members: Sequence[ModuleDesign]
    counts: tuple[int, ...]


def _under_thermostat(design: Design, fitted: Fitted) -> TransientRoom:
    module, control = fitted.members[0], Control([0.0] * len(fitted.counts), fitted.counts)
    stores, model = heat_capacity.capacities(design.project, module), module.model
    return TransientRoom(
        model.room, model.heating, control, module.controlled, stores, len(fitted.members)
    )


class Warming:
    def __init__(self, design: Design, sets: Sequence[Fitted], units: int, source_w: float) -> None:
        project = design.project
        self.rooms = [_under_thermostat(design, each) for each in sets]
        modules = [module for each in sets for module in each.members]
        source = design.loop.source
        buffer_l = source.buffer_l * units / max(1, source.units)
        plant = heat_capacity.plant_capacity(project, units)
        plant += buffer_l * heat_capacity.liquid_j_l_k(project)
        capacity = plant * len(modules) / len(design.modules)
        capacity += sum(
            heat_capacity.branch_capacity(project, module, each.counts)
            for each in sets
            for module in each.members
        )
        coolant, outdoor_c = project.coolant, project.climate.outdoor_c
        # The plant has one temperature, the supply, but the liquid stores heat at its mean.
        mean_share = 1 - coolant.drop_k / 2 / max(coolant.drop_k, coolant.supply_c - outdoor_c)
        self.plant = Plant(
            mean_share * capacity,
            heat_capacity.hose_conductance(design, modules),
            source_w,
            coolant.supply_c + ZERO_CELSIUS,
            outdoor_c + ZERO_CELSIUS,
        )
        self.hours_to_set_point: list[float | None] = [
            0.0
            if each.room.cold_air >= each.room.indoor or fitted.members[0].module.is_unheated
            else None
            for each, fitted in zip(self.rooms, sets, strict=True)
        ]
        self.converged = True

    def moments(self, hours: float, progress: Progress = SILENT) -> Iterator[Moment]:
        """Each step, with `hours_to_set_point` and `converged` kept up to date."""
        states = [each.cold_state() for each in self.rooms]
        before, airs = 0.0, [state[AIR] for state in states]
        for moment in march(self.rooms, states, self.plant, self.plant.outdoor, hours, progress):
            self.converged &= moment.converged
            for index, response in enumerate(moment.responses):
                if self.hours_to_set_point[index] is None:
                    step = Curve((before, moment.hours), (airs[index], response.unthrottled_air))
                    set_point = self.rooms[index].room.indoor
                    self.hours_to_set_point[index] = step.first_at(float(set_point), rising=True)
            before, airs = moment.hours, [response.air for response in moment.responses]
            yield moment
