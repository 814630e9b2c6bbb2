"""The energy balance of one heater in a room. Temperatures are in kelvin.

`advance` takes one Newton step on a heater's own faces, so that heaters and room move together.
"""

from dataclasses import dataclass, field

from ..physics import convection
from ..physics.air import Buoyancy, buoyancy
from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, WALL_FILM, Backing, parallel_plates
from ..physics.values import Values, absolute, maximum, minimum, where
from ..project.fittings import Group
from ..project.heater import Heater
from .channel_geometry import ChannelGeometry
from .room import Room

RATING_EXPONENT = 1.3
_FADING_K = 20.0
"""Even a fixed rating falls to zero once the liquid is this close to the air. Assumed."""


@dataclass(slots=True)
class FreeFace:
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


@dataclass(slots=True)
class BackFace:
    """The face toward a wall or floor, and the patch behind it."""

    temperature: Values
    patch: Values
    outer: Values
    flow: Buoyancy
    alpha: Values
    alpha_radiant: Values
    heat: Values
    per_liquid: Values
    patch_per_liquid: Values
    """The share of a change in the liquid that reaches the patch."""


@dataclass(slots=True)
class PanelFaces:
    fin_efficiency: Values
    area: Values
    """Of one face."""
    front: FreeFace
    back: BackFace | None
    front_per_liquid: Values
    """The share of a change in the liquid that reaches the front."""


@dataclass(slots=True)
class HeaterOutput:
    """What one heater gives in W with its liquid at `liquid`, and the slopes of that."""

    liquid: Values
    convective: Values
    radiant: Values
    drawn: Values
    convective_per_excess: Values = 0.0
    """Of the liquid over the air, as is the next."""
    radiant_per_excess: Values = 0.0
    radiant_per_liquid: Values = 0.0
    radiant_per_emissive_power: Values = 0.0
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
        return float(
            self.faces.front.temperature + (liquid - self.liquid) * self.faces.front_per_liquid
        )

    def liquid_for(self, face: float) -> float:
        """The inverse of `face_at`."""
        assert self.faces
        return float(
            self.liquid + (face - self.faces.front.temperature) / self.faces.front_per_liquid
        )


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
        self,
        before: HeaterOutput | None,
        room: Room,
        liquid: Values,
        air: Values,
        emissive_power: Values,
    ) -> HeaterOutput:
        heat, share = self.output, self.radiant_share
        slope: Values = 0.0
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


