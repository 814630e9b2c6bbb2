"""What the runs share: the state of a module at the design point, and their findings."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from ..balance.solver import Balance, floating
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign

Result = TypeVar("Result")


def design_state(module: ModuleDesign) -> Balance:
    """Where the module stands under its thermostat, which may be off its set point."""
    if module.case.load <= 0:
        return floating(module.case.room, module.case.emitters, [0.0] * len(module.heaters))
    return module.reached if module.is_short else module.demand.balance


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
