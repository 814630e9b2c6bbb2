"""Python's garbage collector, held off where it would find nothing."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    """Around the imports of the program's own processes."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are too small for more
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def collecting_afterwards() -> Iterator[None]:
    """Around a sizing, a search or a report, whose many small objects form next to no cycles.

    It sets the threshold, and so leaves `gc.disable` to the window. Of threads that overlap, the
    first puts the threshold back.
    """
    if threshold := gc.get_threshold()[0]:
        gc.set_threshold(0)
    try:
        yield
    finally:
        if threshold:
            gc.set_threshold(threshold)
