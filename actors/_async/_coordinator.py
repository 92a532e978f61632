"""The coordinator of an asynchronous run.

It is the barrier's coordinator, with a round as one tick of simulated time that no program sees.
A message waits in `Links` until the tick of its arrival, and then crosses the kernel's channel. A
channel holds one frame per tick, so all that arrive together on a link travel as one *bundle*:

    (causal chain, value, causal chain, value, …)

Figures and observers tell of the program's messages, and never of the bundles.
"""

import inspect
from collections.abc import Sequence
from dataclasses import replace
from operator import itemgetter
from typing import Any, NamedTuple

from actors._arguments._job import Job
from actors._async._links import DUPLICATE, IN_FLIGHT, Flight, Links
from actors._async._node import AsyncNode
from actors._errors import Deadlock, RoundLimitExceeded
from actors._guards import _stop_errors
from actors._kernel._actor import HALTED
from actors._kernel._coordinator import Coordinator, Outcome
from actors._kernel._ledger import Ledger, Traffic
from actors._observers import Observer, arrival_listener
from actors._results import Figures, NetworkFigures
from transport import UNDECODABLE, Port, Transport, decode, join_frames

_by_link = itemgetter(0, 1)


class _Tally(NamedTuple):
    """What the ledger does not count."""

    events: int = 0
    lost: int = 0
    duplicated: int = 0
    longest_delay: int = 0
    longest_chain: int = 0


def _merge(one: _Tally, other: _Tally) -> _Tally:
    return _Tally(
        one.events + other.events,
        one.lost + other.lost,
        one.duplicated + other.duplicated,
        max(one.longest_delay, other.longest_delay),
        max(one.longest_chain, other.longest_chain),
    )


