"""What is wrong with a design, and what would mend it."""

from dataclasses import replace

from ..problems import KeyPath
from ..project.model import Project
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.merging import merged
from ..sizing.solve import size_unchecked
from .air import air_findings
from .as_built import lock_findings
from .backup import backup_findings
from .beds import bed_findings
from .burns import burn_findings, safe_supply_c
from .heaters import heater_findings
from .inputs import input_findings
from .limits import limit_findings
from .loop import loop_findings
from .measured import untested_findings
from .optimism import module_optimism, project_optimism
from .rooms import room_findings
from .stock import stock_findings
from .use import use_findings


def size(project: Project) -> Design:
    """Size the heaters, their channels, the loop and the source, and check the result."""
    design = size_unchecked(project)
    return design.with_findings(findings_of(design))


def findings_of(design: Design) -> list[Finding]:
    """Modules that are alike are checked once, where the supply is coolest."""
    found = [
        *loop_findings(design),
        *input_findings(design),
        *project_optimism(design),
        *limit_findings(design),
        *stock_findings(design),
        *lock_findings(design),
    ]
    safe_c = safe_supply_c(design)
    for alike in design.alike:
        subjects = tuple(module.title for module in sorted(alike, key=lambda module: module.index))
        own = (
            *room_findings(design, alike),
            *burn_findings(design, alike[-1], safe_c),
            *heater_findings(design, alike),
            *air_findings(design, alike[0]),
            *backup_findings(design, alike[0]),
            *bed_findings(design, alike[0]),
            *use_findings(design, alike[0]),
            *module_optimism(design, alike[0]),
        )
        found += (replace(finding, subjects=subjects) for finding in own)
    tested: set[KeyPath] = set()
    if design.project.tests:
        from .field_tests import calibration_findings  # slow to import

        of_tests, tested = calibration_findings(design)
        found += of_tests
    found += untested_findings(design, tested)
    return merged(found)
