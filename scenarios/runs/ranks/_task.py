"""A rank's side: it reads, runs, checks and saves its share."""

from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from actors import ArrayGraph, Result, Team
from algorithms import CheckFailed, ColoringResult
from algorithms.problems import PROBLEMS
from scenarios.folders._loaded import LoadedScenario
from scenarios.folders._share import ShareWriter
from scenarios.inputs import ReadOptions
from scenarios.inputs._loaded_graph import entries_of
from scenarios.inputs.graphs.regular._files import read_share
from scenarios.runs._performing import on_graph, perform
from scenarios.runs.ranks._file_order import in_file_order


class Read(NamedTuple):
    """Tells the head of the graph, and asks what the trace is to keep."""

    size: dict[str, int]
    notices: tuple[str, ...]
    weight_names: tuple[str, ...]


class Ending(NamedTuple):
    #: The whole run's, without what the folder has already.
    result: Result | ColoringResult
    #: What `CheckFailed` said of a coloring.
    failure: str | None = None
    #: This rank's outputs, IDs and ports, pickled, if a program's check is left to the head.
    unproven: bytes | None = None


def run_share(planned: LoadedScenario, read: ReadOptions, team: Team) -> Ending | None:
    """Return None if the careful reader is needed, or a node is named that the graph lacks."""
    found = read_share(planned.source, read, team)
    if found is None or (graph := found.arrays) is None:
        return None
    if (loaded := _own_part(planned, graph)) is None:
        return None
    writer = ShareWriter(graph, *team.ask(Read(loaded.size, found.notices, found.weight_names)))
    entries = entries_of(found) if loaded.faults else None
    del found
    try:
        result = perform(loaded, [writer])
        writer.save(loaded, result)
        if isinstance(result, Result):
            return _of_program(loaded, graph, result)
        if entries is not None:
            result = replace(result, verdict=in_file_order(result, entries, team))
        return Ending(_brief(result, team))
    except CheckFailed as error:
        writer.save(loaded, error.result)
        return Ending(_brief(error.result, team), failure=str(error))
    finally:
        writer.close()


def _own_part(planned: LoadedScenario, graph: ArrayGraph) -> LoadedScenario | None:
    inputs, faults = planned.inputs, planned.faults
    named = {*(inputs or ()), *faults.crashes, *chain(*faults.cuts)}
    own = named.intersection(graph) if named else named
    if sum(graph.team.everyone(len(own))) < len(named):
        return None
    if inputs is not None:
        inputs = {label: inputs[label] for label in own if label in inputs}
    return replace(on_graph(planned, graph), inputs=inputs)


def _of_program(loaded: LoadedScenario, graph: ArrayGraph, result: Result) -> Ending:
    crashed = _all_crashed(result, graph.team)
    brief = replace(result, outputs={}, ids={}, ports=None, crashed=crashed)
    if not isinstance(loaded.check, str) or PROBLEMS[loaded.check].proven(
        graph,
        result.outputs,
        ids=result.ids,
        ports=result.ports,
        crashed=crashed,
        max_colors=loaded.settings["max_colors"],
    ):
        return Ending(brief)
    import cloudpickle  # it comes with the extra that ranks need

    own = result.outputs, result.ids, result.ports or {}
    return Ending(brief, unproven=cloudpickle.dumps(own))


def _brief(result: ColoringResult, team: Team) -> ColoringResult:
    """Keep one node of each color, so that `colors` is the whole graph's."""
    own = {color: label for label, color in result.coloring.items()}
    holders = {label: it for theirs in team.everyone(own) for it, label in theirs.items()}
    return replace(result, coloring=holders, ids={}, crashed=_all_crashed(result, team))


def _all_crashed(result: Result | ColoringResult, team: Team) -> tuple[object, ...]:
    own = [(result.ids[label], label) for label in result.crashed]
    return tuple(label for _, label in sorted(chain(*team.everyone(own))))
