"""Choosing the part of a graph that a page draws."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from scenarios.folders._streaming import SavedGraph
from scenarios.report._text import label_key

#: Nodes and edges. Computing a layout takes the square of the number of nodes.
MOST = (500, 4_000)
MOST_WITH_POSITIONS = (25_000, 250_000)

Array = np.ndarray[Any, Any]


@dataclass
class Part:
    """Nodes come by ID, and are known by their index. So are edges, whose lower end is first."""

    labels: list[str] = field(default_factory=list)
    ids: list[int] = field(default_factory=list)
    #: In the whole graph.
    degrees: list[int] = field(default_factory=list)
    positions: list[list[float]] | None = None
    edges: list[tuple[int, int]] = field(default_factory=list)
    weights: list[Any] | None = None
    #: For each edge of a directed graph: 1 if it leads from its first end, 2 if to it, 3 if both.
    arcs: list[int] | None = None

    @cached_property
    def _nodes(self) -> dict[str, int]:
        return {label: index for index, label in enumerate(self.labels)}

    @cached_property
    def _edges(self) -> dict[tuple[int, int], int]:
        return {ends: index for index, ends in enumerate(self.edges)}

    def node(self, label: object) -> int | None:
        return self._nodes.get(label if type(label) is str else label_key(label))

    def nodes(self, labels: Iterable[object]) -> list[int]:
        """Return those of some nodes that are drawn, each once."""
        return [node for node in dict.fromkeys(map(self.node, labels)) if node is not None]

    def edge(self, one: object, other: object) -> int | None:
        """Return the drawn edge between two labels, if there is one."""
        u, v = self.node(one), self.node(other)
        return None if u is None or v is None else self._edges.get((min(u, v), max(u, v)))

    def link(self, one: object, other: object) -> int | None:
        """Return the edge between two drawn nodes, and add it at the end if it is new."""
        ends = tuple(sorted(self.nodes((one, other))))
        if len(ends) == 2 and ends not in self._edges:
            self._edges[ends] = len(self.edges)
            self.edges.append(ends)
        return self.edge(one, other)


def drawn_part(saved: SavedGraph, focus: object = None) -> Part:
    """Return all of a graph that is small enough, and else the nodes nearest to `focus`."""
    size, ends = len(saved.labels), saved.ends()
    if saved.directed:  # two opposite arcs are one link
        pairs = np.unique(ends.min(axis=1).astype(np.int64) * size + ends.max(axis=1))
        links = np.column_stack(np.divmod(pairs, size))
    else:
        links = ends
    degrees = np.bincount(links.ravel(), minlength=size)
    fits = size <= MOST_WITH_POSITIONS[0] and len(links) <= MOST_WITH_POSITIONS[1]
    positions = _usable(list(saved.items("positions")), size) if fits else None
    if positions or (size <= MOST[0] and len(links) <= MOST[1]):
        drawn = np.ones(size, bool)
    else:
        start = [saved.labels.index(focus)] if focus in saved.labels else []
        drawn = _grown(links, degrees, start)
    places = np.flatnonzero(drawn).tolist()
    rows = np.flatnonzero(drawn[ends].all(axis=1))
    part = Part(
        [label_key(saved.labels[place]) for place in places],
        saved.picked("ids", places),
        degrees[drawn].tolist(),
        positions or _usable(saved.picked("positions", places), len(places)),
    )
    _add_edges(part, np.searchsorted(places, ends[rows]).tolist(), saved, rows.tolist())
    return part


def _add_edges(part: Part, pairs: list[list[int]], saved: SavedGraph, rows: list[int]) -> None:
    keys = [(u, v) if u < v else (v, u) for u, v in pairs]
    part.edges = sorted(set(keys))
    if given := saved.picked("weights", rows):
        least = dict(sorted(zip(keys, given, strict=True), reverse=True))
        part.weights = [least[edge] for edge in part.edges]
    if saved.directed:
        arcs = set(map(tuple, pairs))
        part.arcs = [((u, v) in arcs) + 2 * ((v, u) in arcs) for u, v in part.edges]


def _grown(links: Array, degrees: Array, first: list[int]) -> Array:
    """Grow a part breadth first, for as long as it and all edges within it fit the bounds."""
    arcs = links.astype(np.int64)  # each becomes its tail, and in the lower half its head
    arcs <<= 32
    arcs |= links[:, ::-1]
    arcs, stops = arcs.ravel(), np.cumsum(degrees)
    arcs.sort()
    drawn = np.zeros(len(degrees), bool)
    nodes = edges = 0
    for start in chain(first, _starts(degrees)):
        queue = [start]
        for node in queue:
            if drawn[node]:
                continue
            around = arcs[stops[node] - degrees[node] : stops[node]] & 0xFFFFFFFF
            nodes, edges = nodes + 1, edges + int(drawn[around].sum())
            if nodes > MOST[0] or edges > MOST[1]:
                return drawn
            drawn[node] = True
            queue += around[~drawn[around]][: MOST[0]].tolist()
    return drawn


def _starts(degrees: Array) -> Iterator[int]:
    """Nodes of at least the mean degree come first: they rarely lie in a small component."""
    busy = degrees >= degrees.mean()
    return map(int, chain(np.flatnonzero(busy), np.flatnonzero(~busy)))


def _usable(positions: list[Any], count: int) -> list[list[float]] | None:
    """Return the nodes' own positions, if all have one and they are not all the same."""
    finite = all(isinstance(c, int | float) and math.isfinite(c) for it in positions for c in it)
    differ = any(it != positions[0] for it in positions)
    return positions if finite and differ and len(positions) == count else None
