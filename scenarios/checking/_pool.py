"""Helper processes, which run some of a search's cases ahead of it.

Helpers only *clear* cases: they report those that passed. The search still goes through all cases
in order, counts the cleared ones as run, and runs every other one itself, failures included. So it
finds what it would find alone, and if the helpers cannot work, it merely gets no help.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import sysconfig
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile
from random import Random
from types import ModuleType
from typing import Any, NamedTuple

from scenarios.checking._cases import Case
from scenarios.checking._trials import Patience, Trials
from scenarios.checking._unattended import Breakpoints, unattended

#: Cases, each with the number of its runs if a helper has cleared it.
Batch = Iterator[tuple[Case, int | None]]

# Helpers take about a second to start, so a short search does without them.
_SECONDS_ALONE, _SECONDS_WORTH_HELP = 0.15, 2.0
_SECONDS_PER_BATCH = 0.05
_BATCHES_PER_HELPER = 2  # so that it never waits for its next one
_BATCHES_AHEAD = 4  # for each process

_OUR_PACKAGES = ("transport", "actors", "algorithms", "scenarios", "roundwise", "_roundwise_names")


class Narrowed(Exception):
    """The search gave up a kind of IDs, so the cases drawn ahead are not those it would draw."""


class Outlook(NamedTuple):
    """Where the search stands."""

    runs: int
    seconds: float
    #: The share of the whole budget that is spent.
    spent: float
    #: What the current part of the search may still spend.
    runs_left: float
    seconds_left: float


class _Cleared(NamedTuple):
    #: For each of a batch's first cases, the number of runs that it came to.
    runs: list[int]
    reached_breakpoint: bool = False


@dataclass
class _Drawn:
    """A batch before its turn."""

    cases: list[Case]
    #: Those of the random generator after each case.
    states: list[Any]
    future: "Future[_Cleared] | None" = None


class Pool:
    def __init__(self, trials: Trials, workers: int | None, outlook: Callable[[], Outlook]) -> None:
        """`workers` includes this process; None stands for all cores."""
        self._trials, self._workers, self._outlook = trials, workers, outlook
        self._executor: Any = None
        self._payload = b""
        self._in_flight: list[Future[_Cleared]] = []
        self._helpers = 0
        self._runs_per_batch = 0  # in the latest
        self._may_start = workers != 1
        #: Why the helpers could not work, if so.
        self.obstacle: str | None = None

    def close(self) -> None:
        self._helpers = 0
        if self._executor:
            self._executor.shutdown(kill_workers=True)
            self._executor = None

    def batches(self, cases: Iterator[Case], random: Random) -> Generator[Batch, None, None]:
        """Hand on `cases`, which draw from `random`. Once this is closed, `random` is as if no
        case had been drawn beyond the last one that was asked for."""
        yield self._alone(cases)
        space, state = self._trials.space, random.getstate()
        id_kinds = space.id_kinds

        def in_turn(drawn: _Drawn) -> Batch:
            nonlocal state
            cleared = self._result(drawn.future)
            for index, case in enumerate(drawn.cases):
                state = drawn.states[index]
                if space.id_kinds != id_kinds:
                    raise Narrowed
                if len(case.nodes) <= space.max_nodes:
                    yield case, cleared[index] if index < len(cleared) else None

        ahead: deque[_Drawn] = deque()
        try:
            while True:
                while len(ahead) < _BATCHES_AHEAD * (self._helpers + 1) and (
                    drawn := self._draw(cases, random)
                ):
                    ahead.append(drawn)
                if not ahead:
                    return
                self._share_out(*ahead)
                yield in_turn(ahead.popleft())
        finally:
            random.setstate(state)

    def _alone(self, cases: Iterator[Case]) -> Batch:
        """Hand on cases one by one, until a helper is ready."""
        for case in cases:
            yield case, None
            if self._may_start:
                self._start_if_worthwhile()
            elif self._helpers and self._in_flight[0].done():
                self._result(self._in_flight[0])
                if self._helpers:
                    return

    def _draw(self, cases: Iterator[Case], random: Random) -> _Drawn | None:
        outlook, drawn = self._outlook(), _Drawn([], [])
        room = _SECONDS_PER_BATCH * outlook.runs / outlook.seconds
        for case in cases:
            drawn.cases.append(case)
            drawn.states.append(random.getstate())
            room -= case.likely_runs
            if room <= 0:
                break
        return drawn if drawn.cases else None

    def _share_out(self, first: _Drawn, *later: _Drawn) -> None:
        """Give helpers the next batches that they have room for. While the first is still with a
        helper, this process clears later ones and does not just wait."""
        useful = self._outlook().runs_left / max(self._runs_per_batch, 1)  # before the budget ends
        for drawn in later[: int(max(0, min(useful, len(later))))]:
            drawn.future = drawn.future or self._offer(drawn.cases)
            if not drawn.future and self._helpers and first.future and not first.future.done():
                drawn.future = self._clear_here(drawn.cases)

    def _clear_here(self, cases: list[Case]) -> "Future[_Cleared]":
        future: Future[_Cleared] = Future()
        try:
            future.set_result(_clear(self._payload, cases, *self._limits()))
        except Exception as error:  # as from a helper: an earlier case may still fail first
            future.set_exception(error)
        return future

    def _limits(self) -> tuple[Patience, float, float]:
        outlook = self._outlook()
        return self._trials.patience, outlook.runs_left, time.time() + outlook.seconds_left

    def _start_if_worthwhile(self) -> None:
        _, seconds, spent, _, _ = self._outlook()
        if seconds < _SECONDS_ALONE or seconds * (1 - spent) < _SECONDS_WORTH_HELP * spent:
            return
        self._may_start = False
        # Interrupts come to the main thread alone, so none can strike a helper's start halfway.
        with ThreadPoolExecutor(1) as thread:
            if error := thread.submit(self._start).exception():
                self._give_up(error)

    def _start(self) -> None:
        import loky  # only now, since it takes a while

        helpers = (self._workers or loky.cpu_count()) - 1
        if helpers:
            self._payload = _serialized(self._trials)
            _shield_children()
            self._executor = loky.ProcessPoolExecutor(
                helpers, initializer=_end_with, initargs=(os.getpid(),)
            )
            # The resource trackers start with the first locks, and that lifts part of the shield.
            multiprocessing.get_context("spawn").Lock()
            _shield_children()
            self._helpers = helpers
            self._offer([])  # which starts them

    def _offer(self, cases: list[Case]) -> "Future[_Cleared] | None":
        self._in_flight = [future for future in self._in_flight if not future.done()]
        if len(self._in_flight) >= _BATCHES_PER_HELPER * self._helpers:
            return None
        limits = self._limits()
        try:
            self._in_flight.append(self._executor.submit(_clear, self._payload, cases, *limits))
        except Exception as error:
            self._give_up(error)
            return None
        return self._in_flight[-1]

    def _result(self, future: "Future[_Cleared] | None") -> list[int]:
        if future is None or not self._helpers:
            return []
        try:
            cleared = future.result()
        except Exception as error:
            self._give_up(error)
            return []
        self._trials.breakpoints.reached |= cleared.reached_breakpoint
        self._runs_per_batch = sum(cleared.runs)
        return cleared.runs

    def _give_up(self, error: BaseException) -> None:
        self.obstacle = f"{type(error).__name__}: {error}".splitlines()[0]
        self.close()


def _shield_children() -> None:
    """Make the processes that this thread starts deaf to the terminal's signals. We end them."""
    if os.name == "posix":
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})


