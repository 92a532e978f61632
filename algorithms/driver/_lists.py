"""From the user's lists to the color space 0..C−1 that the nodes work in.

An *item* is a node, or for a coloring of the edges an edge. Of a shared graph each rank keeps the
lists of its local items, and all have the same color space.

A `range` is never expanded unless the lists together leave gaps, and a list that several nodes
share is read once.
"""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any, TypeVar

from algorithms.driver._errors import BadInput
from algorithms.problems._coloring import holds
from algorithms.problems._view import GraphView

Color = int | str
T = TypeVar("T")

#: The most colors in a range, and in a color space that has to be written out.
LARGEST_PALETTE, _LARGEST_LISTED = 2**62, 50_000_000


@dataclass(frozen=True)
class Lists:
    #: The user's palette; without one, every color that occurs, integers first, ascending. Nodes
    #: know a color by its position here.
    space: Sequence[Color]
    #: The user's colors, in that order, for each item.
    colors: dict[Any, Sequence[Color]]

    @cached_property
    def position(self) -> Callable[[Any], int]:
        return _numbering(self.space)

    @cached_property
    def positions(self) -> dict[Any, Sequence[int]]:
        position = self.position

        def placed(own: Sequence[Color]) -> Sequence[int]:
            if own and position(own[-1]) - position(own[0]) < len(own):
                return range(position(own[0]), position(own[-1]) + 1)
            return tuple(map(position, own))

        return _once_each(self.colors, placed)

    def budget(self, size: int, first: Iterable[int]) -> tuple[range, list[int]]:
        """Choose `size` positions: those of `first`, then the lowest. Return them as a range from
        0, and those above it."""
        wanted, end = sorted(set(first)), size
        high: list[int] = []
        while wanted and wanted[-1] >= end:  # each of these takes the place of a low color
            high.insert(0, wanted.pop())
            end -= 1
        return range(end), high

    def within(self, size: int, first: Iterable[int]) -> dict[Any, Sequence[int]]:
        """Return the positions of each list, cut down to that budget."""
        lowest, high = self.budget(size, first)

        def cut(own: Sequence[int]) -> Sequence[int]:
            low, extra = own[: bisect_left(own, len(lowest))], [it for it in high if it in own]
            return (*low, *extra) if extra else low

        return _once_each(self.positions, cut)


def _numbering(space: Sequence[Color]) -> Callable[[Any], int]:
    if type(space) is range:
        return space.index
    return {color: i for i, color in enumerate(space)}.__getitem__


def _once_each(lists: Mapping[Any, Any], convert: Callable[[Any], T]) -> dict[Any, T]:
    done = {id(own): own for own in lists.values()}
    done = {key: convert(own) for key, own in done.items()}
    return {key: done[id(own)] for key, own in lists.items()}


def by_item(view: GraphView, table: Any, edges: bool, option: str) -> dict[Any, list[Any]]:
    """Return the entries of the local items that have some, and refuse all others. Collective."""
    found, unknown = view.match(as_table(table, option), edges)
    if unknown:
        what = {"lists": "a list", "fixed": "a fixed color"}[option]
        kind = "edge (u, v)" if edges else "node"
        raise BadInput(f"there is {what} for {unknown[0]!r}, which is no {kind} of the graph")
    return found


def as_table(table: Any, option: str) -> Mapping[Any, Any]:
    if not isinstance(table, Mapping):
        raise BadInput(f"{option} maps labels to colors; it is not a {type(table).__name__}")
    return table


def read_palette(given: Any) -> Sequence[Color]:
    """Return the distinct colors, in the user's order."""
    palette: Sequence[Color]
    if isinstance(given, range | set | frozenset):
        ascending = _ascending(given, "the palette")
        palette = given if type(given) is range else ascending
    elif isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise BadInput(f"colors is a list of integers or names, such as [1, 6, 11]; not {given!r}")
    else:
        palette = tuple(dict.fromkeys(read_color(it, "the palette") for it in given))
        if palette == tuple(ascending := in_order(set(palette))):
            palette = ascending  # a range, if it is one
    if not palette:
        raise BadInput("the palette has no color")
    return palette


