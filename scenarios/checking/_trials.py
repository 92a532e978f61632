"""Runs cases until one fails, and tells a run that never ends from one that is only long."""

import time
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import groupby, takewhile
from random import Random
from typing import Any, NamedTuple

import trio

import actors
from actors import Observer, Result, RunError
from scenarios.checking._adversary import Message, Referee
from scenarios.checking._cases import Case
from scenarios.checking._families import SMALL
from scenarios.checking._observers import MessageLog, StepCounter, TooLong
from scenarios.checking._space import Space
from scenarios.checking._subject import Subject
from scenarios.checking._unattended import Breakpoints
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
class FailedCase:
    case: Case
    kind: str
    text: str
    outputs: Mapping[Hashable, Any] | None = None
    ports: Mapping[Hashable, Sequence[Hashable]] | None = None
    error: RunError | None = None
    #: For an endless run, the option that stops a repeat.
    limits: Mapping[str, Any] = field(default_factory=dict)
    crashed: Sequence[Hashable] = ()
    #: Noted only for adversaries.
    sent: Sequence[Message] = ()


class Patience(NamedTuple):
    """The rounds and the seconds after which a run is suspect."""

    steps: int
    seconds: float


@dataclass
class Trials:
    subject: Subject
    space: Space
    #: The model and the limits, as far as the user gave them.
    options: Mapping[str, Any]

    def __post_init__(self) -> None:
        #: What was left out because the program is too slow for it.
        self.omissions: list[str] = []
        self.breakpoints = Breakpoints()
        self.patience = Patience(_STEPS, _SECONDS)
        self._counter, self._log = StepCounter(), MessageLog()
        #: The options that stop the current run, in a model whose rounds cannot be counted.
        self._guard: dict[str, Any] = {}
        self._endless_once = False
        adversaries = self.space.adversaries
        self.referee = next((it for it in adversaries if isinstance(it, Referee)), None)

    def first_failure(self, cases: Iterable[Case]) -> FailedCase | None:
        """Run cases until one fails. Each has run by the time that the next is asked for."""
        remaining = iter(cases)
        while failure := self.first_suspect(remaining):
            if confirmed := self._confirmed(failure):
                return confirmed
        return None

    def explored(self, case: Case) -> Iterator[Case]:
        """Yield the case, and then its escalations. The caller must run each before it asks for
        the next, since that depends on the messages of the run."""
        if not case.escalations:
            return iter([case])
        runs = self._escalating(case, {case.choices}, Random(f"escalations/{case.seed}"))
        omitted = len(self.omissions)  # once one run is left out, so are its escalations
        return takewhile(lambda _: len(self.omissions) == omitted, runs)

    def _escalating(self, case: Case, seen: set[Any], random: Random) -> Iterator[Case]:
        yield case
        if not case.escalations:
            return
        sent, after = self._log.sent, case._replace(schedules=0, escalations=case.escalations - 1)
        for place, adversary in enumerate(self.space.adversaries):
            choice = case.choices[place]
            if case.exhaustive:
                choices = adversary.escalations(choice, case, sent)
            else:
                drawn = adversary.escalated(choice, case, sent, random)
                choices = [] if drawn is None else [drawn]
            for worse in (after.choosing(place, choice) for choice in choices):
                if worse.choices not in seen:
                    seen.add(worse.choices)
                    yield from self._escalating(worse, seen, random)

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
        for adversary, choice in zip(self.space.adversaries, case.choices, strict=True):
            options |= adversary.options(choice, case)
        return options

    def first_suspect(self, cases: Iterable[Case], patient: bool = False) -> FailedCase | None:
        """Like `first_failure`, but a run that is only long counts too."""

        async def in_one_loop(batch: Iterable[Case]) -> FailedCase | None:
            for case in batch:
                graph, options = self._prepare(case, patient)
                try:
                    result = await actors.run_async(graph, self.subject.program, **options)
                except (RunError, TooLong) as error:
                    return self._stopped(case, error, options)
                if failure := self._judged(case, graph, result):
                    return failure
            return None

        def in_own_loop(case: Case) -> FailedCase | None:
            graph, options = self._prepare(case, patient)
            try:
                if self.referee:
                    found = self.referee.trial(case, graph, options)
                    return FailedCase(case, *found) if found else None
                result = actors.check_schedule_independence(
                    graph, self.subject.program, schedules=case.schedules, **options
                )
            except (RunError, TooLong) as error:
                return self._stopped(case, error, options)
            return self._judged(case, graph, result)

        # Starting trio costs more than a tiny run, so plain runs share one start.
        for is_plain, batch in groupby(cases, lambda case: not (case.schedules or self.referee)):
            if is_plain:
                failure = trio.run(in_one_loop, batch)
            else:
                failure = next(filter(None, map(in_own_loop, batch)), None)
            if failure:
                return replace(failure, sent=self._log.sent)
        return None

    def _prepare(self, case: Case, patient: bool) -> tuple[Any, dict[str, Any]]:
        steps = self._step_limit(case) * (_MORE_STEPS if patient else 1)
        seconds = self.patience.seconds * (_MORE_SECONDS if patient else 1)
        observers: list[Observer] = [self._counter]
        if self.space.adversaries and not self.referee:
            observers.append(self._log)
        if self.space.compares_schedules and "max_rounds" not in self.options:
            self._counter.limit = steps
        self._guard = {
            name: limit
            for adversary in self.space.adversaries
            for name, limit in adversary.guard(case, steps).items()
            if name not in self.options
        }
        options = {"time_limit": seconds, "observers": observers, **self._guard}
        return self.space.graph(case), options | self.options_for(case)

    def _step_limit(self, case: Case) -> int:
        id_bound = 0 if case.id_kind == "large" else case.nodes[-1]
        return self.patience.steps + 4 * (len(case.nodes) ** 2 + id_bound)

    def _judged(self, case: Case, graph: Any, result: Result) -> FailedCase | None:
        judgment = self.subject.judge(graph, result, case.inputs, self.space.weighted)
        if judgment is None:
            return None
        if judgment.undecided:
            raise InputError(str(judgment))
        if judgment:
            return None
        return FailedCase(
            case, WRONG, str(judgment), result.outputs, result.ports, crashed=result.crashed
        )

    def _stopped(
        self, case: Case, error: RunError | TooLong, options: dict[str, Any]
    ) -> FailedCase:
        if isinstance(error, TooLong):
            text = f"it was still running after round {error.args[0]:,}"
            return FailedCase(case, ENDLESS, text, limits={"max_rounds": error.args[0]})
        if isinstance(error, actors.RoundLimitExceeded) and self._guard:
            return FailedCase(case, ENDLESS, str(error), limits=self._guard)
        if isinstance(error, actors.TimeLimitExceeded) and "time_limit" not in self.options:
            return FailedCase(
                case, ENDLESS, str(error), limits={"time_limit": options["time_limit"]}
            )
        return FailedCase(case, _KINDS.get(type(error), "model-violation"), str(error), error=error)

    def _confirmed(self, failure: FailedCase) -> FailedCase | None:
        """Return the failure, unless it only shows that the program or the machine is slow.

        If the program is too slow for larger graphs or for large IDs, the search gives those up.
        """
        case, space = failure.case, self.space
        # A run that is stuck in one round spins or blocks. One that still closes rounds is slow.
        stuck = time.monotonic() - self._counter.last_step > self.patience.seconds / 2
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
            return self.first_suspect([case], patient=True)  # or the machine had only paused
        if failure.kind != ENDLESS or self._endless_once:
            return failure
        again = self.first_suspect([case], patient=True)
        if again is None:  # it was only long, so later runs may be as long
            steps = max(self.patience.steps, 2 * self._counter.steps)
            self.patience = self.patience._replace(steps=steps)
        elif again.kind == ENDLESS:  # from now on, shrinking need not be so patient
            self._endless_once = True
            if stuck:
                self.patience = self.patience._replace(seconds=_SECONDS_ONCE_ENDLESS)
            return failure
        return again

    def _grows_with_ids(self, failure: FailedCase) -> bool:
        """Whether a run with large IDs failed only since its time or memory follows the IDs."""
        case = failure.case
        if "max_rounds" in failure.limits:
            # With IDs of about _STEPS, such a program ends, and takes about that many steps.
            ids = {v: _STEPS + rank for rank, v in enumerate(case.nodes)}
            edges = [(ids[u], ids[v], weight) for u, v, weight in case.edges]
            probe = self.space.case(list(ids.values()), edges, case.seed)
            return not self.first_suspect([probe], True) and self._counter.steps > _STEPS / 2
        out_of_memory = failure.error is not None and isinstance(
            failure.error.__cause__, MemoryError
        )
        return case.nodes[-1] > _COUNTABLE and (out_of_memory or failure.kind == ENDLESS)
