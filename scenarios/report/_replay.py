"""The data from which the page's script draws and replays a run.

Nodes and edges are known by their index in the drawn part. Every text is an index into `texts`,
which begins with the drawn nodes' labels, so a peer below the number of nodes is a drawn one.
"""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import networkx as nx

from scenarios.report._logs import LONGEST_VALUE, Line
from scenarios.report._outcome import Key, Outcome
from scenarios.report._text import clipped, label_key, value_text
from scenarios.report._timeline import Timeline

_LONGEST_TEXT = 6 * LONGEST_VALUE


class Replay:
    def __init__(
        self, graph: "nx.Graph[Any]", nodes: Sequence[Any], timeline: Timeline, outcome: Outcome
    ) -> None:
        self._graph, self._nodes, self._timeline, self._outcome = graph, nodes, timeline, outcome
        self._labels = [label_key(node) for node in nodes]
        self._texts = {label: index for index, label in enumerate(self._labels)}
        place = {node: index for index, node in enumerate(nodes)}
        self.edges = sorted(
            (i, place[v]) for u, i in place.items() for v in graph[u] if place.get(v, -1) > i
        )
        self._edge_index = {
            frozenset((self._labels[u], self._labels[v])): index
            for index, (u, v) in enumerate(self.edges)
        }

    def for_script(
        self, lines: Sequence[Line], *, crashed: Iterable[Any], conflicts: bool
    ) -> dict[str, Any]:
        """`conflicts` says whether the check found any; equal colors are no fault otherwise."""
        gone = set(map(label_key, crashed))
        outcome, attributes = self._outcome, [self._graph.nodes[node] for node in self._nodes]
        node_values = self._final(self._labels)
        edge_values = self._final(self._edge_index)
        changes = [change for line in lines if (change := self._change(line))]
        logged = {color for _, kind, _, color in changes if kind.endswith("color")}
        shown = {*node_values, *edge_values} - {None} if outcome.paints else set()
        return {
            "kind": outcome.kind,
            "paintsResult": outcome.paints,
            "ids": [str(it["id"]) for it in attributes],
            "degrees": [len(self._graph[node]) for node in self._nodes],
            "positions": _positions(attributes),
            "edges": self.edges,
            "nodeResults": list(map(self._optional, node_values)),
            "edgeResults": list(map(self._optional, edge_values)),
            "conflicts": conflicts,
            "crashed": [node for node, label in enumerate(self._labels) if label in gone],
            "partial": len(self._nodes) < len(self._graph),
            "legend": [[self._text(it), outcome.counts[it]] for it in _in_order(shown)],
            "distinctResults": len(outcome.counts),
            "otherColors": list(map(self._text, _in_order(logged - shown))),
            "changes": [[*change[:3], self._optional(change[3])] for change in changes],
            "logs": self._logs(lines),
            "steps": self._timeline.for_script(),
            "phases": [clipped(name, 80) for name in self._timeline.phases],
            "texts": [clipped(text, _LONGEST_TEXT) for text in self._texts],  # last: all are known
        }

    def _final(self, keys: Iterable[Key]) -> list[str | None]:
        return [self._outcome.values.get(key) for key in keys]

    def _text(self, text: str) -> int:
        return self._texts.setdefault(text, len(self._texts))

    def _optional(self, text: str | None) -> int | None:
        return None if text is None else self._text(text)

    def _change(self, line: Line) -> tuple[int, str, int, str | None] | None:
        """Return what a line changes in the drawing: step, event, node or edge, and color."""
        record = line.record
        event, label = record["event"], label_key(record["node"])
        if event in ("edge-color", "link-cut"):
            item = self._edge_index.get(frozenset((label, label_key(record.get("neighbor")))))
        elif event == "color" or (event in ("halt", "crash") and not line.text):
            item = self._texts[label]
        else:
            return None
        if item is None or (event.endswith("color") and "color" not in record):
            return None
        color = record.get("color")
        text = None if color is None else clipped(value_text(color), _LONGEST_TEXT)
        return self._timeline.step_of(record["round"]), event, item, text

    def _logs(self, lines: Sequence[Line]) -> list[list[list[Any]]]:
        """Rows are step, round, phase, event and text; for messages also peers, bits and fate."""
        logs: list[list[list[Any]]] = [[] for _ in self._nodes]
        for line in lines:
            record = line.record
            texts = (f"{record['round']:,}", record["phase"], record["event"], line.text)
            row: list[Any] = [self._timeline.step_of(record["round"]), *map(self._text, texts)]
            if line.peers:
                row += [list(map(self._text, line.peers)), record["bits"]]
                if record.get("dropped"):
                    row.append(record["dropped"])
            logs[self._texts[label_key(record["node"])]].append(row)
        return logs


def _in_order(colors: Iterable[str | None]) -> list[str]:
    """Sort integers by value, and names after them."""

    def rank(text: str) -> tuple[bool, int, str]:
        integer = re.fullmatch(r"-?[0-9]{1,999}", text)
        return not integer, int(text) if integer else 0, text

    return sorted((it for it in colors if it is not None), key=rank)


def _positions(attributes: Sequence[dict[str, Any]]) -> list[tuple[float, float]] | None:
    """Return the nodes' own positions, if all have one and they are not all the same."""
    positions = [it["pos"] for it in attributes if "pos" in it]
    usable = all(isinstance(c, int | float) and math.isfinite(c) for it in positions for c in it)
    if usable and len(positions) == len(attributes) and len(set(positions)) > 1:
        return positions
    return None
