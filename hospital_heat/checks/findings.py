"""The findings of a design, with their remedies."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ..problems import KeyPath
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.merging import merged
from ..sizing.results import ModuleDesign
from .air import air_findings
from .as_built import lock_findings
from .backup import backup_findings
from .beds import bed_findings
from .burns import burn_findings, safe_supply_c
from .ducts import duct_findings
from .heaters import heater_findings
from .inputs import input_findings
from .limits import limit_findings
from .loop import loop_findings
from .measured import untested_findings
from .mounting import mounting_findings
from .optimism import module_optimism, project_optimism
from .patients import patient_findings
from .recovery import recovery_findings
from .rooms import room_findings
from .sources import source_findings
from .stock import stock_findings
from .stoves import stove_findings
from .structure import structure_findings
from .uncertainty import uncertainty_findings
from .under_ground import under_ground_findings
from .use import use_findings
from .view_share import view_share_findings


def findings_of(design: Design) -> list[Finding]:
    """Modules that are alike are checked once, where the supply is coolest."""
    found = [
        *loop_findings(design),
        *source_findings(design),
        *input_findings(design),
        *project_optimism(design),
        *uncertainty_findings(design),
        *duct_findings(design),
        *limit_findings(design),
        *stock_findings(design),
        *lock_findings(design),
    ]
    safe_c = safe_supply_c(design)
    checks: tuple[Callable[[Sequence[ModuleDesign]], Iterable[Finding]], ...] = (
        lambda alike: room_findings(design, alike),
        lambda alike: burn_findings(design, alike[-1], safe_c),
        lambda alike: heater_findings(design, alike),
        lambda alike: air_findings(design, alike[0]),
        lambda alike: recovery_findings(design, alike[0]),
        lambda alike: stove_findings(design, alike[0]),
        lambda alike: structure_findings(design, alike[0]),
        lambda alike: under_ground_findings(design, alike[0]),
        lambda alike: backup_findings(design, alike[0]),
        lambda alike: bed_findings(design, alike[0]),
        lambda alike: use_findings(design, alike[0]),
        lambda alike: patient_findings(design, alike[0]),
        lambda alike: mounting_findings(design, alike[0]),
        lambda alike: view_share_findings(alike[0]),
        lambda alike: module_optimism(design, alike[0]),
    )
    for alike in design.alike:
        subjects = tuple(module.title for module in sorted(alike, key=lambda module: module.index))
        found += (replace(each, subjects=subjects) for check in checks for each in check(alike))
    tested: set[KeyPath] = set()
    if design.project.tests:
        from .field_tests import calibration_findings  # slow to import

        of_tests, tested = calibration_findings(design)
        found += of_tests
    found += untested_findings(design, tested)
    return merged(found)
