"""The PDF: its parts and their chapters in order."""

import io
import threading
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    PageBreakIfNotEmpty,
    PageTemplate,
)

from ...collector import collecting_afterwards
from ...language import LANGUAGES, UNIT_SYSTEMS, Locale, _, speaking
from ...problems import InputError, Problem
from ...project.fields import not_allowed, quoted
from ...project.kinds import Choice, NotAllowed
from ...sizing.design import Design
from ...studies.cache import Studies
from ...version import VERSION
from ..figures.sheet import Sheet
from ..fonts import REGULAR
from ..lettering.users_text import names_isolated
from ..parts import PARTS, SHORT, why_absent
from .blocks import Heading, Story, register_fonts
from .chapters import (
    calculation,
    field_tests,
    findings,
    front,
    inputs,
    installing,
    operating_card,
    packing,
    rooms,
    signer,
    sources,
    workshop,
)
from .contents import Contents, Part
from .context import Report
from .furniture import BOTTOM, SIDE, TOP, report_canvas
from .operators import paint_figure
from .pagination import LEAST_FILL, even_out

PAPERS = {"a4": A4, "letter": LETTER}
Chapters = tuple[Callable[[Report], Story], ...]
CHAPTERS: dict[str, Chapters] = {
    "signer": (signer.chapter,),
    "logistician": (packing.chapter,),
    "crew": (installing.chapter,),
    "workshop": (workshop.chapter,),
    "card": (operating_card.chapter,),
    "calculation": (
        findings.all_findings,
        rooms.every_room,
        inputs.chapter,
        field_tests.chapter,
        calculation.chapter,
        sources.chapter,
    ),
}
SHORT_CHAPTERS: dict[str, Chapters] = {
    "signer": CHAPTERS["signer"],
    "logistician": (packing.short_chapter,),
    "crew": (installing.short_chapter,),
}
# reportlab's fonts keep state while a document is built.
_LOCK = threading.Lock()
# Pages are stored compressed, without the slow detour through ASCII.
rl_config.useA85 = 0


def _chosen(name: str, value: str, known: Collection[str]) -> str:
    kind = Choice(dict.fromkeys(known, ""))
    try:
        return kind.check(value)
    except NotAllowed:
        raise InputError([Problem(not_allowed(quoted(value), kind.allowed()), (name,))]) from None


@dataclass(frozen=True)
class ReportOptions:
    language: str = "en"
    units: str = "si"
    paper: str = "a4"
    part: str | None = None
    """One of `PARTS`, `SHORT`, or None for the whole report."""
    added: tuple[str, ...] = ()
    """The parts that the short report gives in full."""

    @property
    def chapters(self) -> dict[str, Chapters]:
        if self.part == SHORT:
            return SHORT_CHAPTERS | {name: CHAPTERS[name] for name in self.added}
        return CHAPTERS if self.part is None else {self.part: CHAPTERS[self.part]}

    @classmethod
    def checked(cls, language: str, units: str, paper: str, part: str | None) -> "ReportOptions":
        return cls(
            _chosen("language", language, LANGUAGES),
            _chosen("units", units, UNIT_SYSTEMS),
            _chosen("paper", paper, PAPERS),
            None if part is None else _chosen("part", part, (*PARTS, SHORT)),
        )


class _Document(BaseDocTemplate):
    def __init__(self, file: io.BytesIO, options: ReportOptions, report: Report) -> None:
        super().__init__(
            file,
            pagesize=PAPERS[options.paper],
            initialFontName=REGULAR,
            title=f"{report.name} · {_(PARTS[options.part])}"
            if options.part in PARTS
            else report.name,
            author=report.design.project.prepared_by,
            subject=_("Heating design"),
            creator=f"Hospital Heat {VERSION}",
            lang=options.language,
        )
        frame = Frame(SIDE, BOTTOM, report.width, report.height, 0, 0, 0, 0)
        self.addPageTemplates(PageTemplate(frames=[frame]))
        self.tick, self.report, self.is_at_top = report.tick, report, False

    def beforePage(self) -> None:
        self.is_at_top = True

    def filterFlowables(self, flowables: list[Flowable]) -> None:
        """No chapter asks for so much room that it leaves a page blank, or nearly so."""
        height = self.report.height
        if self.is_at_top:
            self.is_at_top = False
            if isinstance(flowables[0], CondPageBreak):
                flowables[0].height = 0
            even_out(flowables, self.report.width, height)
        if isinstance(first := flowables[0], CondPageBreak):
            first.height = min(first.height, (1 - LEAST_FILL) * height)

    def afterFlowable(self, flowable: Flowable) -> None:
        self.tick()


def report_bytes(design: Design, options: ReportOptions) -> bytes:
    return typeset(Studies.of(design), options)


@collecting_afterwards()
def typeset(
    studies: Studies, options: ReportOptions, tick: Callable[[], None] = lambda: None
) -> bytes:
    """`tick` is called often; it may raise to stop the work."""
    if reason := why_absent(studies.design, options.part):
        raise InputError(reason)
    width, height = PAPERS[options.paper]
    # The card needs its whole page.
    report = Report(
        studies,
        width - 2 * SIDE,
        height - TOP - BOTTOM,
        date.today(),
        tick,
        has_cover=options.part != "card",
        has_contents=options.part is None or bool(options.added),
    )
    with (
        _LOCK,
        speaking(Locale(options.language, options.units)),
        names_isolated(studies.design.project),
    ):
        register_fonts()
        file, (story, parts) = io.BytesIO(), _story(report, options.chapters)
        contents = next((each for each in story if isinstance(each, Contents)), None)
        if contents:
            contents.list_parts(parts)
        canvas = report_canvas(report, parts, contents)
        _Document(file, options, report).build(story, canvasmaker=canvas)
        return file.getvalue()


def figure_pdf(sheet: Sheet, title: str) -> bytes:
    """One figure, on a page of its own size."""
    with _LOCK:
        register_fonts()
        file = io.BytesIO()
        page = Canvas(file, (sheet.width, sheet.height), initialFontName=REGULAR)  # type: ignore[arg-type]
        page.setTitle(title)
        paint_figure(page, sheet.marks)
        page.save()
        return file.getvalue()


def _story(report: Report, chapters: dict[str, Chapters]) -> tuple[Story, list[Part]]:
    """Each part begins a page, so that it can be handed on by itself."""
    story: Story = []
    parts = []
    for name, title in PARTS.items():
        if name not in chapters or why_absent(report.design, name):
            continue
        if not (own := [flowable for chapter in chapters[name] for flowable in chapter(report)]):
            continue
        parts.append(Part(_(title), [each for each in own if isinstance(each, Heading)]))
        if story:
            story.append(PageBreakIfNotEmpty())
        elif name != "signer" and report.has_cover:
            story += front.cover(report)
        story += own
    return story, parts
