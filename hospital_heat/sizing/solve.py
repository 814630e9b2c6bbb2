"""Sizing a project, in rounds: modules share their panels' builds and their outdoor mains."""

from collections.abc import Mapping, Sequence

from ..balance.room import Room, room_of
from ..balance.steady import free_floating_temperature
from ..layout.site import Site, site_of
from ..project.model import Project
from .channels import ChannelSearch, PanelDuty, first_build
from .design import Design, PanelType
from .draft import FIRST_COUNT_SHARE, Builds, ModuleDraft
from .loop import loop_design
from .mains import Mains

MOST_ROUNDS = 20
LEAST_FLOW_SHARE = 0.42
"""Of the fastest string of the same panels. Assumed."""
FREE_ROUNDS = 4
"""Counts are whole, so rounds could cycle. After these, builds stay and counts only rise."""


def size_unchecked(project: Project) -> Design:
    project = _by_ratings_alone(project)
    site = site_of(project)
    mains, rooms = Mains(project, site), rooms_of(project, site)
    drafts = [ModuleDraft(project, site, index, room, mains) for index, room in enumerate(rooms)]
    builds = _first_builds(project, drafts)
    # The loop's pressure is known only afterwards, and may call for narrower channels.
    # The few modules that set it show that as well, and so save sizing all of them twice.
    pilots, pressures = _setting_the_pressure(drafts), dict[str, float]()
    for tried in (pilots, drafts) if 2 * len(pilots) < len(drafts) else (drafts,):
        design = _settled(project, site, drafts, tried, builds, pressures)
        if too_wide := any(_is_too_wide(design, p, pressures.get(p.name)) for p in design.panels):
            builds = {p.name: p.build for p in design.panels}
            pressures = {p.name: 1e3 * design.wanted_proof_kpa(p) for p in design.panels}
    return _settled(project, site, drafts, drafts, builds, pressures) if too_wide else design


def _is_too_wide(design: Design, panel: PanelType, chosen_for_pa: float | None) -> bool:
    """Channels that were chosen for a pressure are narrowed again only if their welds fail."""
    kpa = design.proof_pressure_kpa(panel) if chosen_for_pa else design.wanted_proof_kpa(panel)
    return panel.search.could_hold_more(panel.build, 1e3 * kpa)


def _setting_the_pressure(drafts: Sequence[ModuleDraft]) -> list[ModuleDraft]:
    """The module that is hardest to feed, and the highest and the lowest."""
    hardest = sorted(drafts, key=ModuleDraft.planned_loss_pa, reverse=True)
    ends = (pick(hardest, key=lambda draft: draft.module.elevation_m) for pick in (min, max))
    return list(dict.fromkeys((hardest[0], *ends)))


def _by_ratings_alone(project: Project) -> Project:
    """The source paper's sum: a typed loss over a typed rating, with no word on the liquid.

    Such a project gets its ratings as they are. The full balance still judges its count.
    """
    liquid_given = project.coolant.typed("supply_c") or project.coolant.typed("return_c")
    if liquid_given or any(module.specific_loss_w_m3k is None for module in project.modules):
        return project
    heaters = {name: heater.at_its_rating() for name, heater in project.heaters.items()}
    return project.model_copy(update={"heaters": heaters})


def rooms_of(project: Project, site: Site) -> list[Room]:
    """Unheated modules come first: they float, and their neighbours lose heat to them."""
    floating = {
        index: float(free_floating_temperature(room_of(project, site, index)).air)
        for index, module in enumerate(project.modules)
        if module.is_unheated and site.shared_walls[index]
    }
    return [room_of(project, site, index, floating) for index in range(len(project.modules))]


def _first_builds(project: Project, drafts: Sequence[ModuleDraft]) -> Builds:
    """Each draft gets its first estimate with them."""
    used = {name for draft in drafts for name in draft.types}
    builds = {n: first_build(h) for n, h in project.heaters.items() if n in used and h.is_film}
    for draft in drafts:
        draft.estimate(builds)
    least_flows = {name: _least_flow(_duties(drafts, name)) for name in builds}
    for draft in drafts:
        draft.least_flows = least_flows
    return builds


def _settled(
    project: Project,
    site: Site,
    drafts: Sequence[ModuleDraft],
    tried: Sequence[ModuleDraft],
    builds: Builds,
    pressures: Mapping[str, float],
) -> Design:
    """A design of the `tried` modules, with builds that suit all of `drafts`."""
    for round_ in range(MOST_ROUNDS):
        searches = {
            name: ChannelSearch(_duties(drafts, name), project.limits, pressures.get(name, 0.0))
            for name in builds
        }
        builds = {
            name: search.best().build
            if search.is_open
            and (round_ == 0 or (round_ < FREE_ROUNDS and search.judge(builds[name]).broken))
            else builds[name]
            for name, search in searches.items()
        }
        moved, share = [], FIRST_COUNT_SHARE
        for draft in tried:
            moved.append(draft.settle(builds, round_ < FREE_ROUNDS, share))
            share = draft.count_share or share
        if not any(moved):
            break
    modules = tuple(draft.result(not busy) for draft, busy in zip(tried, moved, strict=True))
    panels = tuple(PanelType(name, builds[name], searches[name]) for name in builds)
    return Design(project, site, modules, panels, loop_design(project, modules))


def _least_flow(duties: Sequence[PanelDuty]) -> float:
    """One build must serve the slowest string and the fastest, so a short one gets extra flow."""
    sized = [duty.flow for duty in duties if duty.film.group.series is None]
    return LEAST_FLOW_SHARE * max(sized, default=0.0)


def _duties(drafts: Sequence[ModuleDraft], name: str) -> list[PanelDuty]:
    found = [pair for draft in drafts for pair in draft.duties(name)]
    return [duty for count, duty in found if count] or [duty for _, duty in found]
