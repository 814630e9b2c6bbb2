"""What a high room loses because its warm air gathers under the roof. Heights are in metres."""

SET_POINT_HEIGHT_M = 1.0
MIXED_HEIGHT_M = 3.0
"""In a lower room the effect is under 3 %, and is left out. It counts in full from 1 m more."""


def height_weight(mean_height: float) -> float:
    return min(1.0, max(0.0, mean_height - MIXED_HEIGHT_M))


def height_factor(per_metre: float, fabric_height: float, mean_height: float) -> float:
    """On every loss. The air's excess over the outdoors grows by `per_metre` on the way up.

    `fabric_height` is the mean over the area of walls and roof. A gym that is 7 m high:

    >>> round(height_factor(0.03, 4.8, 7.0), 3)
    1.114
    """
    above = max(0.0, fabric_height - SET_POINT_HEIGHT_M)
    return 1 + per_metre * above * height_weight(mean_height)
