"""One module in an implicit step of time: the steady balance, plus what each node stores.

Temperatures are in kelvin. A state lists the air, the contents, then the nodes of each surface.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..physics.slab import Slab, SlabStep
from .heating import Heating
from .linear import Step
from .newton import Balance, Control, Newton, Storage
from .room import Room

AIR, CONTENTS = 0, 1


class Store(NamedTuple):
    """A heat capacity behind a conductance to the air."""

    capacity: float
    conductance: float


class Capacities(NamedTuple):
    air: float
    contents: Store
    slabs: Sequence[Slab]
    """One for each surface."""


@dataclass(slots=True)
class Response:
    """What a module does in a step."""

    duty: float
    air: float
    unthrottled_air: float
    """Were all the heaters left on."""
    from_loop: float


class TransientRoom:
    """`steady` is the state that it settles to; `copies` of it are on the same loop."""

    def __init__(
        self,
        room: Room,
        heating: Heating,
        control: Control,
        steady: Balance,
        capacities: Capacities,
        copies: int = 1,
    ) -> None:
        self.room, self.steady, self.capacities, self.copies = room, steady, capacities, copies
        self.newton = Newton(room, heating, control, steady)
        self.newton.duty, self._design_supply = control.most_duty, heating.supply
        sizes = (len(slab.capacities) for slab in capacities.slabs)
        self.spans = [slice(*ends) for ends in pairwise(accumulate(sizes, initial=CONTENTS + 1))]
        self._uncovered = [float(face.area) / face.surface.area for face in steady.faces]

    def steady_state(self) -> list[float]:
        state = [float(self.steady.air)] * 2
        for slab, face in zip(self.capacities.slabs, self.steady.faces, strict=True):
            state += slab.steady(float(face.inner), float(face.loss / face.area))
        return state

    def cold_state(self) -> list[float]:
        air = float(self.room.cold_air)
        state = [air, air]
        for slab in self.capacities.slabs:
            state += [slab.start or air] * len(slab.capacities)
        return state

    def begin(self, guess: list[float], past: list[float], rate: float, warmer: float) -> None:
        """Each node stores capacity · rate · (T − past). `warmer` is the supply over its design."""
        newton, (air, contents, slabs) = self.newton, self.capacities
        self._contents_per_air = contents.conductance / (
            contents.conductance + rate * contents.capacity
        )
        in_air, in_contents = rate * air, rate * contents.capacity * self._contents_per_air
        self._past_contents = past[CONTENTS]
        # The patches behind panels leave the balance, but their mass stays with the rest.
        # What heavy fabric takes up there is in the loss of the panels' backs.
        self._slabs = []
        for at, span in enumerate(self.spans):
            share = 1.0 if slabs[at].rises else self._uncovered[at]
            self._slabs.append(SlabStep(slabs[at], past[span], rate / share))
            newton.inner[at], newton.outer[at] = guess[span.start], guess[span.stop - 1]
        mean_past = (in_air * past[AIR] + in_contents * past[CONTENTS]) / (in_air + in_contents)
        newton.storage = Storage(self._slabs, in_air + in_contents, mean_past)
        newton.air = guess[AIR]
        self.set_supply(warmer)

    def set_supply(self, warmer: float) -> None:
        self.newton.set_supply(self._design_supply + warmer)

    def respond(self, step: Step) -> Response:
        newton, gain = self.newton, self.newton.air_gain
        duty, air = newton.duty + step.duty, newton.air + step.air
        unused = newton.control.most_duty - duty
        all_on = air - unused * gain.per_duty / gain.per_air
        return Response(float(duty), float(air), float(all_on), float(newton.from_loop.after(step)))

    def state(self) -> list[float]:
        """At the end of the step."""
        newton, air, contents = self.newton, float(self.newton.air), self._past_contents
        state = [air, contents + self._contents_per_air * (air - contents)]
        for at, surface in enumerate(self.room.surfaces):
            self._uncovered[at] = float(newton.areas[at]) / surface.area
            state += self._slabs[at].nodes
        return state
