"""SIGTERM and SIGHUP stop a command as Ctrl-C does, so that its run folder is completed.

trio must not meet a `KeyboardInterrupt` in the middle of its own bookkeeping. It guards against
that with a handler for SIGINT, so the other signals are passed on to that handler.

A signal that the caller has set to be ignored, as `nohup` does, has no effect.
"""

import signal
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType

_STOPPING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]

# `timeout` and a closing terminal send their signal twice. The second must not break off the
# saving that the first began.
_SECONDS_TO_SAVE = 10.0


@contextmanager
def signals_as_interrupts() -> Iterator[None]:
    deaf_until = 0.0

    def interrupt(_: int, frame: FrameType | None) -> None:
        nonlocal deaf_until
        if time.monotonic() >= deaf_until:
            deaf_until = time.monotonic() + _SECONDS_TO_SAVE
            handler = signal.getsignal(signal.SIGINT)
            (handler if callable(handler) else signal.default_int_handler)(signal.SIGINT, frame)

    with ExitStack() as stack:
        if _is_ignored(signal.SIGINT) and hasattr(signal, "pthread_sigmask"):
            # So starts a script's background job. trio installs its handler only in place of
            # Python's own, so Python's is put back, and SIGINT is blocked instead.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            stack.callback(signal.signal, signal.SIGINT, signal.SIG_IGN)
            signal.signal(signal.SIGINT, signal.default_int_handler)
        for number in _STOPPING:
            if not _is_ignored(number):
                stack.callback(signal.signal, number, signal.signal(number, interrupt))
        yield


def _is_ignored(number: int) -> bool:
    return signal.getsignal(number) is signal.SIG_IGN
