"""The contents list. Its text is a PDF form, which is filled in once the pages are known."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from ...language import Message
from ..colours import PRINT
from ..fonts import BOLD, REGULAR
from ..lettering.fitting import elided
from ..lettering.shaping import width_of
from ..lettering.users_text import shortened
from .blocks import Heading
from .operators import rule, text_writer, write

_SIZE, _LINE, _GAP = 8.4, 13.0, 28.0
_MOST_IN_A_LINE = 120
_MOST_CHAPTERS = 14
"""Of one part. The bookmarks have them all."""


class Part(NamedTuple):
    title: str
    headings: Sequence[Heading]

    @property
    def page(self) -> int:
        return self.headings[0].page

    @property
    def anchor(self) -> str:
        return f"{self.headings[0].anchor}-part"


class _Others(NamedTuple):
    """The last line of a list that is cut short."""

    first: Heading
    more: int
    level: int = 0

    @property
    def page(self) -> int:
        return self.first.page

    @property
    def anchor(self) -> str:
        return self.first.anchor

    @property
    def title(self) -> str:
        first = shortened(self.first.title, 20)
        return str(Message("{names} and {count} more", names=first, count=self.more))


_Entry = Part | Heading | _Others


class Contents(Flowable):
    """In two columns, with no part divided between them."""

    def __init__(self, width: float) -> None:
        super().__init__()
        self.width = width
        self.columns: list[list[_Entry]] = []

    def list_parts(self, parts: Sequence[Part]) -> None:
        blocks: list[list[_Entry]] = [[part, *_listed(part)] for part in parts]
        lines = [line for block in blocks for line in block]
        ends = [sum(map(len, blocks[:count])) for count in range(1, len(blocks))]
        cut = min(ends or [-(-len(lines) // 2)], key=lambda end: abs(2 * end - len(lines)))
        self.columns = [lines[:cut], lines[cut:]]
        self.height = max(sum(map(_depth, column)) for column in self.columns) + 4

    def _lines(self) -> Iterator[tuple[_Entry, float, float, float]]:
        """Each with its left and right ends, and its baseline."""
        width = (self.width - _GAP) / 2
        for number, column in enumerate(self.columns):
            left, y = number * (width + _GAP), self.height + 4
            for entry in column:
                y -= _depth(entry)
                yield entry, left, left + width, y

    def draw(self) -> None:
        self.canv.doForm("contents")
        for entry, left, right, y in self._lines():
            self.canv.linkRect("", entry.anchor, (left, y - 3, right, y + _SIZE), thickness=0)

    def fill_in(self, page: Canvas) -> None:
        page.beginForm("contents")
        for line in self._lines():
            _draw_line(page, *line)
        page.endForm()


def _depth(entry: _Entry) -> float:
    return 1.35 * _LINE if isinstance(entry, Part) else _LINE


def _listed(part: Part) -> list[_Entry]:
    chapters = [
        heading for heading in part.headings if heading.listed and heading.title != part.title
    ]
    if len(chapters) > _MOST_CHAPTERS:
        chapters = [heading for heading in chapters if not heading.level]
    if len(chapters) <= _MOST_CHAPTERS:
        return [*chapters]
    last, *others = chapters[_MOST_CHAPTERS - 1 :]
    return [*chapters[: _MOST_CHAPTERS - 1], _Others(last, len(others))]


def _draw_line(page: Canvas, entry: _Entry, left: float, right: float, y: float) -> None:
    font, indent = (BOLD, 0) if isinstance(entry, Part) else (REGULAR, 10 + 10 * entry.level)
    number, start = str(entry.page), left + indent
    title = elided(shortened(entry.title, _MOST_IN_A_LINE), font, (right - 30 - start) / _SIZE)
    end, number_x = start + _SIZE * width_of(title, font), right - _SIZE * width_of(number, font)
    typed = (
        text_writer(page).at(x, y, words, font, _SIZE, PRINT.text)
        for x, words in ((start, title), (number_x, number))
    )
    write(page, [*typed, rule(end + 4, number_x - 4, y, 0.5, PRINT.faint)])
