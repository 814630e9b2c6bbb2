"""What the runs share: the state of a module at the design point, and their findings."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign

Result = TypeVar("Result")


def for_each_module(design: Design, results: Sequence[Result]) -> list[tuple[ModuleDesign, Result]]:
    """Assign the result of each set of alike modules to its members, in the project's order."""
    sets = zip(design.alike, results, strict=True)
    pairs = [(module, result) for members, result in sets for module in members]
    return sorted(pairs, key=lambda pair: pair[0].index)


def titles(modules: Sequence[ModuleDesign]) -> tuple[Message | str, ...]:
    return tuple(module.title for module in modules)


def unsolved(converged: bool) -> Iterator[Finding]:
    if not converged:
        text = Message("The calculation over time did not converge. Do not rely on its results.")
        yield Finding("not-converged", "error", text, ("over_time",))
