"""The energy balance of one heater in a room. Temperatures are in kelvin.

`advance` takes one Newton step on a heater's own faces, so that heaters and room move together.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..physics import convection
from ..physics.air import Buoyancy, buoyancy
from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, WALL_FILM, Backing, parallel_plates
from ..physics.values import Values, maximum, minimum, where
from ..project.fittings import Group
from ..project.heater import Heater
from .channel_geometry import ChannelGeometry
from .room import Room

RATING_EXPONENT = 1.3
_FADING_K = 20.0
"""A rating that is taken as it is still fades once the liquid is this near the air. Assumed."""


class FreeFace(NamedTuple):
    temperature: Values
    flow: Buoyancy
    alpha: Values
    convective: Values
    radiant: Values
    radiant_slope: Values
    """With its own temperature, in W/(m²·K)."""

    @property
    def slope(self) -> Values:
        return 1.25 * self.alpha + self.radiant_slope


class BackFace(NamedTuple):
    """The face toward a wall or floor, and the patch behind it."""

    temperature: Values
    patch: Values
    outer: Values
    flow: Buoyancy
    alpha: Values
    alpha_radiant: Values
    heat: Values
    per_liquid: Values


class PanelFaces(NamedTuple):
    fin_efficiency: Values
    area: Values
    """Of one face."""
    front: FreeFace
    back: BackFace | None
    following: Values
    """The share of a change in the liquid that reaches the front."""


class HeaterOutput(NamedTuple):
    """What one heater gives in W with its liquid at `liquid`, and the slopes of that."""

    liquid: Values
    convective: Values
    radiant: Values
    drawn: Values
    convective_per_excess: Values = 0.0
    """Of the liquid over the air, as is the next."""
    radiant_per_excess: Values = 0.0
    radiant_per_liquid: Values = 0.0
    radiant_per_radiance: Values = 0.0
    drawn_per_liquid: Values = 0.0
    faces: PanelFaces | None = None
    moved: Values = 0.0
    """How far this step moved its faces."""

    @property
    def output(self) -> Values:
        return self.convective + self.radiant

    def face_at(self, liquid: float) -> float:
        """A panel's front where its liquid is at `liquid`."""
        assert self.faces
        return float(self.faces.front.temperature + (liquid - self.liquid) * self.faces.following)

    def liquid_for(self, face: float) -> float:
        """The inverse of `face_at`."""
        assert self.faces
        return float(self.liquid + (face - self.faces.front.temperature) / self.faces.following)


@dataclass(frozen=True)
class RatedHeater:
    """A heater known by its rating alone. With no `rated_excess`, its output is fixed."""

    output: Values
    radiant_share: float
    rated_excess: float | None = None
    on_loop: bool = False
    duct_loss: float = 0.0
    patch_area = 0.0
    host = ""

    def advance(
        self, before: HeaterOutput | None, room: Room, liquid: Values, air: Values, radiance: Values
    ) -> HeaterOutput:
        heat, slope, share = self.output, 0.0, self.radiant_share
        if self.rated_excess:
            ratio = maximum(0.0, liquid - air) / self.rated_excess
            per_kelvin = self.output / self.rated_excess * ratio ** (RATING_EXPONENT - 1)
            heat, slope = per_kelvin * ratio * self.rated_excess, RATING_EXPONENT * per_kelvin
        elif self.on_loop:
            fading = (liquid - air) / _FADING_K
            slope = where((fading > 0) & (fading < 1), heat / _FADING_K, 0.0)
            heat = heat * minimum(1.0, maximum(0.0, fading))
        return HeaterOutput(
            liquid,
            (1 - share - self.duct_loss) * heat,
            share * heat,
            heat,
            convective_per_excess=(1 - share) * slope,
            radiant_per_excess=share * slope,
            drawn_per_liquid=slope,
        )


