"""The checker of colorings. It shares no code with the algorithms."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any

from algorithms.problems._view import Edge, Graph, GraphView, distinct_pairs, view_of


@dataclass(frozen=True)
class Verdict:
    """What is wrong with a coloring, if anything. It is true if nothing is.

    Items are nodes, or edges as pairs. They come in the natural order of the labels.
    """

    #: Pairs of adjacent items with one color, beyond what the algorithm allows.
    conflicts: tuple[tuple[Any, Any], ...] = ()
    #: Items that should have a color and have none.
    uncolored: tuple[Any, ...] = ()
    #: Items whose color is not in their list, or not in the palette.
    outside_list: tuple[Any, ...] = ()
    #: Items without a color to which the algorithm promised none. They are no fault.
    left_out: tuple[Any, ...] = ()
    #: Any other broken promise, in words.
    problems: tuple[str, ...] = ()
    #: Fixed items that have another color than theirs. `problems` tells of them too.
    moved: tuple[Any, ...] = ()
    #: Whether `conflicts` may leave pairs out, at distance 2: of three or more nodes with one color
    #: around a node, each is paired with the first only.
    abridged: bool = field(default=False, repr=False, compare=False)

    @property
    def ok(self) -> bool:
        faults = (self.conflicts, self.uncolored, self.outside_list, self.problems, self.moved)
        return not any(faults)

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        findings = [
            "at least " * self.abridged
            + _some("conflict", "s", [f"{u!r} -- {v!r}" for u, v in self.conflicts]),
            _some("uncolored", "", list(map(repr, self.uncolored))),
            _some("outside the list or palette", "", list(map(repr, self.outside_list))),
            *self.problems,
        ]
        return "; ".join(filter(None, findings)) or "no fault found"


def _some(what: str, plural: str, names: list[str]) -> str:
    if not names:
        return ""
    more = ", ..." if len(names) > 6 else ""
    return f"{len(names):,} {what}{plural * (len(names) > 1)} ({', '.join(names[:6])}{more})"


def verify(
    graph: Graph,
    coloring: Mapping[Any, Any],
    *,
    lists: Mapping[Any, Collection[Any]] | None = None,
    max_colors: int | None = None,
    edges: bool = False,
    fixed: Mapping[Any, Any] | None = None,
    distance: int = 1,
    colors: Collection[Any] | None = None,
) -> Verdict:
    """Check anyone's coloring of the nodes, or with `edges` of the pairs (u, v).

    Self-loops and directions are ignored. An item that is missing, or has None or NaN, is
    uncolored. An item in `fixed` must have that color, and needs no list. With `distance` 2, nodes
    that have a common neighbor must differ too. `colors` is a palette that holds for all items;
    with it, none needs a list.

    Of an `ArrayGraph` that ranks share, each may pass any part of the tables, and all get the
    verdict on the whole.

    >>> import networkx as nx
    >>> print(verify(nx.path_graph(4), {0: "red", 1: "red", 2: "blue"}))
    1 conflict (0 -- 1); 1 uncolored (3)
    >>> print(verify(nx.path_graph(3), {0: 0, 1: 1, 2: 0}, distance=2, fixed={1: 5}))
    1 conflict (0 -- 2); 1 fixed color changed (1 has 1, not 5)

    Raises:
        ValueError: `distance` is not 1 or 2, or is 2 with `edges`; or `fixed` names no item.
    """
    if distance not in (1, 2) or (edges and distance == 2):
        raise ValueError(f"distance is 1, or for a coloring of the nodes 2; not {distance!r}")
    view = view_of(graph)
    fixed_entries, unknown = view.match(fixed or {}, edges)
    if unknown:
        raise ValueError(f"{unknown[0]!r} is fixed, but is no {'edge' if edges else 'node'} here")
    fixed = {item: it[0] for item, it in fixed_entries.items() if is_color(it[0])}
    items, disputed = view.items(edges), []
    if edges:
        entries = view.match(coloring, edges)[0]
        entries = {edge: list(filter(is_color, it)) for edge, it in entries.items()}
        given = {edge: it[0] for edge, it in entries.items() if it}
        disputed = view.gather(repr(e) for e in items if len(set(entries.get(e, ()))) > 1)
        conflicts = view.gather(_edge_conflicts(view, given))
    else:
        coloring = view.localize(coloring)
        given = {v: coloring[v] for v in view if is_color(coloring.get(v))}
        find = node_conflicts if distance == 1 else _conflicts_within_two_hops
        conflicts = distinct_pairs(view.gather(find(view, view.with_ghosts(given))))
    own = {item: given[item] for item in items if item in given} if edges else given
    verdict = Verdict(
        conflicts=tuple(conflicts),
        uncolored=tuple(view.gather(item for item in items if item not in own)),
        outside_list=tuple(view.gather(_outside(view, own, lists, colors, fixed, edges))),
        problems=(_some("edge", "s", disputed) + " with two colors",) if disputed else (),
        abridged=distance == 2 and len(conflicts) > 1,
    )
    return with_demands(view, verdict, own, fixed, max_colors)


def is_color(value: Any) -> bool:
    """Not None, nor a gap in a table: NaN is unequal to all, and pandas' NA is not comparable."""
    try:
        return value is not None and bool(value == value)
    except TypeError:
        return False


