"""The commands `channel` and `coolant`, which need no project."""

import argparse

from .. import units as u
from ..language import Message, _
from ..physics import coolant
from ..physics.digon import Digon
from ..physics.duct_flow import liquid_alpha
from ..problems import InputError, Problem
from ..project.fields import not_allowed
from ..project.heater import CAST_AREA, impossible_cast
from ..project.kinds import Choice, Number
from ..project.site import FLUIDS, MASS_FRACTION, METHODS, SURFACE_TENSION, Coolant
from .common import Commands, add_command, choice_argument, number_argument, print_json


def register(commands: Commands) -> None:
    parser = add_command(
        commands, "channel", _("fit a channel to a cast's area and perimeter"), run_channel
    )
    parser.add_argument("--area-mm2", required=True, type=number_argument(CAST_AREA))
    parser.add_argument(
        "--perimeter-mm", required=True, type=number_argument(Number(u.MILLIMETRE, 0.1, 10_000))
    )

    parser = add_command(
        commands, "coolant", _("compare the liquid-side methods in a round pipe"), run_coolant
    )
    parser.add_argument(
        "--fluid", required=True, type=choice_argument(Choice(FLUIDS)), help=", ".join(FLUIDS)
    )
    parser.add_argument("--mass-fraction", type=number_argument(MASS_FRACTION), help=_("of glycol"))
    parser.add_argument(
        "--temperature-c", required=True, type=number_argument(Number(u.CELSIUS, -90, 100))
    )
    parser.add_argument(
        "--speed-m-s", required=True, type=number_argument(Number(u.METRE_PER_SECOND, 0.0001, 20))
    )
    parser.add_argument(
        "--diameter-mm", required=True, type=number_argument(Number(u.MILLIMETRE, 0.1, 1000))
    )
    parser.add_argument("--surface-tension-mn-m", type=number_argument(SURFACE_TENSION))


def run_channel(args: argparse.Namespace) -> int:
    if reason := impossible_cast(args.area_mm2, args.perimeter_mm):
        raise InputError([Problem(reason, ("--area-mm2",))])
    channel = Digon.from_cast(args.area_mm2, args.perimeter_mm)
    lengths = {
        "half_width_mm": (_("Half-width"), channel.half_width),
        "half_thickness_mm": (_("Half-thickness"), channel.half_thickness),
        "hydraulic_diameter_mm": (_("Hydraulic diameter"), channel.hydraulic_diameter),
        "pitch_mm": (_("Channel pitch"), channel.pitch),
    }
    if args.json:
        print_json(
            {key: value for key, (_label, value) in lengths.items()} | {"aspect": channel.aspect}
        )
    else:
        print(
            *(f"{label}: {u.MILLIMETRE(value, 4)}" for label, value in lengths.values()), sep="\n"
        )
        print(_("Channel aspect") + f": {u.PLAIN(channel.aspect, 4)}")
    return 0


def _mixture(args: argparse.Namespace) -> Coolant:
    if args.fluid != "water" and args.mass_fraction is None:
        raise InputError(
            [Problem(Message("This is required, and has no default."), ("--mass-fraction",))]
        )
    if args.fluid == "water" and args.mass_fraction:
        allowed = Message("0 for water")
        raise InputError([Problem(not_allowed(args.mass_fraction, allowed), ("--mass-fraction",))])
    given = {key: getattr(args, key) for key in ("fluid", "mass_fraction", "surface_tension_mn_m")}
    mixture = Coolant.model_validate(
        {key: value for key, value in given.items() if value is not None}
    )
    if args.temperature_c < mixture.freezing_c:
        allowed = Message(
            "a temperature from its freezing point, {low}, to {high}",
            low=u.CELSIUS(mixture.freezing_c),
            high=u.CELSIUS(coolant.HOTTEST_C),
        )
        raise InputError([Problem(not_allowed(args.temperature_c, allowed), ("--temperature-c",))])
    return mixture


def run_coolant(args: argparse.Namespace) -> int:
    mixture = _mixture(args)
    liquid, diameter = mixture.liquid(args.temperature_c), args.diameter_mm / 1e3
    tension, reynolds = mixture.surface_tension_mn_m, liquid.reynolds(args.speed_m_s, diameter)
    alphas = {
        m: liquid_alpha(m, liquid, args.speed_m_s, diameter, 1.0, tension / 1e3) for m in METHODS
    }
    if args.json:
        print_json(
            {
                "reynolds": reynolds,
                "prandtl": liquid.prandtl,
                "alpha_w_m2k": alphas,
                "freezing_c": mixture.freezing_c,
                "surface_tension_mn_m": tension,
            }
        )
        return 0
    print(f"Re: {u.PLAIN(reynolds)}\nPr: {u.PLAIN(liquid.prandtl)}")
    print(
        *(f"{_(METHODS[name])}: {u.COEFFICIENT(alpha)}" for name, alpha in alphas.items()), sep="\n"
    )
    origin = (
        ""
        if mixture.typed("surface_tension_mn_m")
        else f" ({_(mixture.origin('surface_tension_mn_m'))})"
    )
    print(_("Surface tension") + f": {u.MILLINEWTON_PER_METRE(tension, 4)}{origin}")
    return 0
