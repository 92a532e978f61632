"""Linial's coloring: O(Δ²) colors in O(log* n) rounds."""

from functools import lru_cache, partial

from actors import Node
from algorithms.primitives._events import took_color
from algorithms.primitives._polynomial import Recoloring, best_step, recolor
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors


@lru_cache(maxsize=256)
def linial_plan(id_bound: int, max_degree: int) -> Recoloring:
    """Plan `linial` for IDs below `id_bound`. The plan has `rounds`, and the number of `colors`."""
    # Each step's prime exceeds kΔ, so at some point no neighbor's polynomial agrees with a node's.
    colors, steps = max(id_bound, 1), []
    while (step := best_step(colors, lambda k: k * max_degree + 1)).prime ** 2 < colors:
        steps.append(step)
        colors = step.prime**2
    return Recoloring(tuple(steps), colors)


async def linial(node: Node, neighbors: Neighbors, plan: Recoloring) -> int:
    """Return a proper color below `plan.colors`, which is O(Δ²). CONGEST, O(log* n) rounds.

    This is the base coloring that the other blocks start from.

    >>> import actors, networkx as nx
    >>> plan = linial_plan(id_bound=1000, max_degree=2)
    >>> result = actors.run(nx.cycle_graph(1000), lambda node: linial(node, node.neighbors, plan))
    >>> plan.colors, result.rounds
    (25, 2)
    """
    color = await recolor(node, neighbors, node.id, plan)
    node.log("base-color", base_color=color, of=plan.colors)
    if node.showing:
        node.show(base_color=color)
    return color


async def _program(node: Node, plan: Recoloring) -> int:
    node.phase("linial")
    color = await recolor(node, node.neighbors, node.id, plan)
    took_color(node, color)
    return color


def setup(known: Knowledge) -> Setup:
    plan = linial_plan(known.id_bound, known.max_degree)
    return Setup(partial(_program, plan=plan), plan.colors, (("linial", plan.rounds),))
