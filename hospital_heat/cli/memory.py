"""Recognising a lack of memory, which libraries report in several ways."""

import errno
import re

# The loaders of Linux and Windows, a thread's stack, and C++.
_SYMPTOMS = re.compile(
    "failed to map segment|cannot map zero-fill|cannot allocate memory|paging file is too small"
    "|can't start new thread|bad_alloc|out of memory",
    re.IGNORECASE,
)


def is_out_of_memory(error: BaseException | None) -> bool:
    """Also where a reader has taken it for a damaged file."""
    while error:
        if (
            isinstance(error, MemoryError)
            or (isinstance(error, OSError) and error.errno == errno.ENOMEM)
            or (isinstance(error, ImportError | RuntimeError) and _SYMPTOMS.search(str(error)))
        ):
            return True
        error = error.__cause__ or error.__context__
    return False
