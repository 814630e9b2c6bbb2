"""hospital-heat cooling: the cooling rate of a logged curve."""

import argparse
from dataclasses import asdict, fields
from typing import TYPE_CHECKING

from ..language import _
from ..project.kinds import Number
from ..units import CELSIUS, KELVIN, MINUTE, PER_SECOND, SECOND
from .common import Commands, add_command, number_argument, print_json

if TYPE_CHECKING:
    from ..calibration.cooling import Cooling
    from ..readers.logs.channels import Channel
    from ..readers.logs.logger import Log


def register(commands: Commands) -> None:
    parser = add_command(commands, "cooling", _("find the cooling rate in a temperature log"), run)
    parser.add_argument("log", metavar="LOG", help=_("a CSV, TSV, text or XLSX file"))
    parser.add_argument(
        "--ambient-c",
        type=number_argument(Number(CELSIUS, -90, 100)),
        required=True,
        metavar="T",
        help=_("temperature of the surroundings, in °C"),
    )
    parser.add_argument(
        "--column", metavar="NAME", help=_("the temperature: its name, a part of it, or its number")
    )
    fit = parser.add_argument_group(_("fit"))
    seconds = number_argument(Number(SECOND, 0, 1e9))
    for flag, text in (
        ("--start-s", _("start of the fitted interval, in seconds from the first reading")),
        ("--end-s", _("end of the fitted interval, in seconds from the first reading")),
    ):
        fit.add_argument(flag, type=seconds, metavar="S", help=text)
    fit.add_argument(
        "--ambient-error-k",
        type=number_argument(Number(KELVIN, 0, 10)),
        metavar="K",
        help=_("possible error of the ambient temperature; 0.5 is assumed"),
    )
    file = parser.add_argument_group(_("if the file is ambiguous"))
    file.add_argument("--time-column", metavar="NAME", help=_("the column of time"))
    for flag, case, choices, text in (
        ("--time-unit", str.lower, ("ms", "s", "min", "h", "d"), _("unit of elapsed time")),
        ("--date-order", str.lower, ("dmy", "mdy", "ymd"), _("order of day, month and year")),
        ("--temperature-unit", str.upper, ("C", "F", "K"), _("unit of the logged temperatures")),
    ):
        file.add_argument(flag, type=case, choices=choices, help=text)
    file.add_argument("--sheet", metavar="NAME", help=_("the sheet of a workbook"))
    file.add_argument("--encoding", metavar="NAME", help=_("the text's encoding, such as cp1251"))


def run(args: argparse.Namespace) -> int:
    from ..calibration.cooling import fit_cooling
    from ..physics.regular_regime import AMBIENT_ERROR_K
    from ..readers.ambiguity import Ambiguity, naming
    from ..readers.logs.logger import LogOptions, read_log

    options = LogOptions(**{each.name: getattr(args, each.name) for each in fields(LogOptions)})
    error_k = AMBIENT_ERROR_K if args.ambient_error_k is None else args.ambient_error_k
    try:
        with naming(args.log):
            log = read_log(args.log, options)
            channel = log.channel(args.column)
            cooling = fit_cooling(
                log.elapsed_s, channel.celsius, args.ambient_c, args.start_s, args.end_s, error_k
            )
    except Ambiguity as question:
        raise question.with_flag() from None
    if args.json:
        print_json(_as_json(log, channel, cooling) | {"ambient_c": args.ambient_c})
    else:
        print(*_summary(channel, cooling, error_k), *cooling.notes, "", *log.describe(), sep="\n")
    return 0


def _as_json(log: "Log", channel: "Channel", cooling: "Cooling") -> dict[str, object]:
    fit = cooling.fit
    return {
        "samples": cooling.samples,
        "rate_per_s": fit.rate_per_s,
        "rate_uncertainty_per_s": fit.uncertainty_per_s,
        "time_constant_s": 1 / fit.rate_per_s,
        "column": channel.name,
        "start_time": log.start and log.start.isoformat(),
        "duration_s": float(log.elapsed_s[-1]),
        "skipped_rows": log.skipped_rows,
        "error_values": channel.error_values,
        "stretch": {
            "start_s": fit.start_s,
            "end_s": fit.end_s,
            "samples": fit.readings,
            "mean_excess_k": fit.mean_excess_k,
        },
        "local_rates": [asdict(part) for part in fit.local_rates],
        "understood": [str(sentence) for sentence in log.describe()],
        "notes": [str(note) for note in (*cooling.notes, *log.notes)],
    }


def _summary(channel: "Channel", cooling: "Cooling", error_k: float) -> list[str]:
    fit = cooling.fit
    return [
        _('Cooling rate of "{name}": {rate} ± {uncertainty}; time constant {time}.').format(
            name=channel.name,
            rate=PER_SECOND.bare(fit.rate_per_s),
            uncertainty=PER_SECOND(fit.uncertainty_per_s, 2),
            time=MINUTE(1 / fit.rate_per_s / 60),
        ),
        _(
            "Uncertainty: {scatter} from scatter (95 %), {stretch} from the choice of interval, "
            "{effect} from an ambient error of {error}."
        ).format(
            scatter=PER_SECOND(fit.scatter_per_s, 2),
            stretch=PER_SECOND(fit.stretch_effect_per_s, 2),
            error=KELVIN(error_k),
            effect=PER_SECOND(fit.ambient_effect_per_s, 2),
        ),
        _(
            "Fitted interval: {start} to {end}, from {hot} to {cool} above ambient. Readings: "
            "{used} of {all}."
        ).format(
            start=SECOND(fit.start_s),
            end=SECOND(fit.end_s),
            hot=KELVIN(fit.start_excess_k),
            cool=KELVIN(fit.end_excess_k),
            used=fit.readings,
            all=cooling.samples,
        ),
    ]
