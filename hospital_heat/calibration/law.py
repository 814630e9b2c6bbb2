"""Nu = C·Raⁿ fitted to measured points, beside the published law."""

import math
from dataclasses import dataclass

import numpy as np

from .. import units as u
from ..language import Message
from ..physics import convection
from ..physics.straight_line import Floats, PowerLaw, fit_power_law
from ..problems import InputError
from ..project.field_tests import FieldTest
from ..sizing.design import Design
from .offer import Offer, tested_panel
from .readings import columns_of

# Both assumed.
PLAUSIBLE_RATIO = (0.6, 1.8)
LOOSEST_EXPONENT = 0.05


def published_nusselt(surface: str, rayleigh: Floats) -> Floats:
    if surface == "slit":
        return np.asarray(convection.nusselt_slit(rayleigh))
    return np.asarray(convection.nusselt_inclined(rayleigh, 1.0))


@dataclass(frozen=True)
class LawResult:
    law: PowerLaw
    ratio: float
    """To the published law, in the middle of the measured range."""
    offer: Offer
    notes: tuple[Message, ...] = ()


def evaluate_law(design: Design, test: FieldTest) -> LawResult:
    name = tested_panel(design.project, test)
    if not test.rayleigh:
        raise InputError(Message("Import the measured points."))
    law = fit_power_law(*columns_of(test, "rayleigh", "nusselt"))
    if law is None:
        raise InputError(Message("A correlation needs three or more points, over a range of Ra."))
    middle = np.array([math.sqrt(law.lowest_rayleigh * law.highest_rayleigh)])
    ratio = float((law.nusselt(middle) / published_nusselt(test.surface, middle))[0])
    doubts = []
    if not PLAUSIBLE_RATIO[0] <= ratio <= PLAUSIBLE_RATIO[1]:
        doubts.append(
            Message(
                "The result is {ratio} times the published correlation, which is implausible. "
                "Check the surface, and that radiation was subtracted.",
                ratio=u.PLAIN(ratio, 2),
            )
        )
    if law.exponent_uncertainty > LOOSEST_EXPONENT:
        doubts.append(Message("The exponent is uncertain. Measure over a wider range of Ra."))
    values = {
        "c": float(f"{law.factor:.4g}"),
        "n": round(law.exponent, 4),
        "lowest_ra": law.lowest_rayleigh,
        "highest_ra": law.highest_rayleigh,
    }
    key = f"measured_{test.surface}_law"
    present = getattr(design.project.heaters[name], key)
    wording = Message(
        'Correlation for "{name}": Nu = {c}·Ra^{n}',
        name=name,
        c=u.PLAIN(values["c"], 4),
        n=u.PLAIN(values["n"], 4),
    )
    in_use = present is not None and present.model_dump() == values
    offer = Offer(((("heaters", name, key), values),), wording, in_use, tuple(doubts))
    return LawResult(law, ratio, offer)
