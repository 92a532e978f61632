"""What an algorithm's module and its entry in the catalog provide."""

from bisect import bisect_left
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from actors import Node
from algorithms._subgraph import Neighbors

if TYPE_CHECKING:
    import networkx as nx

    from algorithms._checkers import Case, Verdict


class BadInput(ValueError):
    """The graph, the lists or a parameter do not meet the algorithm's preconditions."""


@dataclass(frozen=True)
class Knowledge:
    """What every node knows about the whole. Schedules depend on this and the parameters alone."""

    n: int
    max_degree: int
    id_bound: int
    #: The lists hold colors from 0..color_space−1. None if there are no lists.
    color_space: int | None = None


@dataclass(frozen=True)
class Setup:
    """An algorithm, planned for given knowledge and parameters."""

    #: Each node's input is its list, an ascending sequence; without lists, ``range(colors)``. It
    #: returns its color, None for no color, or a `Refusal`. To color edges, a node's input and
    #: output are dicts with such a value for each neighbor's ID; without lists the input is None.
    program: Callable[[Node], Awaitable[Any]]
    #: All colors are below this.
    colors: int
    #: The length of each phase at its longest; None if the algorithm has no fixed schedule.
    phases: tuple[tuple[str, int], ...] | None
    #: The parameters in force, with the defaults filled in.
    parameters: Mapping[str, Any] = field(default_factory=dict)
    recursion_levels: int = 0


@dataclass(frozen=True)
class Refusal:
    """A node's output when it has found that the input breaks a precondition."""

    #: Why, and what to do. ``{nodes}`` stands for the names of all who refuse for this reason.
    reason: str
    #: Tells apart sets of nodes that have the same reason but are to be named separately.
    group: int | None = None


@dataclass(frozen=True)
class Algorithm:
    """One entry of the catalog."""

    name: str
    summary: str
    #: Where it comes from.
    source: str
    #: "congest" or "local": the model that it runs in by default.
    model: str
    #: The number of colors and the round complexity, in words.
    palette: str
    complexity: str
    #: Called with the `Knowledge` and the user's parameters; gives the program and round bound.
    setup: Callable[..., Setup] = field(repr=False)
    #: Judges the outcome. It shares no code with `setup`.
    check: Callable[["Case"], "Verdict"] = field(repr=False)
    parameters: tuple[str, ...] = ()
    #: The list size needed, from the parameters and the degree of the node (or of the edge in the
    #: line graph). None if the algorithm takes no lists.
    list_size: Callable[[Mapping[str, Any], int], int] | None = field(default=None, repr=False)
    #: For parameters that describe the graph: how to get a valid bound when the user gives none.
    bounds: Mapping[str, Callable[["nx.Graph[Any]"], int]] = field(default_factory=dict, repr=False)
    #: For the same parameters: a bound for all graphs of a maximum degree, to plan without a graph.
    bounds_by_degree: Mapping[str, Callable[[int], int]] = field(default_factory=dict, repr=False)
    colors_edges: bool = False
    proper: bool = True
    deterministic: bool = True


def count_recursion_edges(node: Node, level: int, neighbors: Neighbors) -> None:
    """Count the edges that a level of a recursion sees, each at its end with the larger ID."""
    node.count(recursion_counter(level), bisect_left(neighbors, node.id))


def recursion_counter(level: int) -> str:
    return f"recursion edges at level {level}"
