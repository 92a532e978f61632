"""The square of a graph, which is built beforehand for the checks. No node sees it."""

from typing import TYPE_CHECKING, Any

from algorithms.driver._errors import BadInput
from algorithms.problems._forms import in_arrays

if TYPE_CHECKING:
    import networkx as nx

#: The most edges for one process. In networkx each costs about 300 bytes.
_LARGEST_SQUARE = 10_000_000


def square(graph: Any) -> Any:
    if not in_arrays(graph):
        return _in_networkx(graph)
    if (result := graph.square(_LARGEST_SQUARE)) is None:
        raise _too_large(graph.max_degree)
    return result


def _in_networkx(graph: "nx.Graph[Any]") -> "nx.Graph[Any]":
    import networkx as nx

    around = {v: set(theirs) for v, theirs in graph.adjacency()}
    largest = max(map(len, around.values()), default=0)
    result: nx.Graph[Any] = nx.Graph()
    result.add_nodes_from(graph)
    if sum(len(it) ** 2 for it in around.values()) > 2 * _LARGEST_SQUARE:
        ends = 0
        for near in around.values():
            ends += len(near.union(*map(around.__getitem__, near))) - bool(near)
            if max(ends, largest * (largest + 1)) > 2 * _LARGEST_SQUARE:
                raise _too_large(largest)
    done = set()
    for v, near in around.items():
        done.add(v)
        result.add_edges_from((v, u) for u in near.union(*map(around.__getitem__, near)) - done)
    return result


def _too_large(degree: int) -> BadInput:
    return BadInput(
        f"more than {_LARGEST_SQUARE:,} pairs of nodes are within two hops, too many to simulate;"
        f" the largest degree is {degree:,}"
    )
