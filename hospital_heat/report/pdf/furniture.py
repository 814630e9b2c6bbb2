"""Headers and footers: the part and the verdict above; project, date and number below.

The bookmarks and the attached project are added here too, when all the pages are known.
"""

from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.pdfbase.pdfdoc import (
    PDFArray,
    PDFDictionary,
    PDFName,
    PDFStream,
    PDFString,
    PDFZCompress,
)
from reportlab.pdfgen.canvas import Canvas

from ...language import _
from ...project.editing import data_of
from ...project.storage import ATTACHMENT, checksum, to_text
from ...version import VERSION
from ..colours import PRINT, VERDICT_SIGNS
from ..fonts import BOLD, REGULAR
from ..lettering.fitting import elided
from ..lettering.shaping import width_of
from ..lettering.users_text import shortened
from ..wording.summary import verdict
from .contents import Contents, Part
from .context import Report
from .operators import rule, text_writer, write

SIDE, TOP, BOTTOM = 17 * mm, 17 * mm, 15 * mm
_OPENS_A_PAGE, _CLEAR = 30, 12
_HEAD, _FOOT = 11.5 * mm, 9.5 * mm


def _running_titles(part: Part, number: int, top: float) -> list[str]:
    """The chapter and the section that this page continues."""
    titles: list[str] = []
    for heading in part.headings:
        if heading.page < number and heading.text:
            titles[heading.level :] = [heading.title]
        elif heading.page == number and heading.y > top - _OPENS_A_PAGE:
            del titles[heading.level :]
    return titles[:2]


def _draw_margins(page: Canvas, report: Report, part: Part, number: int, count: int) -> None:
    design, right, writer = report.design, SIDE + report.width, text_writer(page)
    top, operators = BOTTOM + report.height + TOP - _HEAD, []

    def at_the_right(y: float, words: str, font: str, size: float, colour: str) -> None:
        operators.append(
            writer.at(right - size * width_of(words, font), y, words, font, size, colour)
        )

    numbered = _("Page {number} of {count}").format(number=number, count=count)
    edition = f" · {report.day.isoformat()} · Hospital Heat {VERSION}"
    room = (report.width - _CLEAR) / 7 - width_of(edition + numbered, REGULAR)
    name = elided(shortened(report.name, 50), REGULAR, room)
    operators.append(writer.at(SIDE, _FOOT, name + edition, REGULAR, 7, PRINT.muted))
    at_the_right(_FOOT, numbered, REGULAR, 7, PRINT.muted)

    if number == 1 and report.has_cover:
        words, font, colour = _("Heating design"), REGULAR, PRINT.muted
    else:
        words = f"{VERDICT_SIGNS[design.verdict]} {verdict(design)}"
        font, colour = REGULAR if design.holds else BOLD, PRINT.of_verdict(design.verdict)
    operators.append(writer.at(SIDE, top, part.title, BOLD, 7.5, PRINT.muted))
    left = SIDE + 7.5 * width_of(part.title + " ", BOLD)
    room = (report.width + SIDE - left - _CLEAR) / 7.5 - width_of(words, font)
    titles = _running_titles(part, number, BOTTOM + report.height)
    if titles and room > 3:
        running_title = elided(" ".join(f"· {shortened(it, 42)}" for it in titles), REGULAR, room)
        operators.append(writer.at(left, top, running_title, REGULAR, 7.5, PRINT.muted))
    at_the_right(top, words, font, 7.5, colour)
    pen = (1.2, PRINT.text) if number == part.page else (0.5, PRINT.faint)
    write(page, [*operators, rule(SIDE, right, top - 4.5, *pen)])


def _add_bookmarks(page: Canvas, parts: Sequence[Part]) -> None:
    for part in parts:
        page.addOutlineEntry(part.title, part.anchor, 0, closed=False)
        levels: list[int] = []
        for heading in part.headings:
            levels = [level for level in levels if level < heading.level] + [heading.level]
            title = " ".join(heading.title.split())
            page.addOutlineEntry(title, heading.anchor, len(levels), closed=True)


def _attach(page: Canvas, name: str, content: bytes) -> None:
    about = PDFDictionary({"CheckSum": f"<{checksum(content).hex()}>"})
    head = PDFDictionary({"Type": PDFName("EmbeddedFile"), "Params": about})
    file = PDFStream(head, content, [PDFZCompress])
    names = {"F": PDFString(name), "UF": PDFString(name)}
    entry = PDFDictionary({"Type": PDFName("Filespec"), "EF": PDFDictionary({"F": file}), **names})
    files = PDFDictionary({"Names": PDFArray([PDFString(name), entry])})
    page.setCatalogEntry("Names", PDFDictionary({"EmbeddedFiles": files}))


def report_canvas(report: Report, parts: Sequence[Part], contents: Contents | None) -> type[Canvas]:
    class ReportCanvas(Canvas):
        """Each page refers to a PDF form, which is filled in once the pages are counted."""

        def showPage(self) -> None:
            self.doForm(f"margins-{self.getPageNumber()}")
            super().showPage()

        def save(self) -> None:
            count = self.getPageNumber() - 1
            for number in range(1, count + 1):
                part = next((each for each in reversed(parts) if each.page <= number), parts[0])
                self.beginForm(f"margins-{number}")
                _draw_margins(self, report, part, number, count)
                self.endForm()
            if contents:
                contents.fill_in(self)
            _add_bookmarks(self, parts)
            _attach(self, ATTACHMENT, to_text(data_of(report.design.project)).encode())
            super().save()

    return ReportCanvas
