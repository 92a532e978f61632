"""List color space reduction without an orientation (Lemma 4.3, mended).

A node's load in a part counts the neighbors that chose it, and the undecided ones of its own class,
who might choose it at the same moment. Thresholds fall from Δ to 0. At threshold δ a node may take
a part whose load is at most δ and whose share of the list is at least δ/(3·deg).

Why every node chooses. The loads in the p parts never exceed numbers x_i with Σ x_i ≤ 1.5·deg, as
a class holds at most deg/(2p) neighbors. So some nonempty part has a share of at least
x_i/(1.5·deg), and some threshold lies between x_i and 2·x_i.

Why at most θδ neighbors end in the part of a node v that chose at δ. Order them by the time of
their choice. Each is adjacent to fewer than δ earlier ones: v's load shows that for those up to v,
and their own load, which counts v too, for the rest. So they fall into δ independent sets.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from actors import Node
from algorithms.paper import _events as events
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._defective import defective, defective_plan
from algorithms.primitives._events import says
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._subgraph import Neighbors, exchange, holders, sent_by


@dataclass(frozen=True)
class WeakReductionPlan:
    #: The color space is cut into `parts` runs of `width` consecutive colors.
    parts: int
    width: int
    classes: Recoloring
    #: Descending. Each gives one round to every class.
    thresholds: tuple[int, ...]

    @property
    def rounds(self) -> int:
        return self.classes.rounds + 1 + len(self.thresholds) * self.classes.colors


class Choice(NamedTuple):
    """What is left of a node's problem after a reduction."""

    threshold: int
    colors: ColorList
    #: The neighbors that chose the same part.
    neighbors: tuple[int, ...]


def weak_reduction_plan(
    max_degree: int, base_colors: int, parts: int, width: int
) -> WeakReductionPlan:
    """Plan a reduction of the color space 0..parts·width−1 to one of its parts."""
    thresholds = [max(max_degree, 1)]
    while thresholds[-1] > 1:
        thresholds.append((thresholds[-1] + 1) // 2)
    classes = defective_plan(base_colors, Fraction(1, 2 * parts))
    return WeakReductionPlan(parts, width, classes, (*thresholds, 0))


async def weak_reduction(
    node: Node, neighbors: Neighbors, colors: ColorList, base: int, plan: WeakReductionPlan
) -> Choice | None:
    """Choose a part of the color space with deg′·|L| ≤ 3θ·deg·|L′|.

    Lemma 4.3: CONGEST, O(p²·log Δ + log* Δ) rounds. The nodes need not know θ. `colors` must not
    be empty, and is not changed. None is returned only if faults have spoiled the classes.

    >>> import actors, networkx as nx
    >>> plan = weak_reduction_plan(max_degree=3, base_colors=4, parts=8, width=2)
    >>> async def program(node):
    ...     choice = await weak_reduction(node, node.neighbors, ColorList(range(16)), node.id, plan)
    ...     return list(choice.colors)
    >>> actors.run(nx.complete_graph(4), program).outputs
    {0: [0, 1], 1: [0, 1], 2: [2, 3], 3: [2, 3]}
    """
    end = node.now + plan.rounds
    own = await defective(node, neighbors, base, plan.classes)
    says(node, "inner class")
    mates = holders(await exchange(node, neighbors, own), own)

    # On the wire a part is one digit; the higher digits are the same for the whole subgraph.
    first = colors.nth(0) // (plan.parts * plan.width) * plan.parts
    sizes = {part - first: size for part, size in colors.parts(plan.width)}
    chosen: dict[int, int] = {}
    turns = range(node.now + own, end, plan.classes.colors)
    for turn, threshold in zip(turns, plan.thresholds, strict=True):
        large = [
            digit
            for digit, size in sizes.items()
            if threshold * len(colors) <= 3 * size * len(neighbors)
        ]
        if not large:
            continue
        chosen |= sent_by(node, neighbors, await node.sleep_until(turn))
        earlier = Counter(chosen.values())
        undecided = sum(mate not in chosen for mate in mates)
        digit = next((it for it in large if earlier[it] + undecided <= threshold), None)
        if digit is not None:
            break
    else:
        await node.sleep_until(end)
        return None

    node.log("threshold", threshold=threshold, part=digit, part_size=sizes[digit],
             load=earlier[digit] + undecided, inner_class=own)  # fmt: skip
    kept = colors.between((first + digit) * plan.width, (first + digit + 1) * plan.width)
    events.chose_part(node, digit, kept, plan.width)
    events.compared_parts(node, chosen, digit, chosen, None)
    node.broadcast(digit, neighbors)
    chosen |= sent_by(node, neighbors, await node.sleep_until(end))
    events.compared_parts(node, mates, digit, chosen, None)
    together = tuple(u for u in neighbors if chosen.get(u) == digit)
    return Choice(threshold, kept, together)
