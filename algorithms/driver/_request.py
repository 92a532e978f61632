"""What `color` is asked for, read and checked before anything runs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from algorithms.driver._catalog import CATALOG, Algorithm
from algorithms.driver._errors import BadInput, counted, some
from algorithms.driver._lists import (
    LARGEST_PALETTE,
    Color,
    Lists,
    as_table,
    by_item,
    name,
    read_color,
)
from algorithms.problems._coloring import holds, is_color, verify
from algorithms.problems._view import GraphView, view_of

#: The most edges that the square of a graph may have in one process.
_LARGEST_SQUARE = 10_000_000


@dataclass(frozen=True)
class Request:
    """Its tables are by item: node, or edge. Of a shared graph they hold the local items."""

    entry: Algorithm
    view: GraphView
    #: The graph whose neighbors must differ: `view`, or its square. No node sees it.
    conflicts: GraphView
    distance: int
    #: The algorithm's parameters: the user's, and the bounds computed from the graph.
    given: dict[str, Any]
    computed: dict[str, int]
    lists: Lists | None
    #: Whether the lists' color space is a palette that the user gave.
    has_palette: bool
    fixed: dict[Any, Color]
    #: The colors that are fixed on any rank.
    fixed_colors: frozenset[Color]
    #: None if there is no earlier coloring; and those of its keys that name no item any more.
    previous: dict[Any, Color] | None
    gone: tuple[Any, ...]
    compact: bool
    short_lists: bool
    fewest: bool
    synchronizer: bool
    #: None for the default.
    steps: int | None
    #: For `actors.run`.
    options: dict[str, Any]

    @property
    def edges(self) -> bool:
        return self.entry.colors_edges

    @property
    def faulty(self) -> bool:
        """Whether faults reach the algorithm. The synchronizer hides them, or ends the run."""
        return bool(self.options.get("faults")) and not self.synchronizer

    @property
    def item(self) -> str:
        return "edge" if self.edges else "node"


def read_graph(graph: Any) -> GraphView:
    try:
        return view_of(graph)
    except TypeError as error:
        raise BadInput(str(error)) from None


def square(view: GraphView) -> GraphView:
    if (result := view.square(_LARGEST_SQUARE)) is None:
        raise BadInput(
            f"more than {_LARGEST_SQUARE:,} pairs of nodes are within two hops, too many to"
            f" simulate; the largest degree is {view.max_degree:,}"
        )
    return result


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
    entry: Algorithm,
    *,
    lists: bool,
    palette: bool,
    fixed: bool,
    previous: bool,
    compact: bool,
    search: bool,
    distance: Any,
) -> None:
    """Refuse the options that this algorithm cannot serve."""
    able = ", ".join(k for k, it in CATALOG.items() if it.takes_degree_plus_one and not it.is_rule)
    if (lists or palette) and entry.list_size is None:
        raise BadInput(f"{entry.name} takes no {'lists' if lists else 'palette'}; these do: {able}")
    if compact and not entry.can_compact:
        raise BadInput(f"compaction needs a proper coloring of the nodes; {entry.name} gives none")
    if search and not entry.proper:
        raise BadInput(f"the search starts from a proper coloring; {entry.name} gives none")
    needs = {
        "fixed colors need": fixed,
        "a previous coloring needs": previous,
        "a search within lists needs": search and (lists or palette),
    }
    if not entry.takes_degree_plus_one and (what := next(filter(needs.get, needs), None)):
        raise BadInput(f"{what} an algorithm for degree+1 lists, not {entry.name}: one of {able}")
    if isinstance(distance, bool) or not isinstance(distance, Integral) or distance not in (1, 2):
        raise BadInput(f"distance must be 1 or 2, not {distance!r}")
    if distance == 2 and entry.colors_edges:
        raise BadInput(f"distance 2 is for colorings of the nodes; {entry.name} colors the edges")


def read_fixed(view: GraphView, fixed: Any, edges: bool, distance: int) -> dict[Any, Color]:
    """Check the fixed colors against each other. None and NaN stand for a color that is free."""
    if fixed is None:
        return {}
    colors = _one_color_each(view, by_item(view, fixed, edges, "fixed"), edges, "is fixed to")
    if clashes := verify(view, colors, edges=edges, distance=distance).conflicts:
        why = (
            "share an end" if edges else "are neighbors" if distance == 1 else "are within two hops"
        )
        color_of = dict(view.gather((u, colors[u]) for u, _ in clashes if u in colors))
        pairs = [f"{u!r} and {v!r} (both {color_of[u]!r})" for u, v in clashes]
        raise BadInput(f"fixed {'edges' if edges else 'nodes'} clash, as they {why}: {some(pairs)}")
    return colors


def read_previous(
    view: GraphView, previous: Any, edges: bool
) -> tuple[dict[Any, Color] | None, tuple[Any, ...]]:
    """Return the earlier colors of the items that are still there, and the keys of the others."""
    if previous is None:
        return None, ()
    entries, gone = view.match(as_table(previous, "previous"), edges)
    if gone and not any(view.gather([bool(entries)])):
        raise BadInput(
            f"the previous coloring names no {'edge (u, v)' if edges else 'node'} of this graph;"
            f" it has {some(list(map(repr, gone)), 3)}"
        )
    return _one_color_each(view, entries, edges, "had"), tuple(gone)


def _one_color_each(
    view: GraphView, entries: Mapping[Any, list[Any]], edges: bool, verb: str
) -> dict[Any, Color]:
    colors: dict[Any, Color] = {}
    with view.failing_together():
        for key, given in entries.items():
            for color in (read_color(it, name(key, edges)) for it in given if is_color(it)):
                if colors.setdefault(key, color) != color:
                    raise BadInput(f"{name(key, edges)} {verb} two different colors")
    return colors


def surroundings(request: Request) -> Iterator[tuple[Any, int, dict[Any, Color]]]:
    """For each local item that is not fixed: itself, the number of items that must differ from it,
    and the fixed ones among those. Collective."""
    view, fixed = request.conflicts, request.fixed
    if not request.edges:
        near = view.with_ghosts(fixed)
        return (
            (v, len(around), {u: near[u] for u in around if u in near} if near else {})
            for v, around in view.adjacency()
            if v not in fixed
        )
    degree = view.with_ghosts(view.degrees())
    at = view.with_ghosts({v: {e: fixed[e] for e in view.edges_at(v) if e in fixed} for v in view})
    return (
        ((u, v), degree[u] + degree[v] - 2, at[u] | at[v])
        for u, v in view.local_items(edges=True)
        if (u, v) not in fixed
    )


def short_list(request: Request, parameters: Mapping[str, Any]) -> str | None:
    """Describe the first list that is too short for the algorithm, if there is one. Collective.

    A fixed neighbor counts only if it takes a color of the list.
    """
    entry, found = request.entry, []
    assert request.lists and entry.list_size
    for key, degree, fixed in surroundings(request):
        own, needed = request.lists.colors[key], entry.list_size(parameters, degree)
        needed -= len(fixed) - sum(holds(own, color) for color in set(fixed.values()))
        if len(own) < needed:
            where = "there at distance 2" if request.distance == 2 else "there"
            found.append(
                f"{name(key, request.edges)} has a list of {counted(len(own), 'distinct color')},"
                f" but {entry.name} needs {needed} {where}"
            )
            break
    return next(iter(request.view.gather(found)), None)


def require_sizes(request: Request, parameters: Mapping[str, Any]) -> None:
    if (problem := short_list(request, parameters)) is None:
        return
    remedy = (
        "--short-lists (short_lists=True) accepts shorter lists, and searches with no guarantee"
    )
    if not request.entry.takes_degree_plus_one:
        bounds = "".join(
            f"That follows from {key}={value}, an upper bound that was computed from the graph; if"
            f" you know a smaller one, overrule it with -p {key}=N. "
            for key, value in request.computed.items()
        )
        remedy = f"{bounds}With rounding-quick, {remedy}"
    raise BadInput(f"{problem}. {remedy}")


def require_budget(request: Request, max_colors: int) -> None:
    """Refuse fixed colors that a budget leaves out."""
    fixed, offered = request.fixed, range(max_colors)
    if request.lists:
        if (distinct := len(request.fixed_colors)) > max_colors:
            raise BadInput(
                f"{distinct} different colors are fixed, more than the {max_colors} allowed"
            )
    elif not all(holds(offered, it) for it in request.fixed_colors):
        outside = request.view.gather(
            f"{name(key, request.edges)} has {fixed[key]!r}"
            for key in request.view.items(request.edges)
            if key in fixed and not holds(offered, fixed[key])
        )
        offer = "0, 1, 2, ..." if max_colors == LARGEST_PALETTE else f"0..{max_colors - 1}"
        raise BadInput(
            f"the colors on offer are {offer}, but of the fixed ones {some(outside)}. Allow more"
            " colors, or name the colors on offer with --colors"
        )
