"""Projects for tests: the tent of the reference cases, and seeded random ones."""

import random
import re
from pathlib import Path

from hypothesis import strategies as st

from hospital_heat import size, studies
from hospital_heat.project.catalogue import ENVELOPES, FLOORS, ROOM_USES
from hospital_heat.project.editing import put
from hospital_heat.project.fields import specs
from hospital_heat.project.fittings import Group
from hospital_heat.project.heater import Heater
from hospital_heat.project.kinds import Choice, Flag, Number
from hospital_heat.project.limits import Limits
from hospital_heat.project.loop import Loop
from hospital_heat.project.model import parse
from hospital_heat.project.module import Module
from hospital_heat.project.plant import Source
from hospital_heat.project.site import Climate, Coolant
from hospital_heat.sizing import placement, solve
from hospital_heat.sizing.count import size_module
from hospital_heat.sizing.estimate import estimate

TENT = {
    "format": 1,
    "name": "Tent",
    "climate": {"outdoor_c": -24, "wind_m_s": 4, "altitude_m": 0, "ground_c": 0},
    "coolant": {"fluid": "propylene-glycol", "mass_fraction": 0.5, "supply_c": 65, "return_c": 55},
    "heaters": {"panel": {"kind": "film", "length_m": 1.8, "height_m": 0.55}},
    "modules": [
        {
            "name": "Ward", "shape": "gable", "length_m": 7, "width_m": 5, "eave_m": 1.9,
            "ridge_m": 2.9, "envelope_m2k_w": 0.7, "floor_m2k_w": 0.2, "indoor_c": 18,
            "air_changes_per_h": 1, "margin": 0.15, "heaters": [{"type": "panel", "mount": "wall"}],
        }
    ],
}  # fmt: skip
OF_STUDIES = {
    code
    for file in Path(studies.__file__).parent.glob("*.py")
    for code in re.findall(r'Finding\(\s*"([a-z-]+)"', file.read_text("utf-8"))
}
PLACES = {
    "climate": ("climate",),
    "coolant": ("coolant",),
    "panel": ("heaters", "panel"),
    "module": ("modules", 0),
    "group": ("modules", 0, "heaters", 0),
    "loop": ("loop",),
    "source": ("source",),
    "limits": ("limits",),
}


def tent_data(more_modules=(), **tables):
    """The tent with changes, as in tent_data(climate={"wind_m_s": 0}). None removes a key."""
    data = TENT
    for name, values in tables.items():
        for key, value in values.items():
            data = put(data, (*PLACES[name], key), value)
    others = [
        {k: v for k, v in (data["modules"][0] | other).items() if v is not None}
        for other in more_modules
    ]
    return data | {"modules": data["modules"] + others}


def tent(more_modules=(), **tables):
    return size(parse(tent_data(more_modules, **tables)))


def unpiped_data(more_modules=(), loop=(), **tables):
    """With no indoor hose, so that the heaters alone warm it and can be worked by hand."""
    return tent_data(more_modules, loop={"tail_m": 0, **dict(loop)}, **tables)


def unpiped(more_modules=(), **tables):
    return size(parse(unpiped_data(more_modules, **tables)))


def tent_at_rating(more_modules=(), **tables):
    """Its rated heaters give a fixed output, so that the loop can be worked by hand."""
    project = parse(tent_data(more_modules, **tables))
    heaters = {name: heater.at_its_rating() for name, heater in project.heaters.items()}
    return size(project.model_copy(update={"heaters": heaters}))


def forget_sizings():
    placed = (placement._shared_layout, placement.view_shares_of, placement.piping_of)
    for cached in (estimate, size_module, solve._on_the_mains, placement.bed_views_of, *placed):
        cached.cache_clear()


def found(design, code):
    """Runs the studies only for a code that they can raise."""
    findings = design.findings if code in OF_STUDIES else getattr(design, "checked", None)
    findings = design.findings if findings is None else findings
    return [finding for finding in findings if finding.code == code]


