"""The search for a counterexample: its budget, its order, and its account of what it tried.

It has two parts. The first goes through the small graphs in order of size, and the second draws
graphs at random. The first failure ends it, and is shrunk.
"""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, repeat
from random import Random
from typing import NamedTuple

from scenarios.checking._cases import Case
from scenarios.checking._pool import Batch, Outlook, Pool
from scenarios.checking._shrinking import shrink
from scenarios.checking._trials import FailedCase, Trials
from scenarios.checking._unattended import unattended

#: Without a budget of the user's, a search makes this many runs, so that it does not depend on
#: the clock. They take about ten seconds. A slow program gets as far as it can in the time.
RUNS, SECONDS = 14_000, 15.0

_SHARE_IN_ORDER = 0.7  # the rest of the budget is kept for larger graphs


class Budget(NamedTuple):
    """What the user allows; None where nothing was said."""

    runs: int | None
    seconds: float | None
    workers: int | None


@dataclass
class Tally:
    """What was run before any shrinking."""

    runs: int = 0
    delayed_runs: int = 0
    by_ids: Counter[str] = field(default_factory=Counter)
    #: Places among the family's small graphs, and the sizes of the others.
    shapes: set[int] = field(default_factory=set)
    larger: list[int] = field(default_factory=list)
    #: The case at which the first part ran out of budget, if it did.
    unfinished: Case | None = None
    #: Whether the clock, which the user did not set, decided what was tried.
    cut_short: bool = False

    def add(self, case: Case, is_new: bool) -> None:
        """A case that is not new is the one before, with other faults."""
        self.runs += case.schedules or 1
        self.delayed_runs += case.schedules
        self.by_ids[case.id_kind] += case.schedules or 1
        if case.shape is not None:
            self.shapes.add(case.shape)
        elif is_new:
            self.larger.append(len(case.nodes))


class Search:
    def __init__(
        self, trials: Trials, seed: int, budget: Budget, progress: Callable[[str], None] | None
    ) -> None:
        self.trials = trials
        self.tally = Tally()
        self.pool = Pool(trials, budget.workers, self._outlook)
        self._progress = progress or (lambda _: None)
        self._random = Random(f"check/{seed}")
        self._by_default = not (budget.runs or budget.seconds)
        self._runs = RUNS if self._by_default else budget.runs or math.inf
        self._seconds = SECONDS if self._by_default else budget.seconds or math.inf
        self._began = time.monotonic()
        #: The share of the budget at which the current part ends, and the case at which it did.
        self._share = _SHARE_IN_ORDER
        self._stopped_at: Case | None = None

    def run(self) -> FailedCase | None:
        """Return the smallest failure that it can find."""
        space, random = self.trials.space, self._random
        with unattended(self.trials.breakpoints):
            with closing(self.pool):
                failure = self._first_failure(space.in_order_of_size(random))
                if failure is None:
                    self.tally.unfinished, self._stopped_at, self._share = self._stopped_at, None, 1
                    failure = self._first_failure(space.at_random(random))
            if failure is None:
                return None
            self._progress(f"shrinking a failure with n = {len(failure.case.nodes)}")
            return shrink(self.trials, failure, random)

    def _first_failure(self, cases: Iterator[Case]) -> FailedCase | None:
        with closing(self.pool.batches(cases, self._random)) as batches:
            for batch in batches:
                failure = self.trials.first_failure(self._within_budget(batch))
                if failure or self._stopped_at:
                    return failure
        return None

    def _within_budget(self, batch: Batch) -> Iterator[Case]:
        """Count every run of the batch, and yield those that no helper has made."""
        tally = self.tally
        for case, cleared in batch:
            if cleared is None:
                runs = self.trials.explored(case)
            else:
                runs = chain([case], repeat(case._replace(schedules=0), cleared - 1))
            for index, run in enumerate(runs):
                if self._spent(time.monotonic() - self._began) > self._share:
                    tally.cut_short |= self._by_default and self._spent(0) <= self._share
                    self._stopped_at = case
                    return
                if tally.runs + run.schedules > self._runs:
                    run = run._replace(schedules=0)
                tally.add(run, is_new=index == 0)
                self._progress(f"{tally.runs:,} runs, now with n = {len(run.nodes)}")
                if cleared is None:
                    yield run

    def _spent(self, seconds: float) -> float:
        """Return the share of the budget that is gone with one more run. The first is free."""
        if not self.tally.runs:
            return 0
        return max((self.tally.runs + 1) / self._runs, seconds / self._seconds)

    def _outlook(self) -> Outlook:
        runs, seconds = self.tally.runs, time.monotonic() - self._began
        left = self._share * self._runs - runs, self._share * self._seconds - seconds
        return Outlook(runs, seconds, self._spent(seconds), *left)
