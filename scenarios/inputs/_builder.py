"""The one rule for all formats: what a reader finds becomes a simple graph."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from actors import ArrayGraph
from scenarios.inputs._errors import counted, quoted
from scenarios.inputs._labels import typed_labels
from scenarios.inputs._loaded_graph import Entries, InArrays, LoadedGraph, notice_dropped
from scenarios.inputs._node_tables import NodeTable
from scenarios.inputs._options import limit
from scenarios.inputs._simple_graph import simple_graph
from scenarios.inputs._weights import UNNAMED, Weights
from scenarios.inputs.text._source import Origin, Source


class Link(NamedTuple):
    """An edge whose ends are ids that the file may declare later."""

    source: str
    target: str
    line: int
    attributes: dict[str, str]
    two_way: bool = False


class Builder:
    """Collects nodes by their identifiers in the file, and edges by the nodes' positions.

    Under `--directed` an edge points from its first end to its second, unless `two_way` says
    otherwise. Under `--weight` each `edge` is followed by one `weigh`, `attributes` or `unnamed`.
    """

    def __init__(self, source: Origin) -> None:
        self._source = source
        self._max_nodes = limit(source.options, "nodes")
        self._max_ends = 2 * limit(source.options, "edges")
        self._numbers: range | None = None
        self._names: dict[int, str] = {}
        self.positions: dict[str, int] = {}
        self.ends: list[int] = []  # two for each edge
        self.weights = Weights(source)
        self.places: list[tuple[float, float]] = []  # where to draw each node, if the file says
        self.reach: float | None = None
        self.table: NodeTable | None = None
        self._turns: list[int] = []  # the entries at which two-way edges start, stop, start, …

    @property
    def node_count(self) -> int:
        return len(self.positions if self._numbers is None else self._numbers)

    @property
    def entry_count(self) -> int:
        return len(self.ends) // 2

    @property
    def is_two_way(self) -> bool:
        return len(self._turns) % 2 == 1

    def number_nodes(self, count: int, first: int = 1) -> None:
        """Declare all nodes at once, for the formats that number them."""
        self._source.check("nodes", count)
        self._numbers = range(first, first + count)

    def numbered(self, word: str, line: int) -> int:
        """The position of the node that `word` numbers from 1."""
        number = self._source.natural(word, "a node", line)
        if not 1 <= number <= self.node_count:
            raise self._source.error(
                f"node {number} is outside the declared 1..{self.node_count}; correct this line "
                "or the node count",
                line,
            )
        return number - 1

    def node(self, identifier: str) -> int:
        """The position of a node, which is added if it is new."""
        position = self.positions.get(identifier)
        if position is None:
            position = self.positions[identifier] = len(self.positions)
            if position >= self._max_nodes:
                self._source.check("nodes", position + 1)
        return position

    def declare(self, identifier: str, name: str | None, line: int | None = None) -> None:
        """Add a node that the file may declare only once."""
        if identifier in self.positions:
            raise self._source.error(
                f"two nodes have the id {quoted(identifier)}; give each its own", line
            )
        self.name(self.node(identifier), name)

    def declared(self, identifier: str, line: int | None = None) -> int:
        """The position of a node that the file must have declared."""
        if identifier not in self.positions:
            raise self._source.error(
                f"an edge ends at {quoted(identifier)}, which is no node's id; add that node or "
                "correct the edge",
                line,
            )
        return self.positions[identifier]

    def declared_edges(self, edges: Iterable[Link]) -> None:
        """Add edges once all nodes are declared."""
        for u, v, line, attributes, both in edges:
            self.two_way(both)
            self.edge(self.declared(u, line), self.declared(v, line))
            self.attributes(attributes, line)

    def named(self, names: Iterable[str]) -> list[int]:
        """The positions of the nodes with these display names."""
        owners: dict[str, list[int]] = {}
        for position, name in self._names.items():
            owners.setdefault(name, []).append(position)
        positions = []
        for name in names:
            if len(found := owners.get(name, [])) != 1:
                raise self._source.error(
                    f"an edge ends at {quoted(name)}, the name of {counted(len(found), 'node')}; "
                    "give the nodes ids and use those"
                )
            positions += found
        return positions

    def name(self, position: int, name: str | None) -> None:
        """Offer a display name. Names become the labels if they tell all nodes apart."""
        if name:
            self._names[position] = name

    def edge(self, u: int, v: int) -> None:
        ends = self.ends
        ends += u, v
        if len(ends) > self._max_ends:
            self._source.check("edges", self.entry_count)

    def first_edges(self) -> Iterator[str]:
        """A few, as the reading of a table shows them."""
        ends = self.ends[:8]
        names = list(islice(self.positions, max(ends, default=0) + 1))
        return (f"{names[u]}–{names[v]}" for u, v in zip(ends[::2], ends[1::2], strict=True))

    def two_way(self, both: bool = True) -> None:
        """Say whether the edges from here on are undirected in the file."""
        if both != self.is_two_way:
            self._turns.append(self.entry_count)

    def weigh(self, value: object, line: int | None = None) -> None:
        """Give the last edge its weight, or None if it has none, as a self-loop may."""
        self.weights.add(value, line, needed=self.ends[-1] != self.ends[-2])

    def attributes(self, attributes: Mapping[str, Any], line: int | None = None) -> None:
        """Give the last edge its attributes, of which one may be its weight."""
        value = self.weights.pick(attributes)
        if self.weights.wanted is not None:
            self.weigh(value, line)

    def unnamed(self, text: str, line: int | None = None) -> None:
        """Give the last edge the value that the file puts beside it, or "" if there is none."""
        weights = self.weights
        if weights.wanted is not None or (text and not weights.names.get(UNNAMED)):
            self.attributes({UNNAMED: text} if text else {}, line)

    def finish(self, format_name: str, labels: Sequence[Any] | None = None) -> LoadedGraph:
        """`labels` stand for the positions, where the nodes were not declared one by one."""
        source, weights = self._source, self.weights
        from_file = labels is None
        labels = self._labels() if labels is None else labels
        weights.check(labels, self.ends)
        left_out = weights.left_out() if self.ends else ()
        graph: Any
        if from_file and weights.wanted is None and not source.options.directed:
            entries = Entries(labels, np.array(self.ends, np.int64), by_index=True)
            arrays, (loops, merged) = ArrayGraph.from_indices(labels, entries.ends)
            graph = InArrays(arrays, entries)
            notice_dropped(source, loops, merged)
        else:
            values, turns = weights.values, self._turns
            graph, loops, merged = simple_graph(source, labels, self.ends, values, turns)
        places = dict(zip(labels, self.places, strict=True)) if self.places else None
        said = tuple(source.notices), places, left_out, source.reading
        return LoadedGraph(graph, format_name, loops, merged, *said, self.table, self.reach)

    def _labels(self) -> Sequence[int | str]:
        if self._numbers is not None and not self._names:
            return list(self._numbers)
        texts = list(self.positions if self._numbers is None else map(str, self._numbers))
        if self._names:
            names = [self._names.get(position, text) for position, text in enumerate(texts)]
            if len(set(names)) == len(names):
                texts = names
            else:
                self._source.notice("some nodes share a name, so all go by their ids")
        try:
            "".join(texts).encode()
        except UnicodeEncodeError:
            raise self._source.error("a label is not valid Unicode; rename that node") from None
        return typed_labels(texts)


def check_edge_count(source: Source, declared: int, found: int, *also_right: int) -> None:
    """Refuse a file that ends before its header says, and mention one that runs on."""
    if declared == found or declared in also_right:
        return
    mismatch = f"the header declares {counted(declared, 'edge')} but the file has {found:,}"
    if found < declared:
        raise source.error(f"{mismatch}, so it looks cut off; get it again, or correct the header")
    source.notice(f"{mismatch}; all were read")


def notice_more_graphs(source: Source, count: int) -> None:
    if count > 1:
        source.notice(f"holds {count:,} graphs; only the first was read")
