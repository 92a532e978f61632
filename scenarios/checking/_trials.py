"""Runs cases until one fails, and tells a run that never ends from one that is only long."""

import time
from collections.abc import Hashable, Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

import trio

import actors
from actors import Observer, Result, RoundFigures, RunError
from scenarios.checking._cases import Case, Space
from scenarios.checking._families import SMALL
from scenarios.checking._subject import Subject
from scenarios.inputs import InputError

WRONG, ENDLESS, SCHEDULE = "wrong-result", "endless", "schedule-dependence"

_KINDS = {
    actors.NodeFailed: "exception",
    actors.MessageTooLarge: "oversized-message",
    actors.Deadlock: "deadlock",
    actors.RoundLimitExceeded: "round-limit",
    actors.TimeLimitExceeded: "time-limit",
    actors.ScheduleDependence: SCHEDULE,
}

# A run is suspect after so many rounds in which a node acts, or so many seconds. It is then
# repeated with more patience, and only if that runs out too is it called endless.
_STEPS, _MORE_STEPS = 1_000, 30
_SECONDS, _MORE_SECONDS = 2.0, 3
_SECONDS_ONCE_ENDLESS = 0.5
_COUNTABLE = 2**20  # a program may count up to an ID of this size within the time


@dataclass(frozen=True)
class Failure:
    case: Case
    kind: str
    text: str
    outputs: Mapping[Hashable, Any] | None = None
    ports: Mapping[Hashable, Sequence[Hashable]] | None = None
    error: RunError | None = None
    #: For an endless run, the option that stops a repeat.
    limits: Mapping[str, Any] = field(default_factory=dict)


class _TooLong(Exception):
    pass


class _StepCounter(Observer):
    """Counts the rounds that are not jumped over, since a long sleep is no endless loop."""

    wants_state = False

    def __init__(self) -> None:
        self.limit: int | None = None
        self.steps = 0
        self.last_step = 0.0

    def started(self, ids: Mapping[Hashable, int]) -> None:
        self.steps, self.last_step = 0, time.monotonic()

    def round_closed(self, figures: RoundFigures) -> None:
        self.steps += 1
        self.last_step = time.monotonic()
        if self.steps == self.limit:
            raise _TooLong(figures.round)


