"""With few ticks, every candidate can be sized in full, by `size` alone."""

from itertools import product

import ordinary_cases
import pytest
from proposal_checks import cost, is_buildable

from hospital_heat import propose, size
from hospital_heat.project.catalogue import AIR_HEATERS
from hospital_heat.project.editing import edit
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.model import parse
from hospital_heat.sizing.packing import packing_list

GOALS = ("recommended", "lightest", "least-fuel", "quickest")


def choices(tick, at):
    module = ("modules", at)
    if tick == "air_heaters":
        return [[], *([((*module, "heaters"), [{"type": p.label}])] for p in AIR_HEATERS)]
    path, values = {
        "floor": (("floor",), ("boards", "insulated")),
        "liner": (("envelope",), ("insulated-liner", "thick-liner")),
        "foil": (("heaters", 0, "foil"), (False, True)),
        "piping": (("piping",), ("manifold", "ring")),
    }[tick]
    return [[((*module, *path), value)] for value in values]


def tables(ticks, sizes):
    data = ordinary_cases.tables("6x4", "insulated-liner", "staff", -5, file_format=3)
    room = data["modules"][0] | {"beds": 0, "heaters": [{"guard": True, "foil": True}]}
    room["openings"] = [{"kind": "door", "resistance_m2k_w": 0.7}]
    return data | {
        "coolant": {"supply_c": 67, "return_c": 57},
        "source": {"unit_input_kw": 15, "spare": True},
        "heaters": {"panel": {}} | {preset.label: dict(preset.values) for preset in AIR_HEATERS},
        "modules": [room | {"length_m": length} for length in sizes],
        "proposals": {key: key in ticks for key in Freedoms.model_fields},
    }


def every_candidate(data, ticks):
    ways = [choices(tick, at) for at in range(len(data["modules"])) for tick in ticks]
    if "piping" in ticks:
        ways.append([[(("loop", "insulation_mm"), mm)] for mm in (19, 32)])
    for chosen in product(*ways):
        design = size(parse(edit(data, [change for choice in chosen for change in choice])))
        if is_buildable(design):
            yield design


@pytest.mark.parametrize(
    ("ticks", "sizes"),
    [
        (("floor", "foil", "piping"), [6]),
        (("liner", "floor", "air_heaters"), [6]),
        (("air_heaters",), [5, 12]),
    ],
)
def test_a_small_search_equals_trying_every_candidate(ticks, sizes):
    data = tables(ticks, sizes)
    every = list(every_candidate(data, ticks))
    assert len(every) > 10

    def best(goal, designs):
        green = (d for d in sorted(designs, key=lambda d: cost(d, goal)) if d.verdict == "holds")
        return next(green)

    options = {option.goal: option.design for option in propose(parse(data)).options}
    for goal in GOALS:
        assert cost(options[goal], goal) == pytest.approx(cost(best(goal, every), goal), rel=1e-4)

    # A payload that the most frugal design just misses leaves the best of the others.
    payload = packing_list(options["least-fuel"]).packed_kg - 1
    within = [design for design in every if packing_list(design).packed_kg <= payload]
    limited = propose(parse(data | {"resources": {"payload_kg": payload}}))
    for option in (option for option in limited.options if option.goal in GOALS):
        least = cost(best(option.goal, within), option.goal)
        assert cost(option.design, option.goal) == pytest.approx(least, rel=1e-4), option.goal
    assert bool(limited.options) == any(design.verdict == "holds" for design in within)
