"""Round values to mark along an axis."""

import math
from itertools import pairwise

_LOGARITHMIC_STEPS = ((1, 1.5, 2, 3, 4, 5, 7), (1, 2, 3, 5), (1, 2, 5), (1,))


def round_values(low: float, high: float, most_steps: int, whole: bool = False) -> list[float]:
    """The multiples of 1, 2 or 5 times a power of ten that lie in a range.

    >>> round_values(-0.3, 7, 4), round_values(0, 1.2, 6, whole=True)
    ([0, 2, 4, 6], [0, 1])
    """
    least = max((high - low) / most_steps, 1 if whole else 0)
    power = 10 ** math.floor(math.log10(least))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [round(count * step, 12) for count in range(first, last + 1)]


def logarithmic_values(low: float, high: float, most_steps: int) -> list[float]:
    """
    >>> logarithmic_values(8, 600, 6)
    [10, 20, 50, 100, 200, 500]
    """
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for steps in _LOGARITHMIC_STEPS:
        values = [v for power in powers for step in steps if low <= (v := step * 10**power) <= high]
        closest = min(b / a for a, b in pairwise((*steps, 10)))
        if closest ** (1.3 * most_steps) >= high / low:
            break
    if len(values) < 3 and high < 10 * low:
        return round_values(low, high, most_steps)
    return values if len(steps) > 1 else values[:: 1 + len(values) // (most_steps + 2)]
