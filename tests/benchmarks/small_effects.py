"""Estimates of effects that are modelled only if they pass 3 %. Prints those of docs/method.md.

python tests/benchmarks/small_effects.py
"""

from pathlib import Path

import ht
from scipy.optimize import brentq

from hospital_heat import load, size
from hospital_heat.physics.air import buoyancy
from hospital_heat.physics.constants import STEFAN_BOLTZMANN
from hospital_heat.project.heater import Heater
from hospital_heat.project.limits import Limits
from hospital_heat.project.module import Module
from hospital_heat.sizing.ducts import ducts_of

WARD = Path(__file__).parents[2] / "resources" / "examples" / "ward.toml"
GUARDS = {
    "Painted mesh of 2 mm wire at 25 mm": (0.15, 0.9, 0.002),
    "The same, bright": (0.15, 0.25, 0.002),
    "Painted sheet, half open": (0.5, 0.9, 0.05),
}
"""The share that it covers, its emissivity, and its length for free convection in metres."""
ROOMS = {
    "Ward tent": {"length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9},
    "Gym, 6 m": {"shape": "box", "length_m": 24, "width_m": 12, "eave_m": 6},
    "Gym, 8 m": {"shape": "box", "length_m": 24, "width_m": 12, "eave_m": 8},
}


def guard_cost(ward, covered, emissivity, length):
    """As a share of the output, at the same face temperature, which overstates it.

    Half of the guard's view is the panel. What it absorbs goes to the room, so the panel loses
    only what the guard emits or reflects back at it.
    """
    group, balance = ward.heaters[0], ward.demand.balance
    face, room = (STEFAN_BOLTZMANN * t**4 for t in (group.surface_c + 273.15, balance.mean_radiant))
    lit = (face + room) / 2

    def surplus(guard):
        flow = buoyancy(guard, balance.air, length, 101_325)
        nusselt = ht.Nu_horizontal_cylinder_Churchill_Chu(flow.prandtl, flow.grashof)
        convected = nusselt * flow.alpha_per_nusselt * (guard - balance.air)
        return emissivity * (lit - STEFAN_BOLTZMANN * guard**4) - convected

    guard = brentq(surplus, balance.air + 1e-3, balance.air + 50)
    # A wire sends back what falls on it from all round; a sheet, what falls on its inner side.
    reflected = lit if length < 0.01 else face
    back = emissivity * STEFAN_BOLTZMANN * guard**4 + (1 - emissivity) * reflected
    return group.radiant_share * covered * (back - room) / (face - room)


def main():
    design = size(load(WARD))
    for name, guard in GUARDS.items():
        print(f"{name}: {guard_cost(design.modules[0], *guard):.1%} of a panel's output")
    for name, table in ROOMS.items():
        room = Module(**table)
        print(f"{name}: {room.stratification * (room.fabric_height_m - 1):.1%} of the loss")
    for name in ("ward", "hospital"):
        loop = size(load(WARD.with_stem(name))).loop
        print(f"Casing, pump and tank in {name}: {loop.plant_loss_w / loop.source_w:.1%}")
    for output in (15e3, 2e3):
        ducts = ducts_of(Heater(kind="air", output_w=output), Limits())
        print(f"Ducts of a heater of {output:.0f} W: {ducts.loss_share(output, 42):.1%}")


if __name__ == "__main__":
    main()
