"""A scenario of which no process holds the whole graph.

Each rank reads a byte range of the file, and runs, checks, logs and saves its shard of the nodes.
The head, the process that started them, hears of their progress and keeps run.json true.
"""

import hashlib
import os
import socket
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from operator import attrgetter
from typing import Any, NamedTuple

from actors import Figures, Observer, Result, RoundFigures, RunError, Team, on_ranks
from algorithms import CheckFailed, ColoringResult, needs_whole_graph
from algorithms.problems import view_of
from scenarios._options import PER_NODE
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._shard_writer import Begin, PartsReady, ShardWriter, WriteFailed
from scenarios.folders._writer import FolderWriter
from scenarios.inputs import InputError
from scenarios.inputs._graph_size import graph_size
from scenarios.inputs.assignments._keys import NeedsGraph
from scenarios.inputs.graphs._formats import with_named_format
from scenarios.inputs.graphs.vectorized._files import may_be_shared, read_share
from scenarios.runs._dispatch import Outcome, perform
from scenarios.runs.loading._loader import Loader
from scenarios.runs.loading._programs import is_function

_IRREGULAR = "it is no regular edge list, DIMACS or Matrix Market file of integers"


class _Read(NamedTuple):
    """Tells the head of the graph, and asks what the trace is to keep."""

    size: dict[str, int]
    notices: tuple[str, ...]
    weight_names: tuple[str, ...]
    reading: str | None


class _RankResult(NamedTuple):
    #: The whole run's, without the outputs, which are in the folder already.
    outcome: Outcome
    #: What `CheckFailed` said of a coloring.
    failure: str | None = None


def run_on_ranks(
    loader: Loader, writer: FolderWriter, observers: Sequence[Observer]
) -> Outcome | None:
    """Have the ranks read and run the graph, if there are any and they can; else return None."""
    options = loader.planned.options
    # Asked for one worker, `on_ranks` uses this process, unless mpiexec has given it ranks.
    alone = options.workers == 1 and len(on_ranks(1, attrgetter("rank"))) == 1
    if alone or not isinstance(options.graph, str | os.PathLike):
        return None
    found: _RankResult | str | None = _obstacle(loader.planned, observers)
    if found is None:
        try:
            planned = loader.for_ranks()
            head = partial(_answer, planned, writer, observers, loader.remarks)
            found = on_ranks(options.workers, partial(_run_shard, planned), head)[0]
        except NeedsGraph:
            found = "only the graph can tell how a file of colors is laid out"
        except WriteFailed as error:
            raise RunError(str(error)) from None
    if isinstance(found, str):
        loader.more_notices.append(f"rank 0 holds the whole graph, since {found}")
        return None
    result = found.outcome.result
    writer.save(result)
    if found.failure is not None and isinstance(result, ColoringResult):
        failed = CheckFailed(found.failure)
        failed.result = result
        raise failed
    return found.outcome


def _obstacle(planned: LoadedScenario, observers: Sequence[Observer]) -> str | None:
    """Say why the ranks cannot each read a part of the graph, if that is known beforehand."""
    options = planned.options
    needs = {
        "an observer": not all(hasattr(observer, "counted") for observer in observers),
        "a table of IDs": not isinstance(options.ids, str),
        "a function for inputs": is_function(options.inputs),
        "the option delays": options.delays is not None,
        "judging every round": planned.follows_rule,
        "the option weight": options.weight is not None,
        "the option directed": options.directed,
        "the option schedules": options.schedules is not None,
    }
    given = {**options.parameters, **vars(options)}
    need = next(filter(needs.get, needs), None) or needs_whole_graph(options.algorithm, given)
    if need:
        return f"{need} needs it"
    regular = may_be_shared(str(options.graph), with_named_format(options.read))
    return None if regular else _IRREGULAR


