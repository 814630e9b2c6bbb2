"""python -m tests.benchmarks.proposals [tents] [jobs]: is the search complete, and is it good?

tents: each of the 54 ordinary tents must get a recommendation.
jobs: no change of one choice may improve a proposal by over 2 %.
"""

import argparse
import sys
import time

from hospital_heat import load, propose
from hospital_heat.project.storage import example
from tests import ordinary_cases
from tests.proposal_checks import JOBS, complaints, greatest_gain, is_buildable

MOST_GAIN = 0.02


def cell(option):
    if option is None:
        return "none"
    return f"{option.kit_kg:5.0f} kg {option.fuel_l_day:5.1f} L {option.rig_h:4.1f} h"


def timed(project):
    start = time.process_time()
    return propose(project), time.process_time() - start


def tents(every):
    cases, recommended, green, on_panels, seconds = ordinary_cases.CASES[::every], 0, 0, 0, []
    print("case | recommended | on panels | CPU | warnings of the recommended")
    for case in cases:
        found, took = timed(ordinary_cases.project(*case, file_format=3))
        best = found.recommended
        panels = next((option for option in found.options if option.goal == "panels"), None)
        seconds.append(took)
        recommended += bool(best and is_buildable(best.design))
        green += bool(best and best.verdict == "holds")
        on_panels += bool(panels)
        name, warned = "{:4} {:15} {:14} {:3}".format(*case), best and complaints(best.design)
        print(
            name, cell(best), cell(panels), f"{took:.1f} s", *(warned or ()), sep=" | ", flush=True
        )
    print(f"{recommended} of {len(cases)} get a buildable recommendation, {green} with no warning.")
    print(f"{on_panels} get a design on panels.")
    print(f"CPU time: mean {sum(seconds) / len(seconds):.1f} s, longest {max(seconds):.1f} s.")
    return recommended == len(cases)


def jobs(every):
    projects = {path.stem: load(path) for path in sorted(JOBS.glob("*.toml"))}
    gains = []
    print("job | goal | figures | greatest gain from one change")
    for name, project in list((projects | {"hospital": example("hospital")}).items())[::every]:
        found, took = timed(project)
        print(f"{name}: {took:.0f} s of CPU time")
        for option in found.options:
            if option.goal != "from-stock":
                gains.append(greatest_gain(project, option))
                print(name, option.goal, cell(option), f"{gains[-1]:.1%}", sep=" | ", flush=True)
    print(f"The greatest gain is {max(gains):.1%}.")
    return max(gains) <= MOST_GAIN


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("parts", nargs="*", default=["tents", "jobs"])
    parser.add_argument("--every", type=int, default=1, help="take only every nth case")
    args = parser.parse_args()
    passed = [{"tents": tents, "jobs": jobs}[part](args.every) for part in args.parts]
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())
