"""A networkx graph's edges, weights and directions, by ID."""

import math
from array import array
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

from actors._arguments._job import IN, OUT, Neighbors, Topology
from actors._preview import preview

if TYPE_CHECKING:
    import networkx as nx


def topology_of(graph: "nx.Graph[Any]", ids: Mapping[Hashable, int]) -> Topology:
    neighbors = _neighbors_by_id(graph, ids)
    labels = {id: label for label, id in ids.items() if type(label) is not int or label != id}
    degree = max(map(len, neighbors.values()), default=0)
    return Topology(neighbors, labels, degree, max(neighbors, default=-1))


def _neighbors_by_id(graph: "nx.Graph[Any]", ids: Mapping[Hashable, int]) -> Neighbors:
    """Read any networkx graph as a simple undirected one, without changing it."""
    adjacent: dict[Hashable, Any] = dict(graph.adjacency())
    if graph.is_directed():
        adjacent = {label: set(targets) for label, targets in adjacent.items()}
        for source, target in graph.edges():
            adjacent[target].add(source)
    if all(type(label) is int and label == id for label, id in ids.items()):
        with suppress(TypeError):  # an edge may name node 1 as 1.0
            return {id: _ascending(id, adjacent[id]) for id in ids.values()}
    id_of = ids.__getitem__
    return {id: _ascending(id, map(id_of, adjacent[label])) for label, id in ids.items()}


def _ascending(own: int, neighbors: Iterable[int]) -> tuple[int, ...]:
    around = sorted(neighbors)
    if own in around:
        around.remove(own)
    # The detour makes new integer objects that lie side by side. Shared ones lie all over memory,
    # and cost a large run a cache miss for every message.
    return tuple(array("Q", around))


def weights_by_id(
    graph: "nx.Graph[Any]", name: Hashable, ids: Mapping[Hashable, int], neighbors: Neighbors
) -> dict[int, tuple[float, ...]]:
    """A link has one weight: the least of its parallel and opposite edges."""
    least: dict[tuple[int, int], float] = {}
    for u, v, data in graph.edges(data=True):
        if u != v:
            link, weight = (ids[u], ids[v]), _weight(u, v, data, name)
            least[link] = least[link[::-1]] = min(weight, least.get(link, weight))
    return {id: tuple(least[id, u] for u in around) for id, around in neighbors.items()}


def _weight(u: Hashable, v: Hashable, data: Mapping[Any, Any], name: Hashable) -> float:
    value = data.get(name)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real | Decimal) and math.isfinite(value):
        return float(value)
    edge = f"the edge from {preview(u)} to {preview(v)}"
    if name not in data:
        offer = f"it has {preview(list(data))}" if data else "give every edge one"
        raise ValueError(f"{edge} has no attribute {name!r} to be its weight; {offer}")
    raise ValueError(f"{edge} has the weight {preview(value)}; weights are finite numbers")


def directions_by_id(
    graph: "nx.Graph[Any]", ids: Mapping[Hashable, int], neighbors: Neighbors
) -> dict[int, bytes]:
    if not graph.is_directed():
        raise ValueError("directed needs a graph with directions, such as a networkx DiGraph")
    arcs = {(ids[u], ids[v]) for u, v in graph.edges()}
    return {
        id: bytes(OUT * ((id, u) in arcs) | IN * ((u, id) in arcs) for u in around)
        for id, around in neighbors.items()
    }
