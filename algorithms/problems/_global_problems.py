"""Problems that span a component. Each component has its own leader and its own tree.

These checkers are given a view of the whole graph.
"""

import math
from collections.abc import Collection, Hashable
from numbers import Real
from typing import Any

from algorithms.problems._solution import Solution
from algorithms.problems._view import Edge

#: The forms in which a node may list its neighbors in a tree.
SEVERAL = (list, tuple, set, frozenset)


def leader(solution: Solution) -> None:
    if solution.ports is not None or any(isinstance(it, bool) for it in solution.given.values()):
        _one_says_so(solution)
    else:
        _all_name_one(solution)


def _one_says_so(solution: Solution) -> None:
    leads = solution.flags()
    for members in solution.components(without=solution.excused):
        if len(leaders := [v for v in members if leads.get(v)]) > 1:
            text = "nodes {} and {} are connected, and both are leaders"
            solution.blame(text, *leaders[:2], nodes=leaders)
    for members in solution.components():
        if all(leads.get(v) is False for v in members):
            solution.blame("the component of node {} has no leader", members[0], nodes=members)


def _all_name_one(solution: Solution) -> None:
    chosen = solution.read("a node's ID", solution.named)
    for u, v in solution.view.edges():
        if u in chosen and v in chosen and chosen[u] != chosen[v]:
            text = "node {} elected node {}, but its neighbor {} elected node {}"
            solution.blame(text, u, chosen[u], v, chosen[v], nodes=[u, v], edges=[(u, v)])
    for members in solution.components():
        inside = set(members)
        for v in members:
            if chosen.get(v, v) not in inside:
                text = "node {} elected node {}, to which it has no path"
                solution.blame(text, v, chosen[v], nodes=[v])


def consensus(solution: Solution) -> None:
    """Termination, agreement and validity, in that order."""
    decided, given = solution.read("a decision", _decision), solution.given
    for members in solution.components(without=solution.excused):
        deciders = [v for v in members if v in decided]
        if other := [v for v in deciders if decided[v] != decided[deciders[0]]]:
            u, v = deciders[0], other[0]
            text = "no agreement: node {} decided {}, but node {} decided {}"
            solution.blame(text, u, given[u], v, given[v], nodes=[u, *other])
    inputs = solution.inputs or {}
    for members in solution.components():
        proposed = {_comparable(inputs.get(v)) for v in members}
        for v in members:
            if v in decided and decided[v] not in proposed:
                text = "no validity: node {} decided {}, which is no input in its component"
                solution.blame(text, v, given[v], nodes=[v])


def _decision(_: Hashable, output: Any) -> Hashable:
    if output is None:
        raise ValueError
    return _comparable(output)


def _comparable(value: Any) -> Hashable:
    """Return a hashable form, in which a list equals the tuple that a message makes of it."""
    try:
        return _frozen(value)
    except RecursionError:  # it contains itself
        return repr(value)


def _frozen(value: Any) -> Hashable:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return tuple(map(_frozen, value))
    if isinstance(value, set | dict):
        return frozenset(map(_frozen, value.items() if isinstance(value, dict) else value))
    return value if isinstance(value, Hashable) else repr(value)


def distances(solution: Solution) -> None:
    """With crashes, a claim lies between the distances before any crash and after all of them."""
    claimed = solution.read("a number or None", _distance)
    before = _true_distances(solution, without=())
    after = _true_distances(solution, solution.excused) if solution.excused else before
    if before is None or after is None:
        solution.blame("a source reaches a cycle of negative weight, so there are no distances")
        return
    for v, claim in claimed.items():
        if v not in before:
            if claim is not None:
                solution.blame("node {} returned {}, but no source reaches it", v, claim, nodes=[v])
            continue
        (least, below), (most, above) = before[v], after.get(v, (math.inf, 0))
        if not least - below <= (math.inf if claim is None else claim) <= most + above:
            text = "node {} returned {}, but its distance is {}"
            text += "" if least == most else ", and {} after the crashes"
            solution.blame(text, v, solution.given[v], least, most, nodes=[v])


def _distance(_: Hashable, output: Any) -> Any:
    if output is None or (isinstance(output, float) and output == math.inf):
        return None
    if isinstance(output, bool) or not isinstance(output, Real) or output != output:
        raise ValueError
    return output


def _true_distances(
    solution: Solution, without: Collection[Hashable]
) -> dict[Hashable, tuple[Any, float]] | None:
    """Return each distance and the error that it may have, or None for a negative cycle."""
    import networkx as nx

    origin, sources = object(), [v for v, it in (solution.inputs or {}).items() if it]
    directions = solution.view.to_networkx() if solution.directed else None
    arcs: nx.DiGraph[Any] = nx.DiGraph()
    arcs.add_node(origin)
    arcs.add_weighted_edges_from((origin, v, 0) for v in sources)
    arcs.add_weighted_edges_from(
        (u, v, weight)
        for u, around in solution.weights.items()
        for v, weight in around.items()
        if directions is None or directions.has_edge(u, v)
    )
    arcs.remove_nodes_from(without)
    negative = nx.is_negatively_weighted(arcs)
    search = (
        nx.single_source_bellman_ford_path_length
        if negative
        else nx.single_source_dijkstra_path_length
    )
    try:
        true = dict(search(arcs, origin))
    except nx.NetworkXUnbounded:
        return None
    slack = _rounding_errors(arcs, true, negative)
    return {v: (it, slack.get(v, 0)) for v, it in true.items() if v is not origin}


