"""Which rooms have priority when heat or heaters are short. The order is assumed."""

from collections.abc import Sequence

from .module import Module

RANKS = {
    "trauma-theatre": 1,
    "operating-room": 1,
    "nursery": 2,
    "intensive-care": 2,
    "triage": 3,
    "ward": 4,
    "pharmacy": 5,
    "staff": 6,
    "general": 7,
}
"""By use. The lowest is served first."""


def rank_of(module: Module) -> int:
    """Beds make any room at least as critical as a ward."""
    rank = RANKS[module.use]
    return min(rank, RANKS["ward"]) if module.bed_count else rank


def most_critical_first(modules: Sequence[Module]) -> list[int]:
    """Their indices. Within a rank, more beds come first, and then the project's order."""
    return sorted(
        range(len(modules)), key=lambda at: (rank_of(modules[at]), -modules[at].bed_count)
    )
