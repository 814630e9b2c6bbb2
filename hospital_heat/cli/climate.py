"""The command `climate`: the design temperature of a place."""

import argparse
import re
from pathlib import Path
from typing import TYPE_CHECKING

from ..language import Message, _
from ..problems import InputError
from ..project.kinds import Number
from ..readers.weather import SUFFIXES
from ..units import DEGREE_DAY, KELVIN, METRE
from .common import add_command, number_argument, print_json

if TYPE_CHECKING:
    from ..project.design_climate import DesignClimate


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = add_command(commands, "climate", _("find the design outdoor temperature"), run)
    # Before Python 3.14, argparse takes "-33.4,-70.6" for an option.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    parser.add_argument(
        "place",
        nargs="+",
        metavar="PLACE_OR_EPW",
        help=_("a place, latitude and longitude, a weather file, or a cold category: C1, C2, C3"),
    )
    parser.add_argument(
        "--altitude-m",
        type=number_argument(Number(METRE, -450, 6000)),
        help=_("the site's altitude, if it differs from the station's"),
    )
    parser.add_argument(
        "--margin-k",
        type=number_argument(Number(KELVIN, 0, 20)),
        help=_("how far below the source's figure to design"),
    )
    parser.add_argument(
        "--correction-k",
        type=number_argument(Number(KELVIN, -40, 40)),
        help=_("your own correction for altitude; negative is colder"),
    )
    parser.add_argument(
        "--toml", action="store_true", help=_("print a [climate] table for a project file")
    )


def _is_file(text: str) -> bool:
    try:
        return text.lower().endswith(SUFFIXES) or (Path(text).exists() and not Path(text).is_dir())
    except OSError:
        return False


def _look_up(text: str) -> "DesignClimate":
    from ..project import design_climate as climate
    from ..readers.places import stations
    from ..readers.places.coordinates import typed_position
    from ..readers.weather.hourly import read_weather

    if _is_file(text):
        return climate.from_weather(read_weather(text))
    if text.strip().upper() in climate.MILITARY_C:
        return climate.from_category(text)
    if position := typed_position(text):
        return climate.from_station(*stations.nearest(*position)[0])
    return climate.from_station(stations.find(text))


def _print_summary(climate: "DesignClimate", explanation: str) -> None:
    print(explanation)
    if climate.base_altitude_m is not None:
        print(_("Altitude of the station: {value}").format(value=METRE(climate.base_altitude_m)))
    if (degree_days := climate.degree_days_k_d) is not None:
        print(_("Heating degree-days a year: {value}").format(value=DEGREE_DAY(degree_days)))
    for warning in climate.warnings:
        print(_("Warning: {message}").format(message=warning))


def run(args: argparse.Namespace) -> int:
    from ..project.design_climate import describe_basis

    if args.json and args.toml:
        raise InputError(Message("Use either --json or --toml."))
    climate = _look_up(" ".join(args.place)).adjusted(
        margin_k=args.margin_k, altitude_m=args.altitude_m, correction_k=args.correction_k
    )
    values, explanation = climate.table_values(), str(describe_basis(climate))
    if args.json:
        more = {
            "altitude_m": climate.altitude_m,
            "correction_k": climate.correction_k,
            "explanation": explanation,
            "warnings": [str(warning) for warning in climate.warnings],
        }
        print_json({"name": values.pop("place")} | values | more)
    elif args.toml:
        import tomlkit

        for warning in climate.warnings:
            print(f"# {warning}")
        table = {key: value for key, value in values.items() if value is not None}
        print(tomlkit.dumps({"climate": table}), end="")
    else:
        _print_summary(climate, explanation)
    return 0
