"""Running any node program on the square of the graph, over the graph's own channels.

In the square, nodes within two hops are neighbors. Every node hosts itself. In a first
round all tell their neighbors who their neighbors are. A message to a real neighbor then goes to
that neighbor, and any other by way of the common neighbor with the smallest ID, so each travels
once.
"""

from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import repeat
from random import Random
from typing import Any

from actors import Node
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Mail, Neighbors, sent_by
from algorithms.simulations._derived import DerivedNode, HostState
from algorithms.simulations._guest import Messages
from algorithms.simulations._host import INTRODUCTIONS, Host, SimulationPlan, real_phases

#: The trailing phase of nodes that are done for now, and at most relay.
WAITING = "waiting"


@dataclass(frozen=True)
class SquareGraphPlan(SimulationPlan):
    max_degree: int | None


def square_graph_plan(
    phases: Iterable[tuple[str, int]] | None = None,
    bit_limit: int | None = None,
    max_degree: int | None = None,
) -> SquareGraphPlan:
    """Plan for a program with these (name, rounds) on the square, or for one of any length.

    With `phases`, no node waits beyond their end, even if messages are lost. `bit_limit` holds the
    program to CONGEST on the square. `max_degree` is a bound on the square's degrees that all nodes
    know; by default min(Δ², n−1).

    >>> square_graph_plan([("work", 10)]).rounds
    22
    """
    return SquareGraphPlan(real_phases(phases), bit_limit, max_degree)


async def square_graph(
    node: Node,
    neighbors: Neighbors,
    program: Callable[[Node], Awaitable[Any]],
    plan: SquareGraphPlan,
) -> Any:
    """Run `program` with all nodes within two hops as neighbors, and return its output.

    LOCAL: T rounds on the square take at most 2T+2. It returns as soon as the program has halted
    here and at all of `neighbors`, and may leave messages on the edges for the coming round. The
    program has the node's own ID, input, random numbers, phases and log.

    >>> import actors, networkx as nx
    >>> async def within_two_hops(node):
    ...     node.broadcast(node.id)
    ...     return list((await node.round()).values())
    >>> def program(node):
    ...     return square_graph(node, node.neighbors, within_two_hops, square_graph_plan())
    >>> actors.run(nx.path_graph(4), program, model="local").outputs
    {0: [1, 2], 1: [0, 2, 3], 2: [0, 1, 3], 3: [1, 2]}
    """
    degree = min(node.max_degree**2, node.n - 1) if plan.max_degree is None else plan.max_degree
    shared = HostState(node, Knowledge(node.n, degree, node.id_bound), plan.bit_limit)
    host = _SquareHost(shared, neighbors, plan)
    node.broadcast(tuple(neighbors), neighbors)
    introductions = sent_by(node, neighbors, await node.sleep_until(node.now + 1))
    relays: dict[int, int] = {}
    for u in sorted(introductions, reverse=True):
        relays |= dict.fromkeys(introductions[u], u)
    relays |= {u: u for u in neighbors}
    relays.pop(node.id, None)
    guest = _SquareNode(shared, relays, program)
    host.add_guest(node.id, guest)
    await host.serve()
    return guest._output


def _whole_run(
    node: Node, program: Callable[[Node], Awaitable[Any]], plan: SquareGraphPlan
) -> Awaitable[Any]:
    node.phase(INTRODUCTIONS)
    return square_graph(node, node.neighbors, program, plan)


def on_the_square(setup: Setup, known: Knowledge) -> Setup:
    """Simulate an algorithm that was planned with the square's own maximum degree."""
    plan = square_graph_plan(setup.phases, max_degree=known.max_degree)
    program = partial(_whole_run, program=setup.program, plan=plan)
    return replace(setup, program=program, phases=plan.phases)


class _SquareNode(DerivedNode):
    _graph = "the square"

    def __init__(
        self,
        shared: HostState,
        relays: Mapping[int, int],
        program: Callable[[Node], Awaitable[Any]],
    ) -> None:
        #: For each neighbor in the square, the first hop on the way to it.
        self.relays = relays
        self.mail: Mail = []
        super().__init__(shared, shared.node.id, relays, shared.node.input, program)

    @property
    def random(self) -> Random:
        return self._host.random

    def log(self, event: str, /, **fields: Any) -> None:
        self._host.log(event, **fields)

    def _show(self, state: dict[str, Any]) -> None:
        self._host.show(**state)

    def _mark(self, neighbor: int, label: Any) -> None:
        if self.relays[neighbor] == neighbor:
            self._host.mark(neighbor, label)
        else:
            super()._mark(neighbor, label)

    def _take_mail(self) -> Mail:
        mail, self.mail = self.mail, []
        return mail

    def _knows(self, ids: Sequence[Any]) -> bool:
        return all(map(self.relays.__contains__, ids))

    def _name(self) -> str:
        return f"node {self.id} of the square, in its round {self.now + 1},"


class _SquareHost(Host[_SquareNode]):
    """Simulated nodes are known by their IDs."""

    _idle = WAITING

    def __init__(self, shared: HostState, neighbors: Neighbors, plan: SquareGraphPlan) -> None:
        super().__init__(shared, (shared.node.id, *neighbors), plan, follows_plan=False)
        self._neighbors, self._around = neighbors, frozenset(neighbors)

    def _by_key(self, mail: Mail) -> dict[int, Any]:
        return {u: value for _, u, value in mail if u in self._around}

    def _deliver(self, time: int, relayed: dict[int, Messages]) -> Iterable[int]:
        guest = self._guests.get(self._node.id)
        if guest is None:
            return ()
        inbox = self._sorted.get(guest.id, {})
        for batch in relayed.values():
            inbox |= batch
        for stranger in set(inbox).difference(guest.relays):
            del inbox[stranger]  # its introduction was lost
        guest.mail += zip(repeat(time), inbox, inbox.values())
        return (guest.id,) if inbox else ()

    def _dispatch(self, key: int, guest: _SquareNode, sent: Messages) -> None:
        batches: dict[int, Messages] = {u: {} for u in self._neighbors} if guest._halted else {}
        for receiver, value in sent.items():
            batches.setdefault(guest.relays[receiver], {})[receiver] = value
        for relay, batch in batches.items():
            self._node.send(relay, (batch, None) if guest._halted else (batch,))

    def _forward(self, receiver: int, inbox: Messages) -> None:
        self._node.send(receiver, inbox)
