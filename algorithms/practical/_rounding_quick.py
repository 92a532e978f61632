"""`rounding-quick`: O(log n) cheap trials in the order of the degrees, then `rounding`.

A superior is a neighbor with a greater degree, or with the same and a smaller ID. A node with k
uncolored superiors proposes its free color at position ⌊k/window⌋, and keeps it unless a superior
proposed the same. So large degrees get low colors, as in a largest-first greedy, and many nodes
succeed at once. The trials are proper but promise no progress: an ascending path defeats them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from actors import Node
from algorithms.practical import _events as events
from algorithms.practical._rounding import RoundingPlan, rounding, rounding_plan
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import mark_all, says, took_color
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors

_PHASE = "trials by degree"


@dataclass(frozen=True)
class QuickPlan:
    trials: int
    window: int
    color_space: int
    rest: RoundingPlan

    @property
    def phases(self) -> tuple[tuple[str, int], ...]:
        return ((_PHASE, 1 + 2 * self.trials if self.trials else 0), *self.rest.phases)


async def rounding_quick(node: Node, plan: QuickPlan) -> int:
    """Deterministic, CONGEST, degree+1 lists; the bound of `rounding` plus 1 + 2·trials rounds.

    >>> import algorithms, networkx as nx
    >>> result = algorithms.color(nx.petersen_graph(), "rounding-quick")
    >>> result.colors, result.rounds
    (4, 7)
    """
    node.phase(_PHASE)
    uncolored: Neighbors = node.neighbors
    superiors: Neighbors = ()
    free: Sequence[int] = node.input[: len(uncolored) + 1]  # no higher color is ever reached
    if uncolored and plan.trials:
        says(node, "degree")
        node.broadcast(len(uncolored))
        superiors = _superiors(node, await node.round())
    for _ in range(plan.trials):
        color = free[len(superiors) // plan.window]
        if not uncolored:
            break
        if node.logging:
            events.proposed(node, color, superiors, free, plan.color_space)
        node.broadcast(color, uncolored)
        if not _is_contested(node, await node.round(), superiors, color):
            node.broadcast(color, uncolored)
            break
        uncolored, superiors, free = _drop(node, await node.round(), uncolored, superiors, free)
    else:
        events.trials_ended(node)
        colors = ColorList(free, plan.color_space)
        return await rounding(node, uncolored, colors, plan.rest, phases=bool(uncolored))
    if node.logging:
        events.trials_ended(node)
        took_color(node, color)
    return color


def _superiors(node: Node, degrees: dict[int, int]) -> Neighbors:
    own, id = len(node.neighbors), node.id
    superiors = [u for u, degree in degrees.items() if degree > own or (degree == own and u < id)]
    if node.logging:
        events.ranked(node, superiors)
    return superiors


def _is_contested(node: Node, proposals: dict[int, int], superiors: Neighbors, color: int) -> bool:
    contested = color in map(proposals.get, superiors)
    if contested and node.logging:
        events.outranked(node, color, [u for u in superiors if proposals.get(u) == color])
    return contested


def _drop(
    node: Node,
    kept: dict[int, int],
    uncolored: Neighbors,
    superiors: Neighbors,
    free: Sequence[int],
) -> tuple[Neighbors, Neighbors, Sequence[int]]:
    """Forget the neighbors that kept their colors, and those colors."""
    if not kept:
        return uncolored, superiors, free
    if node.showing:
        mark_all(node, [u for u in superiors if u in kept], None)
    taken = set(kept.values())
    return (
        [u for u in uncolored if u not in kept],
        [u for u in superiors if u not in kept],
        [color for color in free if color not in taken],
    )


def setup(known: Knowledge, trials: int | None = None, window: int = 8) -> Setup:
    colors = known.color_space or known.max_degree + 1
    if trials is None:
        trials = 8 + 2 * known.n.bit_length()
    rest = rounding_plan(known.n, known.max_degree, known.id_bound, colors)
    plan = QuickPlan(trials, window, colors, rest)
    parameters = {"trials": trials, "window": window}
    return Setup(partial(rounding_quick, plan=plan), colors, plan.phases, parameters)
