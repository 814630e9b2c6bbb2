"""How designs are compared: by their faults, then by their top-up, and only then by the goal."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ...language import N_
from ...project.editing import Data
from ...project.plant import Source
from ...sizing.design import Design
from ...sizing.finding import Finding
from ...sizing.loop import loop_design
from ...sizing.packing import packing_list
from ...sizing.packing.supplies import fuel_items

LIGHTEST, LEAST_FUEL, QUICKEST, AIR_ALONE = "lightest", "least-fuel", "quickest", "air-heaters"
FROM_STOCK = "from-stock"
GOALS = {
    FROM_STOCK: N_("Least to order"),
    LIGHTEST: N_("Lightest"),
    LEAST_FUEL: N_("Least fuel"),
    QUICKEST: N_("Quickest to rig"),
    AIR_ALONE: N_("Air heaters alone"),
}
# For a kilogram, a litre a day and a joint. The small ones settle near ties.
_WEIGHTS = {
    LIGHTEST: (1.0, 0.5, 0.2),
    LEAST_FUEL: (0.002, 1.0, 0.002),
    QUICKEST: (0.002, 0.01, 1.0),
    AIR_ALONE: (1.0, 0.1, 0.1),
}
# Conditions on what the user entered. Some go with an air heater, which is no reason for one.
_NOT_THE_DESIGNS = {
    "still-air", "ground-assumed", "left-out", "untested-value", "stock-short", "stock-welds",
    "optimistic-input", "milder-than-site", "set-point", "no-door", "no-fan", "specific-loss",
}  # fmt: skip
TOO_CLOSE = ("burner-too-close", "exhaust-at-door", "fuel-too-close")
_LESSER = {"cold-start": 0.4}
"""What the crew can see to counts for less than what a patient feels."""


class Figures(NamedTuple):
    shipped_kg: float
    """All but the fuel, so with liners and floors."""
    fuel_l_day: float
    joints: int

    @classmethod
    def of(cls, design: Design) -> "Figures":
        everything = sum(item.mass_kg for item in packing_list(design).items)
        fuel_kg = sum(item.mass_kg for item in fuel_items(design))
        return cls(everything - fuel_kg, design.fuel_l_day, design.joints)

    def of_goal(self, goal: str) -> float:
        return self[_WEIGHTS[goal].index(1.0)]

    def cost(self, goal: str) -> float:
        return sum(weight * figure for weight, figure in zip(_WEIGHTS[goal], self, strict=True))


class Rank(NamedTuple):
    """The lower the better, and an earlier field outweighs all later ones."""

    shortfall: float
    errors: float
    warnings: float
    not_in_stock: float
    top_up_w: float
    poisonous: float
    cost: float

    @classmethod
    def total(cls, weighted: Iterable[tuple[int, "Rank"]]) -> "Rank":
        rows = [[times * value for value in rank] for times, rank in weighted]
        return cls(*(sum(row[at] for row in rows) for at in range(len(cls._fields))))

    @property
    def faults(self) -> tuple[float, ...]:
        return self[:4]


def faults_in(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(
        finding
        for finding in findings
        if finding.level == "error"
        or (finding.level == "warning" and finding.code not in _NOT_THE_DESIGNS)
    )


def weighed(faults: Iterable[Finding], level: str) -> float:
    return sum(_LESSER.get(finding.code, 1.0) for finding in faults if finding.level == level)


def with_source(design: Design, source: Data) -> Design:
    """The same modules on another source, without findings."""
    project = design.project.model_copy(update={"source": Source(**source)})
    loop = loop_design(project, design.modules)
    return replace(design, project=project, loop=loop, findings=())
