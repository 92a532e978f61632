"""A program's outputs as a checker reads them, and the faults that it finds."""

import reprlib
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any, NamedTuple

from algorithms.problems._view import Edge, GraphView, distinct_pairs

_FAULTS_TOLD = 5


@dataclass(frozen=True)
class Judgment:
    """What is wrong with a program's outputs, if anything. It is true if nothing is.

    Your own checker may return one, to name the nodes and edges that the replay is to mark:

    >>> Judgment("both lead", nodes=["a", "b"]).nodes
    ('a', 'b')
    """

    #: The first few faults in words, and the number of the others.
    problems: tuple[str, ...] = ()
    #: All guilty nodes and edges, by label.
    nodes: tuple[Hashable, ...] = ()
    edges: tuple[Edge, ...] = ()
    #: A user's checker gave no answer, so the outputs are neither right nor known to be wrong.
    undecided: bool = False

    def __post_init__(self) -> None:
        problems: Any = self.problems
        problems = [problems] if isinstance(problems, str) else problems
        object.__setattr__(self, "problems", tuple(problems))
        object.__setattr__(self, "nodes", tuple(self.nodes))
        object.__setattr__(self, "edges", tuple(map(tuple, self.edges)))

    @property
    def ok(self) -> bool:
        return not self.problems

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return "; ".join(self.problems) or "no fault found"


class _Fault(NamedTuple):
    #: Empty for a fault that comes too late to be told.
    text: str
    nodes: Collection[Hashable]
    edges: Collection[Edge]


