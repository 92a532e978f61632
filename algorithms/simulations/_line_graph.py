"""Running any node program on the line graph, over the graph's own channels.

The end with the smaller ID hosts an edge, and both ends relay for it. In a first round each node
tells the hosts of its edges who its neighbors are. From then on, messages to a larger ID always go
from a host to a relay, and those to a smaller ID from a relay to a host.
"""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from typing import Any

from actors import Node
from algorithms.primitives._subgraph import Mail, Neighbors, sent_by
from algorithms.simulations._derived import HostState
from algorithms.simulations._guest import Messages
from algorithms.simulations._host import Host, SimulationPlan, real_phases
from algorithms.simulations._line_node import IncidentEdges, LineNode, line_knowledge


class LineGraphPlan(SimulationPlan):
    """The schedule and bit limit of a simulated line graph."""


def line_graph_plan(
    phases: Iterable[tuple[str, int]] | None = None, bit_limit: int | None = None
) -> LineGraphPlan:
    """Plan for a program with these (name, rounds) on the line graph, or for one of any length.

    With `phases`, all nodes follow them by the clock and none waits beyond their end, even if
    messages are lost. `bit_limit` holds the program to CONGEST on the line graph.

    >>> line_graph_plan([("work", 10)]).rounds
    22
    """
    return LineGraphPlan(real_phases(phases), bit_limit)


async def line_graph(
    node: Node,
    neighbors: Neighbors,
    program: Callable[[Node], Awaitable[Any]],
    plan: LineGraphPlan,
    inputs: Mapping[int, Any] | None = None,
    *,
    share: bool = True,
    learned: Callable[[int, Any], None] | None = None,
) -> dict[int, Any]:
    """Run `program` on every edge; return the outputs of this node's edges, by their other ends.

    LOCAL: T rounds on the line graph take at most 2T+2. It returns as soon as all the node's edges
    have halted, and may leave messages on the edges for the coming round.

    The edge between the IDs u < v has the ID v(v−1)/2 + u. Its input is ``inputs[v]`` at u. Its
    `n`, `max_degree` and `id_bound` are the upper bounds that u can work out. Its output travels
    to v as a message, and there `learned` is called with u and the output. Without `share` the
    output may be any object, and only u returns it.

    >>> import actors, networkx as nx
    >>> async def adjacent_edges(edge):
    ...     edge.broadcast(None)
    ...     return len(await edge.round())
    >>> def program(node):
    ...     return line_graph(node, node.neighbors, adjacent_edges, line_graph_plan())
    >>> actors.run(nx.path_graph(4), program, model="local").outputs
    {0: {1: 1}, 1: {0: 1, 2: 2}, 2: {1: 2, 3: 1}, 3: {2: 1}}
    """
    if not neighbors:
        return {}
    shared = HostState(node, line_knowledge(node.n, node.max_degree, node.id_bound), plan.bit_limit)
    host = _LineHost(shared, neighbors, plan, share, learned)
    node.broadcast(tuple(neighbors), [u for u in neighbors if u < node.id])
    incident = IncidentEdges(node.id, neighbors)
    for u, theirs in sent_by(node, neighbors, await node.sleep_until(node.now + 1)).items():
        edge = LineNode(shared, incident, u, theirs, (inputs or {}).get(u), program)
        host.add_guest(host.positions[u], edge)
    await host.serve()
    return dict(sorted(host.outputs.items()))


class _LineHost(Host[LineNode]):
    """Edges are known by their positions in `neighbors`."""

    _idle = "relaying"

    def __init__(
        self,
        shared: HostState,
        neighbors: Neighbors,
        plan: LineGraphPlan,
        share: bool,
        learned: Callable[[int, Any], None] | None,
    ) -> None:
        super().__init__(shared, range(len(neighbors)), plan, follows_plan=True)
        self._neighbors, self._share, self._learned = neighbors, share, learned
        self.positions = {u: position for position, u in enumerate(neighbors)}
        self.outputs: dict[int, Any] = {}

    def _by_key(self, mail: Mail) -> dict[int, Any]:
        return {self.positions[u]: value for _, u, value in mail if u in self.positions}

    def _deliver(self, time: int, relayed: dict[int, Messages]) -> Iterable[int]:
        edges = self._guests
        for position, batch in self._sorted.items():
            edges[position].near_mail.append((time, batch))
        for position, batch in relayed.items():
            if position in edges:
                edges[position].far_mail.append((time, batch))
        return [*self._sorted, *relayed]

    def _dispatch(self, key: int, guest: LineNode, sent: Messages) -> None:
        far_end = self._neighbors[key]
        near, far = guest.batches(sent)
        if near:
            self._unsorted[key] = near
        if guest._halted:
            self.outputs[far_end] = guest._output
            self._node.send(far_end, (far, guest.output_as_message() if self._share else None))
        elif far:
            self._node.send(far_end, (far,))

    def _note_halt(self, key: int, output: Any) -> None:
        super()._note_halt(key, output)
        if self._share:
            self.outputs[self._neighbors[key]] = output
            if self._learned:
                self._learned(self._neighbors[key], output)

    def _forward(self, receiver: int, inbox: Messages) -> None:
        if self._neighbors[receiver] < self._node.id:
            self._node.send(self._neighbors[receiver], inbox)
