"""The two forms of a graph: networkx, and arrays that ranks may share."""

from typing import Any, TypeVar

T = TypeVar("T")


def in_arrays(graph: object) -> bool:
    """Whether this is an `ArrayGraph`, which checkers do not import."""
    return hasattr(graph, "team") and not hasattr(graph, "adjacency")


def everyone(graph: Any, own: T) -> list[T]:
    """Return the value of each rank that holds a part of the graph."""
    return list(graph.team.everyone(own)) if in_arrays(graph) else [own]
