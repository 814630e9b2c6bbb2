"""Warm-up, outage and season in words, for the window and the report."""

from ... import units as u
from ...language import _
from ...studies.cold_start import ColdStart
from ...studies.over_time import RunsOverTime
from ...studies.season import Season
from .fuels import season_facts
from .summary import duration


def warm_up_time(start: ColdStart) -> str:
    """A range where cold liquid barely flows: from a warm fill to a cold one."""
    hours = start.hours_to_set_point
    if hours is None or not start.delay_h:
        return duration(hours)
    return f"{u.HOUR.bare(hours, 2)}–{u.HOUR(hours + start.delay_h, 2)}"


def cold_strings_sentence(start: ColdStart) -> str:
    """Empty where no module has several strings."""
    if not start.strings:
        return ""
    if any(string.hours is None for string in start.strings):
        return _(
            "A string can stay blocked by cold liquid while the others run warm. Feel every"
            " string's return, and shut the warm ones until the cold one clears."
        )
    slowest = max(start.strings, key=lambda string: string.hours or 0.0)
    return _(
        "No string stays blocked by cold liquid. The slowest, string {string} of "
        "{module}, clears in {time} if it is still cold when the others run warm."
    ).format(string=slowest.number, module=slowest.modules[0].name, time=duration(slowest.hours))


def time_facts(runs_over_time: RunsOverTime) -> list[tuple[str, object]]:
    start, stop, season = runs_over_time.cold_start, runs_over_time.outage, runs_over_time.season
    hose = stop.hours_to_hose_freezing
    facts: list[tuple[str, object]] = [
        (_("Warm-up from cold"), warm_up_time(start)),
        (_("Required warm-up time"), duration(start.wanted_h)),
        (
            _("Without heat: time to {limit}").format(limit=u.CELSIUS(stop.limit_c)),
            duration(stop.hours_to_limit),
        ),
        (
            _("Without heat: time to {limit}").format(limit=u.CELSIUS(0)),
            duration(stop.hours_to_zero),
        ),
    ]
    if start.strings:
        plugged = any(string.hours is None for string in start.strings)
        slowest = duration(max(string.hours or 0.0 for string in start.strings))
        facts.insert(2, (_("A cold string clears in"), _("never") if plugged else slowest))
    if any(each.module.branch for each in stop.modules):
        facts.append(
            (_("Without heat: a hose freezes in"), _("never") if hose is None else duration(hose))
        )
    if isinstance(season, Season):
        facts += [
            (_("Season's heat"), u.KILOWATT_HOUR(season.heat_kwh)),
            *season_facts(season),
            (_("Hours with too little heat"), season.hours_short),
        ]
    return facts


def season_basis(runs_over_time: RunsOverTime) -> str:
    season = runs_over_time.season
    return (
        str(season.basis)
        if isinstance(season, Season)
        else " ".join(str(p.message) for p in season.problems)
    )
