"""The call of `run` or `color` that a loaded scenario stands for, and the check of its result."""

from collections.abc import Callable
from copy import deepcopy
from typing import Any, NamedTuple

import actors
import algorithms
from actors import Observer, Result, RunError
from algorithms import CheckFailed, ColoringResult, Interrupted, run_synchronized
from algorithms.dynamic import RuleResult, run_rule
from algorithms.problems import Judgment, judge
from scenarios._options import OPTIONS
from scenarios.folders._loaded import LoadedScenario
from scenarios.inputs import InputError
from scenarios.runs._keywords import with_keywords

_LAST_ROUND = 10**4000  # JSON readers refuse much longer numbers


class Outcome(NamedTuple):
    result: Result | ColoringResult
    #: What a program's check found, if it has one. A coloring carries its own verdict.
    judgment: Judgment | None


def perform(
    loaded: LoadedScenario,
    observers: list[Observer],
    save: Callable[[Result | ColoringResult], None],
) -> Outcome:
    """Run the scenario. Whatever result there is goes to `save`, before a user's checker runs."""
    run = _run_options(loaded) | {"observers": observers}
    if loaded.program and loaded.follows_rule:
        save(followed := _run_rule(loaded, run))
        return Outcome(followed, followed.verdict)
    if loaded.program:
        save(result := _run_program(loaded, run))
        return Outcome(result, judge_outputs(loaded, result))
    try:
        coloring = _color(loaded, run)
    except (CheckFailed, Interrupted) as error:
        save(error.result)
        raise
    save(coloring)
    return Outcome(coloring, None)


def _run_options(loaded: LoadedScenario) -> dict[str, Any]:
    options = loaded.options
    run = {name: value for name, value in options.values_for("run").items() if value is not None}
    if options.ids == "labels":
        run["ids"] = {label: label for label in loaded.graph}
    if loaded.follows_rule:  # whose limit is its own
        run["script"] = options.script
    elif str(options.model).lower() != "async":
        run.setdefault("max_rounds", _LAST_ROUND)
    return run | {"faults": options.faults}


def _color(loaded: LoadedScenario, run: dict[str, Any]) -> ColoringResult:
    options = loaded.options
    assert options.algorithm
    if taken := options.parameters.keys() & {*OPTIONS, "observers", "delay_seed"}:
        raise InputError(f"{min(taken)} is no parameter of an algorithm, but an option of its own")
    given = {**options.values_for("color"), **run, **options.parameters}
    return algorithms.color(
        loaded.graph, options.algorithm, synchronizer=options.synchronizer, **given
    )


def _links(loaded: LoadedScenario) -> dict[str, Any]:
    weight = None if loaded.options.weight is None else "weight"  # where the readers put it
    return {"weight": weight, "directed": loaded.options.directed}


def _run_rule(loaded: LoadedScenario, run: dict[str, Any]) -> RuleResult:
    options, check = loaded.options, loaded.check
    assert loaded.program
    refused = "synchronizer", "schedules", "ports"
    if wrong := [name for name in refused if getattr(options, name)]:
        raise InputError(f"{wrong[0]} is for a coroutine, and {loaded.program.name} is a rule")
    inputs: Any = options.inputs
    return run_rule(
        loaded.graph,
        with_keywords(loaded.program.run, options.parameters),
        check=check if isinstance(check, str | None) else check.run,
        max_colors=options.max_colors,
        inputs=inputs,
        **run | _links(loaded),
    )


def _run_program(loaded: LoadedScenario, run: dict[str, Any]) -> Result:
    options, graph = loaded.options, loaded.graph.graph
    assert loaded.program
    program = with_keywords(loaded.program.run, options.parameters)
    # Nodes may change their inputs, and the check is of those that they were given.
    inputs = deepcopy(options.inputs) if loaded.check else options.inputs
    run = run | _links(loaded) | {"inputs": inputs, "ports": options.ports}
    dependence = None
    if options.schedules is not None:
        if options.synchronizer or str(options.model).lower() == "async":
            raise InputError(
                "--schedules compares runs under the barrier. Over asynchronous links, try other"
                " seeds, or let `check --model async` search the schedules"
            )
        # This comes first, so that what a run leaves in globals cannot change its message.
        same = {k: v for k, v in run.items() if k not in ("observers", "jitter", "virtual_time")}
        whole = loaded.graph.to_networkx()
        try:
            actors.check_schedule_independence(whole, program, schedules=options.schedules, **same)
        except RunError as error:
            dependence = error
    try:
        result = (run_synchronized if options.synchronizer else actors.run)(graph, program, **run)
    except RunError:
        if dependence is None:
            raise
    if dependence:
        raise dependence
    return result


def judge_outputs(loaded: LoadedScenario, result: Result) -> Judgment | None:
    if (check := loaded.check) is None:
        return None
    inputs: Any = loaded.options.inputs
    return judge(
        check if isinstance(check, str) else check.run,
        loaded.graph,
        result.outputs,
        ids=result.ids,
        ports=result.ports,
        inputs=inputs,
        crashed=result.crashed,
        max_colors=loaded.options.max_colors,
        figures=result,
        survivors=loaded.options.survivors,
        **_links(loaded),
    )
