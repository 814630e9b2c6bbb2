"""Bringing the tables of an older file up to the present format. They may hold bad values.

An old format's defaults are written in, so that the file keeps its meaning.
"""

from collections.abc import Callable, Mapping
from typing import Any

from .catalogue import ROOM_USES
from .fields import Table
from .fittings import Group
from .kinds import choice_key
from .limits import Limits
from .loop import Loop
from .module import Module
from .plant import Source

FORMAT = 3
Defaults = Mapping[str, object]
Tables = Mapping[str, Any]


def _format_1_module(module: Tables) -> Defaults:
    use = ROOM_USES.get(choice_key(str(module.get("use"))), ROOM_USES["general"])
    changes = use.air_changes_per_h
    return {"piping": "manifold", "air_movement": "still", "air_changes_per_h": changes}


_OLD_DEFAULTS: Mapping[int, Mapping[type[Table], Callable[[Tables], Defaults]]] = {
    1: {
        Module: _format_1_module,
        Group: lambda group: {"series": 1},
        Loop: lambda loop: {"indoor_insulation_mm": 0, "shared_mains": False},
    },
    2: {
        Module: lambda module: {"margin": 0.15},
        Limits: lambda limits: {"bed_below_k": 3, "thermostat_rise_k": 0},
        Source: lambda source: {"kind": "vortex"},
    },
}
"""For each format, the defaults that the next one changed, given the table's other values."""
_TOP_TABLES: Mapping[str, type[Table]] = {"loop": Loop, "limits": Limits, "source": Source}


def migrated(data: Tables) -> dict[str, Any]:
    """A file with no `format` is of format 1."""
    version = data.get("format", 1)
    if version is True or version not in tuple(_OLD_DEFAULTS):
        return dict(data)
    tables = {"format": FORMAT, **data} | {"format": FORMAT}
    tables.setdefault("migrated_from", int(version))
    for key, kind in _TOP_TABLES.items():
        if key in data or _old_defaults(kind, {}, version):
            tables[key] = _with_old_defaults(kind, data.get(key, {}), version)
    if isinstance(modules := data.get("modules"), list | tuple):
        tables["modules"] = [_module(module, version) for module in modules]
    return tables


def implied_values(table: Table, version: int) -> Defaults:
    """What the migration from this format writes into such a table, where the file omits it."""
    return _old_defaults(type(table), vars(table), version)


def _old_defaults(kind: type[Table], table: Tables, version: int) -> Defaults:
    changed = [each[kind] for old, each in _OLD_DEFAULTS.items() if old >= version and kind in each]
    return {key: value for defaults in changed for key, value in defaults(table).items()}


def _module(module: Any, version: int) -> Any:
    tables = _with_old_defaults(Module, module, version)
    if isinstance(module, Mapping) and _old_defaults(Group, {}, version):
        groups = module.get("heaters", [{}])
        if isinstance(groups, list | tuple):
            tables["heaters"] = [_with_old_defaults(Group, group, version) for group in groups]
    return tables


def _with_old_defaults(kind: type[Table], table: Any, version: int) -> Any:
    if not isinstance(table, Mapping):
        return table
    defaults = _old_defaults(kind, table, version)
    return {**table, **{key: value for key, value in defaults.items() if key not in table}}
