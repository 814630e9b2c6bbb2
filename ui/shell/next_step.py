"""The one thing to do next."""

from typing import NamedTuple

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.sizing.design import Design

from ..state.session import Session

PROPOSALS: KeyPath = ("proposals",)
TONIGHT: KeyPath = ("tonight",)
# No proposal corrects these: they are about what the user has entered, or left out.
_OF_THE_INPUT = (
    "left-out",
    "no-beds",
    "beds-do-not-fit",
    "beds-misplaced",
    "modules-overlap",
    "openings-overlap",
    "zone-outside",
    "implausible-load",
)


class Step(NamedTuple):
    text: str
    path: KeyPath | None
    """Where it leads. None exports the report, and an empty one undoes the last edit."""


def next_step(session: Session, design: Design | None) -> Step:
    """Inputs come first, then a design that works, then the report."""
    if design is None:
        path = session.problems[0].path
        return Step(_("Correct the input") if path else _("Undo"), path)
    grave = [finding for finding in design.findings if finding.level != "note"]
    if not design.project.climate.typed("outdoor_c"):
        return Step(_("Enter the weather"), ("climate",))
    for finding in grave:
        if finding.code in _OF_THE_INPUT and (finding.level == "error" or design.holds):
            lacking = finding.code in ("left-out", "no-beds")
            return Step(
                _("Enter what is missing") if lacking else _("Correct the input"),
                finding.path,
            )
    if design.project.locked:
        if design.holds:
            return Step(_("Show tonight's settings"), TONIGHT)
        return Step(_("Go to the first error"), grave[0].path)
    if not design.holds:
        return Step(_("Find a design that works"), PROPOSALS)
    has_warnings = any(finding.code != "stock-short" for finding in grave)
    if has_warnings and not session.took_a_proposal:
        return Step(_("Find a better design"), PROPOSALS)
    return Step(_("Export PDF…"), None)


def take_step(session: Session, step: Step) -> None:
    if step.path:
        session.pointed.emit(step.path)
    else:
        session.undo()
