"""Keeps the garbage collector from walking a hundred thousand live tasks again and again."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_RELAXED = (1_000_000, 20, 100)

_lock = threading.Lock()
_saved: list[tuple[int, int, int]] = []  # one entry for each run under way


@contextmanager
def relaxed_collector() -> Iterator[None]:
    """Collect rarely until the last of any overlapping runs ends, then restore the thresholds."""
    with _lock:
        _saved.append(_saved[0] if _saved else gc.get_threshold())
        if _saved[0][0]:  # a first threshold of 0 means that the user turned collection off
            gc.set_threshold(*_RELAXED)
    try:
        yield
    finally:
        with _lock:
            original = _saved.pop()
            if not _saved:
                gc.set_threshold(*original)
