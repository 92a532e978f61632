"""A (degree+1)-list coloring in CONGEST that mends itself from any state.

A node's state is (color or None, x, moving). It tells (color, rank, moving), where a color outside
its list is told as None. Then, from what was told:

1. Yield. A node gives up its color if a neighbor has it too, and a greater (rank, ID).
2. Pick. A node without a color, with b such neighbors, draws among the b+1 lowest colors of its
   list that no neighbor told. With pick="lowest" it takes the lowest.
3. Rank. A standing node starts moving if a standing neighbor has its rank, and a moving node stops
   if no neighbor has it. Whoever now moves adds 1 to x.

Nobody picks a color that a neighbor told, so a node whose color no neighbor has keeps it. A pick is
unshared with probability at least 1/4, so f unsafe nodes need O(log f) rounds. The ranks are a
proper coloring within q rounds, and after that every two rounds settle the highest unsafe rank: 3q
rounds at most, whatever is drawn. docs/changing.md has the proofs.

The random trial is Johansson's. The ranks adapt the additive group of Barenboim, Elkin and
Goldenberg, "Locally-Iterative Distributed (Δ+1)-Coloring below Szegedy-Vishwanathan Barrier".
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Any

from algorithms.primitives._arithmetic import ceil_root, prime_at_least
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.simulations._rule import Rule, RuleNode

#: A state has x in the middle, and a message the rank.
Triple = tuple[int | None, int, bool]


@lru_cache(maxsize=256)
def rank_field(max_degree: int, id_bound: int) -> tuple[int, int]:
    """Return (q, k): the least prime q > max((2k+1)Δ, k+1) with q^k ≥ `id_bound`, over all k ≥ 1.

    >>> rank_field(2, 3), rank_field(2, 1000), rank_field(30, 2**40)
    ((7, 1), (17, 3), (331, 5))
    """
    return min(
        (prime_at_least(max((2 * k + 1) * max_degree + 1, k + 2, ceil_root(id_bound, k))), k)
        for k in range(1, id_bound.bit_length() + 2)
    )


@lru_cache(maxsize=1 << 16)
def rank(id: int, x: int, max_degree: int, id_bound: int) -> int:
    """Return x^(k+1) plus the polynomial whose k coefficients are the ID's base-q digits, mod q."""
    q, k = rank_field(max_degree, id_bound)
    return (pow(x, k + 1, q) + sum(id // q**i % q * pow(x, i, q) for i in range(k))) % q


@dataclass(frozen=True)
class Stabilizing(Rule):
    """A node's input is its list, ascending; by default 0..Δ."""

    pick: str = "random"

    check = "coloring"
    closed = True
    radius = 1

    def start(self, node: RuleNode) -> Triple:
        return None, 0, False

    def arbitrary(self, node: RuleNode, random: Random) -> Triple:
        """Low colors and small x are favored, since those make neighbors agree."""
        colors, (q, _) = _list(node), rank_field(node.max_degree, node.id_bound)
        low = colors[random.randrange(min(len(colors), node.degree + 1))]
        color = random.choice((None, -1, colors[0], low, low, random.choice(colors)))
        return color, random.choice((0, 1, random.randrange(q))), random.random() < 0.5

    def output(self, node: RuleNode, state: Triple) -> int | None:
        return state[0] if state[0] is not None and state[0] in _list(node) else None

    def tell(self, node: RuleNode, state: Triple) -> Triple:
        own_rank = rank(node.id, state[1], node.max_degree, node.id_bound)
        return self.output(node, state), own_rank, state[2]

    def show(self, node: RuleNode, state: Triple) -> None:
        node.show(rank=self.tell(node, state)[1], says="color, rank, moving")

    def step(self, node: RuleNode, state: Triple, heard: Mapping[int, Triple]) -> Triple:
        color, x, moving = state
        own_rank = rank(node.id, x, node.max_degree, node.id_bound)
        if color is None or color not in _list(node):
            color = None
        elif not moving:  # most nodes have nothing to do in most rounds, so that is seen first
            for their_color, their_rank, _ in heard.values():
                if their_color == color or their_rank == own_rank:
                    break
            else:
                return state

        if color is None:
            color = self._pick(node, heard)
        else:
            holders = [(r, u) for u, (c, r, _) in heard.items() if c == color]
            if holders and max(holders) > (own_rank, node.id):
                node.log("yield", color=color, neighbor=max(holders)[1])
                color = None

        peers_moving = [m for _, r, m in heard.values() if r == own_rank]
        moves = bool(peers_moving) if moving else not all(peers_moving)
        if moves != moving:
            node.log("rank-moves" if moves else "rank-stands", rank=own_rank)
        q, _ = rank_field(node.max_degree, node.id_bound)
        return color, (x + moves) % q, moves

    def _pick(self, node: RuleNode, heard: Mapping[int, Triple]) -> int:
        taken = [color for color, _, _ in heard.values() if color is not None]
        free = ColorList(_list(node))
        free.strike(taken)
        choices = 1 if self.pick == "lowest" else len(heard) - len(taken) + 1
        color = free.nth(node.random.randrange(choices) if choices > 1 else 0)
        node.log("pick", color=color, choices=choices, uncolored=len(heard) - len(taken))
        node.count("picks")
        return color


def _list(node: RuleNode) -> Sequence[int]:
    return node.input or range(node.max_degree + 1)


def setup(known: Knowledge, pick: str = "random") -> Setup:
    colors = known.color_space or known.max_degree + 1
    rule: Any = Stabilizing(pick)  # in place of a coroutine
    return Setup(rule, colors, None, {"pick": pick})
