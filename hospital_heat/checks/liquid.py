"""Checks of the liquid: boiling, freezing and the cold start."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..physics import air, coolant
from ..project.site import FLUIDS
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.loop import FREEZING_MARGIN_K, glycol_for

BOILING_MARGIN_K = 5.0


def liquid_findings(design: Design) -> Iterator[Finding]:
    yield from _boiling(design)
    yield from _freezing(design)
    if design.loop.flow_kg_s:
        yield from _cold_start(design)
        yield from _method(design)


def _boiling(design: Design) -> Iterator[Finding]:
    supply = design.project.coolant.supply_c
    boils = coolant.boiling_point(air.pressure_at(design.project.climate.altitude_m))
    if supply > boils - BOILING_MARGIN_K:
        text = Message(
            "Water boils at {boils} at this site, and the supply is {supply}. Keep the supply "
            "below {most}.",
            boils=u.WHOLE_CELSIUS(boils),
            supply=u.CELSIUS(supply),
            most=u.CELSIUS(boils - BOILING_MARGIN_K),
        )
        yield Finding("boiling", "error", text, ("coolant", "supply_c"))


def glycol_advice(design: Design) -> Message:
    """Never a thinner mixture than is in the loop: the next night may be colder."""
    loop, share = design.loop, design.loop.needed_fraction
    if loop.freezing_c <= loop.site_cold_c - FREEZING_MARGIN_K:
        if not design.project.coolant.glycol_share:
            return Message("Plain water is safe only where there is no frost.")
        return Message(
            "This mixture stays liquid down to {freezes}. Do not dilute it in milder weather.",
            freezes=u.CELSIUS(loop.freezing_c),
        )
    if share is None:
        return Message(
            "Even 60 % glycol, the strongest mixture with data, is not safe here. Never let the "
            "circulation stop."
        )
    return Message(
        "{glycol} at {share} by mass or more gives enough protection.",
        glycol=Message(FLUIDS[glycol_for(design.project)]),
        share=u.PERCENT(100 * share),
    )


def _freezing(design: Design) -> Iterator[Finding]:
    freezes, outdoor = design.loop.freezing_c, design.project.climate.outdoor_c
    path = ("coolant", "fluid" if design.project.coolant.fluid == "water" else "mass_fraction")
    if freezes > design.loop.site_cold_c - FREEZING_MARGIN_K:
        text = Message(
            "The liquid freezes at {freezes}, and the site gets as cold as {outdoor}. {advice}",
            freezes=u.CELSIUS(freezes),
            outdoor=u.CELSIUS(design.loop.site_cold_c),
            advice=glycol_advice(design),
        )
        yield Finding("freezing", "error" if freezes > outdoor else "warning", text, path)
    frozen = [m for m in design.modules if m.branch and m.branch.coldest_c < freezes]
    if frozen:
        text = Message(
            "The liquid would fall below its freezing point of {freezes} while running. "
            "Raise the return temperature, insulate the hoses or add glycol.",
            freezes=u.CELSIUS(freezes),
        )
        yield Finding("frozen", "error", text, path, tuple(module.title for module in frozen))


def _cold_start(design: Design) -> Iterator[Finding]:
    start, least = design.loop.cold_start, design.project.limits.cold_start_share
    if start and start.flow_share < least:
        text = Message(
            "At {outdoor} the liquid is {times} times as viscous, and the pump delivers {share} "
            "of the design flow. The minimum is {least}. Fill with warm liquid, or keep the loop "
            "running.",
            outdoor=u.CELSIUS(design.project.climate.outdoor_c),
            times=u.PLAIN(start.viscosity_ratio, 2),
            share=u.PERCENT(100 * start.flow_share, 2),
            least=u.PERCENT(100 * least),
        )
        yield Finding("cold-start", "warning", text, ("coolant", "fluid"))


def _method(design: Design) -> Iterator[Finding]:
    if design.project.coolant.method == "surface_forces" and design.panels:
        text = Message(
            "The surface-force method is for research, and its units may be inconsistent. Use "
            "the standard method for a design that will be signed."
        )
        yield Finding("research-method", "warning", text, ("coolant", "method"))
