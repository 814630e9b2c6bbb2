"""Unlocking a project, so that it is sized again."""

from .editing import Change, data_of, edit
from .fields import walk
from .fittings import Group
from .model import Project, parse

_OF_THE_LOCK = ("built", "by_lock", "number", "out_of_service")


def unlock_changes(project: Project) -> list[Change]:
    changes: list[Change] = []
    for path, table in walk(project):
        keys = [*getattr(table, "by_lock", ()), *_OF_THE_LOCK]
        changes += [((*path, key), None) for key in keys if table.typed(key)]
        if isinstance(table, Group) and "positions" in keys and "count" not in keys:
            changes.append(((*path, "count"), len(table.positions)))  # the user entered it
    return changes


def unlocked(project: Project) -> Project:
    return parse(edit(data_of(project), unlock_changes(project))) if project.locked else project