@dataclass(slots=True)
class FilmPanel:
    """A film panel as it is mounted. `alpha_liquid` is the coefficient inside its channels."""

    heater: Heater
    group: Group
    build: ChannelGeometry
    alpha_liquid: Values
    cosine: float
    roughness: Values
    view_share: Values = 0.0
    """The share of a free face's view that other heaters fill."""
    host: str = field(init=False)
    """The outer wall or floor behind it; empty where it hangs free or against a partition."""
    patch_area: float = field(init=False)
    inner_conductance: Values = field(init=False)
    slit_emissivity: float = field(init=False)
    room_emissivity: Values = field(init=False)
    """Toward the room's surfaces: the face's and the view's resistances in series."""
    face_length: float = field(init=False)
    on_loop = True

    def __post_init__(self) -> None:
        group, build, heater = self.group, self.build, self.heater
        self.host = "" if group.mount == "free" or group.on_partition else group.mount
        self.patch_area = build.length * build.height if self.host else 0.0
        self.inner_conductance = build.inner_conductance(self.alpha_liquid)
        back = heater.foil_emissivity if group.foil else heater.emissivity
        self.slit_emissivity = parallel_plates(back, EMISSIVITY)
        self.room_emissivity = 1 / (1 / heater.emissivity - 1 + 1 / (1 - self.view_share))
        flat = group.mount == "floor"
        self.face_length = min(build.length, build.height) if flat else build.height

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
        self,
        before: HeaterOutput | None,
        room: Room,
        liquid: Values,
        air: Values,
        emissive_power: Values,
    ) -> HeaterOutput:
        if before and before.faces:
            warmer, back = liquid - before.liquid, before.faces.back
            face = before.faces.front.temperature + before.faces.front_per_liquid * warmer
        else:
            warmer, back, face = 0.0, None, liquid + 0.1 * (air - liquid)
        moved: Values = 0.0
        free = self.group.mount == "free"
        if free:
            back = None
        else:
            area = before.faces.area if before and before.faces else self.build.face_area(1.0)
            back, moved = self._back(back, area, room, liquid, warmer, air)
        faces = self._front(face, back, room, liquid, air, emissive_power)
        front, sides = faces.front, 2.0 if free else 1.0
        effective_area = sides * faces.area * faces.front_per_liquid
        convective, radiant = sides * front.convective, sides * front.radiant
        per_excess, per_liquid = (
            effective_area * 1.25 * front.alpha,
            effective_area * front.radiant_slope,
        )
        drawn, drawn_per_liquid = convective + radiant, per_excess + per_liquid
        if back:
            drawn, drawn_per_liquid = drawn + back.heat, drawn_per_liquid + back.per_liquid
            if not self.host:  # behind a partition, the heat stays indoors
                convective, per_excess = convective + back.heat, per_excess + back.per_liquid
        return HeaterOutput(
            liquid,
            convective,
            radiant,
            drawn,
            convective_per_excess=per_excess,
            radiant_per_liquid=per_liquid,
            radiant_per_emissive_power=-self.room_emissivity * effective_area,
            drawn_per_liquid=drawn_per_liquid,
            faces=faces,
            moved=maximum(moved, absolute(front.temperature - face)),
        )

    def _front(
        self,
        face: Values,
        back: BackFace | None,
        room: Room,
        liquid: Values,
        air: Values,
        emissive_power: Values,
    ) -> PanelFaces:
        """K·(T_liquid − T) = F·[α·(T − T_air) + ε·(σT⁴ − σT_mr⁴)], from the guess `face`."""
        emissivity, inner = self.room_emissivity, self.inner_conductance
        flow = buoyancy(face, air, self.face_length, room.pressure)
        alpha = self.face_nusselt(flow.rayleigh) * flow.alpha_per_nusselt
        surroundings = (absolute(emissive_power / STEFAN_BOLTZMANN) ** 0.5) ** 0.5
        own = alpha + emissivity * _radiant_coefficient(face, surroundings)
        efficiency = self.build.fin_efficiency(
            own + (back.alpha + back.alpha_radiant if back else own)
        )
        area, per_kelvin = self.build.face_area(efficiency), STEFAN_BOLTZMANN * face * face * face

        supplied = inner * (liquid - face)
        convected = alpha * (face - air)
        radiated = emissivity * (per_kelvin * face - emissive_power)

        convective_slope, radiant_slope = 1.25 * alpha, 4.0 * emissivity * per_kelvin
        conductance_sum = inner + area * (convective_slope + radiant_slope)
        step = (supplied - area * (convected + radiated)) / conductance_sum
        convective = area * (convected + convective_slope * step)
        radiant = area * (radiated + radiant_slope * step)
        front = FreeFace(face + step, flow, alpha, convective, radiant, radiant_slope)
        return PanelFaces(efficiency, area, front, back, inner / conductance_sum)

    def _back(
        self,
        before: BackFace | None,
        area: Values,
        room: Room,
        liquid: Values,
        warmer: Values,
        air: Values,
    ) -> tuple[BackFace, Values]:
        """K·(T_liquid − T) = F·(α_slit + α_radiant)·(T − T_patch) = what the patch conducts.

        The liquid is `warmer` than `before`. Also returns how far this step moved the faces.
        """
        backing = room.backings[self.host] if self.host else Backing(WALL_FILM, air)
        inner, patch_area = self.inner_conductance, self.build.length * self.build.height
        if before:
            heat = before.heat + before.per_liquid * warmer
            face, patch = liquid - heat / inner, before.patch + before.patch_per_liquid * warmer
            outer = before.outer
        else:
            face, outer = liquid, backing.far_temperature
            patch = (2.0 * liquid + outer) / 3.0
        flow = buoyancy(face, patch, self.group.gap_mm / 1e3, room.pressure)
        nusselt = self.slit_nusselt(flow.rayleigh)
        alpha = nusselt * flow.alpha_per_nusselt
        radiant = self.slit_emissivity * _radiant_coefficient(face, patch)

        across_slit = area * (alpha + radiant) * (face - patch)
        conducted, conducted_slope = backing.conduction(patch, outer)

        # Liquid to face, slit and wall are links in series, each a line through the guess.
        # Radiation's slope passes its mean coefficient where the patch is the far hotter side.
        radiant_slope = radiant * maximum(1.0, patch / face)
        slit = area * (alpha + 0.25 * alpha * (nusselt > 1.0) + radiant_slope)
        wall = patch_area * conducted_slope
        chain = 1.0 / (1.0 / inner + 1.0 / slit + 1.0 / wall)
        heat = chain * (liquid - face + across_slit / slit + conducted / conducted_slope)
        rise = (heat - patch_area * conducted) / wall
        face, patch = liquid - heat / inner, patch + rise
        outside = backing.outer_face(patch, heat / patch_area)
        found = BackFace(face, patch, outside, flow, alpha, radiant, heat, chain, chain / wall)
        return found, maximum(absolute(rise), absolute(outside - outer))


def _radiant_coefficient(one: Values, other: Values) -> Values:
    """Between black bodies: σ·(T₁⁴ − T₂⁴)/(T₁ − T₂)."""
    return STEFAN_BOLTZMANN * (one * one + other * other) * absolute(one + other)


Emitter = FilmPanel | RatedHeater
