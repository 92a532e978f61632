"""`run` and `color` for a graph that may still have to be read. They write no folder."""

import os
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec, Protocol, TypeVar

import actors
import algorithms
from scenarios._terminal import notice
from scenarios.folders._loaded import colors_edges
from scenarios.inputs import LoadedGraph, ReadOptions
from scenarios.runs.loading._by_node import ByNode
from scenarios.runs.loading._graphs import read_graph, weights_left_out
from scenarios.runs.loading._needs import needs_networkx

if TYPE_CHECKING:
    import networkx as nx

G_contra = TypeVar("G_contra", contravariant=True)
P = ParamSpec("P")
R_co = TypeVar("R_co", covariant=True)

_NOTE = """
    `graph` may also be a file, a generator such as "karate", or what `load_graph` returned.
    """


class _Taking(Protocol[G_contra, P, R_co]):
    def __call__(self, graph: G_contra, *arguments: P.args, **options: P.kwargs) -> R_co: ...


def _loading_first(
    function: "_Taking[nx.Graph[Any], P, R_co]", load: Callable[..., Any], note: str = ""
) -> "_Taking[str | os.PathLike[str] | LoadedGraph | actors.ArrayGraph | nx.Graph[Any], P, R_co]":
    @wraps(function)
    def call(graph: Any, *arguments: Any, **options: Any) -> Any:
        graph = load(graph, arguments, options)
        return function(graph, *arguments, **options)

    call.__doc__ = (function.__doc__ or "") + _NOTE + note
    call.__module__ = __name__
    return call


def _read(graph: Any, options: ReadOptions, given: dict[str, Any], algorithm: str | None) -> Any:
    if not isinstance(graph, str | os.PathLike | LoadedGraph):
        return graph
    _, loaded = read_graph(graph, options, given.get("seed", 0))
    if not isinstance(graph, LoadedGraph):
        for text in (*loaded.notices, *weights_left_out(() if algorithm else loaded.weight_names)):
            notice(text)
    if loaded.arrays is None or needs_networkx(algorithm, given):
        return loaded.graph
    return loaded.arrays


def _for_run(given: Any, _: tuple[Any, ...], options: dict[str, Any]) -> Any:
    read = ReadOptions(weight=options.get("weight"), directed=options.get("directed"))
    graph = _read(given, read, options, None)
    if graph is not given and read.weight is not None:
        options["weight"] = "weight"  # where the readers put it
    return graph


def _for_color(given: Any, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
    algorithm = str(arguments[0] if arguments else options.get("algorithm", "kuhn"))
    graph = _read(given, ReadOptions(), options, algorithm)
    files = ByNode(graph, ReadOptions(), colors_edges(algorithm))
    for name, read in (("lists", files.lists), ("fixed", files.fixed)):
        if isinstance(options.get(name), str | os.PathLike):
            options[name] = read(options[name])
    for text in files.notices:
        notice(text)
    return graph


run = _loading_first(actors.run, _for_run)
color = _loading_first(algorithms.color, _for_color, "`lists` and `fixed` may be files too.\n")
