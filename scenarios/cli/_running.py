"""`color` and `run`."""

import json
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

import typer
from typer import Argument, Option

from scenarios.cli import _options as options
from scenarios.cli._options import (
    ASSIGNMENT,
    KEPT,
    OUTPUT,
    PROGRAM,
    READING,
    SEED,
    with_options,
)
from scenarios.cli._output import prints_aside
from scenarios.inputs import InputError

if TYPE_CHECKING:
    from scenarios.runs import Run, Scenario


_NETWORK = options.SYNCHRONIZER, options.EMULATOR, options.FAULTS, options.CHANGES


@with_options(SEED, ASSIGNMENT, OUTPUT, KEPT, READING, *_NETWORK)
def color(
    graph: options.Graph,
    algorithm: Annotated[
        str, Option("--algorithm", "-a", metavar="NAME", help="`list` names them.")
    ] = "kuhn",
    parameters: options.Parameters = None,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Color a graph, check the coloring and write a run folder.

    \b
    Example:
      roundwise color karate -a rounding-quick --compact --export colors.csv
    """
    from scenarios.runs import Scenario

    options.take_given_ranks()
    scenario = Scenario(graph, algorithm.lower(), parameters=options.parse_parameters(parameters))
    _perform(scenario, flags, as_json)


@with_options(SEED, PROGRAM, ASSIGNMENT, OUTPUT, KEPT, READING, *_NETWORK)
def run(
    what: Annotated[
        str,
        Argument(
            metavar="WHAT",
            help="SCENARIO.toml, a script that defines `scenario`, FILE.py:FUNCTION, or a run"
            " folder to repeat.",
        ),
    ],
    graph: Annotated[str | None, Option(metavar="GRAPH", help="The graph to run on.")] = None,
    parameters: options.Parameters = None,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Run a scenario or your own coroutine, or repeat a run. Options override the scenario.

    For your own coroutine, -p gives keyword arguments, and --max-colors bounds the number of colors
    that --check coloring accepts.

    \b
    Examples:
      roundwise run mine.py:peaks --graph karate --check mis
      roundwise run runs/latest --seed 2
    """
    from scenarios.runs import Scenario, load_scenario

    with prints_aside(as_json):  # the other ranks of mpiexec stay in here
        options.take_given_ranks()
    if ".py:" in what.lower() and not os.path.exists(what):
        if graph is None:
            raise InputError(f"name a graph to run {what} on, as in --graph cycle:n=10")
        scenario = Scenario(graph, program=what)
    else:
        with prints_aside():
            scenario = load_scenario(what)
        if graph is not None:
            ids = scenario.ids if isinstance(scenario.ids, str) else "natural"
            scenario = replace(scenario, graph=graph, ids=ids)
    parse = options.parse_parameters if scenario.program is None else options.parse_keywords
    scenario = replace(scenario, parameters={**scenario.parameters, **parse(parameters)})
    _perform(scenario, flags, as_json)


def _perform(scenario: "Scenario", flags: Mapping[str, Any], as_json: bool) -> NoReturn:
    from scenarios.cli._progress import Progress
    from scenarios.runs import Run

    scenario, overwrite = options.with_flags(scenario, flags), bool(flags["overwrite"])
    try:
        with Progress() as progress, prints_aside(as_json):
            run = scenario.run(flags["out"], overwrite=overwrite, observers=[progress])
    except BaseException as error:
        if folder := getattr(error, "folder", None):
            with suppress(InputError):  # the failure may have been that of writing the folder
                # A search that failed or was interrupted has a coloring all the same.
                if "colors" in (run := Run(folder)).figures or as_json:
                    print(_as_json(run) if as_json else run.summary(), flush=True)
        raise
    print(_as_json(run) if as_json else run.summary(), flush=True)
    raise typer.Exit(run.status != "done")


def _as_json(run: "Run") -> str:
    outputs = run.outputs()
    extra = {"status": run.status, "error": run.record["error"], "folder": str(run.folder)}
    extra |= run.record["readings"]
    return json.dumps(run.figures | extra | ({} if outputs is None else {"outputs": outputs}))
