"""Random trials: the randomized baseline."""

from functools import partial

from actors import Node
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._events import took_color
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import Neighbors, exchange, holders


async def random_trials(node: Node, color_space: int) -> int:
    """Propose a random free color, and keep it if no neighbor proposed the same.

    CONGEST, degree+1 lists, O(log n) rounds with high probability. A trial takes two rounds: one
    for the proposals, and one in which the winners say that they keep theirs.
    """
    node.phase("trials")
    colors = ColorList(node.input, color_space)
    uncolored: Neighbors = node.neighbors
    color = colors.nth(0)
    while uncolored:
        color = colors.nth(node.random.randrange(len(colors)))
        if node.showing:
            node.show(trial=color, list=colors.strip(), says="proposes color {}")
        rivals = holders(await exchange(node, uncolored, color), color)
        node.log("trial", color=color, list_size=len(colors), neighbors=rivals)
        if not rivals:
            node.broadcast(color, uncolored)
            break
        kept = await node.round()
        colors.strike(kept.values())
        uncolored = [u for u in uncolored if u not in kept]
        color = colors.nth(0)  # taken at once if no neighbor is left to contest it
    took_color(node, color)
    return color


def setup(known: Knowledge) -> Setup:
    colors = known.color_space or known.max_degree + 1
    return Setup(partial(random_trials, color_space=colors), colors, None)
