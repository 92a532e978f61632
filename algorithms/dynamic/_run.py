"""`run_rule`: give each node its part of the script, run the kernel, and have all judged."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain
from typing import Any

import actors
from actors import Faults, ModelViolation, NodeFailed, Result
from algorithms.dynamic._history import History
from algorithms.dynamic._judging import RoundJudge, verdict
from algorithms.dynamic._referee import Referee
from algorithms.dynamic._script import Script
from algorithms.dynamic._timeline import Timeline
from algorithms.problems import Checker, Judgment, require_problem
from algorithms.simulations._rule import Rule, require_states
from algorithms.simulations._rule_driver import Cue, Draw, Part, Terms, blame_the_rule, follow

_MOST_ROUNDS = 10**7


@dataclass(frozen=True, kw_only=True)
class RuleResult(Result):
    """The figures of a rule's run, and the outputs of its last round; None for an absent node."""

    #: On the last round's outputs and on the rule's claims; None if nothing was checked.
    verdict: Judgment | None
    history: History = field(repr=False)


def run_rule(
    graph: Any,
    rule: Rule | type[Rule],
    *,
    script: Script | Timeline | None = None,
    check: str | Checker | None = None,
    max_colors: int | None = None,
    starts: Mapping[Any, Any] | None = None,
    inputs: Mapping[Any, Any] | None = None,
    faults: Faults | None = None,
    max_rounds: int | None = None,
    **options: Any,
) -> RuleResult:
    """Run a rule until it is provably at rest, or to a limit, and judge every round.

    >>> import networkx as nx
    >>> class Largest(Rule):
    ...     states = range(9)
    ...     def step(self, node, state, heard):
    ...         return max([state, *heard.values()])
    >>> result = run_rule(nx.path_graph(3), Largest, script=Script().corrupt(0, at=5, state=8))
    >>> result.outputs, result.rounds, result.history.at_rest
    ({0: 8, 1: 8, 2: 8}, 7, True)

    Args:
        script: The events; or the `Timeline` that was made of them, `graph` and `faults`.
        check: A problem's name or a checker, in place of the rule's own.
        max_colors: The most colors that the check "coloring" allows.
        starts: The first states of some nodes, by label.
        faults: A cut is a link that goes, and a crash a node that leaves.
        max_rounds: The limit; by default 100 + 10n rounds after the last event.
        options: Those of `actors.run`, but for `workers`.

    Raises:
        RunError: The rule failed, or a message was too large.
        ValueError, TypeError: An argument is wrong. Nothing has run.
    """
    rule = rule() if isinstance(rule, type) else rule
    check = rule.check if check is None else check
    if check is not None:
        require_problem(check, max_colors=max_colors, has_inputs=inputs is not None)
    timeline = script if isinstance(script, Timeline) else Timeline(graph, script, faults)
    view, anonymous = timeline.view, options.get("ids") == "ports"
    _require_fit(timeline, options, max_rounds)
    events = (event for change in timeline.changes for event in change.events)
    require_states(rule, any(it.kind == "corrupt" and isinstance(it.state, Draw) for it in events))
    # By default there is time for the usual rules, which need O(n) rounds.
    limit = max_rounds or timeline.changes[-1].round + 100 + 10 * len(view)
    seed = options.get("seed", 0)
    ids = actors.assign_ids(view.labels, options.get("ids", "natural"), seed)
    inputs = inputs or {}
    if strangers := [v for v in inputs if v not in ids]:
        raise ValueError(f"inputs names node {strangers[0]!r}, which is not in the graph")

    judge = None
    if check is not None:
        judge = RoundJudge(
            check,
            view,
            ids=ids,
            ports=_ports(view.graph, seed, options.get("ports")) if anonymous else None,
            inputs=inputs,
            weight=options.get("weight"),
            directed=options.get("directed", False),
            max_colors=max_colors,
        )
    referee = Referee(timeline, ids, judge, limit)
    losses = replace(faults or Faults(), cuts={}, crashes={})
    shown_as = "color" if check == "coloring" else "output"
    terms = Terms(rule, referee, timeline.max_degree, seed, anonymous, bool(losses), shown_as)
    cues = _cues(timeline, ids, starts or {}, limit)
    parts = {v: Part(id, inputs.get(v), cues[v]) for v, id in ids.items()}
    ran = _follow_all(view.graph, terms, inputs=parts, faults=losses, **options)

    history = referee.history()
    crashed = tuple(v for v in history.absent if faults and v in faults.crashes)
    return RuleResult(
        **vars(replace(ran, outputs=referee.outputs, crashed=crashed)),
        verdict=verdict(rule, history, referee.judgment, bool(losses)) if judge else None,
        history=history,
    )


