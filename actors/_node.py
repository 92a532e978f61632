"""The interface that a node program sees."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Iterable
from random import Random
from typing import Any

from transport import Record


class Node(ABC):
    """All that one vertex knows and can do.

    A program is an ``async def`` that takes a `Node` and returns that node's output. Returning
    halts the node: its last messages are delivered, and later mail to it is counted and dropped.

    A program may keep attributes of its own on its node, but not assign `id`, `neighbors` or `now`.

    Subclass `Node` only to run a program on top of another node, as a simulation does.
    """

    __slots__ = ()

    #: This node's ID.
    id: int
    #: The neighbors' IDs, ascending.
    neighbors: tuple[int, ...]
    #: The number of nodes in the graph.
    n: int
    #: The largest degree in the graph.
    max_degree: int
    #: All IDs are below this number. It is `n` unless the caller chose the IDs.
    id_bound: int
    #: This node's own input, or None.
    input: Any
    #: The rounds completed, from 0.
    now: int

    @property
    @abstractmethod
    def random(self) -> Random:
        """Random numbers that depend only on the run's seed and this node's ID."""

    @abstractmethod
    def send(self, neighbor: int, value: Any) -> None:
        """Put one message on the edge to `neighbor`, for the coming round."""

    @abstractmethod
    def broadcast(self, value: Any, to: Iterable[int] | None = None) -> None:
        """Put one message on every edge, or on the edges to the neighbors in `to`."""

    @abstractmethod
    def round(self) -> Awaitable[dict[int, Any]]:
        """End the round. Awaiting it gives ``{sender: value}``, by ascending sender."""

    @abstractmethod
    def sleep_until(self, t: int) -> Awaitable[list[Record]]:
        """Sleep until ``now == t``.

        Awaiting it gives what arrived meanwhile, as ``(round, sender, value)`` in that order.
        """

    @abstractmethod
    def wait(self, until: int | None = None) -> Awaitable[list[Record]]:
        """Like `sleep_until`, but wake after the first round that brings mail."""

    @abstractmethod
    def log(self, event: str, /, **fields: Any) -> None:
        """Add a line to this node's log."""

    @abstractmethod
    def phase(self, name: str, *, trailing: bool = False) -> None:
        """Enter a phase: from the coming round on, rounds and messages count under `name`.

        A `trailing` phase is one that nodes enter while others are still at earlier work. It is
        charged only the rounds in which no other phase has a node.
        """

    @abstractmethod
    def count(self, name: str, amount: int = 1) -> None:
        """Add to a statistic that the result sums over all nodes. No node can read it."""


Program = Callable[[Node], Awaitable[Any]]
