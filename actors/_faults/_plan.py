"""A run's faults by ID, and the decision whether one of them strikes a message."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from hashlib import blake2b

from actors._faults._faults import Faults


@dataclass(frozen=True)
class FaultPlan:
    """`Faults` by ID. Every decision is a pure function, so all processes make the same ones."""

    seed: int
    loss: float
    duplicate: float
    #: Holds each link in both directions.
    cuts: dict[tuple[int, int], int]
    crashes: dict[int, int]
    reaches: dict[int, frozenset[int]]
    drops: frozenset[tuple[int, int, int]]

    def strikes(self, round: int, sender: int, receiver: int) -> str | None:
        """Name the fault that destroys this message, if one does."""
        if self.cuts.get((sender, receiver), round + 1) <= round:
            return "cut"
        if (sender, receiver, round) in self.drops:
            return "drop"
        if self.loss and _happens(self.loss, f"{self.seed}/{round}/{sender}/{receiver}"):
            return "loss"
        return None

    def duplicates(self, number: int, sender: int, receiver: int) -> bool:
        """Whether the message with this number on its link arrives twice."""
        return _happens(self.duplicate, f"duplicate/{self.seed}/{number}/{sender}/{receiver}")


def _happens(chance: float, key: str) -> bool:
    return int.from_bytes(blake2b(key.encode(), digest_size=8).digest()) < chance * 2**64


def plan_faults(
    faults: Faults,
    seed: int,
    ids: Mapping[Hashable, int],
    neighbors: Mapping[int, tuple[int, ...]],
    *,
    asynchronous: bool = False,
) -> FaultPlan:
    """Translate labels to IDs, refusing nodes and links that the graph lacks."""
    if faults.duplicate and not asynchronous:
        raise ValueError(
            "a link carries one message per round, so it cannot duplicate any;"
            " duplicate needs the model async or the synchronizer"
        )
    for label in faults.nodes:
        if label not in ids:
            raise ValueError(f"a fault names node {label!r}, which is not in the graph")

    def link(u: Hashable, v: Hashable, action: str) -> tuple[int, int]:
        if ids[v] not in neighbors[ids[u]]:
            raise ValueError(f"cannot {action} from {u!r} to {v!r}: they are not neighbors")
        return ids[u], ids[v]

    cuts: dict[tuple[int, int], int] = {}
    for (u, v), round in faults.cuts.items():
        a, b = link(u, v, "cut the link")
        cuts[a, b] = cuts[b, a] = min(round, cuts.get((a, b), round))
    crashes = {ids[label]: round for label, round in faults.crashes.items()}
    reaches = {
        ids[u]: frozenset(link(u, v, "send a last message")[1] for v in reached)
        for u, reached in faults.reaches.items()
    }
    drops = frozenset((*link(u, v, "drop a message"), round) for u, v, round in faults.drops)
    return FaultPlan(seed, faults.loss, faults.duplicate, cuts, crashes, reaches, drops)
