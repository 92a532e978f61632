"""Every algorithm on offer. To add one, write its module and give it an entry here."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any

from algorithms.baselines import _additive_group, _kuhn_wattenhofer, _random_trials, _sublinear
from algorithms.driver import _bounds
from algorithms.driver._errors import BadInput
from algorithms.driver._parameters import read_parameter, suggestion
from algorithms.paper import _arboricity, _delta, _edge, _independence, _kuhn, _recursive_list
from algorithms.practical import _quick, _rounding, _rounding_quick, _stabilizing
from algorithms.primitives import _defective, _linial
from algorithms.primitives._setup import Setup
from algorithms.problems import _promises as checkers
from algorithms.problems._coloring import Verdict
from algorithms.problems._view import Graph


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
    check: Callable[[checkers.ColoredGraph], Verdict] = field(repr=False)
    parameters: tuple[str, ...] = ()
    #: The list size needed, from the parameters and the degree of the node (or of the edge in the
    #: line graph). None if the algorithm takes no lists.
    list_size: Callable[[Mapping[str, Any], int], int] | None = field(default=None, repr=False)
    #: For parameters that describe the graph: how to get a valid bound when the user gives none.
    bounds: Mapping[str, Callable[[Graph], int]] = field(default_factory=dict, repr=False)
    #: For the same parameters: a bound for all graphs of a maximum degree, to plan without a graph.
    bounds_by_degree: Mapping[str, Callable[[int], int]] = field(default_factory=dict, repr=False)
    colors_edges: bool = False
    proper: bool = True
    deterministic: bool = True
    #: Whether its program is a `Rule`, which runs in one process, on a network that may change.
    is_rule: bool = False

    @property
    def can_compact(self) -> bool:
        """Whether `compact` applies: it follows a proper coloring of the nodes."""
        return self.proper and not (self.colors_edges or self.is_rule)

    @property
    def takes_degree_plus_one(self) -> bool:
        """Whether lists of degree+1 colors are enough, as fixed colors and the search need."""
        return self.list_size is _degree_plus_one

    def read_parameters(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return words, and exact values for numbers and their texts. None means the default."""
        if unknown := [name for name in given if name not in self.parameters]:
            hint = suggestion(unknown[0], self.parameters) if self.parameters else "it has none"
            raise BadInput(f"{self.name} has no parameter {unknown[0]!r}; {hint}")
        return {name: read_parameter(name, it) for name, it in given.items() if it is not None}


def _degree_plus_one(parameters: Mapping[str, Any], degree: int) -> int:
    return degree + 1


def _by_arboricity(parameters: Mapping[str, Any], degree: int) -> int:
    return _arboricity.list_size(parameters["arboricity"], parameters["eps"])


