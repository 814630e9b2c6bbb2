"""The few figures that answer "how do I heat this shelter?", each with a line of detail."""

from ... import units as u
from ...language import _, ngettext
from ...project.plant import SOURCE_KINDS
from ...sizing.design import Design
from ...sizing.results import HeaterDesign, ModuleDesign
from .counts import count_phrase, counts_phrase
from .fuels import daily_fuels, fuels_phrase
from .summary import output_of, source_phrase

Figure = tuple[str, object, str]


def conditions_phrase(design: Design, module: ModuleDesign) -> str:
    words = _("For {indoor} inside at {outdoor} outside. The heat load is {load}.")
    line = words.format(
        indoor=u.CELSIUS(module.module.indoor_c),
        outdoor=u.CELSIUS(design.project.climate.outdoor_c),
        load=u.KILOWATT(module.load_w / 1e3),
    )
    if module.thermostat_c <= module.module.indoor_c:
        return line
    words = _("Set the thermostat to {thermostat}, to keep the coldest bed warm.")
    return f"{line} {words.format(thermostat=u.CELSIUS(module.thermostat_c))}"


def room_figures(module: ModuleDesign) -> list[Figure]:
    raised = module.thermostat_c > module.module.indoor_c
    why = _("Raised for the coldest bed") if raised else _("As the set point")
    figures: list[Figure] = [
        (_("Heat load"), u.KILOWATT(module.load_w / 1e3), counts_phrase([module])),
        *heater_figures(largest_group(module))[:1],
    ]
    if module.heater_count:
        figures.append((_("Thermostat"), u.CELSIUS(module.thermostat_c), why))
    return figures


def largest_group(module: ModuleDesign) -> HeaterDesign | None:
    return max(module.heaters, key=lambda group: group.count, default=None)


def heater_figures(group: HeaterDesign | None) -> list[Figure]:
    if group is None or not group.count:
        return []
    detail = count_phrase(group.heater.kind, group.count)
    if group.hottest_c is not None:
        detail = _("Surface up to {hottest}").format(hottest=u.CELSIUS(round(group.hottest_c)))
    figures: list[Figure] = [(_("Output of each"), output_of(group), detail)]
    if channel := group.channel:
        words = ngettext("Pitch, with {count} pass", "Pitch, with {count} passes", channel.passes)
        pitch = u.MILLIMETRE(channel.pitch_mm)
        figures.append((_("Channels"), pitch, words.format(count=channel.passes)))
    return figures


def plant_figures(design: Design) -> list[Figure]:
    source, fuels = design.loop.source, daily_fuels(design)
    fuel: Figure = (*fuels[0], fuels_phrase(fuels[1:]) if fuels[1:] else _("On the design day"))
    if not source.units:
        return [(_("Heat source"), "—", source_phrase(design)), fuel]
    kind = _(SOURCE_KINDS[design.project.source.kind])
    if source.spare_units:
        kind = _("{kind}, plus a standby").format(kind=kind)
    units = f"{source.units} × {u.KILOWATT(source.unit_heat_w / 1e3)}"
    return [(_("Heat source"), units, kind), fuel]
