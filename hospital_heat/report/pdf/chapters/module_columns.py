"""Modules side by side, a column for each, so that a label is printed once for several."""

from collections.abc import Iterable, Mapping, Sequence

from ....sizing.results import ModuleDesign
from ..blocks import Story, bold, table
from ..context import title_of

Column = Mapping[tuple[str, str], object]
"""Cells by their section, which may be empty, and their label."""
_MOST_COLUMNS = 5
_LABEL_SHARE = 0.24


def _merged(orders: Iterable[Iterable[tuple[str, str]]]) -> dict[str, list[str]]:
    """Each section's labels. One that only some modules have follows its own predecessor."""
    sections: dict[str, list[str]] = {}
    for order in orders:
        before = ""
        for section, label in order:
            labels = sections.setdefault(section, [])
            if label not in labels:
                labels.insert(labels.index(before) + 1 if before in labels else 0, label)
            before = label
    return sections


def module_columns(
    sets: Sequence[Sequence[ModuleDesign]], columns: Sequence[Column], width: float
) -> Story:
    """As few tables as will hold them, about equally wide."""
    tables = -(-len(sets) // _MOST_COLUMNS)
    story: Story = []
    for number in range(tables):
        part = slice(number * len(sets) // tables, (number + 1) * len(sets) // tables)
        shown, rows = columns[part], list[list[object]]()
        for section, labels in _merged(shown).items():
            rows += [[bold(section), *[""] * len(shown)]] if section else []
            rows += ([it, *(column.get((section, it), "—") for column in shown)] for it in labels)
        if not rows:
            continue
        head = ["", *(title_of(alike, 3) for alike in sets[part])]
        shares = (_LABEL_SHARE, *[(1 - _LABEL_SHARE) / len(shown)] * len(shown))
        made = table(head, rows, shares, width)
        titles = [at for at, row in enumerate(rows, 1) if not isinstance(row[0], str)]
        made.setStyle([("SPAN", (0, at), (-1, at)) for at in titles])
        made.setStyle([("NOSPLIT", (0, at), (-1, at + 1)) for at in titles])
        story.append(made)
    return story
