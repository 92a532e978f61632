"""The time limit, which is on the wall clock even when trio's clock is virtual."""

import ctypes
import os
import sys
import threading
import time
from collections.abc import Callable
from types import CodeType, FrameType

import trio

_PATIENCE = 0.1  # seconds between two looks at a thread that does not react
_NAP = 0.02  # the most by which a limit is noticed late


class Overrun(BaseException):
    """Raised inside a node program that keeps computing after the time limit."""


class Watchdog:
    """Once `seconds` have passed, calls `at_once` in its own thread and then `expired` in trio's.
    None sets no limit.

    A program that never awaits would keep trio from making that call. So if the same task, whose
    outermost frame runs `task_code`, is on the stack at two looks in a row, `Overrun` is raised in
    it.
    """

    def __init__(
        self,
        seconds: float | None,
        at_once: Callable[[], None],
        expired: Callable[[], None],
        task_code: CodeType,
    ) -> None:
        self._seconds = seconds
        self._at_once = at_once
        self._expired: Callable[[], None] | None = expired
        self._task_code = task_code
        self._token = trio.lowlevel.current_trio_token()
        self._watched = threading.get_ident()
        self._seen: FrameType | None = None
        self.next_look = time.monotonic() + (seconds or 0)

    def __enter__(self) -> None:
        if self._seconds == 0:
            self.look()
        if self._seconds is not None:
            keeper.add(self)

    def __exit__(self, *_: object) -> None:
        if self._seconds is not None:
            keeper.remove(self)

    def look(self) -> None:
        if self._expired:
            self._at_once()
            self._token.run_sync_soon(self._expired)
            self._expired = None
        else:
            running = self._running_task()
            if running is not None and running is self._seen:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(
                    ctypes.c_ulong(self._watched), ctypes.py_object(Overrun)
                )
            self._seen = running
        self.next_look = time.monotonic() + _PATIENCE

    def _running_task(self) -> FrameType | None:
        frame = sys._current_frames().get(self._watched)
        while frame is not None and frame.f_code is not self._task_code:
            frame = frame.f_back
        return frame


class _Keeper:
    """One thread for all watchdogs, since a thread for each would cost a tiny run half its time.
    It ends when it wakes to find none."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._lock = threading.Lock()
        self._dogs: set[Watchdog] = set()
        self._thread: threading.Thread | None = None
        self._alarm = threading.Event()

    def add(self, dog: Watchdog) -> None:
        with self._lock:
            self._dogs.add(dog)
            if not self._thread:
                self._thread = threading.Thread(target=self._watch, name="time limit", daemon=True)
                self._thread.start()

    def remove(self, dog: Watchdog) -> None:
        with self._lock:
            self._dogs.discard(dog)

    def dismiss(self) -> None:
        """End the thread now if it has nothing to watch."""
        thread = self._thread
        if thread and not self._dogs:
            self._alarm.set()
            thread.join(_PATIENCE)  # bounded, since another run may have just begun to use it

    def _watch(self) -> None:
        while True:
            with self._lock:
                for dog in self._dogs:
                    if dog.next_look <= time.monotonic():
                        dog.look()
                if not self._dogs:
                    self._thread = None
                    return
                soonest = min(dog.next_look for dog in self._dogs)
            self._alarm.wait(min(soonest - time.monotonic(), _NAP))
            self._alarm.clear()


keeper = _Keeper()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=keeper.reset)
