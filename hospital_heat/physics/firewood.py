"""The heating value and stacked volume of firewood."""

DRY_MJ_KG, EVAPORATION_MJ_KG = 19.0, 2.44
STACKED_DRY_KG_M3 = 360 * (1 - 0.15)
"""ETA's boiler manual gives 360 to 429 kg/m³ at 15 % water. The lightest is the bulkiest."""


def heating_value_mj_kg(water_share: float) -> float:
    """The lower heating value, for water as a share of the wet mass (relaiscdo.eu).

    >>> [round(heating_value_mj_kg(share), 1) for share in (0, 0.2, 0.4)]
    [19.0, 14.7, 10.4]
    """
    return DRY_MJ_KG * (1 - water_share) - EVAPORATION_MJ_KG * water_share


def stacked_kg_m3(water_share: float) -> float:
    """Water adds to a stack's mass, and hardly to its size.

    >>> round(stacked_kg_m3(0.15))
    360
    """
    return STACKED_DRY_KG_M3 / (1 - water_share)
