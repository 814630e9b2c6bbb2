"""The calculation, so that a colleague can check it by hand. Its equations are always in SI."""

from collections.abc import Sequence
from functools import partial

from ....language import Locale, _, current_locale, speaking
from ....sizing.results import ModuleDesign
from ...figures import panel, room
from ...wording.summary import group_phrase
from ..blocks import Story, figure, heading, subtitle, text
from ..context import Report, title_of
from ..steps import steps_table
from .loop_steps import branch_steps, hose_heat_steps, inlets_table, loop_steps
from .panel_steps import air_heater_steps, channel_steps, panel_steps, rated_steps
from .plant_steps import plant_steps
from .room_steps import count_steps, faces_table, hand_table, room_steps

_MOST_CHARTED = 8


def chapter(report: Report) -> Story:
    design = report.design
    with speaking(Locale(current_locale().language, "si")):
        story = [
            *heading(_("Calculation"), 0, 260),
            text(
                _(
                    "Air, surfaces and heaters are solved together. The steps "
                    "give the solution at the design "
                    "point, where the fractional count of heaters just holds "
                    "the set point. Equations are in "
                    "SI units, with T in kelvin and t in °C. Sources are listed at the end."
                )
            ),
        ]
        for alike in design.alike:
            report.tick()
            story += _module(report, alike, charted=len(design.alike) <= _MOST_CHARTED)
        if design.loop.flow_kg_s:
            story += [*heading(_("Loop")), steps_table(loop_steps(design), report.width)]
            if design.panels:
                caption = _("Heat transfer inside a channel by the three methods.")
                story.append(
                    figure(partial(panel.liquid_methods, design=design), caption, report.width, 190)
                )
        story += [
            *heading(_("Fuel and electricity")),
            steps_table(plant_steps(design), report.width),
        ]
    return story


def _module(report: Report, alike: Sequence[ModuleDesign], charted: bool) -> Story:
    design, module, width = report.design, alike[0], report.width
    story = heading(title_of(alike, 6), room=220)
    if len(alike) > 1:
        story.append(
            text(
                _("Shown for {name}, whose supply is the coolest.").format(name=module.name),
                "small",
            )
        )
    if charted:
        story.append(
            figure(
                partial(room.heat_flows, module=module),
                _("Where the heat goes."),
                width,
                max(115, 14 * len(module.heat_flows())),
            )
        )
    if module.model.room.surfaces:
        story += [
            *subtitle(_("Surfaces at the design point")),
            faces_table(module, width),
        ]
    story.append(steps_table(room_steps(design, module), width))
    if module.model.room.surfaces:
        story += [
            *subtitle(_("Hand method, with fixed films")),
            hand_table(module, width),
        ]
    for group in module.heaters:
        story += subtitle(_("Heater: {name}").format(name=group_phrase(group)))
        if group.film and group.channel:
            steps = [
                *channel_steps(design, group.film, group.channel, group),
                *panel_steps(module, group.film, group),
            ]
            story.append(steps_table(steps, width))
            if charted:
                caption = _("One panel in this room. The dot is the design point.")
                story.append(
                    figure(partial(panel.output, module=module, group=group), caption, width, 150)
                )
        elif group.heater.kind == "air":
            story.append(steps_table(air_heater_steps(design, group), width))
        else:
            story.append(steps_table(rated_steps(module, group), width))
    if not (branch := module.branch):
        return [*story, *subtitle(_("Count")), steps_table(count_steps(module), width)]
    steps = [*hose_heat_steps(branch), *count_steps(module), *branch_steps(design, branch)]
    return [
        *story,
        *subtitle(_("Count and hoses")),
        steps_table(steps, width),
        *subtitle(_("The liquid, with every heater on")),
        inlets_table(branch, width),
    ]
