"""Colorings of the edges of a graph in arrays. Each rank looks at its own rows.

An edge is (u, v) with u before v in the natural order, and belongs to the rank that holds u.
"""

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from algorithms.problems._coloring_rows import Findings


def arcs(graph: Any) -> tuple[list[tuple[Any, Any]], Any]:
    """Return the two labels of each of `targets`, and whether they are an edge in that order."""
    ends = graph.labels[graph.sources].tolist(), graph.across(graph.labels).tolist()
    return list(zip(*ends, strict=True)), graph.first + graph.sources < graph.targets


def opposite(graph: Any, values: Any) -> Any:
    """Given a value for each of `targets`, return that of the arc in the other direction."""
    order = np.argsort(graph.targets, kind="stable")
    cuts = np.searchsorted(graph.targets[order], graph.firsts[1:-1])
    parcels = zip(np.split(graph.targets[order], cuts), np.split(values[order], cuts), strict=True)
    heads, arrived = map(np.concatenate, zip(*graph.team.trade(list(parcels)), strict=True))
    return arrived[np.argsort(heads, kind="stable")]


def check_edge_rows(graph: Any, coloring: Mapping[Any, int], palette: int) -> Findings:
    """Judge this rank's colors. Each node looks at all its edges, wherever they belong."""
    pairs, own = arcs(graph)
    here = np.fromiter(map(coloring.get, pairs), object, len(pairs))
    colors = np.where(own, here, opposite(graph, here)).tolist()
    conflicts, uncolored, outside = [], [], []
    node, first = None, {}
    for (u, v), is_own, color in zip(pairs, own.tolist(), colors, strict=True):
        if u != node:
            node, first = u, dict[int, Any]()
        edge = (u, v) if is_own else (v, u)
        if color is None:
            uncolored += [edge] * is_own
            continue
        if first.setdefault(color, edge) != edge:
            conflicts.append((first[color], edge))
        if is_own and not 0 <= color < palette:
            outside.append(edge)
    found = graph.team.everyone((conflicts, uncolored, outside))
    return Findings(*(tuple(chain(*kind)) for kind in zip(*found, strict=True)))
