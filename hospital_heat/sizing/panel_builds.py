"""One build for each type of panel, which must suit every module that uses it."""

from collections.abc import Iterable, Mapping, Sequence

from ..balance.channel_geometry import ChannelGeometry
from ..project.model import Project
from .channels import ChannelSearch, PanelDuty, first_build
from .design import Design, PanelType
from .estimate import Estimate
from .loop import planned_proof_kpa
from .mains import Connection

LEAST_FLOW_SHARE = 0.42
"""Of the fastest string of the same panels. Assumed."""
FLOW_STEP_KG_S = 0.001
"""About 0.06 L/min. The least flow goes in steps, so that a small edit leaves it as it is."""
INDOOR_HOSES_PA = 8e3
"""Used only to plan the loop's pressure."""

_Use = tuple[int, PanelDuty]
"""With the count of its group."""


def least_string_flows(estimates: Sequence[Estimate]) -> dict[str, float]:
    """One build must serve the slowest string and the fastest, so a short one gets extra flow."""
    least = {}
    for name in _first_builds(estimates):
        duties = _planned_duties(estimates, name, 0.0)
        fastest = max((d.flow for d in duties if d.film.group.series is None), default=0.0)
        least[name] = FLOW_STEP_KG_S * round(LEAST_FLOW_SHARE * fastest / FLOW_STEP_KG_S)
    return least


def planned_panels(
    project: Project,
    estimates: Sequence[Estimate],
    mains: Sequence[Connection],
    least_flows: Mapping[str, float],
) -> tuple[PanelType, ...]:
    """For the working pressure first, and narrower if the planned loop would burst them."""
    first, limits = _first_builds(estimates), project.limits
    names = [name for name in project.heaters if name in first]
    duties = {name: _planned_duties(estimates, name, least_flows[name]) for name in names}
    panels = [_best(name, first[name], ChannelSearch(duties[name], limits)) for name in names]
    builds, liquid = {panel.name: panel.build for panel in panels}, project.coolant.mean_liquid
    fed = [(each, way) for each, way in zip(estimates, mains, strict=True) if way.mains]
    if not fed or not panels:
        return tuple(panels)
    loss_pa = INDOOR_HOSES_PA + max(
        each.string_loss_pa(each.case.builds_from(builds))
        + 2 * sum(main.size.loss_pa(main.flow_kg_s, liquid) for main in way.mains)
        for each, way in fed
    )
    modules = [each.case.module for each, _ in fed]
    for at, panel in enumerate(panels):
        hosts = [each.case.module for each, _ in fed if panel.name in each.case.types]
        foot_m = min((module.floor_level_m for module in hosts), default=0.0)
        proof_pa = 1e3 * planned_proof_kpa(project, modules, loss_pa, foot_m)
        if panel.search.could_hold_more(panel.build, proof_pa):
            search = ChannelSearch(duties[panel.name], limits, proof_pa)
            panels[at] = _best(panel.name, panel.build, search)
    return tuple(panels)


def revised_panels(design: Design) -> tuple[tuple[PanelType, ...], tuple[PanelType, ...]]:
    """The design's builds in their real use; and the same with better ones for those that fail."""
    judged, revised, limits = [], [], design.project.limits
    for panel in design.panels:
        duties, proof_pa = _real_duties(design, panel.name), panel.search.proof
        judged.append(PanelType(panel.name, panel.build, ChannelSearch(duties, limits, proof_pa)))
        search = judged[-1].search
        # Channels that were chosen for a pressure are narrowed again only if their welds fail.
        was_narrowed = panel.search.proof > panel.search.pressure
        kpa = design.proof_pressure_kpa(panel) if was_narrowed else design.wanted_proof_kpa(panel)
        if search.could_hold_more(panel.build, 1e3 * kpa):
            search = ChannelSearch(duties, limits, 1e3 * design.wanted_proof_kpa(panel))
        is_sound = not search.judge(panel.build).broken
        revised.append(judged[-1] if is_sound else _best(panel.name, panel.build, search))
    return tuple(judged), tuple(revised)


def _best(name: str, given: ChannelGeometry, search: ChannelSearch) -> PanelType:
    return PanelType(name, search.best().build if search.is_open else given, search)


def _first_builds(estimates: Sequence[Estimate]) -> dict[str, ChannelGeometry]:
    heaters = {name: h for each in estimates for name, h in each.case.project.heaters.items()}
    return {name: first_build(heater) for name, heater in heaters.items() if heater.is_film}


def _planned_duties(estimates: Sequence[Estimate], name: str, least_flow: float) -> list[PanelDuty]:
    return _in_use(
        (each.demand.counts[at], duty)
        for each in estimates
        for at, own in enumerate(each.case.types)
        if own == name
        for duty in each.duties(at, each.builds, least_flow)
    )


def _real_duties(design: Design, name: str) -> list[PanelDuty]:
    return _in_use(
        (group.count, PanelDuty(group.film, group.emission, group.feed, flow))
        for group in design.groups_of(name)
        if group.film and group.channel
        for flow in (group.channel.flow_kg_s, group.channel.highest_flow_kg_s)
    )


def _in_use(uses: Iterable[_Use]) -> list[PanelDuty]:
    """Only groups with heaters, if there are any. Sorted, so that file order breaks no tie."""
    found = sorted(uses, key=lambda use: (use[1].flow, float(use[1].emission.drawn)))
    return [duty for count, duty in found if count] or [duty for _, duty in found]
