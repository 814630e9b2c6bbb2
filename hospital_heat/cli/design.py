"""The commands `size`, `report`, `export`, `example` and `selftest`."""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from .. import load, size
from ..files import write_atomically
from ..language import _
from ..project.editing import data_of
from ..project.examples import EXAMPLES
from ..project.storage import example_text
from ..report.exports.design_json import as_json
from ..report.parts import PARTS, SHORT
from ..report.wording.summary import as_text
from .common import Commands, add_command, load_for_output, print_json, print_written


def register(commands: Commands) -> None:
    project_help = _("a project file, or a report")
    parser = add_command(commands, "size", _("size heaters, loop and source"), run_size)
    parser.add_argument("project", metavar="PROJECT", help=project_help)

    parser = add_command(commands, "report", _("write the PDF report"), run_report)
    parser.add_argument("project", metavar="PROJECT", help=project_help)
    parser.add_argument(
        "-o", "--output", metavar="OUT.pdf", required=True, help=_("the file to write")
    )
    parser.add_argument(
        "--paper", type=str.lower, choices=("a4", "letter"), default="a4", help=_("paper size")
    )
    parser.add_argument("--weather", metavar="EPW", help=_("run the season hour by hour"))
    parser.add_argument(
        "--part",
        type=str.lower,
        choices=(*PARTS, SHORT),
        help=_("write one part alone, or the short report"),
    )

    summary = _("write the packing list (.xlsx, .csv) or a weld pattern (.svg, .dxf)")
    parser = add_command(commands, "export", summary, run_export)
    parser.add_argument("project", metavar="PROJECT", help=project_help)
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=_("the file to write"))
    parser.add_argument("--heater", metavar="NAME", help=_("the heater type, if there are several"))

    parser = add_command(commands, "example", _("list the examples, or print one"), run_example)
    parser.add_argument("name", metavar="NAME", nargs="?", type=str.lower, choices=EXAMPLES)

    summary = _("size an example, open the window and write a PDF")
    parser = add_command(commands, "selftest", summary, run_selftest, json=False)
    parser.add_argument("-o", "--output", metavar="OUT.pdf", help=_("keep the PDF here"))


def run_size(args: argparse.Namespace) -> int:
    design = size(load(args.project))
    if args.json:
        print_json(as_json(design))
    else:
        print(as_text(design))
    return 0 if design.holds else 1


def run_report(args: argparse.Namespace) -> int:
    from ..report.lettering.users_text import unprintable_texts
    from ..report.pdf.writing import write_report

    options = (args.language, args.units, args.paper, args.weather, args.part)
    design = size(load_for_output(args, ".pdf"))
    for problem in unprintable_texts(data_of(design.project)):
        print(f"{_('Warning')}: {problem}", file=sys.stderr)
    return print_written(args, write_report(design, args.output, *options))


def run_export(args: argparse.Namespace) -> int:
    from ..report.exports.files import export_bytes

    suffix = Path(args.output).suffix
    design = size(load_for_output(args, suffix))
    write_atomically(args.output, export_bytes(design, suffix, args.heater))
    return print_written(args, design)


def run_example(args: argparse.Namespace) -> int:
    if args.name and args.json:
        print_json({"name": args.name, "toml": example_text(args.name)})
    elif args.name:
        print(example_text(args.name), end="")
    elif args.json:
        print_json(
            {"examples": [{"name": key, "title": _(title)} for key, title in EXAMPLES.items()]}
        )
    else:
        print(*(f"{name:12}{_(title)}" for name, title in EXAMPLES.items()), sep="\n")
    return 0


def run_selftest(args: argparse.Namespace) -> int:
    # By name, so that nothing else in this package can come to depend on Qt.
    return int(import_module("hospital_heat.ui.selftest").run(args.output))
