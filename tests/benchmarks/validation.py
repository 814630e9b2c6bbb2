"""Print the tables of docs/validation.md: python tests/benchmarks/validation.py"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from projects import tent
from published import (
    CHECK_FIGURES,
    GREENHOUSES,
    RADIATORS,
    as_radiator,
    etna,
    greenhouse,
    reference_cases,
    results_of,
)
from ray_trace import LAYOUTS, plates_of, traced_share

NIGHTS = {
    "`still`, 10 K": ("still", "clear", 10),
    "`fans`, 10 K": ("fans", "clear", 10),
    "`fans`, 20 K": ("fans", "clear", 20),
    "`fans`, 20 K, overcast": ("fans", "overcast", 20),
}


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


def beside(ours, theirs):
    return f"{ours:.3g} ({deviation('', ours, theirs):+z.0f} %)"


def etna_rows():
    for movement in ("still", "occupied", "fans"):
        yield f"`{movement}`", beside(*etna(movement))


def greenhouse_rows():
    for (wind, curtain), theirs in GREENHOUSES.items():
        name = f"{'With a curtain' if curtain else 'Single skin'}, {wind} m/s"
        ours = (greenhouse(wind, curtain, *night) for night in NIGHTS.values())
        yield name, f"{theirs:g}", *(beside(each, theirs) for each in ours)


def radiator_rows():
    for height, rated in RADIATORS.items():
        ours = (as_radiator(height, mount) for mount in ("free", "wall"))
        yield f"{1e3 * height:.0f}", str(rated), *(beside(each, rated) for each in ours)


def view_share_rows():
    for name, groups in LAYOUTS.items():
        module = tent(module={"heaters": groups}).modules[0]
        for at, group in enumerate(module.heaters):
            traced = traced_share(plates_of(module), at, 50_000)
            label = f"{name}: {len(group.positions)}, {group.group.mount}"
            yield label, f"{traced:.3f}", f"{group.view_share:.3f}"


if __name__ == "__main__":
    for kind in ("rooms", "panels", "air"):
        print_table(
            (f"Result ({kind})", "Lowest deviation", "Highest deviation"), reference_rows(kind)
        )
    print_table(("Layout", "Ray trace", "Ours"), view_share_rows())
    print_table(("Air movement", "Our load, W"), etna_rows())
    print_table(("Greenhouse", "Measured", *NIGHTS), greenhouse_rows())
    print_table(("Height, mm", "Rated, W/m", "Hanging free", "On a wall"), radiator_rows())
    for topic, figures in CHECK_FIGURES.items():
        print_table((topic, "Reference", "Ours", "Deviation"), figure_rows(figures()))
