"""`color`: check the input, run the nodes, and have the outcome judged."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import actors
from algorithms.driver._attempt import attempt
from algorithms.driver._bounds import large_clique
from algorithms.driver._catalog import CATALOG, look_up
from algorithms.driver._errors import BadInput
from algorithms.driver._fewest import fewest_colors
from algorithms.driver._lists import LARGEST_PALETTE, Color, read_lists, read_palette
from algorithms.driver._mending import mend, read_script
from algorithms.driver._notes import failure, notes
from algorithms.driver._obstacles import find_obstacle
from algorithms.driver._request import (
    Request,
    read_count,
    read_fixed,
    read_graph,
    read_previous,
    require_budget,
    require_fit,
    short_list,
    square,
)
from algorithms.driver._result import CheckFailed, ColoringResult, Interrupted
from algorithms.dynamic import Script, Timeline
from algorithms.problems import PROBLEMS
from algorithms.problems._view import Graph, GraphView

_RUN_OPTIONS = inspect.signature(actors.run).parameters.keys() - {"graph", "program", "inputs"}

#: A weight is at most the number of steps, and must fit a message beside a color.
_MOST_STEPS = 10**9
#: Enough for a good partial coloring. A hopeless search keeps many nodes busy in every step.
_HOPELESS_STEPS = 100


def color(
    graph: Graph,
    algorithm: str = "kuhn",
    *,
    lists: Mapping[Any, Iterable[Color]] | None = None,
    compact: bool = False,
    max_colors: int | None = None,
    short_lists: bool = False,
    steps: int | None = None,
    fewest: bool = False,
    fixed: Mapping[Any, Color | None] | None = None,
    distance: int = 1,
    colors: Iterable[Color] | None = None,
    previous: Mapping[Any, Color | None] | None = None,
    script: Script | None = None,
    synchronizer: bool = False,
    **parameters: Any,
) -> ColoringResult:
    """Color a graph by message passing, and check the coloring.

    >>> import networkx as nx
    >>> color(nx.cycle_graph(5)).coloring
    {0: 0, 1: 1, 2: 0, 3: 1, 4: 2}
    >>> color(nx.path_graph("ab"), lists={"a": [2412, 2437], "b": [2412, 2462]}).coloring
    {'a': 2412, 'b': 2462}
    >>> color(nx.path_graph(4), "rounding-quick", distance=2, max_colors=3, fixed={0: 2}).coloring
    {0: 2, 1: 0, 2: 1, 3: 2}
    >>> color(nx.path_graph("abc"), colors=[1, 6, 11], previous={"a": 6, "b": 6}).changes.changed
    {'a': 6}

    Args:
        graph: Any networkx graph. It is read as simple and undirected, and left unchanged.
            Or an `ArrayGraph`. If ranks share it, each may pass any part of `lists`, `fixed` and
            `previous`; the result's `coloring`, `ids` and `crashed` are those of its own shard.
        algorithm: A name from `CATALOG`.
        lists: The colors, integers or names, that each node may take; for `edge`, each (u, v).
        compact: Follow the coloring with distributed sweeps that use fewer colors.
        max_colors: Use only the colors 0..max_colors−1, with lists their lowest so many, and with
            `colors` its first so many. A randomized search with no guarantee follows the
            algorithm.
        short_lists: Accept lists below degree+1, by the same search.
        steps: The length of the search; by default 5,000. If it is plainly hopeless, 100, or
            with `previous` none.
        fewest: Run again with ever smaller `max_colors`, and return the best run. Observers see
            that run only, unless they have a method `trying(max_colors)`: those see every one.
        fixed: The colors that some nodes keep. They need no lists.
        distance: 2 makes nodes within two hops differ, in LOCAL.
        colors: One palette for all nodes, of integers or names; `lists` may narrow it. If it is
            below degree+1 anywhere, the search follows the algorithm.
        previous: An earlier coloring, of which the nodes keep as much as they can. It may lack
            some nodes, and name some that are gone. The result's `changes` says who changed.
        script: For `stabilizing`: the links and nodes that come and go, and corrupted states.
        synchronizer: Run without a barrier, over links that delay, reorder, lose and duplicate
            messages. Coloring and figures stay the same; `network` says what the links carried.
        parameters: The algorithm's parameters, and any option of `actors.run` but `inputs`.

    Raises:
        BadInput: The algorithm, a parameter, a list or the graph is not acceptable.
        CheckFailed: The coloring is wrong, or the search left nodes without a color. With `faults`
            that is expected, and the result is returned with `verified` false.
        Interrupted: A KeyboardInterrupt during `fewest`. Its `result` is the best run so far.
        actors.RunError: The run failed, for example on a bit limit that is too low.

    The algorithms are from Fabian Kuhn, "Faster Deterministic Distributed Coloring Through
    Recursive List Coloring", unless the catalog says otherwise.
    """
    entry = look_up(algorithm)
    edges = entry.colors_edges
    options = {name: parameters.pop(name) for name in _RUN_OPTIONS & parameters.keys()}
    observers = tuple(options.pop("observers", ()))
    given = entry.read_parameters(parameters)
    view = read_graph(graph)
    max_colors = read_count("max_colors", max_colors, 1, LARGEST_PALETTE)
    steps = read_count("steps", steps, 0, _MOST_STEPS)
    palette = None if colors is None else read_palette(colors)
    search = max_colors is not None or fewest or short_lists
    if steps is not None and not (search or palette):
        raise BadInput(
            "steps is the length of a search: add --max-colors, --colors, --short-lists or --fewest"
        )
    if short_lists and lists is None and palette is None:
        raise BadInput("--short-lists needs lists; to shorten the common palette, use --max-colors")
    timeline = read_script(
        entry,
        view,
        script,
        options.get("faults"),
        fixed=bool(fixed),
        compact=compact,
        max_colors=max_colors,
        fewest=fewest,
        short_lists=short_lists,
        steps=steps,
        distance=distance != 1,
        synchronizer=synchronizer,
    )
    view = timeline.view if timeline else view
    require_fit(
        entry,
        lists=lists is not None,
        palette=palette is not None,
        fixed=any(view.gather([bool(fixed)])),
        previous=previous is not None,
        compact=compact,
        search=search,
        distance=distance,
    )
    kept = read_fixed(view, fixed, edges, distance)
    own_lists = None
    if lists is not None or palette:
        own_lists = read_lists(view, {} if lists is None else lists, edges, kept, palette)
    earlier, gone = read_previous(view, previous, edges)
    options = _run_options(view, options, "local" if distance == 2 else entry.model, edges)
    conflicts = square(view) if distance == 2 else view
    request = Request(
        entry=entry,
        view=view,
        conflicts=conflicts,
        distance=int(distance),
        given=given,
        computed={name: it(conflicts) for name, it in entry.bounds.items() if name not in given},
        lists=own_lists,
        has_palette=palette is not None,
        fixed=kept,
        fixed_colors=frozenset(view.gather(set(kept.values()))),
        previous=earlier,
        gone=gone,
        compact=compact,
        short_lists=short_lists,
        fewest=fewest,
        synchronizer=synchronizer,
        steps=steps,
        options=options,
    )
    if palette and not timeline and entry.takes_degree_plus_one and short_list(request, {}):
        request = replace(request, short_lists=True)
    return _serve(request, max_colors, timeline, observers)


def _serve(
    request: Request,
    max_colors: int | None,
    timeline: Timeline | None,
    observers: tuple[actors.Observer, ...],
) -> ColoringResult:
    clique: tuple[Any, ...] = ()
    obstacle = None
    if max_colors is not None or request.fewest:
        require_budget(request, max_colors or LARGEST_PALETTE)
        clique = large_clique(request.conflicts, request.edges)
    if max_colors is not None or request.short_lists:
        obstacle = find_obstacle(request, max_colors, clique)
    if obstacle and request.steps is None:
        # A search that cannot end would only push the previous colors around.
        request = replace(request, steps=_HOPELESS_STEPS if request.previous is None else 0)

    def annotated(result: ColoringResult) -> ColoringResult:
        members = obstacle.items if obstacle else ()
        result = replace(result, clique=clique or members, impossible=obstacle)
        return replace(result, notes=notes(request, result))

    try:
        if timeline:
            result = annotated(mend(request, timeline, observers))
        elif request.fewest:
            result = annotated(fewest_colors(request, max_colors, len(clique), observers))
        else:
            result = annotated(attempt(request, max_colors, observers))
    except Interrupted as interrupt:
        interrupt.result = annotated(interrupt.result)
        raise
    if not result.verified and not request.faulty:
        error = CheckFailed(failure(request, result))
        error.result = result
        raise error
    return result


def _run_options(
    view: GraphView, options: dict[str, Any], model: str, edges: bool
) -> dict[str, Any]:
    ids = options.get("ids", "natural")
    if isinstance(ids, str) and ids == "ports":
        raise BadInput(
            "the coloring algorithms break symmetry by IDs, and with ids 'ports' nodes have none;"
            " choose 'natural', 'shuffled' or 'random'"
        )
    if options.get("model") == "async":
        raise BadInput(
            "the coloring algorithms work in rounds; to run one over asynchronous links, use"
            " --synchronizer (synchronizer=True) in place of the model async"
        )
    if options.get("weight") is not None or options.get("directed"):
        raise BadInput("a coloring knows no weights and no directions; leave those options out")
    if edges or ids not in ("natural", "shuffled"):
        # The lists of edges name neighbors by ID, and schedules depend on the largest ID.
        ids = view.ids(ids, options.get("seed", 0))
    return options | {"ids": ids, "model": options.get("model") or model}


def needs_whole_graph(algorithm: str | None, options: Mapping[str, Any]) -> str | None:
    """Name what makes a run look at the whole graph, or return None if shards are enough.

    On a shared `ArrayGraph`, every rank gathers the graph for such a call; a rule and the
    synchronizer refuse it.

    Args:
        algorithm: A name from `CATALOG`, or None for a program of your own.
        options: The arguments of `color`; for a program, its problem or checker as "check".

    >>> needs_whole_graph("kuhn", {"fewest": True}), needs_whole_graph(None, {"check": "mis"})
    ('the option fewest', None)
    """
    if options.get("synchronizer"):
        return "the option synchronizer"
    if algorithm is None:
        local = [None, *(name for name, problem in PROBLEMS.items() if problem.is_local)]
        return None if options.get("check") in local else "the option check"
    if algorithm in CATALOG and CATALOG[algorithm].is_rule:
        return "judging every round"
    bounds = CATALOG[algorithm].bounds if algorithm in CATALOG else {}
    reasons = [f"computing a bound on {name}" for name in bounds if options.get(name) is None]
    # A budget is held against a large clique.
    reasons += [f"the option {name}" for name in ("max_colors", "fewest") if options.get(name)]
    return reasons[0] if reasons else None
