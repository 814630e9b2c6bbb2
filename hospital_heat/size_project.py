"""The way in: a project becomes a design with its verdict."""

from dataclasses import replace

from .checks.findings import findings_of
from .collector import collecting_afterwards
from .project.model import Project
from .sizing.design import Design
from .sizing.solve import size_unchecked
from .studies.cache import Studies


def size(project: Project) -> Design:
    """Size the heaters, their channels, the loop and the source, and judge the result.

    The verdict also rests on warm-up, outage, season and probability. Those studies take
    longer than the sizing, so they run when the findings or the verdict are first read.
    """
    design = size_and_check(project)
    return replace(design, studies=Studies(design))


@collecting_afterwards()
def size_and_check(project: Project) -> Design:
    """Without the studies, so the verdict is still `pending`, unless it is `fails` already."""
    if project.tests:
        from .calibration.tested_design import size_as_tested  # slow to import

        design = size_as_tested(project)
    else:
        design = size_unchecked(project)
    return design.with_findings(findings_of(design))