def _rounding_errors(arcs: Any, true: dict[Any, Any], negative: bool) -> dict[Any, float]:
    """A sum of floats depends on its order, by at most one rounding for each edge of a path.

    Only the nodes that have a shortest path through a float get that slack. All others are exact.
    """
    floats = [(u, v) for u, v, w in arcs.edges(data="weight") if isinstance(w, float) and u in true]
    largest = max(map(abs, true.values())) if negative else 0  # terms may cancel
    slack: dict[Any, float] = {}
    while floats:
        u, v = floats.pop()
        error = (len(true) - 1) * math.ulp(max(largest, true[v]))
        if v not in slack and true[u] + arcs[u][v]["weight"] <= true[v] + error:
            slack[v] = error
            floats += arcs.out_edges(v)
    return slack


def spanning_tree(solution: Solution) -> None:
    _spanning_forest(solution)


def minimum_spanning_tree(solution: Solution) -> None:
    """A tree is minimum if every other edge closes a cycle of edges that are no heavier."""
    tree = _spanning_forest(solution)
    if tree is None:
        return
    weights, forest, parts = solution.weights, _Parts(), _Parts()
    for u, v in tree:
        forest.join(u, v)
    edges = solution.view.edges()
    outside = [(u, v) for u, v in edges if (u, v) not in tree and (v, u) not in tree]
    for u, v in sorted([*tree, *outside], key=lambda edge: weights[edge[0]][edge[1]]):  # stable
        if (u, v) in tree:
            parts.join(u, v)
        elif parts.apart(u, v) and not forest.apart(u, v):  # crashes may have split the tree
            text = "the edge {} -- {} of weight {} could replace a heavier edge of the tree"
            solution.blame_edge(text, u, v, weights[u][v])


def _spanning_forest(solution: Solution) -> dict[Edge, None] | None:
    """Return the edges chosen among the survivors, if they form a spanning tree of each component.

    A tree that has chosen an edge to a crashed node may have been joined to any other through it.
    """
    listing = any(isinstance(it, SEVERAL) for it in solution.given.values())
    chosen = _listed_edges(solution) if listing else _edges_to_parents(solution)
    crashed = solution.excused
    tree = {edge: None for edge in chosen if crashed.isdisjoint(edge)}
    parts = _Parts()
    for u, v in tree:
        if not parts.join(u, v):
            text = "nodes {} and {} chose each other as parents"
            solution.blame_edge(
                text if (v, u) in tree else "the edge {} -- {} closes a cycle", u, v
            )
    if solution.judgment():  # or else the gaps would only repeat those faults
        torn = {parts.find(end) for edge in chosen if edge not in tree for end in edge}
        skipped = crashed.union(v for v in solution.view if torn and parts.find(v) in torn)
        for u, v in solution.view.edges():
            if u not in skipped and v not in skipped and parts.join(u, v):
                solution.blame_edge("the neighbors {} and {} are in different trees", u, v)
    return tree if solution.judgment() else None


def _edges_to_parents(solution: Solution) -> dict[Edge, None]:
    return {(v, u): None for v, u in solution.chosen_neighbors().items() if u is not None}


def _listed_edges(solution: Solution) -> dict[Edge, None]:
    def neighbors(v: Hashable, output: Any) -> set[Hashable]:
        if not isinstance(output, SEVERAL):
            raise ValueError
        return {solution.neighbor(v, it) for it in output}

    kind = "its neighbors' IDs" if solution.ports is None else "its ports"
    listed = solution.read(f"a list of {kind}", neighbors)
    tree: dict[Edge, None] = {}
    for edge in solution.view.edges():
        u, v = edge if edge[1] in listed.get(edge[0], ()) else edge[::-1]
        if v in listed.get(u, ()):
            if v in solution.excused or u in listed.get(v, ()):
                tree[edge] = None
            elif v in listed:
                text = "node {} lists node {}, which does not list it"
                solution.blame(text, u, v, nodes=[u, v], edges=[edge])
    return tree


class _Parts:
    def __init__(self) -> None:
        from networkx.utils import UnionFind  # late, so that a worker starts without networkx

        self._sets: UnionFind[Hashable] = UnionFind()

    def find(self, v: Hashable) -> Hashable:
        return self._sets[v]

    def apart(self, u: Hashable, v: Hashable) -> bool:
        return self._sets[u] != self._sets[v]

    def join(self, u: Hashable, v: Hashable) -> bool:
        """Unite the parts of u and v, and return whether they were two."""
        if apart := self.apart(u, v):
            self._sets.union(u, v)
        return apart
