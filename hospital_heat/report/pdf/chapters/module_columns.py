"""Modules side by side, a column for each, so that a label is printed once for several."""

from collections.abc import Iterable, Mapping, Sequence

from ....sizing.results import ModuleDesign
from ..blocks import Story, table
from ..context import title_of

Column = Mapping[tuple[str, str], object]
"""Cells by their section, which may be empty, and their label."""
_MOST_COLUMNS = 5


def _merged(orders: Iterable[Iterable[tuple[str, str]]]) -> dict[str, list[str]]:
    """Each section's labels. One that only some modules have follows its own predecessor."""
    sections: dict[str, list[str]] = {}
    for order in orders:
        follows: dict[str, int] = {}
        for section, label in order:
            labels = sections.setdefault(section, [])
            if label not in labels:
                labels.insert(follows.get(section, 0), label)
            follows[section] = labels.index(label) + 1
    return sections


def module_columns(
    sets: Sequence[Sequence[ModuleDesign]],
    columns: Sequence[Column],
    width: float,
    for_labels: float,
) -> Story:
    """In as few blocks as will hold them. Each section's head names it and its modules."""
    blocks = -(-len(sets) // _MOST_COLUMNS)
    story: Story = []
    for number in range(blocks):
        part = slice(number * len(sets) // blocks, (number + 1) * len(sets) // blocks)
        shown, names = columns[part], [title_of(alike, 3) for alike in sets[part]]
        shares = (for_labels, *[(1 - for_labels) / len(shown)] * len(shown))
        for section, labels in _merged(shown).items():
            rows = ([it, *(column.get((section, it), "—") for column in shown)] for it in labels)
            story.append(table([section, *names], rows, shares, width))
    return story
