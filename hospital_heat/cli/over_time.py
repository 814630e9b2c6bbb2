"""The commands `simulate` and `season`."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from .. import load, size
from ..language import N_, Message, _
from ..problems import InputError
from ..project.fields import not_allowed, quoted
from ..project.kinds import Choice
from ..project.model import Project
from ..project.timing import month_and_day
from ..report.exports.design_json import findings_json, picked
from ..report.wording.summary import duration, finding_line
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..units import CELSIUS, HOUR, KILOWATT_HOUR, LITRE, LITRE_PER_DAY, PERCENT
from .common import Commands, add_command, choice_argument, print_json

if TYPE_CHECKING:
    from ..balance.march import Curve
    from ..progress import Listener

SCENARIOS = Choice({"cold-start": N_("Cold start"), "outage": N_("Outage")})


def register(commands: Commands) -> None:
    parser = add_command(
        commands, "simulate", _("calculate the times of a cold start or an outage"), run_simulate
    )
    parser.add_argument("project", metavar="PROJECT", help=_("a project file"))
    parser.add_argument(
        "--scenario", required=True, type=choice_argument(SCENARIOS), metavar="cold-start|outage"
    )
    parser = add_command(commands, "season", _("find a season's heat and fuel"), run_season)
    parser.add_argument("project", metavar="PROJECT", help=_("a project file"))
    parser.add_argument(
        "--weather", metavar="EPW", help=_("hourly weather; without it, estimate from degree-days")
    )
    parser.add_argument("--start", type=_day, metavar="MM-DD", help=_("the season's first day"))
    parser.add_argument("--end", type=_day, metavar="MM-DD", help=_("the season's last day"))


def _day(text: str) -> str:
    if month_and_day(text) is None:
        allowed = Message("month and day, such as 10-15 for 15 October")
        raise argparse.ArgumentTypeError(str(not_allowed(quoted(text), allowed)))
    return text


@contextmanager
def _progress() -> Iterator["Listener | None"]:
    """A percentage on a terminal, wiped when the run ends."""
    shown = -1

    def show(share: float) -> bool:
        nonlocal shown
        if (percent := int(100 * share)) != shown:
            shown = percent
            print(f"{PERCENT(percent)}", end="\r", file=sys.stderr, flush=True)
        return True

    try:
        yield show if sys.stderr.isatty() else None
    finally:
        if shown >= 0:
            print(" " * 6, end="\r", file=sys.stderr)


def _points(curve: "Curve") -> dict[str, list[float]]:
    return {
        "time_h": [round(hours, 5) for hours in curve.hours],
        "air_c": [round(value, 3) for value in curve.values],
    }


def _finish(
    args: argparse.Namespace,
    design: Design,
    own: Sequence[Finding],
    data: dict[str, Any],
    lines: Sequence[str],
) -> int:
    findings = [*(each for each in design.checked if each.level == "error"), *own]
    if args.json:
        print_json(data | {"findings": findings_json(findings)})
    else:
        print(*lines, *map(finding_line, findings), sep="\n")
    return int(any(each.level == "error" for each in findings))


def _cold_start(args: argparse.Namespace, design: Design) -> int:
    from ..studies.cold_start import cold_start

    with _progress() as listener:
        result = cold_start(design, listener)
    data = {"scenario": args.scenario}
    data |= picked(result, "hours_to_set_point", "wanted_h", "extra_units", "extra_source_w")
    data["modules"] = [
        {"name": each.module.name}
        | picked(each, "hours_to_set_point", "extra_heaters")
        | {"curve": _points(each.air_c)}
        for each in result.modules
    ]
    lines = [
        _("{name}: from {outdoor} to {indoor} in {time}").format(
            name=each.module.name,
            outdoor=CELSIUS(design.project.climate.outdoor_c),
            indoor=CELSIUS(each.module.thermostat_c),
            time=duration(each.hours_to_set_point),
        )
        for each in result.modules
    ]
    return _finish(args, design, result.findings, data, lines)


def _outage(args: argparse.Namespace, design: Design) -> int:
    from ..studies.outage import outage

    with _progress() as listener:
        result = outage(design, listener)
    times = ("hours_to_limit", "hours_to_zero", "hours_to_hose_freezing")
    data = {"scenario": args.scenario} | picked(result, "limit_c", *times)
    data["modules"] = [
        {"name": each.module.name} | picked(each, *times) | {"curve": _points(each.air_c)}
        for each in result.modules
    ]
    lines = [
        _("{name}: down to {limit} in {time}, and to {zero} in {time_to_zero}").format(
            name=each.module.name,
            limit=CELSIUS(result.limit_c),
            time=duration(each.hours_to_limit),
            zero=CELSIUS(0),
            time_to_zero=duration(each.hours_to_zero),
        )
        for each in result.modules
    ]
    if result.hours_to_hose_freezing is None:
        lines.append(_("No outdoor hose freezes."))
    return _finish(args, design, result.findings, data, lines)


def run_simulate(args: argparse.Namespace) -> int:
    run = _cold_start if args.scenario == "cold-start" else _outage
    return run(args, size(load(args.project)))


def _with_dates(project: Project, start: str | None, end: str | None) -> Project:
    dates = {key: day for key, day in (("season_start", start), ("season_end", end)) if day}
    return project.model_copy(update={"over_time": project.over_time.model_copy(update=dates)})


def run_season(args: argparse.Namespace) -> int:
    from ..readers.weather.hourly import read_weather
    from ..studies.season import season

    project = _with_dates(load(args.project), args.start, args.end)
    weather = None if args.weather is None else read_weather(args.weather)
    design = size(project)
    try:
        with _progress() as listener:
            result = season(design, weather, listener)
    except InputError as error:
        raise InputError(error.problems, args.project) from error

    from ..report.wording.fuels import beside_diesel

    data = picked(result, "heat_kwh", "fuel_l", "hours_short", "hose_loss_kwh", "estimated")
    data |= picked(result, "wood_kg", "grid_kwh", "recovered_kwh")
    data |= picked(result, "mean_fuel_l_day", "peak_fuel_l_day") | {"basis": str(result.basis)}
    data["modules"] = [
        {"name": each.module.name} | picked(each, "heat_kwh", "hours_short", "coldest_air_c")
        for each in result.modules
    ]
    data["days"] = [day._asdict() for day in result.days]
    first, last = result.days[0].date, result.days[-1].date
    lines = [
        _("From {first} to {last} (month-day)").format(first=first, last=last),
        _("Heat: {heat}, of which hoses lose {loss}").format(
            heat=KILOWATT_HOUR(result.heat_kwh), loss=KILOWATT_HOUR(result.hose_loss_kwh)
        ),
        _("Fuel: {fuel}; {mean} on average, {peak} at most").format(
            fuel=LITRE(result.fuel_l),
            mean=LITRE_PER_DAY(result.mean_fuel_l_day),
            peak=LITRE_PER_DAY(result.peak_fuel_l_day),
        ),
        *(f"{name}: {amount}" for name, amount in beside_diesel(result)),
        _("Below the set point: {time}").format(time=HOUR(result.hours_short)),
        str(result.basis),
    ]
    return _finish(args, design, result.findings, data, lines)
