"""From the nodes' outputs to a result that the independent checker has judged."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

from actors import Figures, Result
from algorithms.driver._errors import BadInput, some
from algorithms.driver._lists import Color
from algorithms.driver._request import Request
from algorithms.driver._result import Changes, ColoringResult
from algorithms.paper._recursion_edges import recursion_counter
from algorithms.primitives._setup import Refusal, Setup
from algorithms.problems._coloring import verify
from algorithms.problems._promises import ColoredGraph, check_demands
from algorithms.problems._view import GraphView


def raise_refusal(request: Request, run: Result) -> None:
    own = [(run.ids[v], v, it) for v, it in run.outputs.items() if type(it) is Refusal]
    refusals = {v: it for _, v, it in sorted(request.view.gather(own))}
    if refusals:
        first = next(iter(refusals.values()))
        names = [repr(v) for v, theirs in refusals.items() if theirs == first]
        raise BadInput(first.reason.replace("{nodes}", some(names)))


def judge(
    request: Request,
    setup: Setup,
    run: Result,
    name: Callable[[int], Color] | None,
    max_colors: int | None,
    searched: bool,
) -> ColoringResult:
    """`name` gives the user's color at a position, unless the two are the same."""
    entry, view, fixed = request.entry, request.view, request.fixed
    outputs, problems = _edge_outputs(view, run) if request.edges else (run.outputs, [])
    items = view.items(request.edges)
    coloring: dict[Any, Any] = {key: it for key in items if type(it := outputs.get(key)) is int}
    if name:
        coloring = {key: name(it) for key, it in coloring.items()}
    bound = None if setup.phases is None else sum(rounds for _, rounds in setup.phases)
    if bound is not None and run.rounds > bound:
        problems.append(f"the run took {run.rounds} rounds, more than its schedule's {bound}")
    lists = request.lists.colors if request.lists else None
    colored = ColoredGraph(
        request.conflicts, coloring, lists, setup.parameters, run.ids, setup.colors
    )
    previous = request.previous or {}
    verdict = check_demands(colored, entry.check(colored), fixed, previous, max_colors, searched)
    if request.distance == 2 and entry.proper:  # by the real graph, and not by our square of it
        real = verify(view, coloring, distance=2)
        verdict = replace(verdict, conflicts=real.conflicts, abridged=real.abridged)
    depth = setup.recursion_levels
    while recursion_counter(depth + 1) in run.counts:  # a later phase recursed more deeply
        depth += 1
    levels = range(1, depth + 1)
    return ColoringResult(
        **{it.name: getattr(run, it.name) for it in fields(Figures)},
        algorithm=entry.name,
        coloring={key: coloring[key] for key in outputs if key in coloring},  # in the order of IDs
        verdict=replace(verdict, problems=(*verdict.problems, *problems)),
        parameters={name: it for name, it in setup.parameters.items() if it is not None},
        computed=tuple(request.computed),
        round_bound=bound,
        recursion_edges=tuple(run.counts.get(recursion_counter(level), 0) for level in levels),
        color_space=setup.colors,
        ids=run.ids,
        crashed=run.crashed,
        distance=request.distance,
        fixed=sum(view.gather([len(fixed.keys() & items) if fixed else 0])),
        changes=_changes(request, items, coloring),
    )


def _edge_outputs(view: GraphView, run: Result) -> tuple[dict[Any, Any], list[str]]:
    """An edge has a color only if both its ends report the same one."""
    ids, reports = view.with_ghosts(run.ids), view.with_ghosts(run.outputs)
    agreed, disputed = [], []
    for u, v in view.edges():
        at_u, at_v = (reports[u] or {}).get(ids[v]), (reports[v] or {}).get(ids[u])
        if at_u == at_v:
            agreed.append((sorted((ids[u], ids[v])), view.key(u, v), at_u))
        else:
            disputed.append(view.key(u, v))
    disputed = view.gather(disputed)
    problem = f"the ends of {len(disputed):,} edges disagree on their color, such as "
    outputs = {edge: color for _, edge, color in sorted(agreed)}
    return outputs, [problem + repr(disputed[0])] if disputed else []


def _changes(request: Request, items: list[Any], coloring: dict[Any, Color]) -> Changes | None:
    if (previous := request.previous) is None:
        return None
    view, old = request.view, [key for key in items if key in previous]
    changed = view.gather(
        (key, previous[key], coloring.get(key)) for key in old if coloring.get(key) != previous[key]
    )
    return Changes(
        kept=sum(view.gather([len(old)])) - len(changed),
        changed={key: before for key, before, _ in changed},
        changed_to={key: after for key, _, after in changed},
        new=tuple(view.gather(key for key in items if key not in previous)),
        gone=request.gone,
    )
