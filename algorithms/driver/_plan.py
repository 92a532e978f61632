"""Schedule lengths without running anything."""

from dataclasses import dataclass
from typing import Any

from algorithms.driver._catalog import look_up
from algorithms.driver._errors import BadInput
from algorithms.driver._parameters import PARAMETERS
from algorithms.driver._request import read_graph
from algorithms.primitives._setup import Knowledge
from algorithms.problems._view import Graph


@dataclass(frozen=True)
class Schedule:
    """An algorithm's schedule, for IDs below n and no lists.

    No such run with that size, degree and parameters takes more rounds. Larger IDs and lists have
    schedules of their own, whose length is a result's `round_bound`.
    """

    algorithm: str
    parameters: dict[str, Any]
    #: The size of the palette.
    colors: int
    #: (name, rounds), in order.
    phases: tuple[tuple[str, int], ...]

    @property
    def rounds(self) -> int:
        return sum(rounds for _, rounds in self.phases)


def plan(
    algorithm: str,
    nodes: "int | Graph",
    max_degree: int | None = None,
    *,
    best_r: bool = False,
    **parameters: Any,
) -> Schedule:
    """Return the exact schedule that the nodes would follow, with IDs 0..n−1 and no lists.

    Give the number of nodes and the maximum degree, or a graph in place of both.

    With `best_r`, and no `r` given, r is the one that makes the schedule shortest. If
    `arboricity` or `theta` is needed and not given, it is computed from the graph as `color`
    does, or without one is the most that this degree allows.

    >>> plan("linial", nodes=2**64, max_degree=2).rounds
    3
    """
    entry = look_up(algorithm)
    given = entry.read_parameters(parameters)
    if hasattr(nodes, "__len__") and max_degree is None:
        view = read_graph(nodes)
        given |= {name: bound(view) for name, bound in entry.bounds.items() if name not in given}
        nodes, max_degree = max(len(view), 1), view.max_degree
    if type(nodes) is not int or type(max_degree) is not int or not 0 <= max_degree < nodes:
        raise BadInput(f"no graph has {nodes} nodes and the maximum degree {max_degree}")
    given = {name: bound(max_degree) for name, bound in entry.bounds_by_degree.items()} | given
    known = Knowledge(nodes, max_degree, nodes)

    def schedule(**more: int) -> Schedule:
        setup = entry.setup(known, **given, **more)
        if setup.phases is None:
            raise BadInput(f"{algorithm} is randomized and has no fixed schedule")
        return Schedule(algorithm, dict(setup.parameters), setup.colors, setup.phases)

    candidates = [schedule()]
    if best_r and "r" in entry.parameters and "r" not in given:
        # With more levels than the palette has bits, no part is cut any further.
        deepest = min(PARAMETERS["r"].most or 1, (2 * max_degree + 1).bit_length())
        candidates += [schedule(r=r) for r in range(1, deepest + 1)]
    return min(candidates, key=lambda it: it.rounds)
