"""The signer's part: page 1, and what supports it on at most three more."""

from reportlab.platypus import PageBreak, Spacer

from ....language import _
from ..blocks import Story, heading, text
from ..contents import Contents
from ..context import Report
from ..pagination import most_pages
from . import chance, front, over_time, reserve, rooms, sources
from .findings import ALWAYS_SHOWN, further

MOST_PAGES = 4
_CONTENTS_PT = 300
"""The most that it takes. It is filled in after the other parts are written."""
_FINDINGS_STEPS = (200, 60, 40, 28, 20, 14, 10, ALWAYS_SHOWN)
_MOST_NOTE_LINES = 12


def chapter(report: Report) -> Story:
    """Charts give way to findings, and then findings of a kind already shown give way."""
    page, shown = front.page_one(report)
    contents = [text(_("Contents"), "chapter"), Spacer(0, _CONTENTS_PT)] * report.has_contents
    for charts, most in ((True, _FINDINGS_STEPS[0]), *((False, n) for n in _FINDINGS_STEPS)):
        rest = [
            *further(report, shown, most),
            *_notes(report),
            *rooms.weakest_rooms(report),
            *chance.chance_chapter(report.design, report.risk, report.width),
            *reserve.chapter(report, charts),
            *over_time.chapter(report, charts),
            *sources.limits_chapter(report),
        ]
        if most_pages([*contents, *rest], report.width, report.height) < MOST_PAGES:
            break
    if contents:
        contents[-1] = Contents(report.width)
    return [*page, PageBreak(), *contents, *rest]


def _notes(report: Report) -> Story:
    notes = report.design.project.notes.strip()
    if notes.count("\n") >= _MOST_NOTE_LINES:
        notes = " / ".join(filter(None, map(str.strip, notes.splitlines())))
    return [*heading(_("Notes"), 0), text(notes)] if notes else []
