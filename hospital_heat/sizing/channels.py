"""Choosing a panel's pitch and passes: the least filled mass per useful watt within the limits."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import FilmPanel, HeaterOutput
from ..language import N_
from ..physics.constants import GRAVITY
from ..physics.digon import Digon
from ..project.editing import Change
from ..project.heater import MOST_PASSES, PITCH, Heater
from ..project.plant import Limits
from .supply import SupplyConditions

LIMIT_NAMES = {
    "pressure": N_("the highest pressure loss"),
    "speed": N_("the lowest speed"),
    "diameter": N_("the smallest diameter"),
    "peel": N_("the allowed peel"),
}
# What a workshop can mark out: half millimetres, then coarser steps for wide channels.
PITCHES_MM = (
    *(step / 2 for step in range(int(2 * PITCH.low), 40)),
    *range(20, 40),
    *range(40, 100, 5),
    *range(100, int(PITCH.high) + 1, 20),
)
NEAR_TIE = 0.02
# Mass per watt grows with the pitch, but for the count's rounding. Stop this far past the best.
_HOPELESS = 1.15


class PanelDuty(NamedTuple):
    """A panel at work in some module."""

    film: FilmPanel
    emission: HeaterOutput
    feed: SupplyConditions

    @property
    def flow(self) -> float:
        return self.feed.flow(self.emission.drawn * self.film.group.series)


@dataclass(frozen=True)
class Candidate:
    build: ChannelGeometry
    output_w: float
    filled_kg: float
    pressure_loss_pa: float
    strain: dict[str, float]
    """For each limit, the value over what is allowed; above 1 it is broken."""

    @property
    def kg_per_watt(self) -> float:
        return self.filled_kg / self.output_w

    @property
    def broken(self) -> tuple[str, ...]:
        return tuple(name for name, ratio in self.strain.items() if ratio > 1 + 1e-9)

    @property
    def shortfall(self) -> tuple[float, float]:
        """A burst weld outweighs every other broken limit."""
        return max(1.0, self.strain["peel"]), sum(
            math.log(max(1.0, r)) for r in self.strain.values()
        )


def working_pressure(film: FilmPanel, feed: SupplyConditions, limits: Limits) -> float:
    """The least that the welds must hold: the working pressure and the panel's own head."""
    standing = 0.0 if film.group.mount == "floor" else film.build.height
    return 1e3 * limits.working_kpa + feed.liquid.density * GRAVITY * standing


def first_build(heater: Heater) -> ChannelGeometry:
    """A build to start from, before the panel's duty is known."""
    channel, weld = heater.given_channel, heater.weld_mm / 1e3
    if channel is None:
        channel = Digon(0.01, heater.channel_aspect)
        if not channel.count_in(heater.height_m, weld, heater.passes or 1):
            channel = Digon(PITCH.low / 1e3, heater.channel_aspect)
    return ChannelGeometry.of(heater, channel, heater.passes or 1)


def fixed_welds(name: str, heater: Heater, build: ChannelGeometry) -> list[Change]:
    """The changes that keep this build from being sized anew."""
    changes: list[Change] = [(("heaters", name, "passes"), build.passes)]
    if heater.given_channel is None:
        changes.append((("heaters", name, "channel_pitch_mm"), build.pitch_mm))
    return changes


