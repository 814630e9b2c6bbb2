"""What a design says of each module and each group of heaters."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import Emitter, FilmPanel, HeaterOutput
from ..balance.newton import Balance
from ..balance.steady import convective_load
from ..language import Message
from ..layout.placing import HeaterPosition, Layout
from ..physics.constants import ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..physics.outdoor_air import co2_ppm
from ..project.fittings import Group
from ..project.heater import STOVE_CASING_C, Heater
from ..project.limits import Limits
from ..project.model import Project
from ..project.module import Module
from .branch import Branch
from .module_model import Demand, ModuleModel
from .nights import SAMPLES, MeasuredSpreads, Nights
from .probability import NightNeeds, night_needs
from .supply import SupplyConditions


@dataclass(frozen=True)
class ChannelDesign:
    build: ChannelGeometry
    flow_kg_s: float
    speed_m_s: float
    reynolds: float
    friction_pa: float
    pressure_loss_pa: float
    highest_loss_pa: float
    highest_flow_kg_s: float
    """These two are of the fastest string. The figures above are of the slowest."""

    @classmethod
    def of(
        cls, build: ChannelGeometry, flows: Sequence[float], liquid: Liquid, limits: Limits
    ) -> "ChannelDesign":
        slowest, fastest = (
            build.losses(f, liquid, limits.turn_heads) for f in (min(flows), max(flows))
        )
        speed = build.speed(min(flows), liquid)
        reynolds = liquid.reynolds(speed, build.channel.hydraulic_diameter)
        return cls(build, min(flows), speed, reynolds, *slowest, fastest.total, max(flows))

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
    numbers: tuple[int, ...]
    """These two also hold heaters that are out of service, which `count` leaves out."""

    @property
    def film(self) -> FilmPanel | None:
        return self.emitter if isinstance(self.emitter, FilmPanel) else None

    @property
    def output_w(self) -> float:
        return float(self.emission.output)

    @property
    def drawn_w(self) -> float:
        """From the liquid; from the generator, if the heater is electric; or from its burner."""
        return float(self.emission.drawn)

    @property
    def radiant_share(self) -> float:
        return float(self.emission.radiant) / self.output_w if self.output_w else 0.0

    @property
    def view_share(self) -> float | None:
        """Of a panel's view, what other heaters fill."""
        return float(self.film.view_share) if self.film else None

    @property
    def surface_c(self) -> float | None:
        faces = self.emission.faces
        return float(faces.front.temperature) - ZERO_CELSIUS if faces else None

    @property
    def hottest_c(self) -> float | None:
        """The face at its inlet end. None for an electric heater whose casing is not known."""
        if self.film:
            return self.emission.face_at(self.feed.supply_c + ZERO_CELSIUS) - ZERO_CELSIUS
        if self.heater.kind == "stove":
            return STOVE_CASING_C
        if self.heater.casing_c is not None:
            return self.heater.casing_c
        return self.feed.supply_c if self.heater.on_loop else None

    @property
    def alpha_free_w_m2k(self) -> float | None:
        return float(self.emission.faces.front.alpha) if self.emission.faces else None

    @property
    def alpha_slit_w_m2k(self) -> float | None:
        faces = self.emission.faces
        return (float(faces.back.alpha) if faces.back else 0.0) if faces else None

    @property
    def fill_l(self) -> float:
        if self.channel:
            return self.channel.fill_l
        return self.heater.fill_l if self.heater.on_loop else 0.0

    @property
    def electric_w(self) -> float:
        """What one takes from the generator while it runs."""
        if self.heater.kind == "air":
            return self.heater.fan_w
        return self.drawn_w if self.heater.is_electric else 0.0

    @property
    def fuel_l_h(self) -> float:
        """What one burns while it runs, in the site's air."""
        heater = self.heater
        return (
            heater.full_fuel_l_h * self.drawn_w / heater.output_w if heater.kind == "air" else 0.0
        )

    @property
    def needs_battens(self) -> bool:
        return self.heater.is_film and self.heater.channel_aspect < 1


