"""Hospitals to operate."""

from functools import cache

from hospital_heat import size
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example

AIR_HEATER = {"kind": "air", "output_w": 5000, "fuel_l_h": 0.6, "electric_w": 95}


@cache
def sized(name):
    return size(example(name))


def changed(project, *changes):
    return size(parse(edit(data_of(project), changes)))


def ward_with(*changes):
    return changed(example("ward"), *changes)


def blown_ward(*changes):
    """With air heaters alone."""
    heaters = (("modules", 0, "heaters"), [{"type": "blower"}])
    return ward_with((("heaters",), {"blower": AIR_HEATER}), heaters, *changes)


def mixed_ward():
    """One small air heater, and panels for the rest."""
    small = AIR_HEATER | {"output_w": 2000, "fuel_l_h": 0.24}
    group = (("modules", 0, "heaters", 1), {"type": "blower", "count": 1})
    return ward_with((("heaters", "blower"), small), group)


def by_hand(heater, count, **source):
    """A 100 m³ box that loses 200 W/K and nothing else, with its set point at 20 °C."""
    module = {
        "shape": "box", "length_m": 10, "width_m": 5, "eave_m": 2, "specific_loss_w_m3k": 2,
        "indoor_c": 20, "people": 0, "gains_w": 0, "hose_m": 0,
        "heaters": [{"type": "it", "count": count}],
    }  # fmt: skip
    tables = {
        "format": 2,
        "climate": {"outdoor_c": -20},
        "coolant": {"supply_c": 75, "return_c": 65},
        "heaters": {"it": heater},
        "loop": {"tail_m": 0, "plant_loss_w_k": 0},
        "source": source,
        "modules": [module],
    }
    return size(parse(tables))
