"""q classes whose inner edges, the ties, have at most a share λ of the edges' weight.

Each edge has an owner, and all edges that a node owns weigh the same. A chain of polynomial steps
takes the base colors below q²; in each, only the owner minds an edge. Then a color a·q + b is the
line a·t + b over F_q, and a node follows its line until the value clashes with little weight.

Why λ = 3/q + Σ 2/x over the chain's primes x. A step with the prime x makes at most a 2/x share of
a node's own edges monochromatic. Two different lines meet at most once, and a line with a ≠ 0
passes a fixed class once. So if B is the weight at a node, with its own edges counted twice, the
clashes of q trials sum to at most B, and one is at most B/q. Every other tie is in the last clash
of one of its ends, and the B sum to three times the whole weight.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from actors import Node
from algorithms.practical._queues import Queues
from algorithms.primitives._arithmetic import is_prime
from algorithms.primitives._events import says
from algorithms.primitives._polynomial import Step, new_color


@dataclass(frozen=True)
class ClassesPlan:
    #: The number of classes, a prime.
    q: int
    #: The primes of the polynomial steps, of degree 2. The last is q.
    chain: tuple[int, ...]

    @property
    def rounds(self) -> int:
        return len(self.chain) + self.q

    @property
    def tie_share(self) -> Fraction:
        """λ"""
        return Fraction(3, self.q) + sum(Fraction(2, prime) for prime in self.chain)


def classes_plan(base_colors: int, q: int) -> ClassesPlan:
    """A step with the prime x takes x³ colors to x², so each prime is about the next to the 3/2."""
    chain = [q] if base_colors > q * q else []
    while chain and chain[0] ** 3 < base_colors:
        chain.insert(0, next(filter(is_prime, range(isqrt(chain[0] ** 3), 1, -1))))
    return ClassesPlan(q, tuple(chain))


async def weighted_classes(
    node: Node,
    queues: Queues,
    weights: Mapping[int, int],
    owned: Collection[int],
    bases: Mapping[int, int],
    plan: ClassesPlan,
) -> tuple[int, dict[int, int]]:
    """Return the node's class and those of its neighbors, in at most `plan.rounds` rounds.

    `weights` has the neighbors that take part, and `bases` their base colors and the node's own.
    """
    neighbors = tuple(weights)
    color, colors = bases[node.id], {u: bases[u] for u in neighbors}
    for prime in plan.chain:
        color = new_color(color, [colors[u] for u in owned], Step(2, prime))
        says(node, "interim color")
        colors = await queues.exchange(color, neighbors)

    # A constant line has its class from the start, as the neighbors can tell.
    q = plan.q
    classes = {u: theirs for u, theirs in colors.items() if theirs < q}
    moving = [u for u in neighbors if u not in classes]
    own = color if color < q else None
    budget = sum(weights.values()) + sum(weights[u] for u in owned)
    for trial in range(q):
        if own is None:
            value = _on_line(color, trial, q)
            clashing = [u for u, theirs in classes.items() if theirs == value]
            clashing += [u for u in moving if u in owned and _on_line(colors[u], trial, q) == value]
            if q * sum(weights[u] for u in clashing if colors[u] != color) <= budget:
                own = value
            says(node, "has no class yet" if own is None else "joins class {}")
            await queues.send(own, neighbors)
        words = await queues.receive(moving)
        classes |= {u: word for u, word in words.items() if word is not None}
        moving = [u for u, word in words.items() if word is None]
        if own is not None and not moving:
            if node.showing:
                node.show(inner_class=own)
            return own, classes
    raise AssertionError(f"{q} trials gave no class; a message was lost")


def _on_line(color: int, trial: int, q: int) -> int:
    return (color // q * trial + color) % q
