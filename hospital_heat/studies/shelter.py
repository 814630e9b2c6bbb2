"""One module in an implicit step of time: the steady balance, plus what each node stores.

Temperatures are in kelvin. A state lists the air, the contents, then the nodes of each surface.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..balance.solver import Balance, Face
from ..physics.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS
from ..physics.envelope import EMISSIVITY, walton
from ..project.model import Project
from ..sizing import heat_capacity
from ..sizing.results import ModuleDesign
from .heating import Heating
from .slab import Line, Ply, Slab

AIR, CONTENTS = 0, 1
_LEAST_ALPHA = 0.1
_LEAST_UNCOVERED = 0.02

Vector = NDArray[np.float64]
# A linear form holds a value, then its slopes with the air, the heaters' duty and the liquid.
_ONE, _AIR, _DUTY, _LIQUID = np.eye(4)


class Response(NamedTuple):
    """What a module does if the liquid ends the step `warmer` than was guessed."""

    duty: float
    """The share of the heaters that the thermostat leaves on."""
    air: float
    unthrottled_air: float
    """Were all the heaters left on."""
    from_loop: float


class _Skin(NamedTuple):
    """A surface, linearised about its guess."""

    inner: float
    convective_slope: float
    residual: float
    stiffness: float
    uptake: list[Line]


def _slab(project: Project, design: ModuleDesign, face: Face) -> Slab:
    backing, capacity = (
        face.surface.backing,
        heat_capacity.fabric_j_m2k(design.module, face.surface.kind),
    )
    if backing is None:
        return Slab((capacity,), (), None)
    plies, behind = [Ply(backing.resistance, capacity)], backing.behind
    ground, climate = project.over_time, project.climate
    on_ground = not climate.floor_is_raised
    if face.surface.kind == "floor" and on_ground and ground.ground_depth_m > 1e-6:
        resistance = ground.ground_depth_m / ground.ground_conductivity_w_mk
        plies.append(Ply(resistance, 1e3 * ground.ground_capacity_kj_m3k * ground.ground_depth_m))
        # The layer's bottom is held where it puts the layer's top at ground_c in the design state.
        behind = climate.ground_c + ZERO_CELSIUS - resistance * face.loss / face.area
    return Slab.of(plies, behind)


class Shelter:
    """`balance` is the steady state that it settles on; `copies` stand on the same loop."""

    def __init__(
        self,
        project: Project,
        design: ModuleDesign,
        balance: Balance,
        counts: Sequence[float],
        copies: int = 1,
    ) -> None:
        self.room, self.balance, self.copies = design.case.room, balance, copies
        self.heating = Heating(design, counts)
        self.slabs = [_slab(project, design, face) for face in balance.faces]
        ends = np.cumsum([CONTENTS + 1, *(len(slab.capacities) for slab in self.slabs)]).tolist()
        self.spans = [slice(start, end) for start, end in pairwise(ends)]
        self.air_capacity = heat_capacity.air_capacity(design.module, self.room)
        self.contents = heat_capacity.contents(design.module)
        if not self.slabs:
            self.contents = heat_capacity.contents_and_fabric(project, design.module)
        rise = max(1.0, self.room.indoor - self.room.outdoor)
        self.to_neighbours = self.room.to_neighbours / rise
        self.cooling_share = (project.coolant.mean_c - design.case.feed.mean_c) / max(
            1.0, project.coolant.mean_c - project.climate.outdoor_c
        )
        self.design_liquid = project.coolant.mean_c + ZERO_CELSIUS
        hosts = [surface.host for surface in self.room.surfaces]
        self.covered = [
            self.heating.covered(host) / sum(s.area for s in self.room.surfaces if s.host == host)
            for host in hosts
        ]
        self.duty = 1.0

    def steady_state(self) -> list[float]:
        state = [self.balance.air, self.balance.air]
        for slab, face in zip(self.slabs, self.balance.faces, strict=True):
            state += slab.steady(face.inner, face.loss / face.area)
        return state

    def cold_state(self) -> list[float]:
        return [self.room.outdoor] * len(self.steady_state())

    def linearise(self, guess: list[float], past: list[float], rate: float, liquid: float) -> None:
        """Prepare `respond` and `finish`. Each node stores capacity · rate · (T − past)."""
        room, duty, air = self.room, self.duty, guess[AIR]
        shares = [max(_LEAST_UNCOVERED, 1 - duty * covered) for covered in self.covered]
        areas = [share * surface.area for share, surface in zip(shares, room.surfaces, strict=True)]
        whole = sum(areas)
        blacks = [STEFAN_BOLTZMANN * guess[span.start] ** 4 for span in self.spans]
        radiance = STEFAN_BOLTZMANN * air**4
        if whole:
            radiance = sum(area * black for area, black in zip(areas, blacks, strict=True)) / whole
        # The hoses cool the liquid in proportion to its excess over the outdoors.
        chill = (self.design_liquid - liquid) * (1 - self.cooling_share)
        output = self.heating.at(self.heating.design_liquid - chill, air, radiance)
        working, excess = duty * _ONE + _DUTY, duty * (_LIQUID - _AIR)
        convective = output.convective * working + output.convective_per_excess * excess
        radiant = output.radiant * working + output.radiant_per_excess * excess
        radiant[3] += duty * output.radiant_per_liquid
        per_radiance = duty * output.radiant_per_radiance

        storing = rate * self.contents.capacity
        self._following = self.contents.conductance / (self.contents.conductance + storing)
        kept = storing * self._following
        air_storing = rate * self.air_capacity
        net = room.gains - room.air_loss(air) - self.to_neighbours * (air - room.outdoor)
        net -= air_storing * (air - past[AIR]) + kept * (air - past[CONTENTS])
        air_slope = -room.conductance - self.to_neighbours - air_storing - kept

        # Each surface moves by (residual + irradiation + convective_slope · air) / stiffness.
        self._skins = []
        mean = mean_per_air = mean_per_irradiation = air_per_irradiation = 0.0
        rows = zip(room.surfaces, self.slabs, self.spans, shares, areas, blacks, strict=True)
        for surface, slab, span, share, area, black in rows:
            inner = guess[span.start]
            # The patches behind panels leave the balance, but their mass stays with the rest.
            uptake = slab.uptake(guess[span.stop - 1], past[span], rate / share)
            alpha, black_slope = walton(inner - air, -surface.facing), 4 * black / inner
            slope = max(_LEAST_ALPHA, 4 / 3 * alpha)
            residual = EMISSIVITY * (radiance - black) - alpha * (inner - air)
            residual -= uptake[0][0] + uptake[0][1] * inner
            stiffness = EMISSIVITY * black_slope + slope + uptake[0][1]
            self._skins.append(_Skin(inner, slope, residual, stiffness, uptake))
            to_mean, to_air = area * black_slope / stiffness / whole, area * slope / stiffness
            mean += to_mean * residual
            mean_per_air += to_mean * slope
            mean_per_irradiation += to_mean
            net += area * alpha * (inner - air) + to_air * residual
            air_slope += (to_air - area) * slope
            air_per_irradiation += to_air

        if whole:
            moved = mean * _ONE + mean_per_air * _AIR
            echo = EMISSIVITY + per_radiance / whole
            self._irradiation = (echo * moved + radiant / whole) / (1 - echo * mean_per_irradiation)
            radiant += per_radiance * (moved + mean_per_irradiation * self._irradiation)
            heat = convective + air_per_irradiation * self._irradiation
        else:
            radiant[1] += per_radiance * 4 * radiance / air
            heat = convective + radiant
        others = output.convective + output.radiant - output.from_loop
        drawn = convective + radiant - others * working + duty * output.backs_per_liquid * _LIQUID
        self._air_balance: list[float] = (heat + net * _ONE + air_slope * _AIR).tolist()
        self._drawn: list[float] = drawn.tolist()
        self._air, self._past_contents = air, past[CONTENTS]
        self.electric = output.electric

    def respond(self, warmer: float, thermostat: bool) -> Response:
        net, per_air, per_duty, per_liquid = self._air_balance
        off = self._air - (net - per_duty * self.duty + per_liquid * warmer) / per_air
        on = off - per_duty / per_air
        duty = 1.0
        if thermostat and on > self.room.indoor:
            duty = (self.room.indoor - off) / (on - off) if off < self.room.indoor else 0.0
        air = off + duty * (on - off)
        drawn, per_air, per_duty, per_liquid = self._drawn
        drawn += per_air * (air - self._air) + per_duty * (duty - self.duty) + per_liquid * warmer
        return Response(duty, air, on, drawn)

    def finish(self, response: Response, warmer: float) -> list[float]:
        """The state at the end of the step."""
        rise, contents = response.air - self._air, self._past_contents
        state = [response.air, contents + self._following * (response.air - contents)]
        if self.slabs:
            irradiation = float(self._irradiation @ (1, rise, response.duty - self.duty, warmer))
            for slab, skin in zip(self.slabs, self._skins, strict=True):
                step = (skin.residual + irradiation + skin.convective_slope * rise) / skin.stiffness
                state += slab.nodes(skin.inner + step, skin.uptake)
        self.duty = response.duty
        return state
