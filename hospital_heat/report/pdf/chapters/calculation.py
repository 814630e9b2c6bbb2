"""The calculation, so that a colleague can check it by hand. Its equations are always in SI.

One module is worked through. The others add the equations that it lacks, and their results.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from .... import units as u
from ....balance.room import SURFACE_NAMES
from ....language import Locale, _, current_locale, speaking
from ....physics.constants import ZERO_CELSIUS
from ....sizing.design import Design
from ....sizing.results import HeaterDesign, ModuleDesign
from ...figures import panel, room
from ...wording.summary import group_phrase
from ..blocks import Story, figure, heading, subtitle, text
from ..context import Report, title_of
from ..steps import Step, steps_table
from .loop_steps import branch_steps, first_outlet_steps, hose_heat_steps, inlets_table, loop_steps
from .module_columns import Column, module_columns
from .panel_steps import air_heater_steps, flow_steps, geometry_steps, panel_steps, rated_steps
from .plant_steps import plant_steps, stove_steps
from .room_steps import count_steps, faces_table, film_steps, hand_table, room_steps


def chapter(report: Report) -> Story:
    design, width = report.design, report.width
    with speaking(Locale(current_locale().language, "si")):
        story = [
            *heading(_("Calculation"), 0, 260),
            text(
                _(
                    "Air, surfaces and heaters are solved together. The steps give the solution at "
                    "the design point, with the fractional number of heaters that exactly reaches "
                    "the set point. Equations are in SI units, with T in kelvin and t in °C. "
                    "Sources are listed at the end."
                )
            ),
        ]
        worked = _WorkedExamples(report)
        greatest = max(design.alike, key=lambda alike: alike[0].load_w)
        story += worked.in_full(greatest)
        for alike in design.alike:
            report.tick()
            story += worked.new_steps_of(alike)
        story += _results(report)
        if design.loop.flow_kg_s:
            story += [*heading(_("Loop")), steps_table(loop_steps(design), width)]
            if design.panels and design.project.coolant.method != "standard":
                caption = _("Heat transfer inside a channel by the three methods.")
                draw = partial(panel.liquid_methods, design=design)
                story.append(figure(draw, caption, width, 190))
        story += [*heading(_("Fuel and electricity")), steps_table(plant_steps(design), width)]
    return story


def _heater_title(group: HeaterDesign) -> str:
    return _("Heater: {name}").format(name=group_phrase(group))


def _heater_steps(design: Design, module: ModuleDesign, group: HeaterDesign) -> list[Step]:
    if group.film and group.channel:
        flow = flow_steps(design, group.film, group.channel, group)
        return [*flow, *panel_steps(module, group.film, group)]
    if group.heater.kind == "air":
        return list(air_heater_steps(design, group))
    if group.heater.kind == "stove":
        return list(stove_steps(design, group))
    return list(rated_steps(module, group))


def _count_title(module: ModuleDesign) -> str:
    return _("Count and hoses") if module.branch else _("Count")


def _count_steps(design: Design, module: ModuleDesign) -> list[Step]:
    if not (branch := module.branch):
        return list(count_steps(module))
    return [*hose_heat_steps(branch), *count_steps(module), *branch_steps(design, branch)]


class _WorkedExamples:
    """Sets out each equation, and each way of mounting a heater, the first time that it is met."""

    def __init__(self, report: Report) -> None:
        self.design, self.width = report.design, report.width
        self.equations: set[str] = set()
        self.mountings: set[tuple[str, str]] = set()

    def in_full(self, alike: Sequence[ModuleDesign]) -> Story:
        module, width = alike[0], self.width
        story = heading(title_of(alike, 6), room=200)
        if len(alike) > 1 and module.branch:
            words = _("Shown for {name}, whose supply is the coolest.")
            story.append(text(words.format(name=module.name), "small"))
        chart, bars = partial(room.heat_flows, module=module), len(module.heat_flows())
        story.append(figure(chart, _("Where the heat goes."), width, max(70, 12 * bars)))
        if module.model.room.surfaces:
            story += [*subtitle(_("Surfaces at the design point")), faces_table(module, width)]
        story += self._table(self._room_steps(module))
        if module.model.room.surfaces:
            story += [
                *subtitle(_("Hand method, with fixed surface resistances")),
                hand_table(module, width),
            ]
        for group in module.heaters:
            story += self._heater(module, group)
        for group in [group for group in module.heaters if group.film][:1]:
            caption = _("One panel in this room. The dot is the design point.")
            draw = partial(panel.output, module=module, group=group)
            story.append(figure(draw, caption, width, 140))
        story += [*subtitle(_count_title(module)), *self._table(self._count_steps(module))]
        if module.branch:
            story += subtitle(_("The liquid, with every heater on"))
            story.append(inlets_table(module.branch, width))
        return story

    def new_steps_of(self, alike: Sequence[ModuleDesign]) -> Story:
        module = alike[0]
        story = self._table(self._not_yet_printed(self._room_steps(module)))
        for group in module.heaters:
            if (group.type, group.group.mount) not in self.mountings:
                story += self._heater(module, group)
        if steps := self._not_yet_printed(self._count_steps(module)):
            story += [*subtitle(_count_title(module)), *self._table(steps)]
        title = _("{module}: further equations").format(module=title_of(alike, 6))
        return [*heading(title), *story] if story else []

    def _room_steps(self, module: ModuleDesign) -> list[Step]:
        return [*film_steps(module), *room_steps(self.design, module)]

    def _count_steps(self, module: ModuleDesign) -> list[Step]:
        outlet = first_outlet_steps(module.branch) if module.branch else ()
        return [*_count_steps(self.design, module), *outlet]

    def _not_yet_printed(self, steps: Sequence[Step]) -> list[Step]:
        return [step for step in steps if step.symbols not in self.equations]

    def _table(self, steps: Sequence[Step]) -> Story:
        self.equations.update(step.symbols for step in steps)
        return [steps_table(steps, self.width)] if steps else []

    def _heater(self, module: ModuleDesign, group: HeaterDesign) -> Story:
        steps = _heater_steps(self.design, module, group)
        if group.film and all(name != group.type for name, _mount in self.mountings):
            steps[:0] = geometry_steps(group.film.build)
        self.mountings.add((group.type, group.group.mount))
        return [*subtitle(_heater_title(group)), *self._table(steps)]


def _results(report: Report) -> Story:
    sets = report.design.alike
    if len(sets) == 1:
        return []
    columns = [_column(report.design, alike[0]) for alike in sets]
    same = set(columns[0].items()).intersection(*(column.items() for column in columns))
    columns = [dict(cell for cell in column.items() if cell not in same) for column in columns]
    words = _("By the same equations. A result that all modules share is given above.")
    return [
        *heading(_("Results of every module"), room=150),
        text(words, "small"),
        *module_columns(sets, columns, report.width, for_labels=0.24),
    ]


def _column(design: Design, module: ModuleDesign) -> Column:
    """Labels that come twice in a section, as two kinds of window do, are numbered."""
    column, met = {}, Counter[tuple[str, str]]()
    for section, label, value in _cells(design, module):
        met[section, label] += 1
        turn = met[section, label]
        column[section, label if turn == 1 else f"{label} ({turn})"] = str(value)
    return column


def _cells(design: Design, module: ModuleDesign) -> Iterator[tuple[str, str, object]]:
    for face in module.demand.balance.faces:
        state = f"{u.SQUARE_METRE(face.area)}, {u.CELSIUS(face.inner - ZERO_CELSIUS)}"
        yield _("Surfaces at the design point"), _(SURFACE_NAMES[face.surface.kind]), state
    for kind, watts in module.heat_flows().items():
        yield _("Where the heat goes"), _(room.FLOW_NAMES[kind]), u.WATT(watts)
    for step in room_steps(design, module):
        yield _("Room"), step.what, step.result
    if module.model.room.surfaces:
        yield _("Room"), _("Heat loss by EN 12831"), u.WATT(module.hand_load_w)
    for step in _count_steps(design, module):
        yield _("Count and hoses") if design.has_loop else _("Count"), step.what, step.result
    for group in module.heaters:
        for step in _heater_steps(design, module, group):
            yield _heater_title(group), step.what, step.result
