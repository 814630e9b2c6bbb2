import gc

import pytest

from hospital_heat.collector import collecting_afterwards


def test_the_threshold_comes_back_after_an_error():
    before = gc.get_threshold()
    with pytest.raises(KeyError), collecting_afterwards():
        assert gc.get_threshold()[0] == 0
        raise KeyError
    assert gc.get_threshold() == before


def test_the_threshold_comes_back_where_the_first_of_two_threads_ends_first():
    before, first, second = gc.get_threshold(), collecting_afterwards(), collecting_afterwards()
    first.__enter__(), second.__enter__()
    first.__exit__(None, None, None), second.__exit__(None, None, None)
    assert gc.get_threshold() == before != (0, *before[1:])
