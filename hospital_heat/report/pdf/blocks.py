"""The report's building blocks. Every text passed in is plain, and is escaped here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak, Paragraph, Table

from ...language import _
from ..colours import PRINT
from ..figures.sheet import Draw, drawn
from ..fonts import BOLD, MATH, MATH_ITALIC, REGULAR, font_file, printable
from .vector import POINTS_PER_INCH, draw_on

Story = list[Flowable]
_TEXT, _MUTED = HexColor(PRINT.text), HexColor(PRINT.muted)
PADDING = 3
_FULL_PAGE_PT = 500


@cache
def register_fonts() -> None:
    for name in (REGULAR, BOLD, MATH, MATH_ITALIC):
        pdfmetrics.registerFont(TTFont(name, str(font_file(name))))
    pdfmetrics.registerFontFamily(REGULAR, REGULAR, BOLD, REGULAR, BOLD)


def _style(size: float, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    more = {"textColor": _TEXT, "leading": 1.32 * size, "bulletFontName": REGULAR, **more}
    return ParagraphStyle("", fontName=font, fontSize=size, **more)


STYLES = {
    "title": _style(19, BOLD, spaceAfter=2),
    "chapter": _style(14, BOLD, spaceBefore=14, spaceAfter=6),
    "section": _style(10.5, BOLD, spaceBefore=10, spaceAfter=4),
    "figure": _style(15, BOLD),
    "body": _style(8.8, spaceAfter=5),
    "small": _style(7.2, textColor=_MUTED, spaceAfter=5),
    "source": _style(6.5, textColor=_MUTED),
    "cell": _style(7.8),
    "number": _style(7.8, alignment=TA_RIGHT),
    "head": _style(7, BOLD, textColor=_MUTED),
    "head-number": _style(7, BOLD, textColor=_MUTED, alignment=TA_RIGHT),
}


@dataclass(frozen=True)
class Markup:
    """Text that is already safe to hand to reportlab."""

    xml: str


def safe(content: object) -> str:
    if isinstance(content, Markup):
        return content.xml
    return escape(printable(str(content))).replace("\n", "<br/>")


def bold(content: object) -> Markup:
    return Markup(f"<b>{safe(content)}</b>")


def tinted(content: object, color: str) -> Markup:
    return Markup(f'<font color="{color}">{safe(content)}</font>')


def quiet(content: object) -> Markup:
    return Markup(f'<font size="6.8">{safe(tinted(content, PRINT.muted))}</font>')


def joined(*parts: object, between: str = " ") -> Markup:
    return Markup(safe(between).join(safe(part) for part in parts))


def text(content: object, style: str = "body") -> Paragraph:
    return Paragraph(safe(content), STYLES[style])


class Heading(Paragraph):
    """A heading that becomes a bookmark, and knows its place once it is drawn."""

    title = ""
    level = 0
    listed = True
    """In the contents."""
    page = 1
    y = 0.0

    def draw(self) -> None:
        self.page, self.y = self.canv.getPageNumber(), self.canv.absolutePosition(0, 0)[1]
        super().draw()


class _Room(CondPageBreak):
    """Never leaves a page blank."""

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        return (0, 0) if self._frame._atTop else super().wrap(width, height)  # type: ignore[attr-defined]


def heading(title: object, level: int = 1, room: float = 110, listed: bool = False) -> Story:
    """Level 0 is a chapter, and is `listed`. It moves on a page unless `room` points are left."""
    flowable = Heading(safe(title), STYLES["section" if level else "chapter"])
    flowable.title, flowable.level, flowable.listed = str(title), level, listed or not level
    return [_Room(room), flowable]


def subtitle(title: object, room: float = 70) -> Story:
    """Over a table, within a section."""
    return [_Room(room), text(bold(title), "small")]


def unprinted_heading(title: str) -> Heading:
    """For the contents and the bookmarks alone."""
    flowable = Heading("", STYLES["cell"])
    flowable.title = title
    return flowable


def grid(
    cells: Sequence[Any],
    widths: Sequence[float],
    heights: Sequence[float] | None = None,
    *,
    style: Sequence[Any],
    **more: Any,
) -> Table:
    """A bare table for layout. reportlab's own default font would not be embedded."""
    return Table(
        cells, widths, heights, style=[("FONTNAME", (0, 0), (-1, -1), REGULAR), *style], **more
    )


def _rows(piece: Any) -> int:
    return int(piece._nrows - piece.repeatRows)


