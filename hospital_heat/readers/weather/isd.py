"""NOAA's Integrated Surface Database as CSV, whose cells hold tenths and a quality code."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..tables.rows import Row
from ..tables.table import Table

_FIELDS = {
    "TMP": (re.compile(r"([+-]?\d{1,4}),(\w)"), "°C"),
    "WND": (re.compile(r"\d{3},\w,\w,(\d{4}),(\w)"), "m/s"),
}
_MISSING = 9999
_ERRONEOUS = "37"
_SIGNATURE = re.compile(r"[+-]\d{4},\w")


def _decoded(cell: str, pattern: re.Pattern[str]) -> str:
    found = pattern.fullmatch(cell.strip())
    if not found:
        return cell
    return "" if int(found[1]) == _MISSING or found[2] in _ERRONEOUS else str(int(found[1]) / 10)


def decoded(table: Table) -> Table:
    """With plain numbers for the air and the wind. Any other table is returned as it is."""
    coded = {
        c.place: _FIELDS[name] for c in table.columns if (name := c.heading.upper()) in _FIELDS
    }
    if not any(_SIGNATURE.fullmatch(cell) for at in coded for cell in table.columns[at].sample):
        return table

    def rows() -> Iterator[Row]:
        for line, cells in table.rows():
            yield line, [_decoded(c, coded[i][0]) if i in coded else c for i, c in enumerate(cells)]

    columns = list(table.columns)
    for place, (pattern, unit) in coded.items():
        sample = tuple(_decoded(cell, pattern) for cell in columns[place].sample)
        columns[place] = replace(columns[place], kind="number", sample=sample, unit=unit)
    return replace(table, columns=tuple(columns), rows=rows, thousands="")
