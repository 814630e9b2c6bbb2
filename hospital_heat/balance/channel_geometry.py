"""How a film panel is welded: its channels, and the flow through them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..physics.coolant import Liquid
from ..physics.digon import Digon
from ..physics.duct_flow import friction_loss
from ..physics.values import Values, absolute, tanh
from ..project.heater import Heater

PVC_CONDUCTIVITY = 0.17


class Losses(NamedTuple):
    friction: float
    total: float


@dataclass(frozen=True)
class ChannelGeometry:
    """Lengths are in metres."""

    channel: Digon
    passes: int
    count: int
    length: float
    height: float
    weld: float
    film: float

    @classmethod
    def of(cls, heater: Heater, channel: Digon, passes: int) -> "ChannelGeometry":
        weld, film = heater.weld_mm / 1e3, heater.film_mm / 1e3
        count = channel.count_in(heater.height_m, weld, passes)
        return cls(channel, passes, count, heater.length_m, heater.height_m, weld, film)

    @property
    def side_by_side(self) -> int:
        return self.count // self.passes

    @cached_property
    def wetted_area(self) -> float:
        """Of one face."""
        return self.count * self.channel.pitch * self.length

    @property
    def pitch_mm(self) -> float:
        return round(1e3 * self.channel.pitch, 9)

    def fin_efficiency(self, both_faces: Values) -> Values:
        """Of the weld between two channels, given the sum of both faces' coefficients."""
        fin_parameter = (
            self.weld / 2 * (absolute(both_faces) / (PVC_CONDUCTIVITY * 2 * self.film)) ** 0.5
        )
        return tanh(fin_parameter) / fin_parameter

    def face_area(self, fin_efficiency: Values) -> Values:
        """The heat-giving area of one face."""
        return self.count * self.length * (2 * self.channel.half_width + self.weld * fin_efficiency)

    def inner_conductance(self, alpha_liquid: Values) -> Values:
        """From the liquid to one face, through its own film and the PVC, in W/K."""
        return self.wetted_area * alpha_liquid / (1 + alpha_liquid * self.film / PVC_CONDUCTIVITY)

    @property
    def fill(self) -> float:
        return self.count * self.channel.area * self.length

    @property
    def flat_height(self) -> float:
        """The film to cut: each channel narrows from its pitch to 2R as it fills."""
        return self.height + self.count * (self.channel.pitch - 2 * self.channel.half_width)

    @property
    def film_volume(self) -> float:
        return 2 * self.film * self.length * self.flat_height

    def swollen(self) -> "ChannelGeometry":
        """The same welds with nothing to hold the channels flat."""
        round_channel = Digon(self.channel.pitch, 1.0)
        shrink = 2 * self.count * (self.channel.half_width - round_channel.half_width)
        height = self.height - shrink
        return ChannelGeometry(
            round_channel, self.passes, self.count, self.length, height, self.weld, self.film
        )

    def speed(self, flow: float, liquid: Liquid) -> float:
        return flow / (liquid.density * self.channel.area * self.side_by_side)

    def losses(self, flow: float, liquid: Liquid, turn_heads: float) -> Losses:
        speed, channel = self.speed(flow, liquid), self.channel
        run = self.passes * self.length
        friction = friction_loss(liquid, speed, channel.hydraulic_diameter, run, channel.aspect)
        turns = (self.passes - 1) * turn_heads * liquid.velocity_head(speed)
        return Losses(friction, friction + turns)