@dataclass(frozen=True)
class FilmPanel:
    """A film panel as it is mounted. `alpha_liquid` is the coefficient inside its channels."""

    heater: Heater
    group: Group
    build: ChannelGeometry
    alpha_liquid: Values
    cosine: float
    roughness: float
    on_loop = True

    @cached_property
    def host(self) -> str:
        """The outer wall or floor behind it; empty where it hangs free or against a partition."""
        return "" if self.group.mount == "free" or self.group.on_partition else self.group.mount

    @cached_property
    def patch_area(self) -> float:
        return self.build.length * self.build.height if self.host else 0.0

    @cached_property
    def inner_conductance(self) -> Values:
        return self.build.inner_conductance(self.alpha_liquid)

    @cached_property
    def slit_emissivity(self) -> float:
        back = self.heater.foil_emissivity if self.group.foil else self.heater.emissivity
        return parallel_plates(back, EMISSIVITY)

    @cached_property
    def face_length(self) -> float:
        flat = self.group.mount == "floor"
        return min(self.build.length, self.build.height) if flat else self.build.height

    def face_nusselt(self, rayleigh: Values) -> Values:
        if self.group.mount == "floor":
            return convection.nusselt_face_up(rayleigh, self.roughness)
        if law := self.heater.measured_face_law:
            return law.c * rayleigh**law.n * (1 + self.cosine) / 2
        return convection.nusselt_inclined(rayleigh, self.cosine, self.roughness)

    def slit_nusselt(self, rayleigh: Values) -> Values:
        if law := self.heater.measured_slit_law:
            return maximum(1.0, law.c * rayleigh**law.n)
        return convection.nusselt_slit(rayleigh)

    def advance(
        self, before: HeaterOutput | None, room: Room, liquid: Values, air: Values, radiance: Values
    ) -> HeaterOutput:
        faces = self._front(before.faces if before else None, room, liquid, air, radiance)
        front, free = faces.front, 2 if self.group.mount == "free" else 1
        answering = free * faces.area * faces.following
        convective, radiant = free * front.convective, free * front.radiant
        drawn, per_liquid = convective + radiant, answering * front.slope
        per_excess = answering * 1.25 * front.alpha
        if free == 1:
            back = self._back(faces, room, liquid, air)
            faces = PanelFaces(*faces[:3], back, faces.following)
            drawn, per_liquid = drawn + back.heat, per_liquid + back.per_liquid
            if not self.host:  # behind a partition, the heat stays indoors
                convective, per_excess = convective + back.heat, per_excess + back.per_liquid
        return HeaterOutput(
            liquid,
            convective,
            radiant,
            drawn,
            convective_per_excess=per_excess,
            radiant_per_liquid=answering * front.radiant_slope,
            radiant_per_radiance=-answering * self.heater.emissivity,
            drawn_per_liquid=per_liquid,
            faces=faces,
            moved=abs(drawn - before.drawn) / per_liquid if before else math.inf,
        )

    def _front(
        self, before: PanelFaces | None, room: Room, liquid: Values, air: Values, radiance: Values
    ) -> PanelFaces:
        """K·(T_liquid − T) = F·[α·(T − T_air) + ε·(σT⁴ − σT_mr⁴)]"""
        face = before.front.temperature if before else liquid + 0.1 * (air - liquid)
        emissivity, inner = self.heater.emissivity, self.inner_conductance
        flow = buoyancy(face, air, self.face_length, room.pressure)
        alpha = self.face_nusselt(flow.rayleigh) * flow.alpha_per_nusselt
        back = before.back if before else None
        surroundings = abs(radiance / STEFAN_BOLTZMANN) ** 0.25
        own = alpha + emissivity * _radiant_coefficient(face, surroundings)
        efficiency = self.build.fin_efficiency(
            own + (back.alpha + back.alpha_radiant if back else own)
        )
        area, black = self.build.face_area(efficiency), STEFAN_BOLTZMANN * face**4

        supplied = inner * (liquid - face)
        convected = alpha * (face - air)
        radiated = emissivity * (black - radiance)

        radiant_slope = 4 * emissivity * black / face
        stiffness = inner + area * (1.25 * alpha + radiant_slope)
        step = (supplied - area * (convected + radiated)) / stiffness
        convective = area * (convected + 1.25 * alpha * step)
        radiant = area * (radiated + radiant_slope * step)
        front = FreeFace(face + step, flow, alpha, convective, radiant, radiant_slope)
        return PanelFaces(efficiency, area, front, back, inner / stiffness)

    def _back(self, faces: PanelFaces, room: Room, liquid: Values, air: Values) -> BackFace:
        """K·(T_liquid − T) = F·(α_slit + α_radiant)·(T − T_patch) = what the patch conducts."""
        backing = room.backings[self.host] if self.host else Backing(WALL_FILM, air)
        far, inner = backing.far_temperature, self.inner_conductance
        face, patch, outer = faces.back[:3] if faces.back else (liquid, (2 * liquid + far) / 3, far)
        flow = buoyancy(face, patch, self.group.gap_mm / 1e3, room.pressure)
        nusselt = self.slit_nusselt(flow.rayleigh)
        alpha = nusselt * flow.alpha_per_nusselt
        radiant = self.slit_emissivity * _radiant_coefficient(face, patch)
        patch_area = self.build.length * self.build.height

        across_slit = faces.area * (alpha + radiant) * (face - patch)
        conducted = backing.conduction(patch, outer)

        # Liquid to face, slit and wall are links in series, each a line through the guess.
        slit = faces.area * (alpha * where(nusselt > 1, 1.25, 1.0) + radiant)
        wall = patch_area * conducted.slope
        chain = 1 / (1 / inner + 1 / slit + 1 / wall)
        heat = chain * (liquid - face + across_slit / slit + conducted.value / conducted.slope)
        patch = patch + (heat - patch_area * conducted.value) / wall
        outer = backing.outer_face(patch, heat / patch_area)
        return BackFace(liquid - heat / inner, patch, outer, flow, alpha, radiant, heat, chain)


def _radiant_coefficient(one: Values, other: Values) -> Values:
    """Between black bodies: σ·(T₁⁴ − T₂⁴)/(T₁ − T₂)."""
    return STEFAN_BOLTZMANN * (one * one + other * other) * abs(one + other)


Emitter = FilmPanel | RatedHeater
