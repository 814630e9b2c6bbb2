from threading import Event

import pytest
from PySide6.QtCore import QObject

from hospital_heat.ui.state import jobs


@pytest.fixture
def held(qapp, monkeypatch):
    """Jobs that have been told to give way, and would wait for the window as long as it takes."""
    monkeypatch.setattr(jobs, "_LONGEST_WAIT_S", 60)
    parent = QObject()
    lanes = jobs.Jobs(parent)
    lanes.yield_to_paint()
    yield lanes
    lanes.close()


def test_a_study_waits_for_the_window_and_the_design_does_not(qtbot, held):
    study, design = Event(), Event()
    held.start("long", "study", lambda _job: study.set(), print)
    held.start("design", "design", lambda _job: design.set(), print)
    assert design.wait(30)
    assert not study.wait(0.05)
    qtbot.waitUntil(study.is_set)


def test_a_lane_that_is_waited_for_does_not_wait_for_the_window(held):
    job = held.start("long", "study", lambda job: job.painted.is_set(), print)
    held.finish_lane("long")
    assert job.result is True
