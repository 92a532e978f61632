"""What each algorithm of the catalog promises, as a check of its finished run."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from algorithms.problems._coloring import Verdict, verify, with_demands
from algorithms.problems._forms import in_arrays


@dataclass(frozen=True)
class Case:
    """A finished run, in the user's labels and colors."""

    #: A networkx graph; or, without lists, an `ArrayGraph` with its rank's colors.
    graph: Any
    coloring: Mapping[Any, Any]
    lists: Mapping[Any, Collection[Any]] | None
    parameters: Mapping[str, Any]
    ids: Mapping[Hashable, int]
    #: The palette that the algorithm announced, for those that have no closed formula.
    announced_colors: int

    @property
    def max_degree(self) -> int:
        if in_arrays(self.graph):  # counted here, since the nodes were told the graph's own figure
            return int(max(self.graph.team.everyone(self.graph.degrees.max(initial=0))))
        return max((len(around) for _, around in self.graph.adjacency()), default=0)


def check_within(case: Case, palette: int, edges: bool = False) -> Verdict:
    """Proper and complete, and within the lists, or without lists within 0..palette−1."""
    if in_arrays(case.graph) and edges:
        from algorithms.problems._edge_rows import check_edge_rows  # needs numpy, as below

        return Verdict(*check_edge_rows(case.graph, case.coloring, palette))
    if in_arrays(case.graph):
        return _check_rows(case, palette, 0)
    verdict = verify(case.graph, case.coloring, lists=case.lists, edges=edges)
    if case.lists is not None:
        return verdict
    outside = [it for it, c in case.coloring.items() if type(c) is not int or not 0 <= c < palette]
    return replace(verdict, outside_list=tuple(outside))


def _check_rows(case: Case, palette: int, defect: Any) -> Verdict:
    from algorithms.problems._coloring_rows import check_rows  # small runs do without numpy

    return Verdict(*check_rows(case.graph, case.coloring, palette, defect))


def two_hop_conflicts(graph: Any, coloring: Mapping[Any, Any]) -> tuple[tuple[Any, Any], ...]:
    if not in_arrays(graph):
        return verify(graph, coloring, distance=2).conflicts
    from algorithms.problems._coloring_rows import conflicts_in_neighborhoods

    return conflicts_in_neighborhoods(graph, coloring)


def check_degree_plus_one(case: Case) -> Verdict:
    return check_within(case, case.max_degree + 1)


def check_arboricity(case: Case) -> Verdict:
    """Within ⌈(2+ε)a⌉ colors, for the a and ε that the run reports."""
    arboricity, eps = case.parameters["arboricity"], case.parameters["eps"]
    return check_within(case, 2 * arboricity - (-eps * arboricity) // 1)


def check_edges(case: Case) -> Verdict:
    return check_within(case, 2 * case.max_degree - 1, edges=True)


def check_delta(case: Case) -> Verdict:
    return check_within(case, max(3, case.max_degree))


def check_announced_palette(case: Case) -> Verdict:
    return check_within(case, case.announced_colors)


def check_defective(case: Case) -> Verdict:
    """No node shares its color with more than `defect` of its neighbors."""
    if in_arrays(case.graph):
        return _check_rows(case, case.announced_colors, case.parameters["defect"])
    verdict = check_announced_palette(case)
    alike: dict[Any, int] = {}
    for edge in verdict.conflicts:
        for end in edge:
            alike[end] = alike.get(end, 0) + 1
    share = case.parameters["defect"]
    over = {v for v, count in alike.items() if count > share * len(case.graph[v])}
    return replace(verdict, conflicts=tuple(e for e in verdict.conflicts if over.intersection(e)))


def check_partial(case: Case) -> Verdict:
    """Proper, with a color for every node that has |L| > (2+ε)^r·β, edges pointing down."""
    factor = (2 + case.parameters["eps"]) ** case.parameters["r"]
    palette = int(factor * case.max_degree) + 1
    verdict = check_within(case, palette)

    def promised(v: Any) -> bool:
        if case.lists is None:
            return True  # the palette is long enough for any out-degree
        out_degree = sum(case.ids[u] < case.ids[v] for u in case.graph[v])
        return bool(len(case.lists[v]) > factor * out_degree)

    return replace(
        verdict,
        uncolored=tuple(v for v in verdict.uncolored if promised(v)),
        left_out=tuple(v for v in verdict.uncolored if not promised(v)),
    )


def check_demands(
    case: Case, verdict: Verdict, fixed: Mapping[Any, Any], max_colors: int | None, complete: bool
) -> Verdict:
    """Add the user's demands to the verdict on an algorithm's own promises.

    A fixed color may lie outside the palette. A budget without lists means 0..max_colors−1.
    """
    outside = [it for it in verdict.outside_list if it not in fixed]
    if max_colors is not None and case.lists is None:
        outside += [it for it, c in case.coloring.items() if c not in range(max_colors)]
    verdict = replace(verdict, outside_list=tuple(dict.fromkeys(outside)))
    if complete:
        verdict = replace(verdict, uncolored=(*verdict.uncolored, *verdict.left_out), left_out=())
    return with_demands(verdict, case.coloring, fixed, max_colors)
