"""The unwelded strip at each end of a panel, where the liquid turns and the welds carry most."""

import math
from dataclasses import dataclass, replace

from ..balance.channel_geometry import ChannelGeometry
from ..physics.coolant import Liquid
from ..physics.digon import Digon
from ..physics.duct_flow import friction_loss
from ..project.plant import Limits

LOSS_SHARE = 0.05
"""What a panel's gaps may add, as a share of the limit on its pressure loss. Assumed."""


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
            if (wider := replace(gap, lanes=gap.lanes + 1)).span_mm > room:
                break
            gap = wider
        return gap

    @property
    def span_mm(self) -> float:
        """Of all lanes and the welds between them."""
        return self.lanes * self.width_mm + (self.lanes - 1) * 1e3 * self.build.weld

    @property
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
        the next, which rubs as the whole flow would over the panel's height.
        """
        tube, build = self.tube, self.build
        speed = flow / (liquid.density * tube.area * self.lanes)
        faster = liquid.velocity_head(speed) - liquid.velocity_head(build.speed(flow, liquid))
        turns = (build.passes - 1) * turn_heads * max(0.0, faster)
        return turns + friction_loss(liquid, speed, tube.hydraulic_diameter, build.height)
