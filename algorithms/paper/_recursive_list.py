"""Recursive list coloring (Theorems 1.1 and 3.3)."""

from bisect import bisect_left
from collections.abc import Awaitable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from math import floor

from actors import Node
from algorithms.paper import _events as events
from algorithms.paper._oriented_reduction import (
    ReductionPlan,
    oriented_reduction,
    oriented_reduction_plan,
)
from algorithms.primitives._arithmetic import ceil_root, exact
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import took_color
from algorithms.primitives._linial import linial, linial_plan
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._setup import Knowledge, Setup, given
from algorithms.primitives._subgraph import Neighbors


@dataclass(frozen=True)
class RecursionPlan:
    """One reduction for each digit of a color. It is also an inner algorithm for the frame."""

    levels: tuple[ReductionPlan, ...]

    @cached_property
    def rounds(self) -> int:
        return sum(level.rounds for level in self.levels)

    def __call__(
        self, node: Node, neighbors: Neighbors, colors: ColorList, base: int
    ) -> Awaitable[int | None]:
        return recursive_list(node, neighbors, colors, base, self)


def default_depth(color_space: int) -> int:
    """Return r = max(1, round(√log₂ C))."""
    r = 1
    while color_space**4 >= 2 ** ((2 * r + 1) ** 2):  # log₂ C ≥ (r + ½)²
        r += 1
    return r


def digits(color_space: int, r: int) -> list[tuple[int, int]]:
    """Return (η, width of a part) for each of r levels, with η the least base that has r digits."""
    eta = max(2, ceil_root(color_space, r))
    return [(eta, eta**i) for i in reversed(range(r))]


@lru_cache(maxsize=256)
def recursive_list_plan(
    n: int, max_degree: int, base_colors: int, color_space: int, r: int, eps: Fraction | float = 1
) -> RecursionPlan:
    """Plan `recursive_list`: r levels that take the colors 0..color_space−1 down to one.

    `base_colors` is the number of colors of the proper coloring that breaks ties. The plan can also
    serve as the `inner` algorithm of `degree_plus_one_plan`, with the slack (2+ε)^r.
    """
    return RecursionPlan(
        tuple(
            oriented_reduction_plan(n, max_degree, base_colors, parts, width, exact(eps))
            for parts, width in digits(color_space, r)
        )
    )


async def recursive_list(
    node: Node,
    neighbors: Neighbors,
    colors: ColorList,
    base: int,
    plan: RecursionPlan,
    out_degree: int | None = None,
) -> int | None:
    """Return the node's color in a proper partial list coloring, or None.

    Theorems 1.1 and 3.3: CONGEST, O(r·C^(2/r)/ε³ · log n) rounds. Every node with
    |L| > (2+ε)^r·β gets a color. β is `out_degree`; by default edges point to the smaller ID.
    `base` is the node's color in a proper coloring, such as Linial's. `colors` must not be empty,
    and is not changed.
    """
    end, at_first = node.now + plan.rounds, neighbors
    if out_degree is None:
        out_degree = bisect_left(neighbors, node.id)
        events.oriented_by_id(node, neighbors)
    for level, reduction in enumerate(plan.levels, 1):
        if not neighbors:
            # Every load is 0 from here on, so each level would take its lowest nonempty part.
            events.alone(node, level, colors)
            await node.sleep_until(end)
            out_degree = 0
            break
        width = reduction.width
        events.level_began(
            node, level, reduction.parts * width, width, colors, neighbors, out_degree
        )
        reduced = await oriented_reduction(node, neighbors, out_degree, colors, base, reduction)
        neighbors, colors = reduced.neighbors, reduced.colors
        out_degree = len(reduced.out_neighbors)
        events.level_ended(node, level, width, len(colors), len(neighbors), out_degree)
    color = None if out_degree else colors.nth(0)
    if color is None:
        node.log("left-out", color=colors.nth(0), neighbors=reduced.out_neighbors)
    events.recursion_ended(node, at_first, color)
    return color


async def _program(node: Node, base_plan: Recoloring, plan: RecursionPlan) -> int | None:
    node.phase("linial")
    base = await linial(node, node.neighbors, base_plan)
    node.phase("recursion")
    colors = ColorList(node.input, plan.levels[0].parts * plan.levels[0].width)
    color = await recursive_list(node, node.neighbors, colors, base, plan)
    if color is not None:
        took_color(node, color)
    return color


def setup(
    known: Knowledge, r: int | None = None, eps: Fraction = Fraction(1), schedule: str | None = None
) -> Setup:
    """Without lists, all share a palette just large enough for the theorem to color everyone, and
    the default r follows from Δ+1. There are no stages, so both schedules are the same."""
    r = r or default_depth(known.color_space or known.max_degree + 1)
    colors = known.color_space or floor((2 + eps) ** r * known.max_degree) + 1
    base_plan = linial_plan(known.id_bound, known.max_degree)
    plan = recursive_list_plan(known.n, known.max_degree, base_plan.colors, colors, r, eps)
    return Setup(
        partial(_program, base_plan=base_plan, plan=plan),
        colors,
        (("linial", base_plan.rounds), ("recursion", plan.rounds)),
        {"r": r, "eps": eps, **given(schedule=schedule)},
        recursion_levels=r,
    )
