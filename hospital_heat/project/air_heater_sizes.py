"""A generic air heater of any rating, and what follows when a heater's rating is changed."""

import re

from .. import units as u
from ..language import _
from .catalogue import AIR_HEATERS
from .editing import Data, choices, put
from .heater import Heater

_FOLLOWING = ("fuel_l_h", "electric_w", "mass_kg", "rated_altitude_m")


def air_heater_of(output_w: float) -> Data:
    """Its fuel and electricity are left to their defaults, which follow the output.

    The mass is assumed, on the line through the catalogue's generic heaters.

    >>> air_heater_of(25_000)
    {'kind': 'air', 'output_w': 25000, 'mass_kg': 60.0}
    """
    return {"kind": "air", "output_w": output_w, "mass_kg": round(10 + output_w / 500, 1)}


def default_name(output_w: float) -> str:
    output = str(u.KILOWATT(output_w / 1e3)).replace(u.NO_BREAK_SPACE, " ")
    return _("Air heater, {output}").format(output=output)


def rerated(name: str, given: Data, output_w: object) -> tuple[str, Data]:
    """The name and the table of an air heater with a new output. Entered values are kept.

    >>> rerated("Indirect air heater, 15 kW", dict(AIR_HEATERS[3].values), 20_000)
    ('Air heater, 20 kW', {'kind': 'air', 'output_w': 20000, 'mass_kg': 50.0})
    >>> rerated("Ours", {"kind": "air", "fuel_l_h": 2.5, "mass_kg": 55}, 20_000)
    ('Ours', {'kind': 'air', 'fuel_l_h': 2.5, 'mass_kg': 55, 'output_w': 20000})
    """
    values: Data = put(given, ("output_w",), output_w)
    old_w, new_w = (choices(Heater, table)["output_w"] for table in (given, values))
    listed = [entry for entry in AIR_HEATERS if entry.values["output_w"] == old_w]
    untouched = [air_heater_of(old_w), *(entry.values for entry in listed)]
    for key in _FOLLOWING:
        if any(given.get(key) == table.get(key) for table in untouched):
            values = put(values, (key,), air_heater_of(new_w).get(key))
    defaults = (default_name(old_w), *(_(entry.label) for entry in listed))
    is_default = name in defaults or re.sub(r" \d+$", "", name) in defaults
    return default_name(new_w) if is_default else name, values
