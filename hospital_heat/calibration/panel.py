"""The cooling test of a film panel that hangs free and upright in still air."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .. import units as u
from ..balance.channel_geometry import ChannelGeometry
from ..language import Message
from ..physics import air, convection
from ..physics.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS
from ..physics.coolant import HOTTEST_C
from ..physics.duct_flow import liquid_alpha
from ..physics.regular_drift import DriftingRate, drifting_rate
from ..physics.regular_regime import RegularRegime
from ..problems import InputError
from ..project.editing import Change
from ..project.field_tests import FieldTest
from ..project.heater import Heater
from ..project.site import Coolant
from ..sizing.channels import fixed_welds
from ..sizing.design import Design
from ..sizing.heat_capacity import SOLID_J_KG_K
from .cooling import NOTABLE_DRIFT
from .offer import Offer, tested_panel
from .readings import Readings
from .two_methods import LEAST_PSI, TwoMethods, logged_psi, steady_transmittance

# All assumed.
PLAUSIBLE_ROUGHNESS = (0.8, 1.8)
LARGEST_FILL_MISMATCH = 0.15
MEASURED_FILL_ERROR, CALCULATED_FILL_ERROR, FILM_ERROR, EMISSIVITY_ERROR = 0.02, 0.1, 0.2, 0.03
_HOT_SHARE = 1 / 3
"""Lower down, a small error in the air's temperature bends the curve as an irregular start does."""
_ROUNDS = 12
_SLOWEST_M_S = 1e-6


@dataclass(frozen=True)
class PanelState:
    """The panel at one excess of its liquid. SI units; the area is that of both faces."""

    excess_k: float
    rate_per_s: float
    capacity: float
    film_capacity: float
    """The film's part of it."""
    area: float
    inner_resistance: float
    psi: float
    alpha_radiant: float
    alpha_smooth: float
    """What the published law gives for convection at C_K = 1."""

    @property
    def alpha(self) -> float:
        return self.rate_per_s * self.capacity / (self.area * self.psi)

    @property
    def alpha_convective(self) -> float:
        return self.alpha - self.alpha_radiant


@dataclass(frozen=True)
class MeanState:
    """Coefficients along a stretch, weighted by θ as the heat is. A panel works at the hot end."""

    alpha: float
    alpha_radiant: float
    alpha_smooth: float

    @classmethod
    def of(cls, parts: Sequence[PanelState]) -> "MeanState":
        rows = [(part.alpha, part.alpha_radiant, part.alpha_smooth) for part in parts]
        return cls(*np.average(rows, axis=0, weights=[part.excess_k for part in parts]).tolist())

    @property
    def alpha_convective(self) -> float:
        return self.alpha - self.alpha_radiant

    @property
    def roughness(self) -> float:
        return self.alpha_convective / self.alpha_smooth


