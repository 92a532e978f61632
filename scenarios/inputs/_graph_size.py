"""The size of a graph, as run.json, `compare` and `info` give it."""

from typing import TYPE_CHECKING, Any, TypeAlias

from algorithms.problems import GraphView, view_of

if TYPE_CHECKING:
    import networkx as nx

    from actors import ArrayGraph

Graph: TypeAlias = "nx.Graph[Any] | ArrayGraph | GraphView"


def graph_size(graph: Graph) -> dict[str, int]:
    """Two opposite edges of a directed graph are one link, and count once."""
    view = view_of(graph)
    return {"nodes": len(view), "edges": view.edge_count, "max_degree": view.max_degree}
