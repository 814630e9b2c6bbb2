"""Ducts that the site plan makes longer than the calculation takes them."""

from collections.abc import Iterator
from statistics import fmean

from .. import units as u
from ..language import Message
from ..layout.ducts import duct_lengths
from ..sizing.design import Design
from ..sizing.ducts import ducts_of
from ..sizing.finding import Finding

MOST_UNCOUNTED = 0.03
"""Of a heater's output."""


def duct_findings(design: Design) -> Iterator[Finding]:
    for (index, at), own in duct_lengths(design.air_heater_plant, design.site.footprints).items():
        module = design.modules[index]
        group, room = module.heaters[at], module.model.room
        drawn = ducts_of(group.heater, design.project.limits)._replace(length=fmean(own))
        loss = drawn.loss_share(group.drawn_w, float(room.indoor - room.open_air))
        counted = 1 - group.output_w / group.drawn_w
        if group.heater.duct_loss is None and loss > counted + MOST_UNCOUNTED:
            text = Message(
                'On the site plan "{name}" is {distance} from its module, so its ducts lose '
                "{loss}, not the {counted} in the design. Enter the duct length, or insulate the "
                "ducts.",
                name=group.type,
                distance=u.METRE(drawn.length, 2),
                loss=u.PERCENT(100 * loss, 2),
                counted=u.PERCENT(100 * counted, 2),
            )
            path = ("heaters", group.type, "duct_m")
            yield Finding("long-duct", "warning", text, path, (module.title,))
