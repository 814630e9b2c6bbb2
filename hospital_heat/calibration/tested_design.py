"""Sizing with what the field tests have measured, and what accepting a test's value would do."""

from dataclasses import dataclass

from ..project.editing import data_of, edit
from ..project.model import Project, parse
from ..sizing.design import Design
from ..sizing.nights import MeasuredSpreads
from ..sizing.solve import size_unchecked
from .module import ModuleResult
from .offer import Offer
from .outcome import evaluate
from .panel import PanelResult


def size_as_tested(project: Project) -> Design:
    """A test is evaluated on a design. Its uncertainty may then lower the count."""
    design = size_unchecked(project)
    tested = _measured_spreads(design)
    return size_unchecked(project, tested) if any(tested) else design


def _measured_spreads(design: Design) -> MeasuredSpreads:
    """A test counts only where the design uses its value, and nothing casts doubt on it."""
    losses, roughnesses = {}, {}
    for outcome in (evaluate(design, test) for test in design.project.tests):
        result, offer = outcome.result, outcome.offer
        if offer is None or not offer.in_use or outcome.doubts:
            continue
        value = offer.changes[0][1]
        if not isinstance(value, float):
            continue
        if isinstance(result, ModuleResult) and result.fit.uncertainty is not None:
            losses[value] = result.fit.uncertainty
        elif isinstance(result, PanelResult):
            roughnesses[value] = result.roughness_uncertainty / value
    return MeasuredSpreads(losses, roughnesses)


@dataclass(frozen=True)
class Effect:
    """The heaters wanted, with their margin. None where no count holds the set point."""

    before: int | None
    after: int | None
    lowers: bool
    """In some module, as `raises` is."""
    raises: bool


def effect_of(design: Design, offer: Offer) -> Effect:
    """Raises InputError if the project cannot take the value."""
    changed = size_as_tested(parse(edit(data_of(design.project), offer.changes)))
    before, after = ([each.demand.wanted for each in one.modules] for one in (design, changed))
    return Effect(_total(before), _total(after), _fewer(after, before), _fewer(before, after))


def _fewer(counts: list[int | None], others: list[int | None]) -> bool:
    return any(
        count is not None and (other is None or count < other)
        for count, other in zip(counts, others, strict=True)
    )


def _total(counts: list[int | None]) -> int | None:
    return None if None in counts else sum(filter(None, counts))
