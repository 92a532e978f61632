"""What each algorithm of the catalog promises, as a check of its finished run."""

from collections import Counter
from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

from algorithms.problems._coloring import Verdict, holds, verify, with_demands
from algorithms.problems._view import Graph, GraphView, view_of


@dataclass(frozen=True)
class ColoredGraph:
    """A finished run, in the user's labels and colors. Of a shared graph, this rank's part."""

    graph: Graph
    #: In the natural order.
    coloring: Mapping[Any, Any]
    lists: Mapping[Any, Collection[Any]] | None
    parameters: Mapping[str, Any]
    ids: Mapping[Hashable, int]
    #: The palette that the algorithm announced, for those that have no closed formula.
    announced_colors: int

    @cached_property
    def view(self) -> GraphView:
        return view_of(self.graph)

    @property
    def max_degree(self) -> int:
        """Counted anew, since the nodes were told the view's own figure."""
        return max(self.view.gather([max(self.view.degrees().values(), default=0)]))


def check_within(run: ColoredGraph, palette: int, edges: bool = False) -> Verdict:
    """Proper and complete, and within the lists, or without lists within 0..palette−1."""
    verdict = verify(run.view, run.coloring, lists=run.lists, edges=edges)
    if run.lists is not None:
        return verdict
    outside = (it for it, c in run.coloring.items() if type(c) is not int or not 0 <= c < palette)
    return replace(verdict, outside_list=tuple(run.view.gather(outside)))


def check_degree_plus_one(run: ColoredGraph) -> Verdict:
    return check_within(run, run.max_degree + 1)


def check_arboricity(run: ColoredGraph) -> Verdict:
    """Within ⌈(2+ε)a⌉ colors, for the a and ε that the run reports."""
    arboricity, eps = run.parameters["arboricity"], run.parameters["eps"]
    return check_within(run, 2 * arboricity - (-eps * arboricity) // 1)


def check_edges(run: ColoredGraph) -> Verdict:
    return check_within(run, 2 * run.max_degree - 1, edges=True)


def check_delta(run: ColoredGraph) -> Verdict:
    return check_within(run, max(3, run.max_degree))


def check_announced_palette(run: ColoredGraph) -> Verdict:
    return check_within(run, run.announced_colors)


def check_defective(run: ColoredGraph) -> Verdict:
    """No node shares its color with more than `defect` of its neighbors."""
    verdict = check_announced_palette(run)
    alike, share = Counter(chain(*verdict.conflicts)), run.parameters["defect"]
    degrees = run.view.degrees()
    over = set(run.view.gather(v for v in alike if v in degrees and alike[v] > share * degrees[v]))
    return replace(verdict, conflicts=tuple(e for e in verdict.conflicts if over.intersection(e)))


def check_partial(run: ColoredGraph) -> Verdict:
    """Proper, with a color for every node that has |L| > (2+ε)^r·β, edges pointing down."""
    factor = (2 + run.parameters["eps"]) ** run.parameters["r"]
    verdict = check_within(run, int(factor * run.max_degree) + 1)
    if (lists := run.lists) is None:
        return verdict  # the palette is long enough for any out-degree
    view, ids = run.view, run.view.with_ghosts(run.ids)

    def too_short(v: Any) -> bool:
        return bool(len(lists[v]) <= factor * sum(ids[u] < ids[v] for u in view.neighbors(v)))

    excused = dict.fromkeys(view.gather(v for v in verdict.uncolored if v in view and too_short(v)))
    uncolored = tuple(v for v in verdict.uncolored if v not in excused)
    return replace(verdict, uncolored=uncolored, left_out=tuple(excused))


def check_demands(
    run: ColoredGraph,
    verdict: Verdict,
    fixed: Mapping[Any, Any],
    previous: Mapping[Any, Any],
    max_colors: int | None,
    complete: bool,
) -> Verdict:
    """Add the user's demands to the verdict on an algorithm's own promises.

    Without lists, a fixed or previous color may lie outside the algorithm's palette, and a budget
    means 0..max_colors−1.
    """
    view, colors, outside = run.view, run.coloring, verdict.outside_list
    if run.lists is None:
        kept = (it for it in outside if it in previous and previous[it] == colors.get(it))
        excused = set(view.gather(chain(kept, fixed.keys() & set(outside))))
        budget = range(max_colors or 0)
        over = view.gather(it for it, c in colors.items() if budget and not holds(budget, c))
        outside = tuple(dict.fromkeys([*(it for it in outside if it not in excused), *over]))
    verdict = replace(verdict, outside_list=outside)
    if complete:
        verdict = replace(verdict, uncolored=(*verdict.uncolored, *verdict.left_out), left_out=())
    return with_demands(view, verdict, colors, fixed, max_colors)
