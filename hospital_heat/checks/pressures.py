"""Checks of the relief valve and the expansion tank."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding

HIGHEST_STAND_M = 4.0
"""For the tank, above the highest floor or the pump. Assumed."""
_RELIEF, _FILL = ("loop", "relief_kpa"), ("loop", "fill_kpa")


def pressure_findings(design: Design) -> Iterator[Finding]:
    yield from _relief(design)
    yield from _tank(design)


def _relief_remedy(design: Design) -> Message:
    pressures, kpa = design.loop.pressures, u.KILOPASCAL
    if pressures.ample_relief <= pressures.allowed:
        return Message(
            "Clear the setting, and it will be sized to about {setting}.",
            setting=kpa(pressures.ample_relief),
        )
    values = {"allowed": kpa(pressures.allowed), "wanted": kpa(pressures.ample_relief)}
    if pressures.fill > pressures.ample_fill:
        return Message(
            "It must be set to {wanted}, but the welds and hoses are rated for {allowed}. Lower "
            "the fill pressure to {fill}.",
            fill=kpa(pressures.ample_fill),
            **values,
        )
    levels = [module.module.floor_level_m for module in design.modules if module.branch]
    if max(levels) - min(levels) > 1:
        return Message(
            "It must be set to {wanted}, but the welds and hoses are rated for {allowed}. Place "
            "the modules closer to one level, or give the high ones their own loop.",
            **values,
        )
    return Message(
        "It must be set to {wanted}, but the welds and hoses are rated for {allowed}. Reduce the "
        "pump head with shorter hoses or strings, or use stronger panels and hoses.",
        **values,
    )


def _relief(design: Design) -> Iterator[Finding]:
    pressures, kpa = design.loop.pressures, u.KILOPASCAL
    values = {"relief": kpa(pressures.relief), "remedy": _relief_remedy(design)}
    if pressures.running > pressures.relief:
        text = Message(
            "The loop runs at {running}, so the relief valve at {relief} would stay open. {remedy}",
            running=kpa(pressures.running),
            **values,
        )
        yield Finding("relief-opens", "error", text, _RELIEF)
    elif pressures.relief < pressures.ample_relief and pressures.relief <= pressures.allowed:
        text = Message(
            "The relief valve at {relief} has too little margin: the loop runs at {running}, and "
            "reaches {shut_off} when valves close. It may spill liquid. {remedy}",
            running=kpa(pressures.running),
            shut_off=kpa(pressures.shut_off),
            **values,
        )
        yield Finding("relief-margin", "warning", text, _RELIEF)
    if pressures.relief > pressures.allowed and design.project.loop.relief_kpa:
        text = Message(
            "The relief valve at {relief} does not protect welds and hoses that are rated for "
            "{allowed}. {remedy}",
            allowed=kpa(pressures.allowed),
            **values,
        )
        yield Finding("relief-too-high", "error", text, _RELIEF)


def _tank(design: Design) -> Iterator[Finding]:
    pressures, kpa = design.loop.pressures, u.KILOPASCAL
    if pressures.fill < pressures.least_fill:
        text = Message(
            "At a fill pressure of {fill}, the pressure in the highest heater is {top}, so it "
            "collapses or runs dry. Raise the fill pressure to {least}.",
            fill=kpa(pressures.fill),
            top=kpa(pressures.fill - pressures.least_fill),
            least=kpa(pressures.ample_fill),
        )
        yield Finding("fill-too-low", "error", text, _FILL)
    if (stand := design.tank_stand_m) > HIGHEST_STAND_M:
        text = Message(
            "The open tank must be {height} above the highest ground in use, and a stand is "
            "assumed to reach only {most}. Mount the tank on a mast or a roof.",
            height=u.METRE(stand, 2),
            most=u.METRE(HIGHEST_STAND_M),
        )
        yield Finding("tank-high", "warning", text, _FILL)
