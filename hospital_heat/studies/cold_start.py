"""How soon patients can be admitted, when everything starts at ambient temperature."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..balance.march import Curve, Moment
from ..language import Message
from ..progress import Listener, Progress
from ..project.timing import HORIZON_H
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from ..units import CELSIUS, HOUR, KILOWATT, MINUTE
from .cold_strings import StringStart, cold_strings, plugged_findings
from .runs import for_each_module, titles, unsolved
from .warm_up_advice import find_remedy
from .warming import Fitted, Warming

CURVE_OVERRUN = 1.25
"""Curves go on past the last event by this factor."""
_WANTED = ("over_time", "warm_up_h")


@dataclass(frozen=True)
class ModuleWarmUp:
    module: ModuleDesign
    hours_to_set_point: float | None
    """None if that takes over 72 hours."""
    air_c: Curve
    extra_heaters: int | None
    """To meet the required time. None if no count does, or if no advice was asked for."""


@dataclass(frozen=True)
class ColdStart:
    modules: tuple[ModuleWarmUp, ...]
    wanted_h: float
    extra_units: int | None
    """Extra source units, in addition to the extra heaters. None in the same cases."""
    extra_source_w: float | None
    findings: tuple[Finding, ...] = ()
    delay_h: float = 0.0
    """The most that barely flowing liquid adds to the times."""
    strings: tuple[StringStart, ...] = ()
    """For each string, assuming that it is the last one still cold."""

    @property
    def hours_to_set_point(self) -> float | None:
        """Of the slowest module."""
        hours = [each.hours_to_set_point for each in self.modules]
        return None if None in hours else max(each or 0.0 for each in hours)


def _is_late(hours: float | None, wanted_h: float) -> bool:
    return hours is None or hours > wanted_h


def _run(warming: Warming, progress: Progress) -> list[Moment]:
    moments = []
    for moment in warming.moments(HORIZON_H, progress):
        moments.append(moment._replace(states=()))
        hours = warming.hours_to_set_point
        if None not in hours and moment.hours > CURVE_OVERRUN * max(0.1, *filter(None, hours), 0):
            break
    return moments


def cold_start(design: Design, listener: Listener | None = None, advise: bool = True) -> ColdStart:
    """With `advise`, a late design is run again until the heaters and source it lacks are found."""
    project, source, whole = design.project, design.loop.source, Progress(listener)
    wanted, outdoor = project.over_time.warm_up_h, project.climate.outdoor_c
    strings = cold_strings(design, Progress(listener, span=0.0))
    sets = [Fitted(each, each[0].fitting_counts) for each in design.alike]
    warming = Warming(design, sets, source.units, source.capacity_w)
    moments = _run(warming, whole.part(0, 3) if advise else whole)

    late = [_is_late(hours, wanted) for hours in warming.hours_to_set_point]
    extra: Sequence[int | None] = [None if is_late else 0 for is_late in late]
    extra_units = None if any(late) else 0
    if advise and any(late):
        remedy = find_remedy(design, sets, late, Progress(listener, 1 / 3, 2 / 3))
        extra = remedy.extra_heaters
        extra_units = None if remedy.units is None else remedy.units - source.units

    hours = [0.0, *(moment.hours for moment in moments)]
    starts = [float(each.room.cold_air) for each in warming.rooms]
    airs = [
        Curve.in_celsius(hours, [start, *(moment.responses[index].air for moment in moments)])
        for index, start in enumerate(starts)
    ]
    results = list(zip(warming.hours_to_set_point, airs, extra, strict=True))
    result = ColdStart(
        tuple(ModuleWarmUp(module, *each) for module, each in for_each_module(design, results)),
        wanted,
        extra_units,
        None if extra_units is None else extra_units * source.unit_heat_w,
        delay_h=_delay_h(design),
        strings=strings,
    )
    findings = [
        *unsolved(warming.converged),
        *_liquid(design, outdoor),
        *_slow_warm_up_findings(result),
    ]
    findings += plugged_findings(result.strings, wanted)
    whole(1.0)
    return replace(result, findings=(*findings, *(_advice(result) if advise else ())))


def _delay_h(design: Design) -> float:
    start = design.loop.cold_start
    is_slow = start and start.flow_share < design.project.limits.cold_start_share
    return start.minutes / 60 if start and is_slow else 0.0


def _liquid(design: Design, outdoor_c: float) -> Iterator[Finding]:
    loop, path = design.loop, ("coolant", "fluid")
    if loop.flow_kg_s and outdoor_c < loop.freezing_c:
        text = Message(
            "The liquid freezes at {freezing}, so the loop cannot start at {outdoor}. The "
            "warm-up times are valid only if it is filled with warm liquid.",
            freezing=CELSIUS(loop.freezing_c),
            outdoor=CELSIUS(outdoor_c),
        )
        yield Finding("frozen-at-start", "error", text, path)
    elif delay_h := _delay_h(design):
        text = Message(
            "The cold liquid barely flows. Add up to {delay} to the warm-up times, "
            "or fill with warm liquid.",
            delay=MINUTE(60 * delay_h, 2) if delay_h < 1 else HOUR(delay_h, 2),
        )
        yield Finding("slow-start", "warning", text, path)


def _slow_warm_up_findings(result: ColdStart) -> Iterator[Finding]:
    if never := [each.module for each in result.modules if each.hours_to_set_point is None]:
        text = Message(
            "After a cold start, the set point is not reached within {most}.", most=HOUR(HORIZON_H)
        )
        yield Finding("never-warm", "warning", text, _WANTED, titles(never))
    if slow := [
        each for each in result.modules if (each.hours_to_set_point or 0) > result.wanted_h
    ]:
        text = Message(
            "Warm-up takes {hours}, and the limit is {wanted}.",
            hours=HOUR(max(each.hours_to_set_point or 0 for each in slow)),
            wanted=HOUR(result.wanted_h),
        )
        yield Finding("slow-warm-up", "warning", text, _WANTED, titles([s.module for s in slow]))


def _advice(result: ColdStart) -> Iterator[Finding]:
    wanted = HOUR(result.wanted_h)
    by_count: dict[int | None, list[ModuleDesign]] = {}
    for each in result.modules:
        by_count.setdefault(each.extra_heaters, []).append(each.module)
    for count, modules in by_count.items():
        if count is None:
            text = Message(
                "Adding more of these heaters cannot warm the room in {wanted}. Add insulation, "
                "choose more powerful heaters, or allow more time.",
                wanted=wanted,
            )
        else:
            text = Message(
                "Extra heaters needed to warm up in {wanted}: {count}. Check that they fit.",
                wanted=wanted,
                count=count,
            )
        if count != 0:
            path = ("modules", modules[0].index, "heaters")
            yield Finding("warm-up-heaters", "note", text, path, titles(modules))
    if result.extra_units and result.extra_source_w:
        text = Message(
            "Extra source units needed to warm up in {wanted}: {count}, giving {power}.",
            wanted=wanted,
            count=result.extra_units,
            power=KILOWATT(result.extra_source_w / 1e3),
        )
        yield Finding("warm-up-source", "note", text, ("source", "units"))
    elif result.extra_units is None and None not in by_count:
        text = Message(
            "Adding more of these source units cannot warm the rooms in {wanted}.", wanted=wanted
        )
        yield Finding("warm-up-source", "note", text, ("source", "kind"))
