import numpy as np
from PySide6.QtCore import Qt

LEFT = Qt.MouseButton.LeftButton


def with_beds(user, count):
    user.open()
    plan = user.page("Layout").plan
    user.settle()
    for _ in range(count):  # faster than the designs come
        user.click("add-bed")
    user.settle()
    return plan


def figures(plan):
    return [piece.text for piece in plan.painted_pieces() if piece.key[:1] == ("zone",)]


def test_added_beds_are_placed_and_show_their_temperatures(user):
    plan = with_beds(user, 6)
    assert user.settle().project.modules[0].beds == 6
    assert [text.split("\n")[1] for text in figures(plan)] == [f"Bed {n}" for n in range(1, 7)]
    assert all("°C" in text for text in figures(plan))


def test_dragging_one_bed_writes_all_down_until_they_are_placed_again(user):
    plan = with_beds(user, 4)
    before = user.settle().modules[0].layout.beds.beds
    x, y = before[1].box.middle
    design = user.drag(plan, ("zone", 1), (x + 0.4, y))
    module, after = design.project.modules[0], design.modules[0].layout.beds.beds
    assert (module.beds, module.bed_count) == (0, 4)
    assert [old.box == new.box for old, new in zip(before, after, strict=True)] == [1, 0, 1, 1]
    user.click("automatic-beds")
    assert user.settle().modules[0].layout.beds.beds == before


def test_the_map_follows_a_heater_before_it_is_dropped(user):
    plan = with_beds(user, 2)
    at_rest, start_figures, design = plan.felt, figures(plan), user.settle()
    heater = next(piece for piece in plan.pieces if piece.key == ("heater", 0, 0))
    user.qtbot.mousePress(plan, LEFT, pos=plan.pixel(heater.middle).toPoint())
    user.qtbot.mouseMove(plan, plan.pixel(plan.flat.flat("right", 3.5, 1.6)).toPoint())
    user.until(lambda: plan.painted_pieces() is not plan.pieces)
    gain = plan.felt.operative_c - at_rest.operative_c
    row, column = np.unravel_index(gain.argmax(), gain.shape)
    assert abs(at_rest.x_m[column] - 3.5) < 0.5
    assert at_rest.y_m[row] < 1
    assert figures(plan) != start_figures
    assert user.session.current is design
    user.qtbot.keyClick(plan, Qt.Key.Key_Escape)
    assert plan.felt is at_rest
    assert figures(plan) == start_figures


def test_a_small_bed_shows_its_whole_figure_without_the_unit(user):
    plan = with_beds(user, 2)
    user.session.edit([(("modules", 0, "length_m"), 30)])
    user.settle()
    user.until(lambda: plan.fresh)
    plan.grab()
    beds = [each for each in plan.labels if each.piece.key[:1] == ("zone",)]
    assert len(beds) == 2
    assert all(bed.text == bed.piece.text.partition("\xa0")[0] for bed in beds)
