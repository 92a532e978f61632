"""From the nodes' outputs to a result that the independent checker has judged."""

from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from itertools import chain, compress
from typing import TYPE_CHECKING, Any

from actors import Figures, Result
from algorithms.driver._errors import BadInput, some
from algorithms.driver._lists import Color
from algorithms.driver._request import Request
from algorithms.driver._result import ColoringResult
from algorithms.paper._recursion_edges import recursion_counter
from algorithms.primitives._setup import Refusal, Setup
from algorithms.problems._forms import everyone, in_arrays
from algorithms.problems._promises import Case, check_demands, two_hop_conflicts

if TYPE_CHECKING:
    import networkx as nx


def raise_refusal(request: Request, run: Result) -> None:
    own = [(run.ids[v], v, it) for v, it in run.outputs.items() if type(it) is Refusal]
    refusals = {v: it for _, v, it in sorted(chain(*everyone(request.graph, own)))}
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
    entry, graph = request.entry, request.graph
    outputs, problems = _edge_outputs(graph, run) if entry.colors_edges else (run.outputs, [])
    coloring: dict[Any, Any] = {key: it for key, it in outputs.items() if type(it) is int}
    if name:
        coloring = {key: name(it) for key, it in coloring.items()}
    bound = None if setup.phases is None else sum(rounds for _, rounds in setup.phases)
    if bound is not None and run.rounds > bound:
        problems.append(f"the run took {run.rounds} rounds, more than its schedule's {bound}")
    lists = request.lists.colors if request.lists else None
    case = Case(request.conflicts, coloring, lists, setup.parameters, run.ids, setup.colors)
    verdict = check_demands(case, entry.check(case), request.fixed, max_colors, searched)
    if request.distance == 2 and entry.proper:  # by the real graph, and not by our square of it
        verdict = replace(verdict, conflicts=two_hop_conflicts(graph, coloring))
    depth = setup.recursion_levels
    while recursion_counter(depth + 1) in run.counts:  # a later phase recursed more deeply
        depth += 1
    levels = range(1, depth + 1)
    return ColoringResult(
        **{it.name: getattr(run, it.name) for it in fields(Figures)},
        algorithm=entry.name,
        coloring=coloring,
        verdict=replace(verdict, problems=(*verdict.problems, *problems)),
        parameters={name: it for name, it in setup.parameters.items() if it is not None},
        computed=tuple(request.computed),
        round_bound=bound,
        recursion_edges=tuple(run.counts.get(recursion_counter(level), 0) for level in levels),
        color_space=setup.colors,
        ids=run.ids,
        crashed=run.crashed,
        distance=request.distance,
        fixed=len(request.fixed),
    )


def _edge_outputs(graph: Any, run: Result) -> tuple[dict[Any, Any], list[str]]:
    """An edge has a color only if both its ends report the same one."""
    outputs, disputed = {}, []
    for edge, at_u, at_v in (_reports_in_rows if in_arrays(graph) else _reports)(graph, run):
        if at_u == at_v:
            outputs[edge] = at_u
        else:
            disputed.append(edge)
    disputed = list(chain(*everyone(graph, disputed)))
    problem = f"the ends of {len(disputed):,} edges disagree on their color, such as "
    return outputs, [problem + repr(disputed[0])] if disputed else []


def _reports(graph: "nx.Graph[Any]", run: Result) -> Iterator[tuple[Any, Any, Any]]:
    """Yield each edge, with the colors that its two ends report."""
    ids, outputs = run.ids, run.outputs
    for u, v in sorted(graph.edges, key=lambda edge: sorted(map(ids.__getitem__, edge))):
        yield (u, v), (outputs[u] or {}).get(ids[v]), (outputs[v] or {}).get(ids[u])


def _reports_in_rows(graph: Any, run: Result) -> Iterator[tuple[Any, Any, Any]]:
    import numpy as np  # small runs do without

    from algorithms.problems._edge_rows import arcs, opposite

    pairs, own = arcs(graph)
    peers = graph.across(np.fromiter(map(run.ids.__getitem__, graph), np.uint64)).tolist()
    said = ((run.outputs[u] or {}).get(id) for (u, _), id in zip(pairs, peers, strict=True))
    here = np.fromiter(said, object, len(pairs))
    return compress(zip(pairs, here, opposite(graph, here), strict=True), own)