class ChannelSearch:
    """The builds of one heater type, judged in its slowest and its fastest use."""

    def __init__(self, uses: Sequence[PanelDuty], limits: Limits) -> None:
        self.slowest = min(uses, key=lambda use: use.flow)
        self.fastest = max(uses, key=lambda use: use.flow)
        self.heater, self.limits = uses[0].film.heater, limits
        self.pressure = max(working_pressure(use.film, use.feed, limits) for use in uses)

    @property
    def is_open(self) -> bool:
        """Whether the user left anything to choose."""
        return self.heater.given_channel is None or self.heater.passes is None

    def _scale(self, use: PanelDuty, build: ChannelGeometry) -> float:
        """The heat that `build` would pass in this use, over what the solved build passes."""
        solved, faces = use.film, use.emission.faces
        assert faces
        area, alpha = build.face_area(faces.fin_efficiency), solved.alpha_liquid
        if use.flow and build != solved.build:
            alpha = use.feed.alpha_in(build, use.flow * area / faces.area)
        before = 1 / solved.inner_conductance + 1 / (faces.area * faces.front.slope)
        return float(before / (1 / build.inner_conductance(alpha) + 1 / (area * faces.front.slope)))

    def judge(self, build: ChannelGeometry) -> Candidate:
        slow, fast, limits = self.slowest, self.fastest, self.limits
        slow_scale = self._scale(slow, build)
        fast_scale = slow_scale if fast is slow else self._scale(fast, build)
        liquid = fast.feed.liquid
        loss = build.losses(fast.flow * fast_scale, liquid, limits.turn_heads).total
        speed = build.speed(slow.flow * slow_scale, slow.feed.liquid)
        strain = {
            "pressure": loss / (1e3 * limits.panel_loss_kpa),
            "speed": limits.channel_speed_m_s / speed if speed else 1.0,
            "diameter": limits.channel_diameter_mm / 1e3 / build.channel.hydraulic_diameter,
            "peel": build.channel.peel(self.pressure) / (1e3 * self.heater.peel_kn_m),
        }
        mass = build.film_volume * limits.film_kg_m3 + build.fill * liquid.density
        return Candidate(build, max(1e-6, slow.emission.output) * slow_scale, mass, loss, strain)

    def channels(self) -> list[Digon]:
        if given := self.heater.given_channel:
            return [given]
        return [Digon(pitch / 1e3, self.heater.channel_aspect) for pitch in PITCHES_MM]

    def with_channel(self, channel: Digon) -> Iterator[Candidate]:
        """Each number of passes, until more of them could only add pressure loss."""
        given = self.heater.passes
        for passes in (given,) if given else range(1, MOST_PASSES + 1):
            build = ChannelGeometry.of(self.heater, channel, passes)
            if not build.count:
                return
            candidate = self.judge(build)
            yield candidate
            if candidate.strain["pressure"] > 1 and candidate.strain["speed"] <= 1:
                return
            if candidate.strain["pressure"] > 10:
                return

    def best(self) -> Candidate:
        least_diameter = self.limits.channel_diameter_mm / 1e3 * (1 - 1e-9)
        channels = self.channels()
        first = bisect_left(channels, least_diameter, key=lambda c: c.hydraulic_diameter)
        tried: list[Candidate] = []
        lightest = math.inf
        for channel in channels[first:]:
            found = list(self.with_channel(channel))
            tried += found
            lightest = min([lightest, *(c.kg_per_watt for c in found if not c.broken)])
            if not found or found[0].strain["peel"] > 1:
                break
            if min(c.kg_per_watt for c in found) > _HOPELESS * lightest:
                break
        if lightest == math.inf:
            tried += [found for narrow in channels[:first] for found in self.with_channel(narrow)]
        return pick(tried)

    def deciding(self, build: ChannelGeometry) -> tuple[str, ...]:
        """The limits that the next narrower channel, or fewer passes, would break."""
        narrower = [c for c in self.channels() if c.pitch < build.channel.pitch][-1:]
        others = [ChannelGeometry.of(self.heater, channel, build.passes) for channel in narrower]
        if self.heater.passes is None and build.passes > 1:
            others.append(ChannelGeometry.of(self.heater, build.channel, build.passes - 1))
        broken = {name for other in others for name in self.judge(other).broken}
        return tuple(name for name in LIMIT_NAMES if name in broken)

    def against_pitch(self, build: ChannelGeometry) -> list[Candidate]:
        """The best build at each pitch around that of `build`, for a chart."""
        pitch, aspect = build.channel.pitch, build.channel.aspect
        near = (
            Digon(mm / 1e3, aspect) for mm in PITCHES_MM if 0.45 * pitch <= mm / 1e3 <= 3 * pitch
        )
        return [pick(found) for channel in near if (found := list(self.with_channel(channel)))]


def pick(candidates: Sequence[Candidate]) -> Candidate:
    """Near ties go to the higher output. If all break a limit, the nearest is taken."""
    sound = [candidate for candidate in candidates if not candidate.broken]
    if not sound:
        return min(candidates, key=lambda candidate: (candidate.shortfall, candidate.kg_per_watt))
    lightest = min(candidate.kg_per_watt for candidate in sound)
    near = (candidate for candidate in sound if candidate.kg_per_watt <= lightest * (1 + NEAR_TIE))
    return max(near, key=lambda candidate: candidate.output_w)
