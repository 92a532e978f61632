"""Upper bounds on the arboricity and the neighborhood independence; a lower one on the colors.

The theorems assume that all nodes know such an upper bound, as they know n and Δ. These functions
supply one before the run when the user has none. They are central, and no node calls them. They
look at the whole graph, so each rank of a shared one gathers it.
"""

from typing import Any

from algorithms.problems._view import Graph, GraphView, view_of

#: Balancing an orientation stops after looking at each edge about so many times.
_EFFORT = 40
#: The search for a clique starts from no further node after so many comparisons.
_CLIQUE_EFFORT = 30_000_000


def _adjacency(whole: GraphView) -> list[set[int]]:
    """Return the neighbors by their positions in the natural order."""
    place = {v: i for i, v in enumerate(whole)}
    return [set(map(place.__getitem__, around)) for _, around in whole.adjacency()]


def arboricity_at_most(max_degree: int) -> int:
    """Return a bound that holds for every graph of this maximum degree."""
    return max_degree // 2 + 1


def arboricity_bound(graph: Graph) -> int:
    """Return the least of three bounds, in nearly linear time.

    They are the degeneracy, ⌊Δ/2⌋+1, and one more than the largest out-degree of an orientation.

    >>> import networkx as nx
    >>> arboricity_bound(nx.balanced_tree(3, 3)), arboricity_bound(nx.complete_graph(9))
    (1, 5)
    """
    import networkx as nx

    whole = view_of(graph).whole()
    degeneracy: int = max(nx.core_number(nx.Graph(whole.edges())).values(), default=0)
    if degeneracy <= 2:  # exact: a graph with a cycle is no forest
        return max(degeneracy, 1)
    by_degree = arboricity_at_most(whole.max_degree)
    return min(degeneracy, by_degree, _balanced_out_degree(_adjacency(whole)) + 1)


def _balanced_out_degree(adjacency: list[set[int]]) -> int:
    """Lower an orientation's largest out-degree by reversing paths, and return it.

    Unless the effort runs out first, no orientation does better, and the arboricity is no less.
    """
    out: list[dict[int, None]] = [{} for _ in adjacency]
    for u, around in enumerate(adjacency):
        for v in sorted(around):
            if u < v:
                tail, head = (v, u) if len(out[u]) > len(out[v]) else (u, v)
                out[tail][head] = None
    effort = _EFFORT * sum(map(len, out))
    while True:
        most = max(map(len, out))
        for source in [v for v, heads in enumerate(out) if len(heads) == most]:
            looked_at = _relieve(out, source)
            if looked_at is None or (effort := effort - looked_at) < 0:
                return most


def _relieve(out: list[dict[int, None]], source: int) -> int | None:
    """Reverse a shortest path to a node with at least two out-edges fewer, if there is one.

    Returns the number of edges looked at.
    """
    parents, queue, looked_at = {source: source}, [source], 0
    for tail in queue:
        for head in out[tail]:
            looked_at += 1
            if head in parents:
                continue
            parents[head] = tail
            if len(out[head]) <= len(out[source]) - 2:
                while head != source:
                    del out[parents[head]][head]
                    out[head][parents[head]] = None
                    head = parents[head]
                return looked_at
            queue.append(head)
    return None


def theta_at_most(max_degree: int) -> int:
    """Return a bound that holds for every graph of this maximum degree."""
    return max(max_degree, 1)


def theta_bound(graph: Graph) -> int:
    """Cover each neighborhood with cliques, and return the most that any needed.

    An independent set has at most one node in a clique. The time is O(nΔ²). Line graphs get 2.

    >>> import networkx as nx
    >>> theta_bound(nx.line_graph(nx.complete_graph(7))), theta_bound(nx.star_graph(9))
    (2, 9)
    """
    adjacency = _adjacency(view_of(graph).whole())
    bound = 1
    for around in sorted(adjacency, key=len, reverse=True):
        if len(around) <= bound:
            break
        cliques = _greedy_cliques(adjacency, around)
        if cliques > 2 >= bound and _is_two_cliques(adjacency, around):
            cliques = 2
        bound = max(bound, cliques)
    return bound


def _greedy_cliques(adjacency: list[set[int]], nodes: set[int]) -> int:
    uncovered, cliques = set(nodes), 0
    for first in sorted(nodes):
        if first in uncovered:
            cliques += 1
            uncovered.remove(first)
            fitting = uncovered & adjacency[first]
            for member in sorted(fitting):
                if member in fitting:
                    uncovered.remove(member)
                    fitting &= adjacency[member]
    return cliques


def _is_two_cliques(adjacency: list[set[int]], nodes: set[int]) -> bool:
    """Search the complement breadth first, without building it: is every layer a clique?"""
    unseen = set(nodes)
    layer: set[int] = set()
    while layer or unseen:
        layer = layer or {unseen.pop()}
        if any(len(layer - adjacency[v]) > 1 for v in layer):
            return False
        layer = set().union(*(unseen - adjacency[v] for v in layer))
        unseen -= layer
    return True


def large_clique(graph: Graph, edges: bool = False) -> tuple[Any, ...]:
    """Return nodes that are all neighbors, or the edges at a node of the largest degree.

    From each node, by falling degree, it adds the candidate that keeps the most candidates.

    >>> import networkx as nx
    >>> large_clique(nx.lollipop_graph(4, 9)), large_clique(nx.path_graph(3), edges=True)
    ((0, 1, 2, 3), ((1, 0), (1, 2)))
    """
    whole = view_of(graph).whole()
    labels, adjacency = whole.labels, _adjacency(whole)
    starts = sorted(range(len(labels)), key=lambda v: -len(adjacency[v]))
    if edges:
        return tuple((labels[v], labels[u]) for v in starts[:1] for u in sorted(adjacency[v]))
    best: list[int] = []
    effort = _CLIQUE_EFFORT
    for start in starts:
        if len(adjacency[start]) < len(best) or effort < 0:
            break
        clique, candidates = [start], adjacency[start]
        while candidates and len(clique) + len(candidates) > len(best):
            shared = {v: len(candidates & adjacency[v]) for v in sorted(candidates)}
            effort -= sum(min(len(candidates), len(adjacency[v])) + 20 for v in shared)
            # Those that keep all others can be added at once, so a large clique is not cubic.
            sure = [v for v, count in shared.items() if count == len(candidates) - 1]
            chosen = sure or [max(shared, key=shared.__getitem__)]
            clique += chosen
            candidates = candidates.intersection(adjacency[chosen[0]]).difference(chosen)
        best = max(best, clique, key=len)
    return tuple(labels[v] for v in sorted(best))
