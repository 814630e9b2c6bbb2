"""Edits to a project's raw tables. Each returns new tables and shares what it left alone."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from ..problems import KeyPath
from .fields import Table, specs, table_at
from .kinds import NotAllowed
from .migrations import FORMAT
from .model import Project
from .shelter import Shelter

Data = dict[str, Any]
Change = tuple[KeyPath, object]
"""A path and its new value. None removes it; the index past a list's end appends."""


def data_of(table: Table) -> Data:
    """What the user gave, without the defaults."""
    data: Data = table.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    return {"format": FORMAT, **data} if isinstance(table, Project) else data


def lookup(data: Any, path: KeyPath) -> Any:
    for key in path:
        try:
            data = data[key]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def put(data: Any, path: KeyPath, value: object) -> Any:
    if not path:
        return value
    key, rest = path[0], path[1:]
    if value is None and lookup(data, path) is None:
        return data
    child = put(lookup(data, (key,)), rest, value)
    if isinstance(key, int):
        items = list(data or ())
        return [*items[:key], *(() if child is None else (child,)), *items[key + 1 :]]
    table = {**(data or {}), key: child}
    return {name: item for name, item in table.items() if item is not None}


def choices(table: type[Table], values: Mapping[str, Any]) -> Data:
    """The table's plain values with defaults filled in, and a default for any that is bad."""
    known: Data = {}
    for key, spec in specs(table).items():
        if spec.kind is not None:
            known[key] = spec.default_beside(known)[0]
            with suppress(KeyError, NotAllowed):
                known[key] = spec.kind.check(values[key])
    return known


def edit(data: Data, changes: Iterable[Change]) -> Data:
    """Edit as a form would: remove a value's alternatives, and the fields that a choice hides."""
    for path, value in changes:
        data = put(data, path, value)
        if path and isinstance(key := path[-1], str):
            for dropped in _outdated(table_at(Project, path[:-1]), lookup(data, path[:-1]), key):
                data = put(data, (*path[:-1], dropped), None)
    return data


def with_shelter(module: Data, entry: Mapping[str, object]) -> Data:
    """The module in a shelter of the catalogue. A building's windows stay with the building."""
    kept = {"name", "use", "beds"}
    if not any(choices(Shelter, each)["existing"] for each in (module, entry)):
        kept |= {"openings", "setting", "around_c", "cover_m", "depth_m"}
    dropped = specs(Shelter).keys() - kept
    left = {key: value for key, value in module.items() if key not in dropped}
    if "openings" in dropped and module.get("openings"):
        left["openings"] = [{"kind": "door"}]
    return left | dict(entry)


def _outdated(table: type[Table], values: Data | None, key: str) -> list[str]:
    if not values or key not in specs(table):
        return []
    rivals = table.rivals(key)
    chosen = choices(table, values).get(key)
    hidden = [
        name
        for name, spec in specs(table).items()
        if spec.only[:1] == (key,) and chosen not in spec.only[1:]
    ]
    return hidden + (rivals if key in values else [])
