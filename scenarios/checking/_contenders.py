"""What a comparison runs on each graph: our algorithms, users' programs, and the yardstick."""

import os
from collections.abc import Callable, Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from typing import Any

import networkx as nx

import actors
from algorithms import CATALOG, color, share_parameters, verify
from algorithms.problems import Checker
from scenarios._terminal import notice
from scenarios.checking._inputs import Inputs, input_function
from scenarios.checking._subject import Subject, keywords_of, require_options
from scenarios.folders._loaded import Program
from scenarios.folders._typed_json import ExactInputs
from scenarios.inputs import InputError, ReadOptions
from scenarios.runs.loading._by_node import ByNode, read_inputs
from scenarios.runs.loading._programs import UserFiles

Row = dict[str, Any]
#: Runs on a graph with a seed, and returns the figures for a row.
Contender = Callable[["nx.Graph[Any]", int], Row]

YARDSTICK = "greedy"
FIGURES = ("colors", "rounds", "active_rounds", "messages", "bits", "max_message_bits")


@dataclass(frozen=True)
class Rules:
    """What holds for all contenders. `compare` describes the fields."""

    #: The same values twice, since the command line's texts are read in two ways.
    parameters: Mapping[str, Any]
    keywords: Mapping[str, Any]
    compact: bool
    max_colors: int | None
    check: str | Checker | None
    inputs: Inputs | Mapping[Any, Any] | str | os.PathLike[str] | None
    read: ReadOptions
    #: Options of `run`.
    options: Mapping[str, Any]

    def options_on(self, graph: "nx.Graph[Any]", seed: int) -> dict[str, Any]:
        own_ids = {"ids": {v: v for v in graph}} if self.options.get("ids") == "labels" else {}
        return {**self.options, **own_ids, "seed": seed}


def is_program(entry: object) -> bool:
    return not isinstance(entry, str) or ".py:" in entry.lower() or entry.lower().endswith(".py")


def contenders(entries: Mapping[str, Program | str], rules: Rules) -> dict[str, Contender]:
    """Load the programs, share out the parameters, and refuse what would fail every cell alike."""
    files = UserFiles()
    programs = {name: files.program(it) for name, it in entries.items() if is_program(it)}
    ours = {name: str(it).lower() for name, it in entries.items() if name not in programs}
    if not programs and (rules.inputs is not None or rules.check not in (None, "coloring")):
        raise InputError("inputs and checks are for your own programs; add -a FILE.py:FUNCTION")
    if YARDSTICK in entries:
        raise InputError(f"{YARDSTICK} is the name of the yardstick, which needs no asking for")
    require_options(rules.options_on(nx.Graph(), 0))

    keywords = {name: keywords_of(it.run, rules.keywords) for name, it in programs.items()}
    taken = {key.lower() for it in keywords.values() for key in it}
    taken -= {key for it in ours.values() if it in CATALOG for key in CATALOG[it].parameters}
    left = {key: it for key, it in rules.parameters.items() if key.lower() not in taken}
    shares = share_parameters(ours.values(), left)

    chosen: dict[str, Contender] = {YARDSTICK: _greedy} if ours or rules.check == "coloring" else {}
    inputs = _inputs(rules, files)
    for name in entries:
        if name in ours:
            chosen[name] = partial(_algorithm, ours[name], shares[ours[name]], rules)
        else:
            judged = files.check(rules.check), rules.max_colors, rules.inputs is not None
            subject = Subject.of(programs[name], keywords[name], *judged)
            chosen[name] = partial(_program, subject, inputs, rules)
    return chosen


def named(algorithms: Iterable[Program | str]) -> dict[str, Program | str]:
    """Name each by its text, or by its function's name, with a number if that is in use."""
    entries: dict[str, Program | str] = {}
    for it in algorithms:
        function = getattr(it, "func", it)  # of a partial
        name = base = it if isinstance(it, str) else getattr(function, "__name__", "program")
        number = 1
        while entries.setdefault(name, it) != it:
            name = f"{base} ({(number := number + 1)})"
    return entries


def _inputs(rules: Rules, files: UserFiles) -> Callable[["nx.Graph[Any]", int], Any]:
    given = rules.inputs
    if callable(given) or (isinstance(given, str) and ".py:" in given.lower()):
        make = input_function(given, files)
        return lambda graph, seed: make(graph.copy(), seed)
    notices: list[str] = []  # a file is read once, since it may be a pipe
    exact = None if given is None else ExactInputs(read_inputs(given, rules.read, notices))
    for text in notices:
        notice(text)
    return lambda graph, _: ByNode(graph, rules.read).inputs(exact)


def _greedy(graph: "nx.Graph[Any]", _: int) -> Row:
    simple = graph.to_undirected() if graph.is_directed() else graph
    coloring = nx.greedy_color(simple, "largest_first")
    return {"colors": len(set(coloring.values())), "verified": verify(graph, coloring).ok}


def _algorithm(
    name: str, parameters: Mapping[str, Any], rules: Rules, graph: "nx.Graph[Any]", seed: int
) -> Row:
    compact = rules.compact and CATALOG[name].can_compact
    options = {**parameters, **rules.options_on(graph, seed)}
    result = color(graph, name, compact=compact, max_colors=rules.max_colors, **options)
    return {key: getattr(result, key) for key in (*FIGURES, "verified")}


def _program(
    subject: Subject,
    make_inputs: Callable[["nx.Graph[Any]", int], Any],
    rules: Rules,
    graph: "nx.Graph[Any]",
    seed: int,
) -> Row:
    inputs, weighted = make_inputs(graph, seed), rules.read.weight is not None
    result = actors.run(
        graph,
        subject.program,
        inputs=deepcopy(inputs),
        weight="weight" if weighted else None,
        directed=graph.is_directed(),
        **rules.options_on(graph, seed),
    )
    row = {key: getattr(result, key) for key in FIGURES[1:]}
    judgment = subject.judge(graph, result, inputs, weighted)
    if judgment is None:
        return row
    if not judgment:
        return row | {"verified": False, "error": f"not verified: {judgment}"}
    if subject.problem == "coloring":
        row["colors"] = len(set(result.outputs.values()))
    return row | {"verified": True}
