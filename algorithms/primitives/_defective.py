"""Relative defective coloring (Theorem 2.1)."""

from fractions import Fraction
from functools import lru_cache, partial
from math import ceil

from actors import Node
from algorithms.primitives._arithmetic import exact
from algorithms.primitives._events import took_color
from algorithms.primitives._linial import linial, linial_plan
from algorithms.primitives._polynomial import Recoloring, best_step, recolor
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors

_MOST_STEPS = 5  # a step takes m colors to about log² m, so more never pay


@lru_cache(maxsize=1024)
def defective_plan(base_colors: int, defect: Fraction | float) -> Recoloring:
    """Plan `defective`, from a proper coloring with `base_colors` colors.

    `defect` is λ, the share of its neighbors that may end in a node's class. The plan has `rounds`,
    and the number of classes as `colors`.
    """
    # A step of degree k with the prime q ≥ k/b adds at most b·deg neighbors of the node's own
    # color. The budgets b are …, λ/4, λ/2, with the first doubled so that they sum to λ.
    defect = exact(defect)
    plans = [Recoloring((), base_colors)]
    if base_colors * defect**2 <= 1:  # every step has q ≥ 1/λ, so none would save a color
        return plans[0]
    for length in range(1, _MOST_STEPS + 1):
        budgets = [defect / 2**i for i in (length - 1, *range(length - 1, 0, -1))]
        colors, steps = base_colors, []
        for budget in budgets:
            steps.append(best_step(colors, partial(_least_prime, budget)))
            colors = steps[-1].prime ** 2
        plans.append(Recoloring(tuple(steps), colors))
    return min(plans, key=lambda plan: plan.colors)


def _least_prime(budget: Fraction, degree: int) -> int:
    return ceil(degree / budget)


async def defective(node: Node, neighbors: Neighbors, base: int, plan: Recoloring) -> int:
    """Return a class below `plan.colors` that at most λ·deg of `neighbors` share.

    Theorem 2.1: CONGEST, O(1/λ²) classes, O(log* Δ) rounds. `base` is the node's color in a proper
    coloring, such as Linial's.

    >>> plan = defective_plan(base_colors=10**6, defect=1 / 4)
    >>> plan.colors, plan.rounds
    (289, 1)
    """
    return await recolor(node, neighbors, base, plan)


async def _program(node: Node, base_plan: Recoloring, plan: Recoloring) -> int:
    node.phase("linial")
    base = await linial(node, node.neighbors, base_plan)
    node.phase("defective")
    color = await defective(node, node.neighbors, base, plan)
    took_color(node, color)
    return color


def setup(known: Knowledge, defect: Fraction = Fraction(1, 4)) -> Setup:
    base_plan = linial_plan(known.id_bound, known.max_degree)
    plan = defective_plan(base_plan.colors, defect)
    return Setup(
        partial(_program, base_plan=base_plan, plan=plan),
        plan.colors,
        (("linial", base_plan.rounds), ("defective", plan.rounds)),
        {"defect": defect},
    )
