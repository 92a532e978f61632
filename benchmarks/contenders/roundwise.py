"""Our engine, with tracing off."""

import networkx as nx

from actors import Node, run
from benchmarks.contenders import MODULUS, ROUNDS


def compute(graph: nx.Graph, per_edge: bool) -> dict[int, int]:
    async def program(node: Node) -> int:
        value = node.id
        for _ in range(ROUNDS):
            if per_edge:
                for u in node.neighbors:
                    node.send(u, value + u)
            else:
                node.broadcast(value)
            value = (value + sum((await node.round()).values())) % MODULUS
        return value

    return run(graph, program).outputs
