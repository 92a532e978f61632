"""The graphs and the seeds that a comparison goes through."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from numbers import Integral
from typing import Any, NamedTuple

import networkx as nx

import actors
from scenarios.checking._subject import require_count
from scenarios.inputs import InputError, LoadedGraph, is_generator


class Source(NamedTuple):
    name: str
    #: A file, a generator or a graph.
    given: Any
    #: The value of each swept parameter, in the order of the sweeps.
    swept: Mapping[str, float] = {}


def sources(graphs: Any, sweeps: Sequence[str]) -> list[Source]:
    """Name the graphs. With sweeps, return the one generator at every point of their grid."""
    named = _named(graphs)
    if not sweeps:
        return named
    if len(named) != 1 or not isinstance(named[0].given, str):
        raise InputError("--sweep takes one generator, as in: regular:n=500 --sweep d=4,8,16")
    axes = dict(map(_read_sweep, sweeps))
    if len(axes) < len(sweeps):
        raise InputError("a parameter is swept twice; list all its values in one --sweep")
    generator, _, arguments = named[0].given.partition(":")
    kept = [it for it in arguments.split(",") if it and it.partition("=")[0].strip() not in axes]
    grid = []
    for texts in product(*axes.values()):
        point = dict(zip(axes, texts, strict=True))
        name = f"{generator}:{','.join([*kept, *map('='.join, point.items())])}"
        grid.append(Source(name, name, {key: axes[key][text] for key, text in point.items()}))
    if not is_generator(grid[0].name):
        raise InputError(f"--sweep needs a generator, and {named[0].given} is none")
    return grid


def _read_sweep(text: str) -> tuple[str, dict[str, float]]:
    """Read "KEY=A,B,C"; return KEY, and the values by the way that they are written."""
    key, _, listed = (part.strip() for part in text.partition("="))
    try:
        values = {it.strip(): float(it) for it in listed.split(",")}
    except ValueError:
        values = {}
    if not values or not all(map(math.isfinite, values.values())):
        raise InputError(f"--sweep takes KEY=A,B,C with numbers, not {text!r}")
    return key, {written: int(x) if x.is_integer() else x for written, x in values.items()}


def _named(graphs: Any) -> list[Source]:
    if isinstance(graphs, Mapping):
        return [Source(str(name), graph) for name, graph in graphs.items()]
    single = (str, nx.Graph, actors.ArrayGraph)
    several = isinstance(graphs, Iterable) and not isinstance(graphs, single)
    named: list[Source] = []
    for number, graph in enumerate(graphs if several else [graphs], 1):
        if isinstance(graph, str | os.PathLike):
            name = os.fspath(graph)
        else:  # two of one name would share their medians
            name = str(
                getattr(graph.graph if isinstance(graph, LoadedGraph) else graph, "name", "")
            )
            if not name or any(name == other.name for other in named):
                name = f"{name or 'graph'} {number}"
        named.append(Source(name, graph))
    return named


def seed_list(seeds: int | Iterable[int], first: int | None) -> Sequence[int]:
    """`seeds` is a count from `first` on, or the seeds themselves."""
    if isinstance(seeds, str) or not isinstance(seeds, Iterable):
        require_count(1, seeds=seeds)
        return range(first or 0, (first or 0) + int(seeds))
    listed = list(seeds)
    if not listed or not all(isinstance(seed, Integral) for seed in listed):
        raise InputError(f"seeds is a count or a list of integers, not {listed!r:.60}")
    if len(set(listed)) < len(listed):
        raise InputError("a seed is listed twice, and would count twice in the medians")
    if first:
        raise InputError("a list of seeds needs no first one; drop --seed, or add it to the list")
    return list(map(int, listed))
