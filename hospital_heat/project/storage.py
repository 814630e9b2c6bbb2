"""Project files: TOML, saved with the user's comments and order kept."""

import io
import logging
import re
import tomllib
from collections.abc import MutableMapping
from importlib import resources
from pathlib import Path
from typing import Any

from ..files import MEGABYTE, FilePath, read_bytes, unicode_encoding, write_atomically
from ..language import N_, Message
from ..problems import InputError
from .editing import Data, data_of
from .model import Project, parse

LIMIT_MB = 5
REPORT_LIMIT_MB = 100
ATTACHMENT = "project.toml"
"""The name under which a report carries its project."""
EXAMPLES = {
    "ward": N_("A ward tent, ready to deploy"),
    "air-heated": N_("The same ward on air heaters alone"),
    "hospital": N_("A hospital of seven modules on one loop"),
    "paper": N_("The source paper's example of eight heaters"),
}


def read_text(path: FilePath) -> str:
    return _decoded(read_bytes(path, LIMIT_MB), path)


def read_project(path: FilePath) -> tuple[str, bool]:
    """The text of a project file or of a report's project, and whether it was a report."""
    named_pdf = Path(path).suffix.lower() == ".pdf"
    content = read_bytes(path, REPORT_LIMIT_MB if named_pdf else LIMIT_MB)
    is_report = named_pdf or content.startswith(b"%PDF-")
    return _decoded(_attached(content, path) if is_report else content, path), is_report


def _attached(report: bytes, path: FilePath) -> bytes:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it would print what it stumbles on
    try:
        reader = PdfReader(io.BytesIO(report))
        encrypted = reader.is_encrypted
        files = () if encrypted else reader.attachment_list
        content = next((file.content for file in files if file.name == ATTACHMENT), None)
    except Exception as error:  # pypdf meets damage with errors of every type
        message = Message("This PDF is damaged, so its project cannot be read. Use another copy.")
        raise InputError(message, path) from error
    if encrypted:
        message = Message("This PDF is encrypted. Open the report as Hospital Heat wrote it.")
    elif content is None:
        message = Message(
            "This PDF has no project in it. Open the report as Hospital Heat wrote it: "
            "a printed or scanned copy loses the project."
        )
    elif len(content) > LIMIT_MB * MEGABYTE:
        message = Message(
            "The project in this PDF is larger than the limit of {limit} MB.", limit=LIMIT_MB
        )
    else:
        return content
    raise InputError(message, path)


def _decoded(content: bytes, path: FilePath) -> str:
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
    """Read a project file or a report. Raises InputError, which lists all that is wrong in it."""
    return parse(tables_in(read_project(path)[0], path), path)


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
