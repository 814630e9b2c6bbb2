"""Limits that were relaxed, where the design passes only because of that."""

from collections.abc import Iterator
from dataclasses import replace

from ..language import Message
from ..problems import KeyPath
from ..project.fields import Table, specs
from ..sizing.comfort import bed_temperatures
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from .backup import backup_findings
from .optimism import shown

_LIMITS = ("limits",)
COOL_BED_K = 3.0
"""A bed this far under its set point is never green, whatever limit is typed. Assumed."""


def _passes_only_relaxed(default: float, reached: float, typed: float) -> bool:
    """Whether a value is past the default limit, but not past the typed one."""
    slack = 1e-6 * max(abs(default), abs(typed))
    return default + slack < reached <= typed + slack or typed - slack <= reached < default - slack


def _relaxed_limit(table: Table, path: KeyPath, key: str) -> Iterator[Finding]:
    spec = specs(type(table))[key]
    text = Message(
        'The design meets the requirements only because "{field}" is {value} instead of '
        "{default}. Confirm that this is safe, or clear the field.",
        field=Message(spec.label),
        value=shown(table, key, getattr(table, key)),
        default=shown(table, key, spec.default),
    )
    yield Finding("relaxed-limit", "warning", text, (*path, key))


def _raised(table: Table, path: KeyPath, key: str, reached: list[float]) -> Iterator[Finding]:
    default, typed = specs(type(table))[key].default, getattr(table, key)
    if typed > default and _passes_only_relaxed(default, max(reached, default=default), typed):
        yield from _relaxed_limit(table, path, key)


def _lowered(table: Table, path: KeyPath, key: str, reached: list[float]) -> Iterator[Finding]:
    default, typed = specs(type(table))[key].default, getattr(table, key)
    if typed < default and _passes_only_relaxed(default, min(reached, default=default), typed):
        yield from _relaxed_limit(table, path, key)


def limit_findings(design: Design) -> Iterator[Finding]:
    yield from _touch(design)
    yield from _response_time(design)
    yield from _coldest_bed(design)
    if design.loop.flow_kg_s:
        yield from _of_flow(design)
        yield from _of_panels(design)


def _touch(design: Design) -> Iterator[Finding]:
    limits = design.project.limits
    default = specs(type(limits))["touch_c"].default
    if limits.touch_c <= default:
        return
    bare = [
        (group.hottest_c, module.module.holds_patients and group.group.mount == "floor")
        for module in design.modules
        for group in module.heaters
        if group.count and group.hottest_c and not group.group.guard
    ]
    bare += [(h.skin_c, False) for h in design.hoses if h.size.indoors and h.size.length_m]
    passed = [
        underfoot for face, underfoot in bare if _passes_only_relaxed(default, face, limits.touch_c)
    ]
    if passed:  # patients who fall on a bare heater are burnt, whatever limit is typed
        level = "error" if any(passed) else "warning"
        yield from (replace(f, level=level) for f in _relaxed_limit(limits, _LIMITS, "touch_c"))


def _coldest_bed(design: Design) -> Iterator[Finding]:
    limits = design.project.limits
    if limits.bed_below_k > COOL_BED_K and any(
        bed.operative_c < alike[0].module.wanted_bed_c - COOL_BED_K
        for alike in design.alike
        for bed in bed_temperatures(alike[0])
    ):
        yield from _relaxed_limit(limits, _LIMITS, "bed_below_k")


def _response_time(design: Design) -> Iterator[Finding]:
    def lacks_backup(judged: Design, module: ModuleDesign) -> bool:
        return any(backup_findings(judged, module))

    project, usual = design.project, {}
    relaxed: list[Finding] = []
    for name, key in (("limits", "time_in_hand_min"), ("over_time", "outage_limit_c")):
        table: Table = getattr(project, name)
        if getattr(table, key) < (default := specs(type(table))[key].default):
            usual[name] = table.model_copy(update={key: default})
            relaxed += _relaxed_limit(table, (name,), key)
    if relaxed:
        strict = replace(design, project=project.model_copy(update=usual))
        if any(
            lacks_backup(strict, each[0]) and not lacks_backup(design, each[0])
            for each in design.alike
        ):
            yield from relaxed


def _of_flow(design: Design) -> Iterator[Finding]:
    project, loop = design.project, design.loop
    strings = [s for module in design.modules if module.branch for s in module.branch.strings]
    flows = [string.flow_l_min for string in strings]
    yield from _lowered(project.limits, _LIMITS, "string_flow_l_min", flows)
    shares = [loop.cold_start.flow_share] if loop.cold_start else []
    yield from _lowered(project.limits, _LIMITS, "cold_start_share", shares)
    pressures = [loop.pressures.relief, *(loop.pressures.proof_at(s.lowest_m) for s in strings)]
    yield from _raised(project.loop, ("loop",), "hose_rating_kpa", pressures)


def _of_panels(design: Design) -> Iterator[Finding]:
    limits, supply = design.project.limits, design.project.coolant.supply_c
    channels = [g.channel for m in design.modules for g in m.heaters if g.count and g.channel]
    losses = [channel.highest_loss_pa / 1e3 for channel in channels]
    yield from _raised(limits, _LIMITS, "panel_loss_kpa", losses)
    speeds = [channel.speed_m_s for channel in channels if channel.flow_kg_s]
    yield from _lowered(limits, _LIMITS, "channel_speed_m_s", speeds)
    diameters = [channel.hydraulic_diameter_mm for channel in channels]
    yield from _lowered(limits, _LIMITS, "channel_diameter_mm", diameters)
    for panel in design.panels:
        heater, path = panel.search.heater, ("heaters", panel.name)
        own = (
            *_raised(heater, path, "film_limit_c", [supply]),
            *_raised(heater, path, "peel_kn_m", [design.peel_kn_m(panel)]),
        )
        yield from (replace(finding, subjects=(panel.name,)) for finding in own)
