"""One run for a request: the nodes' program, what they know, and the run."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import actors
from actors import Node, Observer, Result
from algorithms.driver._errors import BadInput
from algorithms.driver._judging import judge, raise_refusal
from algorithms.driver._lists import LARGEST_PALETTE
from algorithms.driver._offer import make_offer, node_inputs
from algorithms.driver._request import Request, require_sizes
from algorithms.driver._result import ColoringResult, Search
from algorithms.driver._watching import LastChange, in_user_colors
from algorithms.practical._compaction import with_compaction
from algorithms.practical._fixed import with_fixed_nodes
from algorithms.practical._previous import with_previous_colors
from algorithms.practical._search import DEFAULT_STEPS, with_schedule, with_search
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.simulations._square_graph import on_the_square
from algorithms.simulations.synchronizer import run_synchronized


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
    offer = make_offer(request, plain.colors, max_colors)
    steps = DEFAULT_STEPS if request.steps is None else request.steps
    build = partial(_program, request, known, offer.first_spare, steps if searching else None)
    setup = build()

    named = bool(lists or offer.extra or offer.retired)
    watching = [in_user_colors(it, offer.name) if named else it for it in observers]
    last = LastChange()
    start: Callable[..., Result] = run_synchronized if request.synchronizer else actors.run
    run = start(
        request.view.graph,
        setup.program,
        inputs=node_inputs(request, offer, searching),
        observers=[*watching, last] if searching else watching,
        **options,
    )
    if not request.faulty:
        raise_refusal(request, run)
    result = judge(request, setup, run, offer.name if named else None, max_colors, searching)
    has_tight = "schedule" in entry.parameters and "schedule" not in request.given
    tight = build(schedule="tight").phases if has_tight and result.verified else None
    last_change = max(request.view.gather(last.changes), default=(None, None))
    return replace(
        result,
        color_space=offer.size,
        search=Search(max_colors, steps, *last_change) if searching else None,
        tight_bound=None if tight is None else sum(rounds for _, rounds in tight),
    )


def _knowledge(request: Request, searching: bool) -> Knowledge:
    view, lists = request.conflicts, request.lists
    id_bound = len(view)
    if not isinstance(ids := request.options["ids"], str):
        id_bound = max(view.gather([max(ids.values(), default=-1)])) + 1
    space, equal = None, not request.fixed_colors and request.previous is None
    if lists:
        spares = max(2 * view.max_degree - 1, 0) if request.edges else view.max_degree + 1
        space = len(lists.space) + spares * searching
        full = all(len(own) == len(lists.space) for own in lists.colors.values())
        equal = all(view.gather([equal and full]))
    return Knowledge(len(view), view.max_degree, id_bound, space, equal)


def _program(
    request: Request, known: Knowledge, first_spare: int, steps: int | None, **more: Any
) -> Setup:
    """Plan the algorithm with all that surrounds it. In the order of time: the introductions of a
    simulation, the fixed colors, the previous colors, the algorithm, compaction, the search."""
    entry, faults = request.entry, request.faulty

    def guarded(setup: Setup) -> Setup:
        careful = partial(_give_up_if_confused, program=setup.program)
        return replace(setup, program=careful) if faults else setup

    def around(setup: Setup) -> Setup:
        if steps is not None or (faults and request.distance == 2):
            setup = with_schedule(setup, known)
        if request.compact:
            setup = with_compaction(setup, known)
        if request.previous is not None:
            setup = with_previous_colors(setup, known)
        if steps is not None:
            setup = with_search(guarded(setup), steps, first_spare, entry.takes_degree_plus_one)
        if request.fixed_colors:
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
