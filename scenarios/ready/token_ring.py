"""Dijkstra's token ring ("Self-stabilizing Systems in Spite of Distributed Control").

Each node has a counter below K. The first node holds a token if its counter equals its
predecessor's, and then adds 1. Any other holds one if the two differ, and then copies. From any
state, one token remains after O(n) rounds and goes round for ever, so the run ends at its limit.
"""

from collections.abc import Mapping
from typing import Any

import networkx as nx

from roundwise import Judgment, Rule, Scenario, Script


class TokenRing(Rule):
    """For a directed ring with the IDs 0..n−1."""

    closed = True

    def states(self, node: Any) -> range:
        return range(node.n + 1)

    def step(self, node: Any, state: int, heard: Mapping[int, int]) -> int:
        before = heard[node.predecessors[0]]
        if node.id != 0:
            return before
        return (state + 1) % len(self.states(node)) if state == before else state

    def check(self, graph: Any, outputs: Any, ids: Any) -> bool | Judgment:
        holders = [v for u, v in graph.edges if (outputs[u] == outputs[v]) == (ids[v] == 0)]
        return len(holders) == 1 or Judgment((f"{len(holders)} nodes hold a token",), (*holders,))


scenario = Scenario(
    nx.cycle_graph(10, nx.DiGraph),
    program=TokenRing,
    directed=True,
    script=Script().corrupt("all", at=15),
    max_rounds=60,
)

if __name__ == "__main__":
    print(scenario.run().summary())
