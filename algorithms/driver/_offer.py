"""The colors of one run, and each node's input. Nodes know colors by their positions only."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from algorithms.driver._lists import LARGEST_PALETTE, Color, Lists, in_order
from algorithms.driver._request import Request
from algorithms.practical._previous import Previous
from algorithms.problems._coloring import holds
from algorithms.problems._view import GraphView


@dataclass(frozen=True)
class Offer:
    #: The colors at the first positions, and after them the fixed and previous colors that are not
    #: among those.
    space: Sequence[Color]
    extra: Sequence[Color]
    #: Positions from here on are spare, unless they are fixed or previous.
    first_spare: int
    #: The number of colors that the nodes may end with.
    size: int
    #: Each item's list, fixed color or `Previous`; None if all have `range(first_spare)`.
    inputs: Mapping[Any, Any] | None
    #: The previous colors that their items may not keep, at the positions −1, −2, ...
    retired: Sequence[Color] = ()

    def name(self, position: int) -> Color:
        if -len(self.retired) <= position < 0:
            return self.retired[-1 - position]
        if 0 <= position < len(self.space):
            return self.space[position]
        position -= len(self.space)
        return self.extra[position] if 0 <= position < len(self.extra) else f"spare {position + 1}"


def make_offer(request: Request, palette: int, max_colors: int | None) -> Offer:
    """`palette` is the number of colors that the algorithm uses if there are no lists."""
    if request.lists:
        offer, claims = _with_lists(request, request.lists, max_colors)
    else:
        offer, claims = _without_lists(request, palette, max_colors)
    if not request.previous:
        return offer
    previous, inputs = request.previous, dict(offer.inputs or {})
    retired = in_order({color for key, color in previous.items() if key not in claims})
    negative = {color: -1 - i for i, color in enumerate(retired)}
    for key, color in previous.items():
        if key not in request.fixed:
            position = claims[key] if key in claims else negative[color]
            inputs[key] = Previous(inputs[key], position, allowed=key in claims)
    return replace(offer, inputs=inputs, retired=retired)


def _with_lists(
    request: Request, lists: Lists, max_colors: int | None
) -> tuple[Offer, dict[Any, int]]:
    """Also return the positions of the previous colors that may be kept."""
    size, position = len(lists.space), lists.position
    own = lists.positions
    if max_colors is not None and max_colors < size:
        own = lists.within(max_colors, map(position, request.fixed_colors))
    claims = {
        key: position(color)
        for key, color in (request.previous or {}).items()
        if holds(lists.colors[key], color) and position(color) in own[key]
    }
    inputs = {**own, **{key: position(color) for key, color in request.fixed.items()}}
    return Offer(lists.space, (), size, min(size, max_colors or size), inputs), claims


def _without_lists(
    request: Request, palette: int, max_colors: int | None
) -> tuple[Offer, dict[Any, int]]:
    """Without lists, only a budget forbids a fixed or previous color."""
    space, size = range(palette), min(palette, max_colors or palette)
    if not request.fixed_colors and request.previous is None:
        return Offer(space, (), size, size, None), {}
    kept = request.previous or {}
    if max_colors is not None or request.fewest:
        budget = range(max_colors or LARGEST_PALETTE)
        kept = {key: color for key, color in kept.items() if holds(budget, color)}
    named = request.fixed_colors.union(request.view.gather(set(kept.values())))
    extra = in_order({it for it in named if not holds(space, it)})
    beyond = {color: palette + i for i, color in enumerate(extra)}
    inputs: dict[Any, Any] = dict.fromkeys(request.view.local_items(request.edges), range(size))
    inputs |= {key: beyond.get(color, color) for key, color in request.fixed.items()}
    claims: dict[Any, Any] = {key: beyond.get(color, color) for key, color in kept.items()}
    return Offer(space, extra, size, size + len(extra), inputs), claims


def node_inputs(request: Request, offer: Offer, searching: bool) -> Mapping[Any, Any]:
    """To color edges, a node gets the input of each of its edges, by the other end's ID."""
    view, inputs = request.view, offer.inputs
    if not request.edges:
        return _SameForAll(view, range(offer.first_spare)) if inputs is None else inputs
    if inputs is None and not searching:
        return {}
    ids, whole = view.with_ghosts(request.options["ids"]), range(offer.first_spare)
    return {
        v: {ids[u]: whole if inputs is None else inputs[view.key(u, v)] for u in around}
        for v, around in view.adjacency()
        if around
    }


class _SameForAll(Mapping[Any, range]):
    """One list for all nodes, without a table that would last for the whole run."""

    def __init__(self, view: GraphView, colors: range) -> None:
        self._labels, self._colors = view.labels, colors

    def __getitem__(self, label: Any) -> range:
        return self._colors

    def __iter__(self) -> Iterator[Any]:
        return iter(self._labels)

    def __len__(self) -> int:
        return len(self._labels)
