import math

from PySide6.QtCore import Qt


def hoses(plan):
    return [piece for piece in plan.painted_pieces() if not piece.closed and piece.line]


def touches(plan, outline):
    """Whether a hose ends at one of this panel's corners, where its ports are."""
    ends = [end for piece in hoses(plan) for end in (piece.points[0], piece.points[-1])]
    return any(math.dist(end, corner) < 0.08 for end in ends for corner in outline)


def test_hoses_follow_a_heater_while_it_is_dragged_and_once_it_is_dropped(user):
    plan, _ = user.page("Layout").plan, user.settle()
    key, goal = ("heater", 0, 0), plan.flat.flat("back", 2.5, 1.3)
    there = plan.landing(key, goal, True)
    assert not touches(plan, there)
    before, left = hoses(plan), Qt.MouseButton.LeftButton
    assert {(piece.line, piece.dashed) for piece in before} >= {("heat", False), ("cold", True)}
    assert "S1" in [piece.text for piece in plan.pieces]
    start = next(piece.middle for piece in plan.pieces if piece.key == key)
    user.qtbot.mousePress(plan, left, pos=plan.pixel(start).toPoint())
    user.qtbot.mouseMove(plan, plan.pixel(goal).toPoint())
    user.until(lambda: hoses(plan) != before)
    assert touches(plan, there)
    user.qtbot.keyClick(plan, Qt.Key.Key_Escape)
    user.qtbot.mouseRelease(plan, left, pos=plan.pixel(goal).toPoint())
    assert hoses(plan) == before
    moved = user.drag(plan, key, goal).modules[0].heaters[0].positions[0]
    assert hoses(plan) != before and touches(plan, plan.flat.outline("back", moved.box))