@dataclass
class Trials:
    subject: Subject
    space: Space
    #: Those of `model`, `bit_limit`, `max_rounds` and `time_limit` that the user gave.
    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        self.runs = 0
        #: What was left out because the program is too slow for it.
        self.omissions: list[str] = []
        self._counter = _StepCounter()
        self._steps, self._seconds = _STEPS, _SECONDS
        self._endless_once = False

    def first_failure(self, cases: Iterable[Case]) -> Failure | None:
        remaining = iter(cases)
        while failure := self._first_suspect(remaining):
            if confirmed := self._confirmed(failure):
                return confirmed
        return None

    def options_for(self, case: Case) -> dict[str, Any]:
        """Return the options that decide a case's run, for `run` and for `Scenario` alike."""
        options = {
            **self.options,
            "seed": case.seed,
            "ids": "ports" if self.space.ports else {v: v for v in case.nodes},
            "inputs": case.inputs and deepcopy(case.inputs),
            "weight": "weight" if self.space.weighted else None,
            "directed": self.space.directed,
        }
        if case.id_kind == "large":  # CONGEST's limit presumes IDs of O(log n) bits
            options |= {"model": "local", "bit_limit": None}
        return options

    def _first_suspect(self, cases: Iterable[Case], patient: bool = False) -> Failure | None:
        async def undelayed(batch: Iterable[Case]) -> Failure | None:
            for case in batch:
                graph, options = self._prepare(case, patient)
                try:
                    result = await actors.run_async(graph, self.subject.program, **options)
                except (RunError, _TooLong) as error:
                    return self._stopped(case, error, options)
                if failure := self._judged(case, graph, result):
                    return failure
            return None

        def delayed(batch: Iterable[Case]) -> Failure | None:
            for case in batch:
                graph, options = self._prepare(case, patient)
                try:
                    result = actors.check_schedule_independence(
                        graph, self.subject.program, schedules=case.schedules, **options
                    )
                except (RunError, _TooLong) as error:
                    return self._stopped(case, error, options)
                if failure := self._judged(case, graph, result):
                    return failure
            return None

        # Starting trio costs more than a tiny run, so runs without delays share one start.
        for has_delays, batch in groupby(cases, lambda case: case.schedules > 0):
            attempt = delayed if has_delays else lambda it: trio.run(undelayed, it)
            if failure := attempt(batch):
                return failure
        return None

    def _prepare(self, case: Case, patient: bool) -> tuple[Any, dict[str, Any]]:
        self.runs += case.schedules or 1
        if "max_rounds" not in self.options:
            self._counter.limit = self._step_limit(case) * (_MORE_STEPS if patient else 1)
        seconds = self._seconds * (_MORE_SECONDS if patient else 1)
        options = {"time_limit": seconds, "observers": [self._counter], **self.options_for(case)}
        return self.space.graph(case), options

    def _step_limit(self, case: Case) -> int:
        id_bound = 0 if case.id_kind == "large" else case.nodes[-1]
        return self._steps + 4 * (len(case.nodes) ** 2 + id_bound)

    def _judged(self, case: Case, graph: Any, result: Result) -> Failure | None:
        judgment = self.subject.judge(graph, result, case.inputs, self.space.weighted)
        if judgment is None:
            return None
        if judgment.undecided:
            raise InputError(str(judgment))
        if judgment:
            return None
        return Failure(case, WRONG, str(judgment), result.outputs, result.ports)

    def _stopped(self, case: Case, error: RunError | _TooLong, options: dict[str, Any]) -> Failure:
        if isinstance(error, _TooLong):
            text = f"it was still running after round {error.args[0]:,}"
            return Failure(case, ENDLESS, text, limits={"max_rounds": error.args[0]})
        if isinstance(error, actors.TimeLimitExceeded) and "time_limit" not in self.options:
            return Failure(case, ENDLESS, str(error), limits={"time_limit": options["time_limit"]})
        return Failure(case, _KINDS.get(type(error), "model-violation"), str(error), error=error)

    def _confirmed(self, failure: Failure) -> Failure | None:
        """Return the failure unless the program is only slow, or needs room for each ID."""
        case, space = failure.case, self.space
        stuck = time.monotonic() - self._counter.last_step > self._seconds / 2
        if "time_limit" in failure.limits and not stuck and len(case.nodes) > SMALL:
            space.max_nodes = len(case.nodes) * 2 // 3
            self.omissions.append(f"a run on {len(case.nodes)} nodes, which took too long")
            return None
        if case.id_kind == "large" and len(space.id_kinds) > 1 and self._grows_with_ids(failure):
            space.id_kinds = tuple(it for it in space.id_kinds if it != "large")
            self.omissions.append("most large IDs, since its time or memory grows with the IDs")
            return None
        cause = failure.error and failure.error.__cause__
        if failure.kind == SCHEDULE and isinstance(cause, actors.TimeLimitExceeded):
            return self._first_suspect([case], patient=True)  # or the machine had only paused
        if failure.kind != ENDLESS or self._endless_once:
            return failure
        again = self._first_suspect([case], patient=True)
        if again is None:
            self._steps = max(self._steps, 2 * self._counter.steps)
        elif again.kind == ENDLESS:
            self._endless_once = True
            self._seconds = _SECONDS_ONCE_ENDLESS if stuck else self._seconds
            return failure
        return again

    def _grows_with_ids(self, failure: Failure) -> bool:
        case = failure.case
        if "max_rounds" in failure.limits:
            ids = {v: _STEPS + rank for rank, v in enumerate(case.nodes)}
            edges = [(ids[u], ids[v], weight) for u, v, weight in case.edges]
            probe = self.space.case(list(ids.values()), edges, case.seed)
            return not self._first_suspect([probe], True) and self._counter.steps > _STEPS / 2
        hungry = failure.error is not None and isinstance(failure.error.__cause__, MemoryError)
        return case.nodes[-1] > _COUNTABLE and (hungry or failure.kind == ENDLESS)
