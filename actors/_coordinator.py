"""The barrier coordinator, which turns tasks into synchronous rounds.

Each step of its loop:

1. waits until every running node has arrived and every frame has landed;
2. measures the frames, and rejects one that is too large;
3. agrees with the other processes, if any, on the next round in which anything happens;
4. books that round, with all the silent ones before it, and hands the frames over;
5. resumes the nodes that are due or were woken by mail.

No node runs between 1 and 5, so no node can see round t+1 before all have finished round t.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import trio
from trio.lowlevel import reschedule

from actors._actor import HALTED, PARKED, Actor
from actors._errors import (
    NAMES_SHOWN,
    Deadlock,
    MessageTooLarge,
    RoundLimitExceeded,
    RunError,
    TimeLimitExceeded,
    roll_call,
)
from actors._job import Job, preview
from actors._ledger import Ledger, Traffic, add_counts, add_traffic, sizes_in_bits
from actors._mishaps import Mishaps
from actors._observers import Observer, listener
from actors._parking import RESUME
from actors._results import Figures, RoundFigures
from actors._stage import Stage, first_failure
from actors._watchdog import Watchdog
from transport import Delayed, Port, Transport, decode

_UNWINDING_STEPS = 20


@dataclass(frozen=True)
class Outcome:
    """What one coordinator ends with. Outputs, counts and lost messages are its own nodes'."""

    figures: Figures
    outputs: dict[int, Any]


class _Report(NamedTuple):
    """One process's state at the barrier."""

    next_round: int | None
    live: dict[str, int]
    trailing: frozenset[str]
    traffic: Traffic
    failure: RunError | None


def _merge(one: _Report, other: _Report) -> _Report:
    rounds = [t for t in (one.next_round, other.next_round) if t is not None]
    return _Report(
        min(rounds, default=None),
        add_counts(one.live, other.live),
        one.trailing | other.trailing,
        add_traffic(one.traffic, other.traffic),
        first_failure(one.failure, other.failure),
    )


