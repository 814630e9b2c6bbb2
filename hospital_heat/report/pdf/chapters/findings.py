"""Every finding, notes included."""

from collections.abc import Iterable

from ....language import _
from ....sizing.finding import LEVELS, Finding
from ...colours import LEVEL_SIGNS, PRINT
from ..blocks import Story, bold, heading, joined, quiet, table, text, tinted
from ..context import Report


def finding_rows(findings: Iterable[Finding], codes: bool = False) -> list[list[object]]:
    rows: list[list[object]] = []
    for finding in findings:
        level = f"{LEVEL_SIGNS[finding.level]} {_(LEVELS[finding.level])}"
        message = joined(finding.message, quiet(finding.code)) if codes else finding.message
        rows.append([tinted(bold(level), PRINT.of_level(finding.level)), message])
    return rows


FINDING_SHARES = (17, 83)


def chapter(report: Report) -> Story:
    story, notes = heading(_("Findings"), 0), report.design.project.notes.strip()
    if rows := finding_rows(report.design.findings, codes=True):
        story.append(table(None, rows, FINDING_SHARES, report.width))
    else:
        story.append(text(_("Every check passed.")))
    return [*story, *heading(_("Notes")), text(notes)] if notes else story
