"""A search's choices, written into the project's tables."""

from collections.abc import Sequence
from typing import NamedTuple

from ...project.catalogue import ENVELOPES
from ...project.editing import Data
from ...project.module import Module
from .space import Fit, Setup, Space

COVER_M2K_W = ENVELOPES["insulated-liner"].resistance_m2k_w
_OF_STRINGS = ("series", "strings_follow")


class Slot(NamedTuple):
    """A group of heaters whose count is still to be found."""

    table: Data
    least: int = 0
    grows: bool = True
    stays: bool = False
    """It is written even with a count of 0."""


def _without(table: Data, *keys: str) -> Data:
    return {key: value for key, value in table.items() if key not in keys}


def slots_of(space: Space, index: int, fit: Fit) -> list[Slot]:
    if fit.air_alone:
        return [Slot({"type": fit.air_alone})]
    slots = _mounted(space, index, fit) if fit.mounts else _as_entered(space, index, fit)
    slots = [slot._replace(table=_fitted(space, slot.table, fit)) for slot in slots]
    if fit.top_up.units:
        slots.append(Slot({"type": fit.top_up.type}, fit.top_up.units, False))
    return slots


def _entered_groups(space: Space, index: int) -> list[Data]:
    groups = space.project.modules[index].heaters
    tables = space.data["modules"][index].get("heaters", [{}])
    return [
        table | {"type": space.project.type_name(group)}
        for table, group in zip(tables, groups, strict=True)
    ]


def _is_air(space: Space, table: Data) -> bool:
    return space.heater(table["type"]).kind == "air"


def _as_entered(space: Space, index: int, fit: Fit) -> list[Slot]:
    """The sized group, or else the first, takes up the change. The others only grow."""
    tables = _entered_groups(space, index)
    tables = [t for t in tables if not (space.may.air_heaters and _is_air(space, t))]
    loose = [table for table in tables if not table.get("positions")]
    lead = min(loose, key=lambda table: ("count" in table, _is_air(space, table)), default=None)
    slots = []
    for table in tables:
        if placed := len(table.get("positions", ())):
            slots.append(Slot(table, placed, False, True))
            continue
        resized = {"type": fit.panel} if fit.panel and space.heater(table["type"]).is_film else {}
        least = 0 if table is lead else table.get("count", 0)
        slots.append(Slot(table | resized, least, table is lead or not _is_air(space, table), True))
    return slots


def _mounted(space: Space, index: int, fit: Fit) -> list[Slot]:
    entered = _entered_groups(space, index)
    first = next((table for table in entered if not _is_air(space, table)), {})
    kept = {key: first[key] for key in ("type", "foil", "guard", *_OF_STRINGS) if key in first}
    kept = ({"type": fit.panel} | _without(kept, "type")) if fit.panel else kept
    slots = [
        Slot({"type": "", "mount": mount} | (kept if mount == "wall" else _without(kept, "foil")))
        for mount in fit.mounts
    ]
    return slots + [slot for slot in _as_entered(space, index, fit) if _is_air(space, slot.table)]


def _fitted(space: Space, table: Data, fit: Fit) -> Data:
    heater = space.heater(table["type"])
    if heater.kind == "air":
        return table
    if fit.foil is not None or not heater.is_film:
        backed = heater.is_film and table.get("mount") != "free"
        table = _without(table, "foil") | ({"foil": True} if fit.foil and backed else {})
    if space.may.guards:
        table = table | {"guard": True}
    return _without(table, *_OF_STRINGS) if space.may.piping else table


def shelter_table(space: Space, index: int, fit: Fit) -> Data:
    """The module without its heaters."""
    table, module = _without(space.data["modules"][index], "heaters"), space.project.modules[index]
    for key, fabric in (("envelope", fit.envelope), ("floor", fit.floor)):
        if fabric:
            table = _without(table, *Module.rivals(key)) | {key: fabric}
    if fit.envelope and module.envelope == "sandwich-panel":  # its default leakage would change
        table["leakage_cm2_m2"] = module.leakage_cm2_m2
    if fit.covered:
        table["openings"] = [
            given | {"resistance_m2k_w": max(COVER_M2K_W, opening.resistance_m2k_w)}
            for given, opening in zip(table.get("openings", ()), module.openings, strict=True)
        ]
    if fit.piping:
        table = _without(table, "piping") | ({"piping": fit.piping} if fit.piping != "auto" else {})
    if fit.rise_k:
        table |= {"indoor_c": module.indoor_c + fit.rise_k, "bed_c": module.wanted_bed_c}
    return table


def module_table(space: Space, index: int, fit: Fit, counts: Sequence[int]) -> Data:
    groups = [
        slot.table if fit.by_margin else slot.table | {"count": count}
        for slot, count in zip(slots_of(space, index, fit), counts, strict=True)
        if count or slot.stays
    ]
    return shelter_table(space, index, fit) | {"heaters": groups}


def project_tables(space: Space, setup: Setup, modules: Sequence[Data], source: Data) -> Data:
    data, entered, may = dict(space.data), space.entered_setup(), space.may
    changed = {k: v for k, v in setup._asdict().items() if v != getattr(entered, k)}
    coolant = data.get("coolant", {}) | _without(changed, "insulation_mm", "aspect")
    loop = data.get("loop", {}) | {k: v for k, v in changed.items() if k == "insulation_mm"}
    if any(space.heater(g["type"]).on_loop for m in modules for g in m["heaters"]):
        if may.piping:
            loop = _without(loop, "shared_mains", "fill_kpa", "relief_kpa")
        if may.guards:
            loop = _without(loop, "indoor_insulation_mm")
    used = {group["type"] for module in modules for group in module["heaters"]}
    # A type that others replace goes, unless it is on a shelf or a field test may name it.
    stays = {
        name
        for name, heater in space.project.heaters.items()
        if heater.stock is not None or space.project.tests or name not in space.own or not used
    }
    heaters = {
        name: space.type_table(name, setup.aspect if name in used else None)
        for name in space.types
        if name in used or name in stays
    }
    tables = {"coolant": coolant, "loop": loop, "source": source, "heaters": heaters}
    data |= tables | {"modules": list(modules)}
    return _without(data, *(key for key, table in tables.items() if not table))


def entered_table(space: Space, index: int) -> Data:
    """A module that the search leaves alone."""
    return dict(space.data["modules"][index]) | {"heaters": _entered_groups(space, index)}
