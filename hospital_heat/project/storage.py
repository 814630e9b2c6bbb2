"""Project files: TOML, saved with the user's comments and order kept."""

import re
import tomllib
from collections.abc import MutableMapping
from importlib import resources
from typing import Any

from ..files import FilePath, read_bytes, unicode_encoding, write_atomically
from ..language import N_, Message
from ..problems import InputError
from .editing import Data, data_of
from .model import Project, parse

LIMIT_MB = 5
EXAMPLES = {
    "ward": N_("A ward tent, ready to deploy"),
    "hospital": N_("A hospital of seven modules on one loop"),
    "paper": N_("The source paper's example of eight heaters"),
}


def read_text(path: FilePath) -> str:
    content = read_bytes(path, LIMIT_MB)
    try:
        text = content.decode(unicode_encoding(content))
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        message = Message(
            "Line {line} is not Unicode text, and its code page cannot be known. "
            "Save the file as UTF-8.",
            line=line,
        )
        raise InputError(message, path) from None
    return re.sub(r"\r+\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a\x00")


def tables_in(text: str, file: object = None) -> Data:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found, lines = re.search(r"at line (\d+)", str(error)), text.split("\n")
        line = int(found[1]) if found else len(lines)
        message = Message(
            "Line {line} is not valid TOML: {text} ({reason}). "
            "Text needs straight quotes, and numbers a decimal point.",
            line=line,
            text=lines[line - 1].strip()[:80],
            reason=str(error).partition(" (at")[0],
        )
        raise InputError(message, file) from None


def load(path: FilePath) -> Project:
    """Read a project file. Raises InputError, which lists all that is wrong in it."""
    return parse(tables_in(read_text(path), path), path)


def save(project: Project, path: FilePath) -> None:
    write_atomically(path, to_text(data_of(project)).encode())


def example_text(name: str) -> str:
    folder = resources.files("hospital_heat.resources") / "examples"
    return (folder / f"{name}.toml").read_text("utf-8")


def example(name: str) -> Project:
    return parse(tables_in(example_text(name)))


def to_text(data: Data, original: str = "") -> str:
    """`data` as TOML, written into the `original` text where that can be done faithfully."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    if original:
        try:
            document = tomlkit.parse(original)
            _update(document, tomllib.loads(original), data)
            text = tomlkit.dumps(document)
            if _same(tomllib.loads(text), data):
                return text
        except (TOMLKitError, ValueError, TypeError):
            pass  # an unusual layout costs the comments, never the values
    return tomlkit.dumps(data)


def _same(first: Data, second: Data) -> bool:
    # The order of heater types counts: a group without a type takes the first.
    return first == second and list(first.get("heaters", ())) == list(second.get("heaters", ()))


def _is_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _update(target: MutableMapping[str, Any], old: Data, new: Data) -> None:
    for key in old.keys() - new.keys():
        del target[key]
    for key, value in new.items():
        before = old.get(key)
        if before == value:
            continue
        if isinstance(before, dict) and isinstance(value, dict):
            _update(target[key], before, value)
        elif _is_tables(before) and _is_tables(value):
            _update_list(target[key], old[key], value)
        else:
            target[key] = value


def _update_list(target: Any, old: list[Data], new: list[Data]) -> None:
    kept = list(old)
    while len(kept) > len(new):  # drop the table that went, so the others keep their comments
        index = next((i for i, table in enumerate(kept) if table not in new), len(kept) - 1)
        del target[index], kept[index]
    for index, table in enumerate(new):
        if index < len(kept):
            _update(target[index], kept[index], table)
        else:
            target.append(table)
