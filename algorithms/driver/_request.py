"""What `color` is asked for, read and checked before anything runs."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any

from algorithms.driver._algorithm import Algorithm
from algorithms.driver._catalog import CATALOG, _degree_plus_one
from algorithms.driver._errors import BadInput, some
from algorithms.driver._lists import LARGEST_PALETTE, Color, Lists, by_item, holds, name, read_color
from algorithms.problems._coloring import verify
from algorithms.problems._forms import in_arrays

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Request:
    entry: Algorithm
    #: A simple networkx graph; or an `ArrayGraph`, if `require_plain` has passed.
    graph: Any
    #: The graph whose neighbors must differ: `graph`, or its square. No node sees it.
    conflicts: Any
    distance: int
    #: The algorithm's parameters: the user's, and the bounds computed from the graph.
    given: dict[str, Any]
    computed: dict[str, int]
    lists: Lists | None
    #: By node, or by edge as the graph orients it.
    fixed: dict[Any, Color]
    compact: bool
    short_lists: bool
    #: None for the default.
    steps: int | None
    #: For `actors.run`. The IDs are a mapping, since lists for edges must name neighbors by them;
    #: for a graph in arrays they may be a rule that gives 0..n−1.
    options: dict[str, Any]


def takes_degree_plus_one(entry: Algorithm) -> bool:
    return entry.list_size is _degree_plus_one


def require_plain(entry: Algorithm, given: Mapping[str, Any], more: bool) -> None:
    """Refuse what would have to look at the whole of a graph in arrays."""
    if more:
        raise BadInput("lists, fixed colors and budgets need a networkx graph")
    for bound in entry.bounds.keys() - given.keys():
        raise BadInput(f"give {bound}, or a networkx graph from which to compute a bound on it")


def as_simple(graph: Any) -> Any:
    if in_arrays(graph):
        return graph
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise BadInput(f"the graph must be a networkx graph, not a {type(graph).__name__}")
    if not (graph.is_directed() or graph.is_multigraph() or nx.number_of_selfloops(graph)):
        return graph
    simple: nx.Graph[Any] = nx.Graph()
    simple.add_nodes_from(graph)
    simple.add_edges_from((u, v) for u, v in graph.edges() if u != v)
    return simple


def read_count(option: str, value: Any, least: int, most: int) -> int | None:
    if value is None:
        return None
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= most
    ):
        raise BadInput(f"{option} must be a whole number from {least} to {most:,}, not {value!r}")
    return int(value)


def require_fit(
    entry: Algorithm, lists: bool, fixed: bool, compact: bool, search: bool, distance: Any
) -> None:
    """Refuse the options that this algorithm cannot serve."""
    able = ", ".join(it.name for it in CATALOG.values() if takes_degree_plus_one(it))
    if lists and entry.list_size is None:
        raise BadInput(f"{entry.name} takes no lists; these do: {able}")
    if compact and not entry.can_compact:
        raise BadInput(f"compaction needs a proper coloring of the nodes; {entry.name} gives none")
    if search and not entry.proper:
        raise BadInput(f"the search starts from a proper coloring; {entry.name} gives none")
    if (fixed or (search and lists)) and not takes_degree_plus_one(entry):
        what = "fixed colors need" if fixed else "a search within lists needs"
        raise BadInput(f"{what} an algorithm for degree+1 lists, not {entry.name}: one of {able}")
    if isinstance(distance, bool) or not isinstance(distance, Integral) or distance not in (1, 2):
        raise BadInput(f"distance must be 1 or 2, not {distance!r}")
    if distance == 2 and entry.colors_edges:
        raise BadInput(f"distance 2 is for colorings of the nodes; {entry.name} colors the edges")


def read_fixed(
    graph: "nx.Graph[Any]", fixed: Mapping[Any, Any] | None, edges: bool, distance: int
) -> dict[Any, Color]:
    """Check the fixed colors against each other. None stands for a color that is not fixed."""
    if fixed is None:
        return {}
    if not isinstance(fixed, Mapping):
        raise BadInput(f"fixed maps labels to colors; it is not a {type(fixed).__name__}")
    colors: dict[Any, Color] = {}
    for key, given in by_item(graph, fixed, edges, "a fixed color").items():
        for color in (read_color(it, name(key, edges)) for it in given if it is not None):
            if colors.setdefault(key, color) != color:
                raise BadInput(f"{name(key, edges)} is fixed to two different colors")
    if clashes := verify(graph, colors, edges=edges, distance=distance).conflicts:
        why = (
            "share an end" if edges else "are neighbors" if distance == 1 else "are within two hops"
        )
        pairs = [f"{u!r} and {v!r} (both {colors[u]!r})" for u, v in clashes]
        raise BadInput(f"fixed {'edges' if edges else 'nodes'} clash, as they {why}: {some(pairs)}")
    return colors


def require_sizes(request: Request, parameters: Mapping[str, Any]) -> None:
    """Refuse a list that is too short. A fixed neighbor counts only if it takes a color of it."""
    entry, graph, fixed = request.entry, request.conflicts, request.fixed
    assert request.lists and entry.list_size
    edges = entry.colors_edges
    for key, own in request.lists.colors.items():
        degree = sum(len(graph[v]) - 1 for v in key) if edges else len(graph[key])
        needed = entry.list_size(parameters, degree)
        if len(own) >= needed or key in fixed:
            continue
        taken = [fixed[it] for it in _touching(graph, key, edges) if it in fixed]
        needed -= len(taken) - sum(color in own for color in set(taken))
        if len(own) < needed:
            raise BadInput(
                f"{name(key, edges)} has a list of {len(own)} distinct"
                f" color{'s' * (len(own) != 1)}, but {entry.name} needs {needed} there"
                f"{' at distance 2' * (request.distance == 2)}. {_remedy(request)}"
            )


def _touching(graph: "nx.Graph[Any]", key: Any, edges: bool) -> Iterable[Any]:
    """Return a node's neighbors, or the edges at an edge's ends in both directions."""
    if edges:
        return [it for end in key for u in graph[end] for it in ((end, u), (u, end))]
    return graph.neighbors(key)


def _remedy(request: Request) -> str:
    search = (
        "--short-lists (short_lists=True) accepts shorter lists, and searches with no guarantee"
    )
    if takes_degree_plus_one(request.entry):
        return search
    bounds = "".join(
        f"That follows from {key}={value}, an upper bound that was computed from the graph; if you"
        f" know a smaller one, overrule it with -p {key}=N. "
        for key, value in request.computed.items()
    )
    return f"{bounds}With rounding-quick, {search}"


def require_budget(request: Request, max_colors: int) -> None:
    """Refuse fixed colors that a budget leaves out."""
    fixed, edges = request.fixed, request.entry.colors_edges
    if request.lists and (distinct := len(set(fixed.values()))) > max_colors:
        raise BadInput(f"{distinct} different colors are fixed, more than the {max_colors} allowed")
    outside = [f"{name(key, edges)} has {it!r}" for key, it in fixed.items()
               if not holds(range(max_colors), it)]  # fmt: skip
    if outside and not request.lists:
        offer = "0, 1, 2, ..." if max_colors == LARGEST_PALETTE else f"0..{max_colors - 1}"
        raise BadInput(
            f"the colors on offer are {offer}, but of the fixed ones {some(outside)}. Allow more"
            " colors, or name the colors on offer in lists"
        )
