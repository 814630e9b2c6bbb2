"""The result of sizing a project."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from ..balance.channel_geometry import ChannelGeometry
from ..layout.site import Site
from ..project.model import Project
from ..project.module import PLACE_KEYS
from .channels import ChannelSearch
from .finding import LEVELS, Finding
from .loop import LoopDesign
from .results import HeaterDesign, ModuleDesign


@dataclass(frozen=True)
class PanelType:
    """A film heater type that the project uses, with its one build."""

    name: str
    build: ChannelGeometry
    search: ChannelSearch


@dataclass(frozen=True)
class Design:
    project: Project
    site: Site
    modules: tuple[ModuleDesign, ...]
    panels: tuple[PanelType, ...]
    loop: LoopDesign
    findings: tuple[Finding, ...] = ()

    @property
    def holds(self) -> bool:
        return self.verdict != "fails"

    @property
    def verdict(self) -> str:
        """holds, conditional or fails, by the gravest finding."""
        levels = {finding.level for finding in self.findings}
        return "fails" if "error" in levels else "conditional" if "warning" in levels else "holds"

    @property
    def converged(self) -> bool:
        return all(module.converged for module in self.modules)

    @property
    def heater_count(self) -> int:
        return sum(module.heater_count for module in self.modules)

    @property
    def load_w(self) -> float:
        return sum(module.load_w for module in self.modules)

    def with_findings(self, more: Iterable[Finding]) -> "Design":
        """Errors come first."""
        found = sorted((*self.findings, *more), key=lambda f: list(LEVELS).index(f.level))
        return replace(self, findings=tuple(found))

    def groups_of(self, type_name: str) -> list[HeaterDesign]:
        return [g for module in self.modules for g in module.heaters if g.type == type_name]

    def weld_pressure_kpa(self, panel: PanelType) -> float:
        """What the lowest panel of this type is judged at."""
        return max([panel.search.pressure / 1e3, *map(self.loop.pressures.at, self._feet(panel))])

    def proof_pressure_kpa(self, panel: PanelType) -> float:
        """What its welds must hold until the relief valve opens."""
        loop = self.loop.pressures
        relieved = (loop.relief - loop.per_metre * height for height in self._feet(panel))
        return max([self.weld_pressure_kpa(panel), *relieved])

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
        apart = {"name", *PLACE_KEYS}
        sets: dict[object, list[ModuleDesign]] = {}
        for module in self.modules:
            joins = self.site.joins[module.index]
            shared = sorted((j.wall, round(j.start, 2), round(j.area, 2)) for j in joins)
            inputs = module.module.model_dump_json(exclude=apart, exclude_unset=True)
            key = (inputs, tuple(shared), round(module.load_w), module.demand.counts)
            sets.setdefault(key, []).append(module)
        return tuple(
            tuple(sorted(members, key=lambda module: module.case.feed.supply_c))
            for members in sets.values()
        )
