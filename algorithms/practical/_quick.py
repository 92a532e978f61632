"""`kuhn-quick`: optimistic passes of the recursion, then Theorem 1.2. This is not in the paper.

A pass of the recursion gives a proper partial coloring whatever the order of the turns; only
progress depends on it. So the passes drop the H-partition and the classes, and everyone chooses in
one turn. Colored nodes halt, and the guaranteed schedule costs nothing unless someone is left.

Nobody has chosen earlier, so the rule of Lemma 3.2 would send all to their largest part. A fixed
hash of ID and round spreads them over the parts instead. These are thus random trials with a
built-in seed, and IDs chosen against the hash defeat them.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from actors import Node
from algorithms.paper import _events as events
from algorithms.paper._kuhn import ListColoringPlan, kuhn, kuhn_plan
from algorithms.paper._recursion_edges import count_recursion_edges
from algorithms.paper._recursive_list import digits
from algorithms.practical._quick_events import chose_part, compared_parts
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import took_color
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors

_PHASE = "optimistic passes"
_MASK = 2**64 - 1

#: A node draws from its lowest SPREAD·deg + 1 colors. More take fewer passes but use more colors.
SPREAD = 2


@dataclass(frozen=True)
class Level:
    number: int
    #: What is left of the color space is cut into `parts` runs of `width` colors.
    parts: int
    width: int


@dataclass(frozen=True)
class PassesPlan:
    passes: int
    levels: tuple[Level, ...]
    color_space: int
    rest: ListColoringPlan


async def kuhn_quick(node: Node, plan: PassesPlan) -> int | None:
    """CONGEST, degree+1 lists; Theorem 1.2's bound plus O(r·log n) rounds.

    A pass takes one round for each level and one to announce colors. It is written out in one
    coroutine, since every frame below it would be held by every waiting node.
    """
    if plan.passes:
        node.phase(_PHASE)
    colors = ColorList(node.input, plan.color_space)
    uncolored: Neighbors = node.neighbors
    for _ in range(plan.passes):
        end = node.now + len(plan.levels)
        rivals, size = uncolored, SPREAD * len(uncolored) + 1
        left = node.input[:size] if rivals is node.neighbors else tuple(islice(colors, size))
        if node.logging:
            events.turn_came(node, 0, rivals, rivals, colors)
            events.oriented_by_id(node, rivals)
        for level in plan.levels:
            if not rivals:
                if node.logging:
                    events.alone(node, level.number, ColorList(left, plan.color_space))
                await node.sleep_until(end)
                break
            left, digit = _choose(node, rivals, left, level, plan.color_space)
            node.broadcast(digit, rivals)
            rivals = _agreeing(node, rivals, await node.round(), digit, len(left), level)
        if not rivals or rivals[0] > node.id:
            if node.logging:
                events.recursion_ended(node, uncolored, left[0])
                took_color(node, left[0])
            node.broadcast(left[0], uncolored)
            return left[0]
        node.log("left-out", color=left[0], neighbors=rivals[: bisect_left(rivals, node.id)])
        events.recursion_ended(node, uncolored, None)
        uncolored = _drop_colored(await node.round(), colors, uncolored)
    return await kuhn(node, uncolored, colors, plan.rest, phases=True)


def _choose(
    node: Node, rivals: Neighbors, colors: Sequence[int], level: Level, space: int
) -> tuple[Sequence[int], int]:
    """Take the part of a color that the hash picks; return the colors in it, and its digit."""
    width = level.width
    part = colors[_scramble(node.id, node.now) % len(colors)] // width
    kept = colors[bisect_left(colors, part * width) : bisect_left(colors, (part + 1) * width)]
    count_recursion_edges(node, level.number, rivals)
    if node.logging:
        chose_part(node, level.number, rivals, colors, part, level.parts, width, space)
    return kept, part % level.parts


def _agreeing(
    node: Node, rivals: Neighbors, chosen: dict[int, int], digit: int, list_size: int, level: Level
) -> Neighbors:
    together = tuple([u for u in rivals if chosen.get(u) == digit])
    if node.logging:
        compared_parts(node, level.number, rivals, together, digit, chosen, level.width, list_size)
    return together


def _drop_colored(taken: dict[int, int], colors: ColorList, uncolored: Neighbors) -> Neighbors:
    colors.strike(taken.values())
    return [u for u in uncolored if u not in taken]


def _scramble(id: int, now: int) -> int:
    """Mix two numbers with the constants of the generator SplitMix64."""
    x = id
    for _ in range(2):
        x = (x + (now + 1) * 0x9E3779B97F4A7C15) & _MASK
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 & _MASK
        x = (x ^ x >> 27) * 0x94D049BB133111EB & _MASK
        x ^= x >> 31
    return x


def setup(known: Knowledge, r: int = 2, passes: int | None = None) -> Setup:
    colors = known.color_space or known.max_degree + 1
    if passes is None:
        passes = 8 + 2 * known.n.bit_length()
    levels = tuple(Level(number, *it) for number, it in enumerate(digits(colors, r), 1))
    rest = kuhn_plan(known.n, known.max_degree, known.id_bound, colors)
    plan = PassesPlan(passes, levels, levels[0].parts * levels[0].width, rest)
    return Setup(
        partial(kuhn_quick, plan=plan),
        colors,
        ((_PHASE, passes * (r + 1)), *rest.phases),
        {"r": r, "passes": passes},
        recursion_levels=r,
    )
