"""What the runs share: the state of a module at the design point, and their findings."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from ..balance.heating import FixedCooling, Heating
from ..balance.newton import Control
from ..balance.time_step import TransientRoom
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..project.model import Project
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.heat_capacity import capacities
from ..sizing.results import ModuleDesign

Result = TypeVar("Result")


def transient_room(
    project: Project, module: ModuleDesign, control: Control, copies: int = 1
) -> TransientRoom:
    """The module with its heaters in liquid that is everywhere at the loop's mean temperature."""
    case = module.case
    mean, outdoor = project.coolant.mean_c + ZERO_CELSIUS, case.room.outdoor
    liquid = min(module.controlled.delivery.liquids, default=mean)
    kept = 1 - (mean - liquid) / max(1.0, mean - outdoor)
    heating = Heating(case.emitters, FixedCooling(0.0, (1,) * len(case.emitters), kept), mean)
    stores = capacities(project, module)
    return TransientRoom(case.room, heating, control, module.controlled, stores, copies)


def for_each_module(design: Design, results: Sequence[Result]) -> list[tuple[ModuleDesign, Result]]:
    """Hand the result of each set of alike modules to its members, in the project's order."""
    sets = zip(design.alike, results, strict=True)
    pairs = [(module, result) for members, result in sets for module in members]
    return sorted(pairs, key=lambda pair: pair[0].index)


def titles(modules: Sequence[ModuleDesign]) -> tuple[Message | str, ...]:
    return tuple(module.title for module in modules)


def unsolved(converged: bool) -> Iterator[Finding]:
    if not converged:
        text = Message("The run over time did not converge. Do not rely on its figures.")
        yield Finding("not-converged", "error", text, ("over_time",))
