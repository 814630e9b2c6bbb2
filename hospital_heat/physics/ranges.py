"""The range in which a correlation is valid."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Range:
    symbol: str
    low: float
    high: float = math.inf

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high
