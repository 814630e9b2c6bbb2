"""The balance of one heater in a room. Temperatures are in kelvin.

`advance` takes one Newton step, so that the room's solver can move heaters and room together.
`radiance` is σ·T_mr⁴ of the room's surfaces.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..physics import convection
from ..physics.air import Buoyancy, buoyancy
from ..physics.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..physics.duct_flow import liquid_alpha
from ..physics.envelope import EMISSIVITY, WALL_FILM, Backing, parallel_plates
from ..project.fittings import Group
from ..project.heater import Heater
from ..project.site import Coolant
from .channel_geometry import ChannelGeometry

RATING_EXPONENT = 1.3
# Two liquid-side methods jump between regimes. Past this round the lower coefficient is kept.
_ROUNDS_BEFORE_HOLDING = 15
_ROUNDS_ALONG_STRING = 20
_LEAST_ALPHA = 1e-3
# A heater in liquid colder than the room takes no share of its string's cooling.
_LEAST_SHARE = 1e-9


class Front(NamedTuple):
    """One free face."""

    temperature: float
    flow: Buoyancy
    alpha: float
    convective: float
    radiant: float
    slope: float
    """Of the heat that it gives with its own temperature, in W/(m²·K)."""


class Back(NamedTuple):
    """The face toward a wall or floor, and the patch behind it."""

    temperature: float
    patch: float
    outer: float
    flow: Buoyancy
    alpha: float
    alpha_radiant: float
    heat: float


class Stage(NamedTuple):
    """One panel of a string."""

    coolant: float
    fin_efficiency: float
    face_area: float
    front: Front
    back: Back | None
    drawn: float


class HeaterOutput(NamedTuple):
    """What the mean heater of a string gives, and how that answers to the room."""

    convective: float
    radiant: float
    drawn: float
    convective_per_kelvin: float = 0.0
    radiant_per_radiance: float = 0.0
    stages: tuple[Stage, ...] = ()
    alpha_liquid: float = 0.0
    moved: float = 0.0
    rounds: int = 0

    @property
    def output(self) -> float:
        return self.convective + self.radiant


@dataclass(frozen=True)
class SupplyConditions:
    """The liquid as it reaches a module."""

    coolant: Coolant
    supply_c: float
    drop_k: float

    @property
    def mean_c(self) -> float:
        return self.supply_c - self.drop_k / 2

    @cached_property
    def liquid(self) -> Liquid:
        return self.coolant.liquid(self.mean_c)

    def flow(self, drawn: float) -> float:
        return max(0.0, drawn) / (self.liquid.specific_heat * self.drop_k)

    def along_string(self, draws: list[float]) -> list[float]:
        """The liquid's mean temperature in each heater of a string that draws these heats."""
        shares = [max(_LEAST_SHARE, draw) for draw in draws]
        cooling = self.drop_k / sum(shares)
        inlet, means = self.supply_c + ZERO_CELSIUS, []
        for share in shares:
            means.append(inlet - cooling * share / 2)
            inlet -= cooling * share
        return means


def _eased(old: list[float], new: list[float]) -> list[float]:
    """Part of the way: whole steps swing to and fro in a string that cools almost to the room."""
    return [before + 0.4 * (after - before) for before, after in zip(old, new, strict=True)]


@dataclass(frozen=True)
class RatedHeater:
    """A heater known by its rating alone."""

    output: float
    radiant_share: float
    rated_excess: float | None = None
    feed: SupplyConditions | None = None
    series: int = 1
    patch_area = 0.0
    host = ""

    def advance(self, previous: HeaterOutput | None, air: float, radiance: float) -> HeaterOutput:
        heat, slope = self.output, 0.0
        if self.rated_excess and self.feed:
            draws = [1.0] * self.series
            means = self.feed.along_string(draws)
            for _ in range(1 if self.series == 1 else _ROUNDS_ALONG_STRING):
                ratios = [(mean - air) / self.rated_excess for mean in means]
                draws = [math.pow(max(0.0, ratio), RATING_EXPONENT) for ratio in ratios]
                means = _eased(means, self.feed.along_string(draws))
            heat *= sum(draws) / self.series
            rise = sum(math.pow(max(0.0, ratio), RATING_EXPONENT - 1) for ratio in ratios)
            slope = -self.output * RATING_EXPONENT * rise / self.series / self.rated_excess
        radiant = heat * self.radiant_share
        return HeaterOutput(heat - radiant, radiant, heat, slope)


