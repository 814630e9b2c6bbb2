import math
import random
from itertools import chain, pairwise

import pytest
from projects import tent_data
from pytest import approx

from hospital_heat import load, size
from hospital_heat.layout.piping.drawing import on_plan, on_wall
from hospital_heat.layout.piping.estimate import estimated_piping
from hospital_heat.layout.piping.indoors import route_piping
from hospital_heat.layout.piping.model import HeaterStep, RunStep, StringConstraints
from hospital_heat.layout.placing import lay_out
from hospital_heat.layout.walls import Box
from hospital_heat.project.model import parse

ARCH = {"shape": "arch", "eave_m": None, "ridge_m": 2.8}
BOX = {"shape": "box", "eave_m": 2.4, "ridge_m": None}
DOOR = {"kind": "door"}
BACK_DOOR = {"kind": "door", "wall": "back"}
FREE = StringConstraints()
ODD = StringConstraints(opposite_ends=True)


def laid_out(count=None, **tables):
    """In a 7 × 5 m tent, panels of 1.8 × 0.55 m, whose ports are 0.45 m apart in height."""
    project = parse(tent_data(**tables))
    module = project.modules[0]
    count = count or len(module.heaters[0].positions)
    return module, lay_out(module, [project.heaters["panel"]], [count], ())


def hung(*places, **module):
    positions = [{"surface": surface, "x_m": x, "y_m": y} for surface, x, y in places]
    return laid_out(module=module, group={"positions": positions})


def numbers(piping):
    return [[heater.number for heater in string.heaters] for string in piping.strings]


def runs_of(piping, string):
    return [piping.runs[step.run] for step in string.path if isinstance(step, RunStep)]


def test_a_row_with_ports_at_opposite_ends():
    piping = route_piping(*hung(("right", 2, 0.5), ("right", 4, 0.5)), [ODD])
    # Inlets are 0.275 m up and outlets 0.725 m; a hose on the floor is 0.03 m up.
    assert piping.length_m == approx((1.1 + 0.245) + (0.2 + 0.45) + (4.9 + 0.695))
    assert (piping.joints, piping.tees, piping.vents) == (6, 0, ())
    assert piping.drains == (piping.manifold,)


def test_a_column_is_fed_from_below_at_the_end_nearer_the_manifold():
    piping = route_piping(*hung(("right", 2, 1.1), ("right", 2, 0.5)), [FREE])
    assert piping.strings[0].heaters == (HeaterStep(2, "near"), HeaterStep(1, "near"))
    assert [run.length_m for run in piping.runs] == approx([1.345, 0.15, 1.1 + 1.295])


def test_hoses_climb_over_a_door_with_a_vent_each():
    module, layout = hung(("front", 4.05, 0.5), openings=[DOOR], length_m=12)
    piping = route_piping(module, layout, [FREE])
    over = 1.85 + 0.04
    assert piping.runs[0].length_m == approx(3.15 + (over - 0.03) + (over - 0.275))
    assert [vent[2] for vent in piping.vents] == approx([over, over])
    assert piping.drains == (piping.manifold, approx((0, 3.1 + 0.04, 0.275)))
    # It stays on the floor as far as the door's jamb.
    assert piping.runs[0].points[1] == approx((0, 1.9 - 0.04, 0.03))


def test_hoses_go_the_other_way_round_a_door_that_reaches_the_roof():
    tall = {"height_m": 2.4}
    module, layout = hung(("front", 4.05, 0.5), openings=[DOOR | tall], **BOX)
    piping = route_piping(module, layout, [FREE])
    assert piping.runs[0].length_m == approx(7 + 5 + 7 + 0.05 + 0.245)
    assert not piping.vents


@pytest.mark.parametrize("kind", ["manifold", "ring"])
def test_a_string_with_no_way_is_named_and_estimated(kind):
    doors = [door | {"height_m": 2.4} for door in (DOOR, BACK_DOOR)]
    module, layout = hung(("right", 2, 0.5), ("left", 2, 0.5), openings=doors, **BOX)
    piping = route_piping(module, layout, [StringConstraints(series=1)], kind)
    near, far = piping.strings
    assert near.unrouted is None
    assert "blocks its hoses" in str(far.unrouted)
    assert [run.length_m for run in runs_of(piping, far)] == [6, 6]


def test_heaters_without_a_place_are_strung_all_the_same():
    module, layout = laid_out(60)
    piping = route_piping(module, layout, [FREE])
    assert sorted(chain(*numbers(piping))) == list(range(1, 61))
    lost = [h.number for string in piping.strings if string.unrouted for h in string.heaters]
    assert len(lost) == layout.left_over[0] > 0


