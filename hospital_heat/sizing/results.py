"""What a design says of each module and each group of heaters."""

from dataclasses import dataclass
from functools import cached_property

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import Emitter, FilmPanel, HeaterOutput
from ..balance.newton import Balance
from ..language import Message
from ..layout.placing import HeaterPosition, Layout
from ..physics.constants import ZERO_CELSIUS
from ..project.fittings import Group
from ..project.heater import Heater
from ..project.module import Module
from ..project.plant import Limits
from .branch import Branch
from .channels import PanelDuty
from .module_model import Demand, ModuleModel
from .supply import SupplyConditions


@dataclass(frozen=True)
class ChannelDesign:
    build: ChannelGeometry
    flow_kg_s: float
    speed_m_s: float
    reynolds: float
    friction_pa: float
    pressure_loss_pa: float

    @classmethod
    def of(cls, duty: PanelDuty, limits: Limits) -> "ChannelDesign":
        build, liquid, flow = duty.film.build, duty.feed.liquid, duty.flow
        speed = build.speed(flow, liquid)
        reynolds = liquid.reynolds(speed, build.channel.hydraulic_diameter)
        return cls(build, flow, speed, reynolds, *build.losses(flow, liquid, limits.turn_heads))

    @property
    def pitch_mm(self) -> float:
        return self.build.pitch_mm

    @property
    def passes(self) -> int:
        return self.build.passes

    @property
    def hydraulic_diameter_mm(self) -> float:
        return 1e3 * self.build.channel.hydraulic_diameter

    @property
    def fill_l(self) -> float:
        return 1e3 * self.build.fill


@dataclass(frozen=True)
class HeaterDesign:
    """One group. Figures are for one heater at the design point; of a string, for the mean one."""

    type: str
    heater: Heater
    group: Group
    count: int
    working: float
    emitter: Emitter
    emission: HeaterOutput
    feed: SupplyConditions
    channel: ChannelDesign | None
    positions: tuple[HeaterPosition, ...]

    @property
    def film(self) -> FilmPanel | None:
        return self.emitter if isinstance(self.emitter, FilmPanel) else None

    @property
    def output_w(self) -> float:
        return float(self.emission.output)

    @property
    def drawn_w(self) -> float:
        """From the liquid; from the generator, if the heater is electric."""
        return float(self.emission.drawn)

    @property
    def radiant_share(self) -> float:
        return float(self.emission.radiant) / self.output_w if self.output_w else 0.0

    @property
    def surface_c(self) -> float | None:
        faces = self.emission.faces
        return faces.front.temperature - ZERO_CELSIUS if faces else None

    @property
    def hottest_c(self) -> float | None:
        """The face at its inlet end. None for an electric heater whose casing is not known."""
        if self.film:
            return self.emission.face_at(self.feed.supply_c + ZERO_CELSIUS) - ZERO_CELSIUS
        if self.heater.casing_c is not None:
            return self.heater.casing_c
        return self.feed.supply_c if self.heater.on_loop else None

    @property
    def alpha_free_w_m2k(self) -> float | None:
        return self.emission.faces.front.alpha if self.emission.faces else None

    @property
    def alpha_slit_w_m2k(self) -> float | None:
        faces = self.emission.faces
        return (faces.back.alpha if faces.back else 0.0) if faces else None

    @property
    def fill_l(self) -> float:
        if self.channel:
            return self.channel.fill_l
        return self.heater.fill_l if self.heater.on_loop else 0.0

    @property
    def needs_battens(self) -> bool:
        return self.heater.is_film and self.heater.channel_aspect < 1


@dataclass(frozen=True)
class ModuleDesign:
    index: int
    title: Message | str
    case: ModuleModel
    demand: Demand
    reached: Balance
    layout: Layout
    branch: Branch | None
    heaters: tuple[HeaterDesign, ...]
    converged: bool

    @property
    def name(self) -> str:
        return str(self.title)

    @property
    def module(self) -> Module:
        return self.case.module

    @property
    def volume_m3(self) -> float:
        return self.module.enclosed_m3

    @property
    def load_w(self) -> float:
        return max(0.0, self.case.load)

    @property
    def hand_load_w(self) -> float:
        return self.case.room.hand_load()

    @property
    def heaters_needed(self) -> float | None:
        """None if no count holds the set point."""
        return self.demand.needed

    @property
    def heater_count(self) -> int:
        return sum(self.demand.counts)

    @property
    def mean_radiant_c(self) -> float:
        return float(self.demand.balance.mean_radiant) - ZERO_CELSIUS

    @property
    def reached_air_c(self) -> float:
        return float(self.reached.air) - ZERO_CELSIUS

    @property
    def is_short(self) -> bool:
        if self.heaters_needed is None or self.reached_air_c < self.module.indoor_c - 0.02:
            return True
        return self.heater_count < self.heaters_needed * (1 - 1e-4)

    @cached_property
    def controlled(self) -> Balance:
        """Where the module stands under its thermostat, which may be off its set point."""
        if self.case.load <= 0:
            return self.case.reached([0.0] * len(self.heaters))
        return self.reached if self.is_short else self.demand.balance

    @property
    def reserve(self) -> float:
        """How far the installed output exceeds what is needed, as a share of that."""
        pairs = zip(self.demand.balance.counts, self.heaters, strict=True)
        needed = sum(count * group.output_w for count, group in pairs)
        return sum(g.count * g.output_w for g in self.heaters) / needed - 1 if needed else 0.0

    @property
    def fill_l(self) -> float:
        hoses = self.branch.hose_fill_l if self.branch else 0.0
        return hoses + sum(group.count * group.fill_l for group in self.heaters)

    def heat_flows(self) -> dict[str, float]:
        """Where heat goes at the design point: by kind of surface, air, neighbours and backs."""
        balance, room = self.demand.balance, self.case.room
        flows: dict[str, float] = {}
        for face in balance.faces:
            if face.surface.backing:
                flows[face.surface.kind] = flows.get(face.surface.kind, 0.0) + face.loss
        flows["air" if room.surfaces else "specific"] = room.air_loss(balance.air)
        flows["neighbours"] = room.to_neighbours(balance.air)
        pairs = zip(balance.counts, balance.emissions, strict=True)
        flows["backs"] = sum(count * (heater.drawn - heater.output) for count, heater in pairs)
        return {name: watts for name, watts in flows.items() if abs(watts) > 1e-6}
