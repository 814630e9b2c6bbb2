"""The unwelded strip at each end of a panel, where the liquid turns and the welds carry most."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ..balance.channel_geometry import ChannelGeometry
from ..physics.coolant import Liquid
from ..physics.digon import Digon
from ..physics.duct_flow import friction_loss
from ..project.limits import Limits

LOSS_SHARE = 0.05
"""What a panel's gaps may add, as a share of the limit on its pressure loss. Assumed."""
SPOT_LENGTHS = 2.0
"""A spot weld's length, in widths of a lane. A shorter one would leave little room to flow by."""


@dataclass(frozen=True)
class TurnGap:
    """A gap wide enough for a string's flow would burst, so spot welds divide it into lanes."""

    build: ChannelGeometry
    width_mm: float
    """Of one lane, on the flat film."""
    lanes: int = 1

    @classmethod
    def sized(
        cls,
        build: ChannelGeometry,
        peel_kn_m: float,
        proof_kpa: float,
        flow: float,
        liquid: Liquid,
        limits: Limits,
    ) -> "TurnGap":
        """A lane gets the section of one pass, as far as its welds allow, or a channel's."""
        pitch, room = 1e3 * build.channel.pitch, 1e3 * build.length / 8
        widest = 1e3 * math.pi * peel_kn_m / proof_kpa
        wanted = math.floor(min(pitch * math.sqrt(build.side_by_side), widest))
        gap = cls(build, min(max(pitch, wanted), room))
        while (
            gap.loss_pa(flow, liquid, limits.turn_heads) > 1e3 * LOSS_SHARE * limits.panel_loss_kpa
        ):
            if (wider := replace(gap, lanes=gap.lanes + 1)).span_mm > 2 * room:
                break
            gap = wider
        return gap

    @property
    def spot_length_mm(self) -> float:
        """Along the channels. A row of spot welds separates two lanes."""
        return SPOT_LENGTHS * self.width_mm

    @property
    def spot_width_mm(self) -> float:
        """Wide enough that a spot's edge peels no harder than a lane's.

        A spot holds down its share of a lane, 2R wide, and the opening beside it, which swells as
        a channel does. Over its edge that comes to p·R where the opening is w·l / (l + 2R).
        """
        length, pitch = self.spot_length_mm, 1e3 * self.build.channel.pitch
        opening = self.width_mm * length / (length + 2e3 * self.tube.half_width)
        return 1e3 * self.build.weld + max(0.0, math.ceil(10 * (pitch - opening)) / 10)

    @property
    def span_mm(self) -> float:
        """Of all lanes and the spots between them."""
        return self.lanes * self.width_mm + (self.lanes - 1) * self.spot_length_mm

    @cached_property
    def tube(self) -> Digon:
        """Nothing holds a lane flat, so it swells to a circle."""
        return Digon(self.width_mm / 1e3, 1.0)

    @property
    def worst_section(self) -> Digon:
        """Of the gap and a channel, the one that peels its welds harder."""
        return max(self.tube, self.build.channel, key=lambda section: section.half_width)

    def loss_pa(self, flow: float, liquid: Liquid, turn_heads: float) -> float:
        """What the gaps of one panel add to `ChannelGeometry.losses`.

        The turns are taken at the gap's speed. The flow gathers along one pass and spreads along
        the next, with the same friction as the whole flow over the panel's height.
        """
        tube, build = self.tube, self.build
        speed = flow / (liquid.density * tube.area * self.lanes)
        faster = liquid.velocity_head(speed) - liquid.velocity_head(build.speed(flow, liquid))
        turns = (build.passes - 1) * turn_heads * max(0.0, faster)
        return turns + friction_loss(liquid, speed, tube.hydraulic_diameter, build.height)
