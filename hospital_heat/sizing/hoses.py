"""One piece of hose: its bore, its sleeve, and the liquid in it."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..physics import hose
from ..physics.constants import ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..project.catalogue import HOSE_BORES_MM, SLEEVES_MM
from ..project.loop import Loop
from ..project.model import Project

# Assumed, for one hose.
FITTINGS = {
    "outdoor": (hose.BEND, hose.BEND, hose.BALL_VALVE, hose.BRANCH_TEE),
    "main": (hose.BEND,),
    "tail": (hose.BEND, hose.BRANCH_TEE),
    "link": (hose.BEND, hose.BEND),
}


@dataclass(slots=True)
class HoseSize:
    role: str
    """link; or supply- or return-, then outdoor, main or tail."""
    length_m: float
    """As it is cut."""
    bore_mm: int
    insulation_mm: float
    shell: hose.Shell

    @property
    def indoors(self) -> bool:
        return not self.role.endswith("outdoor")

    @property
    def conductance(self) -> float:
        return self.shell.conductance * self.length_m

    @property
    def fill_l(self) -> float:
        return self.length_m * self.bore_mm**2 * math.pi / 4e3

    def loss_pa(self, flow: float, liquid: Liquid) -> float:
        fittings = FITTINGS[self.role.rpartition("-")[2]]
        return hose.pressure_loss(liquid, flow, self.bore_mm / 1e3, self.length_m, fittings)


@dataclass(slots=True)
class Hose:
    """With every installed heater on, and the rooms at their set points."""

    size: HoseSize
    modules: tuple[int, ...]
    """Those that it serves."""
    flow_kg_s: float
    inlet_c: float
    outlet_c: float
    heat_w: float
    pressure_loss_pa: float
    skin_c: float
    """At its inlet."""


@lru_cache(maxsize=16)
def _most_flows(liquid: Liquid, speed_m_s: float, gradient_pa_m: float) -> tuple[float, ...]:
    flows = []
    for bore_mm in HOSE_BORES_MM:
        bore = bore_mm / 1e3
        flow = speed_m_s / hose.speed_in(bore, 1.0, liquid)
        # The loss grows as the flow to a power of 1 to 3, so no step overshoots.
        while (over := hose.pressure_loss(liquid, flow, bore, 1.0) / gradient_pa_m) > 1.0001:
            flow /= over ** (1 / 3)
        flows.append(flow)
    return tuple(flows)


def most_flows(project: Project) -> tuple[float, ...]:
    """What each of the common bores carries within the limits, of the loop's mean liquid."""
    coolant, loop = project.coolant, project.loop
    return _most_flows(coolant.mean_liquid, loop.hose_speed_m_s, loop.hose_gradient_pa_m)


def bore_for(flow: float, most: Sequence[float]) -> int:
    """The smallest whose `most_flows` is enough, else the largest, which a check reports."""
    return HOSE_BORES_MM[bisect_left(most, flow, hi=len(most) - 1)]


def carries(bore_mm: int, flow: float, liquid: Liquid, loop: Loop) -> bool:
    bore = bore_mm / 1e3
    return (
        hose.speed_in(bore, flow, liquid) <= loop.hose_speed_m_s
        and hose.pressure_loss(liquid, flow, bore, 1.0) <= loop.hose_gradient_pa_m
    )


_shell = lru_cache(maxsize=256)(hose.shell)


def shell_of(
    project: Project, bore_mm: int, insulation_mm: float, air: float, wind: float, pressure: float
) -> hose.Shell:
    loop, liquid = project.loop, project.coolant.supply_c + ZERO_CELSIUS
    sizes = (bore_mm / 1e3, loop.hose_wall_mm / 1e3, insulation_mm / 1e3)
    return _shell(*sizes, loop.insulation_w_mk, liquid, air, wind, pressure)


def sleeved(
    project: Project, typed: float | None, bore_mm: int, air: float, pressure: float
) -> tuple[float, hose.Shell]:
    """An indoor hose's sleeve: as entered, or else the thinnest that makes it safe to touch."""
    supply = project.coolant.supply_c + ZERO_CELSIUS
    for sleeve in (0.0, *SLEEVES_MM) if typed is None else (typed,):
        shell = shell_of(project, bore_mm, sleeve, air, 0.0, pressure)
        if shell.skin(supply, air) - ZERO_CELSIUS <= project.limits.touch_c:
            break
    return sleeve, shell
