"""The [uncertainty] table: how far each input may be off."""

from .. import units as u
from ..language import N_
from .fields import ASSUMED, Table, field
from .kinds import Number


class Uncertainty(Table):
    wanted_chance: float = field(
        0.9,
        N_("Wanted chance of holding"),
        Number(u.PLAIN, 0, 0.99),
        N_("Proposals meet it: 0.9 is 90 %."),
        origin=ASSUMED,
    )