@dataclass(frozen=True)
class FilmPanel:
    """A film panel as it is mounted and fed."""

    heater: Heater
    group: Group
    build: ChannelGeometry
    feed: SupplyConditions
    pressure: float
    cosine: float
    roughness: float
    backing: Backing | None
    """The wall or floor behind it; None where it hangs free or against a partition."""

    @cached_property
    def patch_area(self) -> float:
        return self.build.length * self.build.height if self.backing else 0.0

    @property
    def host(self) -> str:
        return self.group.mount

    @property
    def free_faces(self) -> int:
        return 2 if self.group.mount == "free" else 1

    @cached_property
    def slit_emissivity(self) -> float:
        back = self.heater.foil_emissivity if self.group.foil else self.heater.emissivity
        return parallel_plates(back, EMISSIVITY)

    @property
    def face_length(self) -> float:
        flat = self.group.mount == "floor"
        return min(self.build.length, self.build.height) if flat else self.build.height

    def face_nusselt(self, rayleigh: float) -> float:
        if self.group.mount == "floor":
            return convection.nusselt_face_up(rayleigh, self.roughness)
        if law := self.heater.measured_face_law:
            return law.c * math.pow(rayleigh, law.n) * (1 + self.cosine) / 2
        return convection.nusselt_inclined(rayleigh, self.cosine, self.roughness)

    def slit_nusselt(self, rayleigh: float) -> float:
        if law := self.heater.measured_slit_law:
            return max(1.0, law.c * math.pow(rayleigh, law.n))
        return convection.nusselt_slit(rayleigh)

    def alpha_liquid(
        self, flow: float, method: str | None = None, build: ChannelGeometry | None = None
    ) -> float:
        """By the project's method and in this panel's build, unless another is given."""
        build = build or self.build
        channel, coolant, liquid = build.channel, self.feed.coolant, self.feed.liquid
        return liquid_alpha(
            method or coolant.method,
            liquid,
            build.speed(flow, liquid),
            channel.hydraulic_diameter,
            channel.aspect,
            coolant.surface_tension_mn_m / 1e3,
        )

    def advance(self, previous: HeaterOutput | None, air: float, radiance: float) -> HeaterOutput:
        series = self.group.series
        before = previous.stages if previous else (None,) * series
        draws = [stage.drawn if stage else self._first_draw(air) for stage in before]
        alpha = max(_LEAST_ALPHA, self.alpha_liquid(self.feed.flow(abs(sum(draws)))))
        means = self.feed.along_string(draws)
        if previous and previous.rounds > _ROUNDS_BEFORE_HOLDING:
            alpha = min(alpha, previous.alpha_liquid)
            means = _eased([stage.coolant for stage in previous.stages], means)
        inner = self.build.inner_conductance(alpha)

        stages = []
        convective = radiant = drawn = per_kelvin = per_radiance = moved = 0.0
        for stage, coolant in zip(before, means, strict=True):
            new = self._advance_stage(stage, coolant, inner, air, radiance)
            front, faces = new.front, self.free_faces * new.face_area
            follows = inner / (inner + new.face_area * front.slope)
            convective += self.free_faces * front.convective
            radiant += self.free_faces * front.radiant
            drawn += new.drawn
            per_kelvin -= faces * 1.25 * front.alpha * follows
            per_radiance -= faces * self.heater.emissivity * follows
            if new.back and not self.backing:
                convective += new.back.heat
                per_kelvin -= new.back.heat / (coolant - air) if coolant != air else 0.0
            change = abs(new.drawn - stage.drawn) / (faces * front.slope) if stage else math.inf
            moved = max(moved, change)
            stages.append(new)
        rounds = previous.rounds + 1 if previous else 1
        return HeaterOutput(
            convective / series, radiant / series, drawn / series, per_kelvin / series,
            per_radiance / series, tuple(stages), alpha, moved, rounds,
        )  # fmt: skip

    def _first_draw(self, air: float) -> float:
        """A start for the iteration, at a usual 12 W/(m²·K)."""
        return 12 * self.build.face_area(1.0) * (self.feed.mean_c + ZERO_CELSIUS - air)

    def _advance_stage(
        self, stage: Stage | None, coolant: float, inner: float, air: float, radiance: float
    ) -> Stage:
        face = stage.front.temperature if stage else coolant + 0.1 * (air - coolant)
        flow = buoyancy(face, air, self.face_length, self.pressure)
        alpha = self.face_nusselt(flow.rayleigh) * flow.alpha_per_nusselt
        radiation = self.heater.emissivity * STEFAN_BOLTZMANN
        surroundings = math.pow(radiance / STEFAN_BOLTZMANN, 0.25)
        total = alpha + radiation * (face**2 + surroundings**2) * (face + surroundings)
        behind = stage.back.alpha + stage.back.alpha_radiant if stage and stage.back else total
        efficiency = self.build.fin_efficiency(total + behind)
        area = self.build.face_area(efficiency)

        convective, convective_slope = alpha * (face - air), 1.25 * alpha
        radiant = radiation * face**4 - self.heater.emissivity * radiance
        radiant_slope = 4 * radiation * face**3
        slope = convective_slope + radiant_slope
        step = (inner * (coolant - face) - area * (convective + radiant)) / (inner + area * slope)
        convective = area * (convective + convective_slope * step)
        radiant = area * (radiant + radiant_slope * step)
        front = Front(face + step, flow, alpha, convective, radiant, slope)
        if self.group.mount == "free":
            return Stage(coolant, efficiency, area, front, None, 2 * (convective + radiant))
        back = self._advance_back(stage.back if stage else None, coolant, inner, area, air)
        return Stage(coolant, efficiency, area, front, back, convective + radiant + back.heat)

    def _advance_back(
        self, back: Back | None, coolant: float, inner: float, area: float, air: float
    ) -> Back:
        backing = self.backing or Backing(WALL_FILM, air)
        far = backing.far_temperature
        face, patch, outer = back[:3] if back else (coolant, (2 * coolant + far) / 3, far)
        flow = buoyancy(face, patch, self.group.gap_mm / 1e3, self.pressure)
        nusselt = self.slit_nusselt(flow.rayleigh)
        alpha = nusselt * flow.alpha_per_nusselt
        radiant = self.slit_emissivity * STEFAN_BOLTZMANN * (face**2 + patch**2) * (face + patch)
        slit_heat = area * (alpha + radiant) * (face - patch)
        slit = area * (alpha * (1.25 if nusselt > 1 else 1.0) + radiant)
        patch_area = self.build.length * self.build.height
        flux, flux_slope = backing.conduction(patch, outer)
        wall = patch_area * flux_slope

        # Liquid to face, slit and wall are links in series, each a line through the guess.
        drive = coolant - face + slit_heat / slit + flux / flux_slope
        heat = drive / (1 / inner + 1 / slit + 1 / wall)
        patch += (heat - patch_area * flux) / wall
        outer = patch - backing.resistance * heat / patch_area
        return Back(coolant - heat / inner, patch, outer, flow, alpha, radiant, heat)

    def face_at(self, emission: HeaterOutput, liquid: float) -> float:
        """The free face's temperature where the liquid in the first panel is at `liquid`."""
        stage = emission.stages[0]
        return stage.front.temperature + (liquid - stage.coolant) * self._following(emission)

    def liquid_for(self, emission: HeaterOutput, face: float) -> float:
        """The inverse of `face_at`."""
        stage = emission.stages[0]
        return stage.coolant + (face - stage.front.temperature) / self._following(emission)

    def _following(self, emission: HeaterOutput) -> float:
        stage, inner = emission.stages[0], self.build.inner_conductance(emission.alpha_liquid)
        return inner / (inner + stage.face_area * stage.front.slope)


Emitter = FilmPanel | RatedHeater


def settle(emitter: Emitter, air: float, radiance: float) -> HeaterOutput:
    """The heater's steady state in a room that stays as it is."""
    emission = emitter.advance(None, air, radiance)
    while emission.moved > 1e-5 and emission.rounds < 100:
        emission = emitter.advance(emission, air, radiance)
    return emission
