"""Newton's method for `equations`, over one case or many. Temperatures are in kelvin.

A face feels the rest of the room only through the air and what it absorbs. So each step
eliminates the faces, and leaves the air's balance as a line in three unknowns: the air, the
heaters' duty and the supply temperature.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import mul
from typing import NamedTuple, Protocol

from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, Flux
from ..physics.values import Values, maximum, minimum, where
from . import equations
from .heaters import HeaterOutput
from .heating import Delivery, Heating
from .room import Room, Surface

LARGEST_STEP_K = 40.0
# Panels past this share of their wall cannot fit, and a finding says so.
_MOST_COVERED = 0.98
_NOTHING = Flux(0.0, 0.0)


@dataclass(slots=True)
class Linear:
    """A heat flow at the present guess, and its slopes with the three unknowns."""

    value: Values = 0.0
    per_air: Values = 0.0
    per_duty: Values = 0.0
    per_supply: Values = 0.0

    def plus(self, factor: Values, other: "Linear") -> "Linear":
        return Linear(
            self.value + factor * other.value,
            self.per_air + factor * other.per_air,
            self.per_duty + factor * other.per_duty,
            self.per_supply + factor * other.per_supply,
        )

    def after(self, step: "Step") -> Values:
        moved = self.per_air * step.air + self.per_duty * step.duty + self.per_supply * step.supply
        return self.value + moved


class Step(NamedTuple):
    air: Values
    duty: Values
    supply: Values


class Control(NamedTuple):
    """Heaters at work are `base` + duty · `switched`, and the duty seeks the set point."""

    base: Sequence[Values]
    switched: Sequence[Values]
    most_duty: Values = 1.0
    pins_air: bool = False
    """The air stays at its set point even where the duty cannot hold it there."""


class Conductor(Protocol):
    def conduction(self, inner: Values, outer: Values) -> Flux: ...
    def outer_face(self, inner: Values, flux: Values) -> Values: ...


class Storage(NamedTuple):
    """What a step in time adds. The air stores `conductance` · (T − `past`)."""

    conductors: Sequence[Conductor | None]
    conductance: float = 0.0
    past: float = 0.0


class Face(NamedTuple):
    surface: Surface
    area: Values
    """Without the patches behind panels."""
    inner: Values
    outer: Values
    alpha: Values
    loss: Values


@dataclass(frozen=True)
class Balance:
    air: Values
    radiance: Values
    duty: Values
    counts: tuple[Values, ...]
    emissions: tuple[HeaterOutput, ...]
    faces: tuple[Face, ...]
    delivery: Delivery
    air_gain: Linear
    """Its value is zero, unless the air was pinned."""
    from_loop: Linear
    converged: bool

    @property
    def mean_radiant(self) -> Values:
        return (self.radiance / STEFAN_BOLTZMANN) ** 0.25


class _Group(NamedTuple):
    """Heaters whose liquid is `warmer` than that for which their output was found."""

    count_on: Values
    switched: Values
    warmer: Values
    following: Values

    def add_to(self, total: Linear, each: Values, per_air: Values, per_liquid: Values) -> None:
        each = each + per_liquid * self.warmer
        total.value = total.value + self.count_on * each
        total.per_air = total.per_air + self.count_on * per_air
        total.per_duty = total.per_duty + self.switched * each
        total.per_supply = total.per_supply + self.count_on * per_liquid * self.following


class Newton:
    """The present guess. A round is `linearise`, `step` and `move`."""

    def __init__(
        self, room: Room, heating: Heating, control: Control, start: Balance | None = None
    ) -> None:
        self.room, self.heating, self.control = room, heating, control
        self.supply, self.air, self.duty = heating.supply, room.indoor, 0.0
        self.storage = Storage([surface.backing for surface in room.surfaces])
        self.inner = [_first_guess(room, surface) for surface in room.surfaces]
        self.outer = [s.backing.far_temperature if s.backing else 0.0 for s in room.surfaces]
        self.faces: list[equations.FaceBalance] = []
        self.absorbed = Linear()
        self.outputs: Sequence[HeaterOutput] = ()
        self.liquids = [heating.supply] * len(heating.emitters)
        if start:
            self.inner = [face.inner for face in start.faces]
            self.outer = [face.outer for face in start.faces]
        if start and start.emissions and heating.emitters:
            self.outputs, self.liquids = start.emissions, list(start.delivery.liquids)
            self.duty = minimum(start.duty, control.most_duty)

    def set_supply(self, supply: Values) -> None:
        warmer, self.supply = supply - self.supply, supply
        self.liquids = [liquid + warmer for liquid in self.liquids]

    def linearise(self) -> None:
        room, air, control = self.room, self.air, self.control
        pairs = zip(control.base, control.switched, strict=True)
        self.counts = [base + self.duty * switched for base, switched in pairs]
        self.areas, growths = self._uncovered()
        self.radiance = (
            equations.radiance(self.areas, self.inner) if self.areas else STEFAN_BOLTZMANN * air**4
        )
        convective, radiant, per_radiance, self.from_loop = self._heaters()
        stored = self.storage.conductance * (air - self.storage.past)
        from_faces = Linear()
        if self.areas:
            from_faces, radiance = self._faces(radiant, per_radiance, growths)
        else:  # with no surfaces, the radiation ends in the air
            radiance = Linear(per_air=4 * self.radiance / air)
            convective = convective.plus(1.0, radiant).plus(per_radiance, radiance)
        self.from_loop = self.from_loop.plus(per_radiance, radiance)
        gain = convective.plus(1.0, from_faces)
        gain.value, slope = equations.air_balance(
            room, air, convective.value, from_faces.value, stored
        )
        gain.per_air = gain.per_air - slope - self.storage.conductance
        self.air_gain = gain

    def _uncovered(self) -> tuple[list[Values], list[Values]]:
        """Each surface's area without the patches behind panels, and its slope with the duty."""
        surfaces, emitters, shares = self.room.surfaces, self.heating.emitters, {}
        for host in {emitter.host for emitter in emitters if emitter.host}:
            if whole := sum(surface.area for surface in surfaces if surface.host == host):
                patches = [e.patch_area / whole if e.host == host else 0.0 for e in emitters]
                covered = sum(map(mul, patches, self.counts))
                growth = sum(map(mul, patches, self.control.switched))
                fits = covered < _MOST_COVERED
                shares[host] = (1 - minimum(covered, _MOST_COVERED), where(fits, -growth, 0.0))
        pairs = [(surface.area, shares.get(surface.host, (1.0, 0.0))) for surface in surfaces]
        return [area * share[0] for area, share in pairs], [
            area * share[1] for area, share in pairs
        ]

    def _heaters(self) -> tuple[Linear, Linear, Values, Linear]:
        """Their convection, their radiation with its slope against the room's, and their draw."""
        room, air, (emitters, circuit, _) = self.room, self.air, self.heating
        before: Sequence[HeaterOutput | None] = self.outputs or [None] * len(emitters)
        self.outputs = [
            emitter.advance(output, room, liquid, air, self.radiance)
            for emitter, output, liquid in zip(emitters, before, self.liquids, strict=True)
        ]
        self.delivery = delivery = circuit.deliver(self.supply, room, air, self.outputs)
        convective, radiant, drawn, per_radiance = Linear(), Linear(), Linear(), 0.0
        for at, out in enumerate(self.outputs):
            count, warmer = self.counts[at], delivery.liquids[at] - out.liquid
            group = _Group(count, self.control.switched[at], warmer, delivery.following)
            excess, rays = out.convective_per_excess, out.radiant_per_excess
            group.add_to(convective, out.convective, -excess, excess)
            group.add_to(radiant, out.radiant, -rays, rays + out.radiant_per_liquid)
            per_radiance = per_radiance + count * out.radiant_per_radiance
            if emitters[at].on_loop:
                group.add_to(drawn, out.drawn, -excess - rays, out.drawn_per_liquid)
                hoses, slope = group._replace(warmer=0.0), delivery.hose_per_excess
                for total, share in ((drawn, 1.0), (convective, delivery.hose_credit)):
                    hoses.add_to(total, share * delivery.hose_heat, -share * slope, share * slope)
        return convective, radiant, per_radiance, drawn

    def _faces(
        self, radiant: Linear, per_radiance: Values, growths: Sequence[Values]
    ) -> tuple[Linear, Linear]:
        """What the faces give the air, and the change in the radiance, once they are eliminated.

        Each face moves by (gain + change in what it absorbs + slope · change in air) / stiffness.
        """
        whole = sum(self.areas)
        absorbed = equations.absorbed(self.radiance, radiant.value, whole)
        self.faces = []
        to_air, radiance, air_per_absorbed, radiance_per_absorbed = Linear(), Linear(), 0.0, 0.0
        for surface, conductor, inner, outer, area, growth in zip(
            self.room.surfaces, self.storage.conductors, self.inner, self.outer, self.areas,
            growths, strict=True,
        ):  # fmt: skip
            conducted = conductor.conduction(inner, outer) if conductor else _NOTHING
            face = equations.face_balance(self.room, surface, inner, self.air, absorbed, conducted)
            self.faces.append(face)
            convected, slope = face.convected
            yielding = area / face.stiffness
            airward, radiant_weight = yielding * slope, yielding * face.black_slope / whole
            to_air.value = to_air.value + area * convected + airward * face.gain
            to_air.per_air = to_air.per_air + (airward - area) * slope
            to_air.per_duty = to_air.per_duty + growth * convected
            radiance.value = radiance.value + radiant_weight * face.gain
            radiance.per_air = radiance.per_air + radiant_weight * slope
            air_per_absorbed = air_per_absorbed + airward
            radiance_per_absorbed = radiance_per_absorbed + radiant_weight
        spreading = radiant.per_duty - radiant.value * sum(growths) / whole
        heaters = Linear(0.0, radiant.per_air, spreading, radiant.per_supply)
        # What the faces absorb warms them, which raises the radiance, which they absorb again.
        echo = EMISSIVITY + per_radiance / whole
        gain = 1 / (1 - echo * radiance_per_absorbed)
        self.absorbed = Linear().plus(gain * echo, radiance).plus(gain / whole, heaters)
        return (
            to_air.plus(air_per_absorbed, self.absorbed),
            radiance.plus(radiance_per_absorbed, self.absorbed),
        )

    def step(self, warmer: Values = 0.0) -> Step:
        """Toward the balance, if the supply ends `warmer` than the guess."""
        gain, to_set_point = self.air_gain, self.room.indoor - self.air
        surplus = gain.after(Step(to_set_point, 0.0, warmer))
        wanted = self.duty - surplus / maximum(gain.per_duty, 1e-9)
        duty = minimum(maximum(wanted, 0.0), self.control.most_duty) - self.duty
        if self.control.pins_air:
            return Step(to_set_point, duty, warmer)
        return Step(to_set_point - (surplus + gain.per_duty * duty) / gain.per_air, duty, warmer)

    def move(self, step: Step) -> Values:
        """Returns how far the whole step reaches, in kelvin. A long one is taken only in part."""
        absorbed, faces = self.absorbed.after(step), self.faces
        rises = [(f.gain + absorbed + f.convected.slope * step.air) / f.stiffness for f in faces]
        reach = maximum(abs(step.air), abs(step.supply))
        for rise in rises:
            reach = maximum(reach, abs(rise))
        taken = LARGEST_STEP_K / maximum(reach, LARGEST_STEP_K)
        for at, (face, conductor) in enumerate(zip(faces, self.storage.conductors, strict=True)):
            rise = taken * rises[at]
            self.inner[at] = outer = self.inner[at] + rise
            if conductor:
                flux = face.conducted.value + face.conducted.slope * rise
                outer = conductor.outer_face(self.inner[at], flux)
            reach, self.outer[at] = maximum(reach, abs(outer - self.outer[at])), outer
        self.air, self.duty = self.air + taken * step.air, self.duty + taken * step.duty
        self.liquids = list(self.delivery.liquids)
        self.set_supply(self.supply + taken * step.supply)
        for output, liquid in zip(self.outputs, self.liquids, strict=True):
            reach = maximum(maximum(reach, output.moved), abs(liquid - output.liquid))
        return maximum(reach, abs(step.duty * self.air_gain.per_duty / self.air_gain.per_air))

    def balance(self, converged: bool) -> Balance:
        """At the point of the last `linearise`."""
        faces = tuple(
            Face(surface, area, inner, outer, face.alpha, area * face.conducted.value)
            for surface, area, inner, outer, face in zip(
                self.room.surfaces, self.areas, self.inner, self.outer,
                self.faces, strict=True,
            )
        )  # fmt: skip
        return Balance(
            self.air, self.radiance, self.duty, tuple(self.counts), tuple(self.outputs), faces,
            self.delivery, self.air_gain, self.from_loop, converged,
        )  # fmt: skip


def _first_guess(room: Room, surface: Surface) -> Values:
    if surface.backing is None:
        return room.indoor
    share = 0.25 / (0.3 + surface.backing.resistance)
    return room.indoor + share * (surface.backing.far_temperature - room.indoor)
