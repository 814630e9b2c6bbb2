"""What one failure would stop, and whether anything takes over."""

from collections.abc import Iterator
from typing import NamedTuple

from ..language import Message
from ..project.plant import Source
from .loop import LoopDesign
from .results import ModuleDesign


class SingleFailure(NamedTuple):
    what: str
    """source, pump or generator."""
    name: Message
    heat_share: float
    """What is left of the heat at the design point, once any standby has started."""
    stops_electric_heaters: bool = False
    """If not, the share is of the loop's heat alone."""

    @property
    def backed_up(self) -> bool:
        return self.heat_share >= 1 - 1e-9

    def stops(self, module: ModuleDesign) -> bool:
        """Whether it takes heat from this module."""
        return module.heater_count > 0 and (self.stops_electric_heaters or bool(module.branch))


def single_failures(given: Source, loop: LoopDesign) -> Iterator[SingleFailure]:
    """A pump in its box is no backup: the loop must be opened to fit it."""
    source = loop.source
    if source.units and loop.source_w:
        left_w = (source.units + source.spare_units - 1) * source.unit_heat_w
        yield SingleFailure("source", Message("Heat source"), min(1.0, left_w / loop.source_w))
        yield SingleFailure("pump", Message("Pump"), float(given.spare))
    if source.electric_w:
        yield SingleFailure("generator", Message("Generator"), float(source.spare_generators), True)
