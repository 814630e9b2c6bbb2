"""The command `risk`."""

import argparse
from typing import TYPE_CHECKING, Any

from .. import load, size
from .. import units as u
from ..language import _
from ..report.exports.design_json import findings_json, picked
from ..report.wording import chance as words
from ..report.wording.summary import finding_lines, verdict
from ..sizing.design import Design
from .common import Commands, add_command, print_json

if TYPE_CHECKING:
    from ..studies.chance import Risk


def register(commands: Commands) -> None:
    parser = add_command(
        commands, "risk", _("find the probability of reaching the set point"), run_risk
    )
    parser.add_argument("project", metavar="PROJECT", help=_("a project file, or a report"))
    parser.add_argument(
        "--samples", type=int, default=1024, metavar="N", help=_("how many nights to sample")
    )


def run_risk(args: argparse.Namespace) -> int:
    from ..studies.chance import risk

    design = size(load(args.project))
    found = risk(design, args.samples)
    if args.json:
        print_json(_as_json(design, found))
    else:
        print(_as_text(design, found))
    return 0 if design.holds else 1


def _as_json(design: Design, risk: "Risk") -> dict[str, Any]:
    return picked(risk, "chance", "wanted_chance", "samples", "source_short", "converged") | {
        "verdict": design.verdict,
        "modules": [picked(module, "name", "chance", "air_c_10") for module in risk.modules],
        "drivers": [driver._asdict() for driver in risk.drivers],
        "field_test": risk.test and risk.test._asdict(),
        "findings": findings_json(design.findings),
    }


def _as_text(design: Design, risk: "Risk") -> str:
    line = _("{name}: {chance}; can reach {air} on nine nights in ten (set point {set_point})")
    modules = [
        line.format(name=name, set_point=set_point, chance=chance, air=air)
        for name, set_point, chance, air in words.module_rows(design, risk)
    ]
    drivers = [f"  {name}: {u.PERCENT(share)}" for name, share in words.driver_shares(risk)]
    blocks = [
        [verdict(design), *words.front_sentences(design, risk)],
        modules if len(modules) > 1 else [],
        [_("Main sources of uncertainty"), *drivers] if drivers else [],
        words.advice_sentences(risk),
        finding_lines(design, "error", "warning"),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block).replace(u.NO_BREAK_SPACE, " ")
