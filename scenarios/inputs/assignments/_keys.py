"""From the nodes, edges and colors that a list or coloring names, to the graph's own."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from algorithms.problems import GraphView, view_of
from scenarios.inputs._errors import quoted
from scenarios.inputs._graph_size import Graph
from scenarios.inputs._labels import integer_or_text
from scenarios.inputs.tables._spelling import loose
from scenarios.inputs.text._source import Source

_BETWEEN_ENDS = re.compile(r"\s*(?:--|->|[,;|:–-])\s*|\s+")


class Entry(NamedTuple):
    """What a file says about one node (one name) or edge (two names)."""

    names: tuple[str, ...]
    colors: list[str]
    line: int | None = None


class NeedsGraph(Exception):
    """Only the graph can settle how this file is read, and none was given."""


class Keys:
    """The nodes and edges of a graph in any form. Without a graph, any integer is a node."""

    def __init__(self, source: Source, graph: Graph | None) -> None:
        self._source = source
        self._graph = None if graph is None else view_of(graph)
        self._neighbors: dict[Any, set[Any]] = {}
        self._labels = {str(label): label for label in graph or ()}
        self._edges_seen: set[tuple[Any, Any]] = set()

    def require_graph(self) -> GraphView:
        """For a choice between readings that depends on which nodes or edges there are."""
        if self._graph is None:
            raise NeedsGraph
        return self._graph

    def _has_edge(self, u: Any, v: Any) -> bool:
        if u not in self._neighbors:
            self._neighbors[u] = set(self.require_graph().neighbors(u))
        return v in self._neighbors[u]

    @cached_property
    def _loose_labels(self) -> dict[str, Any]:
        labels: dict[str, Any] = {}
        for text, label in self._labels.items():
            labels[loose(text)] = None if loose(text) in labels else label
        return labels

    def find(self, name: str) -> Any:
        """The label written as `name`, exactly or else loosely; else None."""
        if self._graph is None:
            return number if isinstance(number := integer_or_text(loose(name)), int) else None
        label = self._labels.get(name)
        return self._loose_labels.get(loose(name)) if label is None else label

    def is_label(self, text: str) -> bool:
        return text in self._labels

    def knows(self, names: Sequence[str]) -> bool:
        """Whether one name is a node, or two names are an edge."""
        labels = list(map(self.find, names))
        return None not in labels and (len(labels) == 1 or self._has_edge(*labels))

    def key(self, entry: Entry) -> Any:
        """The entry's node, or its edge in the direction in which the file first gave it."""
        labels = tuple(map(self.find, entry.names))
        if None in labels:
            self.require_graph()
            name = quoted(entry.names[labels.index(None)])
            like = ", ".join(quoted(text) for text, _ in zip(self._labels, range(3), strict=False))
            raise self._source.error(
                f"the graph has no node {name}; use its labels ({like or 'it has none'})",
                entry.line,
            )
        if len(labels) == 1:
            return labels[0]
        u, v = labels
        if self._graph is not None and not self._has_edge(u, v):
            raise self._source.error(f"the graph has no {describe(entry)}; remove it", entry.line)
        if (v, u) in self._edges_seen:
            return v, u
        self._edges_seen.add((u, v))
        return u, v

    def readings_as_edge(self, text: str) -> list[tuple[str, str]]:
        """The ways to read a key such as "u,v", "u v" or "('u', 'v')" as an edge."""
        bracketed = text[:1] + text[-1:] in ("()", "[]")
        for body, marks in [(text, "")] + [(text[1:-1], "'\" ")] * bracketed:
            cuts = zip(_BETWEEN_ENDS.finditer(body), range(100), strict=False)
            pairs = [
                (body[: c.start()].strip(marks), body[c.end() :].strip(marks)) for c, _ in cuts
            ]
            if edges := list(filter(self.knows, pairs)):
                return edges
        return []


def describe(entry: Entry) -> str:
    kind = "node " if len(entry.names) == 1 else "edge "
    return kind + " - ".join(map(quoted, entry.names))


def key_text(key: Any, edges: bool) -> str:
    return "–".join(map(str, key)) if edges else str(key)
