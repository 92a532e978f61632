"""The barrier coordinator, which turns tasks into synchronous rounds.

Each step of its loop:

1. waits until every running node has arrived and every frame has landed;
2. measures the frames, and rejects one that is too large;
3. agrees with the other processes, if any, on the next round in which anything happens;
4. books that round, with all the silent ones before it, and hands the frames over;
5. resumes the nodes that are due or were woken by mail.

No node runs between 1 and 5, so no node can see round t+1 before all have finished round t.

Speed makes one exception to each object's owning its state: the coordinator sets an actor's clock
and reads its private fields, and an actor counts itself in at the barrier. A method call for each
would be paid once per node and round.

Ctrl-C reaches the coordinator only where it awaits. Anywhere else it could tear trio's own
bookkeeping, as in `start_soon`. Programs and observers may never return, so they are not protected.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import trio
from trio.lowlevel import disable_ki_protection, enable_ki_protection

from actors._arguments._job import Job
from actors._arguments._options import Options
from actors._errors import MessageTooLarge, RunError, TimeLimitExceeded
from actors._faults._injector import FaultInjector
from actors._guards import _stop_errors
from actors._guards._exceptions import sole_cause
from actors._guards._watchdog import Watchdog
from actors._kernel._actor import Actor
from actors._kernel._anonymous import AnonymousActor
from actors._kernel._ledger import Ledger, Traffic, add_counts, add_traffic, sizes_in_bits
from actors._kernel._life import live
from actors._kernel._shared_state import SharedState, first_failure
from actors._observers import Observer, listener
from actors._results import Figures, RoundFigures
from transport import UNDECODABLE, Delayed, Port, Transport, decode, measure

_UNWINDING_STEPS = 20  # of trio's scheduler, for an exception to leave a node's own nurseries


@dataclass(frozen=True)
class Outcome:
    """What one coordinator ends with. The outputs are its own nodes'."""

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
        self._bit_limit = job.bit_limit
        self._shared = shared = SharedState[Actor](job, transport, observers)
        kind = Actor if job.ports is None else AnonymousActor
        shared.actors = {id: kind(shared, port) for id, port in shared.channels.ports.items()}
        self._ledger = ledger or Ledger(job.bit_limit)
        self._injector = FaultInjector(job.faults, self._shared) if job.faults else None
        self._on_message = listener(observers, "message")
        self._on_round = listener(observers, "round_closed")
        self._on_finish = listener(observers, "finished")
        self._totals: tuple[dict[str, int], int] | None = None
        self._now = 0
        self._settling = trio.CancelScope()

    @enable_ki_protection
    async def run(self) -> Outcome:
        """Run to the end. However it ends, no task is left and no exception group escapes."""
        shared = self._shared
        problem: BaseException | None = None
        try:
            await self._run_tasks()
        except BaseExceptionGroup as group:
            problem = sole_cause(group)
        finally:
            shared.dismantle()
            figures = self._figures()
            if self._on_finish:
                self._on_finish(figures)
        if problem is not None:
            raise problem  # outside the handler, so that the group is not its context
        return Outcome(figures, shared.outputs)

    async def _run_tasks(self) -> None:
        shared = self._shared
        time_limit = self._job.options.time_limit
        with Watchdog(time_limit, shared.start_no_more, self._time_is_up, live.__code__):
            async with trio.open_nursery() as nursery:
                try:
                    self._transport.open(nursery)
                    for actor in shared.actors.values():
                        nursery.start_soon(live, actor, name="node")
                    while await self._step():
                        pass
                    self._sum_up()
                except RunError:  # all processes raise it at the same step
                    self._sum_up()
                    raise
                finally:
                    shared.close()
                    nursery.cancel_scope.cancel()  # crashed nodes are still parked

    def _figures(self) -> Figures:
        return self._ledger.figures(*self._totals or self._own_totals())

    def _own_totals(self) -> tuple[dict[str, int], int]:
        return self._shared.counts, self._injector.lost_messages if self._injector else 0

    def _sum_up(self) -> None:
        """Add up the counts and the lost messages of all processes."""
        self._totals = self._transport.combine(
            self._own_totals(), lambda a, b: (add_counts(a[0], b[0]), a[1] + b[1])
        )

    async def _step(self) -> bool:
        """Close one round; return whether the run goes on."""
        shared, transport = self._shared, self._transport
        await shared.barrier.complete.wait()
        senders = await self._settle()
        while shared.aborted:  # let each node whose wait was cancelled say who it is
            await trio.lowlevel.checkpoint()
        if shared.cancelled:
            # Often an exception in another of the node's tasks did it, and is about to surface.
            for _ in range(_UNWINDING_STEPS):
                await trio.lowlevel.checkpoint()
            shared.failure = shared.failure or shared.cancelled._cancelled_own_wait()
        if shared.observer_error:
            raise shared.observer_error
        if shared.ended and not shared.failure:
            return False
        if self._injector:
            senders = self._injector.crash(self._now, senders)
        traffic = self._measure(senders)
        alive = {name: count for name, count in shared.population.items() if count}
        shared.population = dict(alive)
        report = _Report(self._next_round(senders), alive, shared.trailing, traffic, shared.failure)
        if shared.failure:
            transport.failing(shared.failure)
        report = transport.combine(report, _merge)
        if failure := report.failure:
            if isinstance(failure, MessageTooLarge) and failure.node_id in shared.actors:
                Actor.log(shared.actors[failure.node_id], "error", message=str(failure))
            raise failure
        round = report.next_round
        if round is None:
            if report.live:
                self._at_silence()
            return False
        max_rounds = self._job.options.max_rounds
        if max_rounds is not None and round > max_rounds:
            raise _stop_errors.out_of_rounds(self._job, round, _stop_errors.live_nodes(shared))

        phase = self._ledger.enter(round - self._now, report.live, report.trailing, report.traffic)
        self._now = round
        alerted = self._deliver(senders, bool(report.traffic))
        if self._on_round:
            self._show_round(phase, report)
        self._resume(alerted)
        return True

    def _at_silence(self) -> None:
        """Some nodes have not halted, but nothing will wake them."""
        raise _stop_errors.deadlock(self._now, _stop_errors.live_nodes(self._shared))

    def _deliver(self, senders: list[Port], anywhere: bool) -> list[Port]:
        """Hand the frames over; return the ports that were waiting for mail."""
        if self._on_message:
            self._show_messages(senders)
        if self._injector:
            self._injector.destroy(self._now, senders)
        if anywhere:
            senders = self._transport.exchange(senders)
        try:
            return self._shared.channels.hand_over(senders, self._now)
        except UNDECODABLE:
            self._shared.fail(_stop_errors.undecodable(self._job, self._now, senders))
            return []

    async def _settle(self) -> list[Port]:
        """Return the senders once their frames have landed; none if time is up."""
        shared = self._shared
        transport = self._transport
        if isinstance(shared.failure, TimeLimitExceeded):
            return []
        if not transport.max_delay:
            return await transport.landed()
        with trio.CancelScope() as self._settling:
            if shared.failure:
                # Nodes that are still held up get their turn, so the same failure always wins.
                await trio.sleep(1.01 * transport.max_delay)
            return await transport.landed()
        return []

    def _measure(self, senders: list[Port]) -> Traffic:
        traffic = measure(senders)
        limit = self._bit_limit
        if limit is not None and any(8 * max(sizes) > limit for sizes in traffic.values()):
            self._shared.fail(_stop_errors.too_large(self._job, self._now + 1, senders, limit))
        return traffic

    def _next_round(self, senders: list[Port]) -> int | None:
        barrier = self._shared.barrier
        if senders or barrier.next_round:
            return self._now + 1
        rounds = (barrier.first_alarm(), self._injector.next_crash() if self._injector else None)
        return min((t for t in rounds if t is not None), default=None)

    def _resume(self, alerted: list[Port]) -> None:
        shared, now = self._shared, self._now
        if shared.failure or shared.observer_error or shared.cancelled or shared.aborted:
            return  # the barrier stays open, and the next step reports it
        barrier = shared.barrier
        due = barrier.release(now)
        for port in alerted:
            actor = shared.actors[port.id]
            if actor._alarm != now:
                if actor._alarm is not None:
                    barrier.clear_alarm(actor, actor._alarm)
                due.append(actor)
        barrier.expect(len(due))
        for actor in due:
            actor._now = now
        shared.resume([actor._task for actor in due])

    @disable_ki_protection
    def _show_round(self, phase: str, report: _Report) -> None:
        assert self._on_round
        sizes = sizes_in_bits(report.traffic)
        self._on_round(RoundFigures(self._now, phase, sizes, sum(report.live.values())))

    @disable_ki_protection
    def _show_messages(self, senders: list[Port]) -> None:
        assert self._on_message
        faults, round = self._job.faults, self._now
        for port in senders:
            phase = port.phase
            for peer, frame in sorted(port.spread().items()):
                fault = faults.strikes(round, port.id, peer) if faults else None
                try:
                    value = decode(frame)
                except UNDECODABLE:  # its delivery will say so
                    value = frame
                self._on_message(round, port.id, peer, phase, value, 8 * len(frame), fault)

    def _time_is_up(self) -> None:
        self._settling.cancel()
        if not (self._shared.failure or self._shared.closing):
            self._shared.fail(_stop_errors.out_of_time(self._shared, self._now + 1))


def local_transport(options: Options) -> Transport:
    if not options.jitter:
        return Transport()
    seed = options.seed if options.delay_seed is None else options.delay_seed
    return Delayed(options.jitter, seed)
