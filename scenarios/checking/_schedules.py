"""The adversary that delays and duplicates messages, in the asynchronous model.

A message is known by its sender, its receiver and its number on that link, so a schedule survives
the removal of other nodes. The search draws schedules from a seed. To shrink one, it writes down
the *late* messages, those that take more than one tick, and makes ever more of them punctual.
"""

from collections import Counter
from collections.abc import Awaitable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from hashlib import blake2b
from random import Random
from typing import Any, NamedTuple

from actors import Faults
from scenarios.checking._adversary import Adversary, Message
from scenarios.checking._cases import Case
from scenarios.checking._subject import require_options
from scenarios.checking._trials import Trials
from scenarios.checking._unattended import unattended
from scenarios.inputs import InputError
from scenarios.inputs._errors import counted

#: Sender, receiver and number.
Key = tuple[int, int, int]
#: The delay of a message, and of each copy of it.
Late = tuple[Key, tuple[int, ...]]

_PUNCTUAL = (1,)
#: Delays are powers of two, up to this or to so many times the program's longest timeout.
_LONGEST, _BEYOND_TIMEOUT = 128, 4
_CASES_PROBED = 12


class RandomDelays(NamedTuple):
    """The `delays` of a run, as a function that depends on nothing but its fields."""

    seed: int
    longest: int
    #: The shares of the messages that may be late, and that are duplicated.
    late: float
    duplicate: float

    def __call__(self, sender: int, receiver: int, number: int) -> tuple[int, ...]:
        draws = blake2b(
            f"{self.seed}/{sender}/{receiver}/{number}".encode(), digest_size=8
        ).digest()
        late, copied = (int.from_bytes(draws[at : at + 3]) / 2**24 for at in (0, 3))
        # From a wide range, take the small powers and the largest, with which timeouts expire.
        powers = [min(2**k, self.longest) for k in range(7)] + [
            self.longest // 2 or 1,
            self.longest,
        ]
        first, second = (powers[draw % len(powers)] for draw in draws[6:])
        delay = first if late < self.late else 1
        return (delay, second) if copied < self.duplicate else (delay,)


#: The late messages are sorted; all others take one tick.
Schedule = RandomDelays | tuple[Late, ...]


