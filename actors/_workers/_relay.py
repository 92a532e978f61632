"""A job that the head cuts into shards, for observers that stay with the head.

Each rank records what the observers want to hear. Once a round, rank 0 gathers the records and
relays them to the head.
"""

import pickle
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import cloudpickle

from actors._arguments._job import Job
from actors._errors import ModelViolation, RunError
from actors._kernel._collector import relaxed_collector
from actors._kernel._coordinator import Outcome
from actors._kernel._ledger import Ledger
from actors._observers import StateObserver, arrival_listener, listener, state_listener
from actors._results import Figures, RoundFigures
from actors._workers._pickling import pickled, serialize_task
from actors._workers._rank import RankTeam, WorkerPool, run_tasks
from actors._workers._shards import cut


@dataclass(frozen=True)
class RoundReport:
    """What happened up to the end of one round, or of the run."""

    #: One pickled pair of event and message lists from each rank.
    logs: list[bytes]
    round: RoundFigures | None
    #: The run's figures so far.
    figures: Figures | None


class Head:
    def __init__(self, pool: WorkerPool, job: Job) -> None:
        self._pool = pool
        observers = job.options.observers
        hooks = ("event", "message", "round_closed", "finished")
        self._hooks = {name: call for name in hooks if (call := listener(observers, name))}
        if job.options.asynchronous and (arrival := arrival_listener(observers)):
            self._hooks["message"] = arrival
        if state := state_listener(observers):
            self._hooks["state"] = state
        self._figures = Ledger(job.bit_limit).figures({}, 0)
        wanted = {"event", "state", "message"} & self._hooks.keys()
        shards = cut(job, pool.size)
        self._tasks = [serialize_task(partial(_run_shard, shard, wanted)) for shard in shards]

    def run(self) -> Outcome:
        """Have the shards run. The observers are told of the end in any case."""
        try:
            outputs = {}
            for of_shard in run_tasks(self._pool, self._tasks, self._hear):
                outputs.update(pickle.loads(of_shard))
            return Outcome(self._figures, outputs)
        finally:
            if "finished" in self._hooks:
                self._hooks["finished"](self._figures)

    def _hear(self, report: RoundReport) -> None:
        self._figures = report.figures or self._figures
        logs = [pickle.loads(log) for log in report.logs]
        for events, _ in logs:
            for hook, now, node, phase, event, fields in events:
                self._hooks[hook](now, node, phase, event, pickle.loads(fields))
        for message in sorted((it for _, sent in logs for it in sent), key=lambda it: it[1:3]):
            self._hooks["message"](*message)
        if report.round and "round_closed" in self._hooks:
            self._hooks["round_closed"](report.round)


class _Relay(StateObserver):
    """The one observer on a rank. It has only the hooks that the head's observers want."""

    event: Callable[..., None]
    message: Callable[..., None]
    arrival: Callable[..., None]

    def __init__(self, team: RankTeam, wanted: set[str], ledger: Ledger) -> None:
        self._team, self._ledger = team, ledger
        self._events: list[Any] = []
        self._messages: list[Any] = []
        self._logging = bool(wanted)
        self._final: Figures | None = None
        if "event" in wanted:
            self.event = partial(self._record_event, "event")
        if "message" in wanted:
            self.message = self.arrival = lambda *message: self._messages.append(message)
        self.state = partial(self._record_event, "state") if "state" in wanted else None

    def _record_event(
        self, hook: str, now: int, node: int, phase: str, event: str, fields: dict[str, Any]
    ) -> None:
        copy = pickled(fields) or pickled(
            {name: it if pickled(it) else str(it) for name, it in fields.items()}
        )
        self._events.append((hook, now, node, phase, event, copy))

    def round_closed(self, figures: RoundFigures | None) -> None:
        logs = []
        if self._logging:
            logs = self._team.ranks.gather(pickle.dumps((self._events, self._messages)))
            self._events, self._messages = [], []
        if self._team.rank == 0:
            self._team.tell(RoundReport(logs, figures, self._final or self._ledger.figures({}, 0)))

    def finished(self, figures: Figures) -> None:
        self._final = figures

    def unsent(self) -> RoundReport:
        return RoundReport([pickle.dumps((self._events, self._messages))], None, None)


def _run_shard(job: Job, wanted: set[str], team: RankTeam) -> bytes:
    """Return the pickled outputs of the shard's nodes."""
    with relaxed_collector(len(job.neighbors)):
        ledger = Ledger(job.bit_limit)
        relay = _Relay(team, wanted, ledger)
        try:
            outputs = team.run(job, [relay], ledger, relay.unsent).outputs
        except RunError:
            relay.round_closed(None)
            raise
        relay.round_closed(None)
        try:
            return bytes(cloudpickle.dumps(outputs))
        except Exception as error:
            id = min(id for id, output in outputs.items() if pickled(output) is None)
            raise ModelViolation(
                f"node {job.name(id)} returned a value that cannot leave its worker ({error})."
                " Return plain data, or run with one worker.",
                id,
            ) from None
