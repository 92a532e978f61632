"""`color`: check the input, run the nodes, and have the outcome judged."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import actors
from algorithms.driver._attempt import attempt
from algorithms.driver._bounds import large_clique
from algorithms.driver._catalog import look_up
from algorithms.driver._errors import BadInput
from algorithms.driver._fewest import fewest_colors
from algorithms.driver._lists import LARGEST_PALETTE, Color, read_lists
from algorithms.driver._parameters import read_parameters
from algorithms.driver._request import (
    Request,
    as_simple,
    read_count,
    read_fixed,
    require_budget,
    require_fit,
    require_plain,
)
from algorithms.driver._result import CheckFailed, ColoringResult, failed_search, notes
from algorithms.driver._square import square
from algorithms.problems._forms import in_arrays

if TYPE_CHECKING:
    import networkx as nx

_RUN_OPTIONS = inspect.signature(actors.run).parameters.keys() - {"graph", "program", "inputs"}

#: A weight is at most the number of steps, and must fit a message beside a color.
_MOST_STEPS = 10**9
#: Enough for a good partial coloring. A hopeless search keeps many nodes busy in every step.
_HOPELESS_STEPS = 100


def color(
    graph: "nx.Graph[Any] | actors.ArrayGraph",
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

    Args:
        graph: Any networkx graph. It is read as simple and undirected, and left unchanged.
            Or an `ArrayGraph`, with no lists, fixed colors or budget. Of one rank's part,
            `coloring` and `ids` are that part's.
        algorithm: A name from `CATALOG`.
        lists: The colors, integers or names, that each node may take; for `edge`, each (u, v).
        compact: Follow the coloring with distributed sweeps that use fewer colors.
        max_colors: Use only the colors 0..max_colors−1, or with lists their lowest so many. A
            randomized search with no guarantee follows the algorithm.
        short_lists: Accept lists below degree+1, by the same search.
        steps: The length of the search; by default 5,000, or 100 if a clique shows it hopeless.
        fewest: Run again with ever smaller `max_colors`, and return the best run. Observers see
            that run only, unless they have a method `trying(max_colors)`: those see every one.
        fixed: The colors that some nodes keep. They need no lists.
        distance: 2 makes nodes within two hops differ, in LOCAL.
        parameters: The algorithm's parameters, and any option of `actors.run` but `inputs`.

    Raises:
        BadInput: The algorithm, a parameter, a list or the graph is not acceptable.
        CheckFailed: The coloring is wrong, or the search left nodes without a color. With `faults`
            that is expected, and the result is returned with `verified` false.
        actors.RunError: The run failed, for example on a bit limit that is too low.

    The algorithms are from Fabian Kuhn, "Faster Deterministic Distributed Coloring Through
    Recursive List Coloring", unless the catalog says otherwise.
    """
    entry = look_up(algorithm)
    edges = entry.colors_edges
    options = {name: parameters.pop(name) for name in _RUN_OPTIONS & parameters.keys()}
    observers = tuple(options.pop("observers", ()))
    given = read_parameters(entry, parameters)
    simple = as_simple(graph)
    max_colors = read_count("max_colors", max_colors, 1, LARGEST_PALETTE)
    steps = read_count("steps", steps, 0, _MOST_STEPS)
    budgeted = max_colors is not None or fewest
    if steps is not None and not (budgeted or short_lists):
        raise BadInput(
            "steps is the length of a search: add --max-colors, --short-lists or --fewest"
        )
    if short_lists and lists is None:
        raise BadInput("--short-lists needs lists; to shorten the common palette, use --max-colors")
    require_fit(entry, lists is not None, bool(fixed), compact, budgeted or short_lists, distance)
    if in_arrays(simple):
        require_plain(entry, given, lists is not None or fixed is not None or budgeted)
    kept = read_fixed(simple, fixed, edges, distance)
    own_lists = None if lists is None else read_lists(simple, lists, edges, kept)
    options = _run_options(simple, options, "local" if distance == 2 else entry.model)
    conflicts = square(simple) if distance == 2 else simple
    computed = {name: bound(conflicts) for name, bound in entry.bounds.items() if name not in given}
    request = Request(entry, simple, conflicts, int(distance), given, computed, own_lists, kept,
                      compact, short_lists, steps, options)  # fmt: skip

    clique: tuple[Any, ...] = ()
    if budgeted:
        require_budget(request, max_colors or LARGEST_PALETTE)
        clique = large_clique(conflicts, edges)
    if steps is None and max_colors is not None and max_colors < len(clique):
        request = replace(request, steps=_HOPELESS_STEPS)
    if fewest:
        result = fewest_colors(request, max_colors, len(clique), observers)
    else:
        result = attempt(request, max_colors, observers)
    result = replace(result, clique=clique)
    result = replace(result, notes=notes(result, "edge" if edges else "node"))
    if not result.verified and not options.get("faults"):
        raise _failure(request, result)
    return result


def _run_options(graph: Any, options: dict[str, Any], model: str) -> dict[str, Any]:
    ids = options.get("ids", "natural")
    if isinstance(ids, str) and ids == "ports":
        raise BadInput(
            "the coloring algorithms break symmetry by IDs, and with ids 'ports' nodes have none;"
            " choose 'natural', 'shuffled' or 'random'"
        )
    if options.get("weight") is not None or options.get("directed"):
        raise BadInput("a coloring knows no weights and no directions; leave those options out")
    seed = options.get("seed", 0)
    if not in_arrays(graph):
        ids = actors.assign_ids(graph, ids, seed)
    elif ids not in ("natural", "shuffled"):
        ids = graph.ids(ids, seed)
    return options | {"ids": ids, "model": options.get("model") or model}


def _failure(request: Request, result: ColoringResult) -> CheckFailed:
    entry = request.entry
    if result.search and replace(result.verdict, uncolored=()).ok:
        error = CheckFailed(failed_search(result, "edge" if entry.colors_edges else "node"))
    else:
        doubts = " or ".join(name for name in entry.bounds if name in request.given)
        hint = f" Is {doubts} too small? Leave it out to have a bound computed." if doubts else ""
        error = CheckFailed(f"the coloring by {entry.name} is wrong: {result.verdict}.{hint}")
    error.result = result
    return error
