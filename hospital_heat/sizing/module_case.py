"""All that one module's sizing may depend on. Two equal cases give the same result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heating import Circuit
from ..balance.room import Room
from ..layout.numbering import heater_numbers
from ..layout.site import SharedWall
from ..project.heater import Heater
from ..project.model import Project
from ..project.module import Module
from .module_model import ModuleModel, emitter_of
from .nights import MeasuredSpreads
from .placement import FloorPlan
from .supply import SupplyConditions

Counts = tuple[int, ...]
"""Of each group."""
Builds = tuple[ChannelGeometry | None, ...]
"""Of each group; None for other heaters than panels."""

COMMON_TABLES = ("climate", "coolant", "loop", "limits", "uncertainty")
_UNPLACED = {"name": "", "x_m": None, "y_m": None, "turn_deg": 0.0, "hose_m": None}
"""Its place reaches a module's sizing only through its shared walls and its mains."""


@dataclass(frozen=True)
class ModuleCase:
    """Compared by `key` alone, which encodes the rest, so that results can be cached."""

    key: str
    project: Project = field(compare=False)
    """Only this module without its name and place, its heater types and `COMMON_TABLES`."""
    room: Room = field(compare=False)
    shared_walls: tuple[SharedWall, ...] = field(compare=False)
    tested: MeasuredSpreads = field(compare=False)

    @property
    def module(self) -> Module:
        return self.project.modules[0]

    @cached_property
    def types(self) -> tuple[str, ...]:
        return tuple(map(self.project.type_name, self.module.heaters))

    @cached_property
    def heaters(self) -> tuple[Heater, ...]:
        return tuple(self.project.heaters[name] for name in self.types)

    @cached_property
    def fixed(self) -> tuple[int | None, ...]:
        """The heaters of each group that are in service; None for the group that is sized."""
        numbers = self.numbers((0,) * len(self.heaters))
        return tuple(
            None if group.fixed_count is None else len(self.in_service(at, numbers[at]))
            for at, group in enumerate(self.module.heaters)
        )

    @cached_property
    def floor_plan(self) -> FloorPlan:
        return FloorPlan.of(self.module, self.heaters, self.shared_walls)

    def counts_with(self, sized: int) -> Counts:
        return tuple(sized if given is None else given for given in self.fixed)

    def installed(self, counts: Counts) -> Counts:
        """With those that are out of service."""
        return tuple(g.fixed_count or n for g, n in zip(self.module.heaters, counts, strict=True))

    def numbers(self, counts: Counts) -> Sequence[tuple[int, ...]]:
        return heater_numbers(self.module, self.heaters, self.installed(counts))

    def in_service(self, group: int, numbers: Sequence[int]) -> list[int]:
        """A locked module's heaters work only if its hoses reach them."""
        built, working = self.module.built, set(numbers) - set(self.module.out_of_service)
        if built and self.heaters[group].on_loop:
            working &= {number for string in built.strings for number in string.heaters}
        return sorted(working)

    def builds_from(self, by_type: Mapping[str, ChannelGeometry]) -> Builds:
        return tuple(map(by_type.get, self.types))

    def feed(self, temperature_ratio: float) -> SupplyConditions:
        """At the manifold, after outdoor hoses with this ratio."""
        coolant = self.project.coolant
        cooling = (1 - temperature_ratio) * (coolant.supply_c - self.project.climate.outdoor_c)
        return SupplyConditions(coolant, coolant.supply_c - cooling, coolant.drop_k)


@dataclass(frozen=True)
class Mounting:
    """How the heaters of one group are built and hung."""

    build: ChannelGeometry | None
    cosine: float
    view_share: float


def model_of(
    case: ModuleCase,
    room: Room,
    load: float,
    mountings: Sequence[Mounting],
    flows: Sequence[float],
    circuit: Circuit,
    feed: SupplyConditions,
) -> ModuleModel:
    """`flows` has the flow through a heater of each group."""
    emitters, limits = [], case.project.limits
    for heater, group, hung, flow in zip(
        case.heaters, case.module.heaters, mountings, flows, strict=True
    ):
        alpha = feed.alpha_in(hung.build, flow) if hung.build else 0.0
        emitters.append(
            emitter_of(heater, group, room, limits, hung.build, alpha, hung.cosine, hung.view_share)
        )
    margin = case.module.margin or 0.0
    return ModuleModel(case.module, room, feed, tuple(emitters), circuit, load, case.fixed, margin)


def module_cases(
    project: Project,
    rooms: Sequence[Room],
    shared_walls: Sequence[tuple[SharedWall, ...]],
    tested: MeasuredSpreads,
) -> list[ModuleCase]:
    common = Project.model_construct(
        modules=(), **{name: getattr(project, name) for name in COMMON_TABLES}
    )
    common_key = common.model_dump_json(include=set(COMMON_TABLES), exclude_unset=True)
    heater_keys = {n: h.model_dump_json(exclude_unset=True) for n, h in project.heaters.items()}
    cases = []
    for given, room, walls in zip(project.modules, rooms, shared_walls, strict=True):
        module = given.model_copy(update=_UNPLACED)
        used = set(map(project.type_name, module.heaters))
        heaters = {name: heater for name, heater in project.heaters.items() if name in used}
        own = [module.model_dump_json(exclude_unset=True), [(n, heater_keys[n]) for n in heaters]]
        alone = common.model_copy(update={"modules": (module,), "heaters": heaters})
        key = repr((common_key, own, room, walls, tested))
        cases.append(ModuleCase(key, alone, room, walls, tested))
    return cases
