"""What a design takes of each resource that the project can limit."""

from typing import NamedTuple

from .. import units as u
from ..language import Message
from ..project.fields import specs
from ..project.kinds import Number
from ..project.resources import LIMIT_KEYS, Resources
from .design import Design
from .headline import fuel_rate
from .packing import PackingList


class Use(NamedTuple):
    key: str
    """Of [resources]."""
    need: float
    limit: float | None

    @property
    def label(self) -> Message:
        return Message(specs(Resources)[self.key].label)

    @property
    def excess(self) -> float:
        return 0.0 if self.limit is None else max(0.0, self.need - self.limit)

    @property
    def needed(self) -> u.Amount:
        """Diesel is rounded up, as everywhere else."""
        return fuel_rate(self.need) if self.key == "fuel_l_day" else self.amount(self.need)

    def amount(self, value: float) -> u.Amount:
        kind = specs(Resources)[self.key].kind
        assert isinstance(kind, Number)
        return kind.unit(value)


def uses_of(design: Design, packing: PackingList) -> list[Use]:
    needs = {
        "payload_kg": packing.packed_kg,
        "volume_m3": packing.packed_m3,
        "fuel_l_day": design.fuel_l_day,
        "electric_kw": design.greatest_electric_w / 1e3,
        "rig_h": packing.rig_h,
    }
    return [Use(key, needs[key], getattr(design.project.resources, key)) for key in LIMIT_KEYS]
