"""The piping of a locked module, as its file has it."""

from collections.abc import Mapping

from ...project.as_built import BuiltBranch, points
from .model import HeaterStep, HoseRun, Piping, RunStep, String


def built_piping(built: BuiltBranch, groups: Mapping[int, int]) -> Piping:
    """`groups` has the group of each heater in service. Any other is bridged with a coupling."""
    runs = tuple(HoseRun(h.role, points(h.route, 3), h.length_m, h.lane) for h in built.hoses)
    strings = []
    for number, string in enumerate(built.strings, 1):
        waiting, path = iter(string.heaters), list[RunStep | HeaterStep]()
        for at in string.hoses:
            path.append(RunStep(at))
            if runs[at].role in ("supply-tail", "link") and (heater := next(waiting)) in groups:
                path.append(HeaterStep(heater, "far" if heater in string.far_inlets else "near"))
        heaters = tuple(step for step in path if isinstance(step, HeaterStep))
        group = groups[heaters[0].number] if heaters else min(groups.values())
        strings.append(String(number, group, heaters, tuple(path)))
    manifold = next(iter(points(built.manifold, 3)), (0.0, 0.0, 0.0))
    vents, drains = points(built.vents, 3), points(built.drains, 3)
    return Piping(built.piping, runs, tuple(strings), manifold, vents, drains)
