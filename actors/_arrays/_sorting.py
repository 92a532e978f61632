"""Sorted arrays, and their division among a team."""

from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from actors._arrays._team import Team

Array = NDArray[Any]

_SAMPLES = 512  # for each rank and kind
_FEW_RUNS = 1024


def ordered(values: Array) -> Array:
    """Sort. Many files, and all that ranks exchange, are a few ascending runs, which are merged."""
    runs = np.count_nonzero(values[1:] < values[:-1]) + 1
    return np.sort(values, kind="stable" if runs <= _FEW_RUNS else "quicksort")


def distinct(values: Array) -> Array:
    """Return the different values, ascending."""
    values = ordered(values)
    return values[np.append(True, values[1:] != values[:-1])] if len(values) else values


def places(ascending: Array, values: Array) -> Array:
    """Return where each of the values stands in `ascending`, which holds them all once."""
    found = np.empty(len(values), np.int64)
    if len(ascending) and int(ascending[-1]) - int(ascending[0]) < 4 * len(ascending):
        table = np.empty(int(ascending[-1]) - int(ascending[0]) + 1, np.int64)
        table[ascending - ascending[0]] = np.arange(len(ascending))
        np.take(table, (values - ascending[0]).astype(np.int64, copy=False), out=found)
    else:
        order = np.argsort(values)  # searching in order is several times faster
        found[order] = np.searchsorted(ascending, values[order])
    return found


def fences(team: Team, *weights: Array) -> Array:
    """Return the values at which each rank's shard but the first begins. Each of the arrays has
    the same say in making the shards equal."""
    own = [it[np.linspace(0, len(it) - 1, _SAMPLES).astype(int)] for it in weights if len(it)]
    samples = np.sort(np.concatenate([weights[0][:0], *chain(*team.all_gather(own))]))
    if not len(samples):
        return np.zeros(team.size - 1, samples.dtype)
    return samples[np.arange(1, team.size) * len(samples) // team.size]


def shares(ascending: Array, fences: Array) -> list[slice]:
    """Return each rank's part of a sorted array."""
    cuts = [0, *np.searchsorted(ascending, fences).tolist(), len(ascending)]
    return [slice(*it) for it in pairwise(cuts)]


def sort_rows(team: Team, keys: Array, *columns: Array) -> list[Array]:
    """Sort rows across the team: rank 0 ends with the lowest keys. Returns keys and columns."""

    def in_order(table: list[Array]) -> list[Array]:
        order = np.argsort(table[0], kind="stable")
        return [column[order] for column in table]

    table = in_order([keys, *columns])
    if team.size == 1:
        return table
    parts = shares(table[0], fences(team, table[0]))
    received = team.all_to_all([[column[part] for column in table] for part in parts])
    return in_order([np.concatenate(pieces) for pieces in zip(*received, strict=True)])
