"""One case of a search: a graph with IDs, inputs, a seed and the adversaries' choices."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

#: Two ends and a weight. In a directed case it is an arc, and the opposite one may be there too.
Edge = tuple[int, int, int]

_TYPICAL_ESCALATIONS = 12


class Case(NamedTuple):
    #: Ascending. They are both the labels and the IDs, so a counterexample has one set of numbers.
    nodes: tuple[int, ...]
    edges: tuple[Edge, ...]
    seed: int
    inputs: Mapping[int, Any] | None
    #: The number of random schedules to compare; 0 for one run without delays.
    schedules: int = 0
    #: Its place among the family's small graphs, if it was drawn from those.
    shape: int | None = None
    #: One for each of `Space.adversaries`.
    choices: tuple[Any, ...] = ()
    #: How many faults are to be added to it, one after the other; and whether in every possible
    #: way, or in one way at random.
    escalations: int = 0
    exhaustive: bool = False

    def choosing(self, adversary: int, choice: Any) -> "Case":
        """Return the case with another choice for the adversary at this place."""
        choices = list(self.choices)
        choices[adversary] = choice
        return self._replace(choices=tuple(choices))

    @property
    def links(self) -> set[tuple[int, int]]:
        """The pairs of neighbors, in both orders."""
        return {link for u, v, _ in self.edges for link in ((u, v), (v, u))}

    @property
    def likely_runs(self) -> int:
        if self.exhaustive:
            return int(_TYPICAL_ESCALATIONS ** min(self.escalations, 3))
        return 1 + self.escalations

    @property
    def id_kind(self) -> str:
        return id_kind(self.nodes)

    @property
    def size(self) -> tuple[int, int]:
        """The numbers of nodes and of links."""
        return len(self.nodes), len({frozenset(edge[:2]) for edge in self.edges})


def id_kind(ids: Sequence[int]) -> str:
    n = len(ids)
    return "shuffled" if ids[-1] < n else "random" if ids[-1] <= n**3 else "large"
