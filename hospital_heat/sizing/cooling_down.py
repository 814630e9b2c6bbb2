"""A module once all heat stops: source, pump, electric and air heaters."""

from collections.abc import Iterator

from ..balance.heating import FixedCooling, Heating
from ..balance.march import FINE, Moment, Plant, Stepping, march
from ..balance.newton import Control
from ..balance.time_step import TransientRoom
from ..progress import SILENT, Progress
from ..project.model import Project
from . import heat_capacity
from .results import ModuleDesign


def cooling_down(
    project: Project,
    module: ModuleDesign,
    hours: float,
    stepping: Stepping = FINE,
    progress: Progress = SILENT,
) -> Iterator[Moment]:
    """Heaters that were running still release the heat stored in their liquid."""
    model, steady = module.model, module.controlled
    groups = list(zip(module.heaters, steady.counts, strict=True))
    counts = [count if group.heater.on_loop else 0.0 for group, count in groups]
    litres = sum(count * group.fill_l for group, count in groups)
    liquid = min(steady.delivery.liquids, default=steady.air)
    room = TransientRoom(
        model.room,
        Heating(model.emitters, FixedCooling(0.0), liquid),
        Control(counts, [0.0] * len(counts), 0.0),
        steady,
        heat_capacity.capacities(project, module),
    )
    plant = Plant(
        float(litres * heat_capacity.liquid_j_l_k(project)),
        0.0,
        0.0,
        float(liquid),
        float(model.room.outdoor),
    )
    return march([room], [room.steady_state()], plant, float(liquid), hours, progress, stepping)