@dataclass(frozen=True)
class ModuleDesign:
    index: int
    title: Message | str
    module: Module
    model: ModuleModel
    demand: Demand
    reached: Balance
    layout: Layout
    branch: Branch | None
    heaters: tuple[HeaterDesign, ...]
    converged: bool
    night_needs: NightNeeds | None = field(default=None, compare=False, repr=False)
    """Where the sizing has solved the nights. See `needs_on`."""

    def needs_on(
        self, project: Project, tested: MeasuredSpreads, samples: int = SAMPLES
    ) -> NightNeeds:
        if self.night_needs and samples == SAMPLES:
            return self.night_needs
        nights = Nights(project, samples, tested)
        return night_needs(nights, self.model, self.fitting_counts, self.demand.balance)

    @property
    def thermostat_c(self) -> float:
        """The set point, or more where the coldest bed asks for it."""
        return round(float(self.model.room.indoor) - ZERO_CELSIUS, 9)

    @property
    def margin(self) -> float:
        return self.model.margin

    @property
    def name(self) -> str:
        return str(self.title)

    @property
    def volume_m3(self) -> float:
        return self.module.enclosed_m3

    @property
    def load_w(self) -> float:
        return 0.0 if self.module.is_unheated else max(0.0, self.model.load)

    @cached_property
    def settled_load_w(self) -> float:
        """Once masonry and earth are warm. `load_w` is for the end of the warm-up."""
        if not (self.model.room.is_warming and self.load_w):
            return self.load_w
        return max(0.0, float(convective_load(self.model.room.settled())[0]))

    @property
    def outdoor_air_m3_h(self) -> float:
        return 3600 * float(self.model.room.air_flows(self.demand.balance.air).total)

    @property
    def co2_ppm(self) -> float:
        return co2_ppm(self.module.breathing, self.outdoor_air_m3_h / 3600)

    @property
    def fitting_counts(self) -> tuple[int, ...]:
        return self.layout.fitting(self.demand.counts)

    @property
    def hand_load_w(self) -> float:
        return self.model.room.hand_load()

    @property
    def heaters_needed(self) -> float | None:
        """None if no count reaches the set point."""
        return self.demand.needed

    @property
    def heater_count(self) -> int:
        return sum(self.demand.counts)

    @property
    def mean_radiant_c(self) -> float:
        return float(self.demand.balance.mean_radiant) - ZERO_CELSIUS

    @property
    def reached_air_c(self) -> float:
        """With every heater that has a position at full supply."""
        return float(self.reached.air) - ZERO_CELSIUS

    @property
    def is_short(self) -> bool:
        """With the heaters that have a position."""
        if self.module.is_unheated:
            return False
        if self.heaters_needed is None or self.reached_air_c < self.thermostat_c - 0.02:
            return True
        return self.heater_count < self.heaters_needed * (1 - 1e-4)

    @cached_property
    def controlled(self) -> Balance:
        """Where the module stands under its thermostat, which may be off its set point."""
        if self.model.load <= 0:
            return self.model.reached([0.0] * len(self.heaters))
        return self.reached if self.is_short else self.demand.balance

    @property
    def reserve(self) -> float:
        """The installed output's excess over the need, as a share of the need."""
        pairs = zip(self.demand.balance.counts, self.heaters, strict=True)
        needed = sum(float(count) * group.output_w for count, group in pairs)
        return sum(g.count * g.output_w for g in self.heaters) / needed - 1 if needed else 0.0

    @property
    def fill_l(self) -> float:
        hoses = self.branch.hose_fill_l if self.branch else 0.0
        return hoses + sum(group.count * group.fill_l for group in self.heaters)

    def heat_flows(self) -> dict[str, float]:
        """Where heat goes at the design point: by kind of surface, air, neighbours and backs."""
        balance, room = self.demand.balance, self.model.room
        flows: dict[str, float] = {}
        for face in balance.faces:
            if face.surface.backing:
                flows[face.surface.kind] = float(flows.get(face.surface.kind, 0.0) + face.loss)
        if not room.surfaces:
            flows["specific"] = float(room.air_loss(balance.air))
        elif (entering := room.heated_flows(balance.air)).total:
            names = ("air" if room.outdoor_air.typed else "ventilation", "leaks", "traffic")
            for name, flow in zip(names, entering, strict=True):
                flows[name] = float(room.air_loss(balance.air) * flow / entering.total)
        flows["neighbours"] = float(room.to_neighbours(balance.air))
        for count, group in zip(balance.counts, self.heaters, strict=True):
            name = "ducts" if group.heater.kind == "air" else "backs"
            flows[name] = float(flows.get(name, 0.0) + count * (group.drawn_w - group.output_w))
            lost = (
                group.heater.on_loop
                * balance.delivery.hose_heat
                * (1 - balance.delivery.hose_credit)
            )
            flows["hoses"] = flows.get("hoses", 0.0) + float(count * lost)
        return {name: watts for name, watts in flows.items() if abs(watts) > 1e-6}
