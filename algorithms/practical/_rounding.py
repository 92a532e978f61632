"""`rounding`: degree+1 list coloring in O(log² C · log n) rounds, whatever the IDs.

The frame and the bound are those of Ghaffari and Kuhn, "Deterministic Distributed Vertex Coloring:
Simpler, Faster, and without Network Decomposition". This variant and its constants are ours. In a
pass every uncolored node narrows its list to one color, a base-4 digit at each level.

Why a pass leaves fewer than 7/10 of its n′ nodes. A list is longer than the degree, so the
potential Φ = Σ 1/max(ℓ_u, ℓ_v) over the edges starts below n′/2. The plan's q is so large that all
levels together multiply it by at most 7/5. At the end every list has one color, so Φ counts the
edges whose ends hold the same, and each of them stops at most one node.
"""

from collections.abc import Awaitable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from itertools import islice

from actors import Node
from algorithms.practical import _events as events
from algorithms.practical._queues import Queues
from algorithms.practical._rounding_level import PARTS, LevelPlan, rounding_level
from algorithms.practical._weighted_classes import ClassesPlan, classes_plan
from algorithms.primitives._arithmetic import prime_at_least
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import says, took_color
from algorithms.primitives._linial import linial, linial_plan
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors, exchange

_SETUP, _PASSES = "linial", "rounding passes"


@dataclass(frozen=True)
class RoundingPlan:
    base: Recoloring
    levels: tuple[LevelPlan, ...]
    #: So many passes leave at most one node, which then has no uncolored neighbor.
    passes: int

    @cached_property
    def phases(self) -> tuple[tuple[str, int], ...]:
        one_pass = sum(level.rounds for level in self.levels) + 1
        setup = self.base.rounds + 1 if self.base.rounds else 0
        return (_SETUP, setup), (_PASSES, self.passes * one_pass)

    @property
    def rounds(self) -> int:
        return sum(rounds for _, rounds in self.phases)


@lru_cache(maxsize=256)
def rounding_plan(n: int, max_degree: int, id_bound: int, color_space: int) -> RoundingPlan:
    """Plan `rounding` for lists from 0..color_space−1. The plan's `rounds` are an upper bound."""
    base = linial_plan(id_bound, max_degree)
    widths = [PARTS**i for i in reversed(range(((color_space - 1).bit_length() + 1) // 2))]
    levels: tuple[LevelPlan, ...] = ()
    if widths:
        classes = _fewest_classes(base.colors, -(-color_space // widths[0]), len(widths))
        levels = tuple(
            LevelPlan(number, color_space, width, classes, max_degree + 1)
            for number, width in enumerate(widths, 1)
        )
    passes = 0
    while n * 7**passes >= 2 * 10**passes:
        passes += 1
    return RoundingPlan(base, levels, passes)


def _fewest_classes(base_colors: int, first_parts: int, levels: int) -> ClassesPlan:
    """Find the least prime q with which the levels multiply the potential by at most 7/5."""

    def suffices(plan: ClassesPlan) -> bool:
        first, other = (
            1 + (parts - 1) * plan.tie_share + Fraction(1, 2**19) for parts in (first_parts, PARTS)
        )
        return first * other ** (levels - 1) <= Fraction(7, 5)

    q = 3
    # The chain's last step alone rules most primes out, and spares the search for its large ones.
    while not (
        suffices(classes_plan(min(base_colors, q**3), q)) and suffices(classes_plan(base_colors, q))
    ):
        q = prime_at_least(q + 1)
    return classes_plan(base_colors, q)


async def rounding(
    node: Node,
    neighbors: Neighbors,
    colors: ColorList,
    plan: RoundingPlan,
    *,
    phases: bool = False,
) -> int:
    """Return a proper color from `colors`, which must be longer than `neighbors`.

    Deterministic, CONGEST, O(log² C · log n + log* n) rounds. No node waits for a clock, so a run
    is far shorter than `plan.rounds`; it returns as soon as the node has announced its color. The
    colors that neighbors take are struck from `colors`. With `phases`, the node enters its phases.

    >>> import actors, networkx as nx
    >>> async def program(node):
    ...     plan = rounding_plan(node.n, node.max_degree, node.id_bound, color_space=3)
    ...     return await rounding(node, node.neighbors, ColorList(range(3)), plan)
    >>> list(actors.run(nx.cycle_graph(5), program).outputs.values())
    [0, 1, 0, 1, 2]
    """
    if len(colors) <= len(neighbors):
        raise ValueError(f"{len(colors)} colors are too few for {len(neighbors)} neighbors")
    queues = Queues(node, neighbors, deadline=node.now + plan.rounds)
    bases = {u: u for u in (node.id, *neighbors)}
    if neighbors and plan.base.rounds:
        if phases:
            node.phase(_SETUP)
        base = await linial(node, neighbors, plan.base)
        says(node, "base color")
        bases = await exchange(node, neighbors, base) | {node.id: base}
    if phases:
        node.phase(_PASSES)
    number = 0
    while neighbors:
        number += 1
        color, rivals = await _narrow(node, queues, neighbors, colors, bases, plan, number)
        if not rivals or rivals[0] > node.id:
            took_color(node, color)
            await queues.send(color, neighbors)
            return color
        events.yielded(node, color, [u for u in rivals if u < node.id])
        verdicts = await queues.exchange(None, neighbors)
        colors.strike(it for it in verdicts.values() if it is not None)
        neighbors = [u for u, it in verdicts.items() if it is None]
    color = colors.nth(0)
    took_color(node, color)
    return color


async def _narrow(
    node: Node,
    queues: Queues,
    neighbors: Neighbors,
    colors: ColorList,
    bases: Mapping[int, int],
    plan: RoundingPlan,
    number: int,
) -> tuple[int, Neighbors]:
    """Run the levels of a pass; return the node's color, and the neighbors that hold the same."""
    rivals, left = neighbors, list(islice(colors, len(neighbors) + 1))
    node.log("pass", number=number, uncolored=len(neighbors), list_size=len(left))
    for level in plan.levels:
        if rivals:
            rivals, left = await rounding_level(node, queues, rivals, left, bases, level)
    events.pass_ended(node, neighbors)
    return left[0], rivals


def _program(node: Node, plan: RoundingPlan) -> Awaitable[int]:
    return rounding(node, node.neighbors, ColorList(node.input), plan, phases=True)


def setup(known: Knowledge) -> Setup:
    colors = known.color_space or known.max_degree + 1
    plan = rounding_plan(known.n, known.max_degree, known.id_bound, colors)
    return Setup(partial(_program, plan=plan), colors, plan.phases)