@dataclass
class ScheduleAdversary(Adversary[Schedule]):
    fifo: bool
    duplicate: float
    #: A bound on delays that the program may rely on, if the user gives one.
    max_delay: int | None

    title = "Schedule"
    synchronous = False

    def __post_init__(self) -> None:
        self._reach(self.max_delay or _LONGEST)

    def _reach(self, longest: int) -> None:
        self._longest = longest
        self.description = f"random delays of up to {counted(longest, 'tick')}"
        self.description += ", with duplicates" * bool(self.duplicate)
        self.description += ", on links that keep order" * self.fifo

    def outlast_timeouts(self, trials: Trials) -> None:
        """Run the program a few times to learn its timeouts, and make the delays exceed them."""
        timeouts, program = [0.0], trials.subject.program

        def watched(node: Any) -> Awaitable[Any]:
            receive = node.receive

            def noting(timeout: float | None = None) -> Any:
                waiting = receive(timeout)
                timeouts.append(timeout or 0)
                return waiting

            node.receive = noting
            return program(node)

        if self.max_delay is None:
            space, random = trials.space, Random(0)
            graphs = space.family.small[:: len(space.family.small) // _CASES_PROBED + 1]
            probe = replace(trials, subject=replace(trials.subject, program=watched))
            with unattended(probe.breakpoints):
                probe.first_suspect(space.drawn(graph, random) for graph in graphs)
            self._reach(max(_LONGEST, _BEYOND_TIMEOUT * round(max(timeouts))))

    def draw(self, case: Case, random: Random) -> Schedule:
        late = random.choice((1, 1, 0.3, 0.1))
        return RandomDelays(random.getrandbits(32), self._longest, late, self.duplicate)

    def options(self, choice: Schedule, case: Case) -> dict[str, Any]:
        delays: Any = choice
        if not isinstance(choice, RandomDelays):
            delays = {key: ticks if len(ticks) > 1 else ticks[0] for key, ticks in choice} or None
        return {"model": "async", "max_delay": 1, "delays": delays, "fifo": self.fifo}

    def guard(self, case: Case, steps: int) -> dict[str, Any]:
        return {"max_events": steps * (1 + case.size[1] // 8)}

    def story(self, choice: Schedule, case: Case) -> list[str]:
        lines = [
            f"message {number} from node {sender} to node {receiver} {_fate(*ticks)}"
            for (sender, receiver, number), ticks in _table(choice)
        ]
        return [*lines, f"every{' other' * bool(lines)} message takes 1 tick"]

    def hints(self, choice: Schedule, sent: Sequence[Message]) -> list[str]:
        counts = Counter((message.sender, message.receiver) for message in sent)
        has_successor = any(number < counts[u, v] for (u, v, number), _ in _table(choice))
        hint = "If the program may assume that each link keeps its messages in order, give fifo."
        return [hint] if has_successor and not self.fifo else []

    # Shrinking

    def pinned(self, choice: Schedule, case: Case, sent: Sequence[Message]) -> Schedule:
        if not isinstance(choice, RandomDelays):
            return choice
        links = Counter((message.sender, message.receiver) for message in sent)
        keys = sorted((*link, k + 1) for link, count in links.items() for k in range(count))
        return tuple((key, ticks) for key in keys if (ticks := choice(*key)) != _PUNCTUAL)

    def moved(self, choice: Schedule, new_ids: Mapping[int, int], case: Case) -> Schedule:
        links = case.links
        renamed = (
            ((new_ids[u], new_ids[v], number), ticks)
            for (u, v, number), ticks in _table(choice)
            if (new_ids.get(u), new_ids.get(v)) in links
        )
        return tuple(sorted(renamed))

    def simpler(self, choice: Schedule, case: Case) -> Iterator[Schedule]:
        """Fewer late messages, then fewer copies, then shorter delays."""
        table = _table(choice)
        size = 2 * len(table)
        while size := size // 2:
            yield from (table[:at] + table[at + size :] for at in range(0, len(table), size))
        # One message that is very late can often stand in for several that are a little late.
        if len(table) > 1:
            first_on_each_link = [(*link, 1) for link in sorted(case.links)]
            for key in dict.fromkeys([*first_on_each_link, *(key for key, _ in table)]):
                yield ((key, (self._longest,)),)
        for at, (key, ticks) in enumerate(table):
            for fewer in _shorter(ticks):
                if fewer != _PUNCTUAL:
                    yield (*table[:at], (key, fewer), *table[at + 1 :])


def schedule_adversary(
    options: Mapping[str, Any], fifo: bool, duplicate: float, max_delay: int | None
) -> ScheduleAdversary | None:
    """Refuse wrong options of a run. Return the adversary if their model is "async"."""
    try:
        faults = Faults(duplicate=duplicate)
    except ValueError as error:
        raise InputError(str(error)) from None
    require_options({**options, "fifo": fifo, "max_delay": max_delay, "faults": faults})
    is_async = options.get("model", "").lower() == "async"
    return ScheduleAdversary(fifo, duplicate, max_delay) if is_async else None


def _table(choice: Schedule) -> tuple[Late, ...]:
    assert not isinstance(choice, RandomDelays), "a schedule is pinned before it is shrunk or told"
    return choice


def _fate(ticks: int, copy: int | None = None) -> str:
    takes = f"it takes {counted(ticks, 'tick')}"
    return f"is late: {takes}" if copy is None else f"arrives twice: {takes}, and its copy {copy:,}"


def _shorter(ticks: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    if len(ticks) > 1:
        yield from ((delay,) for delay in ticks)
    for at, delay in enumerate(ticks):
        step = 2 * delay - 2
        while step := step // 2:
            yield (*ticks[:at], delay - step, *ticks[at + 1 :])
