"""The graphs that a search may try: all small ones, and random larger ones."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations
from random import Random
from typing import Any

import networkx as nx

from scenarios.inputs import InputError

#: networkx's atlas has every graph up to this size, by nodes and then by edges.
SMALL = 7

NAMES = ("connected", "trees", "paths", "rings", "bipartite", "complete")

Pairs = Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Family:
    """The graphs that have all the properties in `names`, within the bounds."""

    names: frozenset[str]
    max_degree: int | None
    min_nodes: int
    max_nodes: int

    def __str__(self) -> str:
        names = [it for it in NAMES if it in self.names]
        degree = [] if self.max_degree is None else [f"maximum degree {self.max_degree}"]
        return ", ".join(names + degree)

    @property
    def connected(self) -> bool:
        return bool(self.names - {"bipartite"})

    @property
    def acyclic(self) -> bool:
        return bool(self.names & {"trees", "paths"})

    def has(self, graph: "nx.Graph[Any]") -> bool:
        n, degrees = len(graph), {degree for _, degree in graph.degree}
        return (
            self.min_nodes <= n <= self.max_nodes
            and max(degrees) <= self._degree_cap(n)
            and ("rings" not in self.names or degrees == {2})
            and (not self.acyclic or len(graph.edges) == n - 1)
            and (not self.connected or nx.is_connected(graph))
            and ("bipartite" not in self.names or nx.is_bipartite(graph))
            and ("complete" not in self.names or degrees == {n - 1})
        )

    def _degree_cap(self, n: int) -> int:
        most = n if self.max_degree is None else self.max_degree
        return min(most, 2) if "paths" in self.names else most

    @cached_property
    def small(self) -> "list[nx.Graph[int]]":
        return [graph for graph in _atlas() if self.has(graph)]

    def draw(self, n: int, random: Random) -> "nx.Graph[int] | None":
        """Return a random member with n nodes, or None if the attempt gave none."""
        graph: nx.Graph[int] = nx.cycle_graph(n)
        if "complete" in self.names:
            graph = nx.complete_graph(n)
        elif "rings" not in self.names and not (random.random() < 0.1 and self.has(graph)):
            graph = self._grown(n, random)
        return graph if self.has(graph) else None

    def _grown(self, n: int, random: Random) -> "nx.Graph[int]":
        """A tree, from a path to a star, or no edge at all; then more edges, from few to all."""
        graph: nx.Graph[int] = nx.empty_graph(n)
        cap, side = self._degree_cap(n), [random.getrandbits(1) for _ in range(n)]
        if self.connected or random.random() < 0.6:
            pick = random.choice([min, max, random.choice, random.choice])
            for v in range(1, n):
                if free := [u for u in range(v) if len(graph[u]) < cap]:
                    graph.add_edge(u := pick(free), v)  # type: ignore[operator]
                    side[v] = 1 - side[u]
        if not self.acyclic:
            density = random.choice([0, 1 / n, 2 / n, 4 / n, 8 / n, random.random(), 1])
            pairs = [it for it in combinations(range(n), 2) if random.random() < density]
            random.shuffle(pairs)
            for u, v in pairs:
                allowed = side[u] != side[v] or "bipartite" not in self.names
                if allowed and len(graph[u]) < cap and len(graph[v]) < cap:
                    graph.add_edge(u, v)
        return graph

    def orient(self, graph: "nx.Graph[int]", random: Random) -> Pairs:
        """Rings and paths point one way, and trees to a root. Other edges point any way."""
        if "rings" in self.names:
            return [edge[:2] for edge in nx.find_cycle(graph)]
        if self.acyclic:
            roots = [v for v in graph if len(graph[v]) < 2 or "paths" not in self.names]
            return [(child, parent) for parent, child in nx.bfs_edges(graph, random.choice(roots))]
        ways = ([[(u, v)], [(v, u)], [(u, v), (v, u)]] for u, v in graph.edges)
        return [arc for it in ways for arc in random.choices(it, (2, 2, 1))[0]]


def family_of(
    names: str | Iterable[str], max_degree: int | None, min_nodes: int, max_nodes: int
) -> Family:
    texts = [names] if isinstance(names, str) else names
    given = {it.strip().lower() for text in texts for it in text.split(",")} - {"", "all"}
    given = {f"{it}s" if f"{it}s" in NAMES else it for it in given}
    if unknown := sorted(given - set(NAMES)):
        raise InputError(f"there is no family {unknown[0]!r}; the families are {', '.join(NAMES)}")
    family = Family(frozenset(given), max_degree, min_nodes, max_nodes)
    sizes = range(min_nodes, max_nodes + 1)[:2]
    if not family.small and not any(family.draw(n, Random(i)) for n in sizes for i in range(20)):
        wanted = f"{family}, " * bool(str(family))
        raise InputError(f"no graph fits: {wanted}from {min_nodes} to {max_nodes} nodes")
    return family


@cache
def _atlas() -> "list[nx.Graph[int]]":
    return list(nx.graph_atlas_g()[1:])
