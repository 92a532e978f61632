"""Problems whose faults show at one node or one edge. Each rank judges its own nodes.

A node that crashed has no entry among the outputs' meanings, and so is held against nobody.
"""

from collections.abc import Hashable
from typing import Any

from algorithms.problems._coloring import count_colors, node_conflicts
from algorithms.problems._solution import Solution


def coloring(solution: Solution) -> None:
    colors = solution.read("a color: a hashable value other than None and NaN", _color)
    view, most = solution.view, solution.max_colors
    for u, v in node_conflicts(view, colors):
        solution.blame_edge("the neighbors {} and {} both have the color {}", u, v, colors[u])
    solution.end_pass()
    if most is not None and (used := count_colors(view, colors)) > most and view.team.rank == 0:
        solution.blame("{} colors are used, more than {}", used, most)


def _color(_: Hashable, output: Any) -> Any:
    try:
        hash(output)
    except TypeError:
        raise ValueError from None
    if output is None or not _equals_itself(output):
        raise ValueError
    return output


def _equals_itself(value: Any) -> bool:
    """NaN does not, and would differ from every neighbor's NaN."""
    if isinstance(value, tuple | frozenset):
        return all(map(_equals_itself, value))
    return bool(value == value)


def maximal_independent_set(solution: Solution) -> None:
    member = solution.flags()
    for u, v in solution.view.edges():
        if member.get(u) and member.get(v):
            solution.blame_edge("the neighbors {} and {} are both in the set", u, v)
    solution.end_pass()
    for v, around in solution.view.adjacency():
        if all(member.get(u) is False for u in (v, *around)):
            solution.blame("node {} is not in the set, and has no neighbor in it", v, nodes=[v])


def vertex_cover(solution: Solution) -> None:
    member = solution.flags()
    for u, v in solution.view.edges():
        if member.get(u) is False and member.get(v) is False:
            solution.blame_edge("the edge {} -- {} has no end in the cover", u, v)


def maximal_matching(solution: Solution) -> None:
    partner = solution.chosen_neighbors()
    for v in solution.view:
        if (u := partner.get(v)) in partner and partner[u] != v:
            theirs = "nobody" if partner[u] is None else "node {}"
            solution.blame_edge("node {} chose node {}, which chose " + theirs, v, u, partner[u])
    solution.end_pass()
    free = {v for v, u in partner.items() if u is None}
    for u, v in solution.view.edges():
        if u in free and v in free:
            solution.blame_edge("the neighbors {} and {} are both unmatched", u, v)
