"""Where a module stands and what its masonry and earth mean, for the window and the report."""

from collections.abc import Iterator

from ... import units as u
from ...language import _
from ...layout.stand_off import INTAKE_CLEAR_M
from ...project.module import Module
from ...sizing.design import Design
from ...sizing.results import ModuleDesign
from ...sizing.stale_air import DANGEROUS_PPM, minutes_without_fan


def setting_phrase(module: Module) -> str:
    """Empty for a tent in the open."""
    if module.setting == "buried":
        return _("Buried under {cover} of earth.").format(cover=u.METRE(module.cover_m))
    if module.setting == "basement":
        return _("Basement, {depth} deep.").format(depth=u.METRE(module.floor_depth_m))
    if module.setting == "indoors":
        return _("Inside a building.")
    return _("Existing structure.") if module.existing else ""


def settling_sentence(design: Design, module: ModuleDesign) -> str:
    """Empty where the load is the settled one."""
    if not (module.model.room.is_warming and module.load_w):
        return ""
    return _("The load is {load} to warm up in {hours}, and settles to {settled}.").format(
        load=u.KILOWATT(module.load_w / 1e3),
        hours=u.HOUR(design.project.over_time.warm_up_h),
        settled=u.KILOWATT(module.settled_load_w / 1e3),
    )


def structure_facts(module: ModuleDesign) -> list[tuple[str, object]]:
    given = module.module
    facts: list[tuple[str, object]] = []
    if given.roof_resistance != given.envelope_resistance:
        facts.append((_("Roof"), u.RESISTANCE(given.roof_resistance)))
    if module.model.room.is_warming:
        facts.append((_("Settled load"), u.KILOWATT(module.settled_load_w / 1e3)))
    return facts


def liner_step(module: Module) -> Iterator[str]:
    if liner := module.added_liner:
        words = _("Line the walls and the roof before the heaters go up: {liner}, {resistance}.")
        yield words.format(liner=_(liner.label), resistance=u.RESISTANCE(liner.resistance_m2k_w))


def under_ground_step(module: Module) -> Iterator[str]:
    if not module.is_under_ground:
        return
    yield _(
        "Fit the fan, its standby and the CO₂ alarm before anyone stays inside. Draw "
        "the air from above the front, at least {away} from any exhaust, and keep its "
        "way out clear of snow. Never light a burner or a stove underground."
    ).format(away=u.METRE(INTAKE_CLEAR_M))
    if (minutes := minutes_without_fan(module)) is not None:
        leave = _("If both fans stop, open the doors or leave: the CO₂ reaches {limit} in {time}.")
        yield leave.format(limit=u.PPM(DANGEROUS_PPM), time=u.MINUTE(round(minutes)))
