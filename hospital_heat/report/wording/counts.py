"""How many heaters there are. One air heater does the work of dozens of panels, so no sum."""

from collections.abc import Iterable

from ...language import N_, ngettext
from ...sizing.results import ModuleDesign

KIND_TITLES = {
    "film": N_("Panels"),
    "rated": N_("Other heaters"),
    "air": N_("Air heaters"),
    "stove": N_("Stoves"),
}


def counts_by_kind(modules: Iterable[ModuleDesign]) -> dict[str, int]:
    """Of those in service, for every kind in `KIND_TITLES`."""
    counts = dict.fromkeys(KIND_TITLES, 0)
    for module in modules:
        for group in module.heaters:
            counts[group.heater.kind] += group.count
    return counts


def kinds_in_use(modules: Iterable[ModuleDesign]) -> list[str]:
    return [kind for kind, count in counts_by_kind(modules).items() if count]


def count_phrase(kind: str, count: int) -> str:
    if kind == "film":
        return ngettext("{count} panel", "{count} panels", count).format(count=count)
    if kind == "stove":
        return ngettext("{count} stove", "{count} stoves", count).format(count=count)
    if kind == "air":
        return ngettext("{count} air heater", "{count} air heaters", count).format(count=count)
    return ngettext("{count} heater", "{count} heaters", count).format(count=count)


def counts_phrase(modules: Iterable[ModuleDesign]) -> str:
    """Such as "24 panels, 2 air heaters"."""
    counts = counts_by_kind(modules).items()
    return ", ".join(count_phrase(*each) for each in counts if each[1]) or count_phrase("rated", 0)
