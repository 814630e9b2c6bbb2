"""The digon that has a cast's area and perimeter, after Gumen, Mileikovskyi and Dziubenko."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .. import units as u
from ..language import Message
from ..physics import polygon
from ..physics.digon import Digon
from ..physics.straight_line import Floats
from ..problems import InputError
from ..project.field_tests import FieldTest
from ..project.heater import Heater, impossible_cast
from ..sizing.design import Design
from .offer import Offer, required, tested_panel
from .readings import columns_of

LARGEST_MISMATCH = 0.15
"""Of the width against the outline's, and of the pitch against the heater's; assumed."""


@dataclass(frozen=True, eq=False)
class CastResult:
    channel: Digon
    """In millimetres, as is the outline."""
    outline: Floats | None
    notes: tuple[Message, ...]
    offer: Offer


def evaluate_cast(design: Design, test: FieldTest) -> CastResult:
    name = tested_panel(design.project, test)
    outline, notes = _outline(test), []
    if test.area_mm2 is not None or test.perimeter_mm is not None:
        area, perimeter = required(test, "area_mm2"), required(test, "perimeter_mm")
        if outline is not None:
            notes.append(
                Message("The entered area and perimeter are used, not those of the outline.")
            )
    elif outline is None:
        raise InputError(Message("Enter the cast's area and perimeter, or import its outline."))
    else:
        area = float(f"{polygon.area(outline):.6g}")
        perimeter = float(f"{polygon.perimeter(outline):.6g}")
    if reason := impossible_cast(area, perimeter):
        raise InputError(reason)
    channel, heater = Digon.from_cast(area, perimeter), design.project.heaters[name]
    values = {"cast_area_mm2": area, "cast_perimeter_mm": perimeter}
    offer = Offer(
        tuple((("heaters", name, key), value) for key, value in values.items()),
        Message(
            'Channel of "{name}": pitch {pitch}, aspect {aspect}',
            name=name,
            pitch=u.MILLIMETRE(channel.pitch),
            aspect=u.PLAIN(channel.aspect, 2),
        ),
        (heater.cast_area_mm2, heater.cast_perimeter_mm) == (area, perimeter),
        tuple(_validity_warnings(channel, outline, heater)),
    )
    return CastResult(channel, outline, tuple(notes), offer)


def _outline(test: FieldTest) -> Floats | None:
    points = np.column_stack(columns_of(test, "outline_x_mm", "outline_y_mm"))
    if not len(points):
        return None
    if polygon.area(points) < 1e-6 or polygon.first_crossing(points) is not None:
        raise InputError(Message("The outline must be one closed loop around an area."))
    return polygon.levelled(points)


def _validity_warnings(channel: Digon, outline: Floats | None, heater: Heater) -> Iterator[Message]:
    if outline is not None:
        width = float(np.ptp(outline[:, 0]))
        if abs(2 * channel.half_width / width - 1) > LARGEST_MISMATCH:
            yield Message(
                "The outline is far from a lens shape. Check the tracing: an uneven line makes "
                "the perimeter too long."
            )
    pitch = heater.channel_pitch_mm
    if pitch and abs(channel.pitch / pitch - 1) > LARGEST_MISMATCH:
        yield Message(
            "The heater's pitch is {pitch}, and film does not stretch. Check the cast's scale.",
            pitch=u.MILLIMETRE(pitch),
        )
