"""A module's heaters while the liquid warms or cools. Temperatures are in kelvin."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..balance.heaters import Emitter, FilmPanel, HeaterOutput, SupplyConditions
from ..physics.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS
from ..physics.coolant import HOTTEST_C
from ..physics.envelope import OUTSIDE_FILM, WALL_FILM
from ..sizing.results import ModuleDesign

_SETTLED_K = 2.0
_MOST_ROUNDS = 10
_LEAST_EXCESS_K = 5.0
_LEAST_DROP = 0.01


@dataclass(slots=True)
class Output:
    """Of all heaters at work, in W, and how it answers to the liquid and the room."""

    convective: float = 0.0
    radiant: float = 0.0
    from_loop: float = 0.0
    electric: float = 0.0
    convective_per_excess: float = 0.0
    """Per kelvin of liquid over air, as is the next."""
    radiant_per_excess: float = 0.0
    radiant_per_liquid: float = 0.0
    radiant_per_radiance: float = 0.0
    backs_per_liquid: float = 0.0


class Heating:
    def __init__(self, design: ModuleDesign, counts: Sequence[float]) -> None:
        self.groups = [(g, count) for g, count in zip(design.heaters, counts, strict=True) if count]
        self.emissions = [group.emission for group, _ in self.groups]
        self.feed, self.room = design.case.feed, design.case.room
        self.design_liquid = self.feed.mean_c + ZERO_CELSIUS

    def covered(self, host: str) -> float:
        return sum(n * g.emitter.patch_area for g, n in self.groups if g.emitter.host == host)

    def _feed_at(self, liquid: float, air: float) -> SupplyConditions:
        if liquid == self.design_liquid:
            return self.feed
        # The pump's flow stays as designed, so the liquid cools less where it gives less.
        share = (liquid - air) / max(_LEAST_EXCESS_K, self.design_liquid - self.room.indoor)
        drop = self.feed.drop_k * min(1.0, max(_LEAST_DROP, abs(share)))
        return SupplyConditions(
            self.feed.coolant, min(HOTTEST_C, liquid - ZERO_CELSIUS) + drop / 2, drop
        )

    def _emission(self, index: int, emitter: Emitter, air: float, radiance: float) -> HeaterOutput:
        emission = self.emissions[index]._replace(rounds=0)
        for _ in range(_MOST_ROUNDS):
            emission = emitter.advance(emission, air, radiance)
            if emission.moved < _SETTLED_K:
                break
        self.emissions[index] = emission
        return emission

    def at(self, liquid: float, air: float, radiance: float) -> Output:
        total, feed = Output(), self._feed_at(liquid, air)
        for index, (group, count) in enumerate(self.groups):
            emitter, emission = group.emitter, group.emission
            if not group.heater.on_loop:
                total.electric += count * emission.drawn
            elif isinstance(emitter, FilmPanel) or emitter.rated_excess:
                emitter = emitter if feed is self.feed else replace(emitter, feed=feed)
                emission = self._emission(index, emitter, air, radiance)
            else:
                # A fixed rating holds with the liquid as designed, and fades with its excess.
                excess = max(_LEAST_EXCESS_K, self.design_liquid - air)
                share = 1 - (self.design_liquid - liquid) / excess
                convective, radiant, drawn = (share * watts for watts in emission[:3])
                emission = HeaterOutput(convective, radiant, drawn, -emission.drawn / excess)
            total.convective += count * emission.convective
            total.radiant += count * emission.radiant
            if group.heater.on_loop:
                total.from_loop += count * emission.drawn
                _add_slopes(total, count, emitter, emission, liquid)
        return total


def _add_slopes(
    total: Output, count: float, emitter: Emitter, emission: HeaterOutput, liquid: float
) -> None:
    per_excess = -count * emission.convective_per_kelvin
    if not isinstance(emitter, FilmPanel):
        total.convective_per_excess += per_excess * (1 - emitter.radiant_share)
        total.radiant_per_excess += per_excess * emitter.radiant_share
        return
    per_radiance = count * emission.radiant_per_radiance
    total.convective_per_excess += per_excess
    total.radiant_per_radiance += per_radiance
    total.radiant_per_liquid -= per_radiance * 4 * STEFAN_BOLTZMANN * liquid**3
    if emitter.backing:
        resistance = emitter.backing.resistance + WALL_FILM + OUTSIDE_FILM
        total.backs_per_liquid += count * emitter.patch_area / resistance
