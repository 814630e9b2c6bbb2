"""Air, surfaces and heaters, solved together by Newton's method. Temperatures are in kelvin.

A surface feels the rest of the room only through the air and one irradiation, so each step
eliminates the surfaces and leaves three unknowns: the irradiation, the mean radiance, and either
the air temperature or the number of heaters.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, walton
from ..project.fittings import MOST_HEATERS
from .heaters import Emitter, HeaterOutput, RatedHeater
from .room import Room, Surface

TOLERANCE_K = 1e-3
MOST_ROUNDS = 80
# Panels past this share of their wall cannot fit, and `heaters-do-not-fit` says so.
_MOST_COVERED = 0.98
_LEAST_ALPHA = 1e-3
_LARGEST_STEP = 0.2
_ONE_WATT = RatedHeater(1.0, 0.0)


class Face(NamedTuple):
    surface: Surface
    area: float
    """Without the patches behind panels."""
    inner: float
    outer: float
    alpha: float
    loss: float


@dataclass(frozen=True)
class Balance:
    air: float
    radiance: float
    counts: tuple[float, ...]
    emissions: tuple[HeaterOutput, ...]
    faces: tuple[Face, ...]
    converged: bool

    @property
    def mean_radiant(self) -> float:
        return math.pow(self.radiance / STEFAN_BOLTZMANN, 0.25)


def floating(room: Room, emitters: Sequence[Emitter], counts: Sequence[float]) -> Balance:
    """The air temperature that these heaters reach."""
    return _Solver(room, emitters, counts, None).solve()


def convective_load(room: Room, idle: Sequence[Emitter] = ()) -> tuple[float, Balance]:
    """The watts into the air that hold the set point; negative if the room is too warm.

    The balance also tells what each `idle` heater would give in that room.
    """
    nothing = [0.0] * len(idle)
    solver = _Solver(room, [*idle, _ONE_WATT], [*nothing, 0.0], [*nothing, 1.0], bounded=False)
    balance = solver.solve()
    counts, emissions = balance.counts[:-1], balance.emissions[:-1]
    return solver.amount, Balance(
        balance.air, balance.radiance, counts, emissions, balance.faces, balance.converged
    )


def holding(
    room: Room, emitters: Sequence[Emitter], base: Sequence[float], direction: Sequence[float]
) -> Balance | None:
    """The counts base + x·direction, x ≥ 0, that hold the set point; None if no count does."""
    balance = _Solver(room, emitters, base, direction).solve()
    if balance.converged:
        return balance

    def reached(amount: float) -> Balance:
        return floating(
            room, emitters, [b + amount * d for b, d in zip(base, direction, strict=True)]
        )

    low, high = 0.0, MOST_HEATERS / sum(direction)
    if reached(high).air < room.indoor:
        return None
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if reached(middle).air < room.indoor else (low, middle)
    return reached(high)


Row = list[float]
"""The factors of the three unknowns' steps, then the residual."""


def _solve_three(a: Row, b: Row, c: Row) -> tuple[float, float, float] | None:
    def determinant(i: int, j: int, k: int) -> float:
        return (
            a[i] * (b[j] * c[k] - b[k] * c[j])
            - a[j] * (b[i] * c[k] - b[k] * c[i])
            + a[k] * (b[i] * c[j] - b[j] * c[i])
        )

    whole = determinant(0, 1, 2)
    if not whole or not math.isfinite(whole):
        return None
    return (
        -determinant(3, 1, 2) / whole,
        -determinant(0, 3, 2) / whole,
        -determinant(0, 1, 3) / whole,
    )


class _Linear(NamedTuple):
    """A surface about its present temperature."""

    area: float
    alpha: float
    flux: float
    flux_slope: float
    residual: float
    stiffness: float


