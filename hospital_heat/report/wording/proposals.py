"""Proposals in words, for the window and the command line."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ... import units as u
from ...language import _, ngettext
from ...project.fields import specs
from ...project.freedoms import Freedoms
from ...sizing import headline
from ...sizing.design import Design
from ...sizing.resources import uses_of
from ...sizing.stock import stock_line
from .counts import count_phrase, counts_by_kind

if TYPE_CHECKING:
    from ...proposals import Option, Proposals


class Row(NamedTuple):
    """One design, with every goal that leads to it."""

    option: "Option"
    goals: tuple[str, ...]
    is_proposal: bool

    @property
    def title(self) -> str:
        names = [goal_name(goal) for goal in self.goals]
        if not self.is_proposal and self.goals[0] == "recommended":
            names[0] = _("Nearest design")
        return ", ".join(names)


class Measure(NamedTuple):
    name: str
    of: Callable[["Option"], float]
    """The less the better."""
    text: Callable[["Option"], object]


def goal_name(goal: str) -> str:
    from ...proposals import GOALS

    return _(GOALS[goal]) if goal in GOALS else _("Present design")


def rows(found: "Proposals") -> list[Row]:
    """The recommended design comes first, and the present one last."""
    shared: dict[int, Row] = {}
    for option in (*found.options, *found.nearest, found.present):
        is_proposal = any(option is each for each in found.options)
        row = shared.get(id(option.design), Row(option, (), is_proposal))
        shared[id(option.design)] = row._replace(goals=(*row.goals, option.goal))
    return list(shared.values())


def measures(found: "Proposals") -> list[Measure]:
    limit = u.CELSIUS(found.present.design.project.over_time.outage_limit_c)
    wood = [
        Measure(_("Wood"), lambda o: o.wood_kg_day, lambda o: headline.wood_rate(o.wood_kg_day))
    ]
    return [
        Measure(_("Kit"), lambda o: o.kit_kg, lambda o: u.KILOGRAM(round(o.kit_kg), 4)),
        Measure(
            _("Whole load"), lambda o: o.packed_kg, lambda o: u.KILOGRAM(round(o.packed_kg), 4)
        ),
        Measure(_("Packed volume"), lambda o: o.packed_m3, lambda o: u.CUBIC_METRE(o.packed_m3)),
        Measure(_("Diesel"), lambda o: o.fuel_l_day, lambda o: headline.fuel_rate(o.fuel_l_day)),
        *(wood if any(row.option.wood_kg_day for row in rows(found)) else ()),
        Measure(
            _("Peak power"), lambda o: o.electric_w, lambda o: headline.greatest_power(o.design)
        ),
        Measure(_("Time to rig"), lambda o: o.rig_h, lambda o: u.HOUR(o.rig_h, 2)),
        Measure(_("Flames"), lambda o: o.flames, lambda o: o.flames),
        Measure(_("Time to {limit}").format(limit=limit), _outage_rank, _outage_text),
    ]


def _outage_rank(option: "Option") -> float:
    return -float("inf") if option.outage_min is None else -option.outage_min


def _outage_text(option: "Option") -> object:
    if option.outage_min is None:
        return _("over {time}").format(time=u.HOUR(72))
    return u.MINUTE(option.outage_min, 2)


def legend(found: "Proposals") -> str:
    return _(
        "Kit is the heating with any added liners and floors. The whole load and its volume "
        "include the shelters' fabric and the fuel in store. Time to rig is for a crew of {crew}. "
        "The last time is that of the first room to cool, once all heat stops."
    ).format(crew=found.present.design.project.resources.crew)


def side_by_side(found: "Proposals") -> list["Option"]:
    """The best on panels and the best on air heaters, even where one misses a limit."""
    by_goal = {option.goal: option for option in (*found.nearest, *found.options)}
    both = [by_goal[goal] for goal in ("panels", "air-heaters") if goal in by_goal]
    return both if len(both) == 2 else []


def better_of(measure: Measure, one: "Option", other: "Option") -> "Option | None":
    """None where they read the same."""
    if str(measure.text(one)) == str(measure.text(other)):
        return None
    return min(one, other, key=measure.of)


def what_it_is(design: Design) -> str:
    counts = counts_by_kind(design.modules)
    return ", ".join(count_phrase(*each) for each in counts.items() if each[1]) or _("no heaters")


def answer(found: "Proposals") -> str:
    if best := found.recommended:
        return _("Recommended: {heaters}, ready in {time}").format(
            heaters=what_it_is(best.design), time=u.HOUR(best.rig_h, 2)
        )
    if all(finding.code.startswith("over-") for finding in found.obstacles):
        return _("No design is within your limits")
    return _("No design meets the requirements")


def reason(found: "Proposals") -> str:
    """Why the recommended design is recommended. Empty where there is none."""
    if (best := found.recommended) is None:
        return ""
    project = best.design.project
    owned = (stock_line(best.design, name) for name in project.heaters)
    if count := sum(min(line.have or 0, line.need) for line in owned):
        words = _(
            "It uses your own heaters first ({count} of them, rooms for patients before others), "
            "and then has the least mass to deliver: "
            "{kit} of kit and {fuel} of fuel for {days} days."
        )
    elif any(option.delivered_kg < best.delivered_kg for option in found.options):
        words = _(
            "Of the designs with the fewest warnings, it has the least mass to deliver: "
            "{kit} of kit and {fuel} of fuel for {days} days."
        )
    else:
        words = _(
            "It has the least mass to deliver: {kit} of kit and {fuel} of fuel for {days} days."
        )
    return words.format(
        count=count,
        kit=u.KILOGRAM(round(best.kit_kg), 4),
        fuel=u.KILOGRAM(round(best.delivered_kg - best.kit_kg), 4),
        days=u.PLAIN(project.resources.stay_days),
    )


def limits_kept(found: "Proposals") -> str:
    """What the recommended design takes of each limit. Empty without such a design or a limit."""
    best = found.recommended
    uses = "; ".join(
        _("{subject}: {text}").format(
            subject=use.label, text=f"{use.needed}\xa0≤\xa0{use.amount(use.limit)}"
        )
        for use in (uses_of(best.design, best.packing) if best else ())
        if use.limit is not None
    )
    return uses and _("It is within your limits. {uses}.").format(uses=uses)


def short_verdict(option: "Option") -> str:
    if option.verdict == "fails":
        return _("Does not meet the requirements")
    if any(use.excess for use in uses_of(option.design, option.packing)):
        return _("Over a limit")
    if count := len(warnings(option)):
        return ngettext("{count} warning", "{count} warnings", count).format(count=count)
    return _("No warnings")


def warnings(option: "Option") -> list[str]:
    """With any errors, which come first."""
    return [finding.message for finding in option.design.findings if finding.level != "note"]


def change_lines(option: "Option") -> list[str]:
    lines = [str(change) for change in option.changes]
    if option.added_kg >= 1:
        added = _("Added liners and floors are {mass} of the mass.")
        lines.append(added.format(mass=u.KILOGRAM(round(option.added_kg), 4)))
    return lines or [_("Nothing changes: this is the present design.")]


def obstacle_lines(found: "Proposals") -> list[str]:
    if not found.obstacles:
        return []
    lines = [_("Of the nearest design:"), *(finding.message for finding in found.obstacles)]
    may = found.present.design.project.proposals
    if barred := [_(spec.label) for key, spec in specs(Freedoms).items() if not getattr(may, key)]:
        lines.append(_("These may not change: {names}.").format(names=", ".join(barred)))
    return lines
