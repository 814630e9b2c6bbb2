"""Tables as TOML, in the layout and with the comments of the text that they came from."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from .editing import Data
from .lineage import followed, is_tables
from .toml_layout import Layout, layout_of

Keys = tuple[str, ...]


def to_text(data: Data, original: str = "", steps: Sequence[Data] = ()) -> str:
    """`data` as TOML, written into the `original` text.

    `steps` are the states between the two. With them, a table is recognised however
    much it has changed. Without them, it is recognised by its name or its values.
    """
    with suppress(ValueError):
        first, layout = tomllib.loads(original), layout_of(original)
        for old, new in pairwise((first, *steps, data)):
            layout = followed(layout, old, new)
        text = (layout.above + _section(data, layout, ()) + layout.beside).lstrip("\n")
        if _same(written := tomllib.loads(text), data) and _order(written) == _order(data):
            return text
    import tomlkit

    return tomlkit.dumps(data)  # if the layout cannot be kept, comments are lost, but never values


def _same(first: Any, second: Any) -> bool:
    """As `==`, but nan is nan, and true is not 1."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[k], second[k]) for k in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(_same, first, second))
    alike = first == second and isinstance(first, bool) == isinstance(second, bool)
    return bool(alike or repr(first) == repr(second))


def _order(data: Data) -> list[str]:
    """The order of heater types matters: a group without a type uses the first."""
    return list(data.get("heaters", ()))


def _scalar(value: object) -> str:
    import tomlkit

    return str(tomlkit.item(value).as_string())


def _dotted(keys: Keys) -> str:
    return ".".join(key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _scalar(key) for key in keys)


def _inline(value: Any, layout: Layout) -> str:
    if layout.text and _same(tomllib.loads(f"k={layout.text}")["k"], value):
        return layout.text
    if isinstance(value, dict):
        pairs = [
            f"{_dotted((key,))} = {_inline(value[key], layout.parts.get(key, Layout()))}"
            for key in value
        ]
        return f"{{ {', '.join(pairs)} }}" if pairs else "{}"
    if not isinstance(value, list | tuple):
        return _scalar(value)
    items = [(item, layout.parts.get(at, Layout())) for at, item in enumerate(value)]
    breaks = (layout.opening, layout.below.strip(), *(p.above + p.beside for _item, p in items))
    if not any(breaks):
        return f"[{', '.join(_inline(*item) for item in items)}]"
    indent = next((part.indent for part in layout.parts.values() if layout.opening), "    ")
    lines = [f"{p.above}{indent}{_inline(item, p)},{_line_end(p.beside)}" for item, p in items]
    return f"[{_line_end(layout.opening)}{''.join(lines)}{layout.below}]"


def _line_end(beside: str) -> str:
    return beside or "\n"


def _in_order(table: Data, layout: Layout, keys: Keys) -> list[tuple[str, Layout]]:
    """With the keys that were cleared. What is new comes last."""
    parts = [(key, layout.parts.get(key, Layout())) for key in table | layout.parts]
    return parts if keys == ("heaters",) else sorted(parts, key=lambda each: each[1].place)


def _has_header(value: object, layout: Layout, beside_pairs: bool = False) -> bool:
    is_nested = isinstance(value, dict) or is_tables(value)
    return is_nested and layout.form in ("header", "implied") and not beside_pairs


def _body(table: Data, layout: Layout, keys: Keys, prefix: Keys = ()) -> Iterator[tuple[bool, str]]:
    """Each line of the table and each table below it, and which of the two it is."""
    parts = _in_order(table, layout, keys)
    # Lines come before headers, so a heater type that is ahead of a line must be a line too.
    lines = [at for at, (_key, part) in enumerate(parts) if part.form in ("inline", "dotted")]
    last_line = max(lines, default=-1) if keys == ("heaters",) else -1
    for at, (key, part) in enumerate(parts):
        value, inner, name = table.get(key), (*keys, key), _dotted((*prefix, key))
        if _has_header(value, part, at < last_line):
            if isinstance(value, dict):
                yield True, _headed(value, part, inner, "[{}]")
            for index, item in enumerate(value if isinstance(value, list) else ()):
                yield True, _headed(item, part.parts.get(index, Layout()), inner, "[[{}]]")
        elif part.form == "dotted" and isinstance(value, dict) and value:
            yield from _body(value, part, inner, (*prefix, key))
        elif key in table:
            pair = f"{name}{part.equals}{_inline(value, part)}{_line_end(part.beside)}"
            yield False, part.above + part.indent + pair
        elif part.text and "#" in part.above + part.beside:
            # Its comment stays, and must not appear to refer to the next line.
            pair = f"{name}{part.equals}{part.text}".replace("\n", "\n# ")
            yield False, f"{part.above}{part.indent}# {pair}{part.beside}"


def _section(table: Data, layout: Layout, keys: Keys) -> str:
    body = list(_body(table, layout, keys))
    blocks = ["".join(text for is_table, text in body if not is_table) + layout.below]
    for block in (text for is_table, text in body if is_table):
        # Without a blank line, a comment that closes one table would seem to head the next.
        closed_by_comment = blocks[-1][:-1].rpartition("\n")[2].lstrip().startswith("#")
        needs_gap = closed_by_comment and block.partition("\n")[0].strip()
        blocks.append("\n" + block if needs_gap else block)
    return "".join(blocks)


def _headed(table: Data, layout: Layout, keys: Keys, brackets: str) -> str:
    section, above = _section(table, layout, keys), layout.above
    if layout.form != "header":
        headed = [_has_header(table[key], layout.parts.get(key, Layout())) for key in table]
        if brackets == "[{}]" and headed and all(headed):
            return section
        above = "\n"
    header = layout.indent + brackets.format(_dotted(keys)) + _line_end(layout.beside)
    return above + header + section
