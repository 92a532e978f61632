"""One view of a graph, whether it is in networkx, in arrays, or shared among ranks.

A view is simple and undirected, and gives nodes, neighbors and edges in the natural order of the
labels. So nothing that is computed from it depends on the graph's form, or on a file's order.

Of a shared graph, a rank *owns* a range of the nodes, and the edges whose lower end is among them.
Their neighbors on other ranks are its *ghosts*. One process owns everything. A method that is
called *collective* must be called by all ranks, in the same order, so code that uses one may not
return early on some ranks only.
"""

from bisect import bisect_right
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, count, pairwise
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from actors import Team, assign_ids

if TYPE_CHECKING:
    import networkx as nx

    from actors import ArrayGraph

T = TypeVar("T")
Edge = tuple[Hashable, Hashable]
Graph: TypeAlias = "nx.Graph[Any] | ArrayGraph | GraphView"


def view_of(graph: Graph) -> "GraphView":
    """Return the view of any form of graph. Collective.

    >>> import networkx as nx
    >>> view = view_of(nx.MultiDiGraph([(9, 3), (3, 9), (3, 3), (10, 3)]))
    >>> list(view.adjacency()), list(view.edges()), view.key(3, 9)
    ([(3, [9, 10]), (9, [3]), (10, [3])], [(3, 9), (3, 10)], (9, 3))
    """
    if isinstance(graph, GraphView):
        return graph
    untyped: Any = graph  # to ask for its class would import numpy and networkx
    if hasattr(graph, "adjacency"):
        return _NetworkxView(untyped)
    if hasattr(graph, "team"):
        return _ArrayView(untyped)
    raise TypeError(
        f"the graph must be a networkx graph or an ArrayGraph, not a {type(graph).__name__}"
    )


def in_natural_order(labels: Iterable[Any]) -> list[Any]:
    """Return the distinct ones among some labels, or edges."""
    return list(assign_ids(dict.fromkeys(labels)))


def distinct_pairs(pairs: Iterable[Edge]) -> list[Edge]:
    """Drop the pairs that repeat or reverse an earlier one."""
    first: dict[frozenset[Hashable], Edge] = {}
    for pair in pairs:
        first.setdefault(frozenset(pair), pair)
    return list(first.values())


