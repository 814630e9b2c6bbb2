"""Designs for tests over time."""

from projects import unpiped_data

from hospital_heat import size
from hospital_heat.project.model import parse

ELECTRIC = {"kind": "rated", "electric": True, "output_w": 1000, "radiant_share": 0.0}
NO_MASS = {"envelope_kj_m2k": 0, "floor_kj_m2k": 0, "contents_kj_m2k": 0}
AIR_J_K = 84 * 101325 / (287.05 * 291.15) * 1005


def timed_tent(more_modules=(), over_time=None, **tables):
    return size(parse(unpiped_data(more_modules, **tables) | {"over_time": over_time or {}}))


def one_capacity(count, loss_w_k=42.0, **over_time):
    """Only the air holds heat, and it loses `loss_w_k` to −24 °C."""
    module = {"specific_loss_w_m3k": loss_w_k / 84, "mass": NO_MASS}
    return timed_tent(panel=ELECTRIC, module=module, group={"count": count}, over_time=over_time)
