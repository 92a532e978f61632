"""What a search found, or what it tried in vain, in words and as data."""

import reprlib
import traceback
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from shlex import quote
from typing import Any

import networkx as nx

from actors import Faults
from algorithms.problems import PROBLEMS, with_labels
from scenarios._terminal import wrap
from scenarios.checking import _coverage
from scenarios.checking._adversary import Referee
from scenarios.checking._search import Search
from scenarios.checking._space import Space
from scenarios.checking._subject import Subject
from scenarios.checking._trials import FailedCase
from scenarios.folders._loaded import Unsaved
from scenarios.folders._repeat import require_repeatable
from scenarios.folders._values import plain
from scenarios.inputs import InputError, printable
from scenarios.inputs._errors import counted
from scenarios.runs import Run
from scenarios.runs._scenario_files import saved_scenario

_HEADLINES = {
    "wrong-result": "gives a wrong result",
    "exception": "raises an exception",
    "oversized-message": "sends too large a message",
    "model-violation": "breaks a rule of the model",
    "deadlock": "ends in a deadlock",
    "endless": "does not end",
    "round-limit": "takes too many rounds",
    "time-limit": "takes too long",
    "schedule-dependence": "depends on the schedule",
}
_ITEMS_SHOWN = 30


@dataclass(frozen=True, repr=False)
class Findings:
    """What `check` came to. Its text is what the command prints.

    Attributes:
        tried: The number of runs before any shrinking.
        exhausted: If nothing failed, the number of nodes up to which every case was tried. It is 0
            if anything but the program's own random numbers was left to chance even there.
        kind, reason: How a counterexample fails, in a word and in full.
        graph: Its graph, whose labels are the IDs.
        seed, inputs, faults: The other arguments of its run.
        story: Its faults, delays or events in words, in order.
        folder: Its run folder, if one was saved.
    """

    text: str
    tried: int
    kind: str | None = None
    reason: str | None = None
    graph: "nx.Graph[int] | None" = None
    seed: int | None = None
    inputs: Mapping[int, Any] | None = None
    folder: Path | None = None
    faults: Faults | None = None
    story: tuple[str, ...] = ()
    exhausted: int = 0

    @property
    def found(self) -> bool:
        return self.graph is not None

    def __repr__(self) -> str:
        return self.text

    def as_json(self) -> dict[str, Any]:
        content = {"found": self.found, "tried": self.tried, "text": self.text}
        if self.graph is None:
            return content | {"exhausted": self.exhausted}
        edges = [[u, v, *data.values()] for u, v, data in self.graph.edges(data=True)]
        return content | {
            "nodes": len(self.graph),
            "edges": len(self.graph.to_undirected().edges),
            "folder": self.folder and str(self.folder),
            "kind": self.kind,
            "reason": self.reason,
            "graph": {"nodes": list(self.graph), "edges": edges},
            "seed": self.seed,
            "inputs": plain(self.inputs),
            "faults": self.faults.to_table() if self.faults else None,
            "story": list(self.story),
        }


def nothing_found(search: Search) -> Findings:
    subject, space = search.trials.subject, search.trials.space
    judged = f"as {subject.problem_name}" if subject.problem else "(its outputs were not judged)"
    rows = [*_demands(subject), *_coverage.rows(search), *_skipped_breakpoints(search, None)]
    lines = [wrap(f"No counterexample to {subject.name} {judged}."), *_rows(rows)]
    sizes = [] if _coverage.drawn_throughout(space) else _coverage.exhausted_sizes(search)
    return Findings("\n".join(lines), search.tally.runs, exhausted=max(sizes, default=0))


def _demands(subject: Subject) -> list[tuple[str, str]]:
    problem = PROBLEMS.get(subject.problem) if isinstance(subject.problem, str) else None
    return [("Survivors", problem.of_survivors)] if problem and subject.survivors else []


def _skipped_breakpoints(search: Search, folder: Path | None) -> list[tuple[str, str]]:
    command = f"roundwise run {quote(str(folder))}" if folder else "roundwise run"
    text = f"breakpoint() is skipped during a search; `{command}` stops at it."
    return [("Note", text)] if search.trials.breakpoints.reached else []


