"""The interface that an event-driven program sees."""

import math
from collections import deque
from collections.abc import Awaitable, Callable, Iterable
from numbers import Real
from random import Random
from typing import Any, NoReturn

from actors._async._links import Links
from actors._errors import ModelViolation, RunError
from actors._guards._stop_errors import oversized
from actors._kernel._actor import Actor
from actors._node import Node
from actors._preview import preview
from transport import UNENCODABLE

#: What is read from the actor, which does not change during a run.
_AS_EVER = frozenset({
    "n", "max_degree", "id_bound", "input", "weights", "successors", "predecessors", "logging",
    "showing",
})  # fmt: skip


def _fixed(name: str) -> Any:
    """A member of the actor that a program may read, and not assign."""
    return property(
        lambda node: getattr(node._actor, name),
        lambda node, value: setattr(node._actor, name, value),  # the actor refuses
    )


class AsyncNode(Node):
    """All that one vertex knows and can do under ``model="async"``.

    It is a `Node` without rounds and without a clock. It may `send` and `broadcast` at any time
    and any number of times, and takes its messages one by one, by `receive`. A program gives its
    output by returning it, or by `answer` if it never returns. The run ends when no message is in
    flight and no timeout is pending.

    >>> import actors, networkx as nx
    >>> async def largest_id(node):
    ...     best = node.id
    ...     node.broadcast(best)
    ...     while True:
    ...         node.answer(best)
    ...         sender, value = await node.receive()
    ...         if value > best:
    ...             best = value
    ...             node.broadcast(best)
    >>> actors.run(nx.path_graph(3), largest_id, model="async").outputs
    {0: 2, 1: 2, 2: 2}
    """

    id = _fixed("id")
    neighbors = _fixed("neighbors")

    def __init__(self, actor: Actor, links: Links) -> None:
        self._actor, self._links = actor, links
        self._peers = actor._open_channels()
        #: What has arrived and was not yet received: sender, causal chain and value.
        self._inbox = deque[tuple[int, int, Any]]()
        #: The longest causal chain among the messages that were received.
        self._chain = 0
        self._receiving = False
        self._answered = False
        self._answer: Any = None
        faults = actor._shared.job.faults
        #: The node crashes in place of its send with this number.
        self._fatal_send = faults.crashes.get(actor._port.id) if faults else None
        self._sends = 0
        #: After a crash the program runs on to its next wait, but nothing it does has any effect.
        self._crashed = False

    def __getattr__(self, name: str) -> Any:
        if name not in _AS_EVER:
            raise AttributeError(f"'AsyncNode' object has no attribute {name!r}")
        return getattr(self._actor, name)

    def __repr__(self) -> str:
        return "<AsyncNode>" if self._actor._shared.job.ports else f"<AsyncNode {self.id}>"

    @property
    def random(self) -> Random:
        return self._actor.random

    # Sending

    def send(self, neighbor: int, value: Any) -> None:
        """Send a message to `neighbor`. It arrives after a delay that the node cannot know."""
        self.broadcast(value, (neighbor,))

    def broadcast(self, value: Any, to: Iterable[int] | None = None) -> None:
        """Send a message to every neighbor, or to those in `to`. Each has its own delay."""
        actor = self._actor
        if actor._state or self._receiving:
            self._check_use()
            return
        try:
            frame = actor._encode(value)
        except UNENCODABLE:
            frame = actor._encode_slowly(value)
        port, links = actor._port, self._links
        for neighbor in actor.neighbors if to is None else to:
            try:
                peer = self._peers[neighbor]
            except (KeyError, TypeError):
                raise actor._no_neighbor("sent to", neighbor) from None
            self._sends += 1
            if self._sends == self._fatal_send:
                self.log("crash")
                self._crashed = True
            if self._crashed:
                return
            if links.bit_limit and 8 * len(frame) > links.bit_limit:
                raise oversized(actor._shared.job, actor._now + 1, port.id, peer, frame)
            try:
                links.send(port.id, peer, frame, actor._now, self._chain + 1, port.phase)
            except RunError as error:  # of the delay function, so the program must not catch it
                actor._shared.fail(error)
            if self._sends > links.max_events:  # it may never come to a receive()
                raise links.endless(actor._now, port.id)

    def answer(self, value: Any) -> None:
        """Make `value` this node's output, and go on. A later answer replaces it, and so does a
        returned value other than None. The value is not copied."""
        self._answered, self._answer = True, value
        if self._actor.logging and not self._crashed:
            Actor.log(self._actor, "answer", output=value)

    # Receiving

    def receive(self, timeout: float | None = None) -> Awaitable[Any]:
        """Take the next message. Awaiting it gives ``(sender, value)``, or None if `timeout` ticks
        pass without one. The timeout is rounded up to a whole tick, and is at least one."""
        if self._actor._state:
            return self._actor.wait()  # it says what is wrong, or ends a task that is cancelled
        if self._receiving:
            self._check_use()
        until = None if timeout is None else self._actor._now + self._ticks(timeout)
        self._receiving = True
        return self._receive(until)

    async def _receive(self, until: int | None) -> tuple[int, Any] | None:
        inbox = self._inbox
        if self._crashed:
            await self._stay_silent()
        if not inbox:
            for _, sender, bundle in await self._actor.wait(until):
                for at in range(0, len(bundle), 2):
                    inbox.append((sender, bundle[at], bundle[at + 1]))
        self._receiving = False
        if not inbox:
            self._links.events += 1
            return None
        sender, chain, value = inbox.popleft()
        if chain > self._chain:
            self._chain = chain
        return sender, value

    async def _stay_silent(self) -> NoReturn:
        while True:
            await self._actor.wait()

    def _ticks(self, timeout: Any) -> int:
        ticks: float = timeout
        if not (isinstance(timeout, Real) and 0 <= ticks < math.inf):
            raise self._actor._violation(
                f"gave receive() the timeout {preview(timeout)}. Give a number of ticks, or None to"
                " wait for ever"
            )
        return max(1, math.ceil(ticks))

    def _check_use(self) -> None:
        if self._actor._state:
            self._actor._check_use()
        elif self._receiving:
            raise self._never_awaited()

    def _never_awaited(self) -> ModelViolation:
        return self._actor._violation(
            "never awaited its call of receive(). Write `await node.receive()`"
        )

    # Logging

    def log(self, event: str, /, **fields: Any) -> None:
        if not self._crashed:
            self._actor.log(event, **fields)

    def show(self, /, **state: Any) -> None:
        if not self._crashed:
            self._actor.show(**state)

    def mark(self, neighbor: int, label: Any = True) -> None:
        if not self._crashed:
            self._actor.mark(neighbor, label)

    def phase(self, name: str, *, trailing: bool = False) -> None:
        """Enter a phase: from now on, this node's messages count under `name`."""
        if not self._crashed:
            self._actor.phase(name, trailing=trailing)

    def count(self, name: str, amount: int = 1) -> None:
        if not self._crashed:
            self._actor.count(name, amount)

    # What this model lacks

    def _no_clock(self, *_: object) -> NoReturn:
        raise self._actor._violation(
            "used node.now, but the asynchronous model has no clock. Its only timer is"
            " `await node.receive(timeout=ticks)`"
        )

    now: Any = property(_no_clock, _no_clock)

    def round(self) -> NoReturn:
        """There are no rounds in this model, so this raises `ModelViolation`."""
        raise self._no_rounds("round")

    def sleep_until(self, t: int) -> NoReturn:
        """There are no rounds in this model, so this raises `ModelViolation`."""
        raise self._no_rounds("sleep_until")

    def wait(self, until: int | None = None) -> NoReturn:
        """There are no rounds in this model, so this raises `ModelViolation`."""
        raise self._no_rounds("wait")

    def _no_rounds(self, method: str) -> ModelViolation:
        return self._actor._violation(
            f"called node.{method}(), but the asynchronous model has no rounds. Write"
            " `sender, value = await node.receive()`; or, to run a synchronous program on such"
            " links, choose the synchronizer in place of this model"
        )


AsyncProgram = Callable[[AsyncNode], Awaitable[Any]]
