"""A wall's outer coefficient by the two methods of Tkachenko, Rezydent and Denesiak (2018)."""

from dataclasses import dataclass

import numpy as np

from .. import units as u
from ..language import Message
from ..physics.straight_line import Floats
from ..problems import InputError
from .readings import Readings

AGREEMENT = 0.2
"""The paper found the two methods within this share of each other."""
LEAST_PSI = 0.05
"""Under this the outer side holds back too little of the heat to be measured; assumed."""


def logged_psi(stretch: Readings, weights: Floats | None = None) -> float | None:
    """ψ = (t_wall − t_outside)/(t_inside − t_outside). Eq. 6 prints the inner side's."""
    if stretch.wall_c is None:
        return None
    psi = float(
        np.average((stretch.wall_c - stretch.outside_c) / stretch.excess_k, weights=weights)
    )
    if not LEAST_PSI <= psi <= 1 + LEAST_PSI:
        raise InputError(
            Message(
                "The wall's readings do not lie between the other two (ψ = {psi}). "
                "Check the columns, or import the log without the wall.",
                psi=u.PLAIN(psi, 2),
            )
        )
    return psi


def steady_transmittance(stretch: Readings, capacity: float, area: float) -> float:
    """k = q/Δt, with q from the heat lost between the stretch's ends. Eq. 1."""
    kelvin_seconds = np.trapezoid(stretch.excess_k, stretch.time_s)
    return float(capacity * (stretch.inside_c[0] - stretch.inside_c[-1]) / area / kelvin_seconds)


@dataclass(frozen=True)
class TwoMethods:
    """Coefficients are in W/(m²·K)."""

    psi: float
    psi_logged: bool
    regular: float
    """α = m·C/(F·ψ), eq. 4."""
    transmittance: float
    inner_resistance: float
    """Of the inner liquid and the wall, as calculated."""

    @property
    def steady(self) -> float | None:
        """Eq. 7. None without a logged wall, where it would only repeat the other method."""
        share = 1 - self.transmittance * self.inner_resistance
        independent = self.psi_logged and self.transmittance > 0 and share > 0
        return self.transmittance / share if independent else None

    @property
    def difference(self) -> float | None:
        return None if self.steady is None else self.regular / self.steady - 1

    @property
    def notes(self) -> tuple[Message, ...]:
        if self.psi_logged:
            return ()
        return (
            Message(
                "The wall temperature was not logged, so ψ is calculated and α cannot be checked "
                "by a second method."
            ),
        )

    @property
    def doubts(self) -> tuple[Message, ...]:
        difference = self.difference
        if not self.psi_logged or (difference is not None and abs(difference) <= AGREEMENT):
            return ()
        return (
            Message(
                "The two methods differ by more than {limit}. Check that the probe touches "
                "the wall.",
                limit=u.PERCENT(100 * AGREEMENT),
            ),
        )
