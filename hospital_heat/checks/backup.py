"""Whether a failure that nothing backs up leaves time to act."""

from collections.abc import Iterator

from .. import units as u
from ..balance.march import COARSE
from ..language import Joined, Message
from ..physics.constants import ZERO_CELSIUS
from ..project.fields import specs
from ..project.timing import OverTime
from ..sizing.cooling_down import cooling_down
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign


def backup_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    project, limit_c = design.project, design.project.over_time.outage_limit_c
    failures = [each for each in design.failures_without_backup if each.stops(module)]
    start_c = module.controlled.air - ZERO_CELSIUS
    if start_c <= limit_c:  # a limit without a finding must not hide the failure
        limit_c = specs(OverTime)["outage_limit_c"].default
    if not failures or module.is_short or start_c <= limit_c:
        return
    minutes = project.limits.time_in_hand_min
    # The air falls in proportion to the heat that is lost.
    lost, grave = {each.name: 1 - each.share_left(module) for each in failures}, []
    # One long step seldom overstates the fall, and yet settles the matter for most tents.
    for stepping in (COARSE._replace(first_s=60 * minutes), COARSE):
        *_, moment = cooling_down(project, module, minutes / 60, stepping)
        fall = start_c - (moment.responses[0].air - ZERO_CELSIUS)
        grave = [name for name, share in lost.items() if share * fall > start_c - limit_c]
        if len(grave) == len(lost):
            break
    if grave:
        text = Message(
            "There is no standby for: {failures}. After a failure, the room falls to {limit} in "
            "less than {time}. Add standby plant.",
            failures=Joined(tuple(grave)),
            limit=u.CELSIUS(limit_c),
            time=u.MINUTE(minutes),
        )
        yield Finding("no-backup", "warning", text, ("source", "spare"))
