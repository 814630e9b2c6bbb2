"""Proposals in words, for the window and the command line."""

from typing import TYPE_CHECKING

from ... import units as u
from ...language import _, ngettext
from ...project.fields import specs
from ...project.freedoms import Freedoms
from ...sizing.headline import fuel_rate
from .chance import percent

if TYPE_CHECKING:
    from ...studies.proposals import Option, Proposals


def goal_name(option: "Option") -> str:
    from ...studies.proposals import GOALS

    return _(GOALS[option.goal]) if option.goal in GOALS else _("Present design")


def figure_names() -> tuple[str, ...]:
    return _("Mass"), _("Fuel"), _("Joints"), _("Chance")


def figures(option: "Option") -> tuple[str, ...]:
    """In the order of `figure_names`. The mass has any added liner and floor in it."""
    return (
        str(u.KILOGRAM(round(option.filled_kg + option.added_kg), 4)),
        str(fuel_rate(option.fuel_l_day)),
        str(option.joints),
        percent(option.chance),
    )


def short_verdict(option: "Option") -> str:
    count = len(conditions(option))
    if option.verdict == "conditional":
        return ngettext("{count} condition", "{count} conditions", count).format(count=count)
    return _("Holds") if option.verdict == "holds" else _("Does not work")


def conditions(option: "Option") -> list[str]:
    return [finding.message for finding in option.design.findings if finding.level == "warning"]


def change_lines(option: "Option") -> list[str]:
    lines = [str(change) for change in option.changes]
    if option.added_kg:
        added = _("Added liners and floors are {mass} of the mass.")
        lines.append(added.format(mass=u.KILOGRAM(round(option.added_kg), 4)))
    return lines or [_("Nothing changes: the search found no better design than the present one.")]


def twin_of(proposals: "Proposals", option: "Option") -> str:
    """Says so where an earlier option is the same design; else empty."""
    first = next(each for each in proposals.options if each.data == option.data)
    return (
        "" if first is option else _('The same design as "{goal}".').format(goal=goal_name(first))
    )


def obstacle_lines(proposals: "Proposals") -> list[str]:
    if not proposals.obstacles:
        return []
    lead = _("No design holds with the changes that are allowed. Of the nearest one:")
    lines = [lead, *(finding.message for finding in proposals.obstacles)]
    may = proposals.present.design.project.proposals
    if barred := [_(spec.label) for key, spec in specs(Freedoms).items() if not getattr(may, key)]:
        lines.append(_("These may not change: {names}.").format(names=", ".join(barred)))
    return lines
