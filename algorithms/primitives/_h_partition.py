"""The generalized H-partition (Lemma 3.1)."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from actors import Node
from algorithms.primitives._arithmetic import exact, floor_log
from algorithms.primitives._subgraph import Neighbors, sent_by


@dataclass(frozen=True)
class HPartitionPlan:
    #: 2 + δ
    factor: Fraction
    #: One round for each level; the depth h.
    rounds: int


class Layer(NamedTuple):
    """A node's place in an H-partition."""

    #: From 1; None if the node never got few enough neighbors.
    level: int | None
    #: The neighbors in the same level.
    peers: tuple[int, ...]
    #: The neighbors in no level up to the node's own.
    higher: tuple[int, ...]


@lru_cache(maxsize=256)
def h_partition_plan(n: int, max_degree: int, delta: Fraction | float) -> HPartitionPlan:
    """Plan `h_partition` with δ = `delta`. The plan's `rounds` are also its number of levels."""
    # Each level divides the number of remaining edges, at most nΔ/2, by more than 1 + δ.
    delta = exact(delta)
    edges = max(Fraction(1), Fraction(n * max_degree, 2))
    return HPartitionPlan(2 + delta, floor_log(edges, 1 + delta) + 2)


async def h_partition(
    node: Node, neighbors: Neighbors, out_degree: int, plan: HPartitionPlan
) -> Layer:
    """Join a level, with at most (2+δ)·`out_degree` neighbors in that level and those above it.

    Lemma 3.1: CONGEST, O(log(n)/δ) rounds. The out-degrees must be those of an orientation of the
    subgraph, or larger. The result has the node's `level`, its neighbors in that level as `peers`,
    and those above it as `higher`.
    """
    threshold = plan.factor.numerator * out_degree // plan.factor.denominator
    return await peel(node, neighbors, threshold, plan.rounds)


async def peel(node: Node, neighbors: Neighbors, threshold: int, depth: int) -> Layer:
    """Join level i in the first round i ≤ `depth` that begins with at most `threshold` remaining
    neighbors, and tell them. Takes `depth` rounds."""
    start, end = node.now, node.now + depth
    remaining = dict.fromkeys(neighbors)
    while len(remaining) > threshold and node.now < end:
        for _, sender, _ in await node.wait(end):
            remaining.pop(sender, None)
    if node.now == end:
        return Layer(None, (), tuple(remaining))
    level = node.now - start + 1
    if node.showing:
        node.show(h_level=level, says=f"joins H-level {level}")
    node.broadcast(None, remaining)
    mail = [record for record in await node.sleep_until(end) if record[0] == start + level]
    peers = sent_by(node, tuple(remaining), mail)
    return Layer(level, tuple(peers), tuple(u for u in remaining if u not in peers))