@dataclass(frozen=True)
class HungPanel:
    heater: Heater
    build: ChannelGeometry
    coolant: Coolant
    fill_m3: float
    film_kg_m3: float
    pressure: float
    air_c: float

    @classmethod
    def of(cls, design: Design, test: FieldTest, air_c: float) -> "HungPanel":
        project = design.project
        name = tested_panel(project, test)
        heater = project.heaters[name]
        build = next((panel.build for panel in design.panels if panel.name == name), None)
        if build is None:
            if heater.given_channel is None:
                message = Message('Enter the channel pitch of "{name}".', name=name)
                raise InputError(message)
            build = ChannelGeometry.of(heater, heater.given_channel, heater.passes or 1)
        altitude = project.climate.altitude_m if test.altitude_m is None else test.altitude_m
        return cls(
            heater,
            build,
            Coolant(fluid="water") if test.filled_with == "water" else project.coolant,
            build.fill if test.fill_l is None else test.fill_l / 1e3,
            project.limits.film_kg_m3,
            air.pressure_at(altitude),
            air_c,
        )

    def state(self, excess_k: float, rate_per_s: float, psi: float | None = None) -> PanelState:
        """What this cooling rate means. A ψ that is not given is calculated."""
        build, channel = self.build, self.build.channel
        if self.air_c + excess_k > HOTTEST_C:
            hot = Message(
                "The liquid reads above {most}. Check the column and its unit.",
                most=u.CELSIUS(HOTTEST_C),
            )
            raise InputError(hot)
        if self.air_c + excess_k < self.coolant.freezing_c:
            frozen = Message(
                "The liquid freezes at {freezing}. End the fitted interval above that temperature.",
                freezing=u.CELSIUS(self.coolant.freezing_c),
            )
            raise InputError(frozen)
        liquid = self.coolant.liquid(self.air_c + excess_k)
        still = liquid_alpha(
            "standard", liquid, _SLOWEST_M_S, channel.hydraulic_diameter, channel.aspect, 0.0
        )
        inner = 2 * build.inner_conductance(still)
        film_per_width = (
            2 * build.count * build.length * build.film * self.film_kg_m3 * SOLID_J_KG_K
        )
        share, efficiency = psi or 1.0, 1.0
        for _ in range(_ROUNDS):
            # The film is as warm as the face, and the welds are cooler still.
            film = film_per_width * (channel.pitch + build.weld * efficiency) * share
            capacity = self.fill_m3 * liquid.density * liquid.specific_heat + film
            share = psi or 1 - rate_per_s * capacity / float(inner)
            if share < LEAST_PSI:
                raise InputError(
                    Message("This panel cannot cool so fast. Check its size, its fill and the log.")
                )
            area = 2 * build.face_area(efficiency)
            alpha = max(1e-9, rate_per_s * capacity / (area * share))
            efficiency = float(build.fin_efficiency(2 * alpha))
        room = self.air_c + ZERO_CELSIUS
        face = room + share * excess_k
        radiant = self.heater.emissivity * STEFAN_BOLTZMANN * (face**2 + room**2) * (face + room)
        flow = air.buoyancy(face, room, build.height, self.pressure)
        smooth = convection.nusselt_inclined(flow.rayleigh, 1.0) * flow.alpha_per_nusselt
        return PanelState(
            excess_k,
            rate_per_s,
            capacity,
            film,
            float(area),
            float(area / inner),
            share,
            radiant,
            float(smooth),
        )


@dataclass(frozen=True)
class PanelResult:
    readings: Readings
    fit: RegularRegime
    methods: TwoMethods
    logged: PanelState
    """At the middle of the stretch, with the logged face if there is one."""
    parts: tuple[PanelState, ...]
    """From hot to cool, with the warmer of the logged and the calculated face."""
    mean: MeanState
    """Of the parts. It gives C_K."""
    roughness_uncertainty: float
    notes: tuple[Message, ...]
    offer: Offer


def evaluate_panel(design: Design, test: FieldTest) -> PanelResult:
    name = tested_panel(design.project, test)
    readings = Readings.of(test)
    cooling = readings.cooling(test, hot_share=_HOT_SHARE)
    fit = cooling.fit
    stretch = readings.used_in_fit(fit)
    panel = HungPanel.of(design, test, float(stretch.outside_c.mean()))
    psi = logged_psi(stretch, stretch.excess_k)
    logged = panel.state(fit.mean_excess_k, fit.rate_per_s, psi)
    transmittance = steady_transmittance(stretch, logged.capacity, logged.area)
    methods = TwoMethods(
        logged.psi, psi is not None, logged.alpha, transmittance, logged.inner_resistance
    )
    rate = drifting_rate(stretch.time_s, stretch.inside_c, stretch.outside_c)
    parts = _parts(panel, rate, psi)
    mean, uncertainty = MeanState.of(parts), _uncertainty(test, panel, rate, psi, parts)
    # In air m always drifts, so a wrong ambient temperature shows as a drift of C_K.
    notes = (*readings.notes, *cooling.stretch_notes, *methods.notes, *_assumptions(test, panel))
    doubts = (
        *methods.doubts,
        *_drift(parts),
        *_validity_warnings(panel, mean.roughness, uncertainty),
    )
    offer = _offer(name, panel, mean.roughness, doubts)
    return PanelResult(readings, fit, methods, logged, parts, mean, uncertainty, notes, offer)


