"""The [uncertainty] table: the possible error of each input."""

from .. import units as u
from ..language import N_
from .fields import ASSUMED, Table, field
from .kinds import Number, Share


class Uncertainty(Table):
    """Each uncertainty is a standard deviation: of a temperature, or else of a logarithm."""

    wanted_chance: float = field(
        0.9,
        N_("Required probability"),
        Share(0, 0.99),
        N_(
            "The probability of reaching the set point. Rooms with no margin entered are sized "
            "to it, and so are proposals."
        ),
        origin=ASSUMED,
    )
    outdoor_k: float = field(
        2.0,
        N_("Uncertainty of outdoor temperature"),
        Number(u.KELVIN, 0, 15),
        N_("Two nights in three lie within this of the design temperature. 0 switches it off."),
        origin=ASSUMED,
    )
    ground_k: float = field(
        4.0,
        N_("Uncertainty of ground temperature"),
        Number(u.KELVIN, 0, 15),
        N_("Not used for a raised floor, which has outdoor air under it."),
        origin=ASSUMED,
    )
    wind: float = field(
        0.4,
        N_("Uncertainty of wind"),
        Number(u.PLAIN, 0, 1),
        N_("At 0.4, two nights in three have 0.67 to 1.5 times the design wind."),
        origin=ASSUMED,
    )
    insulation: float = field(
        0.35,
        N_("Uncertainty of insulation"),
        Number(u.PLAIN, 0, 1),
        N_(
            "For walls, roof and floor as built, or for a specific loss. 0.35 means 0.7 to 1.4 "
            "times."
        ),
        origin=ASSUMED,
    )
    air: float = field(
        0.5,
        N_("Uncertainty of leaks and doors"),
        Number(u.PLAIN, 0, 1.5),
        N_("Also used for an entered air change rate. 0.5 means 0.6 to 1.6 times."),
        origin=ASSUMED,
    )
    air_speed: float = field(
        0.5,
        N_("Uncertainty of air movement"),
        Number(u.PLAIN, 0, 1.5),
        N_("For the air speed indoors. 0.5 means 0.6 to 1.6 times."),
        origin=ASSUMED,
    )
    heater_output: float = field(
        0.1,
        N_("Uncertainty of heater output"),
        Number(u.PLAIN, 0, 0.5),
        N_("All heaters of one type have the same error. 0.1 means 0.9 to 1.1 times."),
        origin=ASSUMED,
    )
