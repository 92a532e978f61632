"""A guest: a `Node` that is simulated by a real one, its host.

It has no task of its own. Its host steps the program's coroutine by hand, and the program's waits
hand control back to the host. It enforces the same rules as a real node.
"""

import inspect
import operator
import reprlib
import types
from abc import abstractmethod
from collections.abc import Awaitable, Callable, Generator, Iterable, Sequence
from typing import Any

from actors import ModelViolation, Node
from algorithms.primitives._setup import Knowledge
from algorithms.primitives._subgraph import Mail
from transport import UNDECODABLE, UNENCODABLE, decode

_PARKED = object()

#: Messages, by their receivers or by their senders.
Messages = dict[int, Any]


class Guest(Node):
    """A subclass gives it an ID and its mail, and says where its logs go.

    A program may keep attributes of its own on its node. So all that is meant for the host has an
    underscore.
    """

    def __init__(
        self,
        host: Node,
        known: Knowledge,
        neighbors: Iterable[int],
        input: Any,
        program: Callable[[Node], Awaitable[Any]],
        encoder: Callable[[Any], bytes],
    ) -> None:
        self._host, self._encoder = host, encoder
        self.neighbors = tuple(sorted(neighbors))
        self.n, self.max_degree, self.id_bound = known.n, known.max_degree, known.id_bound
        self.input, self.now = input, 0
        self.logging, self.showing = host.logging, host.showing

        #: The time to wake at, if any, and whether mail wakes the node sooner.
        self._alarm: int | None = 0
        self._alert = False
        self._halted = False
        self._output: Any = None
        #: This round's messages, by the receivers' IDs.
        self._sent: Messages = {}
        self._waiting = False
        self._steps = self._live(program)

    @abstractmethod
    def _knows(self, ids: Sequence[Any]) -> bool:
        """Whether all of these are neighbors."""

    @abstractmethod
    def _take_mail(self) -> Mail:
        """Return what has arrived since the last call, in any order."""

    @abstractmethod
    def _mark(self, neighbor: int, label: Any) -> None: ...

    @abstractmethod
    def _enter_phase(self, name: str, trailing: bool) -> None: ...

    @abstractmethod
    def _violation(self, what: str) -> ModelViolation:
        """Return the error that says: this guest did `what`."""

    def _check_size(self, bits: int) -> None:
        """Refuse a message that is too large, unless the emulator sees to that."""

    # What the program sees

    def send(self, neighbor: int, value: Any) -> None:
        self.broadcast(value, (neighbor,))

    def broadcast(self, value: Any, to: Iterable[int] | None = None) -> None:
        self._require_running()
        value, bits = self._as_received(value, "sent")
        targets = self.neighbors if to is None else tuple(to)
        if targets:
            self._check_size(bits)
        if targets is not self.neighbors:
            self._require_neighbors(targets, "sent to")
        batch = dict.fromkeys(targets, value)
        if len(batch) < len(targets) or not self._sent.keys().isdisjoint(batch):
            twice = next(it for it in targets if it in self._sent or targets.count(it) > 1)
            raise self._violation(
                f"sent a second message to {twice} in one round; send both values as one tuple"
            )
        self._sent |= batch

    def round(self) -> Awaitable[dict[int, Any]]:
        self._ask(self.now + 1, False)
        return self._inbox()

    def sleep_until(self, t: int) -> Awaitable[Mail]:
        self._ask(t, False)
        return self._sleep()

    def wait(self, until: int | None = None) -> Awaitable[Mail]:
        self._ask(until, True)
        return self._sleep()

    def mark(self, neighbor: int, label: Any = True) -> None:
        self._require_neighbors((neighbor,), "marked the edge to")
        if self.showing:
            self._mark(neighbor, label)

    def phase(self, name: str, *, trailing: bool = False) -> None:
        if type(name) is not str:
            raise self._violation(f"named a phase {reprlib.repr(name)}; a phase's name is a string")
        self._enter_phase(name, trailing)

    def count(self, name: str, amount: int = 1) -> None:
        self._host.count(name, amount)

    # What the host does

    @types.coroutine
    def _resume(self, now: int) -> Generator[Any, Any, Messages]:
        """Run the program to its next wait; return what it sent, by the receivers' IDs."""
        self.now, reply = now, None
        try:
            while (request := self._steps.send(reply)) is not _PARKED:
                reply = yield request  # it awaits something else, so the host does
        except StopIteration:
            self._halted, self._alarm, self._alert = True, None, False
        sent, self._sent = self._sent, {}
        return sent

    def _close(self) -> None:
        self._steps.close()

    async def _live(self, program: Callable[[Node], Awaitable[Any]]) -> None:
        steps = program(self)
        if not inspect.isawaitable(steps):
            raise self._violation("runs a program that is no coroutine. Define it with `async def`")
        self._output = await steps
        self._require_running()
        if inspect.iscoroutine(self._output):
            self._output.close()
            raise self._violation(f"returned {self._output.__name__}(...) without `await`")

    def _ask(self, until: int | None, alert: bool) -> None:
        self._require_running()
        if until is not None or not alert:
            try:
                until = operator.index(until)  # type: ignore[arg-type]
            except TypeError:
                raise self._violation(
                    f"cannot sleep until {until!r}: rounds are integers"
                ) from None
            if until < self.now:
                raise self._violation(f"cannot sleep until {until}, which is past")
        self._alarm, self._alert, self._waiting = until, alert, True

    async def _inbox(self) -> dict[int, Any]:
        return {sender: value for _, sender, value in await self._sleep()}

    async def _sleep(self) -> Mail:
        try:
            if self._alarm != self.now:
                await _park()
        finally:  # or a program that swallows its closing would fail at each wait, for ever
            self._waiting = False
        return sorted(self._take_mail())  # no two have the same round and sender

    def _require_running(self) -> None:
        if self._halted:
            raise self._violation("was used after it had halted")
        if self._waiting:
            raise self._violation("never awaited its call of round(), sleep_until() or wait()")

    def _require_neighbors(self, ids: Sequence[Any], verb: str) -> None:
        def known(some: Sequence[Any]) -> bool:
            try:
                return self._knows(some)
            except TypeError:
                return False

        if not known(ids):
            stranger = next(it for it in ids if not known((it,)))
            raise self._violation(
                f"{verb} {reprlib.repr(stranger)}, which is not its neighbor. Use the IDs in"
                f" node.neighbors, here {reprlib.repr(self.neighbors)}"
            )

    def _as_received(self, value: Any, verb: str) -> tuple[Any, int]:
        """Return a value as it would come out of a frame, and that frame's bits."""
        try:
            frame = self._encoder(value)
            return decode(frame), 8 * len(frame)
        except (*UNENCODABLE, *UNDECODABLE) as error:
            what = f"{verb} {reprlib.repr(value)}, which msgpack cannot carry ({error})"
            raise self._violation(what) from None


@types.coroutine
def _park() -> Generator[Any, Any, None]:
    yield _PARKED
