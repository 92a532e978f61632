"""The event-driven program that carries out the synchronizer's rules, and runs the real program as
its guest."""

from collections.abc import Awaitable, Callable, Sequence
from random import Random
from typing import Any, NoReturn

from actors import ModelViolation, Node, Result
from actors.layers import Carrier, run_hosted
from algorithms.primitives._setup import Knowledge
from algorithms.primitives._subgraph import Mail
from algorithms.simulations._guest import Guest
from algorithms.simulations.synchronizer._rules import Synchronizer
from transport import make_encoder

Program = Callable[[Node], Awaitable[Any]]


def run_synchronized(graph: Any, program: Program, **options: Any) -> Result:
    """Run a synchronous program without a barrier, over asynchronous links.

    Outputs, rounds, messages, bits, phases and logs are exactly those of `run`, whatever the links
    delay, reorder, lose or duplicate. `Result.network` says what the links carried, and how long
    that took.

    >>> import networkx as nx
    >>> from actors import Faults
    >>> async def largest_neighbor(node):
    ...     node.broadcast(node.id)
    ...     return max((await node.round()).values())
    >>> result = run_synchronized(nx.path_graph(3), largest_neighbor, faults=Faults(loss=0.5))
    >>> result.outputs, result.rounds, result.messages
    ({0: 1, 1: 2, 2: 1}, 1, 4)

    Args:
        graph: As for `run`.
        program: As for `run`.
        options: Those of `run`. `model`, `bit_limit` and `max_rounds` are about the program.
            `max_delay`, `delays`, `fifo`, `max_events` and `faults` are about the links.

    Raises:
        RunError: As for `run`. Also if a node crashes or a link is cut, or if neighbors `wait`
            through so many silent rounds that the run would crawl.
    """
    return run_hosted(graph, program, _host, **options)


async def _host(carrier: Carrier, program: Program) -> NoReturn:
    """It never returns: a neighbor whose acknowledgement was lost will ask again."""
    rules = Synchronizer(carrier.node.neighbors, carrier.max_delay if carrier.lossy else None)
    guest = _Synchronized(carrier, rules, program)
    time = 0
    try:
        while True:
            while (round := rules.wake_round()) is not None:
                carrier.begin_step(round)
                sent = await guest._resume(round)
                rules.ran(round, sent, guest._alarm, guest._alert)
                if guest._halted:
                    carrier.halt(guest._output)
                carrier.end_step(sent, guest._alarm, guest._alert)
            for neighbor, kind, frame in rules.frames(time):
                carrier.send(neighbor, kind, frame)
            time, frames = await carrier.receive(rules.deadline())
            for neighbor, frame in frames:
                rules.receive(neighbor, frame, time)
    finally:
        guest._close()


class _Synchronized(Guest):
    """The program's node. All but its rounds and messages is the real node's."""

    def __init__(self, carrier: Carrier, rules: Synchronizer, program: Program) -> None:
        self._carrier, self._rules = carrier, rules
        node = carrier.node
        self._around = frozenset(node.neighbors)
        known = Knowledge(node.n, node.max_degree, node.id_bound)
        encoder = make_encoder(numpy_too=True)
        super().__init__(node, known, node.neighbors, node.input, program, encoder)

    def __getattr__(self, name: str) -> Any:
        if name not in ("id", "weights", "successors", "predecessors"):
            raise AttributeError(f"'Node' object has no attribute {name!r}", name=name, obj=self)
        return getattr(self._host, name)

    @property
    def random(self) -> Random:
        return self._host.random

    def log(self, event: str, /, **fields: Any) -> None:
        self._host.log(event, **fields)

    def show(self, /, **state: Any) -> None:
        self._host.show(**state)

    def _mark(self, neighbor: int, label: Any) -> None:
        self._host.mark(neighbor, label)

    def _enter_phase(self, name: str, trailing: bool) -> None:
        self._carrier.phase(name, trailing)

    def _knows(self, ids: Sequence[Any]) -> bool:
        return self._around.issuperset(ids)

    def _take_mail(self) -> Mail:
        return self._rules.take_mail(self.now)

    def _violation(self, what: str) -> ModelViolation:
        return self._carrier.violation(what)