_ENTRIES = (
    Algorithm(
        name="kuhn",
        summary="degree+1 list coloring by recursive color space reduction",
        source="Theorem 1.2",
        model="congest",
        palette="Δ+1",
        complexity="2^O(√log Δ)·log n",
        setup=_kuhn.setup,
        check=checkers.check_degree_plus_one,
        parameters=("r", "eps", "classes", "schedule"),
        list_size=_degree_plus_one,
    ),
    Algorithm(
        name="recursive-list",
        summary="the recursion alone, on the whole graph; partial if lists are short",
        source="Theorems 1.1 and 3.3",
        model="congest",
        palette="⌊(2+ε)^r·Δ⌋+1",
        complexity="O(r·C^(2/r)/ε³·log n)",
        setup=_recursive_list.setup,
        check=checkers.check_partial,
        parameters=("r", "eps", "schedule"),
        list_size=lambda parameters, degree: 1,
    ),
    Algorithm(
        name="arboricity",
        summary="few colors for sparse graphs: peel into layers, then color them with kuhn",
        source="Corollary 1.5",
        model="congest",
        palette="⌈(2+ε)a⌉",
        complexity="2^O(√log a)·log² n/ε",
        setup=_arboricity.setup,
        check=checkers.check_arboricity,
        parameters=("arboricity", "eps", "r", "classes", "schedule"),
        list_size=_by_arboricity,
        bounds={"arboricity": _bounds.arboricity_bound},
        bounds_by_degree={"arboricity": _bounds.arboricity_at_most},
    ),
    Algorithm(
        name="neighborhood-independence",
        summary="degree+1 list coloring when at most θ neighbors of a node are independent",
        source="Theorem 1.3",
        model="congest",
        palette="Δ+1",
        complexity="2^O(√(log θ·log Δ)) + O(log* n)",
        setup=_independence.setup,
        check=checkers.check_degree_plus_one,
        parameters=("theta", "r", "classes", "schedule"),
        list_size=_degree_plus_one,
        bounds={"theta": _bounds.theta_bound},
        bounds_by_degree={"theta": _bounds.theta_at_most},
    ),
    Algorithm(
        name="edge",
        summary="list edge coloring, on the line graph as the nodes simulate it",
        source="Corollary 1.4",
        model="local",
        palette="2Δ−1",
        complexity="2^O(√log Δ) + O(log* n)",
        setup=_edge.setup,
        check=checkers.check_edges,
        parameters=("r", "classes", "schedule"),
        list_size=_degree_plus_one,
        colors_edges=True,
    ),
    Algorithm(
        name="delta",
        summary="Brooks' bound: layers around far-apart roots, then local repair",
        source="Corollary 1.6",
        model="local",
        palette="max(3, Δ)",
        complexity="2^O(√log Δ)·log³ n",
        setup=_delta.setup,
        check=checkers.check_delta,
        parameters=("r", "eps", "classes", "schedule"),
    ),
    Algorithm(
        name="kuhn-quick",
        summary="passes of the recursion by a fixed hash, which bad IDs defeat; then kuhn",
        source="ours; not in the paper",
        model="congest",
        palette="Δ+1",
        complexity="2^O(√log Δ)·log n",
        setup=_quick.setup,
        check=checkers.check_degree_plus_one,
        parameters=("r", "passes"),
        list_size=_degree_plus_one,
    ),
    Algorithm(
        name="rounding",
        summary="narrow the lists digit by digit, each choice derandomized by a potential",
        source="ours, after Ghaffari and Kuhn",
        model="congest",
        palette="Δ+1",
        complexity="O(log² Δ·log n)",
        setup=_rounding.setup,
        check=checkers.check_degree_plus_one,
        list_size=_degree_plus_one,
    ),
    Algorithm(
        name="rounding-quick",
        summary="few rounds and few colors: trials in the order of the degrees, then rounding",
        source="ours, after Ghaffari and Kuhn",
        model="congest",
        palette="Δ+1",
        complexity="O(log² Δ·log n)",
        setup=_rounding_quick.setup,
        check=checkers.check_degree_plus_one,
        parameters=("trials", "window"),
        list_size=_degree_plus_one,
    ),
    Algorithm(
        name="stabilizing",
        summary="mends itself from any state, while links and nodes come and go",
        source="ours; randomized",
        model="congest",
        palette="Δ+1",
        complexity="O(log n) with high probability",
        setup=_stabilizing.setup,
        check=checkers.check_degree_plus_one,
        parameters=("pick",),
        list_size=_degree_plus_one,
        deterministic=False,
        is_rule=True,
    ),
    Algorithm(
        name="linial",
        summary="the base coloring, by polynomials over finite fields",
        source="Linial",
        model="congest",
        palette="O(Δ²)",
        complexity="O(log* n)",
        setup=_linial.setup,
        check=checkers.check_announced_palette,
    ),
    Algorithm(
        name="defective",
        summary="not proper: at most defect·deg neighbors share a node's color",
        source="Theorem 2.1",
        model="congest",
        palette="O(1/defect²)",
        complexity="O(log* n)",
        setup=_defective.setup,
        check=checkers.check_defective,
        parameters=("defect",),
        proper=False,
    ),
    Algorithm(
        name="kuhn-wattenhofer",
        summary="baseline: halve the number of colors again and again",
        source="Kuhn and Wattenhofer",
        model="congest",
        palette="Δ+1",
        complexity="O(Δ log Δ + log* n)",
        setup=_kuhn_wattenhofer.setup,
        check=checkers.check_degree_plus_one,
    ),
    Algorithm(
        name="additive-group",
        summary="baseline: step through a finite field until no neighbor agrees",
        source="Barenboim, Elkin and Goldenberg",
        model="congest",
        palette="Δ+1",
        complexity="O(Δ + log* n)",
        setup=_additive_group.setup,
        check=checkers.check_degree_plus_one,
    ),
    Algorithm(
        name="sublinear",
        summary="baseline: color classes of low out-degree along polynomial curves",
        source="ours, after Barenboim and others",
        model="congest",
        palette="Δ+1",
        complexity="O(√Δ·log Δ + log* n)",
        setup=_sublinear.setup,
        check=checkers.check_degree_plus_one,
        list_size=_degree_plus_one,
    ),
    Algorithm(
        name="random-trials",
        summary="baseline: propose random colors until no neighbor objects",
        source="folklore; randomized",
        model="congest",
        palette="Δ+1",
        complexity="O(log n) expected",
        setup=_random_trials.setup,
        check=checkers.check_degree_plus_one,
        list_size=_degree_plus_one,
        deterministic=False,
    ),
)

#: The algorithms by name.
CATALOG: Mapping[str, Algorithm] = MappingProxyType({entry.name: entry for entry in _ENTRIES})


def look_up(name: str) -> Algorithm:
    if name not in CATALOG:
        raise BadInput(f"there is no algorithm {name!r}; {suggestion(name, CATALOG)}")
    return CATALOG[name]


def share_parameters(
    names: Iterable[str], parameters: Mapping[str, Any]
) -> dict[str, dict[str, Any]]:
    """Give each of several algorithms those of the parameters that it has.

    >>> share_parameters(["kuhn", "linial"], {"r": 2})
    {'kuhn': {'r': 2}, 'linial': {}}

    Raises:
        BadInput: A name is unknown, a value is wrong, or no algorithm has some parameter.
    """
    shares = {}
    for entry in map(look_up, names):
        shares[entry.name] = {key: it for key, it in parameters.items() if key in entry.parameters}
        entry.read_parameters(shares[entry.name])
    for key in parameters:
        if not any(key in share for share in shares.values()):
            raise BadInput(f"none of these algorithms has the parameter {key!r}")
    return shares
