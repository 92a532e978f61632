"""Plain reasons why no coloring exists: a clique whose lists hold fewer colors than it has members.

Colors that fixed neighbors hold do not count, so one node whose fixed neighbors hold its whole list
is the smallest such clique. The search is greedy and may miss one. It is central, and no node sees
it; but it looks one hop far only, so ranks need not gather the graph.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

from algorithms.driver._offer import make_offer
from algorithms.driver._request import Request, surroundings
from algorithms.driver._result import Obstacle
from algorithms.practical._previous import list_of
from algorithms.problems._view import GraphView, in_natural_order


class _Choice(NamedTuple):
    #: The positions of the colors that are left to an item.
    colors: frozenset[int]
    #: The fixed neighbors that hold the rest of its list, with their colors.
    fixed: dict[Any, Any]


def find_obstacle(
    request: Request, max_colors: int | None, clique: tuple[Any, ...]
) -> Obstacle | None:
    """For a request with lists or a budget. `clique` is a large one, or empty. Collective."""
    offer = make_offer(request, max_colors or 0, max_colors)
    if max_colors is not None and max_colors < len(clique):
        offered: Iterable[int] = range(offer.size)
        if lists := request.lists:
            offered = chain(*lists.budget(offer.size, map(lists.position, request.fixed_colors)))
        return Obstacle(clique, tuple(map(offer.name, offered)), {})
    if offer.inputs is None:
        return None
    tight = {}  # an item with more colors than free neighbors is in no such clique
    for key, degree, fixed in surroundings(request):
        if len(own := list_of(offer.inputs[key])) <= degree:
            position = {offer.name(it): it for it in own}
            fixed = {u: color for u, color in fixed.items() if color in position}
            tight[key] = _Choice(frozenset(own) - {position[it] for it in fixed.values()}, fixed)
    view = request.conflicts
    if request.edges:
        choices, cliques = tight, _edges_at_each_node(view, tight)
    else:
        choices = dict(view.with_ghosts(tight))
        cliques = _greedy_cliques(view, choices)
    stuck = ([key] for key, choice in tight.items() if not choice.colors)
    for candidates in (stuck, cliques):
        if found := view.gather(_first_overfull(candidates, choices)):
            members = found[0]
            colors = sorted(frozenset().union(*(it.colors for it in members.values())))
            fixed = {u: color for it in members.values() for u, color in it.fixed.items()}
            return Obstacle(
                items=tuple(in_natural_order(members)),
                colors=tuple(map(offer.name, colors)),
                fixed={u: fixed[u] for u in in_natural_order(fixed)},
            )
    return None


def _first_overfull(
    cliques: Iterable[list[Any]], choices: Mapping[Any, _Choice]
) -> list[dict[Any, _Choice]]:
    """Return one clique, or the beginning of one, that has too few colors; or none."""
    for clique in cliques:
        colors: set[int] = set()
        for size, key in enumerate(clique, 1):
            colors |= choices[key].colors
            if len(colors) < size:
                alike = [it for it in clique if choices[it].colors <= colors]
                return [{it: choices[it] for it in alike}]
    return []


def _edges_at_each_node(view: GraphView, choices: Mapping[Any, _Choice]) -> Iterator[list[Any]]:
    for v in view:
        edges = [edge for edge in view.edges_at(v) if edge in choices]
        yield sorted(edges, key=lambda edge: len(choices[edge].colors))


def _greedy_cliques(view: GraphView, choices: Mapping[Any, _Choice]) -> Iterator[list[Any]]:
    """Grow a clique from each own node. Neighbors that bring the fewest new colors come first, and
    among them those that share the most neighbors with it. Collective."""
    own = {v: [u for u in around if u in choices] for v, around in view.adjacency() if v in choices}
    near = view.with_ghosts({v: set(around) for v, around in own.items()})

    def grown(v: Any) -> list[Any]:
        clique, fitting, colors = [v], set(near[v]), choices[v].colors
        for u in sorted(
            own[v], key=lambda u: (len(choices[u].colors - colors), -len(near[u] & near[v]))
        ):
            if u in fitting:
                clique.append(u)
                fitting &= near[u]
        return clique

    return (grown(v) for v, around in own.items() if len(around) >= len(choices[v].colors))
