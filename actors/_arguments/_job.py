"""What a coordinator is given to run."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from actors._arguments._options import Options
from actors._async._delays import DelayPlan
from actors._errors import MessageTooLarge, RunError
from actors._faults._plan import FaultPlan
from actors._node import Program
from actors._preview import brief, preview

#: The bits of a direction: the node points to its neighbor, and the neighbor to the node.
OUT, IN = 1, 2

#: For each node's ID, the IDs of its neighbors.
Neighbors = dict[int, tuple[int, ...]]


class Cut(NamedTuple):
    """The edges from one shard to the others, as three arrays of equal length."""

    own: Any
    foreign: Any
    #: The rank that holds the foreign end.
    owners: Any


class Topology(NamedTuple):
    """What a job takes from a graph, whichever form that has. `Job` describes the fields."""

    neighbors: Neighbors
    labels: Mapping[int, Hashable]
    max_degree: int
    largest_id: int
    cut: Cut | None = None


@dataclass(frozen=True)
class Job:
    """The whole graph or one shard of it, with a program and options. Nodes are named by ID."""

    program: Program
    options: Options
    #: This coordinator's own nodes with their neighbors, both ascending.
    neighbors: Neighbors
    inputs: dict[int, Any]
    #: Labels for error messages. An ID that is missing here is its own label.
    labels: Mapping[int, Hashable]
    #: These three are the whole graph's, also in a shard.
    n: int
    max_degree: int
    id_bound: int
    faults: FaultPlan | None
    delays: DelayPlan | None
    #: For each node, a weight and a direction for each neighbor; None if the run has none.
    weights: dict[int, tuple[float, ...]] | None
    directions: dict[int, bytes] | None
    #: For each node, the neighbors behind its ports 0, 1, …; None if programs see IDs.
    ports: Neighbors | None
    #: None unless this is a shard.
    cut: Cut | None

    @property
    def bit_limit(self) -> int | None:
        return self.options.bit_limit_for(self.n)

    def label(self, id: int) -> Hashable:
        return self.labels.get(id, id)

    def labeled(self, error: Exception) -> Exception:
        """Give an error the labels of the nodes whose IDs it has."""
        if isinstance(error, RunError) and error.node_id is not None:
            error.node = self.label(error.node_id)
        if isinstance(error, MessageTooLarge) and error._receiver_id is not None:
            error.receiver = self.label(error._receiver_id)
        return error

    def when(self, round: int) -> str:
        """Say when something happened while `round` was being prepared."""
        return f"at time {round - 1}" if self.options.asynchronous else f"in round {brief(round)}"

    def where(self, id: int, now: int) -> str:
        """Begin a sentence about what a node did at `now`."""
        clock = "" if self.options.asynchronous else f" (now = {brief(now)})"
        return f"node {self.name(id)}, {self.when(now + 1)}{clock},"

    def name(self, id: int) -> str:
        """Name a node as its user knows it."""
        label = preview(self.label(id))
        return label if label == str(id) or self.ports else f"{label} (ID {id})"