class _RunningTable(Table):
    """A table that says what it belongs to on every page that it runs on to."""

    title: object = None

    def split(self, width: float, height: float) -> Story:
        has_a_page = height > _FULL_PAGE_PT
        self.splitInRow = int(has_a_page)  # for a row that no page holds
        pieces: list[Any] = super().split(width, height)
        # No single row is carried over to the next page, or left at the foot of this one.
        if len(pieces) == 2 and _rows(pieces[1]) < 2 < _rows(pieces[0]):
            pieces = super().split(width, sum(pieces[0]._rowHeights) - 1)
        if len(pieces) == 2 and min(map(_rows, pieces)) < 2 and not has_a_page:
            return []
        if self.title is None or len(pieces) != 2:
            return pieces
        first, rest = pieces
        rest.title = self.title
        words = _("{title}, continued").format(title=self.title)
        return [first, PageBreak(), text(words, "section"), rest]


def table(
    head: Sequence[object] | None,
    rows: Iterable[Sequence[object]],
    shares: Sequence[float],
    width: float,
    numeric: Iterable[int] = (),
    total: bool = False,
    title: object = None,
) -> Table:
    """`shares` divide the width. `numeric` columns are set right; a `total` row is ruled off.

    Where the table runs over a page, its head is repeated, under its `title` if it has one.
    """
    right, widths = set(numeric), [width * share / sum(shares) for share in shares]

    def cell(content: object, column: int, style: str) -> object:
        if isinstance(content, Flowable | list):
            return content
        if style == "cell" and not isinstance(content, Markup):
            # Plain strings cost a tenth of paragraphs, where they need no wrapping.
            plain = printable(str(content))
            fits = (
                pdfmetrics.stringWidth(plain, REGULAR, STYLES["cell"].fontSize)
                < widths[column] - 2 * PADDING
            )
            if fits and "\n" not in plain:
                return plain
        if column in right:
            style = "number" if style == "cell" else "head-number"
        return text(content, style)

    cells = [[cell(content, at, "cell") for at, content in enumerate(row)] for row in rows]
    rules: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, STYLES["cell"].fontSize, STYLES["cell"].leading),
        ("TEXTCOLOR", (0, 0), (-1, -1), _TEXT),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.3, HexColor(PRINT.faint)),
        *((side, (0, 0), (-1, -1), PADDING) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *((side, (0, 0), (-1, -1), 1.9) for side in ("TOPPADDING", "BOTTOMPADDING")),
        *(("ALIGN", (column, 0), (column, -1), "RIGHT") for column in right),
    ]
    if head:
        cells.insert(0, [cell(content, at, "head") for at, content in enumerate(head)])
        rules += [("LINEBELOW", (0, 0), (-1, 0), 0.7, _TEXT), ("VALIGN", (0, 0), (-1, 0), "BOTTOM")]
    if total:
        rules.append(("LINEABOVE", (0, -1), (-1, -1), 0.7, _TEXT))
    made = _RunningTable(cells, widths, style=rules, repeatRows=int(bool(head)), spaceAfter=7)
    made.title = title
    return made


def in_columns(rows: Sequence[Sequence[object]], columns: int) -> list[list[object]]:
    """Short rows set side by side, to be read down each column, with an empty cell between."""
    depth, size = -(-len(rows) // columns), len(rows[0])
    padded = [*rows, *[[""] * size] * (depth * columns - len(rows))]
    return [
        [c for column in range(columns) for c in (*padded[column * depth + at], "")][:-1]
        for at in range(depth)
    ]


def pairs(rows: Sequence[tuple[object, object]], width: float) -> Table:
    """Labels and values, in two columns."""
    return table(None, in_columns(rows, 2), (27, 21, 4, 27, 21), width)


class Picture(Flowable):
    """A figure. It is drawn only when its page is, so a long report holds one at a time."""

    def __init__(self, draw: Draw, width: float, height: float) -> None:
        super().__init__()
        self.drawing, self.width, self.height = draw, width, height

    def draw(self) -> None:
        inches = (self.width / POINTS_PER_INCH, self.height / POINTS_PER_INCH)
        with drawn(self.drawing, inches, POINTS_PER_INCH) as figure:
            draw_on(self.canv, figure)


def figure(draw: Draw, caption: object, width: float, height: float) -> Flowable:
    return KeepTogether([Picture(draw, width, height), text(caption, "small")])


def side_by_side(
    left: tuple[Draw, object], right: tuple[Draw, object], width: float, height: float
) -> Table:
    half = width / 2
    cells = [
        [Picture(draw, half - 6, height), text(caption, "small")] for draw, caption in (left, right)
    ]
    style = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    return grid([cells], [half, half], style=style)
