"""Judging the outputs in a program's run folder anew, without running the program."""

from dataclasses import replace
from typing import Any

from algorithms.problems import Judgment, judge
from scenarios._options import Options
from scenarios._terminal import notice
from scenarios.folders import Folder, _layout
from scenarios.folders._loaded import UserFunction
from scenarios.folders._repeat import saved_fields, saved_figures
from scenarios.folders._typed_json import has_stand_ins, restored
from scenarios.inputs import InputError, ReadOptions
from scenarios.runs.loading._by_node import ByNode
from scenarios.runs.loading._changes import last_graph, load_changes
from scenarios.runs.loading._graphs import read_graph
from scenarios.runs.loading._loader import require_check
from scenarios.runs.loading._programs import UserFiles


def rejudge(run: Folder, scenario: Options) -> tuple[str | UserFunction, Judgment, str | None]:
    """Hold the saved outputs to the scenario's graph and check.

    Returns the check, its judgment, and how the graph was read if it is a table.
    """
    if (outputs := run.outputs()) is None:
        raise InputError(f"{run.folder} holds no outputs; its status is {run.status}")
    if "ended" in run.figures:
        raise InputError(
            f"{run.folder} is a rule's run, which is judged in every round; to judge it again,"
            f" repeat it with `roundwise run {run.folder}`"
        )
    if (check := UserFiles().check(scenario.check)) is None:
        raise InputError(
            f"{run.folder} was run without a check; name one, as in --check mis (see `list`)"
        )
    problem = check if isinstance(check, str) else check.run
    require_check(problem, scenario.max_colors, scenario.inputs is not None)
    read = replace(scenario.read, weight=scenario.weight, directed=scenario.directed)
    _, loaded = read_graph(scenario.graph, read, scenario.seed)
    for text in loaded.notices:
        notice(text)
    by_node, ports = ByNode(loaded.graph, read), run.ports()
    label = by_node.label
    ids = {label(node): id for node, id in run.ids().items()}
    if strangers := [node for node in loaded.graph if node not in ids]:
        raise InputError(f"the run had no node {strangers[0]!r}, so it was on another graph")
    forms = run.read_json(_layout.EXACT_OUTPUTS, {})
    try:
        outputs = restored(outputs, forms, getattr(problem, "__globals__", None))
    except (LookupError, TypeError, ValueError) as error:
        raise InputError(f"{run.folder}: its outputs are damaged ({error})") from None
    if callable(problem) and has_stand_ins(outputs):
        raise InputError(
            f"{run.folder} has outputs that are objects, which a folder cannot give back to your"
            f" checker; repeat the run instead, with `roundwise run {run.folder}`"
        )
    judgment = judge(
        problem,
        loaded.graph,
        {label(node): it for node, it in outputs.items()},
        ids=ids,
        ports=ports and {label(v): list(map(label, around)) for v, around in ports.items()},
        inputs=by_node.inputs(scenario.inputs),
        crashed=list(map(label, run.figures.get("crashed", ()))),
        weight=None if scenario.weight is None else "weight",
        directed=scenario.directed,
        max_colors=scenario.max_colors,
        figures=saved_figures(run),
        survivors=scenario.survivors,
    )
    return check, judgment, loaded.reading


def last_graph_of(run: Folder) -> Any:
    """Return the graph that a run's coloring is for: after all changes, if the network had any."""
    if "ended" not in run.figures:
        return run.graph()
    saved = saved_fields(run)
    _, found, script = load_changes(saved, saved["graph"], ReadOptions(), saved["seed"])
    return last_graph(found.graph, script, saved["faults"], run.figures["rounds"])
