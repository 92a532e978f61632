"""The polynomial step, which Linial's coloring and the defective coloring both repeat.

A color's base-q digits are the coefficients of a polynomial of degree k over F_q. Two different
polynomials agree in at most k of the q points, so at the best point at most k·deg/q neighbors
agree with the node. The point and the value there make the new color, one of q².
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from actors import Node
from algorithms.primitives._arithmetic import ceil_root, prime_at_least
from algorithms.primitives._events import says
from algorithms.primitives._subgraph import Neighbors, among

#: With fewer neighbors, numpy's calls cost more than its speed saves.
_MANY = 32
#: So many points are tried at once. If there are more, one of the first is nearly always free.
_POINTS_AT_ONCE = 64


class Step(NamedTuple):
    degree: int
    prime: int


@dataclass(frozen=True)
class Recoloring:
    """A series of polynomial steps, one round each, that ends with colors below `colors`."""

    steps: tuple[Step, ...]
    colors: int

    @property
    def rounds(self) -> int:
        return len(self.steps)


def best_step(colors: int, least_prime: Callable[[int], int]) -> Step:
    """Return the step from so many colors with the least prime, given a floor for each degree."""
    best = (max(ceil_root(colors, 2), least_prime(1), 2), 1)
    degree = 2
    while best[0] > 2 and least_prime(degree) < best[0]:
        best = min(best, (max(ceil_root(colors, degree + 1), least_prime(degree), 2), degree))
        degree += 1
    return Step(best[1], prime_at_least(best[0]))


async def recolor(node: Node, neighbors: Neighbors, color: int, plan: Recoloring) -> int:
    """Take the plan's steps from `color`, in `plan.rounds` rounds."""
    for step in plan.steps:
        says(node, "interim color")
        node.broadcast(color, neighbors)  # as `exchange`, without its frame at every node
        color = new_color(color, [*among(node, neighbors, await node.round()).values()], step)
    return color


def new_color(color: int, others: list[int], step: Step) -> int:
    """Move to the lowest point at which the fewest differently colored neighbors agree."""
    degree, q = step
    if color in others:
        others = [other for other in others if other != color]
    # At the point 0 a polynomial is its last digit. Most nodes find no agreement there.
    if color % q not in [other % q for other in others]:
        return color % q
    fits_64_bits = max(color, *others, q ** (degree + 1)) < 2**62
    count = _agreeing_in_bulk if len(others) >= _MANY and fits_64_bits else _agreeing
    fewest, best = len(others) + 1, 0
    for point, agreeing in enumerate(count([color, *others], step)):
        if agreeing < fewest:
            fewest, best = agreeing, point
            if not fewest:
                break
    return best * q + sum(color // q**i % q * best**i for i in range(degree + 1)) % q


def _agreeing(colors: list[int], step: Step) -> Iterator[int]:
    """Yield for each point how many of the other polynomials agree there with the first."""
    degree, q = step
    # Row i holds the coefficients of x^(degree - i).
    rows = [[c // unit % q for c in colors] for unit in (q**i for i in range(degree, -1, -1))]
    yield rows[-1].count(rows[-1][0]) - 1
    for point in range(1, q):
        values = rows[0]
        for row in rows[1:]:
            values = [(value * point + digit) % q for value, digit in zip(values, row)]  # noqa: B905
        yield values.count(values[0]) - 1


def _agreeing_in_bulk(colors: list[int], step: Step) -> Iterator[int]:
    """The same, as a product of the points' powers and the differences of the coefficients."""
    import numpy as np

    degree, q = step
    digits = np.array(colors) // (q ** np.arange(degree + 1))[:, None] % q
    differences = digits[:, 1:] - digits[:, :1]
    for start in range(0, q, _POINTS_AT_ONCE):
        points = np.arange(start, min(start + _POINTS_AT_ONCE, q))
        values = np.vander(points, degree + 1, increasing=True) % q @ differences
        yield from (values // q * q == values).sum(axis=1).tolist()  # numpy's // beats its %
