"""Estimated piping, where there is no geometry to follow or the tails are typed."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TypeVar

from ...project.module import Module
from .model import HeaterStep, HoseRun, Piping, RunStep, String, StringConstraints

LINK_M = 1.0
FEWEST_FOR_TWO_STRINGS = 4
"""A module with this many heaters has two strings at least, so that one burst does not stop it."""
_Item = TypeVar("_Item")


def string_counts(
    counts: Sequence[int], group_constraints: Sequence[StringConstraints | None]
) -> list[int]:
    """The fewest strings that each group can have."""
    piped = [
        count if constraints else 0
        for count, constraints in zip(counts, group_constraints, strict=True)
    ]
    fewest = [
        math.ceil(count / (constraints.series or constraints.longest)) if constraints else 0
        for count, constraints in zip(counts, group_constraints, strict=True)
    ]
    if sum(fewest) == 1 and sum(piped) >= FEWEST_FOR_TWO_STRINGS:
        return [
            n * (1 if constraints and constraints.series else 2)
            for n, constraints in zip(fewest, group_constraints, strict=True)
        ]
    return fewest


def split_evenly(items: Sequence[_Item], pieces: int) -> Iterator[Sequence[_Item]]:
    """Into pieces as equal as can be, the longer first.

    >>> list(split_evenly("abcdefg", 3))
    ['abc', 'de', 'fg']
    """
    sizes = (len(items) // pieces + (piece < len(items) % pieces) for piece in range(pieces))
    return (items[start:end] for start, end in pairwise(accumulate(sizes, initial=0)))


def estimated_runs(module: Module, heaters: int, tail_m: float | None = None) -> list[HoseRun]:
    """Of one string, in the order of flow."""
    tail = sum(module.footprint) / 2 if tail_m is None else tail_m
    links = [HoseRun("link", (), LINK_M if tail else 0.0)] * (heaters - 1)
    return [HoseRun("supply-tail", (), tail), *links, HoseRun("return-tail", (), tail)]


def string_path(heaters: Sequence[HeaterStep], first_run: int) -> tuple[RunStep | HeaterStep, ...]:
    """From tail to tail, where the string's runs are listed in a row from `first_run`."""
    path: list[RunStep | HeaterStep] = [RunStep(first_run)]
    for run, heater in enumerate(heaters, first_run + 1):
        path += heater, RunStep(run)
    return tuple(path)


def estimated_piping(
    module: Module,
    counts: Sequence[int],
    group_constraints: Sequence[StringConstraints | None],
    tail_m: float | None = None,
) -> Piping:
    runs: list[HoseRun] = []
    strings: list[String] = []
    for group, pieces in enumerate(string_counts(counts, group_constraints)):
        first = 1 + sum(counts[:group])
        for numbers in split_evenly(range(first, first + counts[group]), pieces):
            heaters = tuple(map(HeaterStep, numbers))
            strings.append(
                String(len(strings) + 1, group, heaters, string_path(heaters, len(runs)))
            )
            runs += estimated_runs(module, len(heaters), tail_m)
    manifold = (0.0, 0.0, 0.0)
    return Piping("manifold", tuple(runs), tuple(strings), manifold, (), (manifold,) * bool(runs))