class _Solver:
    def __init__(
        self,
        room: Room,
        emitters: Sequence[Emitter],
        base: Sequence[float],
        direction: Sequence[float] | None,
        bounded: bool = True,
    ) -> None:
        self.room, self.emitters, self.base = room, emitters, base
        self.floats = direction is None
        self.direction = direction or [0.0] * len(base)
        self.most = MOST_HEATERS / sum(self.direction) if bounded and direction else math.inf
        self.least = 0.0 if bounded else -math.inf
        self.amount, self.air = 0.0, room.indoor
        self.radiance = STEFAN_BOLTZMANN * room.indoor**4
        self.irradiation = EMISSIVITY * self.radiance
        self.inner, self.outer = [], []
        for surface in room.surfaces:
            backing = surface.backing
            far, resistance = (backing.far_temperature, backing.resistance) if backing else (0, 1e9)
            self.inner.append(room.indoor + (far - room.indoor) * 0.25 / (0.3 + resistance))
            self.outer.append(far)
        self.emissions: list[HeaterOutput] = []
        self.linear: list[_Linear] = []

    def counts(self) -> list[float]:
        return [b + self.amount * d for b, d in zip(self.base, self.direction, strict=True)]

    def solve(self) -> Balance:
        converged = False
        for _ in range(MOST_ROUNDS):
            self._advance_heaters()
            moved = self._step() if self.room.surfaces else self._step_without_surfaces()
            if not math.isfinite(moved):
                break
            if max([moved, *(emission.moved for emission in self.emissions)]) < TOLERANCE_K:
                converged = True
                break
        self._advance_heaters()
        faces = tuple(
            Face(surface, line.area, inner, outer, line.alpha, line.area * line.flux)
            for surface, line, inner, outer in zip(
                self.room.surfaces, self.linear, self.inner, self.outer, strict=True
            )
        )
        counts, emissions = tuple(self.counts()), tuple(self.emissions)
        return Balance(self.air, self.radiance, counts, emissions, faces, converged)

    def _advance_heaters(self) -> None:
        before: Sequence[HeaterOutput | None] = self.emissions or [None] * len(self.emitters)
        self.emissions = [
            emitter.advance(emission, self.air, self.radiance)
            for emitter, emission in zip(self.emitters, before, strict=True)
        ]

    def _heater_rows(self) -> tuple[Row, Row]:
        """The heaters' radiation, and the air's balance without the surfaces."""
        room = self.room
        radiant = [0.0, 0.0, 0.0, 0.0]
        air = [0.0, 0.0, 0.0, room.gains - room.to_neighbours - room.air_loss(self.air)]
        if self.floats:
            air[2] -= room.conductance
        for count, more, emission in zip(
            self.counts(), self.direction, self.emissions, strict=True
        ):
            radiant[1] += count * emission.radiant_per_radiance
            radiant[2] += more * emission.radiant
            radiant[3] += count * emission.radiant
            air[2] += (
                count * emission.convective_per_kelvin
                if self.floats
                else more * emission.convective
            )
            air[3] += count * emission.convective
        return radiant, air

    def _uncovered(self) -> dict[str, tuple[float, float]]:
        """For each mounting, the share of its surfaces that panels leave, and its change with x."""
        shares = {}
        for host in {emitter.host for emitter in self.emitters if emitter.patch_area}:
            covered = growth = 0.0
            for emitter, count, more in zip(
                self.emitters, self.counts(), self.direction, strict=True
            ):
                if emitter.host == host:
                    covered += count * emitter.patch_area
                    growth += more * emitter.patch_area
            area = sum(surface.area for surface in self.room.surfaces if surface.host == host)
            fits = covered < _MOST_COVERED * area
            shares[host] = (
                (1 - covered / area, -growth / area) if fits else (1 - _MOST_COVERED, 0.0)
            )
        return shares

    def _step(self) -> float:
        """One Newton step. Returns how far it moved, in kelvin; inf if it cannot move."""
        radiant, air = self._heater_rows()
        mean = [0.0, 0.0, 0.0, 0.0]  # Σ A·(σT⁴ − radiance) = 0 defines the radiance
        uncovered, whole, whole_growth = self._uncovered(), 0.0, 0.0
        self.linear = []
        for surface, inner, outer in zip(self.room.surfaces, self.inner, self.outer, strict=True):
            share, share_growth = uncovered.get(surface.host, (1.0, 0.0))
            area, growth = surface.area * share, surface.area * share_growth
            excess = inner - self.air
            alpha = walton(excess, -surface.facing)
            convective_slope = max(_LEAST_ALPHA, 4 / 3 * alpha)
            flux, slope = (
                surface.backing.conduction(inner, outer) if surface.backing else (0.0, 0.0)
            )
            black = STEFAN_BOLTZMANN * inner**4
            black_slope = 4 * black / inner
            residual = self.irradiation - EMISSIVITY * black - alpha * excess - flux
            stiffness = EMISSIVITY * black_slope + convective_slope + slope
            self.linear.append(_Linear(area, alpha, flux, slope, residual, stiffness))

            to_mean, to_air = area * black_slope / stiffness, area * convective_slope / stiffness
            mean[0] += to_mean
            mean[3] += area * (black - self.radiance) + to_mean * residual
            air[0] += to_air
            air[3] += area * alpha * excess + to_air * residual
            if self.floats:
                mean[2] += to_mean * convective_slope
                air[2] += (to_air - area) * convective_slope
            else:
                mean[2] += growth * (black - self.radiance)
                air[2] += growth * alpha * excess
            whole += area
            whole_growth += growth
        mean[1] = -whole
        spread = self.irradiation - EMISSIVITY * self.radiance  # the heaters' radiation per m²
        radiant[0] -= whole
        radiant[1] += EMISSIVITY * whole
        radiant[2] -= spread * whole_growth
        radiant[3] -= spread * whole
        steps = _solve_three(mean, radiant, air)
        return math.inf if steps is None else self._apply(*steps)

    def _apply(self, irradiation: float, radiance: float, third: float) -> float:
        air = third if self.floats else 0.0
        rises = [
            (line.residual + irradiation + max(_LEAST_ALPHA, 4 / 3 * line.alpha) * air)
            / line.stiffness
            for line in self.linear
        ]
        relative = max(
            abs(air) / self.air,
            abs(radiance) / self.radiance / 4,
            *(abs(rise) / inner for rise, inner in zip(rises, self.inner, strict=True)),
        )
        if not math.isfinite(relative):
            return math.inf
        damping = min(1.0, _LARGEST_STEP / relative) if relative else 1.0
        moved = relative * self.air
        for index, (surface, line) in enumerate(zip(self.room.surfaces, self.linear, strict=True)):
            rise = damping * rises[index]
            self.inner[index] += rise
            flux = line.flux + line.flux_slope * rise
            self.linear[index] = _Linear(line.area, line.alpha, flux, *line[3:])
            resistance = surface.backing.resistance if surface.backing else 0.0
            outer = self.inner[index] - resistance * flux
            moved = max(moved, abs(outer - self.outer[index]))
            self.outer[index] = outer
        self.irradiation += damping * irradiation
        self.radiance += damping * radiance
        self.air += damping * air
        return moved if self.floats else max(moved, self._add(damping * third))

    def _add(self, more: float) -> float:
        """Move the count within its bounds. The result is on a scale like kelvin."""
        self.amount = min(self.most, max(self.least, self.amount + more))
        return 10 * abs(more) / max(1e-3, abs(self.amount))

    def _step_without_surfaces(self) -> float:
        radiant, air = self._heater_rows()
        slope = air[2] + radiant[2]
        if self.floats:
            slope += radiant[1] * 4 * self.radiance / self.air
        if not slope:
            return math.inf
        step = -(air[3] + radiant[3]) / slope
        if not self.floats:
            return self._add(step)
        self.air += math.copysign(min(abs(step), _LARGEST_STEP * self.air), step)
        self.radiance = STEFAN_BOLTZMANN * self.air**4
        return abs(step)
