"""One run from cold, with given heaters and a given source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..balance.solver import Balance
from ..physics.constants import ZERO_CELSIUS
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.results import ModuleDesign
from .march import Curve, Moment, Plant, march
from .progress import SILENT, Progress
from .shelter import Shelter


@dataclass(frozen=True)
class Fitted:
    """Alike modules, with these heaters in each."""

    members: Sequence[ModuleDesign]
    balance: Balance
    counts: tuple[int, ...]


class Warming:
    def __init__(self, design: Design, sets: Sequence[Fitted], units: int, source_w: float) -> None:
        project = design.project
        self.shelters = [
            Shelter(project, each.members[0], each.balance, each.counts, len(each.members))
            for each in sets
        ]
        modules = [module for each in sets for module in each.members]
        capacity = heat_capacity.plant_capacity(project, units) * len(modules) / len(design.modules)
        capacity += sum(
            heat_capacity.branch_capacity(project, module, each.counts)
            for each in sets
            for module in each.members
        )
        self.plant = Plant(
            capacity,
            heat_capacity.hose_conductance(design, modules),
            source_w,
            project.coolant.mean_c + ZERO_CELSIUS,
            project.climate.outdoor_c + ZERO_CELSIUS,
        )
        self.hours_to_set_point: list[float | None] = [
            0.0 if self.plant.outdoor >= shelter.room.indoor else None for shelter in self.shelters
        ]
        self.converged = True

    def moments(self, hours: float, progress: Progress = SILENT) -> Iterator[Moment]:
        """Each step, with `hours_to_set_point` and `converged` kept up to date."""
        states = [shelter.cold_state() for shelter in self.shelters]
        before, airs = 0.0, [self.plant.outdoor] * len(states)
        for moment in march(self.shelters, states, self.plant, airs[0], hours, True, progress):
            self.converged &= moment.converged
            for index, response in enumerate(moment.responses):
                if self.hours_to_set_point[index] is None:
                    step = Curve((before, moment.hours), (airs[index], response.unthrottled_air))
                    set_point = self.shelters[index].room.indoor
                    self.hours_to_set_point[index] = step.first_at(set_point, rising=True)
            before, airs = moment.hours, [response.air for response in moment.responses]
            yield moment