class AsyncCoordinator(Coordinator):
    def __init__(
        self,
        job: Job,
        transport: Transport,
        observers: Sequence[Observer],
        ledger: Ledger | None = None,
    ) -> None:
        super().__init__(job, transport, observers, ledger)
        self._shared.program = self._live
        self._injector = self._on_message = None  # they would meet the bundles
        self._on_arrival = arrival_listener(observers)
        self._links = Links(job)
        self._nodes: dict[int, AsyncNode] = {}
        #: What arrives in the coming tick, by sender and receiver.
        self._arriving: list[Flight] = []
        #: This process's tally, and that of all.
        self._own = self._total = _Tally()

    async def run(self) -> Outcome:
        outcome = await super().run()
        for id, node in self._nodes.items():
            if not node._crashed:
                outcome.outputs.setdefault(id, node._answer)
        return outcome

    async def _live(self, actor: Any) -> Any:
        """The kernel's program: the user's, on an `AsyncNode`."""
        node = self._nodes[actor._port.id] = AsyncNode(actor, self._links)
        try:
            steps = self._job.program(node)
            if not inspect.isawaitable(steps):
                raise actor._violation(
                    "runs a program that is no coroutine. Define it with `async def`"
                )
            output = await steps
            node._check_use()
        except Exception as error:
            if node._receiving and not actor._state:
                raise node._never_awaited() from error
            if isinstance(error, RoundLimitExceeded) and error.node_id == actor._port.id:
                self._shared.fail(error)
                await node._stay_silent()
            if not node._crashed:
                raise
        if node._crashed:
            await node._stay_silent()
        return node._answer if output is None else output

    async def _settle(self) -> list[Port]:
        """Put the bundles of the coming tick into their channels; return their senders."""
        await super()._settle()
        self._arriving = sorted(self._links.take(self._now + 1), key=_by_link)
        encode, actors = self._shared.encode, self._shared.actors
        bundles: dict[tuple[int, int], list[bytes]] = {}
        for sender, receiver, frame, _, chain, _, fault in self._arriving:
            if fault in (None, DUPLICATE):
                bundles.setdefault((sender, receiver), []).extend((encode(chain), frame))
        senders: list[Port] = []
        for (sender, receiver), frames in bundles.items():
            port = actors[sender]._port
            if port.slots is None:
                port.slots = {}
                senders.append(port)
            port.slots[receiver] = join_frames(frames)
        return senders

    def _measure(self, senders: list[Port]) -> Traffic:
        traffic: Traffic = {}
        for _, _, frame, _, _, phase, fault in self._arriving:
            if fault != DUPLICATE:
                sizes, size = traffic.setdefault(phase, {}), len(frame)
                sizes[size] = sizes.get(size, 0) + 1
        return traffic

    def _next_round(self, senders: list[Port]) -> int | None:
        if self._arriving:
            return self._now + 1
        # The kernel carries a frame only into the very next round, so stop one tick before.
        arrival = self._links.next_arrival()
        ticks = (super()._next_round(senders), None if arrival is None else arrival - 1)
        return min((tick for tick in ticks if tick is not None), default=None)

    def _deliver(self, senders: list[Port], anywhere: bool) -> list[Port]:
        self._count_arrivals()
        if self._on_arrival or self._shared.emit:
            self._show_arrivals()
        self._arriving = []
        alerted = super()._deliver(senders, True)  # copies are not in the traffic, and travel too
        if self._total.events > self._links.max_events:
            self._shared.fail(self._links.endless(self._now))
        return alerted

    def _count_arrivals(self) -> None:
        _, lost, duplicated, delay, chain = self._own
        if self._arriving:
            _, _, _, sent, chains, _, faults = zip(*self._arriving, strict=True)
            copies = faults.count(DUPLICATE)
            lost, duplicated = lost + len(faults) - faults.count(None) - copies, duplicated + copies
            delay, chain = max(delay, self._now - min(sent)), max(chain, *chains)
        self._own = _Tally(self._links.events, lost, duplicated, delay, chain)
        self._total = self._transport.combine(self._own, _merge)

    def _show_arrivals(self) -> None:
        now, emit = self._now, self._shared.emit
        for flight in self._arriving:
            sender, receiver, _, _, _, phase, fault = flight
            if emit and fault not in (None, DUPLICATE):
                emit(now, sender, phase, "message-lost", {"neighbor": receiver, "fault": fault})
            self._show(now, flight, fault)

    def _show(self, tick: int, flight: Flight, fault: str | None) -> None:
        if self._on_arrival:
            sender, receiver, frame, sent, _, phase, _ = flight
            try:
                value = decode(frame)
            except UNDECODABLE:  # its delivery will say so
                value = frame
            self._on_arrival(tick, sender, receiver, phase, value, 8 * len(frame), fault, sent)

    def _sum_up(self) -> None:
        """A run that fails leaves messages in flight. They were sent, so its logs have them."""
        for tick, flights in [(self._now + 1, self._arriving), *self._links.in_flight()]:
            for flight in sorted(flights, key=_by_link):
                if flight[-1] != DUPLICATE:
                    self._show(tick, flight, IN_FLIGHT)
        super()._sum_up()

    def _at_silence(self) -> None:
        """Nodes that still wait are done if they have answered, or crashed."""
        stuck = [
            id
            for id, node in sorted(self._nodes.items())
            if not (node._answered or node._crashed or node._actor._state == HALTED)
        ]
        if names := _stop_errors.name_all(self._job, stuck, self._transport):
            advice = (
                "Faults may have taken the messages that they wait for"
                if self._job.faults
                else "Have them return, or call node.answer(value) in a program that never returns"
            )
            raise Deadlock(
                f"deadlock at time {self._now}: no message is in flight, and some still wait"
                f" without an answer ({names}). {advice}.",
                round=self._now + 1,
            )

    def _figures(self) -> Figures:
        figures, total = super()._figures(), self._total
        network = NetworkFigures(
            time=figures.rounds / max(total.longest_delay, 1),
            longest_delay=total.longest_delay,
            longest_chain=total.longest_chain,
            messages=figures.messages,
            bits=figures.bits,
            lost=total.lost,
            duplicated=total.duplicated,
        )
        return replace(figures, lost_messages=total.lost, network=network)
