"""A search's choices, written into the project's tables."""

from collections.abc import Sequence
from typing import NamedTuple

from ..layout.beds import is_surgery
from ..project.editing import Data
from ..project.module import Module
from .space import BOTH, COVER_M2K_W, FREE, WALL, Fit, Setup, Space, stands_alone

_OF_STRINGS = ("series", "strings_follow")


class Outcome(NamedTuple):
    """What follows from a fit once the module has been sized."""

    on_walls: int = 0
    """The count on the walls, where the rest hang free or air heaters make it up."""
    hung_free: bool = False
    keeps_margin: bool = False
    """The typed margin asks for more than the wanted probability does."""


def without(table: Data, *keys: str) -> Data:
    return {key: value for key, value in table.items() if key not in keys}


def module_table(space: Space, index: int, fit: Fit, outcome: Outcome) -> Data:
    table, module = space.data["modules"][index], space.project.modules[index]
    if module.is_unheated:
        return dict(table)
    if fit.envelope and module.existing:
        table = table | {"liner": fit.envelope}
    for key, fabric in (("envelope", fit.envelope * (not module.existing)), ("floor", fit.floor)):
        if fabric:
            table = without(table, *Module.rivals(key)) | {key: fabric}
    added: Data = {"heaters": _groups(space, index, fit, outcome)}
    if fit.covered:
        added["openings"] = [
            given | {"resistance_m2k_w": max(COVER_M2K_W, opening.resistance_m2k_w)}
            for given, opening in zip(table["openings"], module.openings, strict=True)
        ]
    if fit.recovery:
        added["heat_recovery"] = fit.recovery
    if is_surgery(module):
        added["filtered_air"] = True
    if fit.piping:
        table = without(table, "piping") | ({} if fit.piping == "auto" else {"piping": fit.piping})
    return (table if outcome.keeps_margin else without(table, "margin")) | added


def _groups(space: Space, index: int, fit: Fit, outcome: Outcome) -> list[Data]:
    if fit.heater and stands_alone(space.heaters[fit.heater]):
        return [{"type": fit.heater}]
    entered = _entered_groups(space, index)
    groups = _mounted(space, entered, fit, outcome) if fit.mount else _freed(space, entered, fit)
    return [_fitted(space, group, fit) for group in groups]


def _entered_groups(space: Space, index: int) -> list[Data]:
    groups = space.project.modules[index].heaters
    tables = space.data["modules"][index].get("heaters", [{}])
    return [
        table | {"type": space.project.type_name(group)}
        for table, group in zip(tables, groups, strict=True)
    ]


def _freed(space: Space, groups: Sequence[Data], fit: Fit) -> list[Data]:
    """As entered, but one group is sized: the one that was, or else the first that can be."""
    loose = [group for group in groups if not group.get("positions")]
    sized = min(loose, key=lambda group: "count" in group, default=None)
    return [
        (without(group, "count") if group is sized else group)
        | (
            {}
            if stands_alone(space.heaters[group["type"]])
            else {"type": fit.heater or group["type"]}
        )
        for group in groups
    ]


def _mounted(space: Space, entered: Sequence[Data], fit: Fit, outcome: Outcome) -> list[Data]:
    first = next((each for each in entered if not stands_alone(space.heaters[each["type"]])), {})
    kept = {key: first[key] for key in ("foil", "guard", *_OF_STRINGS) if key in first}
    wall, free = ({"type": fit.heater, "mount": mount} | kept for mount in (WALL, FREE))
    if fit.top_up and outcome.on_walls:
        return [wall | {"count": outcome.on_walls}, {"type": fit.top_up}]
    if outcome.hung_free:
        return [wall | {"count": outcome.on_walls}, free]
    return [wall if fit.mount in (WALL, BOTH) else free]


def _fitted(space: Space, group: Data, fit: Fit) -> Data:
    heater = space.heaters[group["type"]]
    if stands_alone(heater):
        return group
    foil = group.get("foil") if fit.foil is None else fit.foil
    backed = foil and heater.is_film and group.get("mount") != FREE
    group = without(group, "foil") | ({"foil": True} if backed else {})
    if space.may.guards:
        group = group | {"guard": True}
    return without(group, *_OF_STRINGS) if space.may.piping or not heater.on_loop else group


def project_tables(
    space: Space, modules: Sequence[Data], setup: Setup | None, source: Data
) -> Data:
    """`setup` is None where nothing is on the loop."""
    project, data = space.project, space.data
    used = {group["type"] for module in modules for group in module["heaters"]}
    # A type that others replace goes, unless it is on a shelf or a field test may name it.
    stays = {
        name
        for name, heater in project.heaters.items()
        if heater.stock is not None or project.tests or name not in space.own or not used
    }
    heaters = {
        name: space.type_table(name, setup.aspect if setup and name in used else None)
        for name in space.types
        if name in used or name in stays
    }
    tables = {"heaters": heaters, "source": source} | (_loop_tables(space, setup) if setup else {})
    # An older file raises no thermostat, but its proposals always could.
    if space.may.set_point and project.migrated_from and not project.limits.thermostat_rise_k:
        tables["limits"] = without(data.get("limits", {}), "thermostat_rise_k")
    whole = data | tables | {"modules": list(modules)}
    return without(whole, *(key for key, table in tables.items() if not table))


def _loop_tables(space: Space, setup: Setup) -> dict[str, Data]:
    project, may, (fluid, share) = space.project, space.may, setup.mixture
    back_c = round(max(0.0, setup.supply_c - setup.drop_k), 9)
    liquid = {
        "supply_c": setup.supply_c,
        "return_c": back_c,
        "fluid": fluid,
        "mass_fraction": share,
    }
    changed = {key: new for key, new in liquid.items() if new != getattr(project.coolant, key)}
    loop = space.data.get("loop", {})
    if setup.insulation_mm != project.loop.insulation_mm:
        loop = loop | {"insulation_mm": setup.insulation_mm}
    if may.piping:
        loop = without(loop, "shared_mains", "fill_kpa", "relief_kpa")
    if may.guards:
        loop = without(loop, "indoor_insulation_mm")
    return {"coolant": space.data.get("coolant", {}) | changed, "loop": loop}
