"""The problems that a program can be held to, and the one function that judges its outputs."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, Literal

from algorithms.problems import _global_problems, _local_problems
from algorithms.problems._global_problems import SEVERAL
from algorithms.problems._own_checker import Checker, ask, extras_of
from algorithms.problems._solution import Judgment, Solution, named
from algorithms.problems._view import Graph, view_of


@dataclass(frozen=True)
class Problem:
    """One entry of `PROBLEMS`: something that `judge` can hold a program's outputs to."""

    name: str
    #: What a node returns, and what a verified result is.
    output: str
    promise: str
    #: "matching" and "tree" are drawn as edges to the nodes that the outputs name.
    drawn: Literal["colors", "set", "matching", "leader", "numbers", "tree"]
    find_faults: Callable[[Solution], None]
    #: What is demanded when crashed nodes are excused.
    of_survivors: str = ""
    #: Whether every fault shows at one node or one edge, so that no rank needs the whole graph.
    is_local: bool = False

    @property
    def names_nodes(self) -> bool:
        return self.drawn in ("matching", "leader", "tree")

    def proven(self, graph: Graph, outputs: Mapping[Any, Any], **run: Any) -> bool:
        """Whether the problem is local, and `judge` with these arguments finds no fault."""
        return self.is_local and judge(self.name, graph, outputs, **run).ok

    def promise_under(
        self, max_colors: int | None, weight: str | None, survivors: bool = False
    ) -> str:
        """Return the promise with its terms: a file's weights count only if they are asked for.

        >>> PROBLEMS["mst"].promise_under(None, None)
        'a minimum spanning tree of each component, if every edge weighs 1'
        """
        promise = self.promise
        if max_colors is not None:
            promise += f" with at most {max_colors:,} color{'s' * (max_colors > 1)}"
        if weight is None:
            promise += {"distances": ", in hops", "mst": ", if every edge weighs 1"}.get(
                self.name, ""
            )
        return f"{promise}, as far as crashes allow: {self.of_survivors}" if survivors else promise


_TREE = "its parent, or None at a root; or the list of its neighbors in the tree"
_TREE_OF_SURVIVORS = (
    "the survivors' edges form no cycle, and surviving neighbors are in one tree unless one of"
    " their trees has an edge to a crashed node"
)

PROBLEMS: Mapping[str, Problem] = {
    it.name: it
    for it in (
        Problem(
            "coloring",
            "any hashable color",
            "a proper coloring",
            "colors",
            _local_problems.coloring,
            "surviving neighbors have different colors",
            is_local=True,
        ),
        Problem(
            "mis",
            "True or False",
            "a maximal independent set",
            "set",
            _local_problems.maximal_independent_set,
            "no two surviving neighbors are in the set, and a survivor outside it has a neighbor"
            " that is in it or has crashed",
            is_local=True,
        ),
        Problem(
            "vertex-cover",
            "True or False",
            "a vertex cover",
            "set",
            _local_problems.vertex_cover,
            "every edge between two survivors is covered",
            is_local=True,
        ),
        Problem(
            "matching",
            "its partner, as in node.neighbors, or None",
            "a maximal matching",
            "matching",
            _local_problems.maximal_matching,
            "a survivor's partner chose it too or has crashed, and no two surviving neighbors are"
            " both unmatched",
            is_local=True,
        ),
        Problem(
            "leader",
            "the leader's ID; or True at the leader and False elsewhere",
            "one leader in each component",
            "leader",
            _global_problems.leader,
            "survivors that are still connected have one leader, which may be a node that has"
            " crashed or been cut off",
        ),
        Problem(
            "consensus",
            "its decision, which is not None",
            "agreement on one of the inputs, among the survivors of each component",
            "numbers",
            _global_problems.consensus,
            "every survivor decides, those that are still connected decide the same, and that is"
            " the input of some node, which may have crashed",
        ),
        Problem(
            "distances",
            "its distance from the nearest node with a true input, or None",
            "the distances from the sources",
            "numbers",
            _global_problems.distances,
            "a survivor's distance is at least that in the whole graph, and at most that among the"
            " survivors",
        ),
        Problem(
            "spanning-tree",
            _TREE,
            "a spanning tree of each component",
            "tree",
            _global_problems.spanning_tree,
            _TREE_OF_SURVIVORS,
        ),
        Problem(
            "mst",
            _TREE,
            "a minimum spanning tree of each component",
            "tree",
            _global_problems.minimum_spanning_tree,
            f"{_TREE_OF_SURVIVORS}; no edge within a tree could replace a heavier one",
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
    if problem == "consensus" and not has_inputs:
        raise ValueError(
            "consensus is agreement on one of the nodes' inputs, and there are no inputs;"
            ' give them by label, such as {"a": 0, "b": 1}'
        )


def judge(
    problem: str | Checker,
    graph: Graph,
    outputs: Mapping[Any, Any],
    *,
    ids: Mapping[Any, int],
    ports: Mapping[Any, Sequence[Hashable]] | None = None,
    inputs: Mapping[Any, Any] | None = None,
    crashed: Collection[Hashable] = (),
    weight: str | None = None,
    directed: bool = False,
    max_colors: int | None = None,
    figures: object = None,
    survivors: bool = False,
) -> Judgment:
    """Judge a program's outputs by a problem of `PROBLEMS`, or by a user's own checker.

    All is by label. `outputs`, `ids`, `ports` and `crashed` are those of the run's result, and
    `inputs`, `weight` and `directed` its arguments. `figures` is the result itself, for a checker
    that asks for rounds or messages.

    A crash is a fault, unless `survivors` is true: then the problem's `of_survivors` is demanded.
    Consensus always excuses crashed nodes.

    Of an `ArrayGraph` that ranks share, each passes its own part, and all get the judgment on the
    whole. Unless the problem `is_local`, every rank gathers the graph for that.

    >>> import networkx as nx
    >>> ids = {"a": 0, "b": 1, "c": 2}
    >>> print(judge("matching", nx.path_graph("abc"), {"a": 1, "b": 2, "c": 1}, ids=ids))
    node 'a' chose node 'b', which chose node 'c'
    """
    require_problem(problem, max_colors=max_colors, has_inputs=inputs is not None)
    view = view_of(graph)
    crashed = tuple(dict.fromkeys(view.gather(crashed)))
    if not callable(problem) and PROBLEMS[problem].is_local:
        ids = view.with_ghosts(ids)
    elif view.team.size > 1:
        outputs, ids = dict(view.gather(outputs.items())), dict(view.gather(ids.items()))
        ports = None if ports is None else dict(view.gather(ports.items()))
        inputs = None if inputs is None else dict(view.gather(inputs.items()))
        view = view.whole()
    survivors = survivors or problem == "consensus"
    solution = Solution(
        view, outputs, ids, ports, inputs, crashed, weight, directed, max_colors, survivors
    )
    if callable(problem):
        return ask(problem, solution, figures)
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
    for v, output in outputs.items():
        names = labels if ports is None else dict(enumerate(ports[v]))
        with suppress(ValueError):
            several = isinstance(output, SEVERAL)
            labeled[v] = [named(names, u) for u in output] if several else named(names, output)
    return labeled
