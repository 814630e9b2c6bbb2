"""Bringing the tables of an older file up to the present format. They may hold bad values."""

from collections.abc import Mapping
from typing import Any

from .catalogue import ROOM_USES
from .fields import Table
from .fittings import Group
from .kinds import choice_key
from .module import Module
from .plant import Loop

FORMAT = 2
_LOOP = {"indoor_insulation_mm": 0, "shared_mains": False}
_GROUP = {"series": 1}


def migrated(data: Mapping[str, Any]) -> dict[str, Any]:
    """A file with no `format` is of format 1."""
    version = data.get("format", 1)
    return _from_format_1(data) if version == 1 and version is not True else dict(data)


def format_1_values(table: Table) -> Mapping[str, object]:
    """What the migration types into a table of this kind, where the file leaves it out."""
    if isinstance(table, Module):
        return _module_values(table.use)
    return _LOOP if isinstance(table, Loop) else _GROUP if isinstance(table, Group) else {}


def _module_values(use: object) -> dict[str, object]:
    changes = ROOM_USES.get(choice_key(str(use)), ROOM_USES["general"]).air_changes_per_h
    return {"piping": "manifold", "air_movement": "still", "air_changes_per_h": changes}


def _from_format_1(data: Mapping[str, Any]) -> dict[str, Any]:
    """Types in what format 1 took for granted, so that hardware and air stay as they were."""
    tables = {"format": FORMAT, **data} | {"format": FORMAT, "migrated_from": 1}
    tables["loop"] = _with(data.get("loop", {}), **_LOOP)
    if isinstance(modules := data.get("modules"), list | tuple):
        tables["modules"] = [_module_from_format_1(module) for module in modules]
    return tables


def _module_from_format_1(module: Any) -> Any:
    if not isinstance(module, Mapping):
        return module
    tables = _with(module, **_module_values(module.get("use")))
    if isinstance(groups := module.get("heaters", [{}]), list | tuple):
        tables["heaters"] = [_with(group, **_GROUP) for group in groups]
    return tables


def _with(table: Any, **defaults: object) -> Any:
    if not isinstance(table, Mapping):
        return table
    return {**table, **{key: value for key, value in defaults.items() if key not in table}}
