"""Fifty-four ordinary tents: three sizes, three fabrics, ward or theatre, and three climates."""

from itertools import product

from hospital_heat.project.model import parse

TENTS = {"6x4": (6, 4, 1.9, 2.7, 4), "7x6": (7, 6, 2.0, 3.2, 8), "12x6": (12, 6, 2.0, 3.2, 14)}
"""Length, width, eave, ridge and a ward's beds."""
CASES = list(
    product(
        TENTS,
        ("single-skin", "liner", "insulated-liner"),
        ("ward", "operating-room"),
        (-5, -20, -32),
    )
)


def tables(tent, envelope, use, outdoor_c, file_format=2, with_beds=True):
    length, width, eave, ridge, beds = TENTS[tent]
    module = {
        "use": use,
        "length_m": length,
        "width_m": width,
        "eave_m": eave,
        "ridge_m": ridge,
        "envelope": envelope,
        "beds": with_beds * (beds if use == "ward" else 1),
        "openings": [{"kind": "door"}],
    }
    climate = {"outdoor_c": outdoor_c, "ground_c": 0}
    return {"format": file_format, "climate": climate, "modules": [module]}


def project(*case, **options):
    return parse(tables(*case, **options))
