"""`color` for an algorithm that is a rule: it runs on a network that may change, until it rests."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from actors import Observer
from algorithms.driver._catalog import Algorithm
from algorithms.driver._errors import BadInput, counted
from algorithms.driver._judging import judge
from algorithms.driver._offer import make_offer, node_inputs
from algorithms.driver._request import Request
from algorithms.driver._result import ColoringResult
from algorithms.driver._watching import in_user_colors
from algorithms.dynamic import Script, Timeline, run_rule
from algorithms.practical._previous import Previous
from algorithms.primitives._setup import Knowledge
from algorithms.problems._promises import check_announced_palette
from algorithms.problems._view import GraphView


def read_script(
    entry: Algorithm, view: GraphView, script: Script | None, faults: Any, **unfit: object
) -> Timeline | None:
    """Return None unless the algorithm is a rule. `unfit` are options that no rule takes."""
    if not entry.is_rule:
        if script:
            raise BadInput(
                f"{entry.name} is a coroutine, and a script of events needs a rule: choose"
                " stabilizing. A coroutine takes cuts, crashes and loss"
            )
        return None
    if given := [name for name, value in unfit.items() if value]:
        raise BadInput(
            f"{entry.name} never stops, so nothing can come before or after it: it takes no"
            f" {given[0]}. It does take lists, colors and previous"
        )
    try:
        return Timeline(view, script, faults)
    except (ValueError, TypeError) as error:
        raise BadInput(str(error)) from None


def mend(request: Request, timeline: Timeline, observers: Sequence[Observer]) -> ColoringResult:
    """Run the rule, and have its last round judged like any coloring."""
    entry, lists, view = request.entry, request.lists, request.view
    for v, own in lists.colors.items() if lists else ():
        if len(own) <= (degree := timeline.degrees[v]):
            raise BadInput(
                f"node {v!r} has a list of {counted(len(own), 'distinct color')} and up to"
                f" {counted(degree, 'neighbor')}, so {entry.name} needs {degree + 1} there. It"
                " has no search; on a fixed network, rounding-quick can try with fewer"
            )
    space = len(lists.space) if lists else None
    setup = entry.setup(
        Knowledge(len(view), timeline.max_degree, len(view), space), **request.given
    )
    offer = make_offer(request, setup.colors, None)
    inputs, starts = _lists_and_starts(node_inputs(request, offer, searching=False))
    named = bool(lists or offer.extra or offer.retired)
    rule: Any = setup.program
    run = run_rule(
        view,
        rule,
        script=timeline,
        inputs=inputs,
        starts=starts,
        observers=[in_user_colors(it, offer.name) if named else it for it in observers],
        **request.options,
    )

    if any(change.up or change.down or change.passing for change in timeline.changes):
        last = GraphView(timeline.links_in(run.rounds))
        # The palette follows the largest degree of any round, which the last graph does not show.
        entry = replace(entry, check=check_announced_palette)
        request = replace(request, entry=entry, view=last, conflicts=last)
    result = judge(request, setup, run, offer.name if named else None, None, False)
    assert run.verdict is not None
    if result.verified:
        problems = run.verdict.problems  # the rounds before the last may have broken a promise
    else:
        limit = () if run.history.at_rest else (f"the limit came in round {run.rounds:,}",)
        problems = (*result.verdict.problems, *limit)
    verdict = replace(result.verdict, problems=problems)
    return replace(result, verdict=verdict, color_space=offer.size, history=run.history)


def _lists_and_starts(offered: Mapping[Any, Any]) -> tuple[dict[Any, Any], dict[Any, Any]]:
    """A previous color is just a state to start from. If it is allowed, it is in the list."""
    lists, starts = dict(offered), {}
    for v, given in offered.items():
        if isinstance(given, Previous):
            colors, color, allowed = given
            lists[v] = (*colors, color) if allowed and color not in colors else colors
            starts[v] = color, 0, False
    return lists, starts
