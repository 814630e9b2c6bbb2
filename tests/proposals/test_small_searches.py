"""With few ticks, every candidate can be sized in full, by `size` and `risk` alone."""

from itertools import product

import ordinary_cases
import pytest

from hospital_heat import size
from hospital_heat.project.editing import edit
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.model import parse
from hospital_heat.proposals import propose
from hospital_heat.proposals.space import HEIGHTS_M, LENGTHS_M
from hospital_heat.sizing.packing import packing_list
from hospital_heat.studies.chance import risk

MODULE, GROUP = ("modules", 0), ("modules", 0, "heaters", 0)
CHOICES = {
    "liner": [[((*MODULE, "envelope"), k)] for k in ("liner", "insulated-liner", "thick-liner")],
    "floor": [[((*MODULE, "floor"), key)] for key in ("boards", "insulated")],
    "foil": [[((*GROUP, "foil"), foil)] for foil in (False, True)],
    "piping": [[((*MODULE, "piping"), kind)] for kind in ("manifold", "ring")],
    "panel_size": [
        [(("heaters", "panel"), {"length_m": length, "height_m": height})]
        for length, height in product(LENGTHS_M, HEIGHTS_M)
    ],
}


def figures(design):
    mass = sum(item.mass_kg for item in packing_list(design).items if str(item.name) != "Diesel")
    return {"lightest": mass, "least-fuel": design.fuel_l_day, "quickest": design.joints}


def fewest_that_hold(data):
    """The design with the least count that keeps the margin and the chance, if it is green."""
    for count in range(size(parse(data)).heater_count, 200):
        design = size(parse(edit(data, [((*GROUP, "count"), count)])))
        if not design.holds:
            return None
        if risk(design).chance >= 0.9:
            return design if design.verdict == "holds" else None
    return None


@pytest.mark.parametrize(
    ("case", "ticks"),
    [
        (("6x4", "liner", "ward", -5), ("liner", "floor", "foil")),
        (("7x6", "liner", "operating-room", -5), ("liner", "floor", "piping")),
        (("7x6", "thick-liner", "operating-room", 3), ("panel_size",)),  # its source is tight
    ],
)
def test_a_small_search_is_within_3_per_cent_of_sizing_every_candidate(case, ticks):
    data = ordinary_cases.tables(*case) | {
        "coolant": {"supply_c": 68, "return_c": 58},
        "source": {"kind": "diesel", "unit_input_kw": 15, "spare": True},
        "heaters": {"panel": {"length_m": 2.0, "height_m": 0.55}},
        "proposals": {key: key in ticks for key in Freedoms.model_fields},
    }
    data["modules"][0]["heaters"] = [{"guard": True, "foil": "foil" not in ticks}]
    candidates = (
        fewest_that_hold(edit(data, [change for choice in chosen for change in choice]))
        for chosen in product(*(CHOICES[key] for key in ticks))
    )
    every = [figures(design) for design in candidates if design]
    assert len(every) > 1
    options = propose(parse(data)).options
    assert len(options) == 3
    for option in options:
        assert option.verdict == "holds"
        best = min(each[option.goal] for each in every)
        assert figures(option.design)[option.goal] <= 1.03 * best, option.goal