def test_a_ring_has_a_reverse_return():
    module, layout = hung(*(("right", x, 0.5) for x in (1, 3, 5, 7, 9)), length_m=12)
    piping = route_piping(module, layout, [StringConstraints(series=1)], "ring")
    lengths = [sum(run.length_m for run in runs_of(piping, s)) for s in piping.strings]
    assert lengths[1:-1] == approx([lengths[1]] * 3)
    assert (piping.tees, piping.joints) == (8, 2 * (10 + 8))
    roles = [[run.role for run in runs_of(piping, string)] for string in piping.strings]
    assert [own.count("supply-main") for own in roles] == [1, 2, 3, 4, 4]
    assert [own.count("return-main") for own in roles] == [4, 4, 3, 2, 1]


def test_left_free_a_long_hall_gets_a_ring_and_a_tent_a_manifold():
    hall = laid_out(80, module={"length_m": 40})
    assert route_piping(*hall, [FREE]).kind == "ring"
    assert route_piping(*laid_out(12), [FREE]).kind == "manifold"


def test_strings_follow_rows_or_columns_as_asked():
    grid = hung(*(("right", x, y) for y in (0.5, 1.1) for x in (2, 4)))
    rows, columns = (
        route_piping(*grid, [StringConstraints(2, follow=way)]) for way in ("rows", "columns")
    )
    assert sorted(map(sorted, numbers(rows))) == [[1, 2], [3, 4]]
    assert numbers(columns) == [[1, 3], [2, 4]]


def test_the_manifold_moves_out_of_a_zone():
    zone = {"x_m": 0.4, "y_m": 1}
    assert route_piping(*laid_out(4), [FREE]).manifold[:2] == (0, 0)
    x, y, _ = route_piping(*laid_out(4, module={"keep_clear": [zone]}), [FREE]).manifold
    assert (1.1 <= x < 1.5, y) == (True, 0)


def test_hoses_to_a_free_panel_go_round_a_bed():
    bed = {"x_m": 3, "y_m": 0.6, "length_m": 3, "width_m": 0.8}
    place = {"surface": "floor", "x_m": 3, "y_m": 1.5}
    tables = {"module": {"keep_clear": [bed]}, "group": {"mount": "free", "positions": [place]}}
    for run in route_piping(*laid_out(**tables), [FREE]).runs:
        assert not any(inside(Box(1.5, 4.5, 0.2, 1), x, y) for x, y, _ in along(run))


def inside(box, x, y):
    return box.left + 1e-4 < x < box.right - 1e-4 and box.bottom - 1e-4 < y < box.top - 1e-4


def along(run):
    for one, other in pairwise(run.points):
        steps = 1 + int(math.dist(one, other) / 0.2)
        for step in range(steps + 1):
            yield [a + (b - a) * step / steps for a, b in zip(one, other, strict=True)]


def random_case(seed):
    pick = random.Random(seed)
    length, width = pick.uniform(5, 12), pick.uniform(4.5, 7)
    doors = [DOOR, BACK_DOOR, {"kind": "door", "wall": "right", "height_m": 1.7, "along_m": 1}]
    windows = [{"count": pick.randint(1, 3)}, {"wall": "back", "sill_m": 0.5, "along_m": 1}]
    beds = [{"x_m": pick.uniform(0, length), "y_m": pick.uniform(0, width)} for _ in range(3)]
    module = pick.choice([{}, ARCH, BOX]) | {
        "length_m": length,
        "width_m": width,
        "openings": pick.sample(doors + windows, pick.randint(0, 5)),
        "keep_clear": beds[: pick.randint(0, 3)],
    }
    group = pick.choice([{}, {}, {"mount": "free"}, {"mount": "floor"}, {"partition": True}])
    count, follow = pick.randint(1, 24), pick.choice([None, "rows", "columns"])
    constraints = StringConstraints(pick.choice([None, None, 1, 3]), 8, follow, pick.random() < 0.5)
    module, layout = laid_out(count, module=module, group=group)
    kind = pick.choice([None, "ring", "manifold"])
    return layout, count, constraints, route_piping(module, layout, [constraints], kind)


@pytest.mark.parametrize("seed", range(120))
def test_any_piping_is_whole_and_keeps_clear(seed):
    layout, count, constraints, piping = random_case(seed)
    assert sorted(chain(*numbers(piping))) == list(range(1, count + 1))
    assert max(map(len, numbers(piping))) <= (constraints.series or constraints.longest)
    if constraints.series:
        assert len(piping.strings) == math.ceil(count / constraints.series)
    else:
        assert len(piping.strings) >= 1 + (count >= 4)
    used = {step.run for s in piping.strings for step in s.path if isinstance(step, RunStep)}
    assert used == set(range(len(piping.runs)))
    positions = {position.number: position for position in layout.positions[0]}
    for string in piping.strings:
        assert bool(string.unrouted) == any(h.number not in positions for h in string.heaters)
        if not string.unrouted:
            check_path(piping, string, positions, constraints)
    for run in piping.runs:
        if run.points:
            assert run.length_m == approx(sum(math.dist(*leg) for leg in pairwise(run.points)))
            check_clear(layout, run)


