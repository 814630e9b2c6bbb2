"""Choosing a panel's pitch and passes: the most output within the limits, then the lightest."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import FilmPanel, HeaterOutput
from ..language import N_
from ..physics.constants import GRAVITY
from ..physics.coolant import Liquid
from ..physics.digon import Digon
from ..project.editing import Change
from ..project.fittings import Group
from ..project.heater import MOST_PASSES, PITCH, Heater
from ..project.limits import Limits
from .supply import SupplyConditions

LIMIT_NAMES = {
    "pressure": N_("the highest pressure loss"),
    "speed": N_("the lowest speed"),
    "diameter": N_("the smallest diameter"),
    "peel": N_("the allowed peel load"),
}
# What a workshop can mark out: half millimetres, then coarser steps for wide channels.
PITCHES_MM = (
    *(step / 2 for step in range(int(2 * PITCH.low), 40)),
    *range(20, 40),
    *range(40, 100, 5),
    *range(100, int(PITCH.high) + 1, 20),
)
NEAR_TIE = 0.05
"""A tolerance on output, which depends on the pitch only by rounding the channel count."""
NEARLY_AS_LIGHT = 1.2
SAME_OUTPUT = 0.008
LONGEST_STRING, STRING_FACE_M2 = 8, 8.0
"""Limits on heaters and on free surfaces, so that one burst loses little. Assumed."""
STRING_OVER_PANEL = 3.0
"""The pressure loss allowed in a sized string, as a multiple of one panel's limit. Assumed."""
LEAST_CHANNELLED = 0.9
"""The share of the channels that fit which a sized number of passes must keep."""


class PanelDuty(NamedTuple):
    """The operating conditions of a panel in one module."""

    film: FilmPanel
    emission: HeaterOutput
    feed: SupplyConditions
    flow: float
    """Through its string."""

    @property
    def loss_weight(self) -> float:
        """Above 1 where the string's limit is the tighter one."""
        own = self.feed.flow(
            float(self.emission.drawn)
        )  # none, where the liquid is too cool to heat
        if self.film.group.series or self.film.heater.passes or not own:
            return 1.0
        return max(1.0, self.flow / own / STRING_OVER_PANEL)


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
    def shortfall(self) -> tuple[float, ...]:
        """The most severe first."""
        return tuple(
            max(1.0, self.strain[name]) for name in ("peel", "diameter", "pressure", "speed")
        )


def working_pressure(film: FilmPanel, feed: SupplyConditions, limits: Limits) -> float:
    """The pressure that the welds must withstand: working pressure plus the panel's own head."""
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


def longest_string(
    heater: Heater,
    group: Group,
    build: ChannelGeometry | None,
    flow: float,
    liquid: Liquid,
    limits: Limits,
) -> int:
    """For heaters that each take `flow`. Sized passes are made to suit the strings."""
    faces = heater.length_m * heater.height_m * (2 if group.mount == "free" else 1)
    longest = min(LONGEST_STRING, max(1, int(STRING_FACE_M2 / faces)))
    if build and heater.passes is None:
        return longest
    for series in range(longest, 1, -1):
        each = 1e3 * heater.pressure_loss_kpa
        if build:
            each = build.losses(series * flow, liquid, limits.turn_heads).total
        if series * each <= 1e3 * STRING_OVER_PANEL * limits.panel_loss_kpa:
            return series
    return 1


def fixed_welds(name: str, heater: Heater, build: ChannelGeometry) -> list[Change]:
    """The edits that fix this build, so that it is not sized again."""
    changes: list[Change] = [(("heaters", name, "passes"), build.passes)]
    if heater.given_channel is None:
        changes.append((("heaters", name, "channel_pitch_mm"), build.pitch_mm))
    return changes


@lru_cache(maxsize=16)
def _channels(aspect: float) -> tuple[Digon, ...]:
    return tuple(Digon(pitch / 1e3, aspect) for pitch in PITCHES_MM)


