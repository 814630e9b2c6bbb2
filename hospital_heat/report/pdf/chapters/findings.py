"""The findings that page 1 has no room for, and the project's notes."""

from collections.abc import Iterable, Sequence

from reportlab.platypus import Flowable

from ....language import _, current_locale
from ....sizing.finding import LEVELS, Finding
from ...colours import LEVEL_SIGNS, PRINT
from ..blocks import Story, bold, heading, joined, quiet, table, text, tinted
from ..context import Report


def findings_table(findings: Iterable[Finding], width: float) -> Flowable:
    rows = []
    for finding in findings:
        level = f"{LEVEL_SIGNS[finding.level]} {_(LEVELS[finding.level])}"
        message = joined(finding.message, quiet(finding.code))
        rows.append([tinted(bold(level), PRINT.of_level(finding.level)), message])
    return table(None, rows, (14 if current_locale().language == "en" else 19, 83), width)


def further(report: Report, shown: Sequence[Finding]) -> Story:
    story: Story = []
    if rest := [finding for finding in report.design.findings if finding not in shown]:
        title = _("Further findings") if shown else _("Findings")
        story += [*heading(title, 0), findings_table(rest, report.width)]
    if notes := report.design.project.notes.strip():
        story += [*heading(_("Notes"), 0), text(notes)]
    return story
