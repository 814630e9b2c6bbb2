"""The [proposals] table: what a proposal may change. Counts of heaters always may."""

from typing import Any

from ..language import N_
from .fields import Table, field
from .kinds import Flag


def _checkbox(label: str, help: str) -> Any:
    return field(True, label, Flag(), help)


class Freedoms(Table):
    liner: bool = _checkbox(
        N_("Liner"),
        N_("Add a liner or a thicker one, and cover doors and windows where water condenses."),
    )
    floor: bool = _checkbox(N_("Floor"), N_("Add boards, or an insulated floor."))
    panel_size: bool = _checkbox(
        N_("Panel size"), N_("Use panels of another length and height, or another of your types.")
    )
    channels: bool = _checkbox(
        N_("Channels"), N_("Their pitch, passes and aspect. A type in stock is never altered.")
    )
    mounting: bool = _checkbox(
        N_("Mounting"),
        N_("On the walls or hanging free. Heaters that you placed by hand may be moved."),
    )
    foil: bool = _checkbox(N_("Foil"), N_("Behind the panels."))
    guards: bool = _checkbox(N_("Guards and sleeves"), N_("On heaters and on indoor hoses."))
    piping: bool = _checkbox(
        N_("Piping"), N_("Manifold or ring, strings, mains, their insulation, and the pressures.")
    )
    temperatures: bool = _checkbox(N_("Supply and return"), N_("The liquid's temperatures."))
    glycol: bool = _checkbox(
        N_("Glycol"),
        N_("Its concentration. Ethylene glycol is never proposed for rooms with patients."),
    )
    source: bool = _checkbox(
        N_("Heat source"),
        N_(
            "Its type, size and number of units. Standby plant may be added, and plant moved to "
            "a safe distance."
        ),
    )
    air_heaters: bool = _checkbox(
        N_("Air heaters"), N_("In place of panels. Stoves too, if you have them.")
    )
    heat_recovery: bool = _checkbox(
        N_("Heat recovery"), N_("Heat recovery that one module has may be added to the others.")
    )
    set_point: bool = _checkbox(
        N_("Thermostats"), N_("In an older file, they may be raised to warm a cold bed.")
    )