class ChannelSearch:
    """The builds of one heater type, judged in its slowest and its fastest use."""

    def __init__(self, uses: Sequence[PanelDuty], limits: Limits, proof_pa: float = 0.0) -> None:
        self.slowest = min(uses, key=lambda use: use.flow)
        self.fastest = max(uses, key=lambda use: use.flow * use.loss_weight)
        self.heater, self.limits = uses[0].film.heater, limits
        self.pressure = max(working_pressure(use.film, use.feed, limits) for use in uses)
        # The welds are never required to take more than the narrowest channel could.
        most = 1e3 * self.heater.peel_kn_m / self.wide_enough()[0].half_width
        self.proof = max(self.pressure, min(proof_pa, most))

    @property
    def is_open(self) -> bool:
        """Whether the user left anything to choose."""
        return self.heater.given_channel is None or self.heater.passes is None

    def _scale(self, use: PanelDuty, build: ChannelGeometry) -> float:
        """The output of `build` in this duty, relative to that of the solved build."""
        solved, faces = use.film, use.emission.faces
        assert faces
        area, alpha = build.face_area(faces.fin_efficiency), solved.alpha_liquid
        if use.flow and build != solved.build:
            alpha = use.feed.alpha_in(build, float(use.flow * area / faces.area))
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
            "pressure": loss / (1e3 * limits.panel_loss_kpa) * fast.loss_weight,
            "speed": limits.channel_speed_m_s / speed if speed else 1.0,
            "diameter": limits.channel_diameter_mm / 1e3 / build.channel.hydraulic_diameter,
            "peel": build.channel.peel(self.proof) / (1e3 * self.heater.peel_kn_m),
        }
        mass = build.film_volume * limits.film_kg_m3 + build.fill * liquid.density
        return Candidate(
            build, float(max(1e-6, slow.emission.output) * slow_scale), mass, loss, strain
        )

    def channels(self) -> Sequence[Digon]:
        given = self.heater.given_channel
        return [given] if given else _channels(self.heater.channel_aspect)

    def wide_enough(self) -> Sequence[Digon]:
        """Those that fit the panel and will not block; else the widest that fits."""
        heater, least = self.heater, self.limits.channel_diameter_mm / 1e3 * (1 - 1e-9)
        room = heater.height_m / (heater.passes or 1) - heater.weld_mm / 1e3 + 1e-12
        channels = self.channels()
        end = max(1, bisect_left(channels, room, key=lambda c: 2 * c.half_width))
        first = bisect_left(channels, least, key=lambda c: c.hydraulic_diameter)
        return channels[min(first, end - 1) : end]

    def with_channel(self, channel: Digon) -> Iterator[Candidate]:
        """From too slow a flow to too great a loss. Sized passes are odd.

        The ports are then at opposite ends, which suits a row, and the hoses stay as they are
        when the number changes.
        """
        one_pass = ChannelGeometry.of(self.heater, channel, 1)
        if given := self.heater.passes:
            if given <= one_pass.count:
                yield self.judge(ChannelGeometry.of(self.heater, channel, given))
            return
        if not one_pass.count:  # the channel is wider than the panel
            return
        speed, most = (
            one_pass.speed(self.slowest.flow, self.slowest.feed.liquid),
            min(one_pass.count, MOST_PASSES),
        )
        needed = min(most, self.limits.channel_speed_m_s / speed if speed else 1)
        found = 0
        for passes in range(
            int(0.7 * needed * self.slowest.flow / max(1e-9, self.fastest.flow)) | 1, most + 1, 2
        ):
            if one_pass.count // passes * passes >= LEAST_CHANNELLED * one_pass.count:
                yield (candidate := self.judge(ChannelGeometry.of(self.heater, channel, passes)))
                found += candidate.strain["speed"] <= 1
                if found > 1 or candidate.strain["pressure"] > 1:
                    return

    def best(self) -> Candidate:
        """Of the builds that need about the fewest panels, the lightest within the limits.

        Which section that is does not depend on the flow, and the passes then suit the flow. Where
        none do, another section is sought that gives the same output. So weather, insulation and
        other modules change the welds, but hardly the count.
        """
        widths, allowed = self.wide_enough(), 1e3 * self.heater.peel_kn_m * (1 + 1e-9)
        holding = [channel for channel in widths if channel.peel(self.pressure) <= allowed]
        passes = self.heater.passes or 1
        whole = [
            self.judge(ChannelGeometry.of(self.heater, c, passes)) for c in holding or widths[:1]
        ]
        aim = _lightest_of_the_best(whole)
        tried: list[Candidate] = []
        for section in (aim, *(other for other in whole if other is not aim)):
            if section.strain["peel"] <= 1 + 1e-9 or section is whole[0]:
                tried += self.with_channel(section.build.channel)
            same = (c for c in tried if abs(c.output_w / aim.output_w - 1) < SAME_OUTPUT)
            if any(not candidate.broken for candidate in same):
                break
        if not holding:  # the narrowest allowed would burst, which is worse than a blockage
            narrow = (c for c in self.channels() if c.pitch < widths[0].pitch)
            tried += [found for channel in narrow for found in self.with_channel(channel)]
        return pick(tried or whole, aim.output_w)

    def could_hold_more(self, build: ChannelGeometry, pressure: float) -> bool:
        """Whether its welds fail at this pressure, and a narrower channel is allowed."""
        bursts = build.channel.peel(pressure) > 1e3 * self.heater.peel_kn_m
        return bursts and self.wide_enough()[0].pitch < build.channel.pitch

    def deciding(self, build: ChannelGeometry) -> tuple[str, ...]:
        """The limits that the next narrower channel, or fewer passes, would violate."""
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
        found = (list(self.with_channel(channel)) for channel in near)
        return [pick(each, max(c.output_w for c in each)) for each in found if each]


def _lightest_of_the_best(sections: Sequence[Candidate]) -> Candidate:
    """Among nearly equal masses, prefer a channel count with many odd divisors."""
    most = max(section.output_w for section in sections)
    near = [section for section in sections if section.output_w >= most * (1 - NEAR_TIE)]
    lightest = min(section.filled_kg for section in near)
    light = [section for section in near if section.filled_kg <= NEARLY_AS_LIGHT * lightest]
    return min(light, key=lambda section: (-math.gcd(section.build.count, 45), section.filled_kg))


def pick(candidates: Sequence[Candidate], output_w: float) -> Candidate:
    """The one within the limits that comes nearest to this output.

    If all violate a limit, the one with the smallest violation is chosen.
    """

    def off(candidate: Candidate) -> int:
        return int(abs(candidate.output_w / output_w - 1) / SAME_OUTPUT)

    _, nearest = min((each.shortfall[:-1], off(each)) for each in candidates)

    def rank(candidate: Candidate) -> tuple[float, ...]:
        *grave, slowness = candidate.shortfall
        steps = off(candidate)  # output is not sacrificed to meet the minimum speed
        is_far = steps > max(1, nearest)
        return *grave, is_far, slowness > 1, steps, slowness, candidate.build.passes

    return min(candidates, key=rank)
