"""A sized module's hoses, laid again for heaters that have moved, without sizing it again."""

from ..layout.piping.indoors import route_piping
from ..layout.piping.model import Piping, StringConstraints
from ..layout.placing import Layout
from .branch import Branch

MOST_HOSES = 120
"""More would take too long for a drag."""


def rerouted(branch: Branch, layout: Layout) -> Piping | None:
    """With strings no longer than now. None where the hoses are built, or follow no plan."""
    module, runs = branch.model.module, branch.piping.runs
    if module.built or len(runs) > MOST_HOSES or not any(run.points for run in runs):
        return None
    group_constraints: list[StringConstraints | None] = [None] * len(module.heaters)
    for string in sorted(branch.strings, key=lambda string: string.series):
        group, build = module.heaters[string.group], string.build
        passes = build.passes if build else None
        group_constraints[string.group] = StringConstraints.of(group, string.series, passes)
    return route_piping(module, layout, group_constraints, branch.piping.kind)
