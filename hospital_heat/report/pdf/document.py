"""The PDF: chapters in order, page furniture, bookmarks and the attached project."""

import io
import threading
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from pypdf import PdfWriter
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from ...language import LANGUAGES, UNIT_SYSTEMS, Locale, _, speaking
from ...problems import InputError, Problem
from ...project.editing import data_of
from ...project.fields import not_allowed, quoted
from ...project.kinds import Choice, NotAllowed
from ...project.storage import ATTACHMENT, to_text
from ...sizing.design import Design
from ...studies.cache import Studies
from ...version import VERSION
from ..colours import PRINT
from ..figures.sheet import shortened
from ..fonts import REGULAR
from .blocks import Heading, Story, register_fonts
from .chapters import (
    calculation,
    field_tests,
    findings,
    front,
    inputs,
    installing,
    loop,
    over_time,
    packing,
    remedies,
    sources,
    workshop,
)
from .context import Report

PAPERS = {"a4": A4, "letter": LETTER}
CHAPTERS: tuple[Callable[[Report], Story], ...] = (
    front.chapter,
    findings.chapter,
    packing.chapter,
    installing.chapter,
    loop.chapter,
    workshop.chapter,
    over_time.chapter,
    remedies.chapter,
    field_tests.chapter,
    inputs.chapter,
    calculation.chapter,
    sources.chapter,
)
_SIDE, _TOP, _BOTTOM = 17 * mm, 14 * mm, 17 * mm
# reportlab's fonts keep state while a document is built.
_LOCK = threading.Lock()


@dataclass(frozen=True)
class ReportOptions:
    language: str = "en"
    units: str = "si"
    paper: str = "a4"

    @classmethod
    def checked(cls, language: str, units: str, paper: str) -> "ReportOptions":
        chosen = []
        for name, value, known in (
            ("language", language, LANGUAGES),
            ("units", units, UNIT_SYSTEMS),
            ("paper", paper, PAPERS),
        ):
            kind = Choice(dict.fromkeys(known, ""))
            try:
                chosen.append(kind.check(value))
            except NotAllowed:
                raise InputError(
                    [Problem(not_allowed(quoted(value), kind.allowed()), (name,))]
                ) from None
        return cls(*chosen)


class _Document(BaseDocTemplate):
    def __init__(
        self, file: io.BytesIO, size: tuple[float, float], tick: Callable[[], None], **info: Any
    ) -> None:
        super().__init__(file, pagesize=size, initialFontName=REGULAR, **info)
        self.room = (size[0] - 2 * _SIDE, size[1] - _TOP - _BOTTOM)
        self.addPageTemplates(PageTemplate(frames=[Frame(_SIDE, _BOTTOM, *self.room, 0, 0, 0, 0)]))
        self.bookmarks: list[tuple[str, int, int]] = []
        self.tick = tick

    def afterFlowable(self, flowable: Flowable) -> None:
        self.tick()
        if isinstance(flowable, Heading):
            self.bookmarks.append((flowable.title, flowable.level, self.page - 1))


def _canvas_with_footer(footer: str) -> type[Canvas]:
    class Numbered(Canvas):
        """Holds its pages back until their number is known."""

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            self.held: list[dict[str, Any]] = []

        def showPage(self) -> None:
            self.held.append(dict(self.__dict__))
            self._startPage()  # type: ignore[attr-defined]

        def save(self) -> None:
            for number, state in enumerate(self.held, 1):
                self.__dict__.update(state)
                self.setFont(REGULAR, 7)
                self.setFillColor(HexColor(PRINT.muted))
                self.drawString(_SIDE, 10 * mm, footer)
                page = _("Page {number} of {count}").format(number=number, count=len(self.held))
                self.drawRightString(state["_pagesize"][0] - _SIDE, 10 * mm, page)
                super().showPage()
            super().save()

    return Numbered


def report_bytes(design: Design, options: ReportOptions) -> bytes:
    return typeset(Studies(design), options)


def typeset(
    studies: Studies, options: ReportOptions, tick: Callable[[], None] = lambda: None
) -> bytes:
    """`tick` is called often; it may raise to stop the work."""

    def listen(_share: float) -> bool:
        tick()
        return True

    design, runs = studies.reported(listen), studies.over_time()
    reserve = studies.reserve(listen)
    with _LOCK, speaking(Locale(options.language, options.units)):
        register_fonts()
        name, file = design.project.name.strip() or _("Heating design"), io.BytesIO()
        document = _Document(
            file,
            PAPERS[options.paper],
            tick,
            title=name,
            author=design.project.prepared_by,
            subject=_("Heating design"),
            creator=f"Hospital Heat {VERSION}",
            lang=options.language,
        )
        report = Report(design, runs, reserve, *document.room, date.today(), tick)
        story = [flowable for chapter in CHAPTERS for flowable in chapter(report)]
        footer = f"{shortened(name, 50)} · {report.day.isoformat()} · Hospital Heat {VERSION}"
        document.build(story, canvasmaker=_canvas_with_footer(footer))
        return _finished(file, [(_("Summary"), 0, 0), *document.bookmarks], design)


def _finished(file: io.BytesIO, bookmarks: list[tuple[str, int, int]], design: Design) -> bytes:
    writer, chapter = PdfWriter(clone_from=file), None
    for title, level, page in bookmarks:
        item = writer.add_outline_item(
            title=title, page_number=page, parent=chapter if level else None, is_open=False
        )
        chapter = chapter if level else item
    writer.add_attachment(ATTACHMENT, to_text(data_of(design.project)).encode())
    whole = io.BytesIO()
    writer.write(whole)
    return whole.getvalue()