def _serialized(trials: Trials) -> bytes:
    """Users' own modules travel whole. Imported anew, they would lack what was set in them since,
    and a helper would clear cases for another program than the one that is being checked."""
    import cloudpickle

    installed = tuple(map(sysconfig.get_path, ("stdlib", "platstdlib", "purelib", "platlib")))
    with ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            file = getattr(module, "__file__", None) if type(module) is ModuleType else None
            if (
                isinstance(file, str)
                and file.endswith(".py")
                and not (file.startswith(installed) or "-packages" in file)
                and name.partition(".")[0] not in _OUR_PACKAGES
                and name == module.__name__
                and name not in cloudpickle.list_registry_pickle_by_value()
            ):
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        # Cases arrive drawn, so a helper needs neither the family's graphs nor a maker of inputs.
        space = replace(trials.space, family=replace(trials.space.family), inputs=None)
        return bytes(cloudpickle.dumps((trials.subject, space, trials.options)))


# In a helper, or in the search's process while that acts as one


def _end_with(parent: int) -> None:
    """A search that is killed cannot end its helpers, so they look out for that themselves."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
    else:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


@lru_cache(maxsize=1)
def _trials_from(payload: bytes) -> Trials:
    return Trials(*pickle.loads(payload))


def _clear(
    payload: bytes, cases: list[Case], patience: Patience, runs_left: float, deadline: float
) -> _Cleared:
    """Run cases until one is suspect, or the search's budget is gone."""
    breakpoints, cleared = Breakpoints(), list[int]()

    def runs() -> Iterator[Case]:
        for case in cases:
            made, allowed = 0, runs_left - sum(cleared)
            for run in takewhile(lambda _: time.time() < deadline, trials.explored(case)):
                yield run
                made += 1
                if made > allowed:  # the search will stop within these runs
                    cleared.append(made)
                    return
            if time.time() >= deadline:
                return
            cleared.append(made)

    with unattended(breakpoints):
        trials = _trials_from(payload)
        trials.patience = patience
        trials.first_suspect(runs())
    return _Cleared(cleared, breakpoints.reached)
