"""The unwelded strip at each end of a panel, where the liquid turns and the welds carry most."""

import math
from dataclasses import dataclass

from ..balance.channel_geometry import ChannelGeometry
from ..physics.coolant import Liquid
from ..physics.digon import Digon
from ..physics.duct_flow import friction_loss


@dataclass(frozen=True)
class TurnGap:
    build: ChannelGeometry
    width_mm: float
    """On the flat film."""

    @classmethod
    def sized(cls, build: ChannelGeometry, peel_kn_m: float, proof_kpa: float) -> "TurnGap":
        """It gets the section of one pass, as far as its welds allow, and at least a channel's."""
        pitch = 1e3 * build.channel.pitch
        widest = 1e3 * math.pi * peel_kn_m / proof_kpa
        wanted = math.floor(min(pitch * math.sqrt(build.side_by_side), widest))
        return cls(build, min(max(pitch, wanted), 1e3 * build.length / 8))

    @property
    def tube(self) -> Digon:
        """Nothing holds the strip flat, so it swells to a circle."""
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
        speed = flow / (liquid.density * tube.area)
        faster = liquid.velocity_head(speed) - liquid.velocity_head(build.speed(flow, liquid))
        turns = (build.passes - 1) * turn_heads * max(0.0, faster)
        return turns + friction_loss(liquid, speed, tube.hydraulic_diameter, build.height)
