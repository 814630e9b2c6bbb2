"""The result of sizing a project."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from ..balance.channel_geometry import ChannelGeometry
from ..balance.economizer import economizer_of
from ..layout.plant import place_air_heaters, store_clear_of
from ..layout.site import Site
from ..layout.stand_off import Plant
from ..project.model import Project
from ..project.module import PLACE_KEYS
from .channels import ChannelSearch
from .failures import SingleFailure, single_failures
from .finding import Finding, gravest_first
from .hoses import Hose
from .loop import LoopDesign
from .mains import outdoor_hoses
from .nights import NO_TESTS, SAMPLES, MeasuredSpreads
from .off_loop import air_heater_units, air_heaters, stoves
from .probability import RoomChance, room_chance, source_load
from .results import HeaterDesign, ModuleDesign
from .turn_gap import TurnGap

_LEVEL_M = 0.5
"""A module this little above the pump counts as level with it."""


@dataclass(frozen=True)
class PanelType:
    """A film heater type that the project uses, with its one build."""

    name: str
    build: ChannelGeometry
    search: ChannelSearch


class Studied(Protocol):
    def findings(self) -> tuple[Finding, ...]:
        """The design's own, and those of its studies."""


@dataclass(frozen=True)
class Design:
    project: Project
    site: Site
    modules: tuple[ModuleDesign, ...]
    panels: tuple[PanelType, ...]
    loop: LoopDesign
    tested: MeasuredSpreads = NO_TESTS
    checked: tuple[Finding, ...] = ()
    """The findings at the design point."""
    studies: Studied | None = field(default=None, compare=False, repr=False)

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Errors come first. The first call may run the studies."""
        return self.studies.findings() if self.studies else self.checked

    @property
    def holds(self) -> bool:
        return self.verdict != "fails"

    @property
    def verdict(self) -> str:
        """holds, conditional or fails, by the most severe finding; pending without the studies."""
        if any(finding.level == "error" for finding in self.checked):
            return "fails"
        if self.studies is None:
            return "pending"
        levels = {finding.level for finding in self.findings}
        return "fails" if "error" in levels else "conditional" if "warning" in levels else "holds"

    @cached_property
    def chances(self) -> tuple[RoomChance, ...]:
        """Of each module."""
        return self.chances_on(SAMPLES)

    def chances_on(self, samples: int) -> tuple[RoomChance, ...]:
        pairs = [(m.needs_on(self.project, self.tested, samples), m.branch) for m in self.modules]
        fed = [needs for needs, branch in pairs if branch]
        load = source_load(self.project, fed, self.loop.outdoors_w) if fed else 0.0
        covers = 1.0 * (load <= self.loop.source.capacity_w * (1 + 1e-9))
        return tuple(room_chance(needs, covers if branch else 1.0) for needs, branch in pairs)

    @property
    def converged(self) -> bool:
        return all(module.converged for module in self.modules)

    @property
    def heater_count(self) -> int:
        return sum(module.heater_count for module in self.modules)

    @property
    def load_w(self) -> float:
        return sum(module.load_w for module in self.modules)

    @property
    def has_loop(self) -> bool:
        return any(g.count and g.heater.on_loop for m in self.modules for g in m.heaters)

    @property
    def heat_w(self) -> float:
        """From the source and from air and electric heaters, at the design point."""
        return self.loop.source_w + self.loop.off_loop.heat_w

    @property
    def fuel_l_day(self) -> float:
        """Of every burner and the generator, at the design point."""
        return self.loop.source.fuel_l_day

    @property
    def wood_kg_day(self) -> float:
        return self.loop.source.wood_kg_day

    @property
    def grid_kwh_day(self) -> float:
        return self.loop.source.grid_kwh_day

    @property
    def recovered_w(self) -> float:
        """From the hospital's generator, at the design point."""
        return self.loop.source.recovered_w

    @property
    def has_economizer(self) -> bool:
        return any(economizer_of(module.module) for module in self.modules)

    @property
    def stove_count(self) -> int:
        return sum(group.count for module in self.modules for group in stoves(module))

    @property
    def flames(self) -> int:
        """Working boilers, air heaters and stoves."""
        source = self.loop.source
        in_rooms = sum(group.count for module in self.modules for group in air_heaters(module))
        return source.units * source.given.burns + in_rooms + self.stove_count

    @property
    def burns_fuel(self) -> bool:
        """Whether any part of the heating, even a standby, can give off exhaust."""
        return bool(self.flames or self.fuel_l_day or self.loop.source.standby_l)

    @property
    def least_electric_w(self) -> float:
        """With every thermostat satisfied: the pump and the ventilation fans."""
        return self.loop.pump_w + self.loop.fans_w

    @property
    def greatest_electric_w(self) -> float:
        return self.loop.source.electric_w

    def with_findings(self, more: Iterable[Finding]) -> "Design":
        return replace(self, checked=gravest_first((*self.checked, *more)), studies=None)

    def groups_of(self, type_name: str) -> list[HeaterDesign]:
        return [g for module in self.modules for g in module.heaters if g.type == type_name]

    def proof_pressure_kpa(self, panel: PanelType) -> float:
        """The proof pressure for this type: the most that its lowest panel can be exposed to."""
        relieved = map(self.loop.pressures.proof_at, self._feet(panel))
        return max([panel.search.pressure / 1e3, *relieved])

    def wanted_proof_kpa(self, panel: PanelType) -> float:
        """The same, if the relief setting were not limited by the strength of the welds."""
        pressures = self.loop.pressures
        relief = self.project.loop.relief_kpa or pressures.ample_relief
        return max((relief - pressures.per_metre * foot for foot in self._feet(panel)), default=0.0)

    @cached_property
    def hoses(self) -> tuple[Hose, ...]:
        """Every piece, the outdoor ones first."""
        branches = [module.branch for module in self.modules if module.branch]
        ways = [(branch.index, branch.connection, branch.full_return_c) for branch in branches]
        return (
            *outdoor_hoses(self.project, ways),
            *(h for branch in branches for h in branch.hoses),
        )

    @property
    def joints(self) -> int:
        """Clamped hose ends, with those at vents and drains."""
        cut_in = sum(module.branch.piping.cut_in for module in self.modules if module.branch)
        return 2 * (len(self.hoses) + cut_in)

    def turn_gap(self, panel: PanelType) -> TurnGap:
        """A type that no module uses gets gaps of a channel's width."""
        unused = TurnGap(panel.build, min(panel.build.pitch_mm, 1e3 * panel.build.length / 8))
        return self.loop.turn_gaps.get(panel.build, unused)

    def peel_kn_m(self, panel: PanelType) -> float:
        """On the welds at their worst place, at the proof pressure."""
        return self.turn_gap(panel).worst_section.peel(self.proof_pressure_kpa(panel))

    @property
    def tank_module(self) -> ModuleDesign | None:
        """The highest module on the loop, if the tank stands there and not by the pump."""
        uphill = (m for m in self.modules if m.branch and m.module.elevation_m > _LEVEL_M)
        return max(uphill, key=lambda module: module.module.elevation_m, default=None)

    @property
    def tank_stand_m(self) -> float:
        """The tank's level above the ground that it stands on."""
        ground = self.tank_module.module.elevation_m if self.tank_module else 0.0
        return max(0.0, self.loop.tank_height_m - ground)

    @cached_property
    def air_heater_plant(self) -> tuple[Plant, ...]:
        """Each air heater in its place outdoors."""
        groups = [air_heater_units(self.project.source, module) for module in self.modules]
        standing = [plant for plant in self._needed_plant if plant.placed or plant.kind != "fuel"]
        return tuple(place_air_heaters(self.project, self.site.footprints, standing, groups))

    @cached_property
    def plant(self) -> tuple[Plant, ...]:
        """Those of source, generator and fuel store that the design needs."""
        if not (heaters := self.air_heater_plant):
            return self._needed_plant
        others = [plant for plant in self._needed_plant if plant.kind != "fuel"]
        store = store_clear_of(self.site.plant[-1], self.site.footprints, [*others, *heaters])
        return (*others, store)

    @property
    def _needed_plant(self) -> tuple[Plant, ...]:
        source = self.loop.source
        engine = source.power_backed_up if source.power == "grid" else source.electric_w
        needed = (source.units, engine, self.burns_fuel)
        return tuple(plant for plant, need in zip(self.site.plant, needed, strict=True) if need)

    @cached_property
    def single_failures(self) -> tuple[SingleFailure, ...]:
        return tuple(single_failures(self.project.source, self.loop, self.modules))

    @cached_property
    def failures_without_backup(self) -> tuple[SingleFailure, ...]:
        return tuple(failure for failure in self.single_failures if not failure.backed_up)

    def _feet(self, panel: PanelType) -> list[float]:
        return [
            strings.lowest_m
            for module in self.modules
            if module.branch
            for strings in module.branch.strings
            if module.heaters[strings.group].type == panel.name
        ]

    @cached_property
    def alike(self) -> tuple[tuple[ModuleDesign, ...], ...]:
        """Modules that differ only in name and place. Each set starts with its coolest supply."""
        apart = {"name", "built", *PLACE_KEYS}
        sets: dict[object, list[ModuleDesign]] = {}
        for module in self.modules:
            shared_walls = self.site.shared_walls[module.index]
            shared = sorted((j.wall, round(j.start, 2), round(j.area, 2)) for j in shared_walls)
            inputs = module.module.model_dump_json(exclude=apart, exclude_unset=True)
            strings = module.branch.piping.strings if module.branch and module.module.built else ()
            key = (inputs, strings, tuple(shared), round(module.load_w), module.demand.counts)
            sets.setdefault(key, []).append(module)
        return tuple(
            tuple(sorted(members, key=lambda module: module.model.feed.supply_c))
            for members in sets.values()
        )
