"""What stands on every page: its part and the verdict above; project, date and number below."""

from collections.abc import Sequence
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from ...language import _
from ...version import VERSION
from ..colours import PRINT, VERDICT_SIGNS
from ..figures.sheet import shortened
from ..fonts import BOLD, REGULAR, printable
from ..wording.summary import verdict
from .contents import Contents, Part, anchor
from .context import Report

SIDE, TOP, BOTTOM = 17 * mm, 17 * mm, 15 * mm
_OPENS_A_PAGE = 30
_HEAD, _FOOT = 11.5 * mm, 9.5 * mm


def _running_on(part: Part, number: int, top: float) -> list[str]:
    """The chapter and the section that this page continues."""
    titles: list[str] = []
    for heading in part.headings:
        if heading.page < number and heading.text:
            titles[heading.level :] = [heading.title]
        elif heading.page == number and heading.y > top - _OPENS_A_PAGE:
            del titles[heading.level :]
    return titles[:2]


def _furnish(page: Canvas, report: Report, part: Part, number: int, count: int) -> None:
    design, right = report.design, SIDE + report.width
    top = BOTTOM + report.height + TOP - _HEAD
    page.setFont(REGULAR, 7)
    page.setFillColor(HexColor(PRINT.muted))
    name = printable(shortened(report.name, 50))
    page.drawString(SIDE, _FOOT, f"{name} · {report.day.isoformat()} · Hospital Heat {VERSION}")
    numbered = _("Page {number} of {count}").format(number=number, count=count)
    page.drawRightString(right, _FOOT, numbered)
    page.setFont(BOLD, 7.5)
    page.drawString(SIDE, top, part.title)
    running_on = "".join(f"· {it} " for it in _running_on(part, number, BOTTOM + report.height))
    left = SIDE + page.stringWidth(part.title + " ")
    page.setFont(REGULAR, 7.5)
    page.drawString(left, top, printable(shortened(running_on, 42)))
    if number == 1 and report.has_cover:
        page.drawRightString(right, top, _("Heating design"))
    else:
        page.setFont(REGULAR if design.holds else BOLD, 7.5)
        page.setFillColor(HexColor(PRINT.of_verdict(design.verdict)))
        page.drawRightString(right, top, f"{VERDICT_SIGNS[design.verdict]} {verdict(design)}")
    page.setStrokeColor(HexColor(PRINT.text if number == part.page else PRINT.faint))
    page.setLineWidth(1.2 if number == part.page else 0.5)
    page.line(SIDE, top - 4.5, right, top - 4.5)


def furnished_canvas(report: Report, parts: Sequence[Part], contents: Contents) -> type[Canvas]:
    class Furnished(Canvas):
        """Holds its pages back until all their numbers are known."""

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            self.held: list[dict[str, Any]] = []

        def showPage(self) -> None:
            self.held.append(dict(self.__dict__))
            self._startPage()  # type: ignore[attr-defined]

        def save(self) -> None:
            for number, state in enumerate(self.held, 1):
                self.__dict__.update(state)
                self.bookmarkPage(anchor(number))
                if number == contents.page:
                    contents.fill_in(self)
                part = next((each for each in reversed(parts) if each.page <= number), parts[0])
                _furnish(self, report, part, number, len(self.held))
                super().showPage()
            super().save()

    return Furnished
