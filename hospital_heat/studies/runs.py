"""What the runs share: the state of a module at the design point, and their findings."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ..balance.newton import Balance
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign

Result = TypeVar("Result")


def for_each_module(design: Design, results: Sequence[Result]) -> list[tuple[ModuleDesign, Result]]:
    """Hand the result of each set of alike modules to its members, in the project's order."""
    sets = zip(design.alike, results, strict=True)
    pairs = [(module, result) for members, result in sets for module in members]
    return sorted(pairs, key=lambda pair: pair[0].index)


class InTurn:
    """Solves modules in the same cases, each from the last one's balance if it is of its sort.

    A hospital's tents differ little, so that one or two rounds then do instead of five.
    """

    def __init__(self) -> None:
        self._sort: object = None
        self._last: Balance | None = None

    def solved(self, module: ModuleDesign, solve: Callable[[Balance | None], Balance]) -> Balance:
        surfaces = [surface.kind for surface in module.model.room.surfaces]
        sort = surfaces, [(each.type, each.group.mount) for each in module.heaters]
        start = self._last if sort == self._sort and self._last and self._last.converged else None
        self._sort, self._last = sort, solve(start)
        return self._last


def titles(modules: Sequence[ModuleDesign]) -> tuple[Message | str, ...]:
    return tuple(module.title for module in modules)


def unsolved(converged: bool) -> Iterator[Finding]:
    if not converged:
        text = Message("The run over time did not converge. Do not rely on its figures.")
        yield Finding("not-converged", "error", text, ("over_time",))
