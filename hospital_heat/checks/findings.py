"""What is wrong with a design, and what would mend it."""

from dataclasses import replace

from ..project.model import Project
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.solve import size_unchecked
from .heaters import heater_findings
from .inputs import input_findings
from .loop import loop_findings
from .rooms import room_findings


def size(project: Project) -> Design:
    """Size the heaters, their channels, the loop and the source, and check the result."""
    design = size_unchecked(project)
    return design.with_findings(findings_of(design))


def findings_of(design: Design) -> list[Finding]:
    """Modules that are alike are checked once, where the supply is coolest."""
    found = [*loop_findings(design), *input_findings(design)]
    for alike in design.alike:
        subjects = tuple(module.title for module in sorted(alike, key=lambda module: module.index))
        own = (*room_findings(design, alike), *heater_findings(design, alike))
        found += (replace(finding, subjects=subjects) for finding in own)
    if design.project.tests:
        from .field_tests import calibration_findings  # slow to import

        found += calibration_findings(design)
    return _merged(found)


def _merged(findings: list[Finding]) -> list[Finding]:
    """The same words about several modules become one finding."""
    merged: dict[object, Finding] = {}
    for finding in findings:
        key = (finding.code, finding.level, finding.text.template, repr(finding.text.values))
        first = merged.setdefault(key, finding)
        merged[key] = replace(
            first, subjects=tuple(dict.fromkeys(first.subjects + finding.subjects))
        )
    return list(merged.values())
