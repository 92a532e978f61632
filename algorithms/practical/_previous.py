"""Keeping an earlier coloring, before any algorithm for degree+1 lists.

Neighbors that claim the same previous color *clash*. The fewest changes would be a minimum vertex
cover of the clashes, which is NP-hard. So the nodes keep a greedy independent set of them, in which
fewer clashes go first, and then the greater ID.

    Claim.   A node whose previous color is still in its list tells it to all neighbors. If none
             claims the same, it keeps the color, and is done.
    Count.   Nodes that clash tell each other how many clashes they have.
    Settle.  A node keeps its color when all its superior rivals have given up, and tells its rivals
             True. It gives up when a rival keeps it, and tells all neighbors nil.

A claim that was not withdrawn is kept. When the phase ends, the other nodes strike those colors,
and run the algorithm among themselves, as they do beside fixed nodes.

A chain of clashes can be as long as the graph, and all must begin the algorithm together. So the
phase has O(log n) rounds, and who is undecided by then gives up. That costs changes, and never a
conflict.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from actors import Node
from algorithms.primitives._color_list import ColorList
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.simulations._subnode import Subnode

_PHASE = "previous colors"


class Previous(NamedTuple):
    """The input of a node that had a color, in place of its list."""

    colors: Sequence[int]
    color: int
    #: Whether it may keep that color, as far as its own list and fixed neighbors go.
    allowed: bool


def list_of(input: Previous | Sequence[int]) -> Sequence[int]:
    return input.colors if isinstance(input, Previous) else input


def with_list(input: Previous | Sequence[int], colors: Sequence[int]) -> Previous | Sequence[int]:
    return input._replace(colors=colors) if isinstance(input, Previous) else colors


def claim_of(input: Previous | Sequence[int]) -> int | None:
    """Return the previous color, if the node may keep it."""
    return input.color if isinstance(input, Previous) and input.allowed else None


def beside(node: Node, taken: dict[int, int], event: str) -> Subnode:
    """Return the node without the neighbors that have their colors, and without those colors.

    Such a neighbor takes away itself and at most one color, so a list that was longer than the
    degree still is.
    """
    if not taken:
        return Subnode(node, node.input)
    free = tuple(u for u in node.neighbors if u not in taken)
    colors = ColorList(list_of(node.input))
    colors.strike(taken.values())
    node.log(event, neighbors=list(taken), taken=colors.struck)
    # No node needs more than degree+1 colors, and the palette of a large star is long.
    rest = with_list(node.input, tuple(islice(colors, len(free) + 1)))
    if isinstance(rest, Previous) and rest.color in taken.values():
        rest = rest._replace(allowed=False)
    return Subnode(node, rest, free)


async def _after_previous(
    node: Node, program: Callable[[Node], Awaitable[Any]], rounds: int
) -> Any:
    node.phase(_PHASE)
    end, color = node.now + rounds, claim_of(node.input)
    if color is not None:
        node.log("claim", color=color)
        node.show(color=color, previous=color, status="claiming", says="claims color {}")
        node.broadcast(color)
    elif isinstance(node.input, Previous):
        node.log("give-up", color=node.input.color, reason="list", neighbors=[])
        node.show(previous=node.input.color)
    claims = await node.round()
    if color is not None and await _keeps(node, color, claims, end):
        node.log("color", color=color, kept=True)
        node.show(status="kept")
        return color
    for _, u, word in await node.sleep_until(end):
        if word is None:
            claims.pop(u, None)
    rest = beside(node, claims, "kept-neighbors")
    rest.input = list_of(rest.input)
    return await program(rest)


async def _keeps(node: Node, color: int, claims: dict[int, int], end: int) -> bool:
    """Settle this node's clashes, and remove from `claims` those that are withdrawn meanwhile."""
    rivals = [u for u, theirs in claims.items() if theirs == color]
    if not rivals:
        return True
    node.log("clash", color=color, neighbors=rivals)
    node.broadcast(len(rivals), rivals)
    node.show(says="has {} clashes")
    counts = await node.round()
    superiors = {u for u, count in counts.items() if (count, -u) < (len(rivals), -node.id)}
    keepers: list[int] = []
    while superiors and not keepers and node.now < end - 1:
        for _, u, word in await node.wait(end - 1):
            if word is None:
                superiors.discard(u)
                claims.pop(u, None)
            else:
                keepers.append(u)
    if not superiors:
        node.show(says="keeps its color")
        node.broadcast(True, [u for u in rivals if u in claims])
        return True
    node.log("give-up", color=color, reason="clash" if keepers else "time", neighbors=keepers)
    node.show(color=None, status="waiting", says="gives up its color")
    node.broadcast(None)
    return False


def with_previous_colors(setup: Setup, known: Knowledge) -> Setup:
    """A node that had a color gets a `Previous`. CONGEST, 4 + 2⌈log₂(n+1)⌉ rounds more."""
    rounds = 4 + 2 * known.n.bit_length()
    phases = None if setup.phases is None else ((_PHASE, rounds), *setup.phases)
    program = partial(_after_previous, program=setup.program, rounds=rounds)
    return replace(setup, program=program, phases=phases)
