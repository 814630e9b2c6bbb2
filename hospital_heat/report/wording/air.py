"""Outdoor air and wind in words, for the window and the report."""

from ... import units as u
from ...language import _
from ...project.module import WHO_L_S
from ...sizing.design import Design
from ...sizing.results import ModuleDesign
from ...studies.sweeps import StrongestWind, with_who_air


def wind_text(design: Design, strongest: StrongestWind | None) -> str:
    if strongest is None:
        return _("At the design temperature the heating is too weak even with no wind.")
    words = {
        "heaters": _("At the design temperature the heaters are sufficient in winds up to {wind}."),
        "source": _("At the design temperature the source is sufficient in winds up to {wind}."),
        "range": _("At the design temperature the heating is sufficient in any wind up to {wind}."),
    }
    text = words[strongest.limit].format(wind=u.METRE_PER_SECOND(strongest.wind_m_s))
    rooms = (module.model.room for module in design.modules)
    if any(room.outdoor_air.typed or not room.surfaces for room in rooms):
        return f"{text} " + _(
            "Entered air changes and losses do not include the extra leakage in wind."
        )
    return f"{text} " + _("The shelters themselves may not withstand that wind.")


def air_facts(module: ModuleDesign) -> list[tuple[str, object]]:
    if not module.model.room.surfaces:
        return []
    facts: list[tuple[str, object]] = [
        (_("Outdoor air"), u.LITRE_PER_SECOND(module.outdoor_air_m3_h / 3.6))
    ]
    room = module.model.room
    if room.outdoor_air.recovery:
        share = room.outdoor_air.recovered_share(room.indoor, room.outdoor)
        facts.append((_("Heat recovery"), u.PERCENT(100 * float(share), 2)))
    if module.module.breathing:
        facts.append((_("CO₂"), u.PPM(round(module.co2_ppm, -1))))
    return facts


def who_air_text(module: ModuleDesign) -> str:
    """Empty where there are no patients, or they have that air already."""
    cost = with_who_air(module)
    if cost is None:
        return ""
    words = _(
        "WHO's {flow} for each patient of a naturally ventilated ward would add {load} to the load"
    )
    text = words.format(flow=u.LITRE_PER_SECOND(WHO_L_S), load=u.KILOWATT(cost.extra_w / 1e3))
    if cost.heaters is None:
        return _("{text}, which these heaters cannot give.").format(text=text)
    return _("{text}. Heaters needed then: {count}.").format(text=text, count=cost.heaters)
