"""A quick start for the program's own processes."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    """Around the imports. They make no garbage, so looking for it would be time lost."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are too small for more
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
