"""Write docs/file-reference.md from the field declarations: python scripts/file_reference.py"""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from hospital_heat.physics.materials import material
from hospital_heat.project.catalogue import ENVELOPES, FLOORS, ROOM_USES
from hospital_heat.project.fields import REQUIRED, ByChoice, Spec, Table, nested, specs
from hospital_heat.project.kinds import Choice, Kind, Number, Series, Share, ShareOrFilm, Text
from hospital_heat.project.layers import MATERIALS
from hospital_heat.project.migrations import FORMAT
from hospital_heat.project.model import MOST_MODULES, Project
from hospital_heat.project.storage import LIMIT_MB
from hospital_heat.units import NO_BREAK_SPACE

PAGE = Path(__file__).parents[1] / "docs" / "file-reference.md"
OWN_TABLE_FROM = 4
"""So many keys under one condition get a table of their own, which states it once."""
INTRODUCTION = f"""\
# Project file

A project is one [TOML](https://toml.io) file, which holds all that the design uses.
`hospital-heat example ward` prints one to start from. The smallest useful file is:

```toml
format = {FORMAT}

[climate]
outdoor_c = -24

[[modules]]
length_m = 7
width_m = 5
eave_m = 1.9
ridge_m = 2.9
envelope = "thick-liner"
```

- Values are in SI units whatever the window shows, and a key's name ends in its unit. A share
  is a fraction: 0.5 is 50 %.
- A meaning starts with the field's label in the window. A range includes both its ends.
- A key that is left out takes its default, which the report lists. *Assumed* marks a default that
  has no source: check it.
- Keys are in lower case. An unknown key is an error that suggests the nearest known one. The letter
  case of a choice, such as `"Gable"`, does not matter.
- A key that does not apply, such as `eave_m` of an arch, gets the finding `unused-input`.
- The file is UTF-8, UTF-16 or UTF-32, of at most {LIMIT_MB} MB and {MOST_MODULES} modules.
- Outside strings and comments, a no-break space reads as a space, and − as a minus sign.
- Saving from the window keeps your comments, unless the file's layout is too unusual to edit. One
  belongs to the line that it ends, or else to the line below, and follows its table.
- A file with no `format` is of format 1, and is [migrated](scripting.md#older-files). One
  with a higher `format` than the program knows is refused.
- The `built` tables and `by_lock` are written by the [lock](guide.md#lock-as-built).

This page is written by `python scripts/file_reference.py` from the declarations in
`hospital_heat/project/`.
"""


def _literal(value: object) -> str:
    return f"`{value:g}`" if isinstance(value, float) else f"`{json.dumps(value)}`"


def _with_origin(value: object, origin: str) -> str:
    return f"{_literal(value)} (*{origin}*)" if origin else _literal(value)


def _listed(words: Sequence[str], last: str) -> str:
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if words[1:] else words[0]


def _default_by_choice(spec: Spec, by: ByChoice) -> str:
    """Choices that share a default are named together, and those that have none are left out."""
    choices: dict[str, list[str]] = {}
    for choice, (value, origin) in by.cases.items():
        if value is not None and (spec.only[:1] != (by.key,) or choice in spec.only[1:]):
            word = choice.lower() if choice in ("True", "False") else choice
            choices.setdefault(_with_origin(value, origin), []).append(word)
    if len(choices) == 1 and spec.only[:1] == (by.key,):
        return next(iter(choices))
    if len(choices) == 1:
        ((default, words),) = choices.items()
        return f"{default} where `{by.key}` is {_listed(words, 'or')}; otherwise none"
    cases = (f"{default} for {_listed(words, 'or')}" for default, words in choices.items())
    return f"by `{by.key}`: {'; '.join(cases)}"


def _default(spec: Spec) -> str:
    if spec.default is REQUIRED:
        return "required"
    if isinstance(spec.default, ByChoice):
        return _default_by_choice(spec, spec.default)
    if spec.default in (None, "", ()):
        return spec.empty or "none"
    return _with_origin(spec.default, spec.origin)


def _condition(only: tuple[object, ...]) -> str:
    values = ["true" if value is True else str(value) for value in only[1:]]
    return f"Only where `{only[0]}` is {_listed(values, 'or')}"