@dataclass
class Solution:
    """A finished run, by label; of a shared graph, this rank's part. `judge` describes the fields.

    A checker goes through the own nodes or edges, and blames what is wrong. Between two such passes
    it calls `end_pass`, so that faults come in the same order on any number of ranks.
    """

    view: GraphView
    outputs: Mapping[Any, Any]
    ids: Mapping[Any, int]
    ports: Mapping[Any, Sequence[Hashable]] | None
    inputs: Mapping[Any, Any] | None
    #: Those of all ranks.
    crashed: Collection[Hashable]
    weight: str | None
    directed: bool
    max_colors: int | None
    survivors: bool

    _faults: list[_Fault] = field(default_factory=list)
    _of_this_pass: list[_Fault] = field(default_factory=list)

    # The whole graph, for the problems that span a component

    @cached_property
    def weights(self) -> dict[Hashable, dict[Hashable, Any]]:
        """Each node's neighbors, with the least weight of the edges between the two."""
        if self.weight is None:
            return {u: dict.fromkeys(around, 1) for u, around in self.view.adjacency()}
        least: dict[Edge, Any] = {}
        for u, v, data in self.view.to_networkx().edges(data=True):
            if u != v:
                if self.weight not in data:
                    raise ValueError(f"the edge {u!r} -- {v!r} has no attribute {self.weight!r}")
                weight = native(data[self.weight])
                least[u, v] = least[v, u] = min(weight, least.get((u, v), weight))
        return {u: {v: least[u, v] for v in around} for u, around in self.view.adjacency()}

    def components(self, without: Collection[Hashable] = ()) -> Iterator[list[Hashable]]:
        seen = set(without)
        for start in self.view:
            if start not in seen:
                seen.add(start)
                members = [start]
                for u in members:
                    members += (new := [v for v in self.view.neighbors(u) if v not in seen])
                    seen.update(new)
                yield members

    # The outputs

    @cached_property
    def excused(self) -> frozenset[Hashable]:
        """The crashed nodes, if only the survivors are judged."""
        return frozenset(self.crashed if self.survivors else ())

    @cached_property
    def given(self) -> dict[Hashable, Any]:
        """The outputs of the own nodes that have one. The others are blamed, unless excused."""
        crashed, given = set(self.crashed), {}
        for v in self.view:
            if v in crashed:
                if not self.survivors:
                    self.blame("node {} crashed before it gave an output", v, nodes=[v])
            elif v not in self.outputs:
                self.blame("node {} has no output", v, nodes=[v])
            else:
                given[v] = native(self.outputs[v])
        self.end_pass()
        return given

    def read(self, wanted: str, meaning: Callable[[Hashable, Any], Any]) -> Mapping[Hashable, Any]:
        """Return what the outputs mean, the ghosts' too. One for which `meaning` raises ValueError
        is blamed, and is left out so that its neighbors are not blamed for it."""
        meanings = {}
        for v, output in self.given.items():
            try:
                meanings[v] = meaning(v, output)
            except ValueError:
                self.blame("node {} returned {}, which is not " + wanted, v, output, nodes=[v])
        self.end_pass()
        return self.view.with_ghosts(meanings)

    def flags(self) -> Mapping[Hashable, bool]:
        def flag(_: Hashable, output: Any) -> bool:
            if not isinstance(output, bool):
                raise ValueError
            return output

        return self.read("True or False", flag)

    def chosen_neighbors(self) -> Mapping[Hashable, Hashable | None]:
        wanted = "a neighbor's ID or None" if self.ports is None else "one of its ports or None"
        return self.read(wanted, lambda v, it: None if it is None else self.neighbor(v, it))

    @cached_property
    def _labels(self) -> dict[int, Hashable]:
        return {id: label for label, id in self.ids.items()}

    def named(self, v: Hashable, number: Any) -> Hashable:
        """Return the node that v knows by this ID or port, or raise ValueError."""
        return named(self._labels if self.ports is None else dict(enumerate(self.ports[v])), number)

    def neighbor(self, v: Hashable, number: Any) -> Hashable:
        if (u := self.named(v, number)) not in self.view.neighbors(v):
            raise ValueError
        return u

    # The faults

    def blame(
        self, text: str, *values: Any, nodes: Collection[Any] = (), edges: Collection[Edge] = ()
    ) -> None:
        """Note a fault. The values fill the braces of the text."""
        told = len(self._faults) + len(self._of_this_pass) < _FAULTS_TOLD
        words = text.format(*map(_short, values)) if told else ""
        self._of_this_pass.append(_Fault(words, nodes, edges))

    def blame_edge(self, text: str, u: Hashable, v: Hashable, *values: Any) -> None:
        """Note a fault of an edge and its ends, which fill the first two braces."""
        self.blame(text, u, v, *values, nodes=[u, v], edges=[(u, v)])

    def end_pass(self) -> None:
        """Collective."""
        self._faults += self.view.gather(self._of_this_pass)
        self._of_this_pass = []

    def judgment(self) -> Judgment:
        """Collective."""
        self.end_pass()
        told = [fault.text for fault in self._faults[:_FAULTS_TOLD]]
        if more := len(self._faults) - len(told):
            told.append(f"and {more:,} more fault{'s' * (more > 1)}")
        nodes = dict.fromkeys(v for fault in self._faults for v in fault.nodes)
        edges = distinct_pairs(edge for fault in self._faults for edge in fault.edges)
        return Judgment(tuple(told), tuple(nodes), tuple(edges))


def named(names: Mapping[int, Hashable], number: Any) -> Hashable:
    """Look up an ID or a port. True and 1.0 are neither, though they equal 1."""
    number = native(number)
    if type(number) is not int or number not in names:
        raise ValueError
    return names[number]


def native(value: Any) -> Any:
    """Return numpy's scalars and other kinds of integer as Python's own."""
    if value is None or type(value) in (int, bool):
        return value
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return value.item()
    return int(value) if isinstance(value, Integral) else value


def _short(value: Any) -> str:
    if isinstance(value, int) and value.bit_length() > 400:  # Python refuses to write the longest
        return f"an integer of {value.bit_length():,} bits"
    try:
        return _REPR.repr(value)
    except ValueError:
        return f"a {type(value).__name__}"


_REPR = reprlib.Repr()
_REPR.maxstring = _REPR.maxother = 60
