"""A real node's share in simulating a derived graph: it runs its guests, and relays for others.

Any two neighbors in the derived graph have a real node, their relay, within one hop of both their
hosts. After a first round of introductions, each round of the derived graph takes two:

    1. A host runs its guests, and gives each relay the messages that go by way of it.
    2. Each relay sorts what it got by receiver, and passes it on to the receivers' hosts.

When a guest halts, its last message of the first kind says so. A node stays until all for whom it
relays have halted, and sleeps whenever it has nothing to run or relay, so silent rounds stay free.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import accumulate
from typing import Any, Generic, TypeVar

from algorithms.primitives._subgraph import Mail
from algorithms.simulations._derived import DerivedNode, HostState
from algorithms.simulations._guest import Messages

INTRODUCTIONS, _LAST = "introductions", "last outputs"

G = TypeVar("G", bound=DerivedNode)
Phases = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class SimulationPlan:
    #: The phases in rounds of the graph itself; None if the program has no fixed schedule.
    phases: Phases | None
    bit_limit: int | None

    @property
    def rounds(self) -> int | None:
        return None if self.phases is None else sum(rounds for _, rounds in self.phases)


def real_phases(phases: Iterable[tuple[str, int]] | None) -> Phases | None:
    """Return the schedule of the real network for that of a derived graph."""
    if phases is None:
        return None
    return ((INTRODUCTIONS, 1), *((name, 2 * rounds) for name, rounds in phases), (_LAST, 1))


class Host(ABC, Generic[G]):
    """A subclass chooses an integer key for each simulated node that runs here, or for which this
    node relays. Make the host in the round of the introductions.
    """

    #: The trailing phase of a node that has no guest left, unless it follows the plan's phases.
    _idle: str

    def __init__(
        self, shared: HostState, keys: Iterable[int], plan: SimulationPlan, follows_plan: bool
    ) -> None:
        self._shared, self._node = shared, shared.node
        start = shared.node.now
        #: The derived graph's time 0.
        self._origin = start + 1
        self._deadline = None if plan.rounds is None else start + plan.rounds
        #: (end, name) of the phases that are not over, the current one last.
        self._schedule: list[tuple[int, str]] = []
        if follows_plan and plan.phases is not None:
            names, lengths = zip(*plan.phases, strict=True)
            ends = [start + length for length in accumulate(lengths)]
            self._schedule = list(zip(ends, names, strict=True))[::-1]

        #: Those not known to have halted, and of these the ones that run here.
        self._live = set(keys)
        self._guests: dict[int, G] = {}
        #: A heap of (time on the derived graph, key). An entry is stale if that guest's alarm has
        #: changed since.
        self._alarms: list[tuple[int, int]] = []
        #: The messages that pass through this node, by sender; and after sorting, by receiver.
        self._unsorted: dict[int, Messages] = {}
        self._sorted: dict[int, Messages] = {}
        self._enter_phase()

    @abstractmethod
    def _by_key(self, mail: Mail) -> dict[int, Any]:
        """Return the values in real mail, by the key that its sender stands for."""

    @abstractmethod
    def _deliver(self, time: int, relayed: dict[int, Messages]) -> Iterable[int]:
        """Give the guests what is in `_sorted` and what was relayed; return who got anything."""

    @abstractmethod
    def _dispatch(self, key: int, guest: G, sent: Messages) -> None:
        """Give each relay `(batch,)`, or `(batch, output)` if the guest has halted."""

    @abstractmethod
    def _forward(self, receiver: int, inbox: Messages) -> None:
        """Send sorted messages to the host of their receiver."""

    def _note_halt(self, key: int, output: Any) -> None:
        """Another host's guest, for which this node relays, has halted."""
        self._live.remove(key)

    def add_guest(self, key: int, guest: G) -> None:
        self._guests[key] = guest
        heappush(self._alarms, (0, key))

    async def serve(self) -> None:
        """Work until all have halted, or until the plan is over."""
        node = self._node
        mail: dict[int, Any] = {}
        try:
            while True:
                time, halfway = divmod(node.now - self._origin, 2)
                if halfway:
                    self._relay(mail)
                else:
                    await self._run_guests(time, mail)
                self._enter_phase()
                if not self._live or node.now == self._deadline:
                    break
                mail = self._by_key(await node.wait(self._next_wake()))
            if self._guests:
                guest = next(iter(self._guests.values()))
                raise guest._violation("was still running when the phases of its plan were over")
        finally:
            for guest in self._guests.values():
                guest._close()

    async def _run_guests(self, time: int, relayed: dict[int, Messages]) -> None:
        guests = self._guests
        due = {key for key in self._deliver(time, relayed) if key in guests and guests[key]._alert}
        self._sorted = {}
        while self._first_alarm() == time:
            due.add(heappop(self._alarms)[1])
        for key in sorted(due):
            guest = self._guests[key]
            self._dispatch(key, guest, await guest._step(time))
            if guest._halted:
                del self._guests[key]
                self._live.remove(key)
            elif guest._alarm is not None:
                heappush(self._alarms, (guest._alarm, key))

    def _relay(self, from_hosts: dict[int, tuple[Any, ...]]) -> None:
        batches, self._unsorted = self._unsorted, {}
        for key, (batch, *last) in from_hosts.items():
            batches[key] = batch
            if last:
                self._note_halt(key, last[0])
        inboxes: defaultdict[int, Messages] = defaultdict(dict)
        for sender, batch in batches.items():
            for receiver, value in batch.items():
                inboxes[receiver][sender] = value
        for receiver, inbox in inboxes.items():
            if receiver in self._guests:
                self._sorted[receiver] = inbox
            elif receiver in self._live:
                self._forward(receiver, inbox)

    def _first_alarm(self) -> int | None:
        while self._alarms:
            time, key = self._alarms[0]
            if key in self._guests and self._guests[key]._alarm == time:
                return time
            heappop(self._alarms)
        return None

    def _next_wake(self) -> int | None:
        if self._unsorted or self._sorted:
            return self._node.now + 1
        wake = self._schedule[-1][0] if self._schedule else self._deadline
        if (alarm := self._first_alarm()) is None:
            return wake
        alarm = self._origin + 2 * alarm
        return alarm if wake is None else min(wake, alarm)

    def _enter_phase(self) -> None:
        """Follow the schedule, or without one the guest that is furthest behind."""
        node, schedule = self._node, self._schedule
        if schedule:
            while schedule and schedule[-1][0] <= node.now:
                schedule.pop()
            if schedule:
                node.phase(schedule[-1][1])
        elif self._guests:
            present = (phase for phase, guests in self._shared.population.items() if guests)
            name, trailing = min(present, key=lambda phase: phase[1])
            if name is not None:
                node.phase(name, trailing=trailing)
        elif self._live and node.now >= self._origin:
            node.phase(self._idle, trailing=True)
