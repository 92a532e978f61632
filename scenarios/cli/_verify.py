"""`verify`: anyone's coloring, or the result in a run folder."""

import json
from collections.abc import Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from scenarios.cli import _options as options
from scenarios.cli._options import READING, SEED, with_options
from scenarios.cli._output import prints_aside

if TYPE_CHECKING:
    from scenarios.runs import Run

_OF_COLORINGS = options.named("colors", "lists", "fixed", "distance")
_OF_OUTPUTS = options.named("check", "survivors", "weight", "directed")

#: What --json prints, and the sentence for people.
_Answer = tuple[dict[str, Any], str]


@with_options(SEED, _OF_COLORINGS, _OF_OUTPUTS, READING)
def verify(
    graph: Annotated[
        str, Argument(metavar="GRAPH", help="A file or a generator; or a run folder alone.")
    ],
    coloring: Annotated[
        Path | None,
        Argument(metavar="[COLORING]", help="A coloring file of any tool, or a run folder."),
    ] = None,
    max_colors: Annotated[
        int | None, Option(metavar="N", help="Also fail if more colors are used.")
    ] = None,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Check that a node or edge coloring is proper and complete, or check a program's outputs.

    A run folder alone is held to its own graph and settings, which options override. If it has a
    checker of its own, that file is executed.

    \b
    Examples:
      roundwise verify karate colors.csv
      roundwise verify runs/latest
    """
    from scenarios._terminal import wrap
    from scenarios.folders._layout import RECORD, is_folder, pointed_to
    from scenarios.inputs import InputError
    from scenarios.runs import Run
    from scenarios.runs._summary import reading_rows

    path = coloring or Path(graph)
    if coloring is None and not is_folder(path):
        raise InputError(f"{graph} is no run folder; write verify GRAPH COLORING, or verify RUN")
    # A coloring may also be the coloring.csv of a bare folder.
    saved = is_folder(path) and (
        not coloring or path.is_file() or (pointed_to(path) / RECORD).exists()
    )
    run = Run(path) if saved else None
    source, flags = graph if coloring else None, flags | {"max_colors": max_colors}
    if run and run.record["settings"].get("program"):
        with prints_aside(as_json):
            facts, sentence = _of_outputs(run, source, flags)
    else:
        facts, sentence = _of_coloring(run, path, source, flags)
    if as_json:
        print(json.dumps(facts))
    else:
        print(wrap(sentence))
        for title, line in reading_rows(facts):
            print(wrap(line, f"{title} "))
    raise typer.Exit(not facts["verified"])


def _of_coloring(
    run: "Run | None", path: Path, source: str | None, flags: Mapping[str, Any]
) -> _Answer:
    import algorithms
    from scenarios._terminal import notice
    from scenarios.folders._layout import COLORING
    from scenarios.folders._record import by_table
    from scenarios.folders._repeat import saved_fields
    from scenarios.inputs import InputError, read_coloring
    from scenarios.inputs._errors import counted
    from scenarios.runs._rejudging import last_graph_of
    from scenarios.runs.loading._by_node import ByNode, minus_one

    if flags["check"] not in (None, "coloring") or flags["weight"] or flags["directed"]:
        raise InputError("--check, --weight and --directed are for the run folder of a program")
    how, notices = options.read_options(flags), list[str]()
    terms = saved_fields(run) if run and source is None else {}
    loaded = terms["graph"] if source is None else options.read_graph(source, flags)
    graph, readings = loaded.graph, {"graph": loaded.reading}
    terms |= options.given(flags, _OF_COLORINGS, {"max_colors": None})
    if run is None:
        found = read_coloring(
            path / COLORING if path.is_dir() else path, graph, how, notices=notices
        )
        colors, edges, readings["coloring"] = found.colors, found.edges, found.reading
        notices += minus_one(path, colors.values())
    elif (written := run.coloring()) is None:
        raise InputError(f"{run.folder} holds no coloring; its status is {run.status}")
    else:
        edges = run.figures["colors_edges"]
        colors = ByNode(graph, how, edges).coloring(written, "coloring") or {}
        if source is None and "ended" in run.figures:
            graph = last_graph_of(run)
            colors = {node: colors[node] for node in graph}
            terms["lists"] = terms["lists"] and {node: terms["lists"][node] for node in graph}
    by_node = ByNode(graph, how, edges)
    demands = by_node.for_color(terms | {"previous": None})
    for text in (*notices, *by_node.notices):
        notice(text)
    distance = terms.get("distance", 1)
    try:
        verdict = algorithms.verify(
            graph, colors, max_colors=terms.get("max_colors"), edges=edges, distance=distance,
            **demands,
        )  # fmt: skip
    except ValueError as error:
        raise InputError(str(error)) from None
    used = len(set(colors.values()) - {None})
    facts = {"verified": verdict.ok, "colors": used, **asdict(verdict)}
    facts |= by_table(readings | by_node.readings)
    if not verdict.ok:
        return facts, f"NOT valid: {verdict}."
    items = counted(len(colors), "edge" if edges else "node")
    kept = ", from the palette" * ("colors" in demands) + ", within the lists" * (
        "lists" in demands
    )
    kept += ", keeping the fixed colors" * bool(demands.get("fixed"))
    kept += ", at distance 2" * (distance == 2)
    return facts, f"Verified: a proper coloring of {items} with {counted(used, 'color')}{kept}."


def _of_outputs(run: "Run", source: str | None, flags: Mapping[str, Any]) -> _Answer:
    from algorithms.problems import PROBLEMS
    from scenarios.folders._record import by_table
    from scenarios.inputs import InputError
    from scenarios.runs._rejudging import rejudge
    from scenarios.runs._scenario_files import saved_scenario
    from scenarios.runs._summary import promise

    if wrong := [*options.given(flags, _OF_COLORINGS)]:
        raise InputError(f"--{wrong[0]} is for a coloring, and this is a program's run")
    scenario = saved_scenario(run)
    if flags["check"] not in (None, "coloring"):
        scenario = replace(scenario, max_colors=None)
    if source is None and (
        flags["weight"] not in (None, scenario.weight)
        or (flags["directed"] and not scenario.directed)
    ):
        raise InputError(
            f"{run.folder} keeps only the weights and directions that the run had; for others, name"
            " the graph again: verify GRAPH RUN"
        )
    given = options.given(flags, _OF_OUTPUTS, SEED, {"max_colors": None})
    scenario = replace(scenario, read=options.read_options(flags), **given)
    check, judgment, reading = rejudge(
        run, scenario if source is None else replace(scenario, graph=source)
    )
    name = check if isinstance(check, str) else check.name
    facts = {
        "verified": judgment.ok,
        "check": name,
        **asdict(judgment),
        **by_table({"graph": reading}),
    }
    if not judgment.ok:
        return facts, f"NOT valid: {judgment}."
    problem = PROBLEMS[check] if isinstance(check, str) else None
    return facts, f"Verified: {promise(problem, name, vars(scenario))}."
