"""What a comparison runs on each graph: our algorithms, users' programs, and the yardstick."""

import inspect
import os
import re
from collections.abc import Callable, Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import networkx as nx

import actors
from algorithms import CATALOG, color, run_synchronized, share_parameters, verify
from algorithms.dynamic import is_rule
from algorithms.problems import Checker
from scenarios._terminal import notice
from scenarios.checking._inputs import Inputs
from scenarios.checking._subject import Subject
from scenarios.folders._loaded import Program
from scenarios.folders._typed_json import ExactInputs
from scenarios.inputs import InputError, ReadOptions
from scenarios.runs._keywords import read_value
from scenarios.runs.loading._by_node import ByNode, read_inputs
from scenarios.runs.loading._programs import UserFiles, input_function, is_function

Row = dict[str, Any]
#: Runs on a graph with a seed, and returns the figures for a row.
Contender = Callable[["nx.Graph[Any]", int], Row]

YARDSTICK = "greedy"
FIGURES = ("colors", "rounds", "active_rounds", "messages", "bits", "max_message_bits")

_WITH_PARAMETERS = re.compile(r"(.+?):(\s*\w+\s*=.*)", re.DOTALL)
_NEXT_PARAMETER = re.compile(r",(?=\s*\w+\s*=)")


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
    synchronizer: bool = False

    @property
    def asynchronous(self) -> bool:
        return str(self.options.get("model")).lower() == "async"

    @property
    def run(self) -> Callable[..., actors.Result]:
        return run_synchronized if self.synchronizer else actors.run

    def options_on(self, graph: "nx.Graph[Any]", seed: int) -> dict[str, Any]:
        own_ids = {"ids": {v: v for v in graph}} if self.options.get("ids") == "labels" else {}
        return {**self.options, **own_ids, "seed": seed}


def split_entry(entry: Program | str) -> tuple[Program | str, dict[str, str]]:
    """Return an algorithm or a program, and the parameters that are written after it.

    >>> split_entry("kuhn:schedule=tight,r=2"), split_entry("a.py:f")
    (('kuhn', {'schedule': 'tight', 'r': '2'}), ('a.py:f', {}))
    """
    if not (isinstance(entry, str) and (match := _WITH_PARAMETERS.fullmatch(entry))):
        return entry, {}
    pairs = (pair.split("=", 1) for pair in _NEXT_PARAMETER.split(match[2]))
    return match[1].strip(), {key.strip(): value.strip() for key, value in pairs}


def is_program(entry: Program | str) -> bool:
    bare = split_entry(entry)[0]
    return not isinstance(bare, str) or ".py:" in bare.lower() or bare.lower().endswith(".py")


def contenders(entries: Mapping[str, Program | str], rules: Rules) -> dict[str, Contender]:
    """Load the programs, share out the parameters, and refuse what would fail every cell alike."""
    files = UserFiles()
    bare = {name: split_entry(entry)[0] for name, entry in entries.items()}
    programs = {name: files.program(entry) for name, entry in bare.items() if is_program(entry)}
    ours = {name: str(entry).lower() for name, entry in bare.items() if name not in programs}
    if not programs and (rules.inputs is not None or rules.check not in (None, "coloring")):
        raise InputError("inputs and checks are for your own programs; add -a FILE.py:FUNCTION")
    if YARDSTICK in entries:
        raise InputError(f"{YARDSTICK} is the name of the yardstick, which needs no asking for")
    if ours and rules.asynchronous:
        raise InputError(
            f"{next(iter(ours))} needs rounds, which the model async lacks; name your own programs"
            " with -a FILE.py:FUNCTION, or use --synchronizer in place of --model"
        )
    if rule := next((name for name, it in programs.items() if is_rule(it.run)), None):
        raise InputError(f"{rule} is a rule; compare takes coroutines and the shipped algorithms")
    if is_function(delays := rules.options.get("delays")):
        function = files.function(delays, "a function for delays").run
        rules = replace(rules, options={**rules.options, "delays": function})
    _require_options(rules)

    keywords = {name: _keywords_of(found.run, rules.keywords) for name, found in programs.items()}
    shares = share_parameters(ours.values(), _not_only_for_programs(rules, keywords, ours))

    chosen: dict[str, Contender] = {YARDSTICK: _greedy} if ours or rules.check == "coloring" else {}
    inputs = _inputs(rules, files)
    for name, entry in entries.items():
        own = split_entry(entry)[1]
        if name in ours:
            parameters = shares[ours[name]] | _own_parameters(ours[name], own, rules)
            chosen[name] = partial(_algorithm, ours[name], parameters, rules)
        else:
            given = keywords[name] | {key: read_value(text) for key, text in own.items()}
            judged = files.check(rules.check), rules.max_colors, rules.inputs is not None
            subject = Subject.of(programs[name], given, *judged)
            chosen[name] = partial(_program, subject, inputs, rules)
    return chosen


