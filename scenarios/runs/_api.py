"""`run`, `color` and the other calls that take a graph, for one that may still have to be read."""

import os
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec, Protocol, TypeVar

import actors
import algorithms
from algorithms.dynamic import is_rule, run_rule
from scenarios._terminal import notice
from scenarios.folders._loaded import colors_edges
from scenarios.inputs import LoadedGraph, ReadOptions
from scenarios.runs.loading._by_node import ByNode
from scenarios.runs.loading._changes import CHANGE_OPTIONS, load_changes, refuse_changes
from scenarios.runs.loading._graphs import held_form, read_graph, weights_left_out

if TYPE_CHECKING:
    import networkx as nx

    AnyGraph = str | os.PathLike[str] | LoadedGraph | actors.ArrayGraph | nx.Graph[Any]

G_contra = TypeVar("G_contra", contravariant=True)
P = ParamSpec("P")
R_co = TypeVar("R_co", covariant=True)

#: Reads what a call's arguments name: it changes them in place, and returns the graph.
_Load = Callable[[Any, list[Any], dict[str, Any]], Any]

_NOTE = """
    `graph` may also be a file, a generator such as "karate", or what `load_graph` returned.
    """
_OF_RUN = """With `synchronizer=True` the program runs as under `run_synchronized`. It may also
    be a `Rule`, which takes `check`, `script`, `waypoints` and the other options of a
    network that changes, and gives a `RuleResult`.
    """
_OF_COLORS = 'Lists and colorings may be files too, and `colors` a text such as "1-13".\n'


class _Taking(Protocol[G_contra, P, R_co]):
    def __call__(self, graph: G_contra, *arguments: P.args, **options: P.kwargs) -> R_co: ...


def _loading_first(
    function: "_Taking[nx.Graph[Any], P, R_co]", load: _Load, note: str = ""
) -> "_Taking[AnyGraph, P, R_co]":
    @wraps(function)
    def call(graph: Any, *given: Any, **options: Any) -> Any:
        graph = load(graph, arguments := list(given), options)
        return function(graph, *arguments, **options)

    call.__doc__ = (function.__doc__ or "") + _NOTE + note
    call.__module__ = __name__
    return call


def _read(graph: Any, read: ReadOptions, seed: int, ordered: bool, program: bool = False) -> Any:
    """With `ordered`, return networkx, which has the file's order of nodes and of edges' ends."""
    if not isinstance(graph, str | os.PathLike | LoadedGraph):
        return graph
    _, loaded = read_graph(graph, read, seed)
    if not isinstance(graph, LoadedGraph):
        for text in (*loaded.notices, *weights_left_out(loaded.weight_names if program else ())):
            notice(text)
    return loaded.graph if ordered else held_form(loaded)


def _with_changes(graph: Any, read: ReadOptions, options: dict[str, Any]) -> Any:
    """Fold `waypoints`, `contacts`, events as text and a script's file into `script`."""
    changes = {name: options.pop(name) for name in CHANGE_OPTIONS if name in options}
    if changes.keys() <= {"script"} and not isinstance(changes.get("script"), str | os.PathLike):
        options |= changes
        return graph
    _, loaded, script = load_changes(changes, graph, read, options.get("seed", 0))
    for text in () if isinstance(graph, LoadedGraph) else loaded.notices:
        notice(text)
    options |= {"script": script} if script is not None else {}
    return loaded


def _with_colors(given: Any, options: dict[str, Any], edges: bool) -> Any:
    """Read the graph, and the options that name a file of colors for it."""
    names = "colors", "lists", "fixed", "previous", "coloring"
    texts = {k: options[k] for k in names if isinstance(options.get(k), str | os.PathLike)}
    # The keys of edges, and the colors of a file that names no nodes, follow the graph's file.
    graph = _read(given, ReadOptions(), options.get("seed", 0), ordered=edges or bool(texts))
    files = ByNode(graph, ReadOptions(), edges)
    options |= files.for_color(texts)
    if "coloring" in texts:
        options["coloring"] = files.coloring(texts["coloring"], "coloring")
    for text in files.notices:
        notice(text)
    return graph


def _for_run(given: Any, _: list[Any], options: dict[str, Any]) -> Any:
    read = ReadOptions(weight=options.get("weight"), directed=options.get("directed"))
    changing = _with_changes(given, read, options)
    graph = _read(changing, read, options.get("seed", 0), ordered=False, program=True)
    if graph is not given and read.weight is not None:
        options["weight"] = "weight"  # where the readers put it
    return graph


def _for_color(given: Any, arguments: list[Any], options: dict[str, Any]) -> Any:
    edges = colors_edges(str(arguments[0] if arguments else options.get("algorithm", "kuhn")))
    return _with_colors(_with_changes(given, ReadOptions(), options), options, edges)


def _for_verify(given: Any, arguments: list[Any], options: dict[str, Any]) -> Any:
    if arguments:
        options["coloring"] = arguments.pop(0)
    return _with_colors(given, options, options.get("edges", False))


@wraps(actors.run)
def _run(graph: Any, program: Any, *, synchronizer: bool = False, **options: Any) -> Any:
    if is_rule(program) and not synchronizer:
        return run_rule(graph, program, **options)
    refuse_changes(options)
    return (algorithms.run_synchronized if synchronizer else actors.run)(graph, program, **options)


run = _loading_first(_run, _for_run, _OF_RUN)
run_async = _loading_first(actors.run_async, _for_run)
run_synchronized = _loading_first(algorithms.run_synchronized, _for_run)
check_schedule_independence = _loading_first(actors.check_schedule_independence, _for_run)
color = _loading_first(algorithms.color, _for_color, _OF_COLORS)
verify = _loading_first(algorithms.verify, _for_verify, _OF_COLORS)


@wraps(algorithms.plan)
def plan(algorithm: str, nodes: Any, *more: Any, **parameters: Any) -> algorithms.Schedule:
    is_graph = not more and "max_degree" not in parameters
    nodes = _read(nodes, ReadOptions(), 0, ordered=False) if is_graph else nodes
    return algorithms.plan(algorithm, nodes, *more, **parameters)
