"""Graphs made from a description such as `regular:n=1000,d=16`."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any, TypeAlias

import networkx as nx

from scenarios.inputs._errors import InputError, quoted
from scenarios.inputs._loaded_graph import LoadedGraph
from scenarios.inputs._options import ReadOptions, check_limit
from scenarios.inputs._weights import UNNAMED
from scenarios.inputs.generators import _geometry
from scenarios.inputs.generators._edges import weighted_or_oriented
from scenarios.inputs.text._source import Origin, StrPath


class _Request:
    """The arguments of one generator, checked as they are asked for."""

    def __init__(self, text: str, options: ReadOptions, seed: int) -> None:
        self._text = text if len(text) < 80 else quoted(text)
        self._options = options
        self.name = _name(text)
        self.positions: _geometry.Positions | None = None
        self.reach: float | None = None
        self.weights: dict[tuple[Any, Any], int] = {}
        self._unused: dict[str, str] = {}
        for part in filter(str.strip, text.partition(":")[2].split(",")):
            key, equals, value = (word.strip() for word in part.lower().partition("="))
            if not equals or key in self._unused:
                raise self.error(f"{quoted(part)} is not a new NAME=VALUE")
            self._unused[key] = value
        self.seed = self.whole("seed", -math.inf) if self.has("seed") else seed

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._text}: {cause}; for example, {GENERATORS[self.name][0]}")

    def has(self, key: str) -> bool:
        return key in self._unused

    def real(self, key: str, least: float = 0, most: float = math.inf) -> float:
        if not self.has(key):
            raise self.error(f"{key} is missing")
        text = self._unused.pop(key)
        try:
            value = int(text) if text.lstrip("-").isdecimal() and len(text) < 30 else float(text)
        except ValueError:
            value = math.nan
        if math.isnan(value) or abs(value) > 1e30:
            raise self.error(f"{key} is {quoted(text)}, which is no number within the limits")
        if not least <= value <= most:
            bound = f"at least {least}" if value < least else f"at most {most}"
            raise self.error(f"{key} must be {bound}")
        return value

    def whole(self, key: str, least: float = 0) -> int:
        value = self.real(key, least)
        if value != int(value):
            raise self.error(f"{key} must be a whole number")
        return int(value)

    def admit(self, nodes: float, edges: float) -> None:
        """Every generator calls this after taking its arguments and before building."""
        if self._unused:
            raise self.error(f"{quoted(next(iter(self._unused)))} is not expected here")
        check_limit(self._text, self._options, "nodes", nodes)
        check_limit(self._text, self._options, "edges", edges)


_Make: TypeAlias = "Callable[[_Request], nx.Graph[Any]]"


def _regular(request: _Request) -> nx.Graph[Any]:
    n, d = request.whole("n"), request.whole("d")
    request.admit(n, n * d / 2)
    if d >= max(n, 1) or n * d % 2:
        raise request.error("d must be less than n, and n·d even")
    graph: nx.Graph[int] = nx.empty_graph(n)
    dense = 2 * d > n  # pairing stubs at random rarely succeeds there, so draw the complement
    if drawn_degree := n - 1 - d if dense else d:
        graph = nx.random_regular_graph(drawn_degree, n, seed=request.seed)
    return nx.complement(graph) if dense else graph


def _gnp(request: _Request) -> nx.Graph[Any]:
    n, p = request.whole("n"), request.real("p", most=1)
    request.admit(n, p * n * (n - 1) / 2)
    negligible = 1 - p == 1  # networkx would divide by log(1 - p)
    graph: nx.Graph[int] = (
        nx.empty_graph(n) if negligible else nx.fast_gnp_random_graph(n, p, seed=request.seed)
    )
    return graph


def _scale_free(request: _Request) -> nx.Graph[Any]:
    n, m = request.whole("n"), request.whole("m", 1)
    request.admit(n, (n - m) * m)
    if m >= n:
        raise request.error("m must be less than n")
    return nx.barabasi_albert_graph(n, m, seed=request.seed)


def _grid(request: _Request) -> nx.Graph[Any]:
    if request.has("n"):
        n = request.whole("n")
        columns = math.isqrt(max(n - 1, 0)) + 1
    else:
        rows, columns = request.whole("rows"), request.whole("cols")
        n = rows * columns
    request.admit(n, 2 * n)
    request.positions = _geometry.board_positions(n, columns)
    return _geometry.grid(n, columns)


def _unit_disk(request: _Request) -> nx.Graph[Any]:
    n = request.whole("n")
    by_degree = request.has("d")
    size = request.real("d" if by_degree else "radius")
    radius = _geometry.radius_for_degree(n, size) if by_degree else size
    request.admit(n, _geometry.share_within(radius) * n * (n - 1) / 2)
    request.reach = radius
    graph, request.positions = _geometry.unit_disk(n, radius, request.seed)
    return graph


def _tree(request: _Request) -> nx.Graph[Any]:
    n = request.whole("n")
    request.admit(n, n)
    return nx.random_labeled_tree(n, seed=request.seed) if n else nx.Graph()


def _complete(request: _Request) -> nx.Graph[Any]:
    n = request.whole("n")
    request.admit(n, n * (n - 1) / 2)
    graph: nx.Graph[int] = nx.complete_graph(n)
    return graph


def _queen(request: _Request) -> nx.Graph[Any]:
    n = request.whole("n")
    request.admit(n * n, n * (n - 1) * (5 * n - 1) / 3)
    request.positions = _geometry.board_positions(n * n, n)
    return _geometry.queen(n)


def _mycielski(request: _Request) -> nx.Graph[Any]:
    k = request.whole("k", 1)
    steps = min(k, 200) - 2
    request.admit(3 * 2**steps - 1, (7 * 3**steps + 1) / 2 - 3 * 2**steps)
    return nx.mycielski_graph(k)


def _sparse(make: Callable[[int], nx.Graph[Any]]) -> _Make:
    def generate(request: _Request) -> nx.Graph[Any]:
        n = request.whole("n")
        request.admit(n, n)
        return make(n) if n > 1 else nx.empty_graph(n)

    return generate


def _bundled(make: Callable[[], nx.Graph[Any]]) -> _Make:
    def generate(request: _Request) -> nx.Graph[Any]:
        request.admit(0, 0)
        original = make()
        graph: nx.Graph[Any] = nx.empty_graph(list(original))
        graph.add_edges_from(original.edges)
        request.weights = nx.get_edge_attributes(original, "weight")
        return graph

    return generate


_TABLE: dict[str, tuple[_Make, str]] = {
    "regular:n=1000,d=16": (_regular, "random graph in which every node has degree d"),
    "gnp:n=1000,p=0.01": (_gnp, "each pair of nodes is an edge with probability p"),
    "scale-free:n=1000,m=3": (_scale_free, "preferential attachment, m edges per new node"),
    "grid:rows=20,cols=30": (_grid, "rectangular grid; or n=N for N nodes in a near square"),
    "unit-disk:n=500,radius=0.08": (
        _unit_disk,
        "random points in a unit square, joined within the radius; or d=D for a mean degree",
    ),
    "tree:n=1000": (_tree, "uniformly random tree"),
    "cycle:n=100": (_sparse(nx.cycle_graph), "cycle of n nodes"),
    "path:n=100": (_sparse(nx.path_graph), "path of n nodes"),
    "star:n=100": (_sparse(lambda n: nx.star_graph(n - 1)), "one center and n-1 leaves"),
    "complete:n=20": (_complete, "every pair of nodes is an edge"),
    "queen:n=8": (_queen, "queen's moves on an n by n chessboard"),
    "mycielski:k=5": (_mycielski, "triangle-free graph that needs k colors"),
    "karate": (_bundled(nx.karate_club_graph), "Zachary's karate club"),
    "les-miserables": (_bundled(nx.les_miserables_graph), "characters who meet in the novel"),
    "florentine": (_bundled(nx.florentine_families_graph), "marriages of Florentine families"),
    "davis": (
        _bundled(nx.davis_southern_women_graph),
        "Southern women and the events they went to",
    ),
    "petersen": (_bundled(nx.petersen_graph), "the Petersen graph"),
}


def _name(text: str) -> str:
    return text.partition(":")[0].strip().lower().replace("_", "-")


GENERATORS: Mapping[str, tuple[str, str]] = MappingProxyType(
    {_name(example): (example, summary) for example, (_, summary) in _TABLE.items()}
)


def is_generator(source: StrPath) -> bool:
    """Whether `source` describes a generated graph. An existing file of that name wins."""
    text = os.fspath(source)
    return _name(text) in GENERATORS and (os.path.isdir(text) or not os.path.exists(text))


def refuse_unknown_generator(text: str) -> None:
    if re.fullmatch(r"[\w-]{2,}:\w+=[^/\\]*", text) and not os.path.exists(text):
        raise InputError(f"{text}: no such file or generator; choose from {', '.join(GENERATORS)}")


def generate(text: str, options: ReadOptions, seed: int) -> LoadedGraph:
    request = _Request(text, options, seed)
    make, _ = _TABLE[GENERATORS[request.name][0]]
    graph = make(request)
    if options.weight is None and not options.directed:
        names = (UNNAMED,) if request.weights else ()
        return LoadedGraph(
            graph, "generator", positions=request.positions, weight_names=names, reach=request.reach
        )
    origin = Origin(text, options, None)
    loaded = weighted_or_oriented(origin, request.name, graph, request.weights, request.seed)
    return replace(loaded, positions=request.positions, reach=request.reach)