def _answer(
    planned: LoadedScenario,
    writer: FolderWriter,
    observers: Sequence[Any],
    remarks: Callable[..., None],
    message: object,
) -> object:
    """The head's answer to a message of the ranks."""
    match message:
        case _Read(size, notices, weight_names, reading):
            remarks(notices, weight_names)
            for observer in observers:
                observer.counted(size["nodes"])
            readings = {"graph": reading, **planned.readings}
            return writer.prepare(replace(planned, size=size, readings=readings))
        case Begin():
            folder = writer.begin().absolute()
            return folder, (folder / "run.json").read_bytes()
        case PartsReady(number):
            writer.take_parts(number)
        case RoundFigures():
            for observer in (writer, *observers):
                observer.round_closed(message)
        case Figures():
            for observer in (writer, *observers):
                observer.finished(message)
    return None


def _run_shard(planned: LoadedScenario, team: Team) -> _RankResult | str:
    """A rank's task. Before anything runs it may give up, on all ranks, and return the reason."""
    options = planned.options
    if blind := _hosts_without(planned.source, team):
        return f"the host {blind} cannot read the file"
    found = read_share(planned.source, with_named_format(options.read), team)
    if found is None or found.arrays is None:
        return _IRREGULAR
    graph = view_of(found.arrays)
    tables = {name: table for name in PER_NODE if (table := getattr(options, name)) is not None}
    named = {*options.faults.nodes, *chain(*tables.values() if planned.program else ())}
    if named and sum(team.all_gather(len(named.intersection(graph)))) < len(named):
        return "a node is named that the ranks do not have"
    own: dict[str, Any]
    if planned.program:  # `run` takes the entries of the rank's own nodes
        own = {name: {v: it[v] for v in graph if v in it} for name, it in tables.items()}
    else:  # `color` sends each entry to its node's rank
        rows = team.rank, None, team.size
        own = {name: dict(islice(table.items(), *rows)) for name, table in tables.items()}
    loaded = replace(planned, options=replace(options, **own), view=graph, size=graph_size(graph))
    read = _Read(loaded.size, found.notices, found.weight_names, found.reading)
    writer = ShardWriter(loaded, team.ask(read))
    del found
    try:
        result, judgment = perform(loaded, [writer], writer.save)
        return _RankResult(Outcome(_brief(result, team), judgment))
    except CheckFailed as error:
        return _RankResult(Outcome(_brief(error.result, team), None), str(error))
    finally:
        writer.close()


def _hosts_without(path: str, team: Team) -> str:
    """Name the hosts that cannot read the file. Refuse copies that differ: each rank takes a range
    of bytes from its own copy, and those would add up to a graph that no file holds."""
    digest = None
    with suppress(OSError), open(path, "rb") as file:
        digest = hashlib.file_digest(file, "sha256").digest()
    copies = team.all_gather((socket.gethostname(), digest))
    first, expected = copies[0]
    if others := {host for host, theirs in copies if theirs not in (None, expected)}:
        raise InputError(
            f"{path} is not the same file on the hosts {first} and {', '.join(sorted(others))}:"
            " the contents differ. Copy it to all hosts again, or put it where they all see it"
        )
    return ", ".join(sorted({host for host, theirs in copies if theirs is None}))


def _brief(result: Result | ColoringResult, team: Team) -> Result | ColoringResult:
    """Leave out what the head does not need, and add the other ranks' share of what it does."""
    own = [(result.ids[label], label) for label in result.crashed]
    crashed = tuple(label for _, label in sorted(chain(*team.all_gather(own))))
    if isinstance(result, Result):
        return replace(result, outputs={}, ids={}, ports=None, crashed=crashed)
    # One node of each color stays, so that `colors` counts those of the whole graph.
    holders = team.all_gather({color: label for label, color in result.coloring.items()})
    coloring = {label: color for theirs in holders for color, label in theirs.items()}
    return replace(result, coloring=coloring, ids={}, crashed=crashed)
