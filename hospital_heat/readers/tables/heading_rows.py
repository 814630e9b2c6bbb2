"""The rows above a table's values that name its columns and give their units."""

import re
from collections.abc import Sequence

from .cells import kind_of
from .headings import words
from .quantities import is_unit, temperature_unit
from .rows import cell_at

_MOST_ROWS = 8
_UNIT_CELL = re.compile(
    r"[(\[].*[)\]]|[°º].{0,2}|[s%с-]|ts|rn|ms|sec|min|h|mm|cm|in|мин|хв|мм|[ydhms:/. -]{4,}"
    r"|k?w|к?вт",
    re.IGNORECASE,
)
_STATISTIC = re.compile(r"avg|smp|min|max|tot|std|wvc|mean|average", re.IGNORECASE)
_PROPERTY = words(
    r"^(?:units?|name|label|description|type|property|location|s/n|serial|unité|einheit|ед|од)"
)
_FILE_MARKS = ("TOA5", "TOACI1")  # a Campbell logger's first line may be as wide as its table


def _is_units(cells: Sequence[str], places: Sequence[int]) -> bool:
    own = [cell for place in places if (cell := cell_at(cells, place))]
    units = sum(bool(_UNIT_CELL.fullmatch(cell)) or is_unit(cell) for cell in own)
    degrees = any(len(cell) > 1 and is_unit(cell) and temperature_unit(cell) for cell in own)
    return not all(map(_STATISTIC.fullmatch, own)) and (degrees or 2 * units > len(own))


def heading_rows(above: list[list[str]], places: Sequence[int], key: int) -> list[list[str]]:
    """The row of names, with any rows of units or properties under it and of groups over it."""
    rows: list[list[str]] = []
    candidates = [cells for cells in above[-_MOST_ROWS:] if cells[0] not in _FILE_MARKS]
    while candidates:
        cells = candidates.pop()
        own = [cell_at(cells, place) for place in places]
        if not any(own[1:]) or all(set(cell) <= set("-=_") for cell in own):
            continue
        units, label = _is_units(cells, places), cell_at(cells, key)
        if not rows or units or label or not cells[0]:
            rows.insert(0, cells)
        if label and not (units or _PROPERTY.search(label) or _STATISTIC.fullmatch(own[-1])):
            if candidates and _is_groups(candidates[-1], cells, places, key):
                # A merged cell is saved as its text, then empty cells.
                groups = [cell_at(candidates[-1], place) for place in range(len(cells))]
                groups[key] = ""
                for place in range(1, len(groups)):
                    groups[place] = groups[place] or groups[place - 1]
                rows.insert(0, groups)
            break
    return rows


def _is_groups(cells: list[str], names: list[str], places: Sequence[int], key: int) -> bool:
    others = [place for place in places if place != key]
    groups = [cell for place in others if kind_of(cell := cell_at(cells, place)) == "text"]
    repeated = len({cell_at(names, place) for place in others}) < len(others)
    return len(groups) > 1 and (repeated or not cell_at(cells, key))


def heading_of(rows: list[list[str]], place: int) -> str:
    parts = [cell_at(cells, place) for cells in rows]
    texts = [part for part in parts if kind_of(part) == "text"] or parts
    return " ".join(" ".join(dict.fromkeys(texts)).split())[:200]


def units_row(rows: list[list[str]], places: Sequence[int]) -> dict[int, str]:
    """The units that stand in a row of their own, by place."""
    cells = next((cells for cells in rows[:0:-1] if _is_units(cells, places)), [])
    return {place: cell.strip("()[]- ")[:40] for place, cell in enumerate(cells)}
