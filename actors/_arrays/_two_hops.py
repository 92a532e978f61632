"""The pairs of nodes that a rank's rows put within two hops of each other."""

from collections.abc import Iterator

import numpy as np

from actors._arrays._sorting import Array, distinct

_PAIRS_AT_ONCE = 2**21


def two_hop_arcs(first: int, starts: Array, targets: Array, most: int) -> Array | None:
    """Return each pair as ``source << 32 | target``, both ways and ascending; or None if there are
    more than `most` pairs. The rows are those of an `ArrayGraph`."""
    largest = int(np.diff(starts).max(initial=0))
    if largest * (largest + 1) > 2 * most:
        return None
    arcs = np.empty(0, np.uint64)
    waiting: list[Array] = []
    count = 0
    for members in _neighborhoods(first, starts, targets):
        pairs = members[:, :, None] << np.uint64(32) | members[:, None, :]
        waiting.append(pairs[:, ~np.eye(members.shape[1], dtype=bool)].ravel())
        count += len(waiting[-1])
        if count > max(len(arcs), _PAIRS_AT_ONCE):  # in a dense graph nearly all are repeats
            arcs, waiting, count = distinct(np.concatenate([arcs, *waiting])), [], 0
            if len(arcs) > 2 * most:
                return None
    arcs = distinct(np.concatenate([arcs, *waiting]))
    return arcs if len(arcs) <= 2 * most else None


def _neighborhoods(first: int, starts: Array, targets: Array) -> Iterator[Array]:
    """Yield tables with a row for each node: its place, and those of its neighbors."""
    degrees = np.diff(starts)
    for degree in distinct(degrees).tolist():
        alike = np.flatnonzero(degrees == degree)
        step = max(_PAIRS_AT_ONCE // (degree + 1) ** 2, 1)
        for start in range(0, len(alike), step):
            rows = alike[start : start + step, None]
            around = targets[starts[rows] + np.arange(degree)]
            yield np.hstack([first + rows, around]).astype(np.uint64)