class GraphView:
    """A graph in one process, from each node's distinct neighbors.

    `len` counts all nodes. Iterating and `in` are about the own ones. An *item* is a node, or with
    `edges` true an edge as `key` writes it.
    """

    team = Team()

    def __init__(self, neighbors: Mapping[Any, Collection[Any]]) -> None:
        self._place = assign_ids(neighbors)
        self._given_order = list(neighbors)
        self.labels: list[Any] = list(self._place)
        self._rows: dict[Any, list[Any]] = {v: [] for v in self.labels}
        self.relink(neighbors)

    def relink(self, neighbors: Mapping[Any, Collection[Any]]) -> None:
        """Give some nodes other neighbors. Name both ends of each edge that comes or goes."""
        rows, place = self._rows, self._place.__getitem__
        for v, around in neighbors.items():
            rows[v] = sorted(around, key=place)
            if v in around:
                rows[v].remove(v)
        self.max_degree = max(map(len, rows.values()), default=0)
        self.edge_count = sum(map(len, rows.values())) // 2

    def __len__(self) -> int:
        return len(self.labels)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.labels)

    def __contains__(self, label: object) -> bool:
        return label in self._rows

    def neighbors(self, v: Hashable) -> list[Any]:
        return self._rows[v]

    def adjacency(self) -> Iterator[tuple[Any, list[Any]]]:
        return iter(self._rows.items())

    def degrees(self) -> dict[Any, int]:
        return {v: len(around) for v, around in self.adjacency()}

    def edges(self) -> Iterator[Edge]:
        """Yield the own edges, each with its lower end first."""
        place = self._place
        for u, around in self.adjacency():
            higher = bisect_right(around, place[u], key=place.__getitem__)
            for v in around[higher:]:
                yield u, v

    def key(self, u: Hashable, v: Hashable) -> Edge:
        """Return an edge as the caller's graph writes it, to be the key of its color."""
        order = self._order
        return (u, v) if order[u] < order[v] else (v, u)

    def use_natural_keys(self) -> None:
        """From now on `key` writes the lower end first, as it does for arrays."""
        self._order = self._place

    @cached_property
    def _order(self) -> Mapping[Hashable, int]:
        return dict(zip(self._given_order, count()))

    def edges_at(self, v: Hashable) -> list[Edge]:
        return [self.key(v, u) for u in self.neighbors(v)]

    def items(self, edges: bool) -> list[Any]:
        """Return the own items."""
        return [self.key(u, v) for u, v in self.edges()] if edges else self.labels

    def local_items(self, edges: bool) -> Collection[Any]:
        """Return the own nodes, or all edges at them, whoever owns those."""
        return (
            dict.fromkeys(chain.from_iterable(map(self.edges_at, self))) if edges else self.labels
        )

    # Collective methods

    def gather(self, own: Iterable[T]) -> list[T]:
        """Join the ranks' values. If each gives them in natural order, so is the result."""
        return list(chain(*self.team.all_to_all([list(own)] * self.team.size)))

    def ids(self, choice: str | Mapping[Any, int], seed: int) -> dict[Hashable, int]:
        """Return the IDs that a run gives to the own nodes."""
        return assign_ids(self.labels, choice, seed)

    def with_ghosts(self, values: Mapping[Any, T]) -> Mapping[Any, T]:
        """Given values for own nodes, return them together with those of the ghosts."""
        return values

    def localize(self, table: Mapping[Any, T], edges: bool = False) -> Mapping[Any, T]:
        """Send each entry to the owner of its node, or to the owners of its edge's two ends."""
        return table

    def match(self, table: Mapping[Any, T], edges: bool) -> tuple[dict[Any, list[T]], list[Any]]:
        """Read a user's table, of which any rank may hold any part.

        Returns the entries of the local items that have some (an edge may have one for each
        direction), and all the keys that name no item of the graph.
        """
        rest = dict(self.localize(table, edges))
        found = {}
        for item in self.local_items(edges) if rest else ():
            keys = (item, item[::-1]) if edges else (item,)
            if entries := [rest.pop(key) for key in keys if key in rest]:
                found[item] = entries
        return found, in_natural_order(self.gather(rest))

    def sort_rows(self, keys: Iterable[int], *columns: Iterable[Any]) -> list[list[Any]]:
        """Merge the ranks' tables, each ascending by its keys (IDs), and deal the rows out again so
        that rank 0 has the lowest. Return the columns of this rank's rows."""
        return list(map(list, columns))

    @contextmanager
    def failing_together(self) -> Iterator[None]:
        """Raise on all ranks the first ValueError that any meets. The block is not collective."""
        errors = []
        try:
            yield
        except ValueError as error:
            if self.team.size == 1:
                raise
            errors.append(error)
        if errors := self.gather(errors):
            raise errors[0]

    def square(self, most: int) -> "GraphView | None":
        """Return the graph in which nodes within two hops are neighbors, or None if it has more
        than `most` edges on one rank."""
        if self.max_degree * (self.max_degree + 1) > 2 * most:
            return None
        rows, ends = {}, 0
        for v, around in self.adjacency():
            rows[v] = list(set(around).union(*map(self.neighbors, around)) - {v})
            if (ends := ends + len(rows[v])) > 2 * most:
                return None
        return GraphView(rows)

    def whole(self) -> "GraphView":
        """Return a view that owns all nodes, on every rank."""
        return self if self.team.size == 1 else GraphView(dict(self.gather(self.adjacency())))

    def to_networkx(self) -> "nx.Graph[Any]":
        """Return the whole graph: the caller's own, with its attributes, if it was in networkx."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph()
        graph.add_nodes_from(self.gather(self))
        graph.add_edges_from(self.gather(self.edges()))
        return graph

    @cached_property
    def graph(self) -> "nx.Graph[Any] | ArrayGraph":
        """The graph in a form that `actors.run` takes."""
        return self.to_networkx()


class _NetworkxView(GraphView):
    def __init__(self, graph: "nx.Graph[Any]") -> None:
        neighbors: dict[Any, Any] = dict(graph.adjacency())
        if graph.is_directed():
            neighbors = {v: set(heads) for v, heads in neighbors.items()}
            for tail, head in graph.edges():
                neighbors[head].add(tail)
        super().__init__(neighbors)
        self.graph = self._network = graph

    def to_networkx(self) -> "nx.Graph[Any]":
        return self._network


class _ArrayView(GraphView):
    """It makes the lists of neighbors as they are asked for, and keeps none."""

    def __init__(self, graph: "ArrayGraph") -> None:
        self.graph = self._arrays = graph
        self.team, self.labels = graph.team, list(graph)
        self.max_degree, self.edge_count = graph.max_degree, graph.edge_count
        #: The label of each of the graph's `targets`.
        self._targets = graph.across(graph.labels)

    def __len__(self) -> int:
        return len(self._arrays)

    def __contains__(self, label: object) -> bool:
        return 0 <= self._place.get(label, -1) - self._arrays.first < len(self.labels)

    @cached_property
    def _place(self) -> dict[Hashable, int]:  # type: ignore[override]
        """The position in the natural order, of own nodes and ghosts."""
        places, first = self._arrays.targets, self._arrays.first
        ghost = (places < first) | (places >= first + len(self.labels))
        ghosts = zip(self._targets[ghost].tolist(), places[ghost].tolist(), strict=True)
        return dict(chain(zip(self.labels, count(first)), ghosts))

    @cached_property
    def _order(self) -> Mapping[Hashable, int]:
        return self._place

    def neighbors(self, v: Hashable) -> list[Any]:
        row, starts = self._place[v] - self._arrays.first, self._arrays.starts
        return list(self._targets[starts[row] : starts[row + 1]].tolist())

    def adjacency(self) -> Iterator[tuple[Any, list[Any]]]:
        rows = (self._targets[a:b].tolist() for a, b in pairwise(self._arrays.starts.data))
        return zip(self.labels, rows, strict=True)

    def degrees(self) -> dict[Any, int]:
        return dict(zip(self.labels, self._arrays.degrees.tolist(), strict=True))

    def ids(self, choice: str | Mapping[Any, int], seed: int) -> dict[Hashable, int]:
        return self._arrays.ids(choice, seed)

    def with_ghosts(self, values: Mapping[Any, T]) -> Mapping[Any, T]:
        if self.team.size == 1:
            return values
        graph, sources = self._arrays, self._arrays.sources
        sent: list[dict[Any, T]] = []
        for rank, (low, high) in enumerate(pairwise(graph.firsts.tolist())):
            theirs = (low <= graph.targets) & (graph.targets < high) & (rank != self.team.rank)
            border = set(graph.labels[sources[theirs]].tolist())
            sent.append({v: values[v] for v in border if v in values})
        return _merged([values, *self.team.all_to_all(sent)])

    def localize(self, table: Mapping[Any, T], edges: bool = False) -> Mapping[Any, T]:
        if self.team.size == 1:
            return table
        # A shared graph has integer labels, and each rank a range of them, or none.
        lowest = self.gather((label, self.team.rank) for label in self.labels[:1])
        fences, ranks = [label for label, _ in lowest[1:]], [rank for _, rank in lowest] or [0]
        sent: list[dict[Any, T]] = [{} for _ in range(self.team.size)]
        for key, value in table.items():
            for end in key if edges and isinstance(key, tuple) and key else (key,):
                sent[ranks[bisect_right(fences, end) if isinstance(end, Real) else 0]][key] = value
        return _merged(self.team.all_to_all(sent))

    def sort_rows(self, keys: Iterable[int], *columns: Iterable[Any]) -> list[list[Any]]:
        if self.team.size == 1:
            return super().sort_rows(keys, *columns)
        import numpy as np

        table = np.fromiter(keys, np.uint64), *(np.fromiter(it, object) for it in columns)
        return [column.tolist() for column in self._arrays.sort_rows(*table)[1:]]

    def square(self, most: int) -> "GraphView | None":
        square = self._arrays.square(most)
        return None if square is None else _ArrayView(square)


def _merged(tables: Iterable[Mapping[Any, T]]) -> dict[Any, T]:
    return dict(chain.from_iterable(table.items() for table in tables))
