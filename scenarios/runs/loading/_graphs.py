"""A scenario's graph, from wherever it comes, with the weights and directions asked for."""

import os
from dataclasses import replace
from typing import Any

from actors import ArrayGraph
from algorithms.problems import view_of
from scenarios.folders._repeat import SAVED
from scenarios.inputs import InputError, LoadedGraph, ReadOptions, load_graph
from scenarios.inputs._errors import quoted


def read_graph(given: Any, options: ReadOptions, seed: int) -> tuple[str, LoadedGraph]:
    """Return a name for people, and the graph. Weights are in the attribute "weight", and for
    users' checkers under their own name too."""
    name, loaded = _read(given, options, seed)
    if options.weight not in (None, "weight"):
        for _, _, data in loaded.graph.edges(data=True):
            data[options.weight] = data["weight"]
    return name, loaded


def held_form(loaded: LoadedGraph) -> Any:
    """Return the graph in the form in which it was read, so that networkx is not built in vain."""
    return loaded.graph if loaded.arrays is None else loaded.arrays


def _read(given: Any, options: ReadOptions, seed: int) -> tuple[str, LoadedGraph]:
    if isinstance(given, str | os.PathLike):
        return os.fspath(given), load_graph(given, options, seed=seed)
    if isinstance(given, ArrayGraph):
        given = view_of(given).to_networkx()
    import networkx as nx  # a run on a file does without

    from scenarios.inputs.graphs._networkx import from_networkx

    if isinstance(given, LoadedGraph):
        return given.graph.name or "graph", _as_asked(given, options)
    if not isinstance(given, nx.Graph):
        raise InputError(
            f"a graph is a file, a generator, a networkx graph or an ArrayGraph, not {given!r}"
        )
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


def weights_left_out(names: tuple[str, ...]) -> list[str]:
    """Return the notice, if any, for a program that runs without the weights that there are."""
    if not names:
        return []
    return [
        f"the graph's weights ({', '.join(map(quoted, names[:5]))}) were left out, so every edge"
        f" weighs 1; to keep them, add --weight {quoted(names[0])}"
    ]
