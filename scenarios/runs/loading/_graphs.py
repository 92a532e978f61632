"""A scenario's graph, from wherever it comes, with the weights and directions asked for."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from actors import Faults
from algorithms import CATALOG
from algorithms.problems import PROBLEMS
from scenarios.folders._loaded import colors_edges
from scenarios.folders._repeat import SAVED
from scenarios.inputs import InputError, LoadedGraph, ReadOptions, load_graph
from scenarios.inputs._errors import quoted

_BY_NETWORKX = (
    "lists", "fixed", "inputs", "check", "schedules", "weight", "directed", "faults", "max_colors",
    "short_lists", "steps", "fewest",
)  # fmt: skip


def read_graph(given: Any, options: ReadOptions, seed: int) -> tuple[str, LoadedGraph]:
    """Return a name for people, and the graph. Weights are in the attribute "weight", and for
    users' checkers under their own name too."""
    name, loaded = _read(given, options, seed)
    if options.weight not in (None, "weight"):
        for _, _, data in loaded.graph.edges(data=True):
            data[options.weight] = data["weight"]
    return name, loaded


def _read(given: Any, options: ReadOptions, seed: int) -> tuple[str, LoadedGraph]:
    if isinstance(given, str | os.PathLike):
        return os.fspath(given), load_graph(given, options, seed=seed)
    import networkx as nx  # a run on a file does without

    from scenarios.inputs.graphs._networkx import from_networkx

    if isinstance(given, LoadedGraph):
        return given.graph.name or "graph", _as_asked(given, options)
    if not isinstance(given, nx.Graph):
        raise InputError(f"a graph is a file, a generator or a networkx graph, not {given!r}")
    return str(given.name or "graph"), from_networkx(given, options)


def _as_asked(given: LoadedGraph, options: ReadOptions) -> LoadedGraph:
    """What was dropped in reading a graph cannot be asked for now."""
    from scenarios.inputs.graphs._networkx import from_networkx

    graph, saved = given.graph, given.format == SAVED
    kept = next((data for _, _, data in graph.edges(data=True)), None)
    if options.weight is not None and kept and "weight" in kept and not saved:
        options = replace(options, weight=options.weight if options.weight in kept else "weight")
    lacks_weights = options.weight is not None and kept is not None and options.weight not in kept
    if lacks_weights or (options.directed and not graph.is_directed()):
        what = f"the weights {quoted(options.weight)}" if lacks_weights else "directions"
        how = "name it again with --graph" if saved else "ask for them in its ReadOptions"
        raise InputError(f"the graph was read without {what}; {how}")
    read = from_networkx(graph, options)
    return replace(given, graph=read.graph, weight_names=given.weight_names or read.weight_names)


def needs_networkx(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    """Name what keeps a run from taking its graph in arrays, if anything does."""
    entry = CATALOG.get(algorithm or "")
    if entry and entry.colors_edges:
        return "a coloring of the edges" + " under faults" * bool(options.get("faults"))
    for name in entry.bounds if entry else ():
        if options.get(name) is None:
            return f"computing a bound on {name}"
    for name in _BY_NETWORKX:
        if options.get(name) not in (None, Faults()) and options[name] is not False:
            return f"the option {name}"
    if options.get("distance", 1) != 1:
        return "the option distance"
    return None if isinstance(options.get("ids", ""), str) else "a table of IDs"


def needs_whole_graph(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    """Name what keeps ranks from each holding a part of the graph, if anything does."""
    served = ["inputs", "faults"]
    if options.get("check") in [name for name, it in PROBLEMS.items() if it.is_local]:
        served += ["check", "max_colors"]
    if colors_edges(algorithm) and not options.get("faults"):
        algorithm = None  # only a result in Python keeps the edges as networkx orients them
    return needs_networkx(algorithm, {**options, **dict.fromkeys(served)})


def weights_left_out(names: tuple[str, ...]) -> list[str]:
    """Return the notice, if any, for a program that runs without the weights that there are."""
    if not names:
        return []
    return [
        f"the graph's weights ({', '.join(map(quoted, names[:5]))}) were left out, so every edge"
        f" weighs 1; to keep them, add --weight {quoted(names[0])}"
    ]
