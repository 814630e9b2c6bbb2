"""python -m tests.benchmarks.proposals: proposals for the 54 ordinary tents, as a table.

With --format-1 they are read as old files, and with --no-beds they have no beds.
"""

import argparse
import sys
import time

from hospital_heat.project.storage import example
from hospital_heat.proposals import propose
from tests import ordinary_cases


def cell(option):
    mass = option.filled_kg + option.added_kg
    return f"{mass:5.0f} kg {option.fuel_l_day:5.1f} L {option.joints:3} j"


def top_up_kw(option):
    groups = (group for module in option.design.modules for group in module.heaters)
    return sum(g.count * g.heater.output_w for g in groups if g.heater.kind == "air") / 1e3


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--format-1", action="store_true")
    parser.add_argument("--no-beds", action="store_true")
    parser.add_argument("--every", type=int, default=1, help="take only every nth case")
    args = parser.parse_args()
    options = {"file_format": 1 if args.format_1 else 2, "with_beds": not args.no_beds}
    propose(example("ward"))  # loads the libraries
    cases, complete, green, seconds = ordinary_cases.CASES[:: args.every], 0, 0, []
    print("case | as entered | lightest | least fuel | quickest | air alone | top-up | CPU")
    for case in cases:
        start = time.process_time()
        found = propose(ordinary_cases.project(*case, **options))
        seconds.append(time.process_time() - start)
        faults = {f.code for o in found.options for f in o.design.findings if f.level != "note"}
        complete += len(found.options) == 4
        green += len(found.options) == 4 and not faults
        print(
            "{:4} {:15} {:14} {:3}".format(*case),
            f"{found.present.verdict:11}",
            *map(cell, found.options),
            f"{top_up_kw(found.options[0]) if found.options else 0:4.1f} kW",
            f"{seconds[-1]:.1f} s " + " ".join(sorted(faults)),
            sep=" | ",
            flush=True,
        )
    print(f"{complete} of {len(cases)} get all four proposals, and in {green} all are green.")
    print(f"CPU time: mean {sum(seconds) / len(seconds):.2f} s, longest {max(seconds):.2f} s.")
    return int(complete < len(cases))


if __name__ == "__main__":
    sys.exit(main())
