"""Newton's method for `equations`, over one case or many. Temperatures are in kelvin.

A face is coupled to the rest of the room only through the air and the flux q that it absorbs.
So each step eliminates the faces (a Schur complement), and leaves the air's balance linear in
three unknowns x: the air temperature T_a, the heaters' duty and the supply temperature.

Face i has the area A_i, the residual r_i, the convective slope h_i, and k_i, the sum of its
radiant, convective and conductive slopes. A = ΣA_i. Its linearised balance gives

    (1)  δT_i = (r_i + δq + h_i·δT_a) / k_i

The room's emissive power is E = σ·Σ A_i·T_i⁴ / A. With w_i = 4σT_i³·A_i / (A·k_i), (1) gives

    (2)  δE = Σ w_i·r_i + (Σ w_i·h_i)·δT_a + (Σ w_i)·δq

The faces absorb q = ε·E + R/A, where the heaters' radiation R depends on x and on E. With
f = ε + (∂R/∂E)/A, that is δq = f·δE + δ(R/A)|E. Put (2) in, and solve for δq:

    (3)  δq = [f·(Σ w_i·r_i + (Σ w_i·h_i)·δT_a) + δ(R/A)|E] / (1 − f·Σ w_i)

The air gains A_i·h_i·(δT_i − δT_a) more from each face. With c_i = A_i·h_i / k_i, (1) gives

    (4)  δgain = Σ c_i·r_i + Σ (c_i − A_i)·h_i·δT_a + (Σ c_i)·δq

`linearise` builds (2) to (4), `step` solves the air's balance for x, and `move` goes back
through (3) and (1).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, OUTSIDE_FILM, WALL_FILM, Flux
from ..physics.values import Values, absolute, largest, maximum, minimum
from . import equations
from .heaters import Emitter, HeaterOutput
from .heating import Delivery, Heating
from .linear import Linear, Step
from .room import Room, Surface

LARGEST_STEP_K = 40.0
_HOT_AIR_K = 330.0
"""Above it steps grow with the air, so that far too many heaters still get a figure."""
# Panels past this share of their wall cannot fit, and a finding says so.
_MOST_COVERED = 0.98
_NOTHING = (0.0, 0.0)


@dataclass(slots=True)
class Control:
    """Heaters running are `base` + duty · `switched`, and the duty seeks the set point."""

    base: Sequence[Values]
    switched: Sequence[Values]
    most_duty: Values = 1.0
    pins_air: bool = False
    """The air stays at its set point even where the duty cannot hold it there."""


class Conductor(Protocol):
    def conduction(self, inner: Values, outer: Values) -> Flux: ...
    def outer_face(self, inner: Values, flux: Values) -> Values: ...


@dataclass(slots=True)
class Storage:
    """What a step in time adds. The air stores `conductance` · (T − `past`)."""

    conductors: Sequence[Conductor | None]
    conductance: float = 0.0
    past: float = 0.0


@dataclass(slots=True)
class Face:
    surface: Surface
    area: Values
    """Without the patches behind panels."""
    inner: Values
    outer: Values
    alpha: Values
    loss: Values


@dataclass(slots=True)
class Balance:
    air: Values
    emissive_power: Values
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
        return absolute(self.emissive_power / STEFAN_BOLTZMANN) ** 0.25


class Newton:
    """The present guess. A round is `linearise`, `step` and `move`."""

    def __init__(
        self, room: Room, heating: Heating, control: Control, start: Balance | None = None
    ) -> None:
        self.room, self.control = room, control
        self.emitters, self.circuit, self.supply = heating
        self.air = room.indoor
        self.duty: Values = 0.0
        self.storage = Storage([surface.backing for surface in room.surfaces])
        start = start if start and math.isfinite(largest(start.air_gain.value)) else None
        self.inner, self.outer = _first_guess(room, start.faces if start else ())
        self.absorbed = Linear()
        self.faces: list[equations.FaceBalance] = []
        self.outputs: list[HeaterOutput] = []
        self.liquids: Sequence[Values] = [self.supply] * len(self.emitters)
        self._covers = _covers(room, self.emitters, control)
        self._pinned_losses = equations.air_losses(room, self.air) if control.pins_air else None
        if start and not control.pins_air:
            self.air = start.air
        if start and len(start.emissions) == len(self.emitters) > 0:
            self.outputs, self.duty = list(start.emissions), minimum(start.duty, control.most_duty)
            self.liquids = self.circuit.deliver(self.supply, room, self.air, self.outputs).liquids

    def set_supply(self, supply: Values) -> None:
        warmer, self.supply = supply - self.supply, supply
        self.liquids = [liquid + warmer for liquid in self.liquids]

    def linearise(self) -> None:
        room, air, storage = self.room, self.air, self.storage
        if room.surfaces:
            self.areas, area_slopes = self._uncovered()
            whole = sum(self.areas)
            self.emissive_power = equations.emissive_power(self.areas, self.inner, whole)
            gain, radiant, per_emissive_power, drawn = self._heaters()
            self._emissive_change = self._faces(
                gain, radiant, per_emissive_power, area_slopes, whole
            )
        else:  # the radiation ends in the air
            self.areas, self.emissive_power = [], STEFAN_BOLTZMANN * air**4
            convective, radiant, per_emissive_power, drawn = self._heaters()
            self._emissive_change = Linear(per_air=4.0 * self.emissive_power / air)
            gain = convective.add(1.0, radiant).add(per_emissive_power, self._emissive_change)
        self.from_loop = drawn.add(per_emissive_power, self._emissive_change)
        needed, slope = self._pinned_losses or equations.air_losses(room, air)
        if storage.conductance:
            needed = needed + storage.conductance * (air - storage.past)
            slope = slope + storage.conductance
        gain.value, gain.per_air = gain.value - needed, gain.per_air - slope
        self.air_gain = gain

    def _uncovered(self) -> tuple[list[Values], list[Values]]:
        """Each surface's area without the patches behind panels, and its slope with the duty."""
        areas, area_slopes = [], []
        for surface in self.room.surfaces:
            area: Values = surface.area
            area_slope: Values = 0.0
            if cover := self._covers.get(surface.host):
                idle, per_duty = cover
                covered = idle + per_duty * self.duty
                area_slope = -area * per_duty * (covered < _MOST_COVERED)
                area = area * (1.0 - minimum(covered, _MOST_COVERED))
            areas.append(area)
            area_slopes.append(area_slope)
        return areas, area_slopes

    def _heaters(self) -> tuple[Linear, Linear, Values, Linear]:
        """Their convection, their radiation with its slope against the room's, and their draw."""
        room, air, control, before = self.room, self.air, self.control, self.outputs
        self.outputs = outputs = []
        for at, emitter in enumerate(self.emitters):
            last = before[at] if before else None
            outputs.append(emitter.advance(last, room, self.liquids[at], air, self.emissive_power))
        self.delivery = delivery = self.circuit.deliver(self.supply, room, air, outputs)
        convective, radiant, drawn = Linear(), Linear(), Linear()
        per_emissive_power: Values = 0.0
        per_supply, credit = delivery.liquid_per_supply, delivery.hose_credit
        for at, out in enumerate(outputs):
            switched, warmer = control.switched[at], delivery.liquids[at] - out.liquid
            count = control.base[at] + self.duty * switched
            excess, radiant_slope = out.convective_per_excess, out.radiant_per_excess
            to_air, slope = out.convective + excess * warmer, excess
            if self.emitters[at].on_loop:
                hoses, hose_slope = delivery.hose_heat, delivery.hose_per_excess
                to_air, slope = to_air + credit * hoses, slope + credit * hose_slope
                each = out.drawn + out.drawn_per_liquid * warmer + hoses
                per_liquid = out.drawn_per_liquid + hose_slope
                per_air = -hose_slope - radiant_slope - excess
                drawn.add_heaters(count, switched, each, per_air, per_liquid * per_supply)
            convective.add_heaters(count, switched, to_air, -slope, slope * per_supply)
            slope = radiant_slope + out.radiant_per_liquid
            each = out.radiant + slope * warmer
            radiant.add_heaters(count, switched, each, -radiant_slope, slope * per_supply)
            per_emissive_power = per_emissive_power + count * out.radiant_per_emissive_power
        return convective, radiant, per_emissive_power, drawn

    def _faces(
        self,
        to_air: Linear,
        radiant: Linear,
        per_emissive_power: Values,
        area_slopes: Sequence[Values],
        whole: Values,
    ) -> Linear:
        """Eliminates the faces: adds (4) `to_air`, keeps (3) as `absorbed`, and returns (2)."""
        room, air, conductors = self.room, self.air, self.storage.conductors
        absorbed = equations.absorbed(self.emissive_power, radiant.value, whole)
        self.faces = []
        emissive = Linear()  # (2), as yet without its term in δq
        sum_w: Values = 0.0
        sum_c: Values = 0.0
        for at, surface in enumerate(room.surfaces):
            inner, area, conductor = self.inner[at], self.areas[at], conductors[at]
            outward = conductor.conduction(inner, self.outer[at]) if conductor else _NOTHING
            face = equations.face_balance(room, surface, inner, air, absorbed, outward)
            self.faces.append(face)
            h, area_over_k = face.convected_slope, area / face.conductance_sum
            c, w = area_over_k * h, area_over_k * face.emissive_slope / whole
            to_air.value = to_air.value + area * face.convected + c * face.gain
            to_air.per_air = to_air.per_air + (c - area) * h
            to_air.per_duty = to_air.per_duty + area_slopes[at] * face.convected
            emissive.value = emissive.value + w * face.gain
            emissive.per_air = emissive.per_air + w * h
            sum_c, sum_w = sum_c + c, sum_w + w
        f = EMISSIVITY + per_emissive_power / whole
        divisor = 1.0 - f * sum_w
        self.absorbed = Linear(
            f * emissive.value / divisor,
            (f * emissive.per_air + radiant.per_air / whole) / divisor,
            (radiant.per_duty - radiant.value * sum(area_slopes) / whole) / whole / divisor,
            radiant.per_supply / whole / divisor,
        )
        to_air.add(sum_c, self.absorbed)
        return emissive.add(sum_w, self.absorbed)

    def step(self, warmer: Values = 0.0, relaxation: float = 1.0) -> Step:
        """Toward the balance, if the supply ends `warmer` than the guess.

        With a `relaxation` under 1 the duty takes only that share of a bounded step.
        """
        gain, to_set_point = self.air_gain, self.room.indoor - self.air
        surplus = gain.value + gain.per_air * to_set_point + gain.per_supply * warmer
        wanted = self.duty - surplus / maximum(gain.per_duty, 1e-9)
        duty = minimum(maximum(wanted, 0.0), self.control.most_duty) - self.duty
        if relaxation < 1.0:
            bound = 0.25 * (1.0 + self.duty)
            duty = relaxation * minimum(maximum(duty, -bound), bound)
        if self.control.pins_air:
            return Step(to_set_point, duty, warmer)
        return Step(to_set_point - (surplus + gain.per_duty * duty) / gain.per_air, duty, warmer)

    def move(self, step: Step) -> Values:
        """Returns the largest change of the whole step, in kelvin. A long one is shortened."""
        absorbed, gain = self.absorbed.after(step), self.air_gain
        length, rises = absolute(step.air), []
        for face in self.faces:
            rises.append(
                (face.gain + absorbed + face.convected_slope * step.air) / face.conductance_sum
            )
            length = maximum(length, absolute(rises[-1]))
        if largest(length := maximum(length, absolute(step.supply))) > LARGEST_STEP_K:
            longest = LARGEST_STEP_K * maximum(1.0, self.air / _HOT_AIR_K)
            share = longest / maximum(length, longest)
            rises = [share * rise for rise in rises]
            step = Step(share * step.air, share * step.duty, share * step.supply)
        for at, conductor in enumerate(self.storage.conductors):
            face, self.inner[at] = self.faces[at], self.inner[at] + rises[at]
            outer = self.inner[at]
            if conductor:
                face.conducted = face.conducted + face.conducted_slope * rises[at]
                outer = conductor.outer_face(outer, face.conducted)
            length, self.outer[at] = maximum(length, absolute(outer - self.outer[at])), outer
        self.air = self.room.indoor if self.control.pins_air else self.air + step.air
        self.duty, self._taken = self.duty + step.duty, step
        self.liquids = self.delivery.liquids
        self.set_supply(self.supply + step.supply)
        for at, output in enumerate(self.outputs):
            length = maximum(
                maximum(length, output.moved), absolute(self.liquids[at] - output.liquid)
            )
        if largest(length) > LARGEST_STEP_K:  # a poor guess of the liquid would diverge
            low, high = minimum(self.air, self.supply) / 2, 2 * maximum(self.air, self.supply)
            self.liquids = [minimum(maximum(liquid, low), high) for liquid in self.liquids]
        return maximum(length, absolute(step.duty * gain.per_duty / gain.per_air))

    def balance(self, converged: bool) -> Balance:
        """After a `move`. The emissions and the delivery are those from before it."""
        step, control, faces = self._taken, self.control, []
        areas, _ = self._uncovered()
        for at, face in enumerate(self.faces):
            surface, area = self.room.surfaces[at], areas[at]
            loss = area * face.conducted
            faces.append(Face(surface, area, self.inner[at], self.outer[at], face.alpha, loss))
        counts = [base + self.duty * control.switched[at] for at, base in enumerate(control.base)]
        emissive_power = self.emissive_power + self._emissive_change.after(step)
        return Balance(
            self.air, emissive_power, self.duty, tuple(counts),
            tuple(self.outputs), tuple(faces), self.delivery, self.air_gain.moved(step),
            self.from_loop.moved(step), converged,
        )  # fmt: skip


