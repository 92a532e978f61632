"""A scenario's graph together with all that changes in it, folded into one script."""

import math
import os
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from actors import Faults
from algorithms.dynamic import ALL, KINDS, Script, Timeline
from scenarios.folders._typed_json import read_typed
from scenarios.inputs import InputError, LoadedGraph, ReadOptions, read_text
from scenarios.inputs._labels import integer_or_text
from scenarios.inputs._options import check_limit
from scenarios.inputs.changes._events import read_event
from scenarios.runs.loading._graphs import read_graph

CHANGE_OPTIONS = (*KINDS, "script", "contacts", "waypoints", "speed")

_SPEED = 0.02


def _given(options: Mapping[str, Any]) -> list[str]:
    return [name for name in CHANGE_OPTIONS if options.get(name) not in (None, (), [])]


def refuse_changes(options: Mapping[str, Any]) -> None:
    """For a coroutine, or an algorithm that is one."""
    if given := _given(options):
        raise InputError(
            f"--{given[0]} is for a rule, whose state the emulator can reach and whose neighbors"
            " may change: write a subclass of roundwise.Rule (see docs/changing.md), or choose"
            " -a stabilizing. A coroutine takes --cut, --crash and --loss"
        )


def load_changes(
    options: Mapping[str, Any], source: Any, read: ReadOptions, seed: int
) -> tuple[str, LoadedGraph, Script | None]:
    """Like `read_graph`. The graph has all nodes that ever exist, and the script its labels."""
    given = _given(options)
    if "speed" in given and "waypoints" not in given:
        raise InputError("--speed is that of random waypoints; add --waypoints ROUNDS")
    if "contacts" in given:
        name, (found, trace) = _contacts(source, read, options["contacts"])
    else:
        (name, found), trace = read_graph(source, read, seed), Script()
    if not given:
        return name, found, None
    if "waypoints" in given:
        trace = _waypoints(name, found, read, seed, options["waypoints"], options.get("speed"))

    written = _script(options.get("script"), read)
    if trace and written.trace:
        raise InputError("the script has a trace already; leave out --waypoints and --contacts")
    try:
        script = replace(written, events=list(written.events))
        for kind in KINDS:
            texts = options.get(kind) or ()
            for text in [texts] if isinstance(texts, str) else texts:
                script.add(read_event(kind, text))
        found, script = _with_labels(found, script)
    except ValueError as error:
        raise InputError(str(error)) from None
    return name, found, replace(trace, events=script.events) if trace else script


def last_graph(graph: Any, script: Script | None, faults: Faults, rounds: int) -> Any:
    """Return the networkx graph on which a rule's run of so many rounds ended."""
    return Timeline(graph, script, faults).graph_in(rounds)


def _positive(option: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < math.inf:
        raise InputError(f"--{option} must be a positive number, not {value!r}")
    return value


def _contacts(
    source: Any, read: ReadOptions, length: Any
) -> tuple[str, tuple[LoadedGraph, Script]]:
    from scenarios.inputs.changes._contacts import read_contacts

    if not isinstance(source, str | os.PathLike):
        raise InputError("with --contacts, the graph is a file: the table of contacts")
    return os.fspath(source), read_contacts(source, read, _positive("contacts", length))


def _waypoints(
    name: str, found: LoadedGraph, read: ReadOptions, seed: int, rounds: Any, speed: Any
) -> Script:
    from scenarios.inputs.changes._waypoints import waypoints  # it needs numpy

    if type(rounds) is not int or rounds < 1:
        raise InputError(f"--waypoints is a number of rounds, from 1 on, not {rounds!r}")
    if found.positions is None or found.reach is None:
        raise InputError(
            f"--waypoints moves points of the plane that are linked within a range, and {name} has"
            " none; use unit-disk, or a table of x and y with --range"
        )
    speed = _SPEED if speed is None else _positive("speed", speed)
    check_size = partial(check_limit, f"the motion of {name}", read, "edges")
    return waypoints(
        found.positions, found.graph.edges, found.reach, speed, rounds, seed, check_size
    )


def _script(given: Any, read: ReadOptions) -> Script:
    if given is None or isinstance(given, Script):
        return given or Script()
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"script is a roundwise.Script or a file, not a {type(given).__name__}")
    text = read_text(given, ReadOptions(limit_factor=read.limit_factor))
    try:
        return Script.from_data(read_typed(text))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{given}: {error}") from None


def _with_labels(found: LoadedGraph, script: Script) -> tuple[LoadedGraph, Script]:
    """Nodes may be named by the text of their labels. One that joins may be new."""
    if not script:
        return found, script
    graph = found.graph
    by_text: dict[str, Hashable] = {str(node): node for node in graph}
    numbered = all(type(node) is int for node in graph)
    newcomers = []
    for node in (event.nodes[0] for event in script.events if event.kind == "join"):
        if node not in graph and str(node) not in by_text:
            by_text[str(node)] = integer_or_text(str(node)) if numbered else node
            newcomers.append(by_text[str(node)])
    if newcomers:
        found = replace(found, graph=(graph := graph.copy()))
        graph.add_nodes_from(newcomers)

    def label(node: Any) -> Hashable:
        if node in graph or (node == ALL and ALL not in by_text):
            return node  # type: ignore[no-any-return]
        if str(node) not in by_text:
            raise InputError(f"the graph has no node {node!r}; a new one must join first")
        return by_text[str(node)]

    return found, script.relabeled(label)
