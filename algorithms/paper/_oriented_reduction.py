"""Oriented list color space reduction (Lemma 3.2).

Nodes take turns in choosing a part of the color space, and edges then point to whoever chose
earlier.

Why the lemma holds. With δ = ε/2, the H-partition leaves a node at most (2+δ)·β earlier
neighbors, so Σ b_x ≤ (2+δ)·β. At most λ·(2+δ)·β = δβ/p neighbors share its turn, so u ≤ δβ/p.
Then Σ (b_x + u) ≤ (2+ε)·β over the p parts, while Σ ℓ_x = |L|, and the part with the least
(b_x + u)/ℓ_x has that ratio at most (2+ε)·β/|L|.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from actors import Node
from algorithms.paper import _events as events
from algorithms.primitives._arithmetic import exact
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._defective import defective, defective_plan
from algorithms.primitives._events import says
from algorithms.primitives._h_partition import HPartitionPlan, h_partition, h_partition_plan
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._subgraph import Neighbors, exchange, holders, sent_by


@dataclass(frozen=True)
class Turns:
    """One turn for each (level, class): levels descending, classes ascending."""

    levels: HPartitionPlan
    classes: Recoloring

    @property
    def rounds(self) -> int:
        """The rounds that `take` needs."""
        return self.levels.rounds + self.classes.rounds + 1

    @property
    def count(self) -> int:
        return self.levels.rounds * self.classes.colors

    async def take(
        self, node: Node, neighbors: Neighbors, out_degree: int, base: int
    ) -> tuple[int, Neighbors]:
        """Return the node's turn, and the neighbors that share it."""
        layer = await h_partition(node, neighbors, out_degree, self.levels)
        level = layer.level or self.levels.rounds  # no level: the out-degrees were not true
        own = await defective(node, layer.peers, base, self.classes)
        says(node, "inner class")
        classes = await exchange(node, layer.peers, own)
        node.log("h-level", h_level=level, peers=len(layer.peers), higher=len(layer.higher),
                 inner_class=own)  # fmt: skip
        if node.showing:
            node.show(inner_class=own)
        turn = (self.levels.rounds - level) * self.classes.colors + own
        return turn, holders(classes, own)

    def choose(self, colors: ColorList, width: int, earlier: dict[int, int], ties: int) -> int:
        """Return the lowest part with the least (b_x + u)/ℓ_x: b_x is in `earlier`, u is `ties`."""
        best, best_load, best_size = -1, 1, 0
        for part, size in colors.parts(width):
            load = earlier.get(part, 0) + ties
            if load * best_size < best_load * size:
                best, best_load, best_size = part, load, size
            if load == 0 or (load == ties and size == width):
                break  # no later part can do better
        return best


@dataclass(frozen=True)
class ReductionPlan:
    #: The color space is cut into `parts` runs of `width` consecutive colors.
    parts: int
    width: int
    turns: Turns

    @property
    def rounds(self) -> int:
        return self.turns.rounds + self.turns.count


class Reduced(NamedTuple):
    """What is left of a node's problem after a reduction."""

    part: int
    colors: ColorList
    #: The neighbors that chose the same part.
    neighbors: tuple[int, ...]
    #: Those of them that the node's edges now point to.
    out_neighbors: tuple[int, ...]


@lru_cache(maxsize=1024)
def oriented_reduction_plan(
    n: int, max_degree: int, base_colors: int, parts: int, width: int, eps: Fraction | float = 1
) -> ReductionPlan:
    """Plan `oriented_reduction` for the colors 0..parts·width−1, in `parts` runs of `width`.

    `base_colors` is the number of colors of the proper coloring that breaks ties.
    """
    delta = exact(eps) / 2
    # The paper's δ/p is too weak, since a node's degree in its level reaches (2+δ)·β.
    classes = defective_plan(base_colors, delta / (parts * (2 + delta)))
    return ReductionPlan(parts, width, Turns(h_partition_plan(n, max_degree, delta), classes))


async def oriented_reduction(
    node: Node,
    neighbors: Neighbors,
    out_degree: int,
    colors: ColorList,
    base: int,
    plan: ReductionPlan,
) -> Reduced:
    """Choose a part of the color space and a new orientation with β′·|L| ≤ (2+ε)·β·|L′|.

    Lemma 3.2: CONGEST, O(p²/ε³ · log n) rounds. `colors` must not be empty, and is not changed.
    `base` is the node's color in a proper coloring. The result has the chosen `part`, the `colors`
    in it, the `neighbors` that chose the same, and among those the new `out_neighbors`.
    """
    end = node.now + plan.rounds
    turn, mates = await plan.turns.take(node, neighbors, out_degree, base)
    before = sent_by(node, neighbors, await node.sleep_until(end - plan.turns.count + turn))

    # On the wire a part is one digit; the higher digits are the same for the whole subgraph.
    first = colors.nth(0) // (plan.parts * plan.width) * plan.parts
    earlier = Counter(first + digit for digit in before.values())
    ties = [mate for mate in mates if mate < node.id]
    choice = plan.turns.choose(colors, plan.width, earlier, len(ties))
    digit = choice - first
    kept = colors.between(choice * plan.width, (choice + 1) * plan.width)
    events.weighed_parts(node, digit, first, colors, plan.width, earlier, len(ties))
    events.chose_part(node, digit, kept, plan.width)
    events.compared_parts(node, neighbors, digit, before, "out")
    node.broadcast(digit, neighbors)

    chosen = before | sent_by(node, neighbors, await node.sleep_until(end))
    together = tuple(u for u in neighbors if chosen.get(u) == digit)
    ahead = {*before, *ties}
    events.compared_parts(node, ties, digit, chosen, "out")
    return Reduced(digit, kept, together, tuple(u for u in together if u in ahead))
