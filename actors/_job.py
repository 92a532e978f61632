"""A run's arguments, checked and translated from labels to IDs."""

import inspect
import reprlib
from array import array
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from actors._faults import FaultPlan
from actors._node import Program

if TYPE_CHECKING:
    import networkx as nx


def brief(number: int | None) -> str:
    """Write an integer in full unless it is very long. Python refuses above 4,300 digits."""
    if number is None or number.bit_length() <= 400:
        return str(number)
    return f"about {'-' * (number < 0)}2^{abs(number).bit_length() - 1}"


class _Preview(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        return brief(x)


_SHORT = _Preview()
_SHORT.maxstring = _SHORT.maxother = 60
preview = _SHORT.repr


@dataclass(frozen=True)
class Job:
    """What one coordinator runs: the whole graph, or one shard of it."""

    program: Program
    #: The neighbors of this coordinator's own nodes, by ascending ID.
    neighbors: dict[int, tuple[int, ...]]
    inputs: dict[int, Any]
    #: Labels for error messages. An ID that is missing here is its own label.
    labels: dict[int, Hashable]
    n: int
    max_degree: int
    id_bound: int
    bit_limit: int | None
    seed: int
    jitter: float
    delay_seed: int
    faults: FaultPlan | None
    max_rounds: int | None
    time_limit: float | None

    def name(self, id: int) -> str:
        """Name a node as its user knows it."""
        label = preview(self.labels.get(id, id))
        return label if label == str(id) else f"{label} (ID {id})"


def neighbors_by_id(
    graph: "nx.Graph[Any]", ids: Mapping[Hashable, int]
) -> dict[int, tuple[int, ...]]:
    """Read any networkx graph as a simple undirected one, without changing it."""
    adjacent: dict[Hashable, Any] = dict(graph.adjacency())
    if graph.is_directed():
        adjacent = {label: set(targets) for label, targets in adjacent.items()}
        for source, target in graph.edges():
            adjacent[target].add(source)
    if all(type(label) is int and label == id for label, id in ids.items()):
        with suppress(TypeError):  # an edge may name node 1 as 1.0
            return {id: _ascending(id, adjacent[id]) for id in ids.values()}
    id_of = ids.__getitem__
    return {id: _ascending(id, map(id_of, adjacent[label])) for label, id in ids.items()}


def _ascending(own: int, neighbors: Iterable[int]) -> tuple[int, ...]:
    around = sorted(neighbors)
    if own in around:
        around.remove(own)
    # The detour makes new integer objects that lie side by side. Shared ones lie all over memory,
    # and cost a large run a cache miss for every message.
    return tuple(array("Q", around))


def inputs_by_id(inputs: Mapping[Any, Any] | None, ids: Mapping[Hashable, int]) -> dict[int, Any]:
    if inputs is None:
        return {}
    if not isinstance(inputs, Mapping):
        raise TypeError(f"inputs maps node labels to values; it is not a {type(inputs).__name__}")
    for label in inputs:
        if label not in ids:
            raise ValueError(f"inputs names node {preview(label)}, which is not in the graph")
    return {ids[label]: value for label, value in inputs.items()}


def choose_bit_limit(model: str, bit_limit: int | None, n: int) -> int | None:
    """Return the limit to enforce: the given one, or max(96, 8·⌈log₂ n⌉); None in LOCAL."""
    if not isinstance(model, str) or model.lower() not in ("congest", "local"):
        raise ValueError(f"model is 'congest' or 'local', not {model!r}")
    if model.lower() == "local":
        if bit_limit is not None:
            raise ValueError("LOCAL has no bit limit: drop the limit, or use the model 'congest'")
        return None
    if bit_limit is None:
        return max(96, 8 * (n - 1).bit_length())
    check_integer("bit_limit", bit_limit, 1)
    return bit_limit


def check_integer(name: str, value: object, least: int) -> None:
    if type(value) is not int or value < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")


def check_seconds(name: str, value: object, most: float = 1e9) -> None:
    if not isinstance(value, int | float) or not 0 <= value <= most:
        raise ValueError(f"{name} must be a number of seconds from 0 to {most:g}, not {value!r}")


def check_program(program: object) -> None:
    """Refuse what cannot be a program. A plain function may still return a coroutine."""
    if inspect.iscoroutine(program):
        program.close()
        raise TypeError(
            f"pass the coroutine function {program.__name__} itself, without calling it"
        )
    if not callable(program):
        raise TypeError(f"the program must be a coroutine function (async def), not {program!r}")
