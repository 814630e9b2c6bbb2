"""Projects in halls, basements and tubes, on convective electric heaters of 500 W."""

from hospital_heat import size
from hospital_heat.project.catalogue import STRUCTURES
from hospital_heat.project.model import parse

GYM, CLASSROOM, BASEMENT, TUBE = (dict(preset.values) for preset in STRUCTURES)
TENT = {"length_m": 7, "width_m": 5, "eave_m": 1.9, "ridge_m": 2.9, "envelope": "insulated-liner"}
HEATER = {"kind": "rated", "electric": True, "output_w": 500, "radiant_share": 0}


def data_in(*modules, climate=(), **tables):
    usual = {"indoor_c": 21, "margin": 0, "heaters": [{"type": "heater", "mount": "free"}]}
    return {
        "format": 3,
        "climate": {"outdoor_c": -15, "soil_c": 8, **dict(climate)},
        "heaters": {"heater": HEATER},
        "modules": [
            {key: value for key, value in (usual | module).items() if value is not None}
            for module in modules
        ],
        **tables,
    }


def design_in(*modules, **tables):
    return size(parse(data_in(*modules, **tables)))


def module_in(module, **tables):
    return design_in(module, **tables).modules[0]