class Coordinator:
    def __init__(
        self,
        job: Job,
        transport: Transport,
        observers: Sequence[Observer],
        ledger: Ledger | None = None,
    ) -> None:
        self._job = job
        self._transport = transport
        self._stage = Stage(job, transport, observers)
        self._ledger = ledger or Ledger(job.bit_limit)
        self._mishaps = Mishaps(job.faults, self._stage) if job.faults else None
        self._on_message = listener(observers, "message")
        self._on_round = listener(observers, "round_closed")
        self._on_finish = listener(observers, "finished")
        self._now = 0
        self._settling = trio.CancelScope()

    async def run(self) -> Outcome:
        """Run to the end. However it ends, no task is left and no exception group escapes."""
        stage = self._stage
        problem: BaseException | None = None
        try:
            await self._run_tasks()
        except BaseExceptionGroup as group:
            problem = _sole_cause(group)
        finally:
            stage.dismantle()
            lost = self._mishaps.lost_messages if self._mishaps else 0
            figures = self._ledger.figures(stage.counts, lost)
            if self._on_finish:
                self._on_finish(figures)
        if problem is not None:
            raise problem  # outside the handler, so that the group is not its context
        return Outcome(figures, stage.outputs)

    async def _run_tasks(self) -> None:
        stage = self._stage
        with Watchdog(self._job.time_limit, self._time_is_up, Actor.live.__code__):
            async with trio.open_nursery() as nursery:
                try:
                    self._transport.open(nursery, stage.channels.ports)
                    for actor in stage.actors.values():
                        nursery.start_soon(actor.live, name="node")
                    while await self._step():
                        pass
                finally:
                    nursery.cancel_scope.cancel()  # crashed nodes are still parked
        if stage.observer_error:
            raise stage.observer_error

    async def _step(self) -> bool:
        """Close one round; return whether the run goes on."""
        stage, transport = self._stage, self._transport
        await stage.barrier.complete.wait()
        senders = await self._settle()
        if stage.cancelled:
            # Often an exception in another of the node's tasks did it, and is about to surface.
            for _ in range(_UNWINDING_STEPS):
                await trio.lowlevel.checkpoint()
            stage.failure = stage.failure or stage.cancelled.cancelled_own_wait()
        if stage.observer_error:
            raise stage.observer_error
        if self._mishaps:
            senders = self._mishaps.crash(self._now, senders)
        traffic = self._measure(senders)
        live = {name: count for name, count in stage.population.items() if count}
        stage.population = dict(live)
        report = _Report(self._next_round(senders), live, stage.trailing, traffic, stage.failure)
        if stage.failure:
            transport.failing(stage.failure)
        report = transport.combine(report, _merge)
        if report.failure:
            raise report.failure
        round = report.next_round
        if round is None:
            if report.live:
                raise self._deadlock()
            return False
        if self._job.max_rounds is not None and round > self._job.max_rounds:
            raise self._out_of_rounds(round)

        phase = self._ledger.enter(round - self._now, report.live, report.trailing, report.traffic)
        self._now = round
        if self._on_message:
            self._show_messages(senders)
        if self._mishaps:
            self._mishaps.destroy(round, senders)
        if report.traffic:
            senders = transport.exchange(senders)
        alerted = stage.channels.hand_over(senders, round)
        if self._on_round:
            sizes = sizes_in_bits(report.traffic)
            self._on_round(RoundFigures(round, phase, sizes, sum(report.live.values())))
        self._resume(alerted)
        return True

    async def _settle(self) -> list[Port]:
        """Return the senders once their frames have landed; none if the run has failed."""
        stage = self._stage
        if not stage.lags:
            return [] if stage.failure else await self._transport.landed()
        with trio.CancelScope() as self._settling:
            if stage.failure is None:
                return await self._transport.landed()
            if not isinstance(stage.failure, TimeLimitExceeded):
                # Nodes that are still held up get their turn, so the same failure always wins.
                await trio.sleep(1.01 * self._transport.max_delay)
        return []

    def _measure(self, senders: list[Port]) -> Traffic:
        actors = self._stage.actors
        traffic: Traffic = {}
        phase = None
        for port in senders:
            if actors[port.id].in_phase is not phase:
                phase = actors[port.id].in_phase
                sizes = traffic.setdefault(phase, {})
            if port.broadcast is not None:
                size = len(port.broadcast)
                sizes[size] = sizes.get(size, 0) + len(port.peers)
            else:
                for size in map(len, port.spread().values()):
                    sizes[size] = sizes.get(size, 0) + 1
        limit = self._job.bit_limit
        if limit is not None and any(8 * max(sizes) > limit for sizes in traffic.values()):
            self._stage.fail(self._too_large(senders, limit))
        return traffic

    def _next_round(self, senders: list[Port]) -> int | None:
        barrier = self._stage.barrier
        if senders or barrier.next_round:
            return self._now + 1
        rounds = (barrier.first_alarm(), self._mishaps.next_crash() if self._mishaps else None)
        return min((t for t in rounds if t is not None), default=None)

    def _resume(self, alerted: list[Port]) -> None:
        stage, now = self._stage, self._now
        if stage.failure or stage.observer_error or stage.cancelled:
            return  # the barrier stays open, and the next step reports it
        barrier = stage.barrier
        due = barrier.release(now)
        for port in alerted:
            actor = stage.actors[port.id]
            if actor.alarm != now:
                if actor.alarm is not None:
                    barrier.clear_alarm(actor, actor.alarm)
                due.append(actor)
        barrier.expect(len(due))
        for actor in due:
            actor.now = now
            reschedule(actor.task, RESUME)

    def _show_messages(self, senders: list[Port]) -> None:
        assert self._on_message
        faults, round = self._job.faults, self._now
        for port in senders:
            phase = self._stage.actors[port.id].in_phase
            for peer, frame in sorted(port.spread().items()):
                fault = faults.strikes(round, port.id, peer) if faults else None
                self._on_message(round, port.id, peer, phase, decode(frame), 8 * len(frame), fault)

    # Verdicts

    def _too_large(self, senders: list[Port], limit: int) -> MessageTooLarge:
        sender, receiver, frame = min(
            (port.id, peer, frame)
            for port in senders
            for peer, frame in port.spread().items()
            if 8 * len(frame) > limit
        )
        name, round = self._job.name, self._now + 1
        error = MessageTooLarge(
            f"node {name(sender)}, in round {round}, sent {8 * len(frame)} bits to node"
            f" {name(receiver)}, above the CONGEST limit of {limit} bits: {preview(decode(frame))}."
            " Spread it over several rounds, raise the bit limit, or use the model 'local'.",
            sender,
            round,
        )
        error.bits, error.bit_limit = 8 * len(frame), limit
        self._stage.actors[sender].log("error", message=str(error))
        return error

    def _live_nodes(self) -> str:
        """Name the live nodes of all processes. Every process must call this at the same step."""
        live = [id for id, actor in self._stage.actors.items() if actor.state != HALTED]
        total, first = self._transport.combine(
            (len(live), [(id, self._job.name(id)) for id in live[:NAMES_SHOWN]]),
            lambda a, b: (a[0] + b[0], sorted(a[1] + b[1])[:NAMES_SHOWN]),
        )
        return roll_call([name for _, name in first], total)

    def _deadlock(self) -> Deadlock:
        return Deadlock(
            f"deadlock after round {self._now}: every live node waits for mail that cannot come"
            f" ({self._live_nodes()}). Give wait() a round to stop at, or have a neighbor send"
            " before it halts.",
            round=self._now + 1,
        )

    def _out_of_rounds(self, round: int) -> RoundLimitExceeded:
        who = self._live_nodes()
        return RoundLimitExceeded(
            f"the run goes on to round {round}, beyond max_rounds = {self._job.max_rounds}"
            f" (not halted: {who}). Raise the limit, or check when the program returns.",
            round=round,
        )

    def _time_is_up(self) -> None:
        stage = self._stage
        self._settling.cancel()
        if stage.failure or not stage.actors:  # over already, one way or the other
            return
        late = [id for id, actor in stage.actors.items() if actor.state not in (PARKED, HALTED)]
        names = [self._job.name(id) for id in late[:NAMES_SHOWN]]
        who = (
            f"{roll_call(names, len(late))} had not reached the barrier"
            if late
            else "every node was keeping up with the barrier, but the program had not ended"
        )
        limit, round = self._job.time_limit, self._now + 1
        message = f"the time limit of {limit:g} s ran out in round {round}: {who}."
        stage.fail(TimeLimitExceeded(message, late[0] if late else None, round))


def _sole_cause(group: BaseExceptionGroup[BaseException]) -> BaseException:
    """Return the exception that a nursery's group stands for; Ctrl-C goes before all else."""
    cause: BaseException = group.subgroup(KeyboardInterrupt) or group
    while isinstance(cause, BaseExceptionGroup):
        cause = cause.exceptions[0]
    return cause


def local_transport(job: Job) -> Transport:
    return Delayed(job.jitter, job.delay_seed) if job.jitter else Transport()


def run_job(
    job: Job,
    transport: Transport,
    observers: Sequence[Observer],
    virtual_time: bool,
    ledger: Ledger | None = None,
) -> Outcome:
    """Run a job in a trio loop of its own."""

    async def main() -> Outcome:
        return await Coordinator(job, transport, observers, ledger).run()

    if not virtual_time:
        return trio.run(main)
    from trio.testing import MockClock  # slow to import where pytest is installed

    return trio.run(main, clock=MockClock(autojump_threshold=0))
