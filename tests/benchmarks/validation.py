"""Print the tables of docs/validation.md: python tests/benchmarks/validation.py"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from published import CHECK_FIGURES, reference_cases, results_of


def print_table(heading, rows):
    for row in (heading, ["---"] * len(heading), *rows):
        print("|", " | ".join(row), "|")
    print()


def deviation(key, ours, theirs):
    if key.endswith("_c"):
        return ours - theirs
    return 100 * (ours / theirs - 1) if theirs else ours


def reference_rows(kind):
    cases = [(results_of(case), case["expected"]) for case in reference_cases(kind)]
    for key in cases[0][1]:
        found = [deviation(key, ours[key], theirs[key]) for ours, theirs in cases]
        unit = "K" if key.endswith("_c") else "%"
        yield f"`{key}`", f"{min(found):+z.2f} {unit}", f"{max(found):+z.2f} {unit}"


def figure_rows(figures):
    for name, ours, theirs, _ in figures:
        yield name, f"{theirs:.7g}", f"{ours:.4g}", f"{deviation('', ours, theirs):+z.2f} %"


if __name__ == "__main__":
    for kind in ("rooms", "panels"):
        print_table(
            (f"Result ({kind})", "Lowest deviation", "Highest deviation"), reference_rows(kind)
        )
    for topic, figures in CHECK_FIGURES.items():
        print_table((topic, "Reference", "Ours", "Deviation"), figure_rows(figures()))
