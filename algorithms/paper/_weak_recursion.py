"""Recursive list coloring without an orientation (Lemma 4.4, mended).

Colors have r digits in base p. The first r−1 are chosen by reductions, each of which divides a
node's |L|/deg by at most 3θ, whatever the other nodes' lists are. The last is chosen greedily, by
those nodes that still have |L| > deg. Their degrees are below p, so a coloring with relative defect
1/(2p) is proper on them and can give the turns.

θ enters only the promise of who gets a color. The coloring is proper even if θ is wrong.
"""

from collections.abc import Awaitable
from dataclasses import dataclass
from functools import cached_property

from actors import Node
from algorithms.paper import _events as events
from algorithms.paper._recursive_list import digits
from algorithms.paper._weak_reduction import WeakReductionPlan, weak_reduction, weak_reduction_plan
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._defective import defective
from algorithms.primitives._events import TAKES_COLOR
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._subgraph import Neighbors, sent_by


@dataclass(frozen=True)
class WeakRecursionPlan:
    """r−1 reductions and a sweep. It is an inner algorithm for the frame, with S = (3θ)^(r−1)."""

    parts: int
    reductions: tuple[WeakReductionPlan, ...]
    #: The turns of the sweep.
    classes: Recoloring

    @cached_property
    def rounds(self) -> int:
        return sum(it.rounds for it in self.reductions) + self.classes.rounds + self.classes.colors

    def __call__(
        self, node: Node, neighbors: Neighbors, colors: ColorList, base: int
    ) -> Awaitable[int | None]:
        return weak_recursion(node, neighbors, colors, base, self)


def weak_recursion_plan(
    max_degree: int, base_colors: int, color_space: int, r: int
) -> WeakRecursionPlan:
    """Plan r levels that take the colors 0..color_space−1 down to one."""
    *reductions, last = (
        weak_reduction_plan(max_degree, base_colors, parts, width)
        for parts, width in digits(color_space, r)
    )
    return WeakRecursionPlan(last.parts, tuple(reductions), last.classes)


async def weak_recursion(
    node: Node, neighbors: Neighbors, colors: ColorList, base: int, plan: WeakRecursionPlan
) -> int | None:
    """Return the node's color in a proper partial list coloring, or None.

    Lemma 4.4: CONGEST, O(r·C^(2/r)·log Δ) rounds. Every node with |L| > (3θ)^(r−1)·deg gets a
    color. `colors` must not be empty, and is not changed.

    >>> import actors, networkx as nx
    >>> plan = weak_recursion_plan(max_degree=3, base_colors=4, color_space=16, r=2)
    >>> program = lambda node: plan(node, node.neighbors, ColorList(range(16)), node.id)
    >>> actors.run(nx.complete_graph(4), program).outputs
    {0: 0, 1: 1, 2: 2, 3: 4}
    """
    end, at_first = node.now + plan.rounds, neighbors
    color = None
    for level, reduction in enumerate((*plan.reductions, None), 1):
        if not neighbors:
            events.alone(node, level, colors)
            color = colors.nth(0)
            break
        width = reduction.width if reduction else 1
        events.level_began(
            node, level, plan.parts * width, width, colors, neighbors, len(neighbors)
        )
        if reduction:
            choice = await weak_reduction(node, neighbors, colors, base, reduction)
            if choice is None:
                break
            _, colors, neighbors = choice
            events.level_ended(node, level, width, len(colors), len(neighbors), len(neighbors))
        elif len(colors) > len(neighbors):
            color = await _sweep(node, neighbors, colors, base, plan.classes)
            events.level_ended(node, level, width, 1, 0, 0)
        else:
            node.log("left-out", list_size=len(colors), neighbors=neighbors)
    await node.sleep_until(end)
    events.recursion_ended(node, at_first, color)
    return color


async def _sweep(
    node: Node, neighbors: Neighbors, colors: ColorList, base: int, classes: Recoloring
) -> int:
    turn = await defective(node, neighbors, base, classes)
    taken = set(sent_by(node, neighbors, await node.sleep_until(node.now + turn)).values())
    color = next(it for it in colors if it not in taken)
    if node.showing:
        node.show(color=color, says=TAKES_COLOR)
    node.broadcast(color, neighbors)
    return color
