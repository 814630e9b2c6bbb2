"""Bringing the tables of an older file up to the present format. They may hold bad values."""

from collections.abc import Mapping
from typing import Any

from .catalogue import ROOM_USES
from .kinds import choice_key

FORMAT = 2


def migrated(data: Mapping[str, Any]) -> dict[str, Any]:
    """A file with no `format` is of format 1."""
    version = data.get("format", 1)
    return _from_format_1(data) if version == 1 and version is not True else dict(data)


def _from_format_1(data: Mapping[str, Any]) -> dict[str, Any]:
    """Types in what format 1 took for granted, so that hardware and air stay as they were."""
    tables = {"format": FORMAT, **data} | {"format": FORMAT}
    tables["loop"] = _with(data.get("loop", {}), indoor_insulation_mm=0, shared_mains=False)
    if isinstance(modules := data.get("modules"), list | tuple):
        tables["modules"] = [_module_from_format_1(module) for module in modules]
    return tables


def _module_from_format_1(module: Any) -> Any:
    if not isinstance(module, Mapping):
        return module
    use = ROOM_USES.get(choice_key(str(module.get("use"))), ROOM_USES["general"])
    tables = _with(
        module, piping="manifold", air_movement="still", air_changes_per_h=use.air_changes_per_h
    )
    if isinstance(groups := module.get("heaters", [{}]), list | tuple):
        tables["heaters"] = [_with(group, series=1) for group in groups]
    return tables


def _with(table: Any, **defaults: object) -> Any:
    if not isinstance(table, Mapping):
        return table
    return {**table, **{key: value for key, value in defaults.items() if key not in table}}
