"""Locking a design as built: all that was sized is written into the project."""

from collections.abc import Iterable, Iterator
from typing import Any

from ..balance.economizer import economizer_of
from ..language import Message
from ..layout.piping.model import RunStep
from ..problems import InputError, KeyPath, Problem
from ..project.as_built import BuiltEconomizer
from ..project.editing import Change, data_of, edit
from ..project.fields import Table, specs
from ..project.model import Project, parse
from .branch import Branch
from .design import Design
from .results import HeaterDesign, ModuleDesign


def locked(design: Design) -> Project:
    return parse(edit(data_of(design.project), lock_changes(design)))


def lock_changes(design: Design) -> list[Change]:
    """The edits that fix this hardware. Raises InputError if it cannot be built."""
    project, loop = design.project, design.loop
    if problems := [problem for module in design.modules for problem in _unbuildable(module)]:
        raise InputError(problems)
    ways = (module.branch.connection for module in design.modules if module.branch)
    mains = {main.segment: main.size for way in ways for main in way.mains}
    built: dict[str, Any] = {
        "mains": [
            {
                "length_m": size.length_m,
                "bore_mm": size.bore_mm,
                "route": _flat(design.site.segments[at].points),
            }
            for at, size in mains.items()
        ]
    }
    built["generator_kva"] = round(loop.source.packed_generator_kva, 6)
    if loop.source.recovers:
        built["exchanger_kw"] = round(loop.source.exchanger_w / 1e3, 9)
        built["link_m"] = round(loop.link.length_m, 6)
    changes: list[Change] = []
    if mains:
        built["pump_head_kpa"] = round(loop.pump_head_kpa, 6)
        set_for = project.built.return_c if project.built else None
        built["return_c"] = project.coolant.return_c if set_for is None else set_for
        settings = {"fill_kpa": loop.pressures.fill, "relief_kpa": loop.pressures.relief}
        changes += _filled_in(("loop",), project.loop, settings)
        changes += _filled_in(("source",), project.source, {"units": max(1, loop.source.units)})
    for panel in design.panels:
        heater, gap = panel.search.heater, design.turn_gap(panel)
        welds = {"passes": panel.build.passes, "turn_gap_mm": gap.width_mm, "turn_lanes": gap.lanes}
        if heater.given_channel is None:
            welds["channel_pitch_mm"] = panel.build.pitch_mm
        changes += _filled_in(("heaters", panel.name), heater, welds)
    for module in design.modules:
        here = ("modules", module.index)
        for at, group in enumerate(module.heaters):
            changes += _group((*here, "heaters", at), group)
        own = _branch(module.branch, list(mains)) if module.branch else {}
        if unit := economizer_of(module.module):
            own["economizer"] = {key: getattr(unit, key) for key in specs(BuiltEconomizer)}
        changes.append(((*here, "built"), own))
    # The default heater type must be named before it can be edited.
    implied: list[Change] = [] if project.typed("heaters") else [(("heaters",), {"panel": {}})]
    return [*implied, (("built",), built), *changes]


def _unbuildable(module: ModuleDesign) -> Iterator[Problem]:
    path = ("modules", module.index, "heaters")
    if any(module.layout.left_over):
        text = Message(
            "{name} has heaters with no position, so it cannot be locked.", name=module.title
        )
        yield Problem(text, path)
    elif not module.converged or (module.heaters_needed is None and not module.heater_count):
        text = Message("{name} has no design to lock. Correct its errors first.", name=module.title)
        yield Problem(text, path)


def _filled_in(path: KeyPath, table: Table, values: dict[str, Any]) -> list[Change]:
    """Of those values that the user left to be sized."""
    keys = [key for key in values if getattr(table, key) in (None, ())]
    written = [*getattr(table, "by_lock", ()), *keys]
    return [*(((*path, key), values[key]) for key in keys), ((*path, "by_lock"), written or None)]


def _group(path: KeyPath, design: HeaterDesign) -> list[Change]:
    group, values = design.group, dict[str, Any](type=design.type)
    if not design.positions:
        return _filled_in(path, group, values | {"count": len(design.numbers)})
    values["positions"] = [
        {"surface": each.surface, "x_m": each.x_m, "y_m": each.y_m}
        | ({"turned": True} if each.turned else {})
        for each in design.positions
    ]
    numbers = (
        ((*path, "positions", at, "number"), each.number)
        for at, each in enumerate(design.positions)
    )
    if group.fixed_count is None:
        values["count"] = len(design.numbers)
    # A count in addition to the positions would prevent removing one of them.
    return [*_filled_in(path, group, values), *numbers, ((*path, "count"), None)]


def _flat(points: Iterable[Iterable[float]]) -> list[float]:
    return [round(value, 3) for point in points for value in point]


def _branch(branch: Branch, segments: list[int]) -> dict[str, Any]:
    piping, built = branch.piping, branch.model.module.built
    if built and built.strings:  # heaters that are out of service must stay in their strings
        own = data_of(built)
    else:
        own = {
            "piping": piping.kind,
            "flow_kg_s": float(f"{branch.flow_kg_s:.9g}"),
            "manifold": _flat([piping.manifold]),
            "vents": _flat(piping.vents),
            "drains": _flat(piping.drains),
            "strings": [
                {
                    "heaters": [step.number for step in string.heaters],
                    "far_inlets": [
                        step.number for step in string.heaters if step.inlet_end == "far"
                    ],
                    "hoses": [step.run for step in string.path if isinstance(step, RunStep)],
                    "flow_kg_s": float(f"{flow:.9g}"),
                }
                for string, flow in zip(piping.strings, branch.pipework.flows, strict=True)
            ],
            "hoses": [
                {
                    "role": size.role,
                    "length_m": size.length_m,
                    "bore_mm": size.bore_mm,
                    "sleeve_mm": size.insulation_mm,
                    "lane": run.lane,
                    "route": _flat(run.points),
                }
                for run, size in zip(piping.runs, branch.pipework.hoses, strict=True)
            ],
        }
    return own | {"mains": [segments.index(main.segment) for main in branch.connection.mains]}
