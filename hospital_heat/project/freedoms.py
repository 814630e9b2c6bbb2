"""The [proposals] table: what a proposal may change."""

from ..language import N_
from .fields import Table, field
from .kinds import Flag


class Freedoms(Table):
    liner: bool = field(True, N_("Liner"), Flag())
