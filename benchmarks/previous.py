"""How many nodes change their color when about 5% of the edges change, beside the optimum.

Yesterday's coloring is DSATUR's. Figures are means of five changes. The two DIMACS graphs need the
folder ROUNDWISE_GRAPHS.
"""

import math
import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import mean
from typing import Any, TypeAlias
from unittest import mock

import networkx as nx

from roundwise import CheckFailed, color, load_graph

Graph: TypeAlias = "nx.Graph[Any]"

_CHANGES, _SHARE = 5, 0.05
_STATIONS, _RANGE = 500, 0.089


def _disk(drift: Random | None = None) -> Graph:
    """Points in the unit square. With `drift` all move a little, which replaces 5% of the edges."""
    place = Random(0)
    points = {v: (place.random(), place.random()) for v in range(_STATIONS)}
    if drift:
        sigma = _RANGE * _SHARE * math.sqrt(math.pi) / 2
        points = {v: (drift.gauss(x, sigma), drift.gauss(y, sigma)) for v, (x, y) in points.items()}
    return nx.random_geometric_graph(_STATIONS, _RANGE, pos=points)


def _rewired(graph: Graph, draw: Random) -> Graph:
    changed, nodes = graph.copy(), list(graph)
    changed.remove_edges_from(draw.sample(list(graph.edges), round(_SHARE * len(graph.edges))))
    missing = len(graph.edges) - len(changed.edges)
    while missing:
        u, v = draw.sample(nodes, 2)
        if not (graph.has_edge(u, v) or changed.has_edge(u, v)):
            changed.add_edge(u, v)
            missing -= 1
    return changed


def _graphs() -> Iterator[tuple[str, Graph, Callable[[Random], Graph]]]:
    yield "unit disk", _disk(), _disk
    if "ROUNDWISE_GRAPHS" in os.environ:
        for name in ("le450_25c", "DSJC125.5"):
            graph = load_graph(Path(os.environ["ROUNDWISE_GRAPHS"], f"{name}.col")).graph
            yield name, graph, partial(_rewired, graph)


def _optimum(graph: Graph, previous: dict[Any, int]) -> int:
    """The size of a minimum vertex cover of the clashes, which ignores any budget."""
    clashes: Graph = nx.Graph((u, v) for u, v in graph.edges if previous[u] == previous[v])
    parts = map(clashes.subgraph, nx.connected_components(clashes))
    return len(clashes) - sum(nx.max_weight_clique(nx.complement(it), None)[1] for it in parts)


def _changed(graph: Graph, previous: dict[Any, int], /, **options: Any) -> tuple[int, int]:
    """Return the number of nodes that changed, and of the colors used."""
    result = color(graph, "rounding-quick", **options)
    return sum(result.coloring[v] != previous[v] for v in graph), result.colors


def _within_the_least_budget(graphs: list[Graph], previous: dict[Any, int]) -> tuple[int, float]:
    """Start from yesterday's number of colors, and allow more until all the changes succeed."""
    budget = max(previous.values()) + 1
    while True:
        try:
            runs = [_changed(it, previous, previous=previous, max_colors=budget) for it in graphs]
            return budget, mean(changed for changed, _ in runs)
        except CheckFailed:
            budget += 1


def main() -> None:
    print(f"{'':10} Edges  Optimum  Previous (colors)   Anew  Budget  Weight 1  Weight 20")
    for name, graph, change in _graphs():
        previous = nx.greedy_color(graph, "DSATUR")
        graphs = [change(Random(seed)) for seed in range(1, _CHANGES + 1)]
        optimum = mean(_optimum(it, previous) for it in graphs)
        kept = [_changed(it, previous, previous=previous) for it in graphs]
        anew = mean(_changed(it, previous)[0] for it in graphs)
        budget, heavy = _within_the_least_budget(graphs, previous)
        with mock.patch("algorithms.practical._search._KEEPER_WEIGHT", 1):
            options = {"previous": previous, "max_colors": budget}
            light = mean(_changed(it, previous, **options)[0] for it in graphs)
        changed, colors = map(mean, zip(*kept, strict=True))
        print(
            f"{name:10}{len(graph.edges):6}{optimum:9.1f}{changed:12.1f} ({colors:4.1f}){anew:7.0f}"
            f"{budget:8}{light:10.1f}{heavy:11.1f}",
            flush=True,
        )
