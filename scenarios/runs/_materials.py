"""A scenario's files read and its labels resolved, and the same saved for a repeat."""

import json
import os
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import networkx as nx

from actors import Faults
from algorithms import CATALOG
from algorithms._color import as_simple
from scenarios.inputs import InputError, LoadedGraph, load_graph, read_lists, read_text
from scenarios.inputs._labels import integer_or_text
from scenarios.runs import _folder
from scenarios.runs._programs import UserProgram, find_program
from scenarios.runs._scenario import Scenario
from scenarios.runs._text import notice
from scenarios.runs._values import to_json, valid_text


@dataclass(frozen=True)
class Materials:
    #: Where the graph came from, for people.
    source: str
    graph: "nx.Graph[Any]"
    positions: Mapping[Any, Any] | None
    algorithm: str | None
    program: UserProgram | None
    lists: Mapping[Any, Any] | None
    inputs: Mapping[Any, Any] | None
    ids: str | Mapping[Any, int]
    faults: Faults

    @property
    def colors_edges(self) -> bool:
        return _colors_edges(self.algorithm)

    @cached_property
    def names(self) -> dict[Hashable, int | str]:
        """Each label as files hold it: an integer or a string, with a text that no other has."""
        names: dict[Hashable, int | str] = {}
        texts: set[str] = set()
        for label in self.graph:
            name = label if type(label) is int and abs(label) < 2**63 else valid_text(str(label))
            while str(name) in texts:
                name = f"{name}'"
            texts.add(str(name))
            names[label] = name
        return names

    def save(self, folder: Path, ids: Mapping[Hashable, int]) -> None:
        name = self.names
        graph = {
            "nodes": [name[label] for label in ids],
            "ids": list(ids.values()),
            "edges": [(name[u], name[v]) for u, v in self.graph.edges],
        }
        if self.positions:
            graph["positions"] = [self.positions[label] for label in ids]
        files: dict[str, Any] = {_folder.GRAPH: graph}
        if self.lists is not None:
            files[_folder.LISTS] = [
                [*(map(name.__getitem__, key) if self.colors_edges else [name[key]]), colors]
                for key, colors in self.lists.items()
            ]
        if self.inputs is not None:
            files[_folder.INPUTS] = {str(name[label]): it for label, it in self.inputs.items()}
        for file, content in files.items():
            (folder / file).write_text(to_json(content) + "\n", encoding="utf-8")
        if self.program and self.program.source is not None:
            (folder / _folder.PROGRAM).write_bytes(self.program.source)


def _colors_edges(algorithm: str | None) -> bool:
    return algorithm is not None and algorithm in CATALOG and CATALOG[algorithm].colors_edges


def gather(scenario: Scenario) -> Materials:
    """Read all that a scenario names. Notices go to standard error."""
    if scenario.program is None:
        if scenario.inputs is not None:
            raise InputError("inputs are for a program of your own; an algorithm takes lists")
    elif (
        scenario.algorithm or scenario.lists is not None or scenario.parameters or scenario.compact
    ):
        raise InputError(
            "a program of your own takes inputs, and no algorithm, lists, parameters or compact"
        )
    program = None if scenario.program is None else find_program(scenario.program)
    algorithm = None if program else scenario.algorithm or "kuhn"
    source, loaded = _graph(scenario)
    graph, notices = loaded.graph, list(loaded.notices)
    label = _label_finder(graph)

    lists = scenario.lists
    if isinstance(lists, str | os.PathLike):
        edges = _colors_edges(algorithm)
        lists = read_lists(lists, graph, scenario.read, edges=edges, notices=notices)
    elif lists is not None:
        lists = _resolve_lists(lists, label, _colors_edges(algorithm))
    inputs = _inputs(scenario, label, notices)
    if program and program.source is None:
        notices.append(f"{program.name} is no top-level function of a file, so no repeat is saved")
    for text in notices:
        notice(text)

    ids = scenario.ids
    if ids == "labels":
        ids = {node: node for node in graph}
    elif isinstance(ids, Mapping):
        ids = {label(node): id for node, id in ids.items()}
    faults = Faults(
        scenario.faults.loss,
        {(label(u), label(v)): round for (u, v), round in scenario.faults.cuts.items()},
        {label(node): round for node, round in scenario.faults.crashes.items()},
    )
    return Materials(
        source, graph, loaded.positions, algorithm, program, lists, inputs, ids, faults
    )


def _graph(scenario: Scenario) -> tuple[str, LoadedGraph]:
    given = scenario.graph
    if isinstance(given, str | os.PathLike):
        return os.fspath(given), load_graph(given, scenario.read, seed=scenario.seed)
    if isinstance(given, LoadedGraph):
        return given.graph.name or "graph", given
    if not isinstance(given, nx.Graph):
        raise InputError(f"a graph is a file, a generator or a networkx graph, not {given!r}")
    places = nx.get_node_attributes(given, "pos")
    try:
        positions = {node: (float(places[node][0]), float(places[node][1])) for node in given}
    except (LookupError, TypeError, ValueError):
        positions = None
    return str(given.name or "graph"), LoadedGraph(
        as_simple(given), "networkx", positions=positions
    )


def _label_finder(graph: "nx.Graph[Any]") -> Callable[[Any], Hashable]:
    by_text: dict[str, Hashable] = {}

    def label(given: Any) -> Hashable:
        if given in graph:
            found: Hashable = given
            return found
        if not by_text:
            by_text.update((str(node), node) for node in graph)
        if str(given) not in by_text:
            raise InputError(f"the graph has no node {given!r}")
        return by_text[str(given)]

    return label


def _resolve_lists(
    lists: Mapping[Any, Any], label: Callable[[Any], Hashable], edges: bool
) -> dict[Any, Any]:
    resolved = {}
    for key, colors in lists.items():
        ends = key.split(",") if edges and isinstance(key, str) else key
        if edges and not (isinstance(ends, list | tuple) and len(ends) == 2):
            raise InputError(f'lists for edges have keys such as "u,v", not {key!r}')
        if hasattr(colors, "__iter__") and not isinstance(colors, str | bytes):
            # As in files, "7" is the color 7: coloring.csv could not tell the two apart.
            colors = [integer_or_text(it) if isinstance(it, str) else it for it in colors]
            if any(isinstance(it, str) and not it for it in colors):
                raise InputError(f"the list of {key!r} has a color with an empty name")
        resolved[tuple(map(label, ends)) if edges else label(key)] = colors
    return resolved


def _inputs(
    scenario: Scenario, label: Callable[[Any], Hashable], notices: list[str]
) -> dict[Any, Any] | None:
    inputs: Any = scenario.inputs
    if inputs is None:
        return None
    if isinstance(inputs, str | os.PathLike):
        try:
            inputs = json.loads(read_text(inputs, scenario.read, notices=notices))
        except (json.JSONDecodeError, RecursionError) as error:
            raise InputError(f"{scenario.inputs}: not JSON ({error})") from None
    if not isinstance(inputs, Mapping):
        raise InputError('inputs give each node a value, as in {"label": value}')
    copies = {}
    for node, value in inputs.items():
        # The program gets what a repeat would read back, and may change it without harm.
        copies[label(node)] = copy = json.loads(to_json(value))
        try:
            survives = bool(copy == value)
        except ValueError:  # an array
            survives = False
        if not survives:
            raise InputError(
                f"the input of node {node!r} would not survive being saved as JSON; use numbers,"
                " strings, lists, and dicts with string keys"
            )
    return copies