def read_lists(
    view: GraphView,
    lists: Mapping[Any, Iterable[Any]],
    edges: bool,
    fixed: Mapping[Any, Color],
    palette: Sequence[Color] | None = None,
) -> Lists:
    """Check that every item has exactly one list of integers or names. Collective.

    A fixed item needs none, and gets the list of its color alone. With a palette no item needs
    one, and lists are cut down to the palette.
    """
    entries = by_item(view, lists, edges, "lists")  # it keeps the lists, and so their id(), alive
    read: dict[int, Sequence[Color]] = {}
    colors: dict[Any, Sequence[Color]] = {}
    with view.failing_together():
        for key in view.local_items(edges):
            owner, given = name(key, edges), entries.get(key, ())
            for own in given:
                if id(own) not in read:
                    read[id(own)] = _narrowed(_ascending(own, owner), palette, owner)
            found = [read[id(own)] for own in given]
            if found and found[0] != found[-1]:
                raise BadInput(f"{owner} has two different lists")
            if key in fixed:
                for limit, its_name in ((palette, "the palette"), (found and found[0], "its list")):
                    if limit and not holds(limit, fixed[key]):
                        raise BadInput(f"{owner} is fixed to {fixed[key]!r}, outside {its_name}")
                colors[key] = _ascending([fixed[key]], owner)
            elif found:
                colors[key] = found[0]
            elif palette:
                colors[key] = palette
            else:
                raise BadInput(f"{owner} has no list")
    return Lists(palette or _color_space(view, colors.values()), colors)


def _narrowed(own: Sequence[Color], palette: Sequence[Color] | None, owner: str) -> Sequence[Color]:
    """Return the colors of a list that the palette has, in the palette's order."""
    if palette is None or not own:
        return own
    if type(palette) is range and len(own) < len(palette):
        common = sorted((it for it in own if holds(palette, it)), key=_numbering(palette))
    else:
        members = own if type(own) is range else set(own)
        common = [it for it in palette if holds(members, it)]
    if not common:
        raise BadInput(f"{owner} has no color of the palette in its list, which has {own[0]!r}")
    return tuple(common)


def _color_space(view: GraphView, lists: Iterable[Sequence[Color]]) -> Sequence[Color]:
    distinct = {id(own): own for own in lists}.values()
    listed = in_order(set().union(*(own for own in distinct if type(own) is not range)))
    parts = view.gather({listed, *(own for own in distinct if type(own) is range)})
    return _union([it for it in set(parts) if it])


def read_color(color: Any, owner: str) -> Color:
    if isinstance(color, bool) or not isinstance(color, Integral | str):
        raise BadInput(f"{owner} has the color {color!r}; colors are integers or names")
    return str(color) if isinstance(color, str) else int(color)


def _ascending(given: Any, owner: str) -> Sequence[Color]:
    if type(given) is range:
        if given[LARGEST_PALETTE:]:
            raise BadInput(f"{owner} has a list of more than 2^62 colors")
        return given if given.step > 0 else given[::-1]
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise BadInput(f"{owner} has {given!r} in place of a list of colors")
    colors = list(given)
    if not set(map(type, colors)) <= {int, str}:
        colors = [read_color(color, owner) for color in colors]
    return in_order(set(colors))


def in_order(colors: set[Any]) -> Sequence[Color]:
    """Return integers and then names, ascending; as a `range` if they are one."""
    if str in set(map(type, colors)):
        return tuple(sorted(colors, key=lambda it: (isinstance(it, str), it)))
    if colors and max(colors) - min(colors) < len(colors):
        return range(min(colors), max(colors) + 1)
    return tuple(sorted(colors))


def _union(lists: list[Sequence[Color]]) -> Sequence[Color]:
    """Join lists, none of them empty. Overlapping ranges, and all inside them, cost nothing."""
    if len(lists) == 1:
        return lists[0]
    runs = sorted((it.start, it.stop) for it in lists if type(it) is range and it.step == 1)
    low, high = runs[0] if runs else (0, 0)
    for start, stop in runs:
        if start <= high:
            high = max(high, stop)
    if high - low > LARGEST_PALETTE:
        raise BadInput("the lists together have more than 2^62 colors")
    run = range(low, high)
    rest = [it for it in lists if type(it[-1]) is str or it[0] not in run or it[-1] not in run]
    if not rest:
        return run
    if max(map(len, (run, *rest))) > _LARGEST_LISTED:
        raise BadInput(
            f"lists of more than {_LARGEST_LISTED:,} colors must form one range together"
        )
    return in_order(set(run).union(*rest))


def name(key: Hashable, edges: bool) -> str:
    return f"edge {key!r}" if edges else f"node {key!r}"
