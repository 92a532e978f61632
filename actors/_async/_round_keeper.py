"""The books of a synchronous program that runs without a barrier.

Under a synchronizer, far-apart nodes are in different rounds at one time. The keeper collects their
steps, and closes a round once all who were due in it have reported. So it counts, and tells the
observers, what the barrier's coordinator would have. It only watches: no node waits for it.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace
from enum import StrEnum
from math import inf
from typing import Any

from actors._arguments._job import Job
from actors._errors import Deadlock, RunError
from actors._guards import _stop_errors
from actors._kernel._barrier import Barrier
from actors._kernel._ledger import Ledger, Traffic, sizes_in_bits
from actors._kernel._shared_state import FIRST_PHASE
from actors._observers import Observer, listener, state_listener
from actors._preview import brief
from actors._results import Figures, RoundFigures
from transport import Transport, decode

#: The null frames that a run may spend on silent rounds: so many, and so many more for each edge.
_CRAWL, _CRAWL_PER_EDGE = 100_000, 200


class Report(StrEnum):
    """The events by which a host speaks to the keeper."""

    BEGIN, PHASE, END, CRASH = "host: begin", "host: phase", "host: end", "host: crash"


@dataclass
class _Step:
    """What a guest did from one wait to the next."""

    now: int
    phase: str
    #: Each as (phase, event, fields).
    events: list[tuple[str, str, dict[str, Any]]] = field(default_factory=list)
    trailing: set[str] = field(default_factory=set)
    frames: dict[int, bytes] = field(default_factory=dict)
    alarm: int | None = None
    alert: bool = False

    @property
    def halted(self) -> bool:
        return self.alarm is None and not self.alert


class RoundKeeper(Observer):
    """It observes the hosts' run. `job` and `observers` are those of the guests."""

    figures: Figures

    def __init__(self, job: Job, observers: Sequence[Observer], may_crawl: bool) -> None:
        self._job, self._observers = job, observers
        self._on_event, self._on_state = listener(observers, "event"), state_listener(observers)
        self._on_message = listener(observers, "message")
        self._on_round = listener(observers, "round_closed")
        self.logging, self.wants_state = bool(self._on_event), bool(self._on_state)

        #: Each node's latest step, and by round the finished steps that are not in the books yet.
        self._latest = {id: _Step(0, FIRST_PHASE) for id in job.neighbors}
        self._ahead = defaultdict[int, dict[int, _Step]](dict)
        self._last_halt = 0
        self._telling = False

        #: The rest is as of the round `_now`. For each live node, the step that it waits after.
        self._now, self._due = 0, len(job.neighbors)
        self._closed = False
        self._live = {id: _Step(0, FIRST_PHASE) for id in job.neighbors}
        self._population = Counter({FIRST_PHASE: len(job.neighbors)})
        self._trailing: set[str] = set()
        self._alarms = Barrier[int](0)
        self._ledger = Ledger(job.bit_limit)
        #: The edges whose ends are both in `wait`, and the frames that those have cost in silence.
        self._waiting_edges = self._crawled = 0
        edges = sum(map(len, job.neighbors.values())) // 2
        self._crawl_limit = inf if may_crawl else _CRAWL + _CRAWL_PER_EDGE * edges

    # What it hears from the hosts

    def started(self, ids: Mapping[Hashable, int]) -> None:
        for observer in self._observers:
            observer.started(ids)

    def event(self, now: int, node: int, phase: str, event: str, fields: dict[str, Any]) -> None:
        step = self._latest[node]
        match event:
            case Report.BEGIN:
                self._latest[node] = _Step(fields["now"], step.phase)
            case Report.PHASE if fields["name"] != step.phase:
                step.phase = fields["name"]
                step.trailing |= {step.phase} if fields["trailing"] else set()
                step.events.append((step.phase, "phase", {}))
            case Report.END:
                step.frames, step.alarm = fields["frames"], fields["alarm"]
                step.alert = fields["alert"]
                if step.halted:
                    self._last_halt = now
                self._ahead[step.now][node] = step
                while not self._closed and len(self._ahead[self._now]) == self._due:
                    self._close_round(dict(sorted(self._ahead[self._now].items())))
            case Report.CRASH:
                raise self._dead_link(node, fields["peer"], "the sender has crashed")
            case "message-lost" if phase != FIRST_PHASE:  # a frame, which has a kind for its phase
                if fields["fault"] == "cut":
                    raise self._dead_link(node, fields["neighbor"], "it is cut")
            case "crash" if phase != FIRST_PHASE:
                pass  # `Report.CRASH` follows
            case "error" if isinstance(text := fields.get("message"), str):
                fields = fields | {"message": self._in_rounds(text, node, now)}
                step.events.append((step.phase, event, fields))
            case _ if event != Report.PHASE:
                step.events.append((step.phase, event, _snapshot(fields)))

    def finished(self, figures: Figures) -> None:
        if network := figures.network:  # workers that are broken off do not tell it
            kinds = {kind.name: kind.messages for kind in figures.phases if kind.messages}
            time = self._last_halt / max(network.longest_delay, 1)
            network = replace(network, time=time, kinds=kinds)
        self.figures = replace(self._ledger.figures(figures.counts, 0), network=network)
        self._tell_the_rest()
        for observer in self._observers:
            observer.finished(self.figures)

    def restate(self, error: RunError) -> None:
        """Let a failure of the hosts' run tell the guests' round, in place of the tick."""
        if error.round is None or self._closed:  # then it is the keeper's own
            return
        node, tick = error.node_id, error.round - 1
        error.round = (self._now if node is None else self._latest[node].now) + 1
        if node is not None:
            error.args = (self._in_rounds(str(error), node, tick),)

    def _in_rounds(self, text: str, node: int, tick: int) -> str:
        by_tick = f"node {self._job.name(node)}, at time {tick},"
        return text.replace(by_tick, self._job.where(node, self._latest[node].now), 1)

    # The books

    def _close_round(self, steps: dict[int, _Step]) -> None:
        """All who were due have made these steps. Go on to the next round in which any is."""
        self._closed = True  # unless there is a next round
        for id, step in steps.items():
            self._tell(id, step)
            self._book(id, step)
        del self._ahead[self._now]  # only now, so that an interrupt loses no step
        traffic = self._measure(steps)
        round = self._now + 1 if traffic else self._alarms.first_alarm()
        if round is None:
            if self._live:
                raise _stop_errors.deadlock(self._now, self._names(list(self._live)))
            return
        self._guard(round)
        phase = self._ledger.enter(round - self._now, +self._population, self._trailing, traffic)
        self._now = round
        if self._on_message:
            for id, step in steps.items():
                for peer, frame in sorted(step.frames.items()):
                    value, bits = decode(frame), 8 * len(frame)
                    self._on_message(round, id, peer, step.phase, value, bits, None)
        if self._on_round:
            self._on_round(RoundFigures(round, phase, sizes_in_bits(traffic), len(self._live)))
        due = set(self._alarms.release(round))
        for id in {peer for step in steps.values() for peer in step.frames} - due:
            if (waiting := self._live.get(id)) and waiting.alert:
                due.add(id)
                if waiting.alarm is not None:
                    self._alarms.clear_alarm(id, waiting.alarm)
        self._due, self._closed = len(due), False

    def _book(self, id: int, step: _Step) -> None:
        before, live = self._live[id], self._live
        self._population[before.phase] -= 1
        self._trailing |= step.trailing
        if step.alert != before.alert:
            waiting = sum(u in live and live[u].alert for u in self._job.neighbors[id])
            self._waiting_edges += waiting if step.alert else -waiting
        if step.halted:
            del live[id]
            return
        live[id] = step
        self._population[step.phase] += 1
        if step.alarm is not None:
            self._alarms.set_alarm(id, step.alarm)

    def _measure(self, steps: dict[int, _Step]) -> Traffic:
        traffic: Traffic = {}
        limit = self._job.bit_limit
        for id, step in steps.items():
            for peer, frame in sorted(step.frames.items()):
                if limit is not None and 8 * len(frame) > limit:
                    error = _stop_errors.oversized(self._job, self._now + 1, id, peer, frame)
                    if self._on_event:
                        self._on_event(self._now, id, step.phase, "error", {"message": str(error)})
                    raise error
                sizes = traffic.setdefault(step.phase, {})
                sizes[len(frame)] = sizes.get(len(frame), 0) + 1
        return traffic

    def _tell(self, id: int, step: _Step) -> None:
        if self._telling:  # it was broken off: to go on would skip a line of the log, or repeat it
            return
        self._telling = True
        for phase, event, fields in step.events:
            hook = self._on_state if event in ("show", "mark") else self._on_event
            if hook:
                hook(step.now, id, phase, event, fields)
        step.events, self._telling = [], False

    def _tell_the_rest(self) -> None:
        """After a failure, keep the logs of the nodes that were ahead, and of the failing step."""
        for round in sorted(self._ahead):
            for id, step in sorted(self._ahead[round].items()):
                self._tell(id, step)
        for id, step in self._latest.items():
            self._tell(id, step)

    # Guards

    def _guard(self, round: int) -> None:
        max_rounds = self._job.options.max_rounds
        if max_rounds is not None and round > max_rounds:
            raise _stop_errors.out_of_rounds(self._job, round, self._names(list(self._live)))
        # Two waiting neighbors raise each other's promise by one round with each null frame.
        self._crawled += 2 * self._waiting_edges * (round - self._now - 1)
        if self._crawled > self._crawl_limit:
            waiting = [id for id, step in self._live.items() if step.alert]
            raise RunError(
                "the synchronizer would crawl: neighbors are in wait() through silent rounds, here"
                f" from round {brief(self._now)} to {brief(round)} (waiting:"
                f" {self._names(waiting)}). Unlike sleep_until(), that takes a frame per round and"
                f" link: {brief(self._crawled)} by then. Use a program with shorter waits, run"
                " under the barrier, or allow the frames by max_events.",
                round=self._now + 1,
            )

    def _dead_link(self, sender: int, receiver: int, why: str) -> Deadlock:
        self._closed = True
        return Deadlock(
            f"the link from node {self._job.name(sender)} to node {self._job.name(receiver)} is"
            f" dead, since {why}. The synchronizer masks lost frames, but no crash or cut: it"
            " would wait on that link for ever.",
            sender,
            self._now + 1,
        )

    def _names(self, ids: list[int]) -> str:
        return _stop_errors.name_all(self._job, ids, Transport())


def _snapshot(fields: dict[str, Any]) -> dict[str, Any]:
    """Observers hear of an event later, when the node may have changed its values."""
    copies = dict(fields)
    for name, value in fields.items():
        with suppress(Exception):  # a value that cannot be copied stays shared
            copies[name] = deepcopy(value)
    return copies
