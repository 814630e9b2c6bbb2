"""Words about the beds."""

from ... import units as u
from ...language import _
from ...sizing.comfort import bed_temperatures, has_temperatures
from ...sizing.results import ModuleDesign


def beds_sentence(module: ModuleDesign) -> str:
    """The coldest and the warmest bed; empty where there are none."""
    felt = sorted(bed_temperatures(module), key=lambda each: each.operative_c)
    if not felt:
        unknown = _("Bed temperatures need a drawn shape and a heat balance.")
        return unknown if module.module.bed_count and not has_temperatures(module) else ""
    if len(felt) == 1:
        words = _("{coldest} feels like {low}.")
    elif len({u.CELSIUS.bare(each.operative_c) for each in felt}) == 1:
        words = _("Every bed feels like {low}.")
    else:
        words = _(
            "{coldest} is the coldest, and feels like {low}. {warmest} is the warmest: {high}."
        )
    return words.format(
        coldest=felt[0].bed.title,
        low=u.CELSIUS(felt[0].operative_c),
        warmest=felt[-1].bed.title,
        high=u.CELSIUS(felt[-1].operative_c),
    )


def map_caption(module: ModuleDesign) -> str:
    """To follow the plan's caption."""
    if not (module.layout.beds.beds and has_temperatures(module)):
        return ""
    words = _(
        "Lines and beds show the operative temperature, which is what a person feels, in {unit}."
    )
    return " " + words.format(unit=u.CELSIUS.label)