def holds(colors: Collection[Any], color: Any) -> bool:
    """`in`, without the walk through a whole range that Python makes for all but an `int`."""
    if type(colors) is range and type(color) is not int:
        return isinstance(color, Real) and color % 1 == 0 and math.floor(color) in colors
    return color in colors


def count_colors(view: GraphView, colors: Mapping[Any, Any]) -> int:
    """Return the number of distinct colors on all ranks."""
    return len(set(view.gather(set(colors.values()))))


def with_demands(
    view: GraphView,
    verdict: Verdict,
    colors: Mapping[Any, Any],
    fixed: Mapping[Any, Any],
    max_colors: int | None,
) -> Verdict:
    """Add the faults against fixed colors and a budget. `colors` are those of the own items."""
    problems = list(verdict.problems)
    if max_colors is not None and (used := count_colors(view, colors)) > max_colors:
        problems.append(f"{used} colors are used, more than {max_colors}")
    moved = dict(
        view.gather(
            (item, f"{item!r} has {colors[item]!r}, not {color!r}")
            for item, color in fixed.items()
            if colors.get(item, color) != color
        )
    )
    if moved:
        problems.append(
            _some(f"fixed color{'s' * (len(moved) > 1)} changed", "", [*moved.values()])
        )
    return replace(verdict, problems=tuple(problems), moved=tuple(moved))


def _outside(
    view: GraphView,
    colors: Mapping[Any, Any],
    lists: Mapping[Any, Collection[Any]] | None,
    palette: Collection[Any] | None,
    fixed: Mapping[Any, Any],
    edges: bool,
) -> Iterator[Any]:
    if lists is None and palette is None:
        return
    local = view.localize({} if lists is None else lists, edges)
    for item, color in colors.items():
        own = local.get(item, local.get(item[::-1]) if edges else None)
        limits = [it for it in (own, palette) if it is not None]
        if not (all(holds(it, color) for it in limits) if limits else item in fixed):
            yield item


def node_conflicts(view: GraphView, colors: Mapping[Any, Any]) -> Iterator[Edge]:
    """Yield the own edges whose ends have the same color. `colors` includes the ghosts'."""
    color_of = colors.get
    alike = {
        u for u, around in view.adjacency() if u in colors and colors[u] in map(color_of, around)
    }
    for u, v in view.edges() if alike else ():  # the slower pass is for wrong colorings only
        if u in alike and v in colors and colors[u] == colors[v]:
            yield u, v


def _conflicts_within_two_hops(view: GraphView, colors: Mapping[Any, Any]) -> Iterator[Edge]:
    """Two nodes are within two hops if some node, with its neighbors, includes both.

    Each is paired with the first of its color there, so a star's conflicts are not quadratic.
    """
    for center, around in view.adjacency():
        first: dict[Any, Any] = {}
        for v in (center, *around):
            if v in colors and (u := first.setdefault(colors[v], v)) != v:
                yield u, v


def _edge_conflicts(view: GraphView, colors: Mapping[Any, Any]) -> Iterator[Edge]:
    """At each node, pair each edge with the first of its color there."""
    for v in view if colors else ():
        first: dict[Any, Edge] = {}
        for edge in view.edges_at(v):
            if edge in colors and first.setdefault(colors[edge], edge) != edge:
                yield first[colors[edge]], edge