def _follow_all(graph: Any, terms: Terms, **options: Any) -> Result:
    before = _attributes(terms.rule)
    try:
        result = actors.run(graph, partial(follow, terms=terms), **options)
    except NodeFailed as error:
        blame_the_rule(error)
        raise
    if changed := [name for name, _ in _attributes(terms.rule).items() - before.items()]:
        raise ModelViolation(
            f"{type(terms.rule).__name__} changed its attribute {min(changed)!r} during the run."
            " All nodes share that, and no fault can reach it; keep it in the state instead"
        )
    return result


def _attributes(rule: Rule) -> dict[str, str]:
    """Hidden state would void the proof of rest. This catches the usual slip, and no more."""
    values = {name: getattr(rule, name) for name in dir(rule) if not name.startswith("__")}
    return {name: repr(value) for name, value in values.items() if not callable(value)}


def _ports(graph: Any, seed: int, given: Any) -> Any:
    """The judge needs them before the run, and only a result tells them."""

    async def halt(node: actors.Node) -> None:
        pass

    return actors.run(graph, halt, ids="ports", seed=seed, ports=given).ports


def _require_fit(timeline: Timeline, options: Mapping[str, Any], limit: int | None) -> None:
    if options.get("model") == "async":
        raise ValueError("a rule takes one step in each round, so its model is congest or local")
    if options.get("workers", 1) != 1 or timeline.view.team.size > 1:
        raise ValueError(
            "a rule runs in one process, since every round is judged against the whole graph;"
            " leave out workers"
        )
    if options.get("ids") == "ports" and any(
        change.up or change.down for change in timeline.changes
    ):
        raise ValueError("ports are numbered once, so links cannot change; choose other ids")
    if limit is None and (last := timeline.changes[-1].round) > _MOST_ROUNDS:
        raise ValueError(
            f"the last event is in round {last:,}, and a rule sends in every round until then; if"
            " that is meant, allow it with max_rounds"
        )
    if limit is not None and (type(limit) is not int or limit < 1):
        raise ValueError(f"for a rule, max_rounds must be an integer of at least 1, not {limit!r}")


def _cues(
    timeline: Timeline, ids: Mapping[Hashable, int], starts: Mapping[Any, Any], limit: int
) -> dict[Hashable, list[Cue]]:
    """Return what each node is to learn of the timeline: its own links and events."""
    cues: dict[Hashable, list[Cue]] = {v: [] for v in ids}
    for round, up, down, _, of_nodes in timeline.changes:
        if round > limit:
            break
        toggled = defaultdict[Hashable, list[int]](list)
        for u, v in chain(up, down):
            toggled[u].append(ids[v])
            toggled[v].append(ids[u])
        events = defaultdict[Hashable, list[tuple[str, Any]]](list)
        for event in of_nodes:
            events[event.nodes[0]].append((event.kind, event.state))
        for v, state in starts.items() if round == 0 else ():
            events[v].append(("corrupt", state))
        for v in toggled.keys() | events.keys() if round else ids:
            # Tuples of numbers are no work for the garbage collector, and a trace has millions.
            cues[v].append((round, tuple(toggled[v]), tuple(events.get(v, ()))))
    return cues
