"""Complete designs for a project: the lightest, the one with least fuel, the quickest to rig."""

from dataclasses import dataclass
from functools import cached_property

from ...checks.findings import size
from ...language import Message
from ...progress import Listener, Progress
from ...project.editing import Data, data_of
from ...project.locking import unlocked
from ...project.model import Project
from ...project.provenance import entries, marked_as_proposed
from ...project.storage import to_text
from ...sizing.design import Design
from ...sizing.finding import Finding
from ...sizing.packing import packing_list
from ..cache import Studies
from ..chance import Risk, risk, risk_of
from .budget import Budget
from .changes import changes_between
from .finish import Finished, Finisher
from .obstacles import obstacles_of
from .scores import AIR_ALONE, FROM_STOCK, GOALS, LEAST_FUEL, LIGHTEST, QUICKEST, Figures
from .search import Plan, Search
from .space import Space
from .stock_first import with_owned_air_heaters
from .trials import Trials

__all__ = ["GOALS", "Option", "Proposals", "proposals_of", "propose"]

_WORK = {LIGHTEST: 23, LEAST_FUEL: 8, QUICKEST: 12}
"""For each kind of module, in sizings of a usual tent."""
_FINISHING = 20
_FULL_KINDS, _SHARE_OF_MORE = 4, 0.4
"""Beyond so many kinds of module, each gets this share of that work."""
_KINDS_EXPONENT = 0.85
"""Modules fail partly on the same nights. This only starts the search; the finish is exact."""


@dataclass(frozen=True)
class Option:
    goal: str
    """A key of `GOALS`, or "present"."""
    design: Design
    chance: float
    added_kg: float
    """Of added liners and floors, as far as `filled_kg` leaves them out."""
    changes: tuple[Message, ...]
    data: Data

    @property
    def verdict(self) -> str:
        return self.design.verdict

    @cached_property
    def filled_kg(self) -> float:
        return packing_list(self.design).filled_kg

    @property
    def fuel_l_day(self) -> float:
        return self.design.fuel_l_day

    @property
    def joints(self) -> int:
        return self.design.joints

    @cached_property
    def project(self) -> str:
        """As the text of a project file."""
        return to_text(self.data)


@dataclass(frozen=True)
class Proposals:
    present: Option
    options: tuple[Option, ...]
    """Each holds, and meets the wanted chance."""
    obstacles: tuple[Finding, ...]
    """What stands in the way, where there is no option but the yardstick."""


def propose(project: Project, listener: Listener | None = None) -> Proposals:
    """Search the changes that the project's [proposals] table allows."""
    return proposals_of(Studies(size(project)), listener)


def proposals_of(studies: Studies, listener: Listener | None = None) -> Proposals:
    """Computed once for a design."""
    return studies.once("proposals", lambda: _proposals(studies, Progress(listener)), listener)


def _proposals(studies: Studies, progress: Progress) -> Proposals:
    present = studies.design
    progress(0.0)
    now = risk_of(studies, lambda _share: progress(0.0))
    free = size(unlocked(present.project)) if present.project.locked else present
    finished = _search(free, now if free is present else risk(free), progress)

    unlock = [Message("Take off the lock.")] * present.project.locked

    def unweighed_kg(design: Design) -> float:
        return Figures.of(design).shipped_kg - packing_list(design).filled_kg

    entered = entries(free.project) - set(free.project.proposed)
    options = tuple(
        Option(
            goal,
            each.design,
            each.risk.chance,
            max(0.0, round(unweighed_kg(each.design) - unweighed_kg(present), 6)),
            (*unlock, *changes_between(free, each.design)),
            marked_as_proposed(each.data, each.design.project, entered),
        )
        for goal, each in finished.items()
        if each.holds
    )
    progress(1.0)
    return Proposals(
        Option("present", present, now.chance, 0.0, (), data_of(present.project)),
        options,
        () if finished[LIGHTEST].holds else tuple(obstacles_of(finished[LIGHTEST])),
    )


def _search(present: Design, now: Risk, progress: Progress) -> dict[str, Finished]:
    space, budget = Space(present.project), Budget(progress, len(_WORK) + 2)
    kinds = _kinds(space, present, now, budget)
    search, finisher = Search(space, kinds, budget.spent), Finisher(space, kinds, budget)
    scale = min(len(kinds), _FULL_KINDS) + _SHARE_OF_MORE * max(0, len(kinds) - _FULL_KINDS)
    plans: list[Plan] = []
    polished: list[Plan] = []
    for goal, work in _WORK.items():
        budget.begin(scale * work)
        if not plans:
            entered = search.entered_plan() if present.holds else None
            plans = [search.first_plan(), *filter(None, [entered])]
        if kinds:
            plans.append(search.improved(min(plans, key=lambda p: search.rank(p, goal)), goal))
        polished.append(search.polished(plans[-1], goal) if kinds else ())
    budget.begin(_FINISHING * len(kinds))
    # One search may find its way to less top-up, which then outweighs another's goal.
    wholes = [finisher.finish(min(polished, key=lambda p: search.rank(p, g)), g) for g in _WORK]
    as_it_is = [Finished.of(space, space.data, present, now)] if space.are_few({""}) else []
    best = [min(wholes + as_it_is, key=lambda whole: whole.rank(goal)) for goal in _WORK] + as_it_is
    # The weights that settle near ties must not let another design beat a proposal at its goal.
    finished = {goal: min(best, key=lambda whole: whole.strict_rank(goal)) for goal in _WORK}
    if space.air_types and kinds:
        budget.begin(_FINISHING * len(kinds))
        plan = search.air_alone()
        finished[AIR_ALONE] = finisher.finish(plan, AIR_ALONE)
        lightest = min(polished, key=lambda each: search.rank(each, LIGHTEST))
        if mixed := with_owned_air_heaters(space, kinds, lightest, plan):
            whole = Finisher(space, mixed.kinds, budget).finish(mixed.plan, LIGHTEST)
            finished = {FROM_STOCK: whole} | finished
    return finished


def _kinds(space: Space, present: Design, now: Risk, budget: Budget) -> list[Trials]:
    """The sets of like modules that need heat, on the design night or on a bad one."""
    wanted, chances = present.project.uncertainty.wanted_chance, now.modules
    ample = 1 - (1 - wanted) / len(chances)
    sets = [
        alike
        for alike in present.alike
        if not alike[0].module.is_unheated
        and (alike[0].load_w or chances[alike[0].index].chance < ample)
    ]
    each = 1 - (1 - wanted) / max(1, len(sets)) ** _KINDS_EXPONENT
    return [Trials(space, present, alike, each, budget.tick) for alike in sets]