def _parts(
    panel: HungPanel, rate: DriftingRate, psi: float | None, cooler_k: float = 0.0
) -> tuple[PanelState, ...]:
    """`cooler_k` takes the air as that much cooler than it was read."""
    panel = replace(panel, air_c=panel.air_c - cooler_k)
    parts = []
    for part in rate.parts:
        excess_k = part.excess_k + cooler_k
        rate_per_s = part.rate_per_s * part.excess_k / excess_k
        state = panel.state(excess_k, rate_per_s)
        # A loose probe reads low, which would overstate the panel's output.
        parts.append(panel.state(excess_k, rate_per_s, psi) if psi and psi > state.psi else state)
    return tuple(parts)


def _uncertainty(
    test: FieldTest,
    panel: HungPanel,
    rate: DriftingRate,
    psi: float | None,
    parts: tuple[PanelState, ...],
) -> float:
    """Of C_K: from scatter, fill, film, emissivity and the error between probes."""
    mean, film = MeanState.of(parts), parts[0].film_capacity / parts[0].capacity
    fill = CALCULATED_FILL_ERROR if test.fill_l is None else MEASURED_FILL_ERROR
    heat = mean.alpha * math.hypot(rate.scatter, fill * (1 - film), FILM_ERROR * film)
    radiant = mean.alpha_radiant * EMISSIVITY_ERROR / panel.heater.emissivity
    probes = MeanState.of(_parts(panel, rate, psi, test.ambient_error_k)).roughness - mean.roughness
    return math.hypot(math.hypot(heat, radiant) / mean.alpha_smooth, probes)


def _drift(parts: tuple[PanelState, ...]) -> Iterator[Message]:
    half = len(parts) // 2
    hot, cool = (MeanState.of(some).roughness for some in (parts[:half], parts[half:]))
    if abs(hot - cool) > NOTABLE_DRIFT * abs(hot):
        yield Message(
            "The factor drifts from {hot} to {cool} as the panel cools. Check the air's "
            "temperature, and look for draughts.",
            hot=u.PLAIN(hot, 2),
            cool=u.PLAIN(cool, 2),
        )


def _validity_warnings(panel: HungPanel, roughness: float, uncertainty: float) -> Iterator[Message]:
    if abs(panel.fill_m3 / panel.build.fill - 1) > LARGEST_FILL_MISMATCH:
        yield Message(
            "This heater type holds {fill}. Check that its size and channels are those of the "
            "tested panel.",
            fill=u.LITRE(1e3 * panel.build.fill),
        )
    value, (low, high) = round(roughness, 2), PLAUSIBLE_ROUGHNESS
    if not low <= value <= high:
        yield Message(
            "A factor outside {low} to {high} is implausible. Check the fill, and look for "
            "draughts or cold walls.",
            low=u.PLAIN(low),
            high=u.PLAIN(high),
        )
    elif 1 < value <= 1 + uncertainty:
        yield Message(
            "Within the uncertainty of the test, this panel is no better than a smooth one."
        )


def _assumptions(test: FieldTest, panel: HungPanel) -> Iterator[Message]:
    if test.fill_l is None:
        yield Message(
            "The fill is calculated as {fill}. Measure it, because the result depends on it.",
            fill=u.LITRE(1e3 * panel.fill_m3),
        )
    if panel.heater.given_channel is None or panel.heater.passes is None:
        yield Message(
            "The tested panel is assumed to have the channels of this design (pitch {pitch}, "
            "passes: {passes}). Applying the result fixes both values.",
            pitch=u.MILLIMETRE(1e3 * panel.build.channel.pitch),
            passes=panel.build.passes,
        )


def _offer(name: str, panel: HungPanel, roughness: float, doubts: tuple[Message, ...]) -> Offer:
    heater, path, value = panel.heater, ("heaters", name), round(roughness, 2)
    changes: list[Change] = [
        ((*path, "measured_roughness_factor"), value),
        *fixed_welds(name, heater, panel.build),
    ]
    wording = Message('Roughness factor of "{name}": {value}', name=name, value=u.PLAIN(value))
    return Offer(tuple(changes), wording, heater.measured_roughness_factor == value, doubts)
