"""How each table and value of a valid TOML text was written, and which comments are its own.

tomlkit keeps a comment above a header in the table before it, so it cannot move or remove a table
with its comments. Here a comment belongs to the line that it ends, else to the line below it;
but one that closes a paragraph belongs to the table of that paragraph.
"""

import re
import tomllib
from dataclasses import dataclass, field
from typing import Any, Literal

from .toml_text import STRING

_PART = re.compile(rf"[\w-]+|{STRING}")
_KEY = re.compile(rf"[ \t]*(?:{_PART.pattern})(?:[ \t]*\.[ \t]*(?:{_PART.pattern}))*")
_EQUALS = re.compile(r"[ \t]*=[ \t]*")
_SCALAR = re.compile(rf"{STRING}|[^,\]}}#\n]*[^,\]}}#\s]")
_SPACE = re.compile(r"[ \t]*")
_LINES = re.compile(r"(?:[ \t]*(?:#.*)?\n)*")
_LINE_END = re.compile(r"(?:[ \t]*(?:#.*)?\n)?")
_COMMA = re.compile(r"(?:(?:\s|#.*\n)*,)?")
_CLOSING_COMMENT = re.compile(r"(?:(?:[ \t]*#.*\n)+(?=[ \t]*\n|\Z))?")
_HEADING = re.compile(r"(?:(?:[ \t]*(?:#.*)?\n)*[ \t]*#.*\n(?=[ \t]*\n))?")
_TABLE_END = re.compile(r"[ \t]*\[|\Z")


@dataclass
class Layout:
    form: Literal["header", "implied", "dotted", "inline"] = "implied"
    """An implied table, or list of tables, shows only in the headers below it."""
    place: float = float("inf")
    """Where it began in the text."""
    above: str = ""
    indent: str = ""
    equals: str = " = "
    text: str = ""
    """An inline value as it was written; empty once a part of it has changed or moved."""
    beside: str = ""
    """The end of its line."""
    opening: str = ""
    """What followed the bracket of a list written on several lines."""
    below: str = ""
    parts: dict[Any, "Layout"] = field(default_factory=dict)
    """By key, or by index in a list."""


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def take(self, pattern: re.Pattern[str]) -> str:
        found = pattern.match(self.text, self.at)
        if not found:
            raise ValueError(self.at)
        self.at = found.end()
        return found[0]

    def skips(self, mark: str) -> bool:
        there = self.text.startswith(mark, self.at)
        self.at += len(mark) * there
        return there

    def keys(self) -> list[str]:
        parts = _PART.findall(self.take(_KEY))
        return [tomllib.loads(f"k={part}")["k"] if part[0] in "'\"" else part for part in parts]

    def pair(self, table: Layout) -> Layout:
        *outer, last = self.keys()
        for key in outer:
            table = table.parts.setdefault(key, Layout("dotted", self.at))
        equals = self.take(_EQUALS)
        value = table.parts[last] = self.value()
        value.equals = equals
        return value

    def value(self) -> Layout:
        start, value = self.at, Layout("inline", self.at)
        if self.skips("["):
            self._items(value)
        elif self.skips("{"):
            self.take(_SPACE)
            while not self.skips("}"):
                self.pair(value)
                self.take(_COMMA)
                self.take(_SPACE)
        else:
            self.take(_SCALAR)
        value.text = self.text[start : self.at]
        return value

    def _items(self, items: Layout) -> None:
        items.opening = self.take(_LINE_END)
        while True:
            above, indent = self.take(_LINES), self.take(_SPACE)
            if self.skips("]"):
                items.below = above + indent
                return
            item = items.parts[len(items.parts)] = self.value()
            before_comma = re.findall(r"#.*\n", self.take(_COMMA))
            item.above, item.indent = above + "".join(before_comma), indent
            item.beside = self.take(_LINE_END)

    def header(self, table: Layout) -> Layout:
        listed = self.skips("[")
        for key in self.keys():
            table = table.parts.get(len(table.parts) - 1, table)  # of a list, its last table
            table = table.parts.setdefault(key, Layout(place=self.at))
        if listed:
            table = table.parts.setdefault(len(table.parts), Layout(place=self.at))
        self.take(_SPACE)
        self.skips("]]" if listed else "]")
        table.form = "header"
        return table


def layout_of(text: str) -> Layout:
    """The root's `above` is the file's heading, and its `beside` the comments at the file's end."""
    reader, root = _Reader(text.removesuffix("\n") + "\n"), Layout("header")
    table, root.above, above = root, reader.take(_HEADING), reader.take(_LINES)
    if not text.strip():
        return root
    if not root.above and _TABLE_END.match(reader.text, reader.at):
        above = "\n" + above.lstrip("\n")  # for when another table comes to stand before it
    while reader.at < len(reader.text):
        indent = reader.take(_SPACE)
        if reader.skips("["):
            line = table = reader.header(root)
        else:
            line = reader.pair(table)
        line.above, line.indent, line.beside = above, indent, reader.take(_LINE_END)
        closing, above = reader.take(_CLOSING_COMMENT), reader.take(_LINES)
        if _TABLE_END.match(reader.text, reader.at):
            table.below = closing
        else:
            above = closing + above
    root.beside = above
    return root
