import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from projects import tent

from hospital_heat.progress import Cancelled
from hospital_heat.studies.cache import Studies


def test_a_study_is_kept_and_other_weather_reruns_only_what_reads_it():
    studies = Studies(tent())
    runs, reserve, other = studies.over_time(), studies.reserve(), studies.in_weather(None)
    assert studies.over_time() is runs and other.reserve() is reserve
    assert other.over_time() is not runs


def test_a_cancelled_study_is_run_by_the_next_who_asks():
    studies = Studies(tent())
    with pytest.raises(Cancelled):
        studies.over_time(lambda _share: False)
    assert studies.over_time().outage.hours_to_limit > 0


def test_a_second_thread_waits_for_the_first_and_may_give_up():
    studies, started, finish = Studies(tent()), threading.Event(), threading.Event()

    def slow():
        started.set()
        return finish.wait(30)

    with ThreadPoolExecutor(1) as pool:
        pool.submit(studies.once, "slow", slow)
        started.wait(30)
        with pytest.raises(Cancelled):
            studies.once("slow", lambda: "again", lambda _share: False)
        finish.set()
        assert studies.once("slow", lambda: "again") is True
