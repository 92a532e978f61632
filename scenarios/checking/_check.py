"""`check`: from a user's arguments to a search, and from its failure to a run folder."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from actors import RunError
from algorithms.dynamic import is_rule
from algorithms.problems import Checker
from scenarios.checking import _findings
from scenarios.checking._adversary import Adversary
from scenarios.checking._families import family_of
from scenarios.checking._faults import FaultAdversary
from scenarios.checking._findings import Findings
from scenarios.checking._inputs import Inputs, given_inputs, usual_inputs
from scenarios.checking._pool import Narrowed
from scenarios.checking._schedules import schedule_adversary
from scenarios.checking._scripts import ScriptAdversary
from scenarios.checking._search import Budget, Search
from scenarios.checking._space import ID_KINDS, Space
from scenarios.checking._subject import Subject, require_count
from scenarios.checking._trials import ENDLESS, FailedCase, Trials
from scenarios.checking._unattended import unattended
from scenarios.folders import _layout
from scenarios.folders._loaded import Program
from scenarios.folders._typed_json import ExactInputs
from scenarios.inputs import InputError
from scenarios.runs import Run, Scenario
from scenarios.runs.loading._programs import UserFiles


class Counterexample(AssertionError):
    """`check` found a case in which the program fails. `findings` describes it."""

    findings: Findings


def check(
    program: Program | str,
    problem: str | Checker | None = None,
    *,
    family: str | Iterable[str] = (),
    max_degree: int | None = None,
    min_nodes: int = 1,
    max_nodes: int | None = None,
    ids: str | Iterable[str] = ID_KINDS,
    inputs: Inputs | str | None = None,
    parameters: Mapping[str, Any] | None = None,
    weight: str | None = None,
    distinct_weights: bool = False,
    directed: bool = False,
    max_colors: int | None = None,
    crashes: int = 0,
    losses: int = 0,
    model: str | None = None,
    fifo: bool = False,
    duplicate: float = 0.0,
    max_delay: int | None = None,
    max_events: int | None = None,
    bit_limit: int | None = None,
    max_rounds: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    runs: int | None = None,
    seconds: float | None = None,
    workers: int | None = None,
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
    save: bool = True,
    progress: Callable[[str], None] | None = None,
) -> Findings:
    """Search for the smallest graph on which `program` fails, and raise if there is one.

    >>> async def all_join(node):
    ...     return True
    >>> check(all_join, "vertex-cover", runs=50).tried
    50
    >>> check(all_join, "mis", save=False)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    scenarios.checking._check.Counterexample: all_join gives a wrong result on 2 nodes and 1 edge...

    Args:
        program: An ``async def``, a `Rule`, or "FILE.py:NAME". It gets `parameters` as keywords.
        problem: A problem's name, or a checker of your own. With None any output is right.
        family: Some of "connected", "trees", "paths", "rings", "bipartite" and "complete".
        ids: Some of "shuffled" (0..n−1), "random" (from 1..n³) and "large"; or "ports".
        inputs: A function of (graph) or (graph, random) that returns the inputs by node; or
            "bits", for 0 or 1 at each node. "consensus" implies that.
        weight: Any name, to give the edges random weights. "mst" implies it.
        crashes: Up to so many nodes crash, also in the middle of sending. Only the survivors are
            then judged.
        losses: Up to so many messages are lost.
        model: With "async" the search chooses the delays too, and outlasts the program's timeouts
            unless `max_delay` bounds them. Links reorder unless `fifo`, and copy a message with the
            probability `duplicate`.
        seed: Decides all that is tried.
        runs, seconds: The budget; by default about ten seconds' worth of runs.
        workers: The number of processes; by default one for each core. Only with 1 do all runs
            happen in this process.
        out: The folder for the failing run; by default a new one under runs/.
        progress: Is told what the search is doing.

    docs/checking.md describes these and the others.

    Raises:
        AssertionError: There is a counterexample. The error has it as `findings`.
        InputError: An argument is wrong.
    """
    __tracebackhide__ = True  # pytest then shows the test's own line
    max_nodes = max(64, min_nodes) if max_nodes is None else max_nodes
    require_count(1, min_nodes=min_nodes, max_nodes=max_nodes, runs=runs, workers=workers)
    require_count(0, max_degree=max_degree, crashes=crashes, losses=losses)
    if seconds is not None and not (isinstance(seconds, int | float) and 0 < seconds < 1e9):
        raise InputError(f"seconds must be a positive number, not {seconds!r}")
    if save and out is not None:
        _layout.check_target(Path(out), overwrite)
    limits = {
        "bit_limit": bit_limit,
        "max_rounds": max_rounds,
        "max_events": max_events,
        "time_limit": time_limit,
    }
    options = {name: it for name, it in {"model": model, **limits}.items() if it is not None}
    schedules = schedule_adversary(options | {"seed": seed}, fifo, duplicate, max_delay)
    files = UserFiles()
    found = files.program(program)
    subject = Subject.of(found, parameters or {}, files.check(problem), max_colors, True)
    subject = replace(subject, survivors=bool(crashes and problem))
    kinds = _id_kinds(ids)
    graphs = family_of(family, max_degree, min_nodes, max_nodes)
    adversaries: list[Adversary[Any]] = [schedules] if schedules else []
    if crashes or losses:
        adversaries.append(FaultAdversary(crashes or 0, losses or 0, has_rounds=not schedules))
    if is_rule(subject.program):
        if adversaries:
            raise InputError("a rule is checked under scripts of events, without faults or delays")
        adversaries.append(ScriptAdversary(subject, graphs, kinds == ("ports",), max_rounds))
    space = Space(
        family=graphs,
        id_kinds=("shuffled",) if kinds == ("ports",) else kinds,
        ports=kinds == ("ports",),
        weighted=bool(weight) or distinct_weights or subject.problem == "mst",
        distinct_weights=distinct_weights,
        directed=directed,
        inputs=usual_inputs(subject.problem) if inputs is None else given_inputs(inputs, files),
        adversaries=tuple(adversaries),
    )
    if schedules:
        schedules.outlast_timeouts(Trials(subject, replace(space), options))

    def new_search(workers: int | None) -> Search:
        trials = Trials(subject, replace(space), options)  # a search may narrow its space
        return Search(trials, seed, Budget(runs, seconds, workers), progress)

    search, finished = new_search(workers), False
    try:
        with suppress(Narrowed):
            failure, finished = search.run(), True
        if not finished:  # which is rare. One process draws no case ahead.
            search = new_search(1)
            failure = search.run()
    except KeyboardInterrupt as interrupt:
        interrupt.add_note(f"It had made {search.tally.runs:,} runs.")
        raise
    if failure is None:
        return _findings.nothing_found(search)
    run = remark = None
    if save:
        given = {"program": program, "parameters": parameters or {}, "check": problem}
        failure, run, remark = _save(search.trials, failure, given, out, overwrite)
    findings = _findings.counterexample(search, failure, run, remark)
    error = Counterexample(findings.text)
    error.findings = findings
    raise error


def _id_kinds(ids: str | Iterable[str]) -> tuple[str, ...]:
    texts = [ids] if isinstance(ids, str) else ids
    given = {it.strip().lower() for text in texts for it in str(text).split(",")}
    given = {"shuffled" if it == "natural" else it for it in given}  # small graphs have no order
    if given == {"ports"}:
        return ("ports",)
    if not given or not given <= set(ID_KINDS):
        raise InputError(f"ids are some of {', '.join(ID_KINDS)}, or ports alone; not {ids!r}")
    return tuple(it for it in ID_KINDS if it in given)


def _save(
    trials: Trials, failure: FailedCase, given: dict[str, Any], out: Any, overwrite: bool
) -> tuple[FailedCase, Run | None, str | None]:
    """Run the case once more, into a folder. Return a remark if that does not show the failure."""
    case = failure.case
    graph = trials.space.graph(case)
    graph.name = "counterexample"
    options = given | trials.options_for(case) | dict(failure.limits)
    if case.inputs is not None:
        options["inputs"] = ExactInputs(case.inputs)
    if trials.subject.survivors:
        options["survivors"] = True
    try:
        with unattended(trials.breakpoints, sys.stderr):
            run = Scenario(
                graph,
                max_colors=trials.subject.max_colors,
                schedules=case.schedules or None,
                **options,
            ).run(out, overwrite=overwrite)
    except (RunError, InputError, OSError) as error:
        folder = getattr(error, "folder", None)
        if folder is None:
            return failure, None, f"It could not be saved: {error}"
        run = Run(folder)
    if run.status == "done":
        remark = "The saved run did not fail. Does the program keep anything from run to run?"
        return failure, run, remark
    if failure.kind == ENDLESS:
        cause = run.record["error"].partition(". Raise")[0]  # the limit was not the user's
        failure = replace(failure, text=f"it had to be stopped: {cause}")
    return failure, run, None
