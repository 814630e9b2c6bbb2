"""The [uncertainty] table: how far each input may be off."""

from .. import units as u
from ..language import N_
from .fields import ASSUMED, Table, field
from .kinds import Number, Share


class Uncertainty(Table):
    """Each spread is a standard deviation: of a temperature, or else of a logarithm."""

    wanted_chance: float = field(
        0.9,
        N_("Wanted chance of holding"),
        Share(0, 0.99),
        N_("Proposals meet it."),
        origin=ASSUMED,
    )
    outdoor_k: float = field(
        2.0,
        N_("Spread of outdoor temperature"),
        Number(u.KELVIN, 0, 15),
        N_("Two nights in three lie within this of the design temperature. 0 switches it off."),
        origin=ASSUMED,
    )
    ground_k: float = field(
        4.0,
        N_("Spread of ground temperature"),
        Number(u.KELVIN, 0, 15),
        N_("A raised floor has the outdoor air under it, and so no spread of its own."),
        origin=ASSUMED,
    )
    wind: float = field(
        0.4,
        N_("Spread of wind"),
        Number(u.PLAIN, 0, 1),
        N_("At 0.4, two nights in three have 0.67 to 1.5 times the design wind."),
        origin=ASSUMED,
    )
    insulation: float = field(
        0.35,
        N_("Spread of insulation"),
        Number(u.PLAIN, 0, 1),
        N_("Of walls, roof and floor as built, or of a specific loss. 0.35 is 0.7 to 1.4 times."),
        origin=ASSUMED,
    )
    air: float = field(
        0.5,
        N_("Spread of leaks and doors"),
        Number(u.PLAIN, 0, 1.5),
        N_("Or of the air changes, where you typed them. 0.5 is 0.6 to 1.6 times."),
        origin=ASSUMED,
    )
    air_speed: float = field(
        0.5,
        N_("Spread of air movement"),
        Number(u.PLAIN, 0, 1.5),
        N_("Of the air's speed indoors. 0.5 is 0.6 to 1.6 times."),
        origin=ASSUMED,
    )
    heater_output: float = field(
        0.1,
        N_("Spread of heater output"),
        Number(u.PLAIN, 0, 0.5),
        N_("All heaters of a type err alike. 0.1 is 0.9 to 1.1 times."),
        origin=ASSUMED,
    )
