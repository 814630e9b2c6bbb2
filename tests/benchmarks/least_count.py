"""python -m tests.benchmarks.least_count [PROJECTS]: the count search against trying every count.

It takes as many usual projects as extreme ones, and tries each count down to two thirds of a
module's own. Modules whose heaters do not fit are left out, since their hoses are not laid.
"""

import sys
from contextlib import suppress
from unittest.mock import patch

from hypothesis import HealthCheck, given, seed, settings

from hospital_heat import InputError
from hospital_heat.project.model import parse
from hospital_heat.sizing import count, solve
from hospital_heat.sizing.requirement import judged_at
from tests.projects import extreme_project, usual_projects

MOST_HEATERS = 150


def main(projects):
    checked, missed = set(), []

    def searched(case, shared, at_least):
        found = count.size_module(case, shared, at_least)
        is_sized = None in case.fixed and found.is_enough and not any(found.layout.left_over)
        if is_sized and sum(found.counts) <= MOST_HEATERS and (case, shared) not in checked:
            checked.add((case, shared))
            own = found.counts[case.fixed.index(None)]
            for fewer in range(max(at_least, 2 * own // 3), own):
                if judged_at(case, shared, case.counts_with(fewer)).is_enough:
                    missed.append(case)
                    print(f"{fewer} are enough, and it found {own}: {case.key}", flush=True)
                    break
        return found

    @seed(projects)
    @settings(max_examples=projects, deadline=None, suppress_health_check=list(HealthCheck))
    @given(usual_projects())
    def usual(data):
        solve.size_unchecked(parse(data))

    with patch.object(solve, "size_module", searched):
        usual()
        for number in range(projects):
            with suppress(InputError):
                solve.size_unchecked(parse(extreme_project(number)))
    print(f"{len(missed)} of {len(checked)} counts are not the least.")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 1000))
