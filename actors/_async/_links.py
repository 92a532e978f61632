"""The links of an asynchronous run: what is in flight, and when it arrives. No task is touched.

The fate of a message (its delay, its loss, its copies) is decided when it is sent, from the seed
and from what its sender has sent before. So it is the same under any order of tasks, and however
the nodes are shared among processes.
"""

from collections import Counter
from heapq import heappop, heappush
from random import Random
from typing import TypeAlias

from actors._arguments._job import Job
from actors._async._delays import DEFAULT_MAX_DELAY
from actors._errors import RoundLimitExceeded

#: In place of a fault: this is a further copy of a message. Unlike a lost message, it arrives.
DUPLICATE = "duplicate"
#: In place of a fault: the run failed before this message could arrive.
IN_FLIGHT = "in-flight"

#: One copy of a message: sender, receiver, frame, the tick of sending, the length of the causal
#: chain that ends with it, the sender's phase, and its fault.
Flight: TypeAlias = tuple[int, int, bytes, int, int, str, str | None]


class Links:
    """The messages in flight from the nodes of one process."""

    def __init__(self, job: Job) -> None:
        options = job.options
        self._faults, self._chosen, self._fifo = job.faults, job.delays, options.fifo
        self._max_delay = options.max_delay or DEFAULT_MAX_DELAY
        self._seed = options.seed if options.delay_seed is None else options.delay_seed
        self.bit_limit = job.bit_limit
        #: The messages sent, and the timeouts that have passed, which nodes add.
        self.events = 0
        self.max_events = options.max_events or 100_000 + job.n * (job.n + 100 * job.max_degree)
        self._draws: dict[int, Random] = {}
        self._calendar: dict[int, list[Flight]] = {}
        self._ticks: list[int] = []  # a heap of the calendar's keys
        #: For each link, the number of its last message, and the last tick with an arrival.
        self._numbers = Counter[tuple[int, int]]()
        self._last_arrival = Counter[tuple[int, int]]()

    def send(
        self, sender: int, receiver: int, frame: bytes, now: int, chain: int, phase: str
    ) -> None:
        self.events += 1
        delays: tuple[int, ...] = ()
        fault, duplicated = None, False
        if self._faults or self._chosen:
            self._numbers[sender, receiver] += 1
            number = self._numbers[sender, receiver]
            if self._chosen:
                delays = self._chosen(sender, receiver, number)
            if self._faults:
                fault = self._faults.strikes(number, sender, receiver)
                duplicated = self._faults.duplicates(number, sender, receiver)
        delays = delays or (self._draw(sender),)
        if duplicated and len(delays) == 1:
            delays += (self._draw(sender),)
        for delay in delays[:1] if fault else delays:
            tick = now + delay
            if self._fifo:
                tick = max(tick, self._last_arrival[sender, receiver])
                self._last_arrival[sender, receiver] = tick
            if tick not in self._calendar:
                self._calendar[tick] = []
                heappush(self._ticks, tick)
            self._calendar[tick].append((sender, receiver, frame, now, chain, phase, fault))
            fault = DUPLICATE

    def next_arrival(self) -> int | None:
        return self._ticks[0] if self._ticks else None

    def take(self, tick: int) -> list[Flight]:
        """Remove what arrives at `tick`. Each link's messages are in the order of sending."""
        return self._calendar.pop(heappop(self._ticks)) if tick == self.next_arrival() else []

    def in_flight(self) -> list[tuple[int, list[Flight]]]:
        """Return each tick that has arrivals, with these."""
        return sorted(self._calendar.items())

    def endless(self, now: int, node: int | None = None) -> RoundLimitExceeded:
        """Return the error for a run with too many events; `node` may have caused them alone."""
        return RoundLimitExceeded(
            f"the run has not fallen silent by time {now}, after more than max_events ="
            f" {self.max_events:,} messages and timeouts. Check that the nodes stop sending, or"
            " raise the limit.",
            node,
            now + 1,
        )

    def _draw(self, sender: int) -> int:
        random = self._draws.get(sender)
        if random is None:
            random = self._draws[sender] = Random(f"delays/{self._seed}/{sender}")
        return 1 + int(random.random() * self._max_delay)
