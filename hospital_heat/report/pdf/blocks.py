"""The report's building blocks. Every text passed in is plain, and is escaped here."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, Table

from ...language import _
from ..colours import PRINT
from ..figures.sheet import Draw, drawn
from ..fonts import BOLD, REGULAR
from ..lettering.shaping import width_of
from ..lettering.users_text import printable, shortened
from .operators import embedded, paint_figure
from .paragraph import Paragraph
from .ruled_table import BOTTOM, MIDDLE, PADDING, TOP, Row, RuledTable, measured

Story = list[Flowable]
_TEXT, _MUTED = HexColor(PRINT.text), HexColor(PRINT.muted)
_MOST_IN_A_TITLE = 90
_NUMBER = re.compile(r"(<b>)?([-\d.,]{1,12})(?:</b>)?")
BARE = [
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    *((f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
]
"""The style of a `grid` with no padding."""


def register_fonts() -> None:
    """The one that reportlab itself asks for by name. The others are loaded when first used."""
    embedded(REGULAR)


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
    "cell-apart": _style(7.8, leftIndent=3),
    "number": _style(7.8, alignment=TA_RIGHT),
    "head": _style(7, BOLD, textColor=_MUTED),
    "head-apart": _style(7, BOLD, textColor=_MUTED, leftIndent=3),
    "head-number": _style(7, BOLD, textColor=_MUTED, alignment=TA_RIGHT),
}


@dataclass(frozen=True)
class Markup:
    """Text that is already safe to hand to a `Paragraph`."""

    xml: str


def safe(content: object) -> str:
    if isinstance(content, Markup):
        return content.xml
    return escape(printable(str(content)), quote=False).replace("\n", "<br/>")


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

    @property
    def anchor(self) -> str:
        return f"heading-{id(self)}"

    def first_part(self) -> Paragraph:
        return self

    def draw(self) -> None:
        self.page, self.y = self.canv.getPageNumber(), self.canv.absolutePosition(0, 0)[1]
        self.canv.bookmarkPage(self.anchor)
        self.canv.bookmarkPage(f"{self.anchor}-part")  # two bookmarks cannot share an anchor
        super().draw()


def heading(title: object, level: int = 1, room: float = 110, listed: bool = False) -> Story:
    """Level 0 is a chapter, and is `listed`. It moves on a page unless `room` points are left."""
    flowable = Heading(safe(title), STYLES["section" if level else "chapter"])
    flowable.title, flowable.level, flowable.listed = str(title), level, listed or not level
    return [CondPageBreak(room), flowable]


def subtitle(title: object, room: float = 70) -> Story:
    """Over a table, within a section."""
    return [CondPageBreak(room), text(bold(title), "small")]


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


def _is_long(words: str) -> bool:
    return len(words) > _MOST_IN_A_TITLE or words.count("\n") > 2


def _widened_for_numbers(
    widths: list[float], rows: Sequence[Sequence[object]], numeric: Iterable[int]
) -> list[float]:
    """A number broken over two lines reads as two, so its column takes from the widest."""
    for at in numeric:
        cells = (row[at] for row in rows if at < len(row))
        texts = {it.xml if isinstance(it, Markup) else str(it) for it in cells}
        numbers = filter(None, map(_NUMBER.fullmatch, texts))
        ems = max((width_of(it[2], BOLD if it[1] else REGULAR) for it in numbers), default=0.0)
        if ems and (lack := ems * STYLES["cell"].fontSize + 2 * PADDING + 0.01 - widths[at]) > 0:
            widths[widths.index(max(widths))] -= lack
            widths[at] += lack
    return widths


def table(
    head: Sequence[object] | None,
    rows: Iterable[Sequence[object]],
    shares: Sequence[float],
    width: float,
    numeric: Iterable[int] = (),
    total: bool = False,
    title: object = None,
    centred: bool = False,
) -> RuledTable:
    """`shares` divide the width. `numeric` columns are set right; a `total` row is ruled off.

    Where the table runs over a page, its head is repeated, under its `title` if it has one.
    """
    right, rows = set(numeric), list(rows)
    widths = _widened_for_numbers([width * share / sum(shares) for share in shares], rows, right)

    def row(contents: Sequence[object], styles: tuple[str, str], sink: float) -> Row:
        def style(at: int) -> str:
            return styles[1] if at in right else styles[0] + "-apart" * (at - 1 in right)

        cells = [
            it if isinstance(it, Flowable) else None if it == "" else text(it, style(at))
            for at, it in enumerate(contents)
        ]
        return measured([*cells, *[None] * (len(widths) - len(cells))], widths, sink)

    def continued() -> Flowable:
        name = shortened(title, _MOST_IN_A_TITLE)
        return text(_("{title}, continued").format(title=name), "section")

    # A head is repeated on every page, so names in it must leave room for rows.
    head = [
        it if isinstance(it, Markup) or not _is_long(str(it)) else shortened(it, _MOST_IN_A_TITLE)
        for it in head or ()
    ]
    heads = [row(head, ("head", "head-number"), BOTTOM)] if head else []
    body = [row(contents, ("cell", "number"), MIDDLE if centred else TOP) for contents in rows]
    return RuledTable(heads, body, widths, total, None if title is None else continued)


def in_columns(rows: Sequence[Sequence[object]], columns: int) -> list[list[object]]:
    """Short rows set side by side, to be read down each column, with an empty cell between."""
    depth, size = -(-len(rows) // columns), len(rows[0])
    padded = [*rows, *[[""] * size] * (depth * columns - len(rows))]
    return [
        [c for column in range(columns) for c in (*padded[column * depth + at], "")][:-1]
        for at in range(depth)
    ]


def pairs(rows: Sequence[tuple[object, object]], width: float) -> RuledTable:
    """Labels and values, in two columns."""
    return table(None, in_columns(rows, 2), (27, 21, 4, 27, 21), width)


class FigureFlowable(Flowable):
    """A figure. It is drawn only when its page is, so a long report holds one at a time."""

    def __init__(self, draw: Draw, width: float, height: float) -> None:
        super().__init__()
        self.drawing, self.width, self.height = draw, width, height

    def draw(self) -> None:
        paint_figure(self.canv, drawn(self.drawing, self.width, self.height).marks)


def figure(draw: Draw, caption: object, width: float, height: float) -> Flowable:
    cell = [FigureFlowable(draw, width, height), text(str(caption).replace("\n", " "), "small")]
    return grid([[cell]], [width], style=BARE, spaceAfter=5)


def side_by_side(
    left: tuple[Draw, object], right: tuple[Draw, object], width: float, height: float
) -> Table:
    half = width / 2
    cells = [
        [FigureFlowable(draw, half - 6, height), text(caption, "small")]
        for draw, caption in (left, right)
    ]
    style = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    return grid([cells], [half, half], style=style)
