"""The synchronizer's rules at one node. They do no input or output, and read no clock.

This is Awerbuch's synchronizer α with Chandy and Misra's null messages. A node tells each neighbor
its *promise*: the round through which it will send nothing further. For each neighbor it keeps
`known`, the round through which it has all of that neighbor's messages. The least of these is its
*horizon*, and its program may run up to there. A sleeper promises all the rounds up to its alarm at
once, so a sleep of any length costs one frame per link.

    (lo, hi, r, value)   after round lo and through hi, my only message to you is `value`, in r
    (lo, hi)             a null frame: after round lo and through hi, I have none
    ()                   a bare acknowledgement

`lo` is the round of the link's previous message, so a receiver notices what it has missed. On links
that lose frames, each begins with the sender's `known`, which acknowledges all up to that round.
docs/synchronizer.md has the proofs.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from heapq import heappop, heappush
from math import inf
from typing import Any, NamedTuple

from algorithms.primitives._subgraph import Mail

#: A round, or `inf` for a promise that holds for ever. Rounds stay integers of any size.
Round = int | float
Frame = tuple[Any, ...]

MESSAGE, NULL, ACKNOWLEDGEMENT, REPEAT = "message", "null", "acknowledgement", "repeat"

#: In units of the longest delay. An acknowledgement waits for a frame that it can ride on, and a
#: repeat waits for the way there, that wait, and the way back.
ACKNOWLEDGE_AFTER, REPEAT_AFTER = 1, 3


class Sending(NamedTuple):
    neighbor: int
    kind: str
    frame: Frame


@dataclass
class _Unacknowledged:
    hi: Round
    frame: Frame
    repeat_at: int


@dataclass
class _Link:
    known: Round = 0
    #: Frames that overtook an earlier message, as (lo, hi, and maybe r and value).
    held: list[Frame] = field(default_factory=list)
    acknowledge_at: Round = inf

    #: The program's messages that are in no frame yet, as (round, value).
    outbox: list[tuple[int, Any]] = field(default_factory=list)
    last_message: int = 0
    promised: Round = 0
    unacknowledged: list[_Unacknowledged] = field(default_factory=list)


class Synchronizer:
    """A carrier hands in frames, runs the program while `wake_round` allows it, sends what `frames`
    yields, and comes back by `deadline` at the latest.

    `unit` is the longest usual delay, on the carrier's clock; None if the links lose nothing, and
    need no acknowledgements. A wrong unit costs repeats or time, and changes no result.
    """

    def __init__(self, neighbors: Iterable[int], unit: int | None) -> None:
        self._links = {neighbor: _Link() for neighbor in neighbors}
        self._unit = unit
        #: A heap of the messages that the program has yet to see.
        self._mail: Mail = []
        #: The program's state: the round to wake at, and whether mail wakes it sooner.
        self._alarm: Round = 0
        self._alert = False

    # The program's side

    def wake_round(self) -> int | None:
        """Return the round at which the program is to run now; None if it must wait."""
        wake = self._wake()
        return int(wake) if wake != inf and wake <= self._horizon() else None

    def take_mail(self, round: int) -> Mail:
        """Remove the messages up to `round`, as (round, sender, value) in that order."""
        mail = []
        while self._mail and self._mail[0][0] <= round:
            mail.append(heappop(self._mail))
        return mail

    def ran(self, now: int, sent: Mapping[int, Any], alarm: int | None, alert: bool) -> None:
        """The program ran at `now`, sent this, and waits. Without alarm or alert it has halted."""
        for neighbor, value in sent.items():
            self._links[neighbor].outbox.append((now + 1, value))
        self._alarm, self._alert = inf if alarm is None else alarm, alert

    def _wake(self) -> Round:
        return min(self._alarm, self._mail[0][0]) if self._alert and self._mail else self._alarm

    def _horizon(self) -> Round:
        return min((link.known for link in self._links.values()), default=inf)

    def _promise(self) -> Round:
        """Mail that is still to come has a round above the horizon, and may wake a waiting node."""
        return min(self._wake(), self._horizon() + 1) if self._alert else self._alarm

    # The links' side

    def receive(self, neighbor: int, frame: Frame, time: int) -> None:
        link = self._links[neighbor]
        if self._unit:
            acknowledged, frame = _from_wire(frame[0]), frame[1:]
            link.unacknowledged = [it for it in link.unacknowledged if it.hi > acknowledged]
            if not frame:
                return
            link.acknowledge_at = min(link.acknowledge_at, time + ACKNOWLEDGE_AFTER * self._unit)
        held, link.held = [*link.held, (*map(_from_wire, frame[:3]), *frame[3:])], []
        for lo, hi, *message in sorted(held, key=lambda it: it[0]):
            if lo > link.known:
                link.held.append((lo, hi, *message))
                continue
            if message and message[0] > link.known:
                heappush(self._mail, (message[0], neighbor, message[1]))
            link.known = max(link.known, hi)
        if link.known == inf:  # the neighbor has halted, and needs only acknowledgements
            link.unacknowledged = []

    def frames(self, time: int) -> Iterator[Sending]:
        """Yield all that is to be sent at `time`."""
        promise = self._promise()
        for neighbor, link in self._links.items():
            due = [*self._new_frames(link, promise, time), *self._repeats(link, time)]
            if not due and link.acknowledge_at <= time:
                due = [(ACKNOWLEDGEMENT, ())]
            for kind, frame in due:
                link.acknowledge_at = inf
                yield Sending(
                    neighbor, kind, (_to_wire(link.known), *frame) if self._unit else frame
                )

    def deadline(self) -> int | None:
        """Return the time of the next repeat or bare acknowledgement, if one is pending."""
        links = self._links.values()
        times = [link.acknowledge_at for link in links]
        times += [it.repeat_at for link in links for it in link.unacknowledged]
        first = min(times, default=inf)
        return None if first == inf else int(first)

    def _new_frames(self, link: _Link, promise: Round, time: int) -> list[tuple[str, Frame]]:
        outbox, link.outbox = link.outbox, []
        if link.known == inf or promise == link.promised:
            return []
        link.promised = promise
        new: list[tuple[str, Round, Frame]] = []
        for round, value in outbox:
            hi = promise if round == outbox[-1][0] else round
            new.append((MESSAGE, hi, (*map(_to_wire, (link.last_message, hi, round)), value)))
            link.last_message = round
        new = new or [(NULL, promise, (_to_wire(link.last_message), _to_wire(promise)))]
        if self._unit:
            repeat_at = time + REPEAT_AFTER * self._unit
            # A new frame says all that an earlier null frame did.
            link.unacknowledged = [it for it in link.unacknowledged if len(it.frame) > 2]
            link.unacknowledged += [_Unacknowledged(hi, frame, repeat_at) for _, hi, frame in new]
        return [(kind, frame) for kind, _, frame in new]

    def _repeats(self, link: _Link, time: int) -> Iterator[tuple[str, Frame]]:
        for waiting in link.unacknowledged:
            if self._unit and waiting.repeat_at <= time:
                waiting.repeat_at = time + REPEAT_AFTER * self._unit
                yield REPEAT, waiting.frame


def _to_wire(round: Round) -> int | bytes | None:
    """msgpack's integers end at 2^64, and rounds do not.

    >>> [_from_wire(_to_wire(round)) for round in (7, 2**64, inf)] == [7, 2**64, inf]
    True
    """
    if isinstance(round, float):
        return None
    return round if round < 2**64 else round.to_bytes((round.bit_length() + 7) // 8)


def _from_wire(round: int | bytes | None) -> Round:
    if isinstance(round, int):
        return round
    return inf if round is None else int.from_bytes(round)
