"""Sharing the interpreter between the GUI thread and the workers."""

import gc
import sys

from PySide6.QtCore import QTimer

from ..state.session import Session

_SWITCH_INTERVAL_S = 0.0005
_ROUND_MS = 100
_YOUNG_ROUNDS = 3
_IDLE_ROUNDS = 50
_PROMOTIONS_WORTH_A_PAUSE, _MOST_PROMOTIONS = 10, 1000


def tune_gil_and_gc(session: Session) -> None:
    """Keep the GUI thread responsive beside the workers, and free Qt's objects on it alone.

    A full collection stops every thread for a moment, so it waits until nothing is going on.
    """
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    gc.freeze()
    gc.disable()
    idle_rounds = 0

    def collect() -> None:
        nonlocal idle_rounds
        idle_rounds = idle_rounds + 1 if session.jobs.idle and not session.busy else 0
        young, rounds, promotions = gc.get_count()
        due = _PROMOTIONS_WORTH_A_PAUSE if idle_rounds >= _IDLE_ROUNDS else _MOST_PROMOTIONS
        if promotions >= due:
            gc.collect()
        elif young > gc.get_threshold()[0]:
            gc.collect(1 if rounds >= _YOUNG_ROUNDS else 0)

    timer = QTimer(session, interval=_ROUND_MS)
    timer.timeout.connect(collect)
    timer.start()