def _covers(
    room: Room, emitters: Sequence[Emitter], control: Control
) -> dict[str, tuple[Values, Values]]:
    """The share of each host that panels cover at no duty, and what a whole duty adds."""
    covers: dict[str, tuple[Values, Values]] = {}
    for at, emitter in enumerate(emitters):
        host = emitter.host
        if whole := host and sum([each.area for each in room.surfaces if each.host == host]):
            (idle, per_duty), share = covers.get(host, _NOTHING), emitter.patch_area / whole
            covers[host] = idle + share * control.base[at], per_duty + share * control.switched[at]
    return covers


def _first_guess(room: Room, near: Sequence[Face]) -> tuple[list[Values], list[Values]]:
    """Of the inner and the outer faces. Those of a `near` balance follow what lies behind them."""
    inner, outer, alike = [], [], len(near) == len(room.surfaces)
    for at, surface in enumerate(room.surfaces):
        inside = outside = near[at].inner if alike else room.indoor
        if backing := surface.backing:
            outside = far = backing.far_temperature
            if not (alike and (before := near[at].surface.backing)):
                inside = room.indoor + 0.25 / (0.3 + backing.resistance) * (far - room.indoor)
            elif before is backing:
                outside = near[at].outer
            else:
                warmer = far - before.far_temperature
                inside = (
                    inside + WALL_FILM / (WALL_FILM + OUTSIDE_FILM + backing.resistance) * warmer
                )
                outside = near[at].outer + warmer
        inner.append(inside)
        outer.append(outside)
    return inner, outer
