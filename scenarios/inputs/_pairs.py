"""The pairs of points within a distance, in time that follows the points plus the pairs.

Space is cut into cubes as wide as the distance, so only points in touching cubes need comparing.
A fixed share of those comparisons finds a pair, because a cube's points are close to each other.
"""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Indices = NDArray[np.int64]

_BLOCK = 2**20  # comparisons at a time
_ROUNDING = 1 + 1e-9  # 0.4 - 0.1 is within 0.3


def pairs_within(
    points: ArrayLike, radius: float, check: Callable[[int], object] = lambda count: None
) -> Indices:
    """The sorted pairs i < j of the rows of `points` that are at most `radius` apart.

    `check` is told ever larger lower bounds of their number before any is kept, and may raise.

    >>> pairs_within([(0, 0), (9, 9), (3, 4)], 5).tolist()
    [[0, 2]]
    """
    places = np.asarray(points, np.float64)
    if len(places) < 2:
        return np.empty((0, 2), np.int64)
    crowds = np.unique(_cubes(places, radius / 2)[0], return_counts=True)[1]
    check(int((crowds * (crowds - 1) // 2).sum()) if radius and places.shape[1] <= 4 else 0)
    count = 0
    for found in _blocks(places, radius):
        check(count := count + len(found))
    pairs = np.sort(np.concatenate(list(_blocks(places, radius))), axis=1)
    return pairs[np.lexsort(pairs.T[::-1])]


def _cubes(places: NDArray[np.float64], side: float) -> tuple[NDArray[Any], list[int]]:
    """A number for each point's cube, and what a step along each axis adds to it."""
    numbers, steps, size = np.zeros(len(places), object), [], 1
    with np.errstate(over="ignore", invalid="ignore"):
        for axis in np.floor(places / (side or 1)).T:
            layers, layer = np.unique(axis, return_inverse=True)
            # Empty stretches shrink to one layer, so that far points cost nothing.
            packed = np.cumsum([1, *np.minimum(np.diff(layers), 2)]).astype(np.int64)
            numbers += packed[layer].astype(object) * size
            steps.append(size)
            size *= int(packed[-1]) + 2
    return numbers.astype(np.int64 if size < 2**62 else object), steps


def _blocks(places: NDArray[np.float64], radius: float) -> Iterator[Indices]:
    cubes, steps = _cubes(places, radius * 1.001)
    order = np.argsort(cubes, kind="stable")
    cubes, places = cubes[order], places[order]
    moves = {sum(it) for it in product(*((-step, 0, step) for step in steps))}
    for move in sorted(it for it in moves if it >= 0):
        # Each point meets the run of points in the cube that is `move` further.
        stops = np.searchsorted(cubes, cubes + move, "right")
        starts = np.searchsorted(cubes, cubes + move) if move else np.arange(1, len(cubes) + 1)
        counts = stops - starts
        cuts = np.flatnonzero(np.diff(np.cumsum(counts) // _BLOCK)) + 1
        for own in np.split(np.arange(len(cubes)), cuts):
            runs = counts[own]
            u = np.repeat(own, runs)
            v = np.arange(len(u)) + np.repeat(starts[own] - (np.cumsum(runs) - runs), runs)
            near = np.linalg.norm(places[u] - places[v], axis=1) <= radius * _ROUNDING
            yield np.stack([order[u[near]], order[v[near]]], axis=1)
