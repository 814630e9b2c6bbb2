"""One run from cold, with given heaters and a given source."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..balance.march import Curve, Moment, Plant, march
from ..balance.newton import Control
from ..physics.constants import ZERO_CELSIUS
from ..progress import SILENT, Progress
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.results import ModuleDesign
from .runs import transient_room


@dataclass(frozen=True)
class Fitted:
    """Alike modules, with these heaters in each."""

    members: Sequence[ModuleDesign]
    counts: tuple[int, ...]


class Warming:
    def __init__(self, design: Design, sets: Sequence[Fitted], units: int, source_w: float) -> None:
        project = design.project
        self.rooms = [
            transient_room(
                project, s.members[0], Control([0.0] * len(s.counts), s.counts), len(s.members)
            )
            for s in sets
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
            0.0 if self.plant.outdoor >= each.room.indoor else None for each in self.rooms
        ]
        self.converged = True

    def moments(self, hours: float, progress: Progress = SILENT) -> Iterator[Moment]:
        """Each step, with `hours_to_set_point` and `converged` kept up to date."""
        states = [each.cold_state() for each in self.rooms]
        before, airs = 0.0, [self.plant.outdoor] * len(states)
        for moment in march(self.rooms, states, self.plant, airs[0], hours, progress):
            self.converged &= moment.converged
            for index, response in enumerate(moment.responses):
                if self.hours_to_set_point[index] is None:
                    step = Curve((before, moment.hours), (airs[index], response.unthrottled_air))
                    set_point = self.rooms[index].room.indoor
                    self.hours_to_set_point[index] = step.first_at(set_point, rising=True)
            before, airs = moment.hours, [response.air for response in moment.responses]
            yield moment
