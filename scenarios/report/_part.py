"""Choosing the part of a graph that a page draws."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import networkx as nx

MOST_NODES = 500
MOST_EDGES = 4_000


def drawn_nodes(graph: "nx.Graph[Any]", focus: Any = None) -> list[Any]:
    """Return all nodes of a small graph, and of a large one those nearest to `focus`.

    The part grows breadth first for as long as it and all edges within it fit the bounds. It is
    connected, unless a whole component fits with room to spare. Nodes come by ID.
    """
    if len(graph) <= MOST_NODES and graph.number_of_edges() <= MOST_EDGES:
        return list(graph)
    part: set[Any] = set()
    edges = 0
    for node in _breadth_first(graph, focus):
        edges += sum(neighbor in part for neighbor in graph[node])
        if len(part) == MOST_NODES or edges > MOST_EDGES:
            break
        part.add(node)
    return [node for node in graph if node in part]


def _breadth_first(graph: "nx.Graph[Any]", focus: Any) -> Iterator[Any]:
    """Yield every node, by component: that of `focus` first, then the others by falling size."""
    order = {node: index for index, node in enumerate(graph)}
    components = sorted(nx.connected_components(graph), key=lambda it: (focus not in it, -len(it)))
    for component in components:
        start = focus if focus in component else min(component, key=order.__getitem__)
        yield from chain([start], (node for _, node in nx.bfs_edges(graph, start)))