def codes(result):
    return [finding.code for finding in result.findings]


def said(messages):
    return " ".join(map(str, messages))


def _between(low, high):
    return st.floats(low, high, allow_subnormal=False).map(
        lambda value: min(high, max(low, round(value, 4)))
    )


@st.composite
def usual_projects(draw):
    """Hospitals of the kind that people build."""
    supply = draw(_between(50, 70))
    modules = []
    for _ in range(draw(st.integers(1, 3))):
        shape = draw(st.sampled_from(["gable", "arch", "box"]))
        heights = {
            "gable": {"eave_m": 1.9, "ridge_m": 2.9},
            "arch": {"ridge_m": 2.7},
            "box": {"eave_m": 2.4},
        }
        group = {"mount": draw(st.sampled_from(["wall", "free", "floor"]))}
        if series := draw(st.sampled_from([None, None, 1, 3])):
            group["series"] = series
        modules.append(
            {
                "shape": shape,
                "length_m": draw(_between(4, 14)),
                "width_m": draw(_between(3, 7)),
                **heights[shape],
                "use": draw(st.sampled_from(list(ROOM_USES))),
                "envelope": draw(st.sampled_from(list(ENVELOPES))),
                "floor": draw(st.sampled_from(list(FLOORS))),
                "people": draw(st.integers(0, 6)),
                "hose_m": draw(_between(0, 80)),
                "heaters": [group],
            }
        )
    return {
        "format": draw(st.sampled_from([3, 3, 2, 1])),
        "climate": {
            "outdoor_c": draw(_between(-40, 5)),
            "wind_m_s": draw(_between(0, 15)),
            "altitude_m": draw(_between(0, 3000)),
        },
        "coolant": {
            "mass_fraction": 0.6,
            "supply_c": supply,
            "return_c": supply - draw(_between(4, 15)),
        },
        "loop": {"insulation_mm": draw(st.sampled_from([0, 9, 19]))},
        "modules": modules,
    }


def _any_value(draw, kind):
    if isinstance(kind, Number):
        if kind.whole:
            return draw.randint(kind.low, kind.high)
        between = min(kind.high, max(kind.low, round(draw.uniform(kind.low, kind.high), 4)))
        return draw.choice([between, between, kind.low, kind.high])
    return draw.choice(list(kind.labels) if isinstance(kind, Choice) else [False, True])


def _any_values(draw, table, skip=()):
    """Any subset of a table's fields, each anywhere in its allowed range."""
    kinds = {
        key: spec.kind
        for key, spec in specs(table).items()
        if key not in skip and isinstance(spec.kind, Number | Choice | Flag)
    }
    keys = draw.sample(list(kinds), draw.randint(0, min(7, len(kinds))))
    return {key: _any_value(draw, kinds[key]) for key in keys}


def extreme_project(seed):
    """Tables whose every value is allowed alone. Some are refused together."""
    draw = random.Random(seed)
    groups = [_any_values(draw, Group)]
    if draw.random() < 0.5:
        groups.append(_any_values(draw, Group) | {"type": "other", "count": draw.randint(0, 30)})
    supply = round(draw.uniform(1, 100), 2)
    temperatures = {"supply_c": supply, "return_c": round(draw.uniform(0, supply - 0.5), 2)}
    no_cast = ("cast_area_mm2", "cast_perimeter_mm")
    return {
        "format": draw.choice([3, 2, 1]),
        "climate": _any_values(draw, Climate),
        "coolant": _any_values(draw, Coolant, temperatures) | draw.choice([temperatures, {}]),
        "heaters": {name: _any_values(draw, Heater, no_cast) for name in ("panel", "other")},
        "modules": [_any_values(draw, Module, ("x_m", "y_m")) | {"heaters": groups}],
        "loop": _any_values(draw, Loop),
        "source": _any_values(draw, Source, ("x_m", "y_m")),
        "limits": _any_values(draw, Limits),
    }


def any_projects():
    return st.integers(0, 2**32).map(extreme_project)