def _meaning(spec: Spec, with_condition: bool = True) -> str:
    only = f"{_condition(spec.only)}." if spec.only and with_condition else ""
    return " ".join(filter(None, (f"{spec.label}.", spec.help, only)))


def _allowed(kind: Kind) -> str:
    """Shorter than the sentence of an error message, since it stands under a column's heading."""
    if isinstance(kind, Share):
        word = f', or `"{kind.word}"`' if isinstance(kind, ShareOrFilm) else ""
        return f"share of {kind.low:g} to {kind.high:g}{word}"
    if isinstance(kind, Number):
        span = f"{kind.unit.bare(kind.low, 6)} to {kind.unit(kind.high, 6)}"
        return f"{span}, whole" if kind.whole else span
    if isinstance(kind, Choice):
        return ", ".join(kind.labels)
    if isinstance(kind, Text):
        return f"{kind.shortest} to {kind.longest} characters"
    if isinstance(kind, Series):
        return f"up to {kind.longest} values of {_allowed(kind.each)}"
    return str(kind.allowed())


def _row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def _keys(table: type[Table]) -> Iterator[str]:
    keys = [(key, spec, spec.kind) for key, spec in specs(table).items() if spec.kind is not None]
    sharing = Counter(spec.only for _, spec, _ in keys)
    groups: dict[tuple[object, ...], list[str]] = {(): []}
    for key, spec, kind in keys:
        only = spec.only if sharing[spec.only] >= OWN_TABLE_FROM else ()
        row = _row(f"`{key}`", _meaning(spec, not only), _allowed(kind), _default(spec))
        groups.setdefault(only, []).append(row)
    for only, rows in groups.items():
        if only:
            yield from (f"{_condition(only)}:", "")
        yield from (_row("Key", "Meaning", "Allowed", "Default"), "|---|---|---|---|", *rows, "")
    if table.ALTERNATIVES:
        sets = (", ".join(f"`{key}`" for key in keys) for keys in table.ALTERNATIVES)
        yield from (f"Give at most one of each: {'; '.join(sets)}.", "")


def _section(
    table: type[Table], heading: str, about: str, prefix: str, listed: dict[type[Table], str]
) -> Iterator[str]:
    """`listed` has the heading under which each kind of table was first given."""
    yield from (f"## {heading}", "")
    if table in listed:
        yield from (f"{about} The keys are those of {listed[table]}.", "")
        return
    listed[table] = heading
    yield from (about, "", *_keys(table))
    for key, spec in specs(table).items():
        if spec.kind is None:
            inner, container = nested(table, key)
            name = prefix + key + (".NAME" if container is dict else "")
            brackets = f"`[[{name}]]`" if container is tuple else f"`[{name}]`"
            yield from _section(inner, brackets, _meaning(spec), f"{name}.", listed)


def _fabrics() -> Iterator[str]:
    yield from ("## Built-in fabrics", "", "All are generic, and their figures assumed.", "")
    yield _row("Key", "Value", "Resistance, m²·K/W", "Heat capacity, kJ/(m²·K)")
    yield "|---|---|---|---|"
    for key, fabrics in (("envelope", ENVELOPES), ("floor", FLOORS)):
        for name, fabric in fabrics.items():
            yield _row(f"`{key}`", name, fabric.resistance_m2k_w, fabric.capacity_kj_m2k)


def _materials() -> Iterator[str]:
    about = "The figures are those of the library [ht](https://pypi.org/project/ht/)."
    yield from ("## Materials", "", about, "")
    yield _row("`material`", "Name in ht", "W/(m·K)", "kg/m³", "J/(kg·K)")
    yield "|---|---|---|---|---|"
    for key, listed in MATERIALS.items():
        yield _row(key, listed.name_in_ht, *(f"{each:g}" for each in material(listed.name_in_ht)))


def _uses() -> Iterator[str]:
    yield from ("## Required air by use", "", _row("`use`", "Outdoor air changes an hour"))
    yield "|---|---|"
    for name, use in ROOM_USES.items():
        yield _row(name, _with_origin(use.air_changes_per_h, use.air_origin))
    yield ""


def page() -> str:
    tables = _section(Project, "Top level", "These keys stand before the first table.", "", {})
    lines = (INTRODUCTION, *tables, *_uses(), *_fabrics(), "", *_materials(), "")
    return "\n".join(lines).replace(NO_BREAK_SPACE, " ")


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
