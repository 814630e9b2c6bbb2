"""What is held against a design before its goal is looked at."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from ..studies.chance import chance_findings

# About what the user entered, owns or limited. Some vanish with an air heater, which is no
# reason to choose one.
_NOT_THE_DESIGNS = {
    "still-air", "ground-assumed", "left-out", "untested-value", "stock-short", "stock-welds",
    "optimistic-input", "milder-than-site", "set-point", "no-door", "no-fan", "specific-loss",
    "over-limit",
}  # fmt: skip
_BARRED = ("low-chance", "margin-short", "toxic-coolant")
"""Only warnings in the user's own design, but never proposed."""
_OF_THE_LOOP = {
    "channel-limits", "weld-load", "relief-margin", "relief-opens", "string-starved",
    "hose-cooling", "hose-limits", "frozen", "cold-start",
}  # fmt: skip
_UNBUILDABLE = ("many-boilers", "many-air-heaters")


class Faults(NamedTuple):
    errors: float
    """With the share of heaters that find no place, so that a nearer miss counts for less."""
    unbuildable: int
    warnings: int

    @classmethod
    def of(cls, findings: Iterable[Finding], modules: Sequence[ModuleDesign]) -> "Faults":
        """A finding counts once for each module that it names."""
        errors, unbuildable, warnings = sum(map(_shortfall, modules)), sum(map(_mixed, modules)), 0
        for finding in findings:
            times = max(1, len(finding.subjects))
            if bars(finding):
                errors += times
            elif finding.code in _UNBUILDABLE:
                unbuildable += times
            elif finding.level == "warning" and finding.code not in _NOT_THE_DESIGNS:
                warnings += times
        return cls(round(errors, 2), unbuildable, warnings)


def quick_findings(design: Design) -> list[Finding]:
    """All but those of the runs over time, which take far longer than a sizing."""
    return [*design.checked, *chance_findings(design)]


def has_fault_of_the_loop(design: Design) -> bool:
    """One that another liquid, temperature or channel may mend, though no room has it alone."""
    return any(each.level != "note" and each.code in _OF_THE_LOOP for each in design.checked)


def bars(finding: Finding) -> bool:
    """Whether a design with this finding is no proposal."""
    return finding.level == "error" or finding.code in _BARRED


def _shortfall(module: ModuleDesign) -> float:
    if module.heaters_needed is None:
        return 2.0
    return sum(module.layout.left_over) / max(1, module.heater_count)


def _mixed(module: ModuleDesign) -> bool:
    kinds = {g.heater.on_loop or g.heater.kind for g in module.heaters if g.count}
    return len(kinds) > 1
