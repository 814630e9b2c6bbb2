"""Figures from outside this program, each beside ours. Tests and the validation table read them."""

import json
import math
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from hospital_heat import size
from hospital_heat.balance.steady import output_in
from hospital_heat.physics import convection, digon, duct_flow
from hospital_heat.physics.air import buoyancy
from hospital_heat.physics.constants import STEFAN_BOLTZMANN
from hospital_heat.physics.coolant import Liquid
from hospital_heat.project.editing import put
from hospital_heat.project.model import parse


class Figure(NamedTuple):
    name: str
    ours: float
    theirs: float
    tolerance: float
    """Relative."""


def reference_cases(kind):
    return json.loads((Path(__file__).parent / "reference" / f"{kind}.json").read_text())


def results_of(case):
    project = case["project"]
    if "output_w" in case["expected"]:  # the reference's panels do not see one another
        project = put(project, ("modules", 0, "heaters", 0, "view_share"), 0)
    module = size(parse(project)).modules[0]
    group = module.heaters[0]
    holders = (group.channel, group, module)
    return {
        key: next(getattr(holder, key) for holder in holders if hasattr(holder, key))
        for key in case["expected"]
    }


def air_alpha(nusselt, hot_c, cold_c, length):
    flow = buoyancy(hot_c + 273.15, cold_c + 273.15, length, 101_325)
    return nusselt(flow.rayleigh) * flow.alpha_per_nusselt


def air_side():
    def face(nusselt):
        return air_alpha(nusselt, 74, 18, 0.5)

    def slit(hot_c):
        return air_alpha(convection.nusselt_slit, hot_c, 46, 0.05)

    upright = face(lambda rayleigh: convection.nusselt_inclined(rayleigh, 1))
    level = face(lambda rayleigh: convection.nusselt_inclined(rayleigh, 0))
    # The first six were worked with CoolProp's air; the standard atmosphere's differs slightly.
    return [
        Figure("Upright face", upright, 4.14, 0.01),
        Figure("Face tilted 90°", level, 2.07, 0.01),
        Figure("Slit at 65 °C", slit(65), 2.66, 0.01),
        Figure("Slit at 85 °C", slit(85), 3.15, 0.01),
        Figure("Face up, as printed", face(convection.nusselt_face_up_as_printed), 8.00, 0.01),
        Figure("Face up, for design", face(convection.nusselt_face_up), 5.92, 0.01),
        Figure("Face up, measured by Nesenchuk", face(convection.nusselt_face_up), 5.942, 0.02),
        Figure("Slit at 65 °C, by Nesenchuk", slit(65), 2.7, 0.03),
        Figure("Slit at 85 °C, by Nesenchuk", slit(85), 3.2, 0.03),
    ]


def digons():
    table = {
        0.1: (4.026614, 0.267199),
        0.25: (4.164637, 0.674927),
        0.5: (4.636476, 1.397798),
        0.75: (5.362509, 2.209640),
        1: (2 * math.pi, math.pi),
    }
    figures = []
    for aspect, (perimeter, area) in table.items():
        figures += [
            Figure(f"Perimeter at {aspect}", digon.relative_perimeter(aspect), perimeter, 2e-6),
            Figure(f"Area at {aspect}", digon.relative_area(aspect), area, 2e-6),
        ]
    return figures


# Bilonoga et al. (2023), 45 % propylene glycol at 0.927 m/s in 21 mm: the liquid, its surface
# tension, then α by eq. 16, by eq. 17 and by surface forces.
BILONOGA = {
    243: (Liquid(1066, 3450, 0.397, 0.160), 0.05441, 359.4, 166.3, 301.3),
    253: (Liquid(1062, 3490, 0.396, 0.0743), 0.05211, 333.9, 221.4, 290.3),
    263: (Liquid(1058, 3520, 0.395, 0.03174), 0.04981, 307.4, 304.3, 278.6),
    273: (Liquid(1054, 3560, 0.395, 0.01897), 0.04758, 291.9, 368.7, 267.7),
}


