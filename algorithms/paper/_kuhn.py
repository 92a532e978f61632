"""Degree+1 list coloring in 2^O(√log Δ)·log n rounds (Theorem 1.2)."""

from collections.abc import Awaitable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial

from actors import Node
from algorithms.paper._degree_plus_one import FramePlan, Inner, degree_plus_one
from algorithms.paper._recursive_list import default_depth, recursive_list_plan
from algorithms.paper._tight import frame_plan
from algorithms.primitives._arithmetic import exact
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._linial import linial, linial_plan
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._setup import Knowledge, Setup, given
from algorithms.primitives._subgraph import Neighbors


@dataclass(frozen=True)
class ListColoringPlan:
    """Linial's coloring, then the degree+1 frame around a recursion of depth r."""

    base: Recoloring
    frame: FramePlan
    r: int
    color_space: int = 0

    @property
    def phases(self) -> tuple[tuple[str, int], ...]:
        return (("linial", self.base.rounds), *self.frame.phases)

    @property
    def rounds(self) -> int:
        return self.base.rounds + self.frame.rounds


@lru_cache(maxsize=256)
def kuhn_plan(
    n: int,
    max_degree: int,
    id_bound: int,
    color_space: int,
    r: int | None = None,
    eps: Fraction | float = 1,
    classes: int | None = None,
    schedule: str | None = None,
) -> ListColoringPlan:
    """Plan `kuhn` for lists from 0..color_space−1.

    `r`, `eps`, `classes` and `schedule` are the parameters of the algorithm "kuhn". By default
    r = max(1, round(√log₂ C)), for C colors.
    """
    r = r or default_depth(color_space)
    base = linial_plan(id_bound, max_degree)

    def recursion(degree: int, base_colors: int) -> Inner:
        return recursive_list_plan(n, degree, base_colors, color_space, r, eps)

    slack = (2 + exact(eps)) ** r
    frame = frame_plan(schedule, max_degree, base.colors, recursion, slack, classes)
    return ListColoringPlan(base, frame, r, color_space)


async def kuhn(
    node: Node,
    neighbors: Neighbors,
    colors: ColorList,
    plan: ListColoringPlan,
    *,
    phases: bool = False,
) -> int | None:
    """Return a proper color from `colors`, which must be longer than `neighbors`.

    Theorem 1.2: deterministic, CONGEST, 2^O(√log Δ)·log n rounds for a color space of size
    poly(Δ). It returns early in the way that `degree_plus_one` does.

    >>> import actors, networkx as nx
    >>> async def program(node):
    ...     plan = kuhn_plan(node.n, node.max_degree, node.id_bound, color_space=3)
    ...     return await kuhn(node, node.neighbors, ColorList(range(3)), plan)
    >>> list(actors.run(nx.cycle_graph(5), program).outputs.values())
    [0, 1, 0, 1, 2]
    """
    if phases:
        node.phase("linial")
    base = await linial(node, neighbors, plan.base)
    return await degree_plus_one(node, neighbors, colors, base, plan.frame, phases=phases)


def list_coloring_program(node: Node, plan: ListColoringPlan) -> Awaitable[int | None]:
    """Color the whole graph, with each node's input as its list."""
    return kuhn(node, node.neighbors, ColorList(node.input, plan.color_space), plan, phases=True)


def setup(
    known: Knowledge,
    r: int | None = None,
    eps: Fraction = Fraction(1),
    classes: int | None = None,
    schedule: str | None = None,
) -> Setup:
    colors = known.color_space or known.max_degree + 1
    plan = kuhn_plan(known.n, known.max_degree, known.id_bound, colors, r, eps, classes, schedule)
    return Setup(
        partial(list_coloring_program, plan=plan),
        colors,
        plan.phases,
        {"r": plan.r, "eps": eps, "classes": classes, **given(schedule=schedule)},
        recursion_levels=plan.r,
    )