def counterexample(
    search: Search, failure: FailedCase, run: Run | None, remark: str | None
) -> Findings:
    case, space = failure.case, search.trials.space
    graph, (n, m) = space.graph(case), case.size
    link = "->" if space.directed else "--"
    edges = (f"{u}{link}{v}" + f"({weight})" * space.weighted for u, v, weight in case.edges)
    names = "unseen by the program" if space.ports else "the labels are the IDs"
    folder = run.folder if run else None
    stories = {
        adversary.title: adversary.story(choice, case)
        for adversary, choice in zip(space.adversaries, case.choices, strict=True)
    }
    rows = [
        ("Failure", failure.text),
        *(_demands(search.trials.subject) if failure.crashed else []),
        ("Nodes", f"{_some(map(str, case.nodes))} ({names})"),
        ("Edges", _some(edges) or "none"),
        *([("Inputs", _by_node(case.inputs))] if case.inputs else []),
        *(
            ("" if index else title, line)
            for title, story in stories.items()
            for index, line in enumerate(story)
        ),
        *([("Outputs", _outputs(search.trials.subject, failure))] if failure.outputs else []),
        ("Seed", f"{case.seed}; found after {counted(search.tally.runs, 'run')}, and then shrunk"),
        *(("Hint", it) for it in _hints(space, failure, graph)),
        *([("Note", remark)] if remark else []),
        *_skipped_breakpoints(search, folder),
    ]
    size = f"{counted(n, 'node')} and {counted(m, 'edge')}"
    referee = search.trials.referee
    headline = {**_HEADLINES, **(referee.headlines if referee else {})}[failure.kind]
    lines = [wrap(f"{search.trials.subject.name} {headline} on {size}."), *_rows(rows)]
    if run:
        place = printable(quote(str(run.folder)))
        lines += [f"Repeat     roundwise run {place}"] * _can_repeat(run)
        lines += [f"Replay     roundwise report {place}"]
    if failure.kind == "exception" and failure.error:
        trace = "".join(traceback.format_exception(failure.error.__cause__))
        lines += ["", *map(printable, trace.splitlines())]
    return Findings(
        "\n".join(lines),
        search.tally.runs,
        kind=failure.kind,
        reason=failure.text,
        graph=graph,
        seed=case.seed,
        inputs=case.inputs,
        folder=folder,
        faults=search.trials.options_for(case).get("faults") or None,
        story=tuple(line for story in stories.values() for line in story),
    )


def _can_repeat(run: Run) -> bool:
    try:
        scenario = saved_scenario(run)
        require_repeatable(run, scenario.parameters)
    except InputError:
        return False
    return not isinstance(scenario.check, Unsaved)


def _outputs(subject: Subject, failure: FailedCase) -> str:
    """Ports are drawn anew for each case, so the nodes behind them are shown in their place."""
    outputs = failure.outputs or {}
    problem = PROBLEMS.get(subject.problem) if isinstance(subject.problem, str) else None
    by_port = failure.ports and problem and problem.names_nodes
    labeled = with_labels(outputs, {}, failure.ports) if by_port else {}
    shown = {v: it for v, it in {**outputs, **labeled}.items() if v not in failure.crashed}
    return _by_node(shown) + " (nodes in place of their ports)" * bool(labeled)


def _hints(space: Space, failure: FailedCase, graph: "nx.Graph[int]") -> Iterable[str]:
    """Name the assumptions that a right program may make and that this case breaks."""
    case = failure.case
    if not nx.is_connected(graph.to_undirected()):
        yield "If the program may assume a connected graph, give the family connected."
    elif failure.crashed and case.size[1] < len(case.nodes) * (len(case.nodes) - 1) // 2:
        yield "If the program may assume that all nodes are neighbors, give the family complete."
    if case.id_kind != "shuffled" and "shuffled" in space.id_kinds:
        ids = "shuffled,random" if case.id_kind == "large" else "shuffled"
        yield f"If it may assume smaller IDs, give the ids {ids}."
    if space.weighted and len({weight for *_, weight in case.edges}) < case.size[1]:
        yield "If it may assume that no two weights are equal, ask for distinct weights."
    for adversary, choice in zip(space.adversaries, case.choices, strict=True):
        evidence = failure.text if isinstance(adversary, Referee) else failure.sent
        yield from adversary.hints(choice, evidence)
    if "max_events" in failure.limits:
        yield "If it is only slow, give a maximum number of events, which replaces this test."
    if "max_rounds" in failure.limits:
        yield "If it is only slow, give a maximum number of rounds, which replaces this test."
    if "time_limit" in failure.limits:
        yield "If it is only slow, give a longer time limit."


def _rows(rows: Iterable[tuple[str, str]]) -> list[str]:
    return [wrap(text, f"{title:<11}") for title, text in rows]


def _some(items: Iterable[str]) -> str:
    listed = list(items)
    more = len(listed) - _ITEMS_SHOWN
    return ", ".join(listed[:_ITEMS_SHOWN]) + f" and {more:,} more" * (more > 0)


def _by_node(values: Mapping[Any, Any]) -> str:
    return _some(f"{v}: {_short(value)}" for v, value in sorted(values.items()))


def _short(value: Any) -> str:
    try:
        return reprlib.repr(value)
    except ValueError:  # Python refuses to write the longest integers
        return reprlib.repr(plain(value))
