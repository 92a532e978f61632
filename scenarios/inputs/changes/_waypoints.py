"""Random waypoints: each point goes straight to a random place, and from there to the next.

The places are in the rectangle around the first points. Finding all near pairs is the costly part,
so it is done once for several rounds, with a margin for how far two points can approach meanwhile.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from actors import assign_ids
from algorithms.dynamic import Script
from scenarios.inputs._pairs import pairs_within

_MARGIN = 0.4  # as a share of the range


def waypoints(
    positions: Mapping[Any, tuple[float, float]],
    edges: Iterable[tuple[Any, Any]],
    reach: float,
    speed: float,
    rounds: int,
    seed: int,
    check_size: Callable[[int], None] = lambda links: None,
) -> Script:
    """Move the points for so many rounds, by `speed` times the range in each, or a little less.

    `edges` are the links before the first round. `check_size` gets growing numbers of links.
    """
    labels = list(assign_ids(positions))
    script = Script()
    if not labels:
        return script
    walk = _Walk(labels, [positions[v] for v in labels], speed * reach, rounds, seed, script)

    def named(pairs: NDArray[Any]) -> list[tuple[Hashable, Hashable]]:
        return [(labels[i], labels[j]) for i, j in pairs.tolist()]

    together, changes = max(1, min(rounds, int(_MARGIN / (2 * speed)))), 0
    for first in range(1, rounds + 1, together):
        margin = 2 * speed * together + 1e-6
        near = pairs_within(walk.points, reach * (1 + margin), check_size)
        linked = walk.within(near, reach)
        for round in range(first, min(first + together, rounds + 1)):
            walk.move(round)
            before, linked = linked, walk.within(near, reach)
            up, down = named(near[linked & ~before]), named(near[before & ~linked])
            if round == 1:  # the graph may have been measured on the globe, and not on a map
                up, down = _difference(named(near[linked]), edges)
            if up or down:
                script.trace[round] = up, down
            check_size(changes := changes + len(up) + len(down))
    return script


def _difference(new: list[Any], old: Iterable[Any]) -> tuple[list[Any], list[Any]]:
    before, after = ({frozenset(link): link for link in links} for links in (old, new))
    return (
        [link for key, link in after.items() if key not in before],
        [link for key, link in before.items() if key not in after],
    )


class _Walk:
    """The points on their ways. Each new way is written into the script."""

    def __init__(
        self,
        labels: list[Hashable],
        places: list[tuple[float, float]],
        step: float,
        rounds: int,
        seed: int,
        script: Script,
    ) -> None:
        self.points = np.array(places, dtype=float)
        self._labels, self._step, self._rounds, self._heads = labels, step, rounds, script.heads
        self._sides = list(zip(self.points.min(0), self.points.max(0), strict=True))
        self._random = Random(f"waypoints/{seed}")
        self._velocity = np.zeros_like(self.points)
        self._arrival = np.zeros(len(labels), dtype=np.int64)

    def move(self, round: int) -> None:
        for i in np.flatnonzero(self._arrival < round).tolist():
            way = [self._random.uniform(*side) for side in self._sides] - self.points[i]
            length = max(1, math.ceil(math.hypot(*way) / self._step)) if self._step else 1
            self._velocity[i] = way / length
            self._arrival[i] = arrival = min(round + length - 1, self._rounds)
            x, y = (self.points[i] + self._velocity[i] * (arrival - round + 1)).tolist()
            self._heads.setdefault(round, []).append((self._labels[i], x, y, arrival))
        self.points += self._velocity

    def within(self, pairs: NDArray[Any], reach: float) -> NDArray[np.bool_]:
        dx, dy = (axis.take(pairs[:, 0]) - axis.take(pairs[:, 1]) for axis in self.points.T)
        near: NDArray[np.bool_] = dx * dx + dy * dy <= reach * reach
        return near
