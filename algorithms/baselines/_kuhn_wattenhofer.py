"""The color reduction of Kuhn and Wattenhofer: Δ+1 colors in O(Δ log Δ + log* n) rounds."""

from functools import partial

from actors import Node
from algorithms.primitives._color_list import lowest_free
from algorithms.primitives._events import says, took_color
from algorithms.primitives._linial import linial, linial_plan
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import exchange, sent_by


def halvings(colors: int, palette: int) -> tuple[int, ...]:
    """Return the rounds that each halving takes, from so many colors down to the palette."""
    lengths = []
    while colors > palette:
        lengths.append(min(colors - palette, palette))
        blocks, rest = divmod(colors, 2 * palette)
        colors = blocks * palette + min(rest, palette)
    return tuple(lengths)


async def kuhn_wattenhofer(node: Node, base_plan: Recoloring, lengths: tuple[int, ...]) -> int:
    """Cut the colors into blocks of 2(Δ+1); all blocks retire their upper half, a color a round.

    A node announces each color that it moves to. All else it works out from the renumbering.
    """
    palette = node.max_degree + 1
    node.phase("linial")
    color = await linial(node, node.neighbors, base_plan)
    node.phase("halving")
    says(node, "base color")
    around = await exchange(node, node.neighbors, color) if lengths else {}
    for length in lengths:
        end = node.now + length
        around = {
            u: theirs // (2 * palette) * palette + theirs % (2 * palette)
            for u, theirs in around.items()
            if theirs % (2 * palette) < palette
        }
        block, offset = divmod(color, 2 * palette)
        color = block * palette + offset
        if offset >= palette:
            mail = await node.sleep_until(node.now + offset - palette)
            around |= sent_by(node, node.neighbors, mail)
            color = lowest_free(around.values(), block * palette)
            node.log("retired", block=block, offset=offset, moved_to=color)
            says(node, "moves to {}")
            node.broadcast(color)
        if node.showing:
            node.show(trial=color)
        around |= sent_by(node, node.neighbors, await node.sleep_until(end))
    took_color(node, color)
    return color


def setup(known: Knowledge) -> Setup:
    base_plan = linial_plan(known.id_bound, known.max_degree)
    lengths = halvings(base_plan.colors, known.max_degree + 1)
    return Setup(
        partial(kuhn_wattenhofer, base_plan=base_plan, lengths=lengths),
        known.max_degree + 1,
        (("linial", base_plan.rounds), ("halving", 1 + sum(lengths) if lengths else 0)),
    )
