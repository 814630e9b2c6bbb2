"""What one failure would stop, and whether anything takes over."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..language import N_, Message
from ..project.plant import Source
from .loop import LoopDesign
from .off_loop import air_heaters, share_without_an_air_heater, stoves
from .results import ModuleDesign

POWER_NAMES = {
    "generator": N_("Generator"),
    "hospital": N_("Hospital's generator"),
    "grid": N_("Grid"),
}


class SingleFailure(NamedTuple):
    what: str
    """source, pump, generator, grid or air-heater."""
    name: Message
    heat_share: float
    """What is left of the heat at the design point, once any standby has started."""
    stops_electric_heaters: bool = False
    """If not, the share is of the loop's heat alone."""
    module: int | None = None
    """The index of a failed air heater's module. The share is then of that module's heat."""

    @property
    def backed_up(self) -> bool:
        return self.heat_share >= 1 - 1e-9

    def stops(self, module: ModuleDesign) -> bool:
        """Whether it takes heat from this module."""
        if self.module is not None:
            return module.index == self.module
        powered = module.heater_count > sum(group.count for group in stoves(module))
        return powered and (self.stops_electric_heaters or bool(module.branch))

    def share_left(self, module: ModuleDesign) -> float:
        """Of this module's heat. Heaters off the loop turn up to make good what the loop lacks."""
        needed = sum(group.working * group.output_w for group in module.heaters)
        if not self.stops(module) or needed <= 0:
            return 1.0
        if self.stops_electric_heaters:
            from_stoves = sum(group.count * group.output_w for group in stoves(module))
            return min(1.0, max(self.heat_share, from_stoves / needed))
        if self.module is not None:
            return self.heat_share
        left = sum(
            group.output_w
            * (self.heat_share * group.working if group.heater.on_loop else group.count)
            for group in module.heaters
        )
        return min(1.0, left / needed)


def single_failures(
    given: Source, loop: LoopDesign, modules: Sequence[ModuleDesign]
) -> Iterator[SingleFailure]:
    """A pump in its box is no backup: the loop must be opened to fit it."""
    source = loop.source
    if source.units and loop.source_w:
        left_w = (source.units + source.spare_units - 1) * source.unit_heat_w
        yield SingleFailure("source", Message("Heat source"), min(1.0, left_w / loop.source_w))
        yield SingleFailure("pump", Message("Pump"), float(given.spare))
    for module in filter(air_heaters, modules):
        name = Message("Air heater of {module}", module=module.title)
        share = 1.0 if given.spare else share_without_an_air_heater(module)
        yield SingleFailure("air-heater", name, share, module=module.index)
    if source.electric_w:
        name = Message(POWER_NAMES[source.power])
        yield SingleFailure(source.power_failure, name, float(source.power_backed_up), True)
