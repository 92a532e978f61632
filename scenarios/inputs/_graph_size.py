"""The size of a graph, as run.json, `compare` and `info` give it."""

from algorithms.problems._view import Graph, view_of


def graph_size(graph: Graph) -> dict[str, int]:
    """Two opposite edges of a directed graph are one link, and count once."""
    view = view_of(graph)
    return {"nodes": len(view), "edges": view.edge_count, "max_degree": view.max_degree}
