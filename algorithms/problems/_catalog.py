"""The problems that a program can be held to, and the one function that judges its outputs."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, Literal

from algorithms.problems import _global_problems, _local_problems
from algorithms.problems._global_problems import SEVERAL
from algorithms.problems._own_checker import Checker, ask, extras_of
from algorithms.problems._solution import Judgment, Solution, named

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Problem:
    name: str
    #: What a node returns, and what a verified result is.
    output: str
    promise: str
    #: "matching" and "tree" are drawn as edges to the nodes that the outputs name.
    drawn: Literal["colors", "set", "matching", "leader", "numbers", "tree"]
    find_faults: Callable[[Solution], None]

    @property
    def names_nodes(self) -> bool:
        return self.drawn in ("matching", "leader", "tree")

    @property
    def is_local(self) -> bool:
        """Whether every fault shows at one node or one edge."""
        return self.find_faults.__module__ == _local_problems.__name__

    def proven(self, graph: Any, outputs: Mapping[Any, Any], **run: Any) -> bool:
        """For a rank's part of an `ArrayGraph`: whether `judge` would surely find no fault in the
        whole. `run` holds its `ids`, `ports`, `crashed` and `max_colors`. All ranks get one answer.
        """
        from algorithms.problems._local_rows import proven  # small runs do without numpy

        return self.is_local and proven(self.name, graph, outputs, **run)

    def promise_under(self, max_colors: int | None, weight: str | None) -> str:
        """Return the promise with its terms: a file's weights count only if they are asked for.

        >>> PROBLEMS["mst"].promise_under(None, None)
        'a minimum spanning tree of each component, if every edge weighs 1'
        """
        if max_colors is not None:
            return f"{self.promise} with at most {max_colors:,} color{'s' * (max_colors > 1)}"
        unweighted = {"distances": ", in hops", "mst": ", if every edge weighs 1"}
        return self.promise + unweighted.get(self.name, "") * (weight is None)


_TREE = "its parent, or None at a root; or the list of its neighbors in the tree"

PROBLEMS: Mapping[str, Problem] = {
    it.name: it
    for it in (
        Problem(
            "coloring",
            "any hashable color",
            "a proper coloring",
            "colors",
            _local_problems.coloring,
        ),
        Problem(
            "mis",
            "True or False",
            "a maximal independent set",
            "set",
            _local_problems.maximal_independent_set,
        ),
        Problem(
            "vertex-cover", "True or False", "a vertex cover", "set", _local_problems.vertex_cover
        ),
        Problem(
            "matching",
            "its partner, as in node.neighbors, or None",
            "a maximal matching",
            "matching",
            _local_problems.maximal_matching,
        ),
        Problem(
            "leader",
            "the leader's ID; or True at the leader and False elsewhere",
            "one leader in each component",
            "leader",
            _global_problems.leader,
        ),
        Problem(
            "distances",
            "its distance from the nearest node with a true input, or None",
            "the distances from the sources",
            "numbers",
            _global_problems.distances,
        ),
        Problem(
            "spanning-tree",
            _TREE,
            "a spanning tree of each component",
            "tree",
            _global_problems.spanning_tree,
        ),
        Problem(
            "mst",
            _TREE,
            "a minimum spanning tree of each component",
            "tree",
            _global_problems.minimum_spanning_tree,
        ),
    )
}


def require_problem(
    problem: str | Checker, *, max_colors: int | None = None, has_inputs: bool = True
) -> None:
    """Raise ValueError if `judge` could not use these arguments. Call it before a long run."""
    if callable(problem):
        extras_of(problem)
    elif not isinstance(problem, str) or problem not in PROBLEMS:
        close = get_close_matches(str(problem).lower(), PROBLEMS, n=1)
        hint = f"did you mean {close[0]}?" if close else f"the problems are {', '.join(PROBLEMS)}"
        raise ValueError(f"there is no problem {problem!r}; {hint}")
    if max_colors is not None:
        if problem != "coloring":
            raise ValueError("max_colors goes with the problem coloring, and with no other check")
        if type(max_colors) is not int or max_colors < 1:
            raise ValueError(f"max_colors must be an integer of at least 1, not {max_colors!r}")
    if problem == "distances" and not has_inputs:
        raise ValueError(
            "distances are measured from the nodes whose input is true, and there are no inputs;"
            ' give some by label, such as {"a": true} for the node a'
        )


def judge(
    problem: str | Checker,
    graph: "nx.Graph[Any]",
    outputs: Mapping[Any, Any],
    *,
    ids: Mapping[Any, int],
    ports: Mapping[Any, Sequence[Hashable]] | None = None,
    inputs: Mapping[Any, Any] | None = None,
    crashed: Collection[Hashable] = (),
    weight: str | None = None,
    directed: bool = False,
    max_colors: int | None = None,
) -> Judgment:
    """Judge a program's outputs by a problem of `PROBLEMS`, or by a user's own checker.

    All is by label. `outputs`, `ids`, `ports` and `crashed` are those of the run's result, and
    `inputs`, `weight` and `directed` its arguments.

    >>> import networkx as nx
    >>> ids = {"a": 0, "b": 1, "c": 2}
    >>> print(judge("matching", nx.path_graph("abc"), {"a": 1, "b": 2, "c": 1}, ids=ids))
    node 'a' chose node 'b', which chose node 'c'
    """
    require_problem(problem, max_colors=max_colors, has_inputs=inputs is not None)
    solution = Solution(graph, outputs, ids, ports, inputs, crashed, weight, directed, max_colors)
    if callable(problem):
        return ask(problem, solution)
    PROBLEMS[problem].find_faults(solution)
    return solution.judgment()


def with_labels(
    outputs: Mapping[Any, Any],
    ids: Mapping[Any, int],
    ports: Mapping[Any, Sequence[Hashable]] | None = None,
) -> dict[Any, Any]:
    """For a problem that `names_nodes`: return those outputs that do name nodes, with labels in
    place of IDs or ports. None, truth values and faulty outputs are left out.

    >>> with_labels({"a": 1, "b": [0], "c": None, "d": 9}, {"a": 0, "b": 1, "c": 2, "d": 3})
    {'a': 'b', 'b': ['a']}
    """
    labels = {id: label for label, id in ids.items()}
    labeled = {}
    for v, it in outputs.items():
        names = labels if ports is None else dict(enumerate(ports[v]))
        with suppress(ValueError):
            several = isinstance(it, SEVERAL)
            labeled[v] = [named(names, u) for u in it] if several else named(names, it)
    return labeled
