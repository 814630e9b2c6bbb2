"""The number that each heater of a module goes by."""

from collections.abc import Sequence
from itertools import count as counting
from itertools import islice

from ..project.heater import Heater
from ..project.module import Module


def heater_numbers(
    module: Module, heaters: Sequence[Heater], counts: Sequence[int]
) -> list[tuple[int, ...]]:
    """Through the groups, and air heaters last. Once locked, no number is ever given again."""
    kept = [[p.number for p in group.positions] if module.built else [] for group in module.heaters]
    taken = [number for own in kept for number in own if number]
    if taken and module.built:
        taken += [number for string in module.built.strings for number in string.heaters]
    fresh = counting(max(taken, default=0) + 1)
    numbers: list[tuple[int, ...]] = [()] * len(counts)
    for at in sorted(range(len(counts)), key=lambda at: heaters[at].kind == "air"):
        numbers[at] = tuple([each or next(fresh) for each in kept[at]] or islice(fresh, counts[at]))
    return numbers
