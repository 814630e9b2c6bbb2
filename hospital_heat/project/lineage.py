"""Which table became which in an edit, so that its layout and comments can follow it."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

from .editing import Data
from .toml_layout import Layout

Named = tuple[object, Data]
_LEAST_LIKENESS_IF_RENAMED = 0.5


def is_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _similarity(first: Data, second: Data) -> float:
    """The share of keys, other than the name, on which two tables agree."""
    keys = (first.keys() | second.keys()) - {"name"}
    return sum(first.get(key) == second.get(key) for key in keys) / len(keys) if keys else 1.0


def _only_gained_keys(old: object, new: object) -> bool:
    """Whether keys were added and nothing else, as by a migration."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and _only_gained_keys(value, new[key]) for key, value in old.items())
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(map(_only_gained_keys, old, new))
    return old == new


def _origins(old: Sequence[Named], new: Sequence[Named]) -> dict[int, int]:
    """For each new table that has one, the index of the old table that it comes from."""
    origins: dict[int, int] = {}
    free = dict(enumerate(old))

    def pair(index: int, origin: int) -> None:
        if index not in origins and origin in free:
            origins[index] = origin
            del free[origin]

    def pair_by(mark: Callable[[int, object, Data], Hashable]) -> None:
        marked: dict[Hashable, list[int]] = {}
        for origin, (name, table) in free.items():
            marked.setdefault(mark(origin, name, table), []).append(origin)
        for index, (name, table) in enumerate(new):
            for origin in () if index in origins else marked.get(mark(index, name, table), ()):
                pair(index, origin)

    # An edit shares the tables that it does not change, which distinguishes equal tables.
    pair_by(lambda index, name, table: (index, repr(name), id(table)))
    pair_by(lambda _index, name, table: (repr(name), id(table)))
    if len(free) == 1 and len(old) == len(new) and not free.keys() & origins.keys():
        ((index, (name, _table)),) = free.items()
        if name == new[index][0]:
            pair(index, index)
    if len(old) == len(new) and all(_only_gained_keys(old[at], new[at]) for at in free):
        for index in list(free):
            pair(index, index)
    pair_by(lambda _index, name, table: repr((name, table)))
    ranked = []
    for index, (name, table) in enumerate(new):
        if index in origins:
            continue
        namesakes = [at for at, each in free.items() if name is not None and each[0] == name]
        for origin in namesakes or free:
            old_name, old_table = old[origin]
            likeness = _similarity(old_table, table)
            if old_name != name:
                akin = likeness >= _LEAST_LIKENESS_IF_RENAMED
            else:
                in_place = origin == index and len(old) == len(new)
                akin = bool(namesakes or likeness) or (in_place and len(old_table | table) == 1)
            if akin:
                ranked.append((not namesakes, -likeness, abs(origin - index), index, origin))
    for *_rank, index, origin in sorted(ranked):
        pair(index, origin)
    return origins


def _named(tables: Any) -> list[Named]:
    if isinstance(tables, dict):
        return list(tables.items())
    return [(table.get("name"), table) for table in tables]


def _keys(tables: Any) -> list[Any]:
    return list(tables if isinstance(tables, dict) else range(len(tables)))


def followed(layout: Layout, old: Any, new: Any, depth: int = 0, by_name: bool = False) -> Layout:
    """The layout of `old`, laid over `new`. With `by_name`, keys are the user's own names."""
    if old is new:
        return layout
    are_tables = isinstance(old, dict) and isinstance(new, dict)
    if (is_tables(old) and is_tables(new)) or (
        are_tables and by_name and is_tables([*old.values(), *new.values()])
    ):
        old_keys, new_keys = _keys(old), _keys(new)
        origins = _origins(_named(old), _named(new))
        sources = {new_keys[index]: old_keys[origin] for index, origin in origins.items()}
        parts = {}
    elif are_tables:
        sources = {key: key for key in old.keys() & new.keys()}
        # A value that is cleared keeps its comment, but a table that is removed does not.
        parts = {
            key: part
            for key, part in layout.parts.items()
            if key in new or not (isinstance(old.get(key), dict) or is_tables(old.get(key)))
        }
    elif is_tables(old) or isinstance(old, dict):
        return replace(layout, text="", parts={})
    else:
        return layout
    for key, source in sources.items():
        if part := layout.parts.get(source):
            named = (depth, key) == (0, "heaters")
            parts[key] = followed(part, old[source], new[key], depth + 1, named)
    unmoved = old == new and all(
        key == source and (key not in parts or parts[key].text == layout.parts[key].text)
        for key, source in sources.items()
    )
    return replace(layout, parts=parts, text=layout.text if unmoved else "")
