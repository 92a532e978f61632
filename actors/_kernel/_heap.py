"""Gives back the memory that a large round's tables leave behind.

glibc keeps freed blocks for itself, where Python's small objects cannot use them. That would be a
twentieth of a large run's memory.
"""

from collections.abc import Callable
from functools import cache

_LARGE_ROUND = 50_000  # senders; such a round takes far longer than fetching the pages again


def tidy_after(senders: int) -> None:
    if senders >= _LARGE_ROUND and (trim := _malloc_trim()):
        trim(0)


@cache
def _malloc_trim() -> Callable[[int], object] | None:
    try:
        import ctypes

        trim: Callable[[int], object] = ctypes.CDLL(None).malloc_trim
    except (ImportError, OSError, TypeError, AttributeError):  # another C library
        return None
    return trim
