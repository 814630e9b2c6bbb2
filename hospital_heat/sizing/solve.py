"""Sizing a project, in rounds: counts, channels, places and hoses depend on one another."""

from collections.abc import Mapping

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import FilmPanel
from ..balance.room import room_of
from ..balance.steady import convective_load
from ..layout.placing import lay_out
from ..layout.site import Site, site_of
from ..physics.convection import mean_cosine
from ..project.model import Project
from .branch import branch_of
from .channels import ChannelSearch, PanelDuty, first_build
from .design import Design, PanelType
from .loop import loop_design
from .module_model import ModuleModel, emitter_of
from .results import ChannelDesign, HeaterDesign, ModuleDesign
from .supply import SupplyConditions

MOST_ROUNDS = 30
# Counts are whole, so rounds could cycle. After these, supply and tilt only move to the safe side.
FREE_ROUNDS = 3
ROUNDS_TO_CHOOSE_CHANNELS = 4
SUPPLY_TOLERANCE_K = 0.02
COSINE_TOLERANCE = 0.002
ALPHA_TOLERANCE = 0.002
_FIRST_FLOW_KG_S = 0.01


def size_unchecked(project: Project) -> Design:
    site = site_of(project)
    drafts = [_Draft(project, site, index) for index in range(len(project.modules))]
    used = {name for draft in drafts for name in draft.types}
    builds = {n: first_build(h) for n, h in project.heaters.items() if n in used and h.is_film}
    for round_ in range(MOST_ROUNDS):
        for draft in drafts:
            draft.solve(builds)
        searches = {name: ChannelSearch(_uses(drafts, name), project.limits) for name in builds}
        panels = tuple(PanelType(name, builds[name], searches[name]) for name in builds)
        builds = {panel.name: _next_build(panel, round_) for panel in panels}
        for draft in drafts:
            draft.adjust(builds, freely=round_ < FREE_ROUNDS)
        if all(draft.settled for draft in drafts):
            break
    modules = tuple(draft.result() for draft in drafts)
    return Design(project, site, modules, panels, loop_design(project, modules))


def _uses(drafts: list["_Draft"], name: str) -> list[PanelDuty]:
    found = [
        (draft.demand.counts[at], PanelDuty(film, draft.start.emissions[at], draft.case.feed))
        for draft in drafts
        for at, film in enumerate(draft.case.emitters)
        if draft.types[at] == name and isinstance(film, FilmPanel)
    ]
    return [use for count, use in found if count] or [use for _, use in found]


def _next_build(panel: PanelType, round_: int) -> ChannelGeometry:
    search = panel.search
    if not search.is_open or round_ >= ROUNDS_TO_CHOOSE_CHANNELS:
        return panel.build
    return search.best().build if round_ == 0 or search.judge(panel.build).broken else panel.build


class _Draft:
    """One module between rounds."""

    def __init__(self, project: Project, site: Site, index: int) -> None:
        self.project, self.site, self.index = project, site, index
        self.module = project.modules[index]
        self.types = [project.type_name(group) for group in self.module.heaters]
        self.heaters = [project.heaters[name] for name in self.types]
        self.room = room_of(self.module, project.climate, site.joins[index])
        self.load, self.unheated = convective_load(self.room)
        self.supply_c = project.coolant.supply_c
        self.cosines = [mean_cosine(group.tilt_deg) for group in self.module.heaters]
        self.placed_counts: tuple[int, ...] | None = None
        self.flows = [_FIRST_FLOW_KG_S] * len(self.types)
        self.start = self.unheated
        self.settled = False

    def solve(self, builds: Mapping[str, ChannelGeometry]) -> None:
        if self.settled:
            return
        project, module = self.project, self.module
        feed = SupplyConditions(project.coolant, self.supply_c, project.coolant.drop_k)
        emitters = tuple(
            emitter_of(
                self.heaters[at],
                group,
                self.room,
                build := builds.get(self.types[at]),
                feed.alpha_in(build, self.flows[at]) if build else 0.0,
                self.cosines[at],
            )
            for at, group in enumerate(module.heaters)
        )
        self.case = ModuleModel(module, self.room, feed, emitters, self.load)
        self.demand = self.case.demand(self.start)
        self.start = self.demand.balance
        if self.placed_counts != self.demand.counts:
            self.placed_counts = self.demand.counts
            joins = self.site.joins[self.index]
            self.layout = lay_out(module, self.heaters, self.demand.counts, joins)
        run = self.site.runs[self.index]
        self.branch = branch_of(project, self.case, self.demand, self.layout, self.heaters, run)

    def adjust(self, builds: Mapping[str, ChannelGeometry], freely: bool) -> None:
        """Take up what the last round found, and note whether that calls for another."""

        def moves(new: float, old: float, tolerance: float) -> bool:
            return new < old - tolerance or (freely and new > old + tolerance)

        self.settled = all(
            emitter.build == builds[name]
            for name, emitter in zip(self.types, self.case.emitters, strict=True)
            if isinstance(emitter, FilmPanel)
        )
        if self.branch and moves(self.branch.supply_c, self.supply_c, SUPPLY_TOLERANCE_K):
            self.supply_c, self.settled = self.branch.supply_c, False
        for at, film in enumerate(self.case.emitters):
            if isinstance(film, FilmPanel):
                flow = PanelDuty(film, self.demand.balance.emissions[at], self.case.feed).flow
                alpha = self.case.feed.alpha_in(builds[self.types[at]], flow)
                if moves(alpha / film.alpha_liquid, 1.0, ALPHA_TOLERANCE) or not self.settled:
                    self.flows[at], self.settled = flow, False
        for index, spots in enumerate(self.layout.spots):
            if spots and self.module.heaters[index].mount != "floor":
                cosine = sum(spot.cosine for spot in spots) / len(spots)
                if moves(cosine, self.cosines[index], COSINE_TOLERANCE):
                    self.cosines[index], self.settled = cosine, False

    def result(self) -> ModuleDesign:
        case, demand, limits = self.case, self.demand, self.project.limits
        reached = case.reached(demand.counts, demand.balance)
        # In a room that needs no heat, the thermostat shuts off liquid that would cool it.
        if self.load <= 0 and reached.air < self.room.indoor:
            reached = case.reached([0] * len(demand.counts))
        heaters = []
        for at, (emitter, emission) in enumerate(
            zip(case.emitters, demand.balance.emissions, strict=True)
        ):
            film = emitter if isinstance(emitter, FilmPanel) else None
            heaters.append(
                HeaterDesign(
                    type=self.types[at],
                    heater=self.heaters[at],
                    group=self.module.heaters[at],
                    count=demand.counts[at],
                    working=demand.working[at],
                    emitter=emitter,
                    emission=emission,
                    feed=case.feed,
                    channel=ChannelDesign.of(PanelDuty(film, emission, case.feed), limits)
                    if film
                    else None,
                    positions=self.layout.spots[at],
                )
            )
        solved = all(balance.converged for balance in (self.unheated, demand.balance, reached))
        frozen = self.branch and self.branch.coldest_c < self.project.coolant.freezing_c
        return ModuleDesign(
            self.index, self.project.module_name(self.index), case, demand, reached, self.layout,
            self.branch, tuple(heaters), solved and self.settled and not frozen,
        )  # fmt: skip
