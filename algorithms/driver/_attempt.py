"""One run for a request: the colors on offer, the nodes' program and inputs, and the run."""

from collections.abc import Awaitable, Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import actors
from actors import Node, Observer
from algorithms.driver._errors import BadInput
from algorithms.driver._judging import judge, raise_refusal
from algorithms.driver._lists import LARGEST_PALETTE, Color, holds, in_order
from algorithms.driver._request import Request, require_sizes, takes_degree_plus_one
from algorithms.driver._result import ColoringResult, Search
from algorithms.driver._watching import LastChange, in_user_colors
from algorithms.practical._compaction import with_compaction
from algorithms.practical._fixed import with_fixed_nodes
from algorithms.practical._search import DEFAULT_STEPS, with_schedule, with_search
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.problems._forms import everyone, in_arrays
from algorithms.simulations._square_graph import on_the_square


@dataclass(frozen=True)
class _Offer:
    """The colors of one run. Nodes know them by their positions."""

    #: The colors at the first positions, and after them the fixed colors that are not among those.
    space: Sequence[Color]
    extra: Sequence[Color]
    #: Positions from here on are spare, unless they are fixed.
    first_spare: int
    #: The number of colors that the nodes may end with.
    size: int
    #: Each item's list or fixed color; None if all have `range(first_spare)`.
    inputs: Mapping[Any, Sequence[int] | int] | None

    def name(self, position: int) -> Color:
        if 0 <= position < len(self.space):
            return self.space[position]
        position -= len(self.space)
        return self.extra[position] if 0 <= position < len(self.extra) else f"spare {position + 1}"


class _ForAll(Mapping[Any, range]):
    """One list for all nodes, without a table that would last for the whole run."""

    def __init__(self, graph: Any, colors: range) -> None:
        self._graph, self._colors = graph, colors

    def __getitem__(self, label: Any) -> range:
        return self._colors

    def __iter__(self) -> Iterator[Any]:
        yield from self._graph

    def __len__(self) -> int:
        return sum(1 for _ in self._graph)


def attempt(
    request: Request, max_colors: int | None, observers: Sequence[Observer]
) -> ColoringResult:
    """Run once, within `max_colors` if that is given, and have the outcome judged."""
    entry, lists, options = request.entry, request.lists, request.options
    searching = max_colors is not None or request.short_lists
    known = _knowledge(request, searching)
    plain = entry.setup(known, **request.given, **request.computed)
    if plain.colors > LARGEST_PALETTE and entry.list_size:
        raise BadInput(f"these parameters ask for {plain.colors} colors; 2^62 is the most")
    if lists and not searching:
        require_sizes(request, plain.parameters)
    offer = _offer(request, plain.colors, max_colors)
    steps = DEFAULT_STEPS if request.steps is None else request.steps
    build = partial(_program, request, known, offer.first_spare, steps if searching else None)
    setup = build()

    named = bool(lists or offer.extra)
    watching = [in_user_colors(it, offer.name) if named else it for it in observers]
    last = LastChange()
    run = actors.run(
        request.graph,
        setup.program,
        inputs=_inputs(request, offer, searching),
        observers=[*watching, last] if searching else watching,
        **options,
    )
    if not options.get("faults"):
        raise_refusal(request, run)
    result = judge(request, setup, run, offer.name if named else None, max_colors, searching)
    has_tight = "schedule" in entry.parameters and "schedule" not in request.given
    tight = build(schedule="tight").phases if has_tight and result.verified else None
    return replace(
        result,
        color_space=offer.size,
        search=Search(max_colors, steps, last.round, last.step) if searching else None,
        tight_bound=None if tight is None else sum(rounds for _, rounds in tight),
    )


def _knowledge(request: Request, searching: bool) -> Knowledge:
    graph, lists = request.conflicts, request.lists
    if in_arrays(graph):
        max_degree = graph.max_degree
    else:
        max_degree = max((len(around) for _, around in graph.adjacency()), default=0)
    id_bound = len(graph)
    if not isinstance(ids := request.options["ids"], str):
        id_bound = max(everyone(graph, max(ids.values(), default=-1))) + 1
    space, equal = None, not request.fixed
    if lists:
        spares = max(2 * max_degree - 1, 0) if request.entry.colors_edges else max_degree + 1
        space = len(lists.space) + spares * searching
        equal = equal and all(len(own) == len(lists.space) for own in lists.colors.values())
    return Knowledge(len(graph), max_degree, id_bound, space, equal)


def _offer(request: Request, palette: int, max_colors: int | None) -> _Offer:
    lists, fixed = request.lists, request.fixed
    inputs: dict[Any, Any]
    if lists:
        size = len(lists.space)
        at = {key: lists.positions[key][0] for key in fixed}
        cut = max_colors is not None and max_colors < size
        inputs = lists.within(max_colors, at.values()) if max_colors and cut else lists.positions
        return _Offer(lists.space, (), size, min(size, max_colors or size), inputs | at)
    space, size = range(palette), min(palette, max_colors or palette)
    if not fixed:
        return _Offer(space, (), size, size, None)
    extra = in_order({it for it in fixed.values() if not holds(space, it)})
    beyond = {color: palette + i for i, color in enumerate(extra)}
    items: Any = request.graph.edges if request.entry.colors_edges else request.graph
    inputs = dict.fromkeys(items, range(size)) | {k: beyond.get(c, c) for k, c in fixed.items()}
    return _Offer(space, extra, size, size + len(extra), inputs)


def _inputs(request: Request, offer: _Offer, searching: bool) -> Mapping[Any, Any]:
    graph, whole = request.graph, range(offer.first_spare)
    if not request.entry.colors_edges:
        return _ForAll(graph, whole) if offer.inputs is None else offer.inputs
    if offer.inputs is None and not searching:
        return {}
    ids: Mapping[Hashable, int] = request.options["ids"]
    inputs: dict[Any, dict[int, Any]] = {}
    for (u, v), own in (offer.inputs or dict.fromkeys(graph.edges, whole)).items():
        inputs.setdefault(u, {})[ids[v]] = inputs.setdefault(v, {})[ids[u]] = own
    return inputs


def _program(
    request: Request, known: Knowledge, first_spare: int, steps: int | None, **more: Any
) -> Setup:
    """Plan the algorithm with all that surrounds it. In the order of time: the introductions of a
    simulation, the fixed colors, the algorithm, compaction, the search."""
    entry, faults = request.entry, bool(request.options.get("faults"))

    def guarded(setup: Setup) -> Setup:
        careful = partial(_give_up_if_confused, program=setup.program)
        return replace(setup, program=careful) if faults else setup

    def around(setup: Setup) -> Setup:
        if steps is not None or (faults and request.distance == 2):
            setup = with_schedule(setup, known)
        if request.compact:
            setup = with_compaction(setup, known)
        if steps is not None:
            setup = with_search(guarded(setup), steps, first_spare, takes_degree_plus_one(entry))
        if request.fixed:
            setup = with_fixed_nodes(setup)
        return on_the_square(guarded(setup), known) if request.distance == 2 else setup

    parameters = request.given | request.computed | more
    if entry.colors_edges:
        return guarded(entry.setup(known, **parameters, around=around))
    return guarded(around(entry.setup(known, **parameters)))


async def _give_up_if_confused(node: Node, program: Callable[[Node], Awaitable[Any]]) -> Any:
    """The algorithms assume reliable links. A node whose state a fault has made impossible stops
    without a color, and the verdict names it."""
    try:
        return await program(node)
    except Exception as error:
        node.log("gave-up", reason=f"{type(error).__name__}: {error}")
        return None
