"""A node of the line graph: the guest that one end of an edge keeps for it."""

from collections.abc import Awaitable, Callable, Sequence
from functools import cached_property
from random import Random
from typing import Any

from actors import Node
from algorithms.primitives._setup import Knowledge
from algorithms.primitives._subgraph import Mail
from algorithms.simulations._derived import DerivedNode, HostState
from algorithms.simulations._guest import Messages
from transport import decode

_IMMUTABLE = frozenset({int, float, str, bytes, bool, type(None)})


def edge_id(u: int, v: int) -> int:
    """Number the pairs of IDs. At any one node, the numbers ascend with the other end's ID."""
    return v * (v - 1) // 2 + u if u < v else u * (u - 1) // 2 + v


def line_knowledge(n: int, max_degree: int, id_bound: int) -> Knowledge:
    """Return the upper bounds on the line graph that follow from what nodes know of the graph."""
    return Knowledge(n * max_degree // 2, max(0, 2 * max_degree - 2), edge_id(0, id_bound))


class IncidentEdges:
    """The edges that meet at one node. A batch names them by their positions in `edges`."""

    def __init__(self, id: int, neighbors: Sequence[int]) -> None:
        below = edge_id(0, id)
        self.edges = [below + u if u < id else u * (u - 1) // 2 + id for u in neighbors]
        self.positions = dict(zip(self.edges, range(len(neighbors)), strict=True))


class LineNode(DerivedNode):
    _graph = "the line graph"

    def __init__(
        self,
        shared: HostState,
        near: IncidentEdges,
        far_end: int,
        far_neighbors: Sequence[int],
        input: Any,
        program: Callable[[Node], Awaitable[Any]],
    ) -> None:
        self._near, self._far, self._far_end = near, IncidentEdges(far_end, far_neighbors), far_end
        id, both = edge_id(shared.node.id, far_end), near.edges + self._far.edges
        while id in both:
            both.remove(id)
        #: (time, messages) that came by way of the host, and of the far end. They are unpacked
        #: when the edge wakes.
        self.near_mail: list[tuple[int, Messages]] = []
        self.far_mail: list[tuple[int, Messages]] = []
        super().__init__(shared, id, both, input, program)

    @property
    def random(self) -> Random:
        return self._random

    @cached_property
    def _random(self) -> Random:
        return Random(f"{self._shared.seed}/{self.id}")

    def log(self, event: str, /, **fields: Any) -> None:
        """Write to the host's log, where `neighbor` and "color" must keep their meanings."""
        self._host.log("edge-color" if event == "color" else event, **self._own(fields))

    def _show(self, state: dict[str, Any]) -> None:
        self._host.show(**self._own(state))

    def _own(self, fields: dict[str, Any]) -> dict[str, Any]:
        for name in ("neighbor", "neighbors"):
            if name in fields:
                fields[f"line_{name}"] = fields.pop(name)
        return {"neighbor": self._far_end, **fields}

    def _take_mail(self) -> Mail:
        near, far, encode = self._near.edges, self._far.edges, self._shared.encode
        # What came by way of the host was never in a frame, so receivers would share it.
        mail = [
            (time, near[position], value if type(value) in _IMMUTABLE else decode(encode(value)))
            for time, batch in self.near_mail
            for position, value in batch.items()
        ]
        mail += [
            (time, far[at], value) for time, batch in self.far_mail for at, value in batch.items()
        ]
        self.near_mail, self.far_mail = [], []
        return mail

    def batches(self, sent: Messages) -> tuple[Messages, Messages]:
        """Divide messages into those by way of the host and those by way of the far end."""
        near, far = self._near.positions, self._far.positions
        near_batch, far_batch = {}, {}
        for edge, value in sent.items():
            if edge in near:
                near_batch[near[edge]] = value
            else:
                far_batch[far[edge]] = value
        return near_batch, far_batch

    def output_as_message(self) -> Any:
        return self._as_received(self._output, "is to tell its far end the output")[0]

    def _knows(self, ids: Sequence[Any]) -> bool:
        return self.id not in ids and not set(ids).difference(
            self._near.positions, self._far.positions
        )

    def _name(self) -> str:
        ends = f"the edge between the IDs {self._host.id} and {self._far_end}"
        return f"node {self.id} of the line graph ({ends}), in its round {self.now + 1},"
