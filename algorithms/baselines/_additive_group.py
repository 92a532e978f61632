"""The additive-group coloring of Barenboim, Elkin and Goldenberg: O(Δ + log* n) rounds.

A color is a pair (a, b) over F_q, and b moves by a each round. Two neighbors that both move meet
at most once in q rounds, and a moving node passes a settled one at most once. So a node is blocked
in at most 2Δ < q rounds, and settles within q.
"""

from functools import partial

from actors import Node
from algorithms.primitives._arithmetic import ceil_root, prime_at_least
from algorithms.primitives._color_list import lowest_free
from algorithms.primitives._events import took_color
from algorithms.primitives._linial import linial, linial_plan
from algorithms.primitives._polynomial import Recoloring
from algorithms.primitives._setup import Knowledge, Setup
from algorithms.primitives._subgraph import sent_by


async def additive_group(node: Node, base_plan: Recoloring, q: int) -> int:
    """Settle on one of q colors; then those above Δ retire, one a round.

    A node is silent while its b stands still, so the last value heard from it is always current.
    """
    node.phase("linial")
    a, b = divmod(await linial(node, node.neighbors, base_plan), q)
    node.phase("settling")
    retiring = node.now + q
    _propose(node, b)
    around = await node.round()
    while a and b in around.values() and node.now < retiring:
        b = (b + a) % q
        _propose(node, b)
        around |= await node.round()
    node.log("settled", step=a, on=b)
    if b > node.max_degree:
        around |= sent_by(node, node.neighbors, await node.sleep_until(retiring))
        node.phase("retiring")
        around |= sent_by(node, node.neighbors, await node.sleep_until(retiring + q - 1 - b))
        b = lowest_free(around.values())
        node.broadcast(b)
    took_color(node, b)
    return b


def _propose(node: Node, b: int) -> None:
    if node.showing:
        node.show(trial=b, says="stands on {}")
    node.broadcast(b)


def setup(known: Knowledge) -> Setup:
    base_plan = linial_plan(known.id_bound, known.max_degree)
    palette = known.max_degree + 1
    q = prime_at_least(max(2 * known.max_degree + 1, ceil_root(base_plan.colors, 2)))
    return Setup(
        partial(additive_group, base_plan=base_plan, q=q),
        palette,
        (("linial", base_plan.rounds), ("settling", q), ("retiring", q - palette)),
    )
