"""A tent with a door and an air heater, for the tests of air."""

from hospital_heat import size
from hospital_heat.project.model import parse

BLOWER = {"kind": "air", "output_w": 5000, "fuel_l_h": 0.6, "electric_w": 100, "mass_kg": 6}
BLOWER |= {"duct_loss": 0.05}  # typed, so that its output can be worked by hand
TENT = {
    "length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9, "envelope": "insulated-liner",
    "openings": [{"kind": "door"}], "heaters": [{"type": "blower"}],
}  # fmt: skip
BESIDE_PANELS = {"heaters": [{"type": "panel", "foil": True}, {"type": "blower", "count": 1}]}


def air_data(*modules, blower=None, **tables):
    """Each of `modules` holds changes to the tent, and each of `tables` to that table."""
    data = {
        "climate": {"outdoor_c": -24, "wind_m_s": 4, "ground_c": 0},
        "coolant": {"supply_c": 65, "return_c": 55},
        "source": {"kind": "diesel", "unit_input_kw": 15},
        "heaters": {"panel": {}, "blower": BLOWER | (blower or {})},
    }
    data |= {name: data.get(name, {}) | values for name, values in tables.items()}
    return {"format": 2, **data, "modules": [TENT | module for module in modules or [{}]]}


def air_tent(*modules, **tables):
    return size(parse(air_data(*modules, **tables)))
