"""Findings as tables: as many as the signer has room for, and all of them in the calculation."""

from collections.abc import Iterable, Sequence

from reportlab.platypus import Flowable

from ....language import Message, _, current_locale
from ....sizing.finding import LEVELS, Finding, gravest_first, names
from ...colours import LEVEL_SIGNS, PRINT
from ...parts import PARTS
from ..blocks import Story, bold, heading, table, text, tinted
from ..context import Report

ALWAYS_SHOWN = 6
"""The signer's part gives this many, however long they are."""
_LONGEST_SUBJECTS = 240


def _has_many_subjects(finding: Finding) -> bool:
    return len(str(names(finding.subjects))) > _LONGEST_SUBJECTS


def _brief(finding: Finding) -> object:
    if not _has_many_subjects(finding):
        return finding.message
    subject = Message(
        'In {count} modules, named in the part "{part}"',
        count=len(finding.subjects),
        part=Message(PARTS["calculation"]),
    )
    return Message("{subject}: {text}", subject=subject, text=finding.text)


def findings_table(findings: Iterable[Finding], width: float, in_full: bool = False) -> Flowable:
    rows = []
    for finding in findings:
        level = f"{LEVEL_SIGNS[finding.level]} {_(LEVELS[finding.level])}"
        message = finding.message if in_full else _brief(finding)
        rows.append([tinted(bold(level), PRINT.of_level(finding.level)), message])
    return table(None, rows, (12 if current_locale().language == "en" else 19, 83), width)


def most_telling(findings: Sequence[Finding], most: int) -> list[Finding]:
    """One of each kind before a second of any, and errors and warnings before notes."""
    seen: dict[tuple[str, str], int] = {}
    ranks = []
    for at, finding in enumerate(findings):
        kind = finding.level, finding.code
        seen[kind] = seen.get(kind, 0) + 1
        ranks.append((finding.level == "note", seen[kind], at))
    chosen = sorted(at for *_rank, at in sorted(ranks)[:most])
    return list(gravest_first(findings[at] for at in chosen))


def further(report: Report, shown: Sequence[Finding], most: int) -> Story:
    """Those that page 1 has no room for."""
    if not (rest := [finding for finding in report.design.findings if finding not in shown]):
        return []
    title = _("Further findings") if shown else _("Findings")
    story = [*heading(title, 0), findings_table(most_telling(rest, most), report.width)]
    if len(rest) > most:
        words = _('Findings not shown here: {count}. The part "{part}" lists them all.')
        story.append(text(bold(words.format(count=len(rest) - most, part=_(PARTS["calculation"])))))
    return story


def all_findings(report: Report) -> Story:
    """Only where the signer's part may have left something out."""
    findings = report.design.findings
    if len(findings) <= ALWAYS_SHOWN and not any(map(_has_many_subjects, findings)):
        return []
    return [*heading(_("All findings"), 0), findings_table(findings, report.width, in_full=True)]
