"""The contents list. It keeps its room on the page, and is drawn once the pages are known."""

from collections.abc import Sequence
from typing import NamedTuple

from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from ..colours import PRINT
from ..fonts import BOLD, REGULAR, printable
from .blocks import Heading

_SIZE, _LINE, _GAP = 8.4, 13.0, 28.0
_MOST_CHAPTERS = 14
"""Of one part. The bookmarks have them all."""


class Part(NamedTuple):
    title: str
    headings: Sequence[Heading]

    @property
    def page(self) -> int:
        return self.headings[0].page


def anchor(page: int) -> str:
    return f"page-{page}"


class Contents(Flowable):
    """In two columns, with no part divided between them."""

    def __init__(self, width: float) -> None:
        super().__init__()
        self.width, self.page, self.corner = width, 0, (0.0, 0.0)
        self.columns: list[list[Part | Heading]] = []

    def list_parts(self, parts: Sequence[Part]) -> None:
        blocks: list[list[Part | Heading]] = [[part, *_listed(part)] for part in parts]
        lines = [line for block in blocks for line in block]
        ends = [sum(map(len, blocks[:count])) for count in range(1, len(blocks))]
        cut = min(ends or [-(-len(lines) // 2)], key=lambda end: abs(2 * end - len(lines)))
        self.columns = [lines[:cut], lines[cut:]]
        self.height = max(sum(map(_depth, column)) for column in self.columns) + 4

    def draw(self) -> None:
        self.page, self.corner = self.canv.getPageNumber(), self.canv.absolutePosition(0, 0)

    def fill_in(self, page: Canvas) -> None:
        width = (self.width - _GAP) / 2
        for number, column in enumerate(self.columns):
            left, y = self.corner[0] + number * (width + _GAP), self.corner[1] + self.height + 4
            for entry in column:
                y -= _depth(entry)
                _draw_line(page, entry, left, left + width, y)


def _depth(entry: Part | Heading) -> float:
    return 1.35 * _LINE if isinstance(entry, Part) else _LINE


def _listed(part: Part) -> list[Heading]:
    chapters = [
        heading for heading in part.headings if heading.listed and heading.title != part.title
    ]
    if len(chapters) > _MOST_CHAPTERS:
        chapters = [heading for heading in chapters if not heading.level]
    return chapters[:_MOST_CHAPTERS]


def _draw_line(page: Canvas, entry: Part | Heading, left: float, right: float, y: float) -> None:
    font, indent = (BOLD, 0) if isinstance(entry, Part) else (REGULAR, 10 + 10 * entry.level)
    title, number = " ".join(printable(entry.title).split()), str(entry.page)
    while (end := left + indent + stringWidth(title, font, _SIZE)) > right - 30:
        title = title[:-2] + "…"
    page.setFont(font, _SIZE)
    page.setFillColor(HexColor(PRINT.text))
    page.drawString(left + indent, y, title)
    page.drawRightString(right, y, number)
    page.setStrokeColor(HexColor(PRINT.faint))
    page.setLineWidth(0.5)
    page.line(end + 4, y, right - stringWidth(number, font, _SIZE) - 4, y)
    page.linkRect("", anchor(entry.page), (left, y - 3, right, y + _SIZE), thickness=0)