def liquid_side():
    figures = []
    for kelvin, (liquid, tension, laminar, transitional, surface) in BILONOGA.items():
        ours = {
            method: duct_flow.liquid_alpha(method, liquid, 0.927, 0.021, 1, tension)
            for method in ("mikheev", "surface_forces")
        }
        # The paper also applies eq. 17 to this laminar flow, so ours is scaled down from Re 5000.
        nusselt = duct_flow.nusselt_mikheev(5000, liquid.prandtl)
        scaled = nusselt * (liquid.reynolds(0.927, 0.021) / 5000) ** 0.8
        figures += [
            Figure(f"Eq. 16 at {kelvin} K", ours["mikheev"], laminar, 0.005),
            Figure(
                f"Eq. 17 at {kelvin} K", scaled * liquid.conductivity / 0.021, transitional, 0.005
            ),
            Figure(f"Surface forces at {kelvin} K", ours["surface_forces"], surface, 0.005),
        ]
    water = duct_flow.surface_forces(Liquid(1000, 4217, 0.56, 1.788e-3), 10885, 0.021, 0.07564)
    return [
        *figures,
        Figure("Water, k_trans", water.transitional_conductivity, 4.86, 0.002),
        Figure("Water, k_turb", water.turbulent_conductivity, 66.76, 0.002),
        Figure("Water, layer in mm", 1e3 * water.layer, 0.713, 0.002),
        Figure("Water, α", water.alpha, 3410, 0.002),
    ]


CHECK_FIGURES = {"Air side": air_side, "Digon": digons, "Liquid side": liquid_side}


def greenhouse(wind_m_s, curtain, air_movement, sky="clear", lift_k=20):
    """Heat through each m² of cover for each kelvin. Its size and its weather are assumed."""
    module = {
        "length_m": 4, "width_m": 3, "eave_m": 1.5, "ridge_m": 2.2, "indoor_c": lift_k,
        "envelope": "liner" if curtain else "single-skin", "floor_m2k_w": 20,
        "air_changes_per_h": 0, "air_movement": air_movement,
    }  # fmt: skip
    climate = {"outdoor_c": 0, "wind_m_s": wind_m_s, "ground_c": lift_k, "sky": sky}
    fire = {"kind": "rated", "electric": True, "radiant_share": 0}
    data = {"format": 2, "climate": climate, "heaters": {"fire": fire}, "modules": [module]}
    (found,) = size(parse(data)).modules
    return found.load_w / (found.module.gross_wall_m2 + found.module.roof_m2) / lift_k


# Mihara and Hayashi (1979), by wind and curtain.
GREENHOUSES = {(1, False): 5.4, (4, False): 7.0, (1, True): 3.05, (4, True): 3.47}


def etna(air_movement):
    """Our load of the test cell, and the measured one."""
    (case,) = reference_cases("measured")
    project = put(case["project"], ("modules", 0, "air_movement"), air_movement)
    return size(parse(project)).load_w, case["expected"]["load_w"]


# Flat steel radiators of EN 442's type 10 at 75/65/20 °C, in W/m by height, at second hand.
RADIATORS = {0.3: 330, 0.4: 420, 0.5: 510, 0.6: 600, 0.9: 860}


def as_radiator(height_m, mount):
    """What a metre of our panel draws at a mean of 70 °C, with air and walls at 20 °C."""
    # Thin film and narrow welds, so that the whole face is as warm as steel would be.
    panel = {"length_m": 1, "height_m": height_m, "film_mm": 0.05, "weld_mm": 1}
    group = {"mount": mount, "view_share": 0} | ({"partition": True} if mount == "wall" else {})
    data = {
        "format": 2,
        "coolant": {"fluid": "water", "supply_c": 75, "return_c": 65},
        "heaters": {"panel": panel},
        "modules": [{"indoor_c": 20, "heaters": [group]}],
    }
    (found,) = size(parse(data)).modules
    booth = replace(found.demand.balance, air=293.15, emissive_power=STEFAN_BOLTZMANN * 293.15**4)
    return output_in(found.model.room, booth, found.heaters[0].emitter, 343.15).drawn
