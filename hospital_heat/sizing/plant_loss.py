"""What the source's casing, the pump and the tank lose outdoors. Every figure is assumed."""

from ..project.loop import Loop

CASING_M2_KW, CASING_INSULATION_MM = 0.25, 25.0
"""The casing's area scales with the output to the power 2/3."""
FITTINGS_M2 = 0.5
"""Of pump, valves and tank, which are lagged as the outdoor hoses are."""
OUTSIDE_FILM_M2K_W = 0.04


def casing_m2(heat_w: float) -> float:
    return float(CASING_M2_KW * (heat_w / 1e3) ** (2 / 3))


def lagged_m2k_w(loop: Loop, thickness_mm: float) -> float:
    return thickness_mm / 1e3 / loop.insulation_w_mk + OUTSIDE_FILM_M2K_W


def plant_conductance(loop: Loop, heat_w: float) -> float:
    """From the supply to the outdoor air in W/K, for a plant that gives `heat_w`."""
    if heat_w <= 0:
        return 0.0
    if loop.plant_loss_w_k is not None:
        return loop.plant_loss_w_k
    casing = casing_m2(heat_w) / lagged_m2k_w(loop, CASING_INSULATION_MM)
    return casing + FITTINGS_M2 / lagged_m2k_w(loop, loop.insulation_mm)