def _not_only_for_programs(
    rules: Rules, keywords: Mapping[str, Mapping[str, Any]], ours: Mapping[str, str]
) -> dict[str, Any]:
    """Return the parameters that one of our algorithms has to take, or else are a mistake."""
    taken = {key.lower() for of_program in keywords.values() for key in of_program}
    taken -= {key for name in ours.values() if name in CATALOG for key in CATALOG[name].parameters}
    return {key: value for key, value in rules.parameters.items() if key.lower() not in taken}


def _keywords_of(program: Program, offered: Mapping[str, Any]) -> dict[str, Any]:
    """Return those of the offered keywords that the program has."""
    taken = list(inspect.signature(program).parameters.values())[1:] if callable(program) else []
    names = {it.name for it in taken}
    open_ended = any(it.kind is it.VAR_KEYWORD for it in taken)
    return {name: it for name, it in offered.items() if open_ended or name in names}


def _require_options(rules: Rules) -> None:
    """A wrong option would fail every run alike, so it is tried once on a graph without nodes."""

    async def idle(_: actors.Node) -> None:
        pass

    try:
        rules.run(nx.Graph(), idle, **rules.options_on(nx.Graph(), 0))
    except (ValueError, TypeError) as error:
        raise InputError(str(error)) from None


def _own_parameters(algorithm: str, written: Mapping[str, str], rules: Rules) -> dict[str, Any]:
    """Check one entry's parameters. `compact` may be one of them."""
    own = {key.lower(): text for key, text in written.items()}
    can_compact = CATALOG[algorithm].can_compact
    compact = read_value(own.pop("compact")) if "compact" in own else rules.compact and can_compact
    if compact not in (True, False):
        raise InputError(f"compact is true or false, not {compact!r}")
    if compact and not can_compact:
        raise InputError(f"{algorithm} cannot be compacted")
    CATALOG[algorithm].read_parameters(own)
    return {**own, "compact": bool(compact)}


def named(algorithms: Iterable[Program | str]) -> dict[str, Program | str]:
    """Name each by its text, or by its function's name, with a number if that is in use."""
    entries: dict[str, Program | str] = {}
    for entry in algorithms:
        function = getattr(entry, "func", entry)  # of a partial
        name = base = entry if isinstance(entry, str) else getattr(function, "__name__", "program")
        number = 1
        while entries.setdefault(name, entry) != entry:
            name = f"{base} ({(number := number + 1)})"
    return entries


def _inputs(rules: Rules, files: UserFiles) -> Callable[["nx.Graph[Any]", int], Any]:
    given = rules.inputs
    if is_function(given):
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
    options = {**parameters, "synchronizer": rules.synchronizer, **rules.options_on(graph, seed)}
    result = color(graph, name, max_colors=rules.max_colors, **options)
    return _figures(result, rules) | {"colors": result.colors, "verified": result.verified}


def _figures(result: Any, rules: Rules) -> Row:
    row = {key: getattr(result, key) for key in FIGURES[1:]}
    if network := result.network:
        row["time"] = network.time
        if rules.synchronizer:
            row["frames"] = network.messages
        else:
            row |= {"rounds": None, "active_rounds": None, "longest_chain": network.longest_chain}
    return row


def _program(
    subject: Subject,
    make_inputs: Callable[["nx.Graph[Any]", int], Any],
    rules: Rules,
    graph: "nx.Graph[Any]",
    seed: int,
) -> Row:
    inputs, weighted = make_inputs(graph, seed), rules.read.weight is not None
    result = rules.run(
        graph,
        subject.program,
        inputs=deepcopy(inputs),
        weight="weight" if weighted else None,
        directed=graph.is_directed(),
        **rules.options_on(graph, seed),
    )
    row = _figures(result, rules)
    judgment = subject.judge(graph, result, inputs, weighted)
    if judgment is None:
        return row
    if not judgment:
        return row | {"verified": False, "error": f"not verified: {judgment}"}
    if subject.problem == "coloring":
        row["colors"] = len(set(result.outputs.values()))
    return row | {"verified": True}
