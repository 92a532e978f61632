"""A guest that is a node of a derived graph: the line graph, or the square.

A derived graph has no weights and no directions.
"""

from abc import abstractmethod
from collections import Counter
from collections.abc import Awaitable, Callable, Iterable
from functools import cached_property
from typing import Any

from actors import MessageTooLarge, ModelViolation, Node
from algorithms.primitives._setup import Knowledge
from algorithms.simulations._guest import Guest, Messages
from transport import make_encoder


class HostState:
    """What the guests of one host have in common."""

    def __init__(self, node: Node, known: Knowledge, bit_limit: int | None) -> None:
        self.node, self.known, self.bit_limit = node, known, bit_limit
        self.encode = make_encoder()
        #: The number of live guests in each phase, oldest first, by (name, trailing). The name None
        #: stands for the phase that the host was in at the start.
        self.population = Counter[tuple[str | None, bool]]()

    @cached_property
    def seed(self) -> int:
        """The guests' random numbers follow from this, and from their IDs."""
        return self.node.random.getrandbits(128)


class DerivedNode(Guest):
    #: What errors call the derived graph.
    _graph: str

    def __init__(
        self,
        shared: HostState,
        id: int,
        neighbors: Iterable[int],
        input: Any,
        program: Callable[[Node], Awaitable[Any]],
    ) -> None:
        super().__init__(shared.node, shared.known, neighbors, input, program, shared.encode)
        self._shared, self.id = shared, id
        self._phase: tuple[str | None, bool] = (None, False)
        shared.population[self._phase] += 1

    @abstractmethod
    def _name(self) -> str:
        """Begin a sentence about this node."""

    @abstractmethod
    def _show(self, state: dict[str, Any]) -> None: ...

    def show(self, /, **state: Any) -> None:
        if self.showing:
            # `says` explains a node's messages, but a real message holds those of many guests.
            state.pop("says", None)
            if state:
                self._show(state)

    async def _step(self, now: int) -> Messages:
        """`_resume`, for a host that has several guests to keep apart."""
        try:
            sent = await self._resume(now)
        except Exception as error:
            error.add_note(f"{self._name()} raised this.")
            raise
        if self._halted:
            self._shared.population[self._phase] -= 1
        return sent

    def _mark(self, neighbor: int, label: Any) -> None:
        """The edge is none of the real graph's, so it can only be logged."""
        self.log("simulated-mark", neighbor=neighbor, label=label)

    def _enter_phase(self, name: str, trailing: bool) -> None:
        self._shared.population[self._phase] -= 1
        self._phase = (name, trailing)
        self._shared.population[self._phase] += 1

    def _check_size(self, bits: int) -> None:
        limit = self._shared.bit_limit
        if limit is not None and bits > limit:
            text = f"{self._name()} sent {bits} bits, above {self._graph}'s limit of {limit}."
            error = MessageTooLarge(text, self._host.id, self._host.now + 1)
            error.bits, error.bit_limit = bits, limit
            raise error

    def _violation(self, what: str) -> ModelViolation:
        return ModelViolation(f"{self._name()} {what}.", self._host.id, self._host.now + 1)
