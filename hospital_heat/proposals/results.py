"""What a search returns."""

from dataclasses import dataclass
from functools import cached_property

from ..language import Message
from ..project.editing import Data
from ..project.storage import to_text
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.packing import PackingList, packing_list
from ..studies.cache import Studies
from ..studies.chance import risk_of
from .goals import RECOMMENDED, Figures, Goal, delivery_weights

PRESENT, TRADE_OFF = "present", "trade-off"


@dataclass(frozen=True, eq=False)
class Option:
    goal: str
    """A key of `GOALS`, PRESENT, or TRADE_OFF for a design that only the chart shows."""
    design: Design
    added_kg: float
    """Of added liners and floors, which `filled_kg` leaves out."""
    changes: tuple[Message, ...]
    data: Data

    @cached_property
    def packing(self) -> PackingList:
        return packing_list(self.design)

    @property
    def verdict(self) -> str:
        return self.design.verdict

    @property
    def chance(self) -> float:
        """That all rooms reach their set points on the same night."""
        return risk_of(Studies.of(self.design)).chance

    @property
    def filled_kg(self) -> float:
        return self.packing.filled_kg

    @property
    def kit_kg(self) -> float:
        """What "Lightest" is least of."""
        return self.filled_kg + self.added_kg

    @property
    def delivered_kg(self) -> float:
        """The kit, and the fuel for the stay."""
        figures = Figures(self.kit_kg, fuel_l_day=self.fuel_l_day, wood_kg_day=self.wood_kg_day)
        return Goal(delivery_weights(self.design.project), ()).cost(figures)

    @property
    def packed_kg(self) -> float:
        return self.packing.packed_kg

    @property
    def packed_m3(self) -> float:
        return self.packing.packed_m3

    @property
    def rig_h(self) -> float:
        return self.packing.rig_h

    @property
    def fuel_l_day(self) -> float:
        return self.design.fuel_l_day

    @property
    def wood_kg_day(self) -> float:
        return self.design.wood_kg_day

    @property
    def electric_w(self) -> float:
        """With everything on."""
        return self.design.greatest_electric_w

    @property
    def joints(self) -> int:
        return self.design.joints

    @property
    def flames(self) -> int:
        return self.design.flames

    @property
    def outage_min(self) -> float | None:
        """Once all heat stops, until the first room is at its limit. None if over 72 hours."""
        hours = Studies.of(self.design).over_time().outage.hours_to_limit
        return None if hours is None else 60 * hours

    @cached_property
    def project(self) -> str:
        """As the text of a project file."""
        return to_text(self.data)


@dataclass(frozen=True)
class Proposals:
    present: Option
    options: tuple[Option, ...]
    """Each holds, reaches the wanted probability and keeps every limit."""
    obstacles: tuple[Finding, ...]
    """What stands in the way of the nearest design, where there is no option."""
    nearest: tuple[Option, ...]
    """What misses least, for each of recommended, panels and air heaters that is no option."""
    front: tuple[Option, ...]
    """Those that nothing beats in both mass and fuel, the lightest first."""

    @property
    def recommended(self) -> Option | None:
        return next((option for option in self.options if option.goal == RECOMMENDED), None)