def check_path(piping, string, positions, constraints):
    at = piping.manifold
    for step, following in pairwise([*string.path, None]):
        if isinstance(step, RunStep):
            assert piping.runs[step.run].points[0] == approx(at, abs=1e-5)
            at = piping.runs[step.run].points[-1]
            continue
        position, outlet = positions[step.number], piping.runs[following.run].points[0]
        axis = int(position.turned or position.surface in ("front", "back"))
        ends = position.box[2:] if position.turned else position.box[:2]
        far = step.inlet_end == "far"
        assert at[axis] == approx(ends[far], abs=1e-3)
        assert outlet[axis] == approx(ends[far != constraints.opposite_ends], abs=1e-3)
        heights = (
            (position.bottom_m + 0.05, position.top_m - 0.05) if position.top_m else (0.03, 0.03)
        )
        assert (at[2], outlet[2]) == approx(heights)
        at = outlet
    assert at == approx(piping.manifold, abs=1e-5)


def check_clear(layout, run):
    surfaces = layout.surfaces
    length, width = surfaces.module.footprint
    aisle = Box.around(length / 2, width / 2, length, min(1.2, layout.aisle_m(width)))
    kept = not any(
        position.surface == "floor" and position.box.overlaps(aisle)
        for position in layout.positions[0]
    )
    for x, y, height in along(run):
        up = surfaces.section.distance_at(height)
        inset = surfaces.skin_at("right", up).inset
        walls = {
            "front": (x, y, height),
            "back": (length - x, y, height),
            "right": (y - inset, x, up),
            "left": (width - inset - y, x, up),
        }
        for wall, (away, *place) in walls.items():
            assert away > -0.01
            if away < 0.02:
                openings = [o.box for o in surfaces.obstacles[wall] if o.kind in ("door", "window")]
                assert not any(inside(box, *place) for box in openings)
        if min(away for away, _, _ in walls.values()) > 0.02:
            doorways = [o.box for o in surfaces.obstacles["floor"] if o.kind == "doorway"]
            assert not any(inside(box, x, y) for box in doorways)
            assert not (kept and inside(aisle, x, y))


def test_one_more_heater_changes_the_hose_little():
    tents = (laid_out(count, module={"openings": [DOOR]}) for count in range(8, 25))
    lengths = [route_piping(*tent, [FREE]).length_m for tent in tents]
    assert all(abs(more - fewer) < 0.3 * fewer for fewer, more in pairwise(lengths))


@pytest.mark.parametrize("constraints", [FREE, ODD])
@pytest.mark.parametrize(("name", "hose_m", "joints"), [("ward", 104, 76), ("hospital", 780, 430)])
def test_the_examples_need_little_hose(request, name, hose_m, joints, constraints):
    design = size(load(request.config.rootpath / "resources" / "examples" / f"{name}.toml"))
    pipings = [
        route_piping(m.module, m.layout, [constraints] * len(m.heaters)) for m in design.modules
    ]
    assert not any(string.unrouted for piping in pipings for string in piping.strings)
    assert sum(piping.length_m for piping in pipings) <= hose_m
    assert sum(piping.joints for piping in pipings) <= joints


def test_an_estimate_numbers_the_heaters_through_the_groups():
    module, _ = laid_out(1)
    piping = estimated_piping(module, [3, 2, 1], [StringConstraints(series=2), None, FREE])
    assert numbers(piping) == [[1, 2], [3], [6]]
    assert [run.length_m for run in piping.runs] == [6, 1, 6, 6, 6, 6, 6]
    assert estimated_piping(module, [4], [FREE], 2.5).length_m == 4 * 2.5 + 2
    assert estimated_piping(module, [4], [FREE], 0).length_m == 0


def test_parallel_hoses_are_drawn_apart_and_only_on_their_walls():
    module, layout = hung(("back", 2, 0.5))
    supply, back = route_piping(module, layout, [FREE]).runs
    surfaces = layout.surfaces
    assert on_wall(surfaces, supply, "right") == (((0, 0.03), (7, 0.03)),)
    assert on_wall(surfaces, back, "right")[0][:2] == (approx((7, 0.065)), approx((0, 0.065)))
    assert on_wall(surfaces, supply, "back")[0][-1] == approx((1.1, 0.275))
    assert on_wall(surfaces, supply, "left") == ()
    assert on_plan(surfaces, supply)[2] == approx((7 - 0.035, 0.035))
    assert on_plan(surfaces, back)[2] == approx((7 - 0.07, 0.07))
