"""The command `climate`: the design temperature of a place."""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..language import Joined, Message, _
from ..problems import InputError
from ..project.kinds import Number
from ..readers.weather import SUFFIXES
from ..units import DEGREE_DAY, KELVIN, METRE
from .common import Commands, add_command, number_argument, print_json

if TYPE_CHECKING:
    from ..project.design_climate import DesignClimate
    from ..readers.places.place import Answer, Place

_LISTED = 15


def register(commands: Commands) -> None:
    parser = add_command(commands, "climate", _("find the design outdoor temperature"), run)
    parser.add_argument(
        "place",
        nargs="+",
        metavar="PLACE_OR_EPW",
        help=_(
            "a town, a station, coordinates, MGRS, UTM, a Plus code, a map's link, a weather "
            "file, or C1, C2, C3"
        ),
    )
    parser.add_argument(
        "--pick",
        type=int,
        metavar="N",
        help=_("which of the places listed, where there are several"),
    )
    parser.add_argument(
        "--station", metavar="NAME_OR_NUMBER", help=_("a station to use instead of the best match")
    )
    parser.add_argument(
        "--altitude-m",
        type=number_argument(Number(METRE, -450, 6000)),
        help=_("the site's altitude, if it differs from the station's"),
    )
    parser.add_argument(
        "--margin-k",
        type=number_argument(Number(KELVIN, 0, 20)),
        help=_("how far below the weather data's value to design"),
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


def _picked(answer: "Answer", pick: int | None) -> "Place":
    from ..project.design_climate import from_place, place_line

    places = answer.places
    if pick is None and answer.is_sure:
        return places[0]
    if pick is not None and 1 <= pick <= len(places):
        return places[pick - 1]
    if not places:
        raise InputError(answer.remark or Message("Give a town, a station or coordinates."))
    lines = [
        f"{number:2}. {place_line(place, from_place(place)[0])}"
        for number, place in enumerate(places[:_LISTED], 1)
    ]
    reason = answer.remark if pick is None else Message("{pick} is not in the list.", pick=pick)
    listed = Joined(("", *lines, *["…"] * (len(places) > _LISTED)), "\n  ")
    if places[0].is_typed:
        raise InputError(
            Message(
                "{reason} To choose, add --pick and a number:{places}", reason=reason, places=listed
            )
        )
    message = Message(
        "{reason} Add the country or the region after a comma, or --pick and a number:{places}",
        reason=reason,
        places=listed,
    )
    raise InputError(message)


def _look_up(args: argparse.Namespace) -> "Sequence[DesignClimate]":
    """The climate, and after it those by the other stations around."""
    from ..project import design_climate as climate
    from ..readers.places import stations
    from ..readers.places.search import look_up
    from ..readers.places.spelling import fold
    from ..readers.weather.hourly import read_weather

    text = " ".join(map(str.strip, args.place))
    if (is_file := _is_file(text)) or text.strip().upper() in climate.MILITARY_C:
        if args.pick is not None or args.station:
            raise InputError(Message("--pick and --station go only with a place."))
        return [
            climate.from_weather(read_weather(text)) if is_file else climate.from_category(text)
        ]
    answer = look_up(text)
    place = _picked(answer, args.pick)
    if args.station:
        if place.is_station:
            raise InputError(
                Message("{place} is itself a station. Leave out --station.", place=place)
            )
        around = place.stations_around(
            place.altitude()[0] if args.altitude_m is None else args.altitude_m
        )
        listed = [each.station for each in around if fold(each.station.name) == fold(args.station)]
        place = replace(place, station=listed[0] if listed else stations.find(args.station))
    return climate.from_place(place, args.altitude_m, answer.remark if args.pick is None else None)


def _station_json(climate: "DesignClimate") -> dict[str, object]:
    return {
        "name": climate.place,
        "wmo": (climate.station and climate.station.wmo) or None,
        "distance_km": climate.distance_km or 0.0,
        "altitude_m": climate.base_altitude_m,
        "base_c": climate.base_c,
        "outdoor_c": climate.outdoor_c,
    }


def _print_summary(around: "Sequence[DesignClimate]", explanation: str) -> None:
    from ..project.design_climate import station_line
    from ..project.ten_year_cold import ten_year_cold
    from ..report.wording.ten_year import ten_year_cold_text

    climate = around[0]
    print(explanation)
    print(ten_year_cold_text(ten_year_cold(climate)))
    if climate.base_altitude_m is not None:
        print(_("Altitude of the station: {value}").format(value=METRE(climate.base_altitude_m)))
    if (degree_days := climate.degree_days_k_d) is not None:
        print(_("Heating degree-days a year: {value}").format(value=DEGREE_DAY(degree_days)))
    if climate.town:
        print(_("Stations around it; choose another with --station:"))
        for each in around:
            print(f"  {'*' if each is climate else ' '} {station_line(each)}")
    for warning in climate.warnings:
        print(_("Warning: {message}").format(message=warning))


def run(args: argparse.Namespace) -> int:
    from ..project.design_climate import describe_basis, describe_national
    from ..project.ten_year_cold import ten_year_cold

    if args.json and args.toml:
        raise InputError(Message("Use either --json or --toml."))
    around = [
        each.adjusted(
            margin_k=args.margin_k, altitude_m=args.altitude_m, correction_k=args.correction_k
        )
        for each in _look_up(args)
    ]
    climate = around[0]
    values, explanation = climate.table_values(), str(describe_basis(climate))
    if args.json:
        ten_year = ten_year_cold(climate)
        more = {
            "outdoor_c": climate.outdoor_c,
            "new_project_c": climate.project_c,
            "ten_year_c": ten_year and ten_year.outdoor_c,
            "altitude_m": climate.altitude_m,
            "correction_k": climate.correction_k,
            "explanation": explanation,
            "warnings": [str(warning) for warning in climate.warnings],
            "stations": [_station_json(each) for each in around if each.station],
        }
        print_json({"name": values.pop("place")} | values | more)
    elif args.toml:
        import tomlkit

        for remark in (*describe_national(climate), *climate.warnings):
            print(f"# {remark}")
        table = {key: value for key, value in values.items() if value is not None}
        print(tomlkit.dumps({"climate": table}), end="")
    else:
        _print_summary(around, explanation)
    return 0
